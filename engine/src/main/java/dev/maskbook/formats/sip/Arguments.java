package dev.maskbook.formats.sip;

import dev.maskbook.geometry.Point;
import dev.maskbook.prolog.Arithmetic;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The points, lists and names that terms stand for. */
final class Arguments {
  /** The farthest grid line from the origin. */
  static final int LARGEST = 1_000_000;

  private Arguments() {}

  /** {@code pt(X, Y)}, or {@code (X, Y)} as the report's contacts have it. */
  static Point point(Term term) {
    if (!term.is("pt", 2) && !term.is(",", 2)) {
      throw term.error("Expected a point, such as pt(2, 3).");
    }
    return new Point(coordinate(term.argument(0)), coordinate(term.argument(1)));
  }

  static int coordinate(Term term) {
    return Arithmetic.whole(term, -LARGEST, LARGEST);
  }

  static List<Term> list(Term term) {
    if (term.kind() != Term.Kind.LIST || term.hasTail()) {
      throw term.error("Expected a list in square brackets.");
    }
    return term.arguments();
  }

  /** A net's name, which is empty if it is not known. {@code bit(3)} is {@code bit[3]}. */
  static String net(Term term) {
    String name = term.kind() == Term.Kind.VARIABLE ? term.span().text() : term.name();
    if (term.kind() == Term.Kind.LIST
        || (term.arity() > 0 && !Character.isLetter(name.charAt(0)))) {
      throw term.error("Expected the name of a net, such as out, 'a[3]' or unk.");
    }
    if (name.equals(Vocabulary.UNKNOWN_NET)
        || (term.kind() == Term.Kind.VARIABLE && name.startsWith("_"))) {
      return "";
    }
    String indexed =
        name
            + term.arguments().stream()
                .map(index -> "[" + Arithmetic.whole(index, 0, LARGEST) + "]")
                .collect(Collectors.joining());
    return switch (indexed.toLowerCase(Locale.ROOT)) {
      case Port.VDD -> Port.VDD;
      case Port.GND, "vss" -> Port.GND;
      default -> indexed;
    };
  }
}
