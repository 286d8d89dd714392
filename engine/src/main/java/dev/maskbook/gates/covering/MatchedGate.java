package dev.maskbook.gates.covering;

import java.util.function.IntUnaryOperator;

/**
 * A cell at work for a node.
 *
 * @param fanins the literal on each pin
 * @param inverts whether the cell's output is the node's complement
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the innermost loops, and never compared.
public record MatchedGate(CompiledGate cell, int[] fanins, boolean inverts) {
  /** The same cell on other literals. */
  MatchedGate with(IntUnaryOperator change) {
    int[] changed = new int[fanins.length];
    for (int pin = 0; pin < changed.length; pin++) {
      changed[pin] = change.applyAsInt(fanins[pin]);
    }
    return new MatchedGate(cell, changed, inverts);
  }

  public void simulate(long[][] tables, long[] into) {
    cell.simulate(fanins, inverts, tables, into);
  }
}
