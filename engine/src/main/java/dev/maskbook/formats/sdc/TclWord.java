package dev.maskbook.formats.sdc;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A word of a command after substitution, and where it was written. */
record TclWord(String text, Span place) {
  private static final Pattern UNIT =
      Pattern.compile("(?i)([1-9]\\d{0,3}(?:\\.\\d{1,6})?)?\\s*([fpnumk]?)(s|f|ohm)");

  double number() {
    try {
      double value = new BigDecimal(text.strip()).doubleValue();
      if (Math.abs(value) <= 1e12) {
        return value;
      }
    } catch (NumberFormatException malformed) {
      throw error("Expected a number, not '" + text + "'.");
    }
    throw error("This number is too large.");
  }

  int integer() {
    if (number() != (int) number()) {
      throw error("Expected a whole number, not '" + text + "'.");
    }
    return (int) number();
  }

  /** A unit such as "10ps", in seconds, farads or ohms. */
  double scale() {
    Matcher parts = UNIT.matcher(text);
    if (!parts.matches()) {
      throw error("Expected a unit, such as ns, pF or kOhm.");
    }
    int prefix =
        List.of("f", "p", "n", "u", "m", "", "k").indexOf(parts.group(2).toLowerCase(Locale.ROOT));
    return Double.parseDouble(
        (parts.group(1) == null ? "1" : parts.group(1)) + "e" + (3 * prefix - 15));
  }

  /** The word as a list: parted by white space, but for what is in braces or quotes. */
  List<String> items() {
    List<String> items = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      char first = text.charAt(at);
      int end = at + 1;
      if (first == '{' || first == '"') {
        for (int depth = 1; depth > 0; end++) {
          if (end == text.length()) {
            throw error("A " + first + " in this list is never closed.");
          }
          char next = text.charAt(end);
          depth += next == (first == '{' ? '}' : '"') ? -1 : next == first ? 1 : 0;
        }
        items.add(text.substring(at + 1, end - 1));
      } else if (!Character.isWhitespace(first)) {
        while (end < text.length() && !Character.isWhitespace(text.charAt(end))) {
          end++;
        }
        items.add(text.substring(at, end));
      }
      at = end;
    }
    return items;
  }

  static String list(List<String> items) {
    return items.stream()
        .map(
            item ->
                item.isEmpty() || item.chars().anyMatch(Character::isWhitespace)
                    ? "{" + item + "}"
                    : item)
        .collect(Collectors.joining(" "));
  }

  TclWord with(String other) {
    return new TclWord(other, place);
  }

  InputException error(String message) {
    return new InputException(place, message);
  }
}
