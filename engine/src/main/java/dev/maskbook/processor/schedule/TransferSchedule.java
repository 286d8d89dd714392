package dev.maskbook.processor.schedule;

import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Transfer;
import java.util.List;

/**
 * The clock cycle of every transfer within its block, and the unit that it uses.
 *
 * @param blocks for each block its cycles, and for each cycle what happens in it
 */
public record TransferSchedule(List<Unit> units, List<List<List<Step>>> blocks) {
  /** A functional unit. */
  public record Unit(String name, UnitType type) {}

  /** A transfer, with the number of its unit or {@link Operand#NONE}. */
  public record Step(Transfer transfer, int unit) {}

  public TransferSchedule {
    units = List.copyOf(units);
    blocks = List.copyOf(blocks);
  }

  /** The cycles of all blocks together. */
  public int length() {
    return blocks.stream().mapToInt(List::size).sum();
  }
}
