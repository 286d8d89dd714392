package dev.maskbook.formats.csv;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * A field of a CSV file, without quotes and surrounding blanks. Rows and columns count from 1, as
 * in a spreadsheet.
 */
record Cell(String text, int row, int column, Span span) {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
  private static final Pattern POINT_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([. ]\\d{3})+(,\\d*)?");
  private static final double LARGEST = 1e9;

  boolean isEmpty() {
    return text.isEmpty();
  }

  /**
   * The text as a keyword: in lower case, without a unit in brackets, its words joined by {@code
   * _}.
   */
  String word() {
    return text.toLowerCase(Locale.ROOT)
        .replaceFirst("\\s*[(\\[][^(\\[]*[)\\]]$", "")
        .replaceAll("[\\s-]+", "_");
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

  /** Does something with the cell's value, and places any mistake here. */
  <T> T locating(Supplier<T> action) {
    try {
      return action.get();
    } catch (InputException refused) {
      throw mistake(refused.diagnostic().message());
    }
  }

  /**
   * A figure of 0 or more, with a decimal point or comma; the sheet says which 1,200 and 1.200
   * have.
   */
  double figure(String what, Sheet sheet) {
    String digits = text.replace('\u2212', '-');
    boolean both = digits.contains(".") && digits.contains(",");
    if (COMMA_GROUPS.matcher(digits).matches() && (both || sheet.hasDecimalPoints())) {
      digits = digits.replace(",", "");
    } else if (POINT_GROUPS.matcher(digits).matches()
        && (both || digits.contains(" ") || sheet.hasDecimalCommas())) {
      digits = digits.replaceAll("[. ]", "");
    } else if (COMMA_GROUPS.matcher(digits).matches()
        && sheet.delimiter() == ','
        && !sheet.hasDecimalCommas()) {
      throw mistake(
          "The comma in "
              + what
              + ", "
              + text
              + ", may mark thousands or decimals. Write it with a decimal point or none.");
    }
    if (!PLAIN.matcher(digits).matches()) {
      throw mistake(
          isEmpty()
              ? "Expected " + what + ", but the cell is empty."
              : "Expected a number for " + what + ", not '" + text + "'.");
    }
    double value = Double.parseDouble(digits.replace(',', '.'));
    if (value < 0 || value > LARGEST) {
      throw mistake(
          "The figure "
              + text
              + " is "
              + (value < 0 ? "negative" : "above 1e9")
              + ", which "
              + what
              + " cannot be.");
    }
    return Math.abs(value);
  }

  int whole(String what, int least, int most, Sheet sheet) {
    double value = figure(what, sheet);
    if (value != Math.rint(value) || value < least || value > most) {
      throw mistake(
          "Expected a whole number from "
              + least
              + " to "
              + most
              + " for "
              + what
              + ", not "
              + text
              + ".");
    }
    return (int) value;
  }
}
