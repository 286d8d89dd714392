package dev.maskbook.processor;

import java.util.List;

/**
 * The clock cycle of every transfer within its block, and the unit that it uses.
 *
 * @param blocks for each block its cycles, and for each cycle what happens in it
 */
public record Schedule(List<Unit> units, List<List<List<Step>>> blocks) {
  /** A functional unit. */
  public record Unit(String name, UnitType type) {}

  /** A transfer, with the number of its unit or {@link Operand#NONE}. */
  public record Step(Transfer transfer, int unit) {}

  public Schedule {
    units = List.copyOf(units);
    blocks = List.copyOf(blocks);
  }

  /** The cycles of all blocks together. */
  int length() {
    return blocks.stream().mapToInt(List::size).sum();
  }
}
