/** The set-up, hold and other times of storage cells, found by simulating their transistors. */
package dev.maskbook.circuit.characterisation;
