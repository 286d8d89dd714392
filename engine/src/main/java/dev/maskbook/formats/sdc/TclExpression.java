package dev.maskbook.formats.sdc;

import dev.maskbook.source.Comments;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.TextCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tcl's {@code expr}. As there, whole numbers stay whole, so that 5 / 2 is 2. */
final class TclExpression {
  /** From the loosest on. */
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!=", "eq", "ne"),
          List.of("<=", ">=", "<", ">"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern NAME = Pattern.compile("[a-z]++");

  private final Tcl tcl;
  private final TclWord whole;
  private final TextCursor text;

  /** Off in a branch that is not taken, where a variable may well be unset. */
  private boolean isTaken = true;

  private TclExpression(Tcl tcl, TclWord whole) {
    this.tcl = tcl;
    this.whole = whole;
    text = new TextCursor(Source.of("expr", whole.text()), Comments.NONE);
  }

  static String value(Tcl tcl, TclWord expression) {
    TclExpression parser = new TclExpression(tcl, expression);
    try {
      String value = parser.choice();
      parser.text.skipBlank();
      if (!parser.text.atEnd()) {
        throw expression.error("Expected an operator in this expression.");
      }
      return value;
    } catch (InputException fault) {
      throw expression.error(fault.diagnostic().message());
    }
  }

  static boolean isTrue(TclWord value) {
    return switch (value.text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> value.number() != 0;
    };
  }

  private String choice() {
    String condition = binary(0);
    if (!takes("?")) {
      return condition;
    }
    boolean holds = isTaken && isTrue(whole.with(condition));
    String first = branch(holds, -1);
    expect(":");
    String second = branch(!holds, -1);
    return holds ? first : second;
  }

  private String branch(boolean taken, int level) {
    boolean before = isTaken;
    isTaken &= taken;
    String value = tcl.nesting.within(whole.place(), () -> level < 0 ? choice() : binary(level));
    isTaken = before;
    return value;
  }

  private String binary(int level) {
    if (level == OPERATORS.size()) {
      return tcl.nesting.within(whole.place(), this::operand);
    }
    String value = binary(level + 1);
    while (true) {
      String operator = OPERATORS.get(level).stream().filter(this::takes).findFirst().orElse("");
      if (operator.isEmpty()) {
        return value;
      }
      if (operator.equals("||") || operator.equals("&&")) {
        boolean isDecided = isTaken && isTrue(whole.with(value)) == operator.equals("||");
        String second = branch(!isDecided, level + 1);
        value = truth(isTaken && isTrue(whole.with(isDecided ? value : second)));
      } else {
        String second = binary(level + 1);
        value = isTaken ? apply(operator, value, second) : "0";
      }
    }
  }

  private String apply(String operator, String a, String b) {
    boolean areNumbers = isNumber(a) && isNumber(b);
    if (operator.equals("eq") || (operator.equals("==") && !areNumbers)) {
      return truth(a.equals(b));
    }
    if (operator.equals("ne") || (operator.equals("!=") && !areNumbers)) {
      return truth(!a.equals(b));
    }
    double x = whole.with(a).number();
    double y = whole.with(b).number();
    boolean areWhole = isWhole(a) && isWhole(b);
    if (y == 0 && "/%".contains(operator)) {
      throw whole.error("This divides by zero.");
    }
    return switch (operator) {
      case "+" -> written(x + y, areWhole);
      case "-" -> written(x - y, areWhole);
      case "*" -> written(x * y, areWhole);
      case "/" -> written(areWhole ? Math.floor(x / y) : x / y, areWhole);
      case "%" -> written(x - y * Math.floor(x / y), areWhole);
      default ->
          truth(
              x < y
                  ? operator.contains("<") || operator.equals("!=")
                  : x > y
                      ? operator.contains(">") || operator.equals("!=")
                      : operator.matches("[<>=]="));
    };
  }

  private String operand() {
    if (takes("(")) {
      String value = choice();
      expect(")");
      return value;
    }
    for (String sign : List.of("-", "+", "!")) {
      if (takes(sign)) {
        String value = binary(OPERATORS.size());
        return !isTaken
            ? "0"
            : sign.equals("!") ? truth(!isTrue(whole.with(value))) : apply(sign, "0", value);
      }
    }
    if (text.seesOneOf("$[\"{")) {
      return substituted();
    }
    Matcher found = text.match(NUMBER);
    if (found != null) {
      return found.group();
    }
    found = text.match(NAME);
    if (found == null) {
      throw whole.error("Expected a value in this expression.");
    }
    return text.sees("(") ? function(found.group()) : truth(isTrue(whole.with(found.group())));
  }

  private String substituted() {
    if (isTaken) {
      return text.seesOneOf("$[") ? tcl.part(text) : tcl.word(text, "").text();
    }
    if (text.accept("\"")) {
      text.takeWhile(character -> character != '"');
      text.next();
      return "0";
    }
    text.takeWhile(
        character -> character == '$' || character == ':' || TextCursor.isWordPart(character));
    for (int depth = 0; !text.atEnd() && (depth > 0 || text.seesOneOf("[({")); ) {
      depth += text.seesOneOf("[({") ? 1 : text.seesOneOf("])}") ? -1 : 0;
      text.next();
    }
    return "0";
  }

  private String function(String name) {
    List<String> given = new ArrayList<>();
    expect("(");
    do {
      given.add(choice());
    } while (takes(","));
    expect(")");
    double[] values = given.stream().mapToDouble(value -> whole.with(value).number()).toArray();
    boolean areWhole = given.stream().allMatch(TclExpression::isWhole);
    return switch (name) {
      case "min" -> written(Arrays.stream(values).min().orElseThrow(), areWhole);
      case "max" -> written(Arrays.stream(values).max().orElseThrow(), areWhole);
      case "abs" -> written(Math.abs(values[0]), areWhole);
      case "double" -> written(values[0], false);
      case "int" -> written(values[0], true);
      case "round" -> written(values[0] + Math.copySign(0.5, values[0]), true);
      case "floor" -> written(Math.floor(values[0]), false);
      case "ceil" -> written(Math.ceil(values[0]), false);
      default -> throw whole.error("The function '" + name + "' is not known.");
    };
  }

  private static boolean isNumber(String value) {
    return NUMBER.matcher(value.strip().replaceFirst("^[-+]", "")).matches();
  }

  private static boolean isWhole(String value) {
    return value.strip().matches("[-+]?\\d+");
  }

  private static String written(double value, boolean isWhole) {
    return isWhole ? Long.toString((long) value) : Double.toString(value);
  }

  private static String truth(boolean holds) {
    return holds ? "1" : "0";
  }

  private boolean takes(String symbol) {
    text.skipBlank();
    return text.accept(symbol);
  }

  private void expect(String symbol) {
    if (!takes(symbol)) {
      throw whole.error("Expected '" + symbol + "' in this expression.");
    }
  }
}
