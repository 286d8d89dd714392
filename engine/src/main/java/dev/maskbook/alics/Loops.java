package dev.maskbook.alics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Iteration in space: PAR, and FOR with TO or WHILE, unrolled at compile time (Kelem, 2.3.7.2). */
record Loops(Elaborator elaborator) {
  /**
   * The row of the values that the rounds give, numbered by the counter if that moves by ones. A
   * WHILE that searches until one round gives a value yields just that, as in the thesis's 5.4.
   */
  Value unroll(Unit.Loop loop, SymbolTable outer) {
    Unit.Range range = loop.range();
    SymbolTable scope = new SymbolTable(outer);
    scope.declare(loop.variables(), 0);
    elaborator.run(new Unit.Block(loop.span(), loop.variables()), scope);
    int from = range.from() == null ? 1 : elaborator.integer(range.from(), outer);
    Integer to = range.to() == null ? null : elaborator.integer(range.to(), outer);
    int step = step(range, from, to, outer);
    if (to != null && loop.repetition() == null) {
      elaborator.trail.checkLength(((long) to - from) / step + 1, loop.span());
    }
    List<Value> values = new ArrayList<>();
    int rounds = 0;
    for (long count = from; to == null || (to - count) * step >= 0; count += step) {
      SymbolTable round = new SymbolTable(scope);
      if (loop.counter() != null) {
        round.bind(loop.counter().text(), Value.Rational.of(count));
      }
      if (!goesOn(loop.repetition(), round)) {
        break;
      }
      elaborator.trail.checkLength(++rounds, loop.span());
      Value value = elaborator.evaluate(loop.body(), round);
      if (!Value.isMissing(value)) {
        values.add(value);
      }
      if (loop.repetition() != null && loop.repetition().step() != null) {
        elaborator.evaluate(loop.repetition().step(), round);
      }
    }
    if (rounds > 0 && values.isEmpty()) {
      return new Value.Skip(loop.span());
    }
    if (loop.repetition() != null && values.size() == 1) {
      return values.get(0);
    }
    boolean counted = Math.abs(step) == 1 && values.size() == rounds && rounds > 0;
    Bounds bounds =
        counted ? new Bounds(from, from + step * (rounds - 1)) : new Bounds(1, values.size());
    return elaborator.sequences.lift(
        values, loop.span(), elements -> Value.Row.of(bounds, elements));
  }

  private int step(Unit.Range range, int from, @Nullable Integer to, SymbolTable scope) {
    if (range.by() == null) {
      return range.direction() != 0
          ? range.direction()
          : range.from() != null && to != null && to < from ? -1 : 1;
    }
    int step = elaborator.integer(range.by(), scope);
    if (step == 0) {
      throw elaborator.trail.error(range.by().span(), "A loop cannot go BY 0.");
    }
    return range.direction() == 0 ? step : range.direction() * Math.abs(step);
  }

  private boolean goesOn(Unit.@Nullable Repetition repetition, SymbolTable scope) {
    if (repetition == null) {
      return true;
    }
    Unit condition = repetition.condition();
    int signal =
        elaborator.signal(
            elaborator.evaluate(condition, scope), condition.span(), "The condition of a loop");
    if (!RawNetlist.isConstant(signal)) {
      throw elaborator.trail.error(
          condition.span(),
          "A loop is unrolled, so its condition must be known at compile time. FOR ... SEQ repeats"
              + " at run time.");
    }
    return (signal == RawNetlist.TRUE) == repetition.goesOnIf();
  }
}
