package dev.maskbook.flow.analog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Polarity;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each measurement, against ngspice's own {@code .measure} in a deck that is written here. */
class AnalogTest {
  private static final AnalogOptions USUAL = AnalogOptions.DEFAULT;
  private static final Settings SCMOS = Settings.DEFAULT.withTech("scmos");
  private static final String INVERTER =
      """
      .subckt inv a y
      mn y a 0 0 nfet w=4u l=2u
      mp y a vdd vdd pfet w=6u l=2u
      .ends
      """;

  @TempDir Path folder;

  @BeforeEach
  void requireNgspice() {
    Judges.require("ngspice", "ngspice");
  }

  private static Design topolog(String text) {
    return Design.parse(Source.of("cell", text), "topo", SCMOS);
  }

  private static AnalogCircuit drawn(String text) {
    return AnalogCircuit.drawn(topolog(text));
  }

  private Map<String, Double> reference(String cards) {
    String models = SCMOS.technology().requireElectrical().spiceModels();
    return batch(
        "* reference\n" + models + "\n.global vdd\nvdd vdd 0 5\n" + INVERTER + cards + "\n.end\n");
  }

  private Map<String, Double> batch(String deck) {
    Path file = Judges.write(folder.resolve("reference.cir"), deck);
    String said = Judges.run(folder, "env", "OMP_NUM_THREADS=1", "ngspice", "-b", file).output();
    Map<String, Double> found = new HashMap<>();
    Pattern.compile("(?m)^(\\w+) += +(-?\\d\\.\\d+e[-+]\\d+)")
        .matcher(said)
        .results()
        .forEach(line -> found.put(line.group(1), Double.parseDouble(line.group(2))));
    return found;
  }

  @Test
  void aTransferCurveOfARatioedGate() {
    AnalogResult ours =
        TransferCurve.of(drawn("y = pseudo(or(a, b)). size(y, 8, 3)."), "a", "", USUAL);
    // The gain is the difference between two copies whose inputs are 2 mV apart.
    Map<String, Double> theirs =
        reference(
            """
            .subckt nor a y
            mn y a 0 0 nfet w=8u l=2u
            mp y 0 vdd vdd pfet w=3u l=2u
            .ends
            va a 0 0
            vb b a 2m
            x1 a y nor
            x2 b z nor
            e1 gain 0 y z 500
            .option reltol=1e-6
            .dc va 0 5 1m
            .measure dc vm when v(y)=v(a)
            .measure dc vil when v(gain)=1 cross=1
            .measure dc vih when v(gain)=1 cross=last
            .measure dc voh find v(y) when v(gain)=1 cross=1
            .measure dc vol find v(y) when v(gain)=1 cross=last
            """);
    assertThat(ours.number("switching_threshold_v")).isCloseTo(theirs.get("vm"), within(0.005));
    assertThat(ours.number("noise_margin_low_v"))
        .isCloseTo(theirs.get("vil") - theirs.get("vol"), within(0.02));
    assertThat(ours.number("noise_margin_high_v"))
        .isCloseTo(theirs.get("voh") - theirs.get("vih"), within(0.02));
    assertThat(ours.notes().get(0).message()).contains("b=0");
  }

  @Test
  void theCurrentsOfBothPolarities() {
    AnalogCircuit inverter = drawn("y = compl(a). size(y, 4, 6).");
    Map<String, Double> theirs =
        reference(
            """
            vg g 0 3
            vn n 0 0
            vp p 0 3
            mn n g 0 0 nfet w=4u l=2u
            mp p n vdd vdd pfet w=6u l=2u
            .dc vn 0 5 0.5
            .measure dc in find i(vn) at=4
            .measure dc ip find i(vp) at=1
            """);
    assertThat(CurrentCurves.of(inverter, "y/n1").curve("|Vgs| = 3 V").at(4))
        .isCloseTo(-1e6 * theirs.get("in"), withinPercentage(0.2));
    assertThat(CurrentCurves.of(inverter, "y/p1").curve("|Vgs| = 4 V").at(2))
        .isCloseTo(1e6 * theirs.get("ip"), withinPercentage(0.2));
  }

  @Test
  void anInputThatNeverChangesHasItsLevelFromTheStart() {
    AnalogResult still = TransientRun.of(drawn("y = compl(a)."), "a=1", USUAL);
    assertThat(still.curve("a").at(0)).isCloseTo(5, withinPercentage(1));
    assertThat(Math.abs(still.number("energy_pj"))).isLessThan(1e-3);
  }

  @Test
  void delayTransitionAndEnergy() {
    AnalogCircuit buffer = drawn("m = compl(a). y = compl(m). size(m, 4, 6). size(y, 4, 6).");
    AnalogResult ours = TransientRun.of(buffer, "a=0,1,0", USUAL.withRamp(1).withWatch("m"));
    Map<String, Double> theirs =
        reference(
            """
            va s 0 pulse(0 5 1.5n 1n 1n 19n 100n)
            ra s a 2k
            x1 a m inv
            x2 m y inv
            cy y 0 100f
            .tran 10p 42n
            .measure tran up trig at=2n targ v(y) val=2.5 rise=1
            .measure tran down trig at=22n targ v(y) val=2.5 fall=1
            .measure tran slope trig v(y) val=1 rise=1 targ v(y) val=4 rise=1
            .measure tran charge integ i(vdd) from=0 to=42n
            .measure tran driven integ i(va) from=1.5n to=21.5n
            """);
    assertThat(ours.number("delay_ns"))
        .isCloseTo(1e9 * Math.max(theirs.get("up"), theirs.get("down")), withinPercentage(1));
    assertThat(ours.rows()).extracting(row -> row.get("net")).containsExactly("y", "m", "y", "m");
    assertThat((Double) ours.rows().get(0).get("transition_ns"))
        .isCloseTo(1e9 * theirs.get("slope"), withinPercentage(1));
    assertThat(ours.number("energy_pj"))
        .isCloseTo(-5e12 * (theirs.get("charge") + theirs.get("driven")) / 2, withinPercentage(1));
    assertThat(ours.notes()).isEmpty();
    assertThat(TransientRun.of(buffer, "a=0,1", USUAL.withStep(1)).notes().toString())
        .contains("y is still moving");
  }

  @Test
  void aRingStartsByItself() {
    AnalogResult ours =
        TransientRun.of(
            drawn(
                "a = compl(y). b = compl(a). y = compl(b). right(y)."
                    + " size(a, 4, 6). size(b, 4, 6). size(y, 4, 6)."),
            "",
            USUAL);
    Map<String, Double> theirs =
        reference(
            """
            x1 y a inv
            x2 a b inv
            x3 b y inv
            cy y 0 100f
            .ic v(a)=5
            .tran 10p 50n
            .measure tran period trig v(y) val=2.5 rise=5 targ v(y) val=2.5 rise=6
            """);
    assertThat(ours.number("period_ns")).isCloseTo(1e9 * theirs.get("period"), withinPercentage(1));
  }

  /** The margin is the least noise, in series with both gates, that flips the cell. */
  @Test
  void theButterflysSquareIsTheNoiseThatFlipsACell() {
    AnalogCircuit cell =
        drawn(
            "q = compl(qb). qb = compl(q). bl = pass(q, wl). blb = pass(qb, wl)."
                + " size(q, 4, 6). size(qb, 4, 6).");
    for (int read = 0; read <= 1; read++) {
      Map<String, Double> theirs =
          reference(
              """
              vwl wl 0 %s
              x1 gq qb inv
              x2 gqb q inv
              m1 vdd wl q 0 nfet w=3u l=2u
              m2 vdd wl qb 0 nfet w=3u l=2u
              vn noise 0 pwl(0 0 30u 3)
              e1 gq q noise 0 1
              e2 gqb qb noise 0 -1
              .ic v(q)=0 v(qb)=5
              .tran 10n 30u
              .measure tran margin find v(noise) when v(q)=v(qb)
              """
                  .formatted(5 * read));
      AnalogResult ours = Butterfly.of(cell, List.of(), "bl=1 blb=1 wl=" + read, USUAL);
      assertThat(ours.number("static_noise_margin_v"))
          .isCloseTo(theirs.get("margin"), within(0.02));
    }
    assertThat(Butterfly.of(cell, List.of(), "bl=0 blb=1 wl=1", USUAL).notes().toString())
        .contains("cannot hold a bit");
  }

  @Test
  void aFlipFlopIsLateJustInsideItsSetUpAndHoldTimes() {
    Design design =
        Design.parse(
            Source.of("f", "INPUT(d)\nOUTPUT(q)\nq = DFF(d)\n"),
            "bench",
            SCMOS.withStyle("channels"));
    AnalogResult ours = SetupHoldSearch.of(AnalogCircuit.drawn(design), null, "", USUAL);
    assertThat(ours.figures()).containsEntry("storage", "flip-flop");
    Map<String, Object> rising = ours.rows().get(0);
    double setup = (Double) rising.get("setup_ns");
    double hold = (Double) rising.get("hold_ns");
    Circuit circuit = design.circuit();
    double nominal = clockToOutput(circuit, 10, 10);
    assertThat((Double) rising.get("clock_to_output_ns")).isCloseTo(nominal, withinPercentage(1));
    assertThat(clockToOutput(circuit, setup + 0.03, 10)).isLessThan(1.1 * nominal);
    assertThat(clockToOutput(circuit, setup - 0.03, 10)).isGreaterThan(1.1 * nominal);
    assertThat(clockToOutput(circuit, 10, hold + 0.03)).isLessThan(1.1 * nominal);
    assertThat(clockToOutput(circuit, 10, hold - 0.03)).isGreaterThan(1.1 * nominal);
  }

  private double clockToOutput(Circuit circuit, double setupNs, double holdNs) {
    Map<Integer, String> names = new HashMap<>();
    List.of("d", "q", "clk", "vdd", "gnd").forEach(port -> names.put(circuit.port(port), port));
    IntFunction<String> node = net -> names.getOrDefault(net, "n" + net);
    String devices =
        circuit.transistors().stream()
            .map(
                t ->
                    "m%s %s %s %s %s w=%sn l=%sn\n"
                        .formatted(
                            circuit.transistors().indexOf(t),
                            node.apply(t.drain()),
                            node.apply(t.gate()),
                            node.apply(t.source()),
                            t.polarity() == Polarity.N ? "0 nfet" : "vdd pfet",
                            t.widthNm(),
                            t.lengthNm()))
            .collect(Collectors.joining());
    String cards =
        """
        vc clk 0 pulse(0 5 3.99n 20p 20p 10n 26n)
        vd d 0 pulse(0 5 %sn 20p 20p %sn 100n)
        cq q 0 100f
        .tran 20p 38n
        .measure tran late trig at=30n targ v(q) val=2.5 rise=1 td=20n
        """
            .formatted(29.99 - setupNs, setupNs + holdNs - 0.02);
    return 1e9 * reference(devices + cards).getOrDefault("late", 1.0);
  }

  @Test
  void aLatchIsToldFromAFlipFlopAndLogicIsRefused() {
    AnalogResult latch =
        SetupHoldSearch.of(
            drawn(
                "m = transmit(d, clk). m = transmit(h, shut). shut = compl(clk)."
                    + " q = compl(m). h = compl(q). right(q)."),
            null,
            "",
            USUAL);
    assertThat(latch.figures())
        .containsEntry("storage", "latch")
        .containsEntry("capturing_edge", "fall");
    assertThatThrownBy(() -> SetupHoldSearch.of(drawn("q = compl(and(d, clk))."), null, "", USUAL))
        .hasMessageContaining("does not store d");
  }

  @Test
  void thePathByItselfIsAsSlowAsInTheWholeCircuit() throws IOException {
    String logic =
        "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\nOUTPUT(z)\nz = NOR(b, c)\nx = XOR(a, b)\n";
    for (String rest : List.of("y = XOR(x, c)", "y = DFF(w)\nw = XOR(x, y)")) {
      Design design = Design.parse(Source.of("p", logic + rest), "bench", Settings.DEFAULT);
      AnalogResult ours = PathRun.of(design, USUAL);
      Path whole = design.export(folder, List.of("cir")).get(0);
      assertThat(ours.number("delay_ns"))
          .isCloseTo(1e9 * batch(Files.readString(whole)).get("delay"), withinPercentage(3));
      assertThat(ours.number("predicted_ns"))
          .isCloseTo(ours.number("delay_ns"), withinPercentage(25));
      assertThat(ours.rows()).hasSizeGreaterThan(2).allMatch(row -> row.containsKey("ngspice_ns"));
      assertThat(ours.number("transistors"))
          .isLessThanOrEqualTo(design.circuit().transistors().size());
    }
  }

  @Test
  void aKeeperHoldsItsNodeAndLosesToTheFormula() {
    Design domino = topolog("y = domino(and(a, b), clk, keeper).");
    assertThat(domino.check().isClean()).isTrue();
    assertThat(domino.circuit().transistors()).hasSize(7);
    AnalogResult run =
        TransientRun.of(
            AnalogCircuit.extracted(domino), "a=1 b=0,1", USUAL.withStep(40).withWatch("y_n"));
    assertThat(run.curve("y_n").at(39)).isCloseTo(5, within(0.01));
    assertThat(run.curve("y").at(39)).isLessThan(0.1);
    assertThat(run.curve("y").at(79)).isGreaterThan(4.9);
    assertThat(topolog("y = pseudo(or(a, and(b, c))).").check().isClean()).isTrue();
  }

  @Test
  void aWeakLevelIsNamedAndGetsNoTransition() {
    AnalogResult run = TransientRun.of(drawn("y = pass(a, s)."), "a=0,1 s=1", USUAL);
    assertThat(run.notes().toString()).contains("y rests at 3.");
    assertThat(run.rows().get(0)).containsKey("delay_ns").doesNotContainKey("transition_ns");
  }
}
