package dev.maskbook.formats.csv;

import dev.maskbook.mux.Problem;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a multiplexer table: a column for each output, a row for each selection, {@code 0} and
 * {@code 1} for constants, and {@code -} for don't-care.
 */
public final class MuxTableReader {
  private static final Limit OUTPUTS = new Limit("Multiplexers", 256, "outputs");
  private static final Limit ROWS = new Limit("Multiplexers", 1 << Problem.MOST_BITS, "rows");
  private static final Limit CELLS = new Limit("Multiplexers", 1 << 16, "cells in a table");

  /** What a spreadsheet may make of a hyphen. */
  private static final Pattern DASH = Pattern.compile("'?[-\\u2010-\\u2015\\u2212]{1,3}");

  /** The table, and what in it the user should know about. */
  public record Result(Problem problem, List<Diagnostic> warnings) {}

  private MuxTableReader() {}

  public static Result read(Source source, String name) {
    CsvSheet sheet = CsvSheet.read(source);
    List<List<CsvCell>> rows = grid(sheet);
    List<CsvCell> header = rows.get(0);
    Set<String> outputs = outputs(header);
    List<Diagnostic> warnings = new ArrayList<>();
    List<List<Name>> selections = new ArrayList<>();
    for (List<CsvCell> cells : rows.subList(1, rows.size())) {
      cells.stream()
          .filter(cell -> cell.isEmpty() && warnings.isEmpty())
          .findFirst()
          .ifPresent(cell -> warnings.add(cell.doubt("Empty cells are read as don't-cares.")));
      Statements.doubt(cells).ifPresent(warnings::add);
      selections.add(cells.stream().map(cell -> input(cell, outputs)).toList());
    }
    Problem problem = Problem.of(name, header.stream().map(CsvCell::name).toList(), selections);
    if (problem.inputs().isEmpty()) {
      throw rows.get(1).get(0).mistake("The table names no input.");
    }
    for (int output = 0; output < header.size(); output++) {
      int column = output;
      if (selections.stream().allMatch(row -> row.get(column).text().equals("-"))) {
        warnings.add(
            header.get(output).doubt("No row cares about this output, so it is tied low."));
      }
    }
    Statements statements = new Statements(sheet.numerals());
    Set<Integer> spacers = spacers(sheet, header);
    for (List<CsvCell> row : sheet.rows()) {
      if (Statements.isStatement(row)) {
        problem =
            statements.apply(
                problem, row.stream().filter(cell -> !spacers.contains(cell.column())).toList());
      }
    }
    return new Result(problem, List.copyOf(warnings));
  }

  /** The header and the selections, without empty columns and a column of row numbers. */
  private static List<List<CsvCell>> grid(CsvSheet sheet) {
    List<List<CsvCell>> rows =
        sheet.rows().stream().filter(row -> !Statements.isStatement(row)).toList();
    if (rows.isEmpty()) {
      throw sheet.mistake(
          "The table is empty. It needs a header that names the outputs, and a row for each"
              + " selection.");
    }
    List<CsvCell> header = CsvSheet.trimmed(rows.get(0));
    List<List<CsvCell>> body = rows.subList(1, rows.size());
    if (body.isEmpty()) {
      throw header.get(0).mistake("The table has a header, but no rows below it.");
    }
    for (List<CsvCell> row : body) {
      CsvSheet.requireWidth(
          row, header.size(), header.size(), " Write - where an output does not matter.");
    }
    int[] columns =
        IntStream.range(0, header.size())
            .filter(column -> !rows.stream().allMatch(row -> row.get(column).isEmpty()))
            .filter(column -> column > 0 || !isNumbering(header, body))
            .toArray();
    for (int count = 1; count <= columns.length; count++) {
      header.get(columns[count - 1]).check(OUTPUTS, count);
    }
    for (int count = 1; count <= body.size(); count++) {
      body.get(count - 1).get(0).check(ROWS, count);
      body.get(count - 1).get(0).check(CELLS, (long) count * columns.length);
    }
    return rows.stream().map(row -> IntStream.of(columns).mapToObj(row::get).toList()).toList();
  }

  static boolean isNumbering(List<CsvCell> header, List<List<CsvCell>> body) {
    int first = body.isEmpty() || body.get(0).get(0).text().equals("0") ? 0 : 1;
    return header.size() > 1
        && List.of("", "#").contains(header.get(0).text())
        && IntStream.range(0, body.size())
            .allMatch(row -> body.get(row).get(0).text().equals(Integer.toString(first + row)));
  }

  /** The columns between those of the header that are empty from top to bottom. */
  private static Set<Integer> spacers(CsvSheet sheet, List<CsvCell> header) {
    Set<Integer> columns = new HashSet<>();
    IntStream.range(1, header.get(header.size() - 1).column()).forEach(columns::add);
    sheet
        .rows()
        .forEach(row -> CsvSheet.filled(row).forEach(cell -> columns.remove(cell.column())));
    return columns;
  }

  /**
   * Adds the arrivals of a file whose rows each hold an input and a time, below an optional header.
   */
  public static Problem withArrivals(Problem given, Source source) {
    CsvSheet sheet = CsvSheet.read(source);
    Statements statements = new Statements(sheet.numerals());
    Problem problem = given;
    boolean found = false;
    for (int index = 0; index < sheet.rows().size(); index++) {
      List<CsvCell> row = CsvSheet.filled(sheet.rows().get(index));
      if (row.size() != 2) {
        throw row.get(Math.min(2, row.size() - 1))
            .mistake("Write an arrival in two cells: the input, and its time.");
      }
      if (index == 0 && row.get(1).word().matches("(arrival|time|delay|ns)\\w*")) {
        row.get(1).requireNanoseconds();
      } else {
        problem = statements.arrival(problem, row.get(0), row.get(1));
        found = true;
      }
    }
    if (!found) {
      throw sheet.mistake("There are no arrivals. Write a row such as B,12 for each.");
    }
    return problem;
  }

  private static Set<String> outputs(List<CsvCell> header) {
    Set<String> outputs = new HashSet<>();
    for (CsvCell cell : header) {
      if (cell.isEmpty()
          || DASH.matcher(cell.text()).matches()
          || Problem.isConstant(cell.text())) {
        throw cell.mistake("The header must name an output here.");
      }
      if (cell.text().matches("(?i)remarks?|comments?|notes|description")) {
        throw cell.mistake(
            "Every column is an output, so remarks would become inputs. Delete this column, or"
                + " give the output another name.");
      }
      if (!outputs.add(requireNoSelect(cell).text())) {
        throw cell.mistake("The header names the output '" + cell.text() + "' twice.");
      }
    }
    return outputs;
  }

  private static Name input(CsvCell cell, Set<String> outputs) {
    if (outputs.contains(cell.text())) {
      throw cell.mistake("'" + cell.text() + "' is an output, and cannot be an input too.");
    }
    return cell.isEmpty() || DASH.matcher(cell.text()).matches()
        ? Name.of("-")
        : requireNoSelect(cell).name();
  }

  private static CsvCell requireNoSelect(CsvCell cell) {
    if (cell.text().matches("(?i)sel(\\[\\d+])?")) {
      throw cell.mistake(
          "'" + cell.text() + "' is kept for the select lines. Choose another name.");
    }
    return cell;
  }
}
