package dev.maskbook.alics;

import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The syntax of whatever yields a value. */
sealed interface Unit extends Phrase {
  Span span();

  /** A number, TRUE, FALSE or SKIP. */
  record Denotation(Span span, Value value) implements Unit {}

  /** An identifier, or an operator without operands. */
  record Identifier(Span span, String name) implements Unit {}

  record Display(Span span, List<Unit> elements) implements Unit {}

  /** A serial clause. Its last phrase is its value. */
  record Block(Span span, List<Phrase> phrases) implements Unit {}

  /** Operands with dyadic operators between them, whose priorities may be declared later. */
  record Formula(Span span, List<Unit> operands, List<Name> operators) implements Unit {}

  record Operation(Span span, Name operator, List<Unit> operands) implements Unit {}

  record Call(Span span, Unit callee, List<Unit> arguments) implements Unit {}

  /** A subscript in {@code left}, or else the bounds of a slice. */
  record Trim(
      Span span,
      @Nullable Unit left,
      @Nullable Unit right,
      boolean isRange,
      @Nullable Unit lowerBound) {}

  record Subscript(Span span, Unit row, List<Trim> trims) implements Unit {}

  record Selection(Span span, Name field, Unit structure) implements Unit {}

  record Cast(Span span, Declarer mode, Unit operand) implements Unit {}

  record Routine(Span span, List<Declarer.Field> parameters, Declarer result, Unit body)
      implements Unit {}

  /** The body of a routine that is a cell of the gate library. */
  record Code(Span span, String cell) implements Unit {}

  record If(Span span, Unit condition, Unit then, Unit otherwise) implements Unit {}

  /** A branch of a CASE, chosen by its labels, by a mode, or else by its position. */
  record Part(List<Trim> labels, @Nullable Declarer mode, @Nullable Name identifier, Unit body) {}

  record Case(Span span, Unit selector, List<Part> parts, Unit otherwise) implements Unit {}

  /** The FROM, BY and TO of a loop; the direction is 1 for UPTO, -1 for DOWNTO and 0 for TO. */
  record Range(@Nullable Unit from, @Nullable Unit by, @Nullable Unit to, int direction) {}

  /** The WHILE or UNTIL of a loop, and its EXEC. */
  record Repetition(Unit condition, boolean goesOnIf, @Nullable Unit step) {}

  /** A loop that is unrolled. It has a counter, or variables that its EXEC changes. */
  record Loop(
      Span span,
      @Nullable Name counter,
      List<Phrase> variables,
      Range range,
      @Nullable Repetition repetition,
      Unit body)
      implements Unit {}

  /**
   * FOR ... SEQ.
   *
   * @param namesInput whether the text after OUT names one of the variables
   * @param countsFromZero whether the loop subscripts its variable with 0, as the thesis's adders
   *     do
   */
  record Machine(
      Span span,
      List<Name> variables,
      Unit sequence,
      Block body,
      Unit output,
      boolean namesInput,
      boolean countsFromZero)
      implements Unit {}

  record Assignment(Span span, Name variable, Unit value) implements Unit {}
}
