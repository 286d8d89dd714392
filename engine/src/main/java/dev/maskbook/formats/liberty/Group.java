package dev.maskbook.formats.liberty;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Span;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * A statement of a Liberty file: {@code kind : value;}, {@code kind (values);} or {@code kind
 * (values) { statements }}. Values are without their quotes.
 */
record Group(Span place, List<Span> values, List<Group> children) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");

  /** Far above any figure in any unit, and far enough below infinity to compute with. */
  private static final double LARGEST = 1e30;

  private static final int EXACT_DIGITS = 15;

  List<Group> all(String childKind) {
    return children.stream().filter(child -> child.is(childKind)).toList();
  }

  /** The last of a kind, which overrides the others. */
  Optional<Group> child(String childKind) {
    for (int i = children.size() - 1; i >= 0; i--) {
      if (children.get(i).is(childKind)) {
        return Optional.of(children.get(i));
      }
    }
    return Optional.empty();
  }

  private boolean is(String kind) {
    return new Lexeme.Plain(place).is(kind);
  }

  Span value() {
    if (values.isEmpty()) {
      throw new InputException(place, "This " + place.text() + " needs a name or a value.");
    }
    return values.get(0);
  }

  /** An attribute's value, or nothing. */
  String text(String attribute) {
    return child(attribute).map(child -> child.value().text().strip()).orElse("");
  }

  double number(String attribute, double otherwise) {
    return child(attribute).map(child -> number(child.value())).orElse(otherwise);
  }

  /** The numbers in all the values, which may be lists in quotes. */
  double[] numbers() {
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (Span value : values) {
      String text = value.source().text();
      int start = value.start();
      for (int at = start; at <= value.end(); at++) {
        if (at == value.end() || separates(text.charAt(at))) {
          if (at > start) {
            numbers.add(number(value.source().span(start, at)));
          }
          start = at + 1;
        }
      }
    }
    return numbers.build().toArray();
  }

  private static boolean separates(char character) {
    return character == ','
        || character == '\\'
        || (character <= ' ' && Character.isWhitespace(character));
  }

  static double number(Span word) {
    double plain = plainDecimal(word);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    if (!NUMBER.matcher(word.text().strip()).matches()
        || Math.abs(Double.parseDouble(word.text().strip())) > LARGEST) {
      throw new InputException(word.requireUtf8(), "Expected a number.");
    }
    return Double.parseDouble(word.text().strip());
  }

  /**
   * A few digits with perhaps a point, as nearly all of a library's figures are; else NaN. The
   * digits and the power of ten are both exact, so their quotient is rounded correctly.
   */
  private static double plainDecimal(Span word) {
    String text = word.source().text();
    double digits = word.end() - word.start() > EXACT_DIGITS ? Double.NaN : 0;
    double scale = 0;
    boolean hasDigit = false;
    for (int at = word.start(); at < word.end(); at++) {
      char character = text.charAt(at);
      if (character >= '0' && character <= '9') {
        digits = 10 * digits + (character - '0');
        scale *= 10;
        hasDigit = true;
      } else if (character == '.' && scale == 0) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    return hasDigit ? digits / Math.max(1, scale) : Double.NaN;
  }
}
