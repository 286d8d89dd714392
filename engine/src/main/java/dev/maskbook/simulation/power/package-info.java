/** Energy, from an event-driven simulation with real delays. */
package dev.maskbook.simulation.power;
