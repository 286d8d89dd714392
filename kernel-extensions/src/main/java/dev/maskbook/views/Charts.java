package dev.maskbook.views;

import dev.maskbook.flow.Design;
import dev.maskbook.output.Plot;
import dev.maskbook.source.InputException;
import org.jfree.chart.JFreeChart;
import tech.tablesaw.api.Table;

/** Charts of a design's layout. */
public final class Charts {
  private Charts() {}

  /** The placer's cost, and the share of exchanges that it accepted, as it cooled. */
  public static JFreeChart annealing(Design design) {
    Table trace = Tables.annealing(design);
    if (trace.isEmpty()) {
      throw new InputException(
          design.title()
              + " has no annealing curve: "
              + (design.style().equals("rows")
                  ? "it has too few cells to exchange."
                  : "only the rows style records one."));
    }
    return new Plot("temperature step", "estimated wire cost (λ)")
        .counting()
        .add(Plot.series("cost", trace, "step", "cost (λ)"), Plot.Look.LINE)
        .rightAxis("exchanges accepted (fraction)")
        .add(Plot.series("accepted", trace, "step", "acceptance"), Plot.Look.LINE)
        .chart("Placing " + design.title() + " by simulated annealing");
  }
}
