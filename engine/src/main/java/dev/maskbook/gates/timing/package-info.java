/** The timing of gates under constraints. */
package dev.maskbook.gates.timing;
