package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.views.ComparisonTables;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import tech.tablesaw.api.Table;

class CompareMagicTest {
  private static final Map<String, Design> DESIGNS =
      Map.of(
          "gate", Design.equations("design", "y = a*b"),
          "broken", Design.equations("design", "y = a +"));

  @Test
  void aSweepBindsOneTableAndDrawsEveryView() {
    Magic.Outcome outcome = run("%compare ripple sklansky --width 4,8 --as results");
    Table table = (Table) outcome.made().get("results");
    assertThat(table.intColumn("nodes").asList()).containsExactly(3, 7, 4, 12);
    assertThat(ComparisonTables.front(table.rows(1, 3)).stringColumn("kind").asList())
        .containsExactly("sklansky", "ripple");
    assertThat(outcome.shown().stream().filter(shown -> shown.data().containsKey("image/png")))
        .extracting(Shown::toString)
        .containsExactly(
            "Area against width",
            "Delay against width",
            "Energy against width",
            "Area against delay under equal loads, 8 bits",
            "Prefix graphs",
            "Masks at one scale: ripple8, sklansky8");
  }

  @Test
  void designsGoByTheirVariablesAndAFailureKeepsItsRow() {
    Table table = (Table) run("%compare broken gate").made().get("comparison");
    assertThat(table.stringColumn("design").asList()).containsExactly("broken", "gate");
    assertThat(table.getString(0, "status")).startsWith("failed");
    assertThat(table.doubleColumn(ComparisonTables.DELAY).getDouble(1)).isPositive();
  }

  @Test
  void anAdderIsBoundUnderItsName() {
    assertThat(run("%adder kogge-stone --width 4 --no-masks").made())
        .containsOnlyKeys("kogge_stone4");
    assertThat(run("%adder ripple mine --width 4 --no-masks").made()).containsOnlyKeys("mine");
  }

  private static Magic.Outcome run(String line) {
    String[] words = line.split(" ", -1);
    CommandLine parser = Magics.parser(words[0]);
    parser.parseArgs(Arrays.copyOfRange(words, 1, words.length));
    return parser
        .<Magic>getCommand()
        .run(new Magic.Context(DESIGNS::get, Source.of("cell", ""), Monitor.NONE, Map.of()));
  }
}
