package dev.maskbook.formats.liberty;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A statement of a Liberty file: {@code kind : value;}, {@code kind (values);} or {@code kind
 * (values) { statements }}. Values are without their quotes.
 */
record Group(Span place, String kind, List<Span> values, List<Group> children) {
  private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?";

  List<Group> all(String childKind) {
    return children.stream().filter(child -> child.kind.equals(childKind)).toList();
  }

  Optional<Group> child(String childKind) {
    return all(childKind).stream().reduce((first, second) -> second);
  }

  Span value() {
    if (values.isEmpty()) {
      throw new InputException(place, "This " + kind + " needs a name or a value.");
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
    List<Span> words = new ArrayList<>();
    for (Span value : values) {
      String text = value.text();
      for (int at = 0; at < text.length(); at++) {
        int start = at;
        while (at < text.length() && ", \t\n\\".indexOf(text.charAt(at)) < 0) {
          at++;
        }
        if (at > start) {
          words.add(value.source().span(value.start() + start, value.start() + at));
        }
      }
    }
    return words.stream().mapToDouble(Group::number).toArray();
  }

  static double number(Span word) {
    if (!word.text().strip().matches(NUMBER)
        || Double.isInfinite(Double.parseDouble(word.text()))) {
      throw new InputException(word, "Expected a number.");
    }
    return Double.parseDouble(word.text());
  }
}
