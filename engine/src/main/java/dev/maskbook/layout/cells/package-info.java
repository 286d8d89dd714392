/**
 * Standard cells drawn to order, for processes with a local interconnect and tap cells. {@link
 * dev.maskbook.layout.cells.GeneratedCells} is the way in.
 */
package dev.maskbook.layout.cells;
