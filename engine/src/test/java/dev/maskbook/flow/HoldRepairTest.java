package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The masks of designs with registers meet their hold times, or say that they do not. */
class HoldRepairTest {
  @TempDir private Path folder;

  private static Design blif(String name, String ports, String body) {
    return Design.parse(
        Source.of(name, ".model " + name + "\n" + ports + "\n" + body), "blif", Settings.DEFAULT);
  }

  private static Design shifter(String name, int bits) {
    StringBuilder body = new StringBuilder();
    for (int bit = 0; bit < bits; bit++) {
      body.append(
          ".latch %s %s re clk 3\n"
              .formatted(bit == 0 ? "d" : "r" + bit, bit == bits - 1 ? "q" : "r" + (bit + 1)));
    }
    return blif(name, ".inputs clk d\n.outputs q", body.toString());
  }

  private static Design under(Design design, Constraints clocks) {
    return design.with(
        design.settings().withConditions(design.settings().conditions().with(clocks)));
  }

  private static long delayGates(Design design) {
    return design.circuit().transistors().stream()
            .filter(device -> device.name().startsWith("hold"))
            .count()
        / 2;
  }

  @Test
  void delaysAreAddedOnlyWhereTheyAreNeeded() {
    Design plain = shifter("three", 3);
    assertThat(plain.summary()).doesNotContainKey("setup_slack_ns");
    assertThat((Double) plain.summary().get("hold_slack_ns")).isBetween(0.05, 1.0);
    assertThat(delayGates(plain)).isZero();
    Design doubted =
        under(
            plain,
            Constraints.NONE.withSdc(
                Source.of(
                    "c.sdc",
                    "create_clock -period 20 clk\n"
                        + "set_clock_uncertainty -hold 1.2 clk\n"
                        + "set_output_delay -clock clk -min -0.5 q")));
    assertThat(doubted.isMet()).isTrue();
    assertThat((Double) doubted.summary().get("hold_slack_ns")).isBetween(0.0, 1.0);
    assertThat(doubted.signoff().orElseThrow().endpoints())
        .filteredOn(Endpoint::isEarly)
        .hasSize(3);
    assertThat(delayGates(doubted)).isGreaterThan(12);
  }

  @Test
  void aMissedPeriodIsNotMet() {
    Design fast = under(shifter("three", 3), Constraints.NONE.withPeriod(0.3));
    assertThat(fast.isMet()).isFalse();
    assertThat((Double) fast.summary().get("setup_slack_ns")).isNegative();
    assertThat((Double) fast.summary().get("pulse_slack_ns")).isNegative();
  }

  @Test
  void aDividedClockWaitsForTheDataOfItsOwnEdge() {
    Design design =
        blif(
            "halved",
            ".inputs clk d\n.outputs slow",
            """
            .latch other half re clk 3
            .names half other
            0 1
            .latch d fast re clk 3
            .latch fast slow re half 3
            """);
    Endpoint race = design.signoff().orElseThrow().worstSetup().orElseThrow();
    assertThat(race.name()).isEqualTo("slow_reg/d");
    assertThat(race.edgesApartNs()).isZero();
    assertThat(race.slackNs()).isPositive();
    assertThat(delayGates(design)).isPositive();
  }

  @Test
  void unrelatedClocksAndGlitchingGatesAreNamed() {
    Design design =
        blif(
            "crossing",
            ".inputs clk_a clk_b d\n.outputs q",
            """
            .latch d sent re clk_a 3
            .latch sent taken re clk_b 3
            .names clk_b taken gated
            11 1
            .latch d q re gated 3
            """);
    assertThat(design.warnings().stream().map(Diagnostic::message))
        .anyMatch(text -> text.contains("'clk_a' to 'clk_b'") && text.contains("taken_reg/d"))
        .anyMatch(text -> text.contains("pulses can be cut short"));
    assertThat(design.isMet()).isTrue();
    assertThat(under(design, Constraints.NONE.withPeriod(20)).isMet()).isFalse();
  }

  @Test
  void openStaSeesTheRaceFromOneMacroIntoAnotherWithAClockTree() {
    Judges.require("sta", "opensta");
    shifter("one", 1).export(folder, List.of("lib"));
    Design many = shifter("many", Integer.getInteger("maskbook.bits", 160));
    many.export(folder, List.of("lib"));
    assertThat((Double) many.summary().get("hold_slack_ns")).isPositive();
    Judges.write(
        folder.resolve("two.v"),
        "module top(clk, d, q); input clk, d; output q; wire m; one a(.clk(clk), .d(d), .q(m));"
            + " many b(.clk(clk), .d(m), .q(q)); endmodule\n");
    Judges.write(
        folder.resolve("two.tcl"),
        "read_liberty one.lib; read_liberty many.lib; read_verilog two.v; link_design top\n"
            + "create_clock -period 20 clk; report_checks -path_delay min\n"
            + "exit\n");
    assertThat(Judges.run(folder, "sta", "-no_splash", "-exit", "two.tcl").output())
        .contains("library hold time", "VIOLATED");
  }
}
