package dev.maskbook.formats.csv;

import dev.maskbook.formats.Definitions;
import dev.maskbook.source.Name;
import dev.maskbook.source.PortDeclaration;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A signal or a bus of a truth table, and the notations in which its values are written. */
record TruthColumn(List<Name> bits) {
  private static final Pattern BUS =
      Pattern.compile("([^\\[\\]]+?) ?\\[(\\d{1,9})(?:\\.\\.|:)(\\d{1,9})]");

  /** Logisim's other way to write one bit of a bus. */
  private static final Pattern BIT = Pattern.compile("^(\\w+):(\\d+)$");

  private static final Pattern FREE = Pattern.compile("[-x?*\\u2010-\\u2015\\u2212]");

  /** A bit in a column that has a number format, such as 1.0 or 0,00E+00. */
  private static final Pattern FORMATTED = Pattern.compile("^([01])(?:[.,]0++)?(?:e[-+]?0++)?$");

  static boolean isName(CsvCell cell) {
    return !cell.text().matches("(?i)[-\\d?*|]+|true|false");
  }

  static TruthColumn of(CsvCell heading) {
    if (!isName(heading)) {
      throw heading.mistake("The first row of a truth table names its inputs and outputs.");
    }
    Matcher bus = BUS.matcher(heading.text());
    if (!bus.matches()) {
      return new TruthColumn(
          List.of(new Name(BIT.matcher(heading.text()).replaceFirst("$1[$2]"), heading.span())));
    }
    int from = Integer.parseInt(bus.group(2));
    int to = Integer.parseInt(bus.group(3));
    heading.check(Definitions.PORTS, Math.abs(to - from) + 1L);
    return new TruthColumn(PortDeclaration.range(bus.group(1), from, to).bits(heading.span()));
  }

  /** Each cell as a 0, 1 or - for each bit. A bus keeps to one notation from top to bottom. */
  List<String> values(List<CsvCell> cells, TruthSheet.Form form) {
    if (bits.size() == 1) {
      return cells.stream().map(TruthColumn::bit).toList();
    }
    List<String> plain = read(cells, this::binary);
    if (plain.size() == cells.size()) {
      return plain;
    }
    List<List<String>> readings =
        form == TruthSheet.Form.LOGISIM_TEXT
            ? List.of(read(cells, text -> binary(text).or(() -> hexadecimal(text))))
            : Stream.<Function<String, Optional<String>>>of(
                    // A spreadsheet takes 0010 for a number, and saves 10.
                    text -> binary(text).or(() -> number(text.replaceFirst("^0b", ""), 2)),
                    text -> number(text, 10),
                    text -> hexadecimal(text.replaceFirst("^0x(?=.)", "")))
                .map(notation -> read(cells, notation))
                .toList();
    List<List<String>> whole =
        readings.stream().filter(values -> values.size() == cells.size()).distinct().toList();
    if (whole.isEmpty()) {
      CsvCell cell = cells.get(readings.stream().mapToInt(List::size).max().orElseThrow());
      throw cell.mistake(
          "'%s' is no value of this column. Write %s of 0, 1 or -."
              .formatted(cell.text(), bits.size()));
    }
    for (int row = 0; whole.size() > 1 && row < cells.size(); row++) {
      if (!whole.get(0).get(row).equals(whole.get(1).get(row))) {
        CsvCell cell = cells.get(row);
        throw cell.mistake(
            ("'%s' could be %s or %s. Write all the bits, or start each value of the column with 0b"
                    + " or 0x.")
                .formatted(cell.text(), whole.get(0).get(row), whole.get(1).get(row)));
      }
    }
    return whole.get(0);
  }

  private static String bit(CsvCell cell) {
    String text = FORMATTED.matcher(cell.text().toLowerCase(Locale.ROOT)).replaceFirst("$1");
    return switch (text) {
      case "0", "f", "false" -> "0";
      case "1", "t", "true" -> "1";
      default -> {
        if (!FREE.matcher(text).matches()) {
          throw cell.mistake(
              "Expected 0, 1, or - or x for a don't-care, not '" + cell.text() + "'.");
        }
        yield "-";
      }
    };
  }

  /** The values, as far as a notation can read them. One don't-care stands for a whole bus. */
  private List<String> read(List<CsvCell> cells, Function<String, Optional<String>> notation) {
    List<String> values = new ArrayList<>();
    for (CsvCell cell : cells) {
      String text = cell.text().toLowerCase(Locale.ROOT);
      Optional<String> value =
          FREE.matcher(text).matches()
              ? Optional.of("-".repeat(bits.size()))
              : notation.apply(text);
      if (value.isEmpty()) {
        break;
      }
      values.add(value.get());
    }
    return values;
  }

  private Optional<String> binary(String text) {
    return Optional.of(FREE.matcher(text).replaceAll("-"))
        .filter(marks -> marks.length() == bits.size() && marks.matches("[-01]+"));
  }

  private Optional<String> number(String text, int radix) {
    return text.length() <= bits.size() && text.matches("[0-" + (radix - 1) + "]+")
        ? fitted(new BigInteger(text, radix).toString(2))
        : Optional.empty();
  }

  private Optional<String> hexadecimal(String text) {
    int digits = (bits.size() + 3) / 4;
    if (!text.matches("[0-9a-f]+") && !(text.length() == digits && text.matches("[-0-9a-fx]+"))) {
      return Optional.empty();
    }
    StringBuilder marks = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      int value = Character.digit(text.charAt(i), 16);
      marks.append(value < 0 ? "----" : Integer.toBinaryString(16 + value).substring(1));
    }
    return text.length() > digits ? Optional.empty() : fitted(marks.toString());
  }

  private Optional<String> fitted(String marks) {
    String padded = "0".repeat(bits.size()) + marks;
    return padded.lastIndexOf('1', marks.length() - 1) >= 0
        ? Optional.empty()
        : Optional.of(padded.substring(marks.length()));
  }
}
