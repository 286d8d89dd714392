package dev.maskbook.formats.csv;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Figures;
import dev.maskbook.mux.Part;
import dev.maskbook.mux.Problem;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Reads and writes catalogs of multiplexer parts. */
public final class MuxCatalogs {
  /** The catalogs in the jar. The first is the default. */
  public static final List<String> BUILT_IN = List.of("74-series", "cells");

  private static final int FORMAT = 1;
  private static final List<String> COLUMNS =
      List.of("part", "inputs", "per_package", "cost", "power", "delay");
  private static final String NOTE = "note";
  private static final Pattern VERSION =
      Pattern.compile("#\\s*format\\W*(\\S+)", Pattern.CASE_INSENSITIVE);
  private static final int MOST_PARTS = 256;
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
    Sheet sheet = Sheet.read(source);
    for (Cell note : sheet.notes()) {
      Matcher version = VERSION.matcher(note.text());
      if (version.matches() && !version.group(1).equals(Integer.toString(FORMAT))) {
        throw note.mistake(
            "This version of Maskbook reads catalogs of format "
                + FORMAT
                + ", not "
                + version.group(1)
                + ".");
      }
    }
    if (sheet.rows().isEmpty()) {
      throw new InputException(
          source.name()
              + ": Row 1, column 1: The catalog is empty. It needs the header "
              + String.join(",", COLUMNS)
              + " and a row for each part.");
    }
    List<Cell> header = Sheet.trimmed(sheet.rows().get(0));
    List<String> words = header.stream().map(Cell::word).toList();
    int[] at = COLUMNS.stream().mapToInt(column -> find(column, header, words)).toArray();
    if (sheet.rows().size() == 1) {
      Cell first = header.get(0);
      throw new Cell("", first.row() + 1, first.column(), first.span())
          .mistake("The catalog is empty: no part follows its header.");
    }
    Map<String, Part> parts = new LinkedHashMap<>();
    int noteAt = words.indexOf(NOTE);
    for (List<Cell> row : sheet.rows().subList(1, sheet.rows().size())) {
      Sheet.requireWidth(row, Arrays.stream(at).max().orElseThrow() + 1, header.size(), "");
      Cell called = row.get(at[0]);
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
      if (parts.size() == MOST_PARTS) {
        throw called.mistake("A catalog can have at most " + MOST_PARTS + " parts.");
      }
      parts.put(
          called.text(),
          new Part(
              called.text(),
              row.get(at[1]).whole("inputs", 2, 1 << Problem.MOST_BITS, sheet),
              row.get(at[2]).whole("per_package", 1, MOST_PER_PACKAGE, sheet),
              row.get(at[3]).figure("a cost", sheet),
              row.get(at[4]).figure("a power", sheet),
              row.get(at[5]).figure("a delay", sheet),
              noteAt >= 0 && noteAt < row.size() ? row.get(noteAt).text() : ""));
    }
    return new Catalog(name, List.copyOf(parts.values()));
  }

  private static int find(String column, List<Cell> header, List<String> words) {
    int index = words.indexOf(column);
    if (index < 0) {
      int near = Spelling.nearest(column, words).map(words::indexOf).orElse(0);
      throw header
          .get(near)
          .mistake(
              "The header has no column '"
                  + column
                  + "'. A catalog needs "
                  + String.join(", ", COLUMNS)
                  + ".");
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
    Stream<String> head =
        Stream.concat(Stream.of("format " + FORMAT), remarks.stream())
            .map(remark -> "# " + remark.replaceAll("\\R", " "));
    Stream<String> rows =
        catalog.parts().stream()
            .map(
                part ->
                    CSVFormat.DEFAULT.format(
                        part.name(),
                        part.inputs(),
                        part.perPackage(),
                        Figures.text(part.cost()),
                        Figures.text(part.power()),
                        Figures.text(part.delayNs()),
                        part.note()));
    return Stream.of(head, Stream.of(String.join(",", COLUMNS) + "," + NOTE), rows)
        .flatMap(lines -> lines)
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
