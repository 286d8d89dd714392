/** A designed multiplexer: its components, their wires, and the proof that it follows its table. */
package dev.maskbook.mux.network;
