package dev.maskbook.formats.spice;

import dev.maskbook.formats.spice.SpiceCards.Value;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Nesting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Evaluates an expression with ngspice's operators, priorities and functions. */
final class ParameterExpression {
  /** What the names in an expression stand for. */
  interface Names {
    double parameter(String name, Value use);

    /** The value of a function that the deck defines, if it does. */
    OptionalDouble call(String name, List<Double> arguments, Value use);
  }

  private static final Pattern NUMBER =
      Pattern.compile(
          "(\\+?(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d{1,3})?)(meg|mil|[tgkmuµμnpf]|)[a-z]*+");
  private static final Pattern NAME = Pattern.compile("[a-z_]\\w*+");
  private static final Pattern OPERATOR =
      Pattern.compile("\\*\\*|&&|\\|\\||[<>=!]=|<>|[-+*/%\\\\^<>]");
  private static final Map<String, Integer> EXPONENTS =
      Map.of("t", 12, "g", 9, "meg", 6, "k", 3, "m", -3, "u", -6, "n", -9, "p", -12, "f", -15);
  private static final double MIL = 25.4e-6;

  /** From the loosest to the tightest. All group from the left. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!=", "<>", "<", ">", "<=", ">="),
          List.of("+", "-"),
          List.of("*", "/", "%", "\\"),
          List.of("**", "^"));

  private static final int SUM = 3;
  private static final int POWER = 5;

  private final Value value;
  private final String text;
  private final Names names;
  private final Nesting nesting;
  private int at;

  private ParameterExpression(Value value, Names names, Nesting nesting) {
    this.value = value;
    this.names = names;
    this.nesting = nesting;
    text = value.text();
  }

  static double of(Value value, Names names, Nesting nesting) {
    ParameterExpression reader = new ParameterExpression(value, names, nesting);
    double result = reader.choice();
    if (reader.skipBlank() < reader.text.length()) {
      throw reader.expected("an operator");
    }
    if (!Double.isFinite(result)) {
      throw value.mistake("This expression has no finite value.");
    }
    return result;
  }

  /** The value of a plain number such as 1.2u, if the text is one. */
  static OptionalDouble number(String text) {
    Matcher number = NUMBER.matcher(text);
    return number.matches() ? OptionalDouble.of(scaled(number)) : OptionalDouble.empty();
  }

  private static double scaled(Matcher number) {
    String suffix = number.group(2).replaceAll("[µμ]", "u");
    return Double.parseDouble(number.group(1))
        * (suffix.equals("mil")
            ? MIL
            : Double.parseDouble("1e" + EXPONENTS.getOrDefault(suffix, 0)));
  }

  private double choice() {
    nesting.enter(value.span());
    double result = binary(0, true);
    if (accept("?")) {
      double chosen = choice();
      expect(":");
      double otherwise = choice();
      result = result != 0 ? chosen : otherwise;
    }
    nesting.leave();
    return result;
  }

  /** Only the sign that begins an expression binds more loosely than a power. */
  private double binary(int least, boolean first) {
    double left = first && accept("-") ? -binary(SUM + 1, false) : signed();
    while (true) {
      Matcher found = OPERATOR.matcher(text).region(skipBlank(), text.length());
      String operator = found.lookingAt() ? found.group() : "";
      int level = LEVELS.size() - 1;
      while (level >= least && !LEVELS.get(level).contains(operator)) {
        level--;
      }
      if (level < least) {
        return left;
      }
      at = found.end();
      if (level == POWER && left < 0) {
        throw value.mistake(
            "Simulators differ on this power of a negative number. Write pow(x, y).");
      }
      double right = binary(level + 1, false);
      if (operator.equals("\\") && (left < 0 || right < 0)) {
        throw value.mistake("To divide negative numbers and drop the remainder, write int(x / y).");
      }
      left = apply(operator, left, right);
    }
  }

  private double signed() {
    if (accept("-")) {
      return -primary();
    }
    if (accept("!")) {
      return truth(primary() == 0);
    }
    accept("+");
    return primary();
  }

  private double primary() {
    for (String pair : List.of("()", "{}", "''", "\"\"")) {
      if (accept(pair.substring(0, 1))) {
        double inner = choice();
        expect(pair.substring(1));
        return inner;
      }
    }
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (number.lookingAt()) {
      if (number.group(2).equals("mil")) {
        throw value.mistake("In an expression, ngspice takes mil for milli. Write 25.4u.");
      }
      at = number.end();
      return scaled(number);
    }
    Matcher name = NAME.matcher(text).region(at, text.length());
    if (!name.lookingAt()) {
      throw expected("a number such as 1.2u, or a parameter");
    }
    at = name.end();
    if (!accept("(")) {
      return names.parameter(name.group(), value);
    }
    List<Double> arguments = new ArrayList<>();
    if (!accept(")")) {
      do {
        arguments.add(choice());
      } while (accept(","));
      expect(")");
    }
    return names
        .call(name.group(), arguments, value)
        .orElseGet(() -> builtIn(name.group(), arguments));
  }

  private static double apply(String operator, double a, double b) {
    return switch (operator) {
      case "||" -> truth(a != 0 || b != 0);
      case "&&" -> truth(a != 0 && b != 0);
      case "==" -> truth(a == b);
      case "!=", "<>" -> truth(a != b);
      case "<" -> truth(a < b);
      case ">" -> truth(a > b);
      case "<=" -> truth(a <= b);
      case ">=" -> truth(a >= b);
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      case "%" -> a - b * truncated(a / b);
      case "\\" -> truncated(a / b);
      default -> Math.pow(a, b);
    };
  }

  private double builtIn(String name, List<Double> arguments) {
    double x = arguments.isEmpty() ? 0 : arguments.get(0);
    double y = arguments.size() < 2 ? 0 : arguments.get(1);
    return switch (name + "/" + arguments.size()) {
      case "sqrt/1" -> Math.sqrt(x);
      case "sqr/1" -> x * x;
      case "abs/1" -> Math.abs(x);
      case "sgn/1" -> Math.signum(x);
      case "int/1" -> truncated(x);
      case "nint/1" -> Math.rint(x);
      case "floor/1" -> Math.floor(x);
      case "ceil/1" -> Math.ceil(x);
      case "exp/1" -> Math.exp(x);
      case "ln/1", "log/1" -> Math.log(x);
      case "log10/1" -> Math.log10(x);
      case "sin/1" -> Math.sin(x);
      case "cos/1" -> Math.cos(x);
      case "tan/1" -> Math.tan(x);
      case "atan/1", "arctan/1" -> Math.atan(x);
      case "tanh/1" -> Math.tanh(x);
      case "min/2" -> Math.min(x, y);
      case "max/2" -> Math.max(x, y);
      case "pow/2" -> Math.pow(x, y);
      case "pwr/2" -> Math.pow(Math.abs(x), y);
      case "ternary_fcn/3" -> x != 0 ? y : arguments.get(2);
      default ->
          throw value.mistake(
              "No function '" + name + "' with these arguments is known. Define it with .func.");
    };
  }

  private static double truncated(double x) {
    return x < 0 ? Math.ceil(x) : Math.floor(x);
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private int skipBlank() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private boolean accept(String symbol) {
    boolean seen = text.startsWith(symbol, skipBlank());
    at += seen ? symbol.length() : 0;
    return seen;
  }

  private void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected("the closing " + symbol);
    }
  }

  private InputException expected(String what) {
    String where =
        at < text.length() ? "'" + Character.toString(text.codePointAt(at)) + "' in" : "the end of";
    return value.mistake("Expected " + what + " at " + where + " this value.");
  }
}
