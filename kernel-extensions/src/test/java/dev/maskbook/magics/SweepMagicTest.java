package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Origin;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.SweepPoint;
import dev.maskbook.flow.SweepResult;
import dev.maskbook.output.Shown;
import dev.maskbook.output.TableText;
import dev.maskbook.run.Figures;
import dev.maskbook.views.ComparisonCharts;
import dev.maskbook.views.SweepCharts;
import dev.maskbook.views.SweepTables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeriesCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class SweepMagicTest {
  private final Notebook notebook =
      new Notebook()
          .with(
              "gate",
              Design.equations("gate", "y = a*b + c").with(Settings.DEFAULT.withTech("scmos")));

  @Test
  void theTableIsTypedAndAReportOpensItWithoutTheDesign(@TempDir Path folder) {
    Path file = folder.resolve("gate.jsonl");
    String shown =
        notebook.run(
            "%sweep gate --vary load=10,55.5 --vary goal=area,delay --vary seed=1,2 --pareto"
                + " delay_ns,energy_pj --plot delay_ns,dealy_ns --save "
                + file,
            Shown.TEXT);
    assertThat(shown)
        .contains(
            "Means over the seeds",
            "delay_ns against load",
            "energy_pj against delay_ns",
            "Did you mean 'delay_ns'?");
    Table table = notebook.get("points", Table.class);
    assertThat(table.doubleColumn("load").asList())
        .containsExactly(10.0, 10.0, 10.0, 10.0, 55.5, 55.5, 55.5, 55.5);
    assertThat(table.stringColumn("technology").asSet()).containsExactly("scmos");
    assertThat(table.booleanColumn("clean").countTrue()).isEqualTo(8);
    Row last = table.sortDescendingOn("delay_ns").row(0);
    assertThat(
            notebook
                .get("pointsSweep", SweepResult.class)
                .design(last.getInt("point"))
                .timing()
                .delayNs())
        .isEqualTo(last.getDouble("delay_ns"));

    Notebook report = new Notebook();
    assertThat(report.run("%sweep --open " + file + "\n%provenance", Shown.TEXT))
        .contains(
            "Measured by Maskbook " + Origin.build(), Origin.of(notebook.get("gate")).technology());
    assertThat(TableText.csv(report.get("points", Table.class))).isEqualTo(TableText.csv(table));
  }

  @Test
  void seedsAreErrorBarsAndNeverACurve() {
    List<SweepPoint> points = new ArrayList<>();
    // The luckiest seed of b would beat a, but its mean does not.
    double[][] figures = {{2, 10}, {4, 10}, {1, 9}, {9, 13}, {6, 5}, {6, 7}};
    for (int i = 0; i < figures.length; i++) {
      points.add(
          new SweepPoint(
              "d",
              new Figures().with("goal", "abc".substring(i / 2, i / 2 + 1)).with("seed", i % 2L),
              new Figures()
                  .with("name", "d")
                  .with("delay_ns", figures[i][0])
                  .with("area_um2", figures[i][1]),
              Map.of(),
              null,
              null,
              "",
              false));
    }
    Table table = SweepTables.points(SweepResult.of(points));
    XYPlot pareto = SweepCharts.pareto(table, "delay_ns", "area_um2").getXYPlot();
    XYIntervalSeriesCollection b = (XYIntervalSeriesCollection) pareto.getDataset(1);
    assertThat(
            List.of(
                b.getItemCount(0), b.getStartX(0, 0), b.getX(0, 0), b.getEndX(0, 0), b.getY(0, 0)))
        .containsExactly(1, 1.0, 5.0, 9.0, 11.0);
    assertThat(((XYSeriesCollection) pareto.getDataset(3)).getSeries(0).toArray())
        .isDeepEqualTo(new double[][] {{3, 6, 6}, {10, 10, 6}});
    assertThat(
            SweepTables.front(SweepTables.means(table), "delay_ns", "area_um2")
                .stringColumn("goal")
                .asList())
        .containsExactly("a", "c");

    notebook.run("%compare ripple --width 2 --seeds 1,2,3 --show table");
    assertThat(
            ComparisonCharts.pareto(notebook.get("comparison", Table.class))
                .getXYPlot()
                .getDataset(0)
                .getItemCount(0))
        .isEqualTo(1);
  }

  @Test
  void aSweepWhosePointsAllFailStillHasItsRows() {
    notebook
        .with("broken", Design.equations("broken", "y = a +"))
        .run("%sweep broken --vary seed=1,2 --vary goal=area,delay --pareto delay_ns,area_um2");
    assertThat(notebook.get("points", Table.class).stringColumn("status").asList())
        .hasSize(4)
        .allMatch(status -> status.startsWith("failed: broken, line 1"));
  }
}
