package dev.maskbook.formats.csv;

import dev.maskbook.mux.Problem;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads a multiplexer table: a column for each output, a row for each selection, and {@code -} for
 * don't-care.
 */
public final class MuxTableReader {
  private static final int MOST_OUTPUTS = 256;
  private static final int MOST_CELLS = 1 << 16;

  /** What a spreadsheet may make of a hyphen. */
  private static final Pattern DASH = Pattern.compile("'?[-\\u2010-\\u2015\\u2212]");

  /** The table, and what in it the user should know about. */
  public record Result(Problem problem, List<Diagnostic> warnings) {}

  private MuxTableReader() {}

  public static Result read(Source source, String name) {
    Sheet sheet = Sheet.read(source);
    List<List<Cell>> rows =
        sheet.rows().stream().filter(row -> !Statements.isStatement(row)).toList();
    if (rows.isEmpty()) {
      throw new InputException(
          source.name()
              + ": Row 1, column 1: The table is empty. It needs a header that names the outputs,"
              + " and a row for each selection.");
    }
    List<Cell> header = Sheet.trimmed(rows.get(0));
    Set<String> outputs = outputs(header);
    if (rows.size() == 1) {
      throw header.get(0).mistake("The table has a header, but no rows below it.");
    }
    int mostRows = Math.min(1 << Problem.MOST_BITS, MOST_CELLS / header.size());
    if (rows.size() > mostRows + 1) {
      throw rows.get(mostRows + 1)
          .get(0)
          .mistake("A table of this width can have at most " + mostRows + " rows.");
    }
    List<Diagnostic> warnings = new ArrayList<>();
    List<List<Name>> selections = new ArrayList<>();
    for (List<Cell> row : rows.subList(1, rows.size())) {
      Sheet.requireWidth(
          row, header.size(), header.size(), " Write - where an output does not matter.");
      List<Cell> cells = row.subList(0, header.size());
      cells.stream()
          .filter(cell -> cell.isEmpty() && warnings.isEmpty())
          .findFirst()
          .ifPresent(
              cell ->
                  warnings.add(cell.mistake("Empty cells are read as don't-cares.").diagnostic()));
      selections.add(cells.stream().map(cell -> input(cell, outputs)).toList());
    }
    Problem problem = Problem.of(name, header.stream().map(Cell::name).toList(), selections);
    if (problem.inputs().isEmpty()) {
      throw rows.get(1).get(0).mistake("The table names no input.");
    }
    for (int output = 0; output < header.size(); output++) {
      int column = output;
      if (selections.stream().allMatch(row -> row.get(column).text().equals("-"))) {
        warnings.add(
            header
                .get(output)
                .mistake("No row cares about this output, so it is tied low.")
                .diagnostic());
      }
    }
    Statements statements = new Statements(sheet);
    for (List<Cell> row : sheet.rows()) {
      problem = Statements.isStatement(row) ? statements.apply(problem, row) : problem;
    }
    return new Result(problem, List.copyOf(warnings));
  }

  /**
   * Adds the arrivals of a file whose rows each hold an input and a time, below an optional header.
   */
  public static Problem withArrivals(Problem given, Source source) {
    Sheet sheet = Sheet.read(source);
    Statements statements = new Statements(sheet);
    Problem problem = given;
    for (int index = 0; index < sheet.rows().size(); index++) {
      List<Cell> row = sheet.rows().get(index);
      Sheet.requireWidth(row, 2, 2, " Give an input and its time.");
      if (index > 0 || !row.get(1).word().matches("(arrival|time|delay|ns)\\w*")) {
        problem = statements.arrival(problem, row.get(0), row.get(1));
      }
    }
    return problem;
  }

  private static Set<String> outputs(List<Cell> header) {
    Set<String> outputs = new HashSet<>();
    for (Cell cell : header) {
      if (cell.isEmpty() || DASH.matcher(cell.text()).matches()) {
        throw cell.mistake("The header must name an output here.");
      }
      if (!outputs.add(requireNoSelect(cell).text())) {
        throw cell.mistake("The header names the output '" + cell.text() + "' twice.");
      }
      if (outputs.size() > MOST_OUTPUTS) {
        throw cell.mistake("A table can have at most " + MOST_OUTPUTS + " outputs.");
      }
    }
    return outputs;
  }

  private static Name input(Cell cell, Set<String> outputs) {
    if (outputs.contains(cell.text())) {
      throw cell.mistake("'" + cell.text() + "' is an output, and cannot be an input too.");
    }
    return cell.isEmpty() || DASH.matcher(cell.text()).matches()
        ? Name.of("-")
        : requireNoSelect(cell).name();
  }

  private static Cell requireNoSelect(Cell cell) {
    if (cell.text().matches("(?i)sel(\\[\\d+])?")) {
      throw cell.mistake(
          "'" + cell.text() + "' is kept for the select lines. Choose another name.");
    }
    return cell;
  }
}
