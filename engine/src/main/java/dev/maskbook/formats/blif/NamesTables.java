package dev.maskbook.formats.blif;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Lines;
import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Defines the signals of one model's {@code .names} tables. */
final class NamesTables {
  private static final Pattern ROW = Pattern.compile("[01-]*+(?<!-)");

  private final LogicBuilder builder;
  private final Definitions signals;
  private final List<Diagnostic> warnings;
  private final Monitor monitor;

  /** By their rows, since a netlist of a million gates has a few kinds of table. */
  private final Map<List<String>, UnaryOperator<int[]>> functions = new HashMap<>();

  NamesTables(
      LogicBuilder builder, Definitions signals, List<Diagnostic> warnings, Monitor monitor) {
    this.builder = builder;
    this.signals = signals;
    this.warnings = warnings;
    this.monitor = monitor;
  }

  /** The signal that a table's first line defines. */
  static Name output(List<Span> head) {
    return Name.at(head.get(head.size() - 1));
  }

  /** Takes a table, or a {@code .conn}, from its first line on. */
  void define(Lines lines) {
    List<Span> head = lines.next();
    List<Name> inputs = head.subList(1, head.size() - 1).stream().map(Name::at).toList();
    Name output = output(head);
    List<String> rows = rows(head, lines);
    if (rows.isEmpty() && !inputs.isEmpty()) {
      warnings.add(
          new Diagnostic(
              "This table has no rows, so '" + output + "' is always 0.", output.span()));
    }
    signals.define(List.of(output), inputs, function(rows));
  }

  /** Defines the constants that Yosys may leave out, where they are used. */
  void defineImpliedConstants() {
    for (Name name : signals.undefined()) {
      if (Set.of("$true", "$false", "$undef").contains(name.text())) {
        signals.define(
            List.of(name),
            List.of(),
            function(name.text().equals("$true") ? List.of("1") : List.of()));
      }
    }
  }

  /** Takes and checks the rows that follow a table's first line. */
  private static List<String> rows(List<Span> head, Lines lines) {
    if (!Lines.keyword(head).equals(".names")) {
      return List.of("11");
    }
    int inputs = head.size() - 2;
    List<String> rows = new ArrayList<>();
    while (lines.hasRowNext()
        || (lines.hasNext() && BlifModel.isIgnored(Lines.keyword(lines.peek())))) {
      List<Span> line = lines.next();
      if (Lines.isKeyword(line)) {
        continue;
      }
      String row = line.stream().map(Span::text).collect(Collectors.joining());
      if (row.length() != inputs + 1 || !ROW.matcher(row).matches()) {
        throw new InputException(
            Lines.whole(line),
            "A row of this table has " + inputs + " of 0, 1 or - for the inputs, and then 0 or 1.");
      }
      if (!rows.isEmpty() && row.charAt(inputs) != rows.get(0).charAt(inputs)) {
        throw new InputException(
            line.get(line.size() - 1),
            "A table lists where its output is 1 or where it is 0, never both.");
      }
      rows.add(row);
      Definitions.ROWS.check(rows.size(), line.get(0));
      Definitions.MARKS.check((long) rows.size() * inputs, line.get(0));
    }
    return rows;
  }

  private UnaryOperator<int[]> function(List<String> table) {
    return functions.computeIfAbsent(
        List.copyOf(table), rows -> literals -> new int[] {build(rows, literals)});
  }

  private int build(List<String> rows, int[] inputs) {
    boolean listsZeros = !rows.isEmpty() && rows.get(0).endsWith("0");
    List<List<Integer>> cubes = rows.stream().map(row -> Factoring.cube(row, inputs)).toList();
    return Literal.notIf(listsZeros, Factoring.sumOfProducts(builder, cubes, monitor));
  }
}
