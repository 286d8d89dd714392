package dev.maskbook.processor.transfer;

import dev.maskbook.source.Span;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One register transfer. A write's operands are the address and the data. An exchange moves its
 * first operand to the target, and the target to that operand's register.
 *
 * @param target a register, or {@link Operand#NONE}
 * @param span the goal that it comes from, unless it only passes an argument
 */
public record Transfer(
    Operation operation, int target, List<Operand> operands, @Nullable Span span) {
  public Transfer {
    operands = List.copyOf(operands);
  }

  public static Transfer move(int target, Operand source) {
    return new Transfer(Operation.Copy.MOVE, target, List.of(source), null);
  }

  public List<Integer> reads() {
    return operands.stream().filter(o -> !o.isConstant()).map(Operand::register).toList();
  }

  public List<Integer> writes() {
    return operation == Operation.Copy.EXCHANGE
        ? reads()
        : target == Operand.NONE ? List.of() : List.of(target);
  }

  public boolean uses(Operation.Strobe strobe) {
    return operation instanceof Operation.Access access && access.strobe() == strobe;
  }

  /** Whether it takes the chip's memory port. */
  public boolean usesMemory() {
    return operation instanceof Operation.Access access && !access.isFile();
  }

  /** The number of the register file that it uses, or {@link Operand#NONE}. */
  public int file() {
    return operation instanceof Operation.Access access && access.isFile()
        ? access.space()
        : Operand.NONE;
  }

  public boolean isFetch() {
    return operation instanceof Operation.Access access && access.isFetch();
  }

  public Transfer with(int newTarget, UnaryOperator<Operand> change) {
    return new Transfer(operation, newTarget, operands.stream().map(change).toList(), span);
  }

  /** The second operand, which an increment leaves out. */
  public Operand second() {
    return operands.size() > 1 ? operands.get(1) : Operand.constant(1);
  }
}
