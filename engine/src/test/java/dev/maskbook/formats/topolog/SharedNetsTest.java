package dev.maskbook.formats.topolog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.analog.AnalogCircuit;
import dev.maskbook.flow.analog.AnalogOptions;
import dev.maskbook.flow.analog.AnalogResult;
import dev.maskbook.flow.analog.TransientRun;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.source.Port;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nets with several drivers, and signals that are named as complements. */
class SharedNetsTest {
  @TempDir Path folder;

  private static Circuit circuit(String text) {
    return Samples.topolog(text, Settings.DEFAULT).circuit();
  }

  private static List<String> signals(Circuit circuit) {
    return circuit.ports().stream()
        .filter(port -> port.direction() != Port.Direction.SUPPLY)
        .map(port -> port.name().text())
        .toList();
  }

  /** Every cell is written and read with both values, each time after the other words. */
  @Test
  void anSramPassesTheJudgesAndKeepsItsWordsInNgspice() {
    Design sram =
        Samples.topolog("use(standard). sram(4, 4, row, clk, write, d, q).", Settings.DEFAULT);
    Judges.assertClean(sram, folder, "cif", null);
    assertThat(
            Simulation.of(sram, "row=1,2,1,2 write=1,1,0,0 d=5,12,0", Simulation.Options.DEFAULT)
                .values("q"))
        .containsExactly("0", "5", "0", "12", "0", "5", "0", "12");
    Judges.require("ngspice", "ngspice");
    int[] words = {5, 12, 3, 9, 10, 3, 12, 6};
    String values =
        "row=1,2,4,8,1,2,4,8,1,2,4,8,1,2,4,8 write=1*4,0*4,1*4,0*4 d=5,12,3,9,0*4,10,3,12,6,15*4";
    int stepNs = 10;
    AnalogResult run =
        TransientRun.of(
            AnalogCircuit.extracted(sram), values, AnalogOptions.DEFAULT.withStep(stepNs));
    for (int word = 0; word < words.length; word++) {
      int cycle = word + 4 * (1 + word / 4);
      for (int bit = 0; bit < 4; bit++) {
        assertThat(run.curve("q[" + bit + "]").at((cycle + 0.98) * stepNs))
            .as("cycle %s, bit %s", cycle, bit)
            .isCloseTo(5.0 * (words[word] >> bit & 1), within(0.25));
      }
    }
  }

  @Test
  void aBareArrayHasOnlyItsWordAndBitLines() {
    Design array =
        Samples.topolog(
            """
            use(standard).
            forall(between(0, 1, I), forall(between(0, 1, J), sramCell(w(I), b(J), nb(J)))).
            """,
            Settings.DEFAULT.withTech("scmos"));
    assertThat(signals(array.circuit()))
        .containsExactlyInAnyOrder("w[0]", "w[1]", "b[0]", "b[1]", "nb[0]", "nb[1]");
    assertThat(array.circuit().transistors().subList(0, 6))
        .extracting(Transistor::widthNm)
        .containsExactly(3000, 12000, 3000, 12000, 6000, 6000);
    Judges.assertClean(array, folder, "gds", null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scn3me", "scmos"})
  void aSliceDrivesItsBusesFromSeveralBlocks(String process) {
    Design slice =
        Samples.topolog(
            """
            bus = tristate(and(a, b), s).
            bus = tristate(c, not(s), s).
            wired = precharge(s).
            wired = pulldown(and(s, or(a, bus))).
            wired = transmit(c, Rest, not(Rest)).
            Rest = compl(or(not(s), a, bus)).
            right([bus, wired]).
            """,
            Settings.DEFAULT.withTech(process));
    String meaning = "bus = s*!(a*b) + !s*!c; wired = !s + !a*!bus*c";
    Judges.assertClean(
        slice, folder, "cif", BlifWriter.write(Samples.logic("eqn", meaning), Samples.PROVENANCE));
  }

  @Test
  void aComplementIsYoursOrComesByAnEdgeOrGetsAnInverter() {
    String gate = "y = transmit(a, s(2), not(s(2))). z = transmit(a, bit(not(s), 2), s(2)). ";
    assertThat(circuit(gate).transistors()).hasSize(6);
    assertThat(signals(circuit(gate))).containsExactly("a", "s[2]", "y", "z");
    assertThat(circuit(gate + "not(s(2)) = compl(and(s(2), s(2))).").transistors()).hasSize(8);
    Circuit dualRail = circuit(gate + "left(not(s(2))).");
    assertThat(dualRail.transistors()).hasSize(4);
    assertThat(signals(dualRail)).containsExactly("a", "s[2]", "not(s[2])", "y", "z");
  }

  @Test
  void instancesMayEachInvertTheSameControl() {
    Circuit circuit =
        circuit(
            """
            gate(A, S, Y) :- not(S) = aoi(S), Y = transmit(A, S, not(S)).
            gate(a, s, x). gate(b, s, y).
            """);
    assertThat(circuit.transistors()).hasSize(8);
    assertThat(signals(circuit)).containsExactlyInAnyOrder("a", "b", "s", "x", "y");
  }
}
