package dev.maskbook.alics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Exact arithmetic at compile time. */
final class ConstantFolding {
  static final Limit BITS = new Limit("ALICS", 4_096, "bits in a number");
  static final Set<String> FUNCTIONS = Set.of("ceil", "floor", "round", "abs", "min", "max");

  private static final String TOO_LARGE = BITS.passed(null).getMessage();

  private ConstantFolding() {}

  /** The result of an operator or function, or null if it has none for so many numbers. */
  static @Nullable Value apply(
      String name, List<Value.Rational> operands, Function<String, InputException> error) {
    if (operands.size() == 1) {
      return monadic(name, operands.get(0));
    }
    Value value =
        operands.size() == 2 ? dyadic(name, operands.get(0), operands.get(1), error) : null;
    if (value instanceof Value.Rational number
        && Math.max(number.numerator().bitLength(), number.denominator().bitLength())
            > BITS.most()) {
      throw error.apply(TOO_LARGE);
    }
    return value;
  }

  private static @Nullable Value monadic(String name, Value.Rational x) {
    return switch (name) {
      case "+" -> x;
      case "-" -> new Value.Rational(x.numerator().negate(), x.denominator(), 0);
      case "ABS", "abs" -> new Value.Rational(x.numerator().abs(), x.denominator(), 0);
      case "ODD" -> x.isWhole() ? Value.Bit.of(x.numerator().testBit(0)) : null;
      case "floor" -> Value.Rational.of(floor(x.numerator(), x.denominator()));
      case "ceil" -> Value.Rational.of(floor(x.numerator().negate(), x.denominator()).negate());
      case "round" ->
          Value.Rational.of(
              floor(x.numerator().shiftLeft(1).add(x.denominator()), x.denominator().shiftLeft(1)));
      default -> null;
    };
  }

  private static @Nullable Value dyadic(
      String name, Value.Rational x, Value.Rational y, Function<String, InputException> error) {
    BigInteger a = x.numerator().multiply(y.denominator());
    BigInteger b = y.numerator().multiply(x.denominator());
    BigInteger common = x.denominator().multiply(y.denominator());
    if (b.signum() == 0 && (name.equals("/") || name.equals("%") || name.equals("MOD"))) {
      throw error.apply("This divides by zero.");
    }
    int order = a.compareTo(b);
    return switch (name) {
      case "+" -> quotient(a.add(b), common);
      case "-" -> quotient(a.subtract(b), common);
      case "*" -> quotient(x.numerator().multiply(y.numerator()), common);
      case "/" -> quotient(a, b);
      case "%" -> Value.Rational.of(a.divide(b));
      case "MOD" -> quotient(a.mod(b.abs()), common);
      case "**" -> power(x, y, error);
      case "min" -> order <= 0 ? x : y;
      case "max" -> order >= 0 ? x : y;
      case "=", "IS" -> Value.Bit.of(order == 0);
      case "/=", "ISNT" -> Value.Bit.of(order != 0);
      case "<" -> Value.Bit.of(order < 0);
      case "<=" -> Value.Bit.of(order <= 0);
      case ">" -> Value.Bit.of(order > 0);
      case ">=" -> Value.Bit.of(order >= 0);
      default -> null;
    };
  }

  private static Value power(
      Value.Rational base, Value.Rational exponent, Function<String, InputException> error) {
    if (!exponent.isWhole() || exponent.numerator().signum() < 0) {
      throw error.apply("An exponent must be a whole number from 0 up, not " + exponent + ".");
    }
    int bits = Math.max(base.numerator().abs().bitLength(), base.denominator().bitLength()) - 1;
    if (exponent
            .numerator()
            .multiply(BigInteger.valueOf(Math.max(1, bits)))
            .compareTo(BigInteger.valueOf(BITS.most()))
        > 0) {
      throw error.apply(TOO_LARGE);
    }
    int times = exponent.numerator().intValue();
    return quotient(base.numerator().pow(times), base.denominator().pow(times));
  }

  private static BigInteger floor(BigInteger numerator, BigInteger denominator) {
    return numerator.subtract(numerator.mod(denominator)).divide(denominator);
  }

  private static Value.Rational quotient(BigInteger numerator, BigInteger denominator) {
    if (denominator.equals(BigInteger.ONE)) {
      return Value.Rational.of(numerator);
    }
    BigInteger common =
        numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
    return new Value.Rational(numerator.divide(common), denominator.divide(common), 0);
  }
}
