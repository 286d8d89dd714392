package dev.maskbook.processor;

import dev.maskbook.processor.spec.InstructionFormat;
import dev.maskbook.processor.transfer.BitField;
import dev.maskbook.processor.transfer.Condition;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.RegisterFile;
import dev.maskbook.processor.transfer.Transfer;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.source.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The machine as basic blocks of register transfers. Within a block they take effect one after
 * another. The machine starts in block 0 with every register at its reset value.
 *
 * @param operandLatch the register that is wired to the second input of the units and the memory,
 *     or {@link Operand#NONE}
 * @param resultLatch the one that is wired to their outputs, or none
 */
public record Transfers(
    InstructionFormat encoding,
    List<Register> registers,
    List<RegisterFile> files,
    int operandLatch,
    int resultLatch,
    List<Block> blocks) {
  /** In place of a block. */
  public static final int HALT = -1;

  /**
   * A register, with the Prolog variables whose values it holds at one time or another.
   *
   * @param isFlag whether it only holds the results of comparisons
   * @param possibleOnes the bits that it has; the others would always be 0
   */
  public record Register(
      String name, List<String> variables, boolean isFlag, long reset, long possibleOnes) {}

  /**
   * Transfers, and then the next block: {@code next} if there is no condition or it holds.
   *
   * @param clause the head of the clause that the block begins, if it begins one
   */
  public record Block(
      List<Transfer> transfers,
      @Nullable Condition condition,
      int next,
      int otherwise,
      @Nullable Span clause) {}

  public Transfers {
    registers = List.copyOf(registers);
    files = List.copyOf(files);
    blocks = List.copyOf(blocks);
  }

  public Word word() {
    return encoding.word();
  }

  /** How many flip-flops a register takes. */
  public int bits(Register register) {
    return Long.bitCount(word().unsigned(register.possibleOnes()));
  }

  public long possibleOnes(Operand operand) {
    return operand.value(register -> registers.get(register).possibleOnes(), word());
  }

  /** Whether a unit or the memory takes a transfer's second operand from the latch, not a bus. */
  public boolean readsLatch(Transfer transfer) {
    return operandLatch != Operand.NONE && transfer.second().register() == operandLatch;
  }

  public Stream<Transfer> all() {
    return blocks.stream().flatMap(block -> block.transfers().stream());
  }

  public static String blockName(int block) {
    return block == HALT ? "halt" : "block" + block;
  }

  public String text(Operand operand) {
    return unbracketed(inner(operand));
  }

  /** A transfer as one would write it on a blackboard. */
  public String text(Transfer transfer) {
    List<Operand> operands = transfer.operands();
    String target = transfer.target() == Operand.NONE ? "_" : name(transfer.target());
    if (transfer.operation() instanceof Operation.Access access) {
      String place = place(access, operands.get(0));
      return switch (access.strobe()) {
        case READ -> target + " ← " + place;
        case WRITE -> place + " ← " + text(operands.get(1));
        case PROBE -> target + " ← " + place + " is written";
        case ERASE -> "erase " + place;
      };
    }
    if (transfer.operation() == Operator.ADD && transfer.second().constant() < 0) {
      String subtracted = inner(transfer.second()).substring(1);
      return target + " ← " + inner(operands.get(0)) + " - " + subtracted;
    }
    if (transfer.operation() instanceof Operator operator) {
      return String.join(
          " ", target, "←", inner(operands.get(0)), operator.symbol, inner(transfer.second()));
    }
    return target
        + (transfer.operation() == Operation.Copy.EXCHANGE ? " ↔ " : " ← ")
        + text(operands.get(0));
  }

  /** A condition, or its opposite. */
  public String text(Condition condition, boolean holds) {
    Operand operand = condition.operand();
    if (operand.wiring().equals(BitField.mask(~word().greatest(), word()))
        && condition.value() == ~word().greatest()) {
      return name(operand.register()) + (holds ? " < 0" : " ≥ 0");
    }
    if (registers.get(operand.register()).isFlag()) {
      return (holds ? "" : "not ") + name(operand.register());
    }
    return text(operand)
        + (holds ? " = " : " ≠ ")
        + (isField(operand, encoding.opcodeField())
            ? encoding.opcodeName(condition.value())
            : Long.toString(condition.value()));
  }

  private String place(Operation.Access access, Operand address) {
    if (!access.isFile()) {
      return (access.code() ? "code[" : "mem[") + text(address) + "]";
    }
    RegisterFile file = files.get(access.space());
    Optional<String> atom =
        address.isConstant()
            ? encoding.operandAtom(word().unsigned(address.constant()))
            : Optional.empty();
    return file.name() + (file.isIndexed() ? "[" + atom.orElse(text(address)) + "]" : "");
  }

  private String name(int register) {
    return registers.get(register).name();
  }

  private String inner(Operand operand) {
    if (isField(operand, encoding.opcodeField())) {
      return name(operand.register()) + ".opcode";
    }
    for (int i = 0; i < encoding.operands(); i++) {
      if (isField(operand, encoding.operandField(i))) {
        return name(operand.register()) + ".operand" + (encoding.operands() > 1 ? i + 1 : "");
      }
    }
    return operand.text(this::name, word());
  }

  private boolean isField(Operand operand, BitField field) {
    if (!operand.wiring().equals(field)) {
      return false;
    }
    List<Transfer> all = all().toList();
    return IntStream.range(0, all.size())
        .filter(i -> all.get(i).isFetch() && all.get(i).target() != Operand.NONE)
        .anyMatch(
            i ->
                all.get(all.get(i).target() == resultLatch ? i + 1 : i).target()
                    == operand.register());
  }

  private static String unbracketed(String text) {
    return text.startsWith("(") ? text.substring(1, text.length() - 1) : text;
  }
}
