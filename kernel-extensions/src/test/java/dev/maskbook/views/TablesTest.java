package dev.maskbook.views;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Simulation;
import dev.maskbook.output.Html;
import dev.maskbook.output.Rows;
import dev.maskbook.output.Shown;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class TablesTest {
  @Test
  void aSummaryNamesEachBusOnce() {
    Table summary =
        Tables.summary(
            Design.equations("d", "y = a[2] * a[1] * a[0] + b[0] * c * b[1] * d[4] * d[6]"));

    assertThat(summary.getString(0, "inputs")).isEqualTo("a[2:0] b[0:1] c d[4] d[6]");
  }

  @Test
  void signalsThatShareAColumnsNameKeepTheirOwnColumns() {
    Design design = Design.equations("d", "y = Step * step");

    assertThat(Tables.simulation(Simulation.of(design, "Step=0,1 step=1")).columnNames())
        .containsExactly("step__", "Step", "step_", "y");
  }

  @Test
  void aVeryWideTableStaysSmallOnThePageAndWholeForSaving() {
    Rows<Integer> rows = Rows.numbered("wide", 100);
    IntStream.range(0, 2000).forEach(column -> rows.whole("c" + column, row -> row));

    Shown shown = Html.table(rows.table());

    assertThat(shown.data().get(Shown.HTML)).hasSizeLessThan(1_000_000).contains("of 2000 columns");
    assertThat(shown.table().columnCount()).isEqualTo(2000);
  }
}
