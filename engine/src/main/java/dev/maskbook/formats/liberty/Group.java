package dev.maskbook.formats.liberty;

import dev.maskbook.source.Comments;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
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

  List<Group> all(String childKind) {
    return children.stream().filter(child -> new Lexeme.Plain(child.place).is(childKind)).toList();
  }

  Optional<Group> child(String childKind) {
    return all(childKind).stream().reduce((first, second) -> second);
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
    IntPredicate separates =
        character -> character == ',' || character == '\\' || Character.isWhitespace(character);
    for (Span value : values) {
      TextCursor text = new TextCursor(value, Comments.NONE);
      for (text.takeWhile(separates); !text.atEnd(); text.takeWhile(separates)) {
        numbers.add(number(text.takeWhile(separates.negate())));
      }
    }
    return numbers.build().toArray();
  }

  static double number(Span word) {
    if (!NUMBER.matcher(word.text().strip()).matches()
        || Math.abs(Double.parseDouble(word.text().strip())) > LARGEST) {
      throw new InputException(word, "Expected a number.");
    }
    return Double.parseDouble(word.text().strip());
  }
}
