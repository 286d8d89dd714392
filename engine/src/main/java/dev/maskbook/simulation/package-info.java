/** Runs a design at any level, in 0, 1 and X, behind one interface. */
package dev.maskbook.simulation;
