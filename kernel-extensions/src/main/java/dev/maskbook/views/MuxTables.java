package dev.maskbook.views;

import dev.maskbook.mux.Candidate;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.output.TableBuilder;
import java.util.List;
import tech.tablesaw.api.Table;

/** Tables of multiplexer designs. */
public final class MuxTables {
  private MuxTables() {}

  /** The headline figures of some designs, a row for each. */
  public static Table summary(Multiplexer... designs) {
    return new TableBuilder<>(
            designs.length == 1 ? designs[0].problem().name() : "Multiplexers", List.of(designs))
        .text("method", design -> design.options().method().key())
        .real("cost", Multiplexer::cost)
        .real("power", Multiplexer::power)
        .whole("packages", Multiplexer::packages)
        .real("delay (ns)", Multiplexer::delayNs)
        .real("merit", Multiplexer::merit)
        .text("quality", Multiplexer::quality)
        .table();
  }

  /** The table with each row's select code, highest line first. */
  public static Table codes(Multiplexer design) {
    Problem problem = design.problem();
    TableBuilder<Integer> rows =
        TableBuilder.numbered("Select codes", problem.rows())
            .text("sel", design.network()::codeText);

    for (int number = 0; number < problem.outputs().size(); number++) {
      int output = number;
      rows.text(problem.outputs().get(output).text(), row -> problem.cellText(row, output));
    }
    return rows.table();
  }

  /** The packages of each part that are bought. */
  public static Table bill(Multiplexer design) {
    return new TableBuilder<>("Bill of materials", design.network().bill())
        .text("part", item -> item.part().name())
        .whole("packages", item -> item.totals().packages())
        .whole("components", MuxNetwork.Item::components)
        .whole("idle", MuxNetwork.Item::idle)
        .real("cost", item -> item.totals().cost())
        .real("power", item -> item.totals().power())
        .text("note", item -> item.part().note())
        .table();
  }

  /** The groups that the thesis's method tried to share, in the order of their priority. */
  public static Table groups(Multiplexer design) {
    return new TableBuilder<>("Common groups", design.thesis().candidates())
        .text("inputs", group -> String.join(" ", group.inputs()))
        .text("outputs", group -> String.join(" ", group.outputs()))
        .text("verdict", Candidate::verdict)
        .table();
  }

  /** The designs for the same table that no other beats in every figure. */
  public static Table pareto(Multiplexer design) {
    return new TableBuilder<>(
            design.pareto().complete()
                ? "The Pareto set"
                : "The Pareto set, as far as it was searched",
            design.pareto().designs())
        .real("cost", network -> network.totals().cost())
        .real("power", network -> network.totals().power())
        .whole("packages", network -> network.totals().packages())
        .real("delay (ns)", MuxNetwork::delayNs)
        .table();
  }
}
