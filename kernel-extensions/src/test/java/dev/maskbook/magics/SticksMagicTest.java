package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.svg.Palette;
import dev.maskbook.output.Shown;
import org.junit.jupiter.api.Test;

class SticksMagicTest {
  private static final String PASS =
      """
      trans(nd, pt(0,1), pt(1,1), pt(2,1), 6, 2, a, '<on>', b).
      cont(m1nd, pt(0,1), nof). cont(m1nd, pt(2,1), nof).
      wire(p, pt(1,1), pt(1,7), 2).
      """;

  private final Notebook notebook = new Notebook();

  @Test
  void showsTheSticksOnTheirGridBesideTheMasks() {
    assertThat(notebook.run("%%sticks\n" + PASS, Shown.SVG))
        .contains("Sticks of design", ">7<", ">&lt;on&gt;<", " λ in scn3me")
        .doesNotContain(Palette.ALARM);
  }

  @Test
  void ringsAMistakeAndThenFails() {

    assertThatThrownBy(() -> notebook.run("%%sticks\n" + PASS + "cont(m1p, pt(2,7), nof)."))
        .hasMessageContainingAll("line 5", "pt(2, 7)", "nothing under it");
    assertThat(notebook.outputs().get(0).data().get("image/svg+xml"))
        .containsOnlyOnce(Palette.ALARM);
  }
}
