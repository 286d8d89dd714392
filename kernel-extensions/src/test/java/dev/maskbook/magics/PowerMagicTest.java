package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Power;
import dev.maskbook.flow.Settings;
import dev.maskbook.output.Shown;
import dev.maskbook.source.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

class PowerMagicTest {
  private final Notebook notebook = new Notebook();

  @Test
  void valuesGiveThreeTablesAndAHeatMap() {
    notebook.with("gate", Design.equations("gate", "y = a ^ b"));
    List<Shown> outputs = notebook.run("%power gate a=0,1,0 b=0 --period 10 --as result");
    Power power = notebook.get("result", Power.class);
    assertThat(power.workload().cycles()).isEqualTo(2);
    assertThat(power.powerMw()).isEqualTo(power.energyPj() / 10);
    assertThat(outputs.toString()).contains("glitches", Power.INPUTS, "The costliest nets");
    assertThat(outputs.get(outputs.size() - 1).isFigure()).isTrue();
  }

  @Test
  void aProcessorRunsItsProgramUntilItHalts() {
    Design cpu =
        Design.parse(
            Source.of(
                "cpu",
                """
                :- dynamic mem/2, mem/3.
                width(4).
                main :- run(0).
                run(Pc) :- mem(Pc, skip, _), Next is Pc + 1, run(Next).
                mem(0, skip, 0). mem(1, skip, 0). mem(2, stop, 0).
                """),
            "pl",
            Settings.DEFAULT);
    notebook.with("cpu", cpu).run("%power cpu --as result");
    Power power = notebook.get("result", Power.class);
    assertThat((long) power.workload().cycles())
        .isEqualTo(cpu.run(cpu.program(), "transfers", 100).cycles());
    assertThat(power.activity().highAtEnd()).contains(cpu.circuit().port("halt"));
    assertThat(power.clockPj()).isPositive();
  }
}
