package dev.maskbook.processor.lowering;

import dev.maskbook.processor.transfer.Operand;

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

  /** Something that no register can stand for, which is a mistake only if it is used. */
  record Muddled(String reason) implements SymbolicValue {}
}
