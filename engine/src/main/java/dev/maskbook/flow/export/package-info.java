/** A design's files and figures. */
package dev.maskbook.flow.export;
