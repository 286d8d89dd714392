package dev.maskbook.processor.lowering;

import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.source.Limit;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What a variable stands for while the spec is translated. */
sealed interface SymbolicValue {
  /** What a word is, as Prolog sees it. An instruction's operand may be either of the others. */
  enum Sort {
    NUMBER,
    ATOM,
    OPERAND
  }

  /** A variable that is not bound, unless the bindings say so. */
  record Cell(int number) implements SymbolicValue {}

  /** An atom that is known at compile time. */
  record Symbol(String name) implements SymbolicValue {}

  /** A word. */
  record Known(Operand operand, Sort sort) implements SymbolicValue {
    static Known number(Operand operand) {
      return new Known(operand, Sort.NUMBER);
    }
  }

  /** A compound term. Its shape is known at compile time, so only its parts need registers. */
  record Structure(String name, List<SymbolicValue> parts) implements SymbolicValue {
    static final Limit SIZE = new Limit("Instruction set", 400, "parts of a structure");

    boolean isLike(SymbolicValue other) {
      return other instanceof Structure that
          && name.equals(that.name)
          && parts.size() == that.parts.size();
    }
  }

  /** What is not a structure within this value, from left to right. */
  default Stream<SymbolicValue> leaves() {
    return this instanceof Structure structure
        ? structure.parts().stream().flatMap(SymbolicValue::leaves)
        : Stream.of(this);
  }

  /** The same shape with other leaves, which are asked for from left to right. */
  default SymbolicValue map(UnaryOperator<SymbolicValue> change) {
    return this instanceof Structure structure
        ? new Structure(
            structure.name(), structure.parts().stream().map(part -> part.map(change)).toList())
        : change.apply(this);
  }

  /** Something that no register can stand for, which is a mistake only if it is used. */
  record Muddled(String reason) implements SymbolicValue {}
}
