package dev.maskbook.processor.lowering;

import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.Transfer;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits transfers for a machine with fewer than three buses. With two, a second operand waits in
 * the register y, which is wired to the units and the memory. With one, their results also wait, in
 * the register z.
 */
final class BusLatches {
  private final Transfers machine;
  private final boolean latchesResults;
  private final List<Transfers.Register> registers;
  private final RegisterNames names;
  private int operandLatch = Operand.NONE;
  private int resultLatch = Operand.NONE;

  private BusLatches(Transfers machine, int buses, RegisterNames names) {
    this.machine = machine;
    this.names = names;
    latchesResults = buses == 1;
    registers = new ArrayList<>(machine.registers());
  }

  static Transfers added(Transfers machine, int buses, RegisterNames names) {
    if (buses > 2) {
      return machine;
    }
    BusLatches latches = new BusLatches(machine, buses, names);
    List<Transfers.Block> blocks = new ArrayList<>();
    for (Transfers.Block block : machine.blocks()) {
      List<Transfer> split = new ArrayList<>();
      block.transfers().forEach(transfer -> latches.split(transfer, split));
      blocks.add(
          new Transfers.Block(
              List.copyOf(split),
              block.condition(),
              block.next(),
              block.otherwise(),
              block.clause()));
    }
    return new Transfers(
        machine.encoding(),
        latches.registers,
        machine.files(),
        latches.operandLatch,
        latches.resultLatch,
        blocks);
  }

  private void split(Transfer transfer, List<Transfer> split) {
    List<Operand> operands = transfer.operands();
    int target = transfer.target();
    if (transfer.operation() == Operation.Copy.EXCHANGE) {
      Operand waiting = latch(operands.get(1), transfer, split);
      split.add(Transfer.move(target, operands.get(0)));
      split.add(Transfer.move(operands.get(0).register(), waiting));
      return;
    }
    if (!transfer.usesMemory() && !(transfer.operation() instanceof Operator)) {
      split.add(transfer);
      return;
    }
    if (operands.stream().filter(operand -> machine.possibleOnes(operand) != 0).distinct().count()
        > 1) {
      operands = List.of(operands.get(0), latch(operands.get(1), transfer, split));
    }
    if (!latchesResults || target == Operand.NONE || registers.get(target).isFlag()) {
      split.add(new Transfer(transfer.operation(), target, operands, transfer.span()));
      return;
    }
    resultLatch = widen(resultLatch, "z", registers.get(target).possibleOnes());
    split.add(new Transfer(transfer.operation(), resultLatch, operands, transfer.span()));
    split.add(move(target, Operand.of(resultLatch, machine.word()), transfer));
  }

  private Operand latch(Operand operand, Transfer user, List<Transfer> split) {
    operandLatch = widen(operandLatch, "y", machine.possibleOnes(operand));
    split.add(move(operandLatch, operand, user));
    return Operand.of(operandLatch, machine.word());
  }

  private static Transfer move(int target, Operand source, Transfer cause) {
    return new Transfer(Operation.Copy.MOVE, target, List.of(source), cause.span());
  }

  /** Gives a latch some more bits, and makes it if it is not there yet. */
  private int widen(int latch, String name, long ones) {
    if (latch == Operand.NONE) {
      registers.add(new Transfers.Register(names.fresh(name), List.of(), false, 0, ones));
      return registers.size() - 1;
    }
    Transfers.Register old = registers.get(latch);
    registers.set(
        latch, new Transfers.Register(old.name(), List.of(), false, 0, old.possibleOnes() | ones));
    return latch;
  }
}
