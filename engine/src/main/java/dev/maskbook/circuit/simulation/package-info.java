/** Switch-level simulation. */
package dev.maskbook.circuit.simulation;
