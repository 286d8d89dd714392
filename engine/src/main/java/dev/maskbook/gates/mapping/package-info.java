/**
 * Technology mapping from start to finish: each module is restructured, covered, improved and
 * written out.
 */
package dev.maskbook.gates.mapping;
