package dev.maskbook.formats.sip;

import dev.maskbook.geometry.Point;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Span;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The numbers, points and names that terms stand for. */
final class Values {
  static final int LARGEST = 1_000_000;

  private Values() {}

  /** The value of an arithmetic expression. */
  static double number(Term term) {
    if (term.isNumber()) {
      return term.number();
    }
    if (term.kind() == Term.Kind.VARIABLE) {
      throw new InputException(term.span(), term.span().text() + " has no value here.");
    }
    double[] of = term.arguments().stream().mapToDouble(Values::number).toArray();
    double value =
        switch (term.indicator()) {
          case "+/1" -> of[0];
          case "-/1" -> -of[0];
          case "abs/1" -> Math.abs(of[0]);
          case "+/2" -> of[0] + of[1];
          case "-/2" -> of[0] - of[1];
          case "*/2" -> of[0] * of[1];
          case "//2" -> of[0] / of[1];
          case "///2" -> (of[0] - of[0] % of[1]) / of[1];
          case "mod/2" -> of[0] - of[1] * Math.floor(of[0] / of[1]);
          case "min/2" -> Math.min(of[0], of[1]);
          case "max/2" -> Math.max(of[0], of[1]);
          case "**/2", "^/2" -> Math.pow(of[0], of[1]);
          case ">>/2" -> Math.floor(of[0] / Math.pow(2, of[1]));
          case "<</2" -> of[0] * Math.pow(2, of[1]);
          case "/\\/2" -> (double) ((long) of[0] & (long) of[1]);
          case "\\//2" -> (double) ((long) of[0] | (long) of[1]);
          default ->
              throw new InputException(
                  term.span(), "Expected a number, not '" + term.span().text() + "'.");
        };
    if (!(Math.abs(value) < 0x1p53)) {
      throw new InputException(term.span(), "This divides by zero, or is too large.");
    }
    return value;
  }

  static Term of(double value, Span span) {
    boolean whole = value == Math.rint(value);
    return new Term(
        whole ? Term.Kind.INTEGER : Term.Kind.FLOAT,
        new Name(whole ? Long.toString((long) value) : Double.toString(value), span),
        List.of(),
        span);
  }

  static int whole(Term term, int least, int most) {
    double value = number(term);
    if (value != Math.rint(value) || value < least || value > most) {
      throw new InputException(
          term.span(),
          "Expected a whole number from "
              + least
              + " to "
              + most
              + ", not "
              + of(value, term.span()).name()
              + ".");
    }
    return (int) value;
  }

  /** {@code pt(X, Y)}, or {@code (X, Y)} as the report's contacts have it. */
  static Point point(Term term) {
    if (!term.is("pt", 2) && !term.is(",", 2)) {
      throw new InputException(term.span(), "Expected a point, such as pt(2, 3).");
    }
    return new Point(
        whole(term.argument(0), -LARGEST, LARGEST), whole(term.argument(1), -LARGEST, LARGEST));
  }

  static List<Term> list(Term term) {
    if (term.kind() != Term.Kind.LIST || !term.name().equals("[]")) {
      throw new InputException(term.span(), "Expected a list in square brackets.");
    }
    return term.arguments();
  }

  /** A net's name, which is empty if it is not known. {@code bit(3)} is {@code bit[3]}. */
  static String net(Term term) {
    String name = term.kind() == Term.Kind.VARIABLE ? term.span().text() : term.name();
    if (term.kind() == Term.Kind.LIST
        || (term.arity() > 0 && !Character.isLetter(name.charAt(0)))) {
      throw new InputException(
          term.span(), "Expected the name of a net, such as out, 'a[3]' or unk.");
    }
    if (name.equals(Vocabulary.UNKNOWN_NET)
        || (term.kind() == Term.Kind.VARIABLE && name.startsWith("_"))) {
      return "";
    }
    String indexed =
        name
            + term.arguments().stream()
                .map(index -> "[" + whole(index, 0, LARGEST) + "]")
                .collect(Collectors.joining());
    return switch (indexed.toLowerCase(Locale.ROOT)) {
      case Port.VDD -> Port.VDD;
      case Port.GND, "vss" -> Port.GND;
      default -> indexed;
    };
  }

  /** The term without its places, so that equal terms have equal texts. */
  static String text(Term term) {
    return term.arity() == 0
        ? term.name()
        : term.name()
            + term.arguments().stream()
                .map(Values::text)
                .collect(Collectors.joining(", ", "(", ")"));
  }
}
