package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Simulation;
import dev.maskbook.output.Shown;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlicsMagicTest {
  private final Notebook notebook = new Notebook();

  private String run(String body, String... words) {
    return notebook.run("%%alics " + String.join(" ", words) + "\n" + body, Shown.TEXT);
  }

  private List<Long> column(String design) {
    return Simulation.of(notebook.get(design), "x=0..3").numbers("out");
  }

  @Test
  void aCellUsesTheLatestDeclarationsOfEarlierCells() {
    assertThat(run("MODE PAIR = [1:0]BIT; OP WITH = (BIT a, b) BIT : a AND b; PRIO WITH = 1"))
        .isEqualTo("Declared PAIR, WITH.");
    run("BEGIN FUNC fold = (PAIR x) BIT : x[1] WITH x[0] OR x[0] END");
    assertThat(notebook.get("design")).isNull();
    assertThat(run("fold", "first")).contains("transistors");
    run("OP WITH = (BIT p, q) BIT : p XOR q");
    run("fold", "second");
    assertThat(column("first")).containsExactly(0L, 0L, 0L, 1L);
    assertThat(column("second")).containsExactly(0L, 1L, 1L, 0L);
    assertThatThrownBy(() -> run("fold", "--fresh")).hasMessageContaining("'fold' is not declared");
  }

  @Test
  void aCellMayBeRunAgainAndMayYieldAConstant() {
    for (String size : List.of("3", "4")) {
      assertThat(
              run(
                  "INT n = "
                      + size
                      + "; FUNC square = (INT i) INT : i * i; PAR i FROM n TO 2 DO square(i) OD"))
          .endsWith("9, 4)")
          .startsWith("[" + size + ":2]");
    }
  }

  @Test
  void aMistakeInADeclarationIsFoundAtOnceAndLosesNothing() {
    run("FUNC f = ([1:0]BIT x) BIT : x[0]", "good");
    assertThatThrownBy(() -> run("FUNC f = ([1:0]BIT x) BIT : x[2]", "bad"))
        .hasMessageContainingAll("bad, line 2", "[1:0]");
    run("", "kept", "--top", "f");
    assertThat(column("kept")).containsExactly(0L, 1L, 0L, 1L);
  }
}
