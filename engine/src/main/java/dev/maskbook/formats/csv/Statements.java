package dev.maskbook.formats.csv;

import dev.maskbook.mux.Measure;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.Target;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The rows of a multiplexer table that give an arrival, a deadline or a target. */
final class Statements {
  private static final String ARRIVAL = "arrival";
  private static final String DEADLINE = "deadline";
  private static final String TARGET = "target";
  private static final List<String> KINDS = List.of(ARRIVAL, DEADLINE, TARGET);

  private final Numerals numerals;
  private final Map<String, CsvCell> seen = new HashMap<>();

  Statements(Numerals numerals) {
    this.numerals = numerals;
  }

  static boolean isStatement(List<CsvCell> row) {
    List<CsvCell> filled = CsvSheet.filled(row);
    return filled.size() > 1 && KINDS.contains(filled.get(0).word());
  }

  /** A doubt about a selection that could be a misspelt statement: a word, a name and a figure. */
  static Optional<Diagnostic> doubt(List<CsvCell> selection) {
    if (selection.size() < 3 || !selection.get(2).text().matches("\\d[\\d.,]*+( ?ns)?")) {
      return Optional.empty();
    }
    CsvCell first = selection.get(0);
    return Spelling.nearest(first.word(), KINDS)
        .or(() -> KINDS.stream().filter(first.word()::contains).findFirst())
        .map(kind -> first.doubt("This row is read as a selection. Did you mean '" + kind + "'?"));
  }

  Problem apply(Problem problem, List<CsvCell> whole) {
    List<CsvCell> row = CsvSheet.trimmed(whole).stream().dropWhile(CsvCell::isEmpty).toList();
    String kind = row.get(0).word();
    row.get(0).requireNanoseconds();
    int most = kind.equals(TARGET) ? 5 : 3;
    if (row.size() < 3 || row.size() > most) {
      throw row.get(Math.min(most, row.size() - 1))
          .mistake(
              switch (kind) {
                case ARRIVAL -> "Write an arrival in three cells: arrival, the input, the time.";
                case DEADLINE -> "Write a deadline in three cells: deadline, the output, the time.";
                default ->
                    "Write a target as: target, the figure, its value, and optionally the"
                        + " under-weight and the over-weight.";
              });
    }
    CsvCell subject = row.get(1);
    if (kind.equals(ARRIVAL)) {
      return arrival(problem, subject, row.get(2));
    }
    if (kind.equals(DEADLINE)) {
      requireOnce(kind, subject, subject.locating(() -> problem.output(subject.text())));
      double ns = numerals.figure(row.get(2), "a deadline", Numerals.Unit.TIME);
      return problem.withDeadline(subject.text(), ns);
    }
    Measure measure = subject.locating(() -> Measure.named(subject.word()));
    requireOnce(kind, subject, measure);
    double value =
        numerals.figure(
            row.get(2),
            "a target",
            switch (measure) {
              case COST -> Numerals.Unit.MONEY;
              case POWER -> Numerals.Unit.POWER;
              case PACKAGES -> Numerals.Unit.NONE;
            });
    double under = weight(row, 3);
    double over = weight(row, 4);
    return problem.withTarget(measure, row.get(2).locating(() -> new Target(value, under, over)));
  }

  Problem arrival(Problem problem, CsvCell input, CsvCell time) {
    requireOnce(ARRIVAL, input, input.locating(() -> problem.input(input.text())));
    double ns = numerals.figure(time, "an arrival", Numerals.Unit.TIME);
    return input.locating(() -> problem.withArrival(input.text(), ns));
  }

  private double weight(List<CsvCell> row, int index) {
    return index < row.size() && !row.get(index).isEmpty()
        ? numerals.figure(row.get(index), "a weight", Numerals.Unit.NONE)
        : Target.WEIGHT;
  }

  private void requireOnce(String kind, CsvCell subject, Object key) {
    CsvCell before = seen.putIfAbsent(kind + " " + key, subject);
    if (before != null) {
      throw subject.mistake(
          "Row " + before.row() + " already gives the " + kind + " of " + subject.text() + ".");
    }
  }
}
