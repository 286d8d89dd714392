package dev.maskbook.prolog;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Prolog's arithmetic at compile time, in the range in which a double holds every whole number. */
public final class Arithmetic {
  private static final double LARGEST = 0x1p53;
  private static final Map<String, DoubleUnaryOperator> MONADIC =
      Map.of("+", a -> a, "-", a -> -a, "abs", Math::abs);
  private static final Map<String, DoubleBinaryOperator> DYADIC =
      Map.ofEntries(
          Map.entry("+", (a, b) -> a + b),
          Map.entry("-", (a, b) -> a - b),
          Map.entry("*", (a, b) -> a * b),
          Map.entry("/", (a, b) -> a / b),
          Map.entry("//", (a, b) -> (a - a % b) / b),
          Map.entry("mod", (a, b) -> a - b * Math.floor(a / b)),
          Map.entry("min", Math::min),
          Map.entry("max", Math::max),
          Map.entry("**", StrictMath::pow),
          Map.entry("^", StrictMath::pow),
          Map.entry(">>", (a, b) -> Math.floor(a / StrictMath.pow(2, b))),
          Map.entry("<<", (a, b) -> a * StrictMath.pow(2, b)),
          Map.entry("/\\", (a, b) -> (double) ((long) a & (long) b)),
          Map.entry("\\/", (a, b) -> (double) ((long) a | (long) b)));

  /** Each by the sign of the difference. */
  private static final Map<String, DoublePredicate> COMPARISONS =
      Map.of(
          "<", sign -> sign < 0,
          ">", sign -> sign > 0,
          "=<", sign -> sign <= 0,
          ">=", sign -> sign >= 0,
          "=:=", sign -> sign == 0,
          "=\\=", sign -> sign != 0);

  private Arithmetic() {}

  public static boolean isOperation(Term term) {
    return term.kind() == Term.Kind.COMPOUND
        && (term.arity() == 1
            ? MONADIC.containsKey(term.name())
            : term.arity() == 2 && DYADIC.containsKey(term.name()));
  }

  public static boolean isComparison(Term goal) {
    return goal.kind() == Term.Kind.COMPOUND
        && goal.arity() == 2
        && COMPARISONS.containsKey(goal.name());
  }

  /** The value of an expression whose variables have been resolved. */
  public static double value(Term term) {
    if (term.kind() == Term.Kind.VARIABLE) {
      throw term.error(term.span().text() + " has no value here.");
    }
    if (!term.isNumber() && !isOperation(term)) {
      throw term.error("Expected a number, not '" + term.name() + "'.");
    }
    double value =
        term.isNumber()
            ? term.number()
            : term.arity() == 1
                ? requireNonNull(MONADIC.get(term.name())).applyAsDouble(value(term.argument(0)))
                : requireNonNull(DYADIC.get(term.name()))
                    .applyAsDouble(value(term.argument(0)), value(term.argument(1)));
    if (!(Math.abs(value) < LARGEST)) {
      throw term.error("This divides by zero, or is too large a number.");
    }
    return value;
  }

  /** The value of an expression that must be a whole number in a range. */
  public static int whole(Term term, int least, int most) {
    double value = value(term);
    if (value != Math.rint(value) || value < least || value > most) {
      String range = String.format(Locale.ROOT, "from %,d to %,d", least, most);
      String found = Term.number(value, term.span()).name();
      throw term.error("Expected a whole number " + range + ", not " + found + ".");
    }
    return (int) value;
  }

  public static boolean holds(Term comparison) {
    return requireNonNull(COMPARISONS.get(comparison.name()))
        .test(value(comparison.argument(0)) - value(comparison.argument(1)));
  }
}
