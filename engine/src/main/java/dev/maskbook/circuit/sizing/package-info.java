/** Transistor sizing, after Pincus and by Lagrangian relaxation. */
package dev.maskbook.circuit.sizing;
