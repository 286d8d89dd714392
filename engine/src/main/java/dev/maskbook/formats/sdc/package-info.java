/** Synopsys Design Constraints, and the Tcl that they are written in. */
package dev.maskbook.formats.sdc;
