/** Netlists of gates, and the mapping of logic onto a library. */
package dev.maskbook.gates;
