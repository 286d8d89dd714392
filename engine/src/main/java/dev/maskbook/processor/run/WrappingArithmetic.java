package dev.maskbook.processor.run;

import static java.util.Objects.requireNonNull;

import dev.maskbook.processor.Run;
import dev.maskbook.processor.spec.Subgoal;
import dev.maskbook.processor.spec.Subgoal.Argument;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The interpreter's arithmetic on words that wrap, with a warning wherever Prolog would act on
 * another number.
 */
final class WrappingArithmetic {
  private final Word word;
  private final RunRecorder bench;

  WrappingArithmetic(Word word, RunRecorder bench) {
    this.word = word;
    this.bench = bench;
  }

  /** A data word that was read from the memory. */
  Cell loaded(long address, long value) {
    Cell cell = Cell.number(value);
    Span pattern = bench.patterns.get(address);
    if (pattern != null) {
      cell.overflow =
          new Overflow(
              unsigned(value),
              pattern,
              () -> "This word is " + value + ", since " + word.range() + ". Prolog would differ.");
    }
    return cell;
  }

  Cell compute(Subgoal.Compute goal, Cell[] frame) {
    Operator operator = goal.operator();
    Cell left = Cell.numeric(goal.left(), frame);
    Cell right = Cell.numeric(goal.right(), frame);
    long a = requireNonNull(left.number);
    long b = requireNonNull(right.number);
    long wrapped = operator.apply(a, b, word);
    BigInteger x = exact(goal.left(), left);
    BigInteger y = exact(goal.right(), right);
    if (operator.isShift()
        && (y.signum() < 0 || y.compareTo(BigInteger.valueOf(Overflow.MOST_BITS)) > 0)) {
      report(left.overflow);
      report(right.overflow);
      if (b < 0 || (operator == Operator.SHIFT_LEFT && a != 0)) {
        bench.warn(
            goal.span(),
            overflows(
                x,
                operator.symbol,
                y,
                wrapped,
                b < 0 ? "a shift's amount is unsigned" : word.range()));
      }
      return Cell.number(wrapped);
    }
    return result(
        wrapped,
        Overflow.apply(operator, x, y),
        left.overflow != null ? left.overflow : right.overflow,
        goal.span(),
        () -> overflows(x, operator.symbol, y, wrapped, word.range()).get());
  }

  Cell divide(Subgoal.Divide goal, Cell[] frame) {
    long a = number(goal.left(), frame);
    long b = number(goal.right(), frame);
    if (b == 0) {
      bench.warn(
          goal.span(),
          () ->
              "This divides "
                  + a
                  + " by zero, so the machine halts. Prolog would stop with an error.");
      throw new RunRecorder.Stop(Run.Ending.HALTED, null);
    }
    BigInteger exact = goal.exact(a, b);
    long wrapped = word.wrap(exact.longValue());
    return result(
        wrapped, exact, null, goal.span(), overflows(a, "divided by", b, wrapped, word.range()));
  }

  private static Supplier<String> overflows(
      Number a, String operator, Number b, long wrapped, String cause) {
    return () ->
        "%s %s %s overflows and comes to %s, since %s. From here on, Prolog would differ."
            .formatted(a, operator, b, wrapped, cause);
  }

  private Cell result(
      long wrapped,
      BigInteger exact,
      @Nullable Overflow earlier,
      Span span,
      Supplier<String> message) {
    Cell result = Cell.number(wrapped);
    if (!exact.equals(BigInteger.valueOf(wrapped))) {
      result.overflow =
          earlier == null
              ? new Overflow(exact, span, message)
              : new Overflow(exact, earlier.span(), earlier.message());
      if (exact.bitLength() > Overflow.MOST_BITS) {
        report(result.overflow);
        result.overflow = null;
      }
    }
    return result;
  }

  private BigInteger exact(Argument argument, Cell value) {
    long wrapped = requireNonNull(value.number);
    if (argument instanceof Subgoal.Constant constant && constant.isMask()) {
      return unsigned(wrapped);
    }
    return value.overflow == null ? BigInteger.valueOf(wrapped) : value.overflow.exact();
  }

  private BigInteger unsigned(long negative) {
    return BigInteger.valueOf(negative).add(BigInteger.ONE.shiftLeft(word.width()));
  }

  void report(@Nullable Overflow overflow) {
    if (overflow != null) {
      bench.warn(overflow.span(), overflow.message());
    }
  }

  /** A number that the machine acts on. */
  long number(Argument argument, Cell[] frame) {
    Cell cell = Cell.numeric(argument, frame);
    report(cell.overflow);
    return requireNonNull(cell.number);
  }
}
