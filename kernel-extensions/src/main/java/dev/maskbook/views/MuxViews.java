package dev.maskbook.views;

import dev.maskbook.formats.svg.MuxPicture;
import dev.maskbook.mux.Candidate;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.mux.Network;
import dev.maskbook.mux.Part;
import dev.maskbook.mux.Problem;
import java.awt.BasicStroke;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import tech.tablesaw.api.Table;

/** The tables, charts and picture of a multiplexer design. */
public final class MuxViews {
  private MuxViews() {}

  /** The headline figures of some designs, a row for each. */
  public static Table summary(Multiplexer... designs) {
    return new Rows<>(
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

  /** The trees, with shared components and packages marked. */
  public static Shown trees(Multiplexer design) {
    return trees(design, design.network());
  }

  /** The trees of another design for the same table, such as one of the Pareto set. */
  public static Shown trees(Multiplexer design, Network network) {
    return Shown.picture(
        MuxPicture.of(design.problem(), network), "The trees of " + design.problem().name());
  }

  /** The table with each row's select code, highest line first. */
  public static Table codes(Multiplexer design) {
    Problem problem = design.problem();
    Rows<Integer> rows =
        new Rows<>("Select codes", IntStream.range(0, problem.rows()).boxed().toList())
            .text("sel", design.network()::codeText);
    Set<String> taken = new HashSet<>();
    for (int number = 0; number < problem.outputs().size(); number++) {
      int output = number;
      String name = problem.outputs().get(output).text();
      // Tablesaw's column names must differ by more than letter case.
      rows.text(
          taken.add(name.toLowerCase(Locale.ROOT)) ? name : name + " (" + (output + 1) + ")",
          row -> problem.cellText(row, output));
    }
    return rows.table();
  }

  public static Table bill(Multiplexer design) {
    return new Rows<>("Bill of materials", design.network().bill())
        .text("part", item -> item.part().name())
        .whole("packages", item -> item.totals().packages())
        .whole("components", Network.Item::components)
        .whole("idle", Network.Item::idle)
        .real("cost", item -> item.totals().cost())
        .real("power", item -> item.totals().power())
        .text("note", item -> item.part().note())
        .table();
  }

  public static Table parts(Catalog catalog) {
    return new Rows<>(catalog.name(), catalog.parts())
        .text("part", Part::name)
        .whole("inputs", Part::inputs)
        .whole("per_package", Part::perPackage)
        .real("cost", Part::cost)
        .real("power", Part::power)
        .real("delay", Part::delayNs)
        .text("note", Part::note)
        .table();
  }

  /** The groups that the thesis's method tried to share, in the order of their priority. */
  public static Table groups(Multiplexer design) {
    return new Rows<>("Common groups", design.thesis().candidates())
        .text("inputs", group -> String.join(" ", group.inputs()))
        .text("outputs", group -> String.join(" ", group.outputs()))
        .text("verdict", Candidate::verdict)
        .table();
  }

  public static Table pareto(Multiplexer design) {
    return new Rows<>(
            design.pareto().complete()
                ? "The Pareto set"
                : "The Pareto set, as far as it was searched",
            design.pareto().designs())
        .real("cost", network -> network.totals().cost())
        .real("power", network -> network.totals().power())
        .whole("packages", network -> network.totals().packages())
        .real("delay (ns)", Network::delayNs)
        .table();
  }

  /** Cost and power against delay, for the Pareto set. */
  public static JFreeChart paretoChart(Multiplexer design) {
    XYPlot plot = Charts.plot("delay (ns)");
    for (String figure : List.of("cost", "power")) {
      Charts.line(
          plot,
          Charts.axis(plot, figure),
          Charts.series(figure, pareto(design), "delay (ns)", figure),
          new XYLineAndShapeRenderer(false, true));
    }
    return Charts.chart("The Pareto set of " + design.problem().name(), plot);
  }

  /**
   * The merit of the best design so far against the steps spent, for each design, and the first
   * one's bound.
   */
  public static JFreeChart effort(Multiplexer... designs) {
    XYPlot plot = Charts.plot("search effort (log₁₀ of the steps)");
    int axis =
        Charts.axis(
            plot,
            designs[0].problem().merit().targets().isEmpty()
                ? "merit (the cost, negated)"
                : "merit");
    XYSeries bound = new XYSeries("bound");
    for (Multiplexer design : designs) {
      XYSeries series =
          new XYSeries(design.problem().name() + ", " + design.options().method().key(), false);
      for (var step : design.trace()) {
        double effort = Math.log10(1.0 + step.effort());
        if (!series.isEmpty()) {
          series.add(effort, series.getY(series.getItemCount() - 1));
        }
        series.add(effort, step.merit());
      }
      series.add(Math.log10(1.0 + design.steps()), design.merit());
      // With marks, since a method that ends at its first design has no line.
      Charts.line(plot, axis, series, new XYLineAndShapeRenderer(true, true));
      bound.add(series.getMinX(), designs[0].meritBound());
      bound.add(series.getMaxX(), designs[0].meritBound());
    }
    Charts.line(plot, axis, bound, new XYLineAndShapeRenderer(true, false))
        .setSeriesStroke(
            0,
            new BasicStroke(
                1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {5, 4}, 0));
    return Charts.chart("Merit against search effort", plot);
  }
}
