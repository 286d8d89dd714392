package dev.maskbook.formats.eqn;

import dev.maskbook.formats.eqn.Expression.Operator;
import dev.maskbook.source.Comments;
import java.util.List;
import java.util.Optional;

/** The ways in which formats write Boolean expressions. They share their operators' spellings. */
public enum Dialect {
  EQUATIONS,

  /** AND may be left out, and the constants may be spelt {@code CONST0} and {@code CONST1}. */
  GENLIB,

  /** AND may be left out, and binds looser than exclusive OR. A backslash joins lines. */
  LIBERTY;

  Comments comments() {
    return switch (this) {
      case EQUATIONS -> Comments.lines("#", "//");
      case GENLIB -> Comments.lines("#");
      case LIBERTY -> Comments.NONE;
    };
  }

  /** The operators, loosest first. */
  List<Operator> precedence() {
    return this == LIBERTY
        ? List.of(Operator.OR, Operator.AND, Operator.XOR)
        : List.of(Operator.OR, Operator.XOR, Operator.AND);
  }

  boolean impliesAnd() {
    return this != EQUATIONS;
  }

  Optional<Boolean> constant(String word) {
    return word.equals("0") || word.equals("1") || (this == GENLIB && word.matches("CONST[01]"))
        ? Optional.of(word.endsWith("1"))
        : Optional.empty();
  }
}
