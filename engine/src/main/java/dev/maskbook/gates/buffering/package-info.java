/** Adds buffers and clock trees to a netlist, as gates like any other. */
package dev.maskbook.gates.buffering;
