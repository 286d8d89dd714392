package dev.maskbook.formats.blif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Samples;
import org.junit.jupiter.api.Test;

class StateTableTest {
  private static final String ROWS = "0 s s 0\n1 s t 1\n- t u 0\n- u s 1\n";
  private static final String MODEL =
      ".model m\n.inputs go\n.outputs y\n.start_kiss\n.i 1\n.o 1\n" + ROWS + ".end_kiss\n";

  @Test
  void aModelThatIsAStateTableIsThatMachineWithItsPortsAndTheChosenEncoding() {
    Settings settings = Settings.DEFAULT.withEncoding("one-hot");
    Design design = Design.parse(Source.of("m", MODEL + ".code s 00\n.end"), "blif", settings);
    assertThat(design.warnings()).isEmpty();
    Logic logic = design.logic();
    Logic alone =
        Design.parse(Source.of("m", ".i 1\n.o 1\n.ilb go\n.ob y\n" + ROWS), "kiss2", settings)
            .logic();
    assertThat(logic.registers()).hasSize(3);
    assertThat(BlifWriter.write(logic, Samples.PROVENANCE))
        .isEqualTo(BlifWriter.write(alone, Samples.PROVENANCE));
  }

  @Test
  void itMayBeASubcircuit() {
    String top = ".model top\n.inputs a\n.outputs z\n.subckt m go=a y=z\n.end\n";
    assertThat(Samples.columns(Samples.logic("blif", top + MODEL).core()))
        .isEqualTo(Samples.columns(Samples.logic("blif", MODEL).core()));
  }

  @Test
  void logicBesideTheTableIsWhatIsBuilt() {
    assertThat(Samples.columns(Samples.logic("blif", MODEL + ".code s 0\n.names go y\n0 1")))
        .containsExactly("10");
  }

  @Test
  void theTableMustFitItsModelAndEnd() {
    assertThatThrownBy(() -> Samples.logic("blif", MODEL.replace("go", "go stop")))
        .hasMessageContainingAll("line 4", "1 input", "declares 2");
    assertThatThrownBy(() -> Samples.logic("blif", MODEL.replace(".end_kiss", "")))
        .hasMessageContainingAll("line 4", ".end_kiss");
  }
}
