package dev.maskbook.views;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.source.Source;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class TablesTest {
  @Test
  void aSummaryNamesEachBusOnce() {
    Table summary =
        Tables.summary(
            Design.equations("d", "y = a[2] * a[1] * a[0] + b[0] * c * b[1] * d[4] * d[6]"));

    assertThat(summary.getString(0, "inputs")).isEqualTo("a[2:0] b[1:0] c d[4] d[6]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "v | module d(input [3:0] a, input [1:2] b, output [5:4] y); assign y = a[3:2] ^ a[1:0] ^"
            + " b; endmodule | a[3:0] b[1:2] | y[5:4]",
        "v | module d(input [0:1] a, output [0:1] y); assign y = ~a; endmodule | a[0:1] | y[0:1]",
        "eqn | input a[1:0], b[1:2]; output y[0:1]; y[1] = a[0]*b[1]; y[0] = a[1]*b[2] | a[1:0]"
            + " b[1:2] | y[0:1]",
        "eqn | input a[0] a[1]; output y[1:0]; y[0] = !a[0]; y[1] = !a[1] | a[1:0] | y[1:0]"
      })
  void aSummaryPrintsARangeAsItWasDeclared(
      String format, String spec, String inputs, String outputs) {
    Table summary = Tables.summary(Design.parse(Source.of("d", spec), format, Settings.DEFAULT));

    assertThat(summary.getString(0, "inputs")).isEqualTo(inputs);
    assertThat(summary.getString(0, "outputs")).isEqualTo(outputs);
  }

  @Test
  void signalsThatShareAColumnsNameKeepTheirOwnColumns() {
    Design design = Design.equations("d", "y = Step * step");

    assertThat(Tables.simulation(Simulation.of(design, "Step=0,1 step=1")).columnNames())
        .containsExactly("step__", "Step", "step_", "y");
  }

  @Test
  void aVeryWideTableStaysSmallOnThePageAndWholeForSaving() {
    TableBuilder<Integer> rows = TableBuilder.numbered("wide", 100);
    IntStream.range(0, 2000).forEach(column -> rows.whole("c" + column, row -> row));

    Shown shown = Html.table(rows.table());

    assertThat(shown.data().get(Shown.HTML)).hasSizeLessThan(1_000_000).contains("of 2000 columns");
    assertThat(shown.table().columnCount()).isEqualTo(2000);
  }
}
