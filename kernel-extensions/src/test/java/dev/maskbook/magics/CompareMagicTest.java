package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.output.Shown;
import dev.maskbook.views.ComparisonTables;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class CompareMagicTest {
  private final Notebook notebook =
      new Notebook()
          .with("gate", Design.equations("design", "y = a*b"))
          .with("broken", Design.equations("design", "y = a +"));

  @Test
  void aSweepBindsOneTableAndDrawsEveryView() {
    List<Shown> outputs = notebook.run("%compare ripple sklansky --width 4,8 --as results");
    Table table = notebook.get("results", Table.class);
    assertThat(table.intColumn("nodes").asList()).containsExactly(3, 7, 4, 12);
    assertThat(ComparisonTables.front(table.rows(1, 3)).stringColumn("kind").asList())
        .containsExactly("sklansky", "ripple");
    assertThat(outputs.stream().filter(shown -> shown.data().containsKey("image/png")))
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
    notebook.run("%compare broken gate");
    Table table = notebook.get("comparison", Table.class);
    assertThat(table.stringColumn("design").asList()).containsExactly("broken", "gate");
    assertThat(table.getString(0, "status")).startsWith("failed");
    assertThat(table.doubleColumn(ComparisonTables.DELAY).getDouble(1)).isPositive();
  }

  @Test
  void anAdderIsBoundUnderItsName() {
    notebook.run(
        "%adder kogge-stone --width 4 --no-masks\n%adder ripple mine --width 4 --no-masks");

    assertThat(notebook.get("kogge_stone4")).isNotNull();
    assertThat(notebook.get("mine").name()).isEqualTo("mine");
  }
}
