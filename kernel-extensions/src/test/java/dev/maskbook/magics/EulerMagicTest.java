package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.output.Shown;
import dev.maskbook.source.Source;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class EulerMagicTest {
  private static List<Shown> euler(String spec, String... arguments) {
    Design design = Design.parse(Source.of("spec", spec), "topo", Settings.DEFAULT);
    return new Notebook().with("spec", design).run("%euler spec " + String.join(" ", arguments));
  }

  @Test
  void drawsAnArrowForEachTransistorAndMarksEachBreak() {
    String picture =
        euler(
                "y = compl(or(and(a, b), and(c, '<d>'))). order(y, [a, c, b, '<d>']). z ="
                    + " compl(y).",
                "--gates",
                "y")
            .get(0)
            .data()
            .get("image/svg+xml");
    assertThat(picture)
        .contains("1 break, in the order given", ">&lt;d&gt;<")
        .containsOnlyOnce(">break<")
        .doesNotContain(">z<");
    assertThat(Pattern.compile(" Z\"").matcher(picture).results()).hasSize(8);
  }

  @Test
  void aLargeDesignShowsOneGateOfEachKind() {
    assertThat(euler("use(standard). rippleAdder(8, a, b, ci, s, co).").get(0).toString())
        .startsWith("3 kinds of the 32 gates");
  }

  @Test
  void namesWhatItCannotDraw() {
    assertThatThrownBy(() -> euler("sum = compl(a).", "--gates", "sun"))
        .hasMessageContaining("Did you mean 'sum'?");
    assertThatThrownBy(() -> euler("y = pass(a, s).")).hasMessageContaining("only pass gates");
  }
}
