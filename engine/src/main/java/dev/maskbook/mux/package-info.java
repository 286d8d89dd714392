/** Multiplexers from a catalog of parts, after Casavant. */
package dev.maskbook.mux;
