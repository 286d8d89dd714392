package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Version;
import dev.maskbook.output.Shown;
import dev.maskbook.source.Source;
import dev.maskbook.views.ComparisonTables;
import dev.maskbook.views.SelfCheck;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class SelfCheckAndProvenanceTest {
  private static final Design NAND = Design.equations("gate", "y = !(b*a)");

  @Test
  void theMasksAreJudgedByTheirFunctionAndTheHintIsACounterexample() {
    assertThat(SelfCheck.of("E").computes(NAND, "y = !a + !b").passed()).isTrue();
    assertThat(SelfCheck.of("E").computes(NAND, "y = !(a + b)").toString())
        .contains("not solved yet", "a=0 b=1 should give y=0, but gives y=1");
    assertThat(SelfCheck.of("E").computes(NAND, "out = !(a*b)").toString())
        .contains("The ports should be a, b, out");
    assertThat(SelfCheck.of("E").computes(Design.equations("d", "y = ("), "y = a").passed())
        .isFalse();
  }

  @Test
  void everyClaimMustHoldAndItsTextStaysText() {
    SelfCheck check = SelfCheck.of("<b>").near("near", 1.04, 1, 0.05, "hidden");
    assertThat(check.passed()).isTrue();
    assertThat(
            Results.selfCheck(check.near("far", Double.NaN, 1, 0.05, "</script>"))
                .data()
                .get("text/html"))
        .contains("not solved yet", "&lt;/script")
        .doesNotContain("hidden", "</script>");
    assertThat(SelfCheck.of("nothing").passed()).isFalse();
  }

  @Test
  void aSealedNumberIsRightToTwoDigits() {
    String seal = SelfCheck.seal(5.0 / 3);
    assertThat(DoubleStream.of(1.66, 1.7, 5.0 / 3, 1.6, 1, 17, -1.7, Double.NaN).boxed())
        .filteredOn(answer -> SelfCheck.of("E").sealed("it", answer, seal, "").passed())
        .containsExactly(1.66, 1.7, 5.0 / 3);
  }

  @Test
  void noSelfCheckJudgesTheEarlierAnswerOfACellThatFailed() {
    Notebook notebook = new Notebook();
    String check = "SelfCheck.of(\"E\").computes(mine, \"y = a\")";
    String other = "// Not mine.\nSelfCheck.of(\"mine\").computes(yours, \"y = a\")";
    notebook.run("%%logic mine\ny = a");
    assertThatThrownBy(() -> notebook.run("%%logic mine\ny = (")).hasMessageContaining("line 2");
    for (String cell : List.of(check, check, "%simulate mine --as t\nSelfCheck.of(t)")) {
      assertThatThrownBy(() -> notebook.run(cell))
          .hasMessageContaining("The cell that sets 'mine' failed");
    }
    notebook.run(other);
    notebook.run("%%logic mine\ny = !a");
    notebook.run(check);
    assertThat(notebook.javaRun()).containsExactly(other, check);
  }

  @Test
  void javaThatFailedLeavesItsVariablesAndMethodsWithoutAnAnswer() {
    Function<String, List<Step>> cell = code -> Step.of(Source.of("cell", code), name -> false);
    StaleAnswers answers = new StaleAnswers();
    answers.failed(
        cell.apply("double x = 1, y = z == 2 +; int f(int n) { int local = g(n); }"),
        name -> !name.equals("local"));
    for (String read : List.of("x", "y", "f(1)")) {
      assertThatThrownBy(() -> answers.refuseCheckOf(cell.apply("SelfCheck.of(" + read + ")")))
          .hasMessageContaining("no answer to check");
    }
    answers.succeeded(cell.apply("x = 2"));
    answers.refuseCheckOf(cell.apply("var y = 1; SelfCheck.of(x, y, z, g(1), local, a.f(1))"));
  }

  @Test
  void provenanceAndMeansCoverEverySeedOfAComparison() {
    Notebook notebook = new Notebook();
    notebook.run("%compare ripple --width 2,3 --seeds 10,2 --show table --as table");
    Table table = notebook.get("table", Table.class);
    Table means = ComparisonTables.means(table);
    assertThat(means.intColumn("seeds").asList()).containsExactly(2, 2);
    assertThat(means.doubleColumn(ComparisonTables.DELAY).get(1))
        .isCloseTo(
            table.rows(2, 3).doubleColumn(ComparisonTables.DELAY).sum() / 2, Offset.offset(1e-9));
    Design older = NAND.with(Settings.DEFAULT.withTech("scmos"));

    assertThat(notebook.with("older", older).run("%provenance older table", Shown.TEXT))
        .containsPattern("scmos \\(\\p{XDigit}{12}\\), scn3me \\(\\p{XDigit}{12}\\)")
        .contains("1, 2, 10", Version.number());
  }
}
