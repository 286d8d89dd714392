package dev.maskbook.formats.csv;

import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * A field of a CSV file, without quotes and surrounding blanks. Rows and columns count from 1, as
 * in a spreadsheet.
 */
record CsvCell(String text, int row, int column, Span span) {
  private static final Pattern UNIT = Pattern.compile(" ?[(\\[]([^(\\[]*+)$");

  boolean isEmpty() {
    return text.isEmpty();
  }

  /**
   * The text as a keyword: in lower case, without a unit in brackets, its words joined by {@code
   * _}.
   */
  String word() {
    return UNIT.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst("").replaceAll("[ -]+", "_");
  }

  /** Refuses a heading of times that gives another unit than nanoseconds. */
  void requireNanoseconds() {
    if (text.matches("(?i).*[(\\[_ ]([pmuµμ]?s)[)\\]]?")) {
      throw mistake("Times are read in ns. Convert the column '" + text + "'.");
    }
  }

  Name name() {
    return new Name(text, span);
  }

  String place() {
    return "Row " + row + ", column " + column + ": ";
  }

  InputException mistake(String message) {
    return new InputException(span, place() + message);
  }

  Diagnostic doubt(String message) {
    return mistake(message).diagnostic();
  }

  /** Does something with the cell's value, and places any mistake here. */
  <T> T locating(Supplier<T> action) {
    try {
      return action.get();
    } catch (InputException refused) {
      throw mistake(refused.diagnostic().message());
    }
  }

  /** Refuses a count that is over a limit, here. */
  void check(Limit limit, long count) {
    if (count > limit.most()) {
      throw mistake(limit.passed(span).diagnostic().message());
    }
  }
}
