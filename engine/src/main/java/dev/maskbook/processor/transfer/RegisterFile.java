package dev.maskbook.processor.transfer;

import java.util.List;

/**
 * A dynamic predicate on the chip. It has one port, whose index is wired to the registers and so
 * needs no bus.
 *
 * @param isIndexed false for a predicate with fewer than two arguments, whose one word has index 0
 * @param possibleOnes the bits that its words have
 */
public record RegisterFile(String name, boolean isIndexed, List<Entry> entries, long possibleOnes) {
  /**
   * One word.
   *
   * @param isWritten whether it has flip-flops; otherwise it is its reset value for good
   * @param exists whether the spec has a fact for it
   * @param comesAndGoes whether a flip-flop must tell if it exists
   */
  public record Entry(
      String name,
      long index,
      long reset,
      boolean isWritten,
      boolean exists,
      boolean comesAndGoes) {}

  public RegisterFile {
    entries = List.copyOf(entries);
  }

  public RegisterFile withPossibleOnes(long ones) {
    return new RegisterFile(name, isIndexed, entries, ones);
  }

  /** The words that have flip-flops. */
  public List<Entry> stored() {
    return entries.stream().filter(entry -> entry.isWritten && possibleOnes != 0).toList();
  }
}
