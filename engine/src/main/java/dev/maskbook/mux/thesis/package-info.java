/** The steps of Casavant's own method: staircase, common groups, covering and choice of parts. */
package dev.maskbook.mux.thesis;
