/** Voltages and currents of a design, which ngspice simulates and these classes measure. */
package dev.maskbook.flow.analog;
