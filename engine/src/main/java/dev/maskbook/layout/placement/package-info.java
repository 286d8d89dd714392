/** What placers of cells in rows share: the global placer and its view of a netlist. */
package dev.maskbook.layout.placement;
