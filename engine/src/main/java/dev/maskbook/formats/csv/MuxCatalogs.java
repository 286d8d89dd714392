package dev.maskbook.formats.csv;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Problem;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads and writes catalogs of multiplexer parts. */
public final class MuxCatalogs {
  /** The catalogs in the jar. The first is the default. */
  public static final List<String> BUILT_IN = List.of("74-series", "cells");

  private static final int FORMAT = 1;
  private static final List<String> COLUMNS =
      List.of("part", "inputs", "per_package", "cost", "power", "delay");
  private static final String NOTE = "note";
  private static final Pattern VERSION =
      Pattern.compile("# ?format\\W*+(\\d[\\w.]*+)\\W*+", Pattern.CASE_INSENSITIVE);
  private static final Limit PARTS = new Limit("Multiplexers", 256, "parts in a catalog");

  /** Components in one package. */
  private static final int MOST_PER_PACKAGE = 1024;

  private MuxCatalogs() {}

  /** A built-in catalog, or else the file at this path. */
  public static Catalog load(String name) {
    return BUILT_IN.contains(name)
        ? read(UserFiles.packed("catalogs", "mux-" + name + ".csv"), name)
        : read(UserFiles.builtInOrOwn("catalog", "catalogs", name, BUILT_IN), name);
  }

  /** Columns may stand in any order, and others are ignored. */
  public static Catalog read(Source source, String name) {
    CsvSheet sheet = CsvSheet.read(source);
    sheet.remarks().forEach(MuxCatalogs::requireFormat);
    if (sheet.rows().isEmpty()) {
      throw sheet.mistake(
          "The catalog is empty. It needs the header %s and a row for each part."
              .formatted(String.join(",", COLUMNS)));
    }
    List<List<CsvCell>> rows = sheet.rows().stream().dropWhile(row -> !isHeader(row)).toList();
    rows = rows.isEmpty() ? sheet.rows() : rows;
    List<CsvCell> header = CsvSheet.trimmed(rows.get(0));
    List<String> words = header.stream().map(CsvCell::word).toList();
    int[] at = COLUMNS.stream().mapToInt(column -> find(column, header, words)).toArray();
    header.get(at[5]).requireNanoseconds();
    if (rows.size() == 1) {
      CsvCell first = header.get(0);
      throw new CsvCell("", first.row() + 1, first.column(), first.span())
          .mistake("The catalog is empty: no part follows its header.");
    }
    Map<String, MuxPart> parts = new LinkedHashMap<>();
    int noteAt = words.indexOf(NOTE);
    Numerals numerals = sheet.numerals();
    for (List<CsvCell> row : rows.subList(1, rows.size())) {
      CsvSheet.requireWidth(row, Arrays.stream(at).max().orElseThrow() + 1, header.size(), "");
      CsvCell called = row.get(at[0]);
      if (called.isEmpty() || parts.containsKey(called.text())) {
        throw called.mistake(
            called.isEmpty()
                ? "The part has no name."
                : "The catalog lists '" + called.text() + "' twice.");
      }
      if (called.word().matches("(grand_)?totals?|sum")) {
        throw called.mistake(
            "This looks like a row of totals, not a part. Remove it, or start it with #.");
      }
      called.span().requireUtf8();
      called.check(PARTS, parts.size() + 1L);
      parts.put(
          called.text(),
          new MuxPart(
              called.text(),
              numerals.whole(row.get(at[1]), "inputs", 2, 1 << Problem.MOST_BITS),
              numerals.whole(row.get(at[2]), "per_package", 1, MOST_PER_PACKAGE),
              numerals.figure(row.get(at[3]), "a cost", Numerals.Unit.MONEY),
              numerals.figure(row.get(at[4]), "a power", Numerals.Unit.POWER),
              numerals.figure(row.get(at[5]), "a delay", Numerals.Unit.TIME),
              noteAt >= 0 && noteAt < row.size() ? row.get(noteAt).text() : ""));
    }
    return new Catalog(name, List.copyOf(parts.values()));
  }

  private static void requireFormat(CsvCell remark) {
    Matcher version = VERSION.matcher(remark.text());
    if (version.matches() && !version.group(1).equals(Integer.toString(FORMAT))) {
      throw remark.mistake(
          "This version of Maskbook reads catalogs of format %s, not %s."
              .formatted(FORMAT, version.group(1)));
    }
  }

  /** The header names half of the columns or more, which a title does not. */
  private static boolean isHeader(List<CsvCell> row) {
    return row.stream().map(CsvCell::word).filter(COLUMNS::contains).count() >= COLUMNS.size() / 2;
  }

  private static int find(String column, List<CsvCell> header, List<String> words) {
    int index = words.indexOf(column);
    if (index < 0) {
      int near = Spelling.nearest(column, words).map(words::indexOf).orElse(0);
      throw header
          .get(near)
          .mistake(
              "The header has no column '%s'. A catalog needs %s."
                  .formatted(column, String.join(", ", COLUMNS)));
    }
    if (words.lastIndexOf(column) != index) {
      throw header
          .get(words.lastIndexOf(column))
          .mistake("The header has the column '" + column + "' twice.");
    }
    return index;
  }

  /** A catalog as CSV, below some lines of remarks. */
  public static String write(Catalog catalog, List<String> remarks) {
    StringJoiner text = new StringJoiner("\n", "", "\n").add(Fields.remark("format " + FORMAT));
    remarks.forEach(remark -> text.add(Fields.remark(remark)));
    text.add(String.join(",", COLUMNS) + "," + NOTE);
    for (MuxPart part : catalog.parts()) {
      List<String> cells = new ArrayList<>(List.of(part.name()));
      DoubleStream.of(part.inputs(), part.perPackage(), part.cost(), part.power(), part.delayNs())
          .forEach(figure -> cells.add(Decimals.text(figure)));
      cells.add(part.note());
      text.add(Fields.line(cells));
    }
    return text.toString();
  }
}
