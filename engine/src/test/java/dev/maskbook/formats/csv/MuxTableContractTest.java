package dev.maskbook.formats.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Multiplexers;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.mux.Problem;
import dev.maskbook.source.InputException;
import dev.maskbook.testing.ReaderContract;
import java.nio.file.Path;
import java.util.StringJoiner;

class MuxTableContractTest extends ReaderContract {
  @Override
  protected String suffix() {
    return "csv";
  }

  @Override
  protected String sample() {
    return """
    "Buses, first floor",,
    x,"flag out",z
    A,C,in-1
    B,A,-
    "C, fine",B,A
    A,-,"-"
    arrival,B,2.5
    deadline,flag out,60
    target,cost,100,50,20
    """;
  }

  @Override
  protected Object read(Path file) {
    return describe(Multiplexers.table(file));
  }

  static String describe(Problem problem) {
    StringJoiner text = new StringJoiner(" ");
    for (int output = 0; output < problem.outputs().size(); output++) {
      text.add(problem.outputs().get(output) + "<" + problem.deadlineNs(output));
      for (int row = 0; row < problem.rows(); row++) {
        int input = problem.cell(row, output);
        double ns = input == Problem.DONT_CARE ? 0 : problem.arrivalNs(input);
        text.add(problem.cellText(row, output) + (ns > 0 ? "@" + ns : ""));
      }
    }
    return text.add(problem.merit().targets().values().toString()).toString();
  }

  @Override
  protected void use(Path file) {
    design(Multiplexers.table(file), MuxCatalogs.load("cells"));
  }

  /** Goes through the search, whose only refusal is of a deadline. */
  static void design(Problem problem, Catalog catalog) {
    try {
      Multiplexer found =
          Multiplexers.solve(problem, catalog, Multiplexer.Options.DEFAULT.withBudget(20_000));
      assertThat(found.pareto().designs()).isNotEmpty();
      assertThat(found.gap()).isFinite().isNotNegative();
    } catch (InputException late) {
      assertThat(late).hasMessageContaining("cannot meet its deadline");
    }
  }
}
