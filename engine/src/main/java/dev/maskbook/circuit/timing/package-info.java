/** Static timing of transistors. */
package dev.maskbook.circuit.timing;
