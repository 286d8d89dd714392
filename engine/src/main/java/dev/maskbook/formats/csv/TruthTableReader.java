package dev.maskbook.formats.csv;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.pla.PlaReader;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.logic.twolevel.Table;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Source;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a truth table as Logisim, Logic Friday or a spreadsheet saves it. Where no row speaks, the
 * outputs are 0: that is Logic Friday's meaning, and is also right if they were not to matter.
 */
public final class TruthTableReader {
  /** The inputs or the outputs: their names, and for each row a 0, 1 or - for each name. */
  private record Side(List<Name> names, List<String> rows) {}

  private final TruthSheet sheet;
  private final List<TruthSheet.Row> body;
  private final Side inputs;
  private final Side outputs;

  private TruthTableReader(TruthSheet sheet) {
    this.sheet = sheet;
    body = sheet.rows().subList(1, sheet.rows().size());
    CsvCell corner = sheet.rows().get(0).first();
    if (body.isEmpty()) {
      throw corner.mistake("The truth table has a row of names, but no rows below it.");
    }
    corner.check(Definitions.ROWS, body.size());
    inputs = side(TruthSheet.Row::inputs, "input");
    outputs = side(TruthSheet.Row::outputs, "output");
  }

  public static PlaReader.Result read(Source source, String name, Monitor monitor) {
    TruthTableReader reader = new TruthTableReader(TruthSheet.read(source, monitor));
    reader.requireDistinctNames();
    reader.requireAgreement(monitor);
    Specification function = Specification.of(reader.cover('1'), reader.cover('-'));
    return new PlaReader.Result(
        new Table(name, reader.inputs.names(), reader.outputs.names(), function),
        reader.missingRows());
  }

  /** A bus has its value in one cell, or a cell for each bit. */
  private Side side(Function<TruthSheet.Row, List<CsvCell>> cells, String kind) {
    TruthSheet.Row top = sheet.rows().get(0);
    List<TruthColumn> columns = new ArrayList<>();
    List<Name> names = new ArrayList<>();
    for (CsvCell heading : cells.apply(top)) {
      columns.add(TruthColumn.of(heading));
      names.addAll(columns.get(columns.size() - 1).bits());
      heading.check(Definitions.PORTS, names.size());
      heading.check(Fields.CHARACTERS, (long) names.size() * body.size());
    }
    if (names.isEmpty()) {
      throw top.first().mistake("The truth table names no " + kind + ".");
    }
    if (cells.apply(body.get(0)).size() == names.size()) {
      columns = names.stream().map(bit -> new TruthColumn(List.of(bit))).toList();
    }
    for (TruthSheet.Row row : body) {
      if (cells.apply(row).size() != columns.size()) {
        String values =
            Plural.of(cells.apply(row).size(), "value") + " for " + Plural.of(columns.size(), kind);
        throw row.first().mistake("This row has " + values + ". Write 0, 1 or - under every name.");
      }
    }
    List<StringBuilder> rows = body.stream().map(row -> new StringBuilder()).toList();
    for (int column = 0; column < columns.size(); column++) {
      int at = column;
      List<CsvCell> below = body.stream().map(row -> cells.apply(row).get(at)).toList();
      List<String> values = columns.get(at).values(below, sheet.form());
      IntStream.range(0, rows.size()).forEach(row -> rows.get(row).append(values.get(row)));
    }
    return new Side(names, rows.stream().map(StringBuilder::toString).toList());
  }

  private void requireDistinctNames() {
    Set<String> seen = new HashSet<>();
    for (Name name : Stream.concat(inputs.names().stream(), outputs.names().stream()).toList()) {
      if (!seen.add(name.text())) {
        throw new InputException(name.span(), "Two columns are called '" + name + "'.");
      }
    }
  }

  /** Only rows with don't-cares among their inputs need to be compared with all the others. */
  private void requireAgreement(Monitor monitor) {
    Map<String, Integer> minterms = new HashMap<>();
    for (int row = 0; row < body.size(); row++) {
      monitor.checkpoint();
      String cube = inputs.rows().get(row);
      if (cube.indexOf('-') < 0) {
        minterms.putIfAbsent(cube, row);
        requireAgreement(minterms.getOrDefault(cube, row), row, false);
        continue;
      }
      for (int other = 0; other < body.size(); other++) {
        if (meet(cube, inputs.rows().get(other))) {
          requireAgreement(
              Math.min(row, other), Math.max(row, other), sheet.form() == TruthSheet.Form.GAP);
        }
      }
    }
  }

  /**
   * Refuses two rows that share inputs and differ in an output.
   *
   * @param mayBeTerms whether they may be product terms, as in a table that Logic Friday has
   *     minimised, where each feeds some output and a 0 only says that it does not feed that one
   */
  private void requireAgreement(int earlier, int later, boolean mayBeTerms) {
    String first = outputs.rows().get(earlier);
    String second = outputs.rows().get(later);
    if (first.equals(second) || (mayBeTerms && isTerm(first) && isTerm(second))) {
      return;
    }
    int output = 0;
    while (first.charAt(output) == second.charAt(output)) {
      output++;
    }
    int line = body.get(earlier).first().span().line();
    throw new InputException(
        body.get(later).first().span(),
        "This row makes %s %s for inputs for which line %s makes it %s."
            .formatted(
                outputs.names().get(output), second.charAt(output), line, first.charAt(output)));
  }

  private static boolean isTerm(String outputs) {
    return outputs.contains("1") && !outputs.contains("-");
  }

  private static boolean meet(String a, String b) {
    for (int i = 0; i < a.length(); i++) {
      if (a.charAt(i) != b.charAt(i) && a.charAt(i) != '-' && b.charAt(i) != '-') {
        return false;
      }
    }
    return true;
  }

  private Cover cover(char mark) {
    return new Cover(
        inputs.names().size(),
        outputs.names().size(),
        IntStream.range(0, body.size())
            .filter(row -> outputs.rows().get(row).indexOf(mark) >= 0)
            .mapToObj(row -> Cube.where(inputs.rows().get(row), outputs.rows().get(row), mark))
            .toList());
  }

  private List<Diagnostic> missingRows() {
    BigInteger listed =
        inputs.rows().stream()
            .distinct()
            .map(cube -> BigInteger.ONE.shiftLeft(cube.replaceAll("[01]", "").length()))
            .reduce(BigInteger.ZERO, BigInteger::add);
    return listed.bitLength() > inputs.names().size()
        ? List.of()
        : List.of(
            new Diagnostic(
                "For inputs that no row lists, all outputs are 0. If they do not matter there, add"
                    + " rows with - for the outputs.",
                sheet.rows().get(0).first().span()));
  }
}
