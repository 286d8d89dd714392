package dev.maskbook.layout.pla;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.technology.Polarity;
import java.util.List;

/**
 * NAND gates across parallel lines: one plane of a PLA.
 *
 * @param lines the circuit's net on each line
 */
record Plane(List<Integer> lines, List<Gate> gates) {
  /**
   * One gate.
   *
   * @param taps the positions of the lines that it reads, rising from its end at the ground
   * @param firstDevice the position in the circuit of its first transistor; an n and a p follow one
   *     another for each tap
   */
  record Gate(int output, List<Integer> taps, int firstDevice) {
    Transistor device(Circuit circuit, int tap, Polarity polarity) {
      return circuit.transistors().get(firstDevice + 2 * tap + (polarity == Polarity.N ? 0 : 1));
    }
  }
}
