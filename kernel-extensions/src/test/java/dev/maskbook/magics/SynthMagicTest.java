package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Optimization;
import org.junit.jupiter.api.Test;

class SynthMagicTest {
  private static final Design DESIGN =
      Design.equations("pair", "f = !(a + b)*e + c*e*!d\ng = !(a + d) + c*!b\nh = !(c + e)");

  private final Notebook notebook = new Notebook().with("pair", DESIGN);

  private Optimization synth(String arguments) {
    notebook.run("%synth pair --effort low --show steps --as result " + arguments);
    return notebook.get("result", Optimization.class);
  }

  @Test
  void showsThePapersStepsAndMarksAMissedDeadline() {
    assertThat(
            notebook
                .run("%synth pair --lib pairs --effort low --skip match --delay 0.1")
                .toString())
        .contains(
            "NOT MET",
            "Factored forms",
            "Kernel table",
            "Rules applied",
            "Critical path",
            "deep, before",
            "deep, after");
  }

  @Test
  void dearNorGatesVanish() {
    assertThat(Optimization.counts(synth("--engine socrates --lib pairs").gates()))
        .containsKey("nor2");
    notebook.run("%%genlib dear --from pairs\nGATE nor2 20 y=!(a+b); PIN * INV 1 999 5 1 5 1");
    assertThat(Optimization.counts(synth("--engine socrates --lib dear").gates()))
        .doesNotContainKey("nor2");
  }

  @Test
  void aCellsRulesAreProvedAndUsed() {
    notebook.run("%%rules mine --alone\nrule mine: nor2(and2(a, b), c) -> aoi21(a, b, c)");
    assertThat(synth("--lib pairs --skip match --using mine").applications())
        .anyMatch(move -> move.rule().equals("mine"));
    assertThatThrownBy(() -> notebook.run("%%rules mine\nrule bad: nor2(a, b) -> nand2(a, b)"))
        .hasMessageContaining("when a=1 b=0");
    assertThatThrownBy(() -> synth("--using nine")).hasMessageContaining("Did you mean 'mine'?");
    assertThatThrownBy(() -> synth("--engine search --all-kernels"))
        .hasMessageContaining("--engine socrates");
  }
}
