package dev.maskbook.formats.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.formats.blif.MappedBlifWriter;
import dev.maskbook.formats.liberty.LibertyReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.mapping.Mapper;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Stage;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StorageCellsTest {
  private static final String GATES =
      """
      name: few
      gates:
        zero: [{y: "!vdd", n: 2, p: 2}]
        one: [{y: "!gnd", n: 2, p: 4}]
        inv: [{y: "!a", n: 3, p: 5}]
        nand2: [{y: "!(a*b)", n: 3, p: 4}]
      """;

  /** Two latches of NAND gates, which share nothing with the default circuit. */
  private static final String NANDS =
      """
      storage:
        nands:
          edge: ck
          data: in
          stages:
            - {ck_n: "!ck", n: 2, p: 4}
            - {a: "!(in*ck_n)", n: 3, p: 4}
            - {b: "!(a*ck_n)", n: 3, p: 4}
            - {m: "!(a*m_n)", n: 3, p: 4}
            - {m_n: "!(b*m)", n: 3, p: 4}
            - {c: "!(m*ck)", n: 3, p: 4}
            - {e: "!(c*ck)", n: 3, p: 4}
            - {s: "!(c*s_n)", n: 3, p: 4}
            - {s_n: "!(e*s)", n: 3, p: 4}
            - {out: "!s_n", n: 2, p: 4}
      """;

  private static final Source TOGGLE =
      Source.of(
          "toggle",
          ".model toggle\n"
              + ".inputs clk a\n"
              + ".outputs y\n"
              + ".latch n y re clk 3\n"
              + ".names a y n\n"
              + "10 1\n"
              + ".end\n");

  private static final String LOGIC =
      """
      library (cells) {
        cell (INV) { area : 1; pin (A) { direction : input; }
          pin (Y) { direction : output; function : "!A"; timing () { related_pin : A; intrinsic_rise : 1; } } }
        cell (NOR) { area : 2; pin (A, B) { direction : input; }
          pin (Y) { direction : output; function : "!(A+B)"; timing () { related_pin : "A B"; intrinsic_rise : 1; } } }
      """;

  private static Library read(String text) {
    return LibraryReader.read(Source.of("few", text), TechnologyReader.named("scn3me"));
  }

  @Test
  void aCatalogOfFormat1HasAFlipFlopWithItsInvertersWidths() {
    Library library = read("format: 1\n" + GATES);
    Stage inverter = library.inverter().orElseThrow().stages().get(0);
    int n = inverter.pullDown().devices().get(0).widthNm();
    int p = inverter.pullUp().devices().get(0).widthNm();
    GateType flipFlop = library.storage().get(0);
    assertThat(flipFlop.area()).isEqualTo(20);
    assertThat(flipFlop.transistors()).isEqualTo(28);
    assertThat(flipFlop.stages())
        .extracting(stage -> stage.pullUp().devices().get(0).widthNm())
        .containsExactly(n, n, n, p, p, p);
    assertThat(flipFlop.stages())
        .allMatch(
            stage -> stage.pullDown().devices().stream().allMatch(device -> device.widthNm() == n));
    assertThat(library.storage())
        .extracting(GateType::name)
        .contains("dff_clear", "latch", "tri_inv");
  }

  @Test
  void stagesMustDoWhatTheCellSays() {
    assertThatThrownBy(() -> read("format: 2\n" + GATES + NANDS.replace("edge:", "level:")))
        .hasMessageContaining("These stages are not a latch");
    assertThatThrownBy(() -> read("format: 2\n" + GATES + NANDS.replace("\"!s_n\"", "\"!s\"")))
        .hasMessageContaining("These stages are not a flip-flop");
    assertThatThrownBy(() -> read("format: 2\n" + GATES + NANDS.replace("data: in", "data: on")))
        .hasMessageContaining("no such input");
  }

  @Test
  void clockedInvertersServeInGatesAndInStorage(@TempDir Path folder) throws IOException {
    String cells =
        """
          mux:
            - {s_n: "!s", n: 2, p: 3}
            - {y: "!(a*s + b*s_n)", pull-up: "a*s_n + b*s", n: 2, p: 3}
        storage:
          clocked:
            level: g
            data: d
            stages:
              - {g_n: "!g", n: 2, p: 3}
              - {m_n: "!(d*g + m*g_n)", pull-up: "d*g_n + m*g", n: 2, p: 3}
              - {m: "!m_n", n: 2, p: 2}
              - {q: "!m_n", n: 2, p: 4}
        """;
    Path catalog = Files.writeString(folder.resolve("few.yaml"), "format: 2\n" + GATES + cells);
    Design design =
        Design.parse(
            Source.of(
                "choice",
                ".inputs g s a b\n.outputs y\n.latch n y ah g\n.names s a b n\n10- 1\n0-0 1\n"),
            "blif",
            Settings.DEFAULT.withLib(catalog.toString()));
    assertThat(design.gates().gates())
        .extracting(gate -> gate.type().name())
        .containsExactly("mux", "clocked");
    assertThat(design.check().isClean()).isTrue();
    assertThat(design.timing().delayNs()).isBetween(0.1, 3.0);
    assertThatThrownBy(
            () -> read("format: 2\n" + GATES + cells.replace("a*s_n + b*s", "a*s + b*s_n")))
        .hasMessageContaining("exactly when");
    assertThatThrownBy(() -> read("format: 2\n" + GATES + cells.replace("d*g_n + m*g", "d*g_n")))
        .hasMessageContaining("m_n floats");
  }

  @Test
  void anotherCircuitIsLaidOutTimedAndFoundInItsMasks(@TempDir Path folder) throws IOException {
    Path catalog = Files.writeString(folder.resolve("few.yaml"), "format: 2\n" + GATES + NANDS);
    Settings settings = Settings.DEFAULT.withLib(catalog.toString());
    Design design = Design.parse(TOGGLE, "blif", settings);
    assertThat(design.check().isClean()).isTrue();
    assertThat(design.timing().delayNs()).isBetween(0.2, 3.0);
    Circuit extracted = design.check().extracted();
    assertThat(FlipFlops.of(extracted.knowing(read("format: 2\n" + GATES + NANDS).storage())))
        .hasSize(1);
    assertThat(FlipFlops.of(extracted.knowing(read("format: 1\n" + GATES).storage()))).isEmpty();
    assertThat(
            Simulation.of(
                    design,
                    "a=1",
                    Simulation.Options.DEFAULT.withLevel(Level.MASKS).withCycles(4).withClear())
                .numbers("y"))
        .containsExactly(0L, 1L, 0L, 1L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          D                 | CK  | clear : "!X";             | X    | IQ  | re
          D                 | CK  | preset : X; clear : "!Y"; | X, Y | IQ  | re
          (D*X)+(IQ*!X)     | CK  |                           | X    | IQ  | re
          (D*!X)+(Y*X)      | CK  |                           | X, Y | IQ  | re
          D                 | !CK | clear : X;                | X    | IQ  | fe
          D                 | CK  | clear : X;                | X    | IQN |
          """)
  void aLibertyFlipFlopServesWithItsOtherPinsTiedOff(
      String next,
      String clock,
      @Nullable String controls,
      String pins,
      String output,
      @Nullable String latch) {
    String cell =
        """
        cell (FF) { area : 20; ff (IQ, IQN) { next_state : "%s"; clocked_on : "%s"; %s }
          pin (D, CK, %s) { direction : input; } pin (Q) { direction : output; function : %s; } } }
        """
            .formatted(next, clock, Objects.toString(controls, ""), pins, output);
    Logic logic = Design.parse(TOGGLE, "blif", Settings.DEFAULT).logic();
    Gates gates =
        Mapper.of(
            logic,
            LibertyReader.read(Source.of("cells", LOGIC + cell), "cells"),
            Mapper.Options.DEFAULT,
            Monitor.NONE);
    assertThat(gates.flipFlops()).extracting(gate -> gate.type().area()).containsExactly(20.0);
    assertThat(MappedBlifWriter.write(gates, ""))
        .contains(latch == null ? ".gate FF" : " y " + latch + " ");
    assertThat(
            Equivalence.of(logic, gates.toLogic(), Equivalence.Options.DEFAULT, Monitor.NONE)
                .verdict())
        .isEqualTo(Verdict.EQUIVALENT);
  }

  @Test
  void aLibertyLibraryWithoutAFlipFlopTakesNoRegister() {
    Logic logic = Design.parse(TOGGLE, "blif", Settings.DEFAULT).logic();
    Library library = LibertyReader.read(Source.of("cells", LOGIC + "}"), "cells");
    assertThatThrownBy(() -> Mapper.of(logic, library, Mapper.Options.DEFAULT, Monitor.NONE))
        .hasMessageContaining("cells has no flip-flop, which the register 'y' needs");
  }
}
