package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FunctionCheck;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Stepper;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistersTest {
  private static final int CYCLES = 40;

  @TempDir Path folder;

  /** Counts from 2 while enabled. The low half is an instance with registers of its own. */
  private static Logic counter() {
    LogicBuilder half = new LogicBuilder("half");
    half.output(Name.of("carry"), count(half, half.input(Name.of("en")), 0));
    LogicBuilder whole = new LogicBuilder("counter");
    int[] low = whole.instance("low", half.build(), new int[] {whole.input(Name.of("en"))});
    whole.output(Name.of("out[0]"), low[0]);
    whole.output(Name.of("out[1]"), low[1]);
    count(whole, low[2], 2);
    return whole.build();
  }

  private static int count(LogicBuilder builder, int enable, int firstBit) {
    int carry = enable;
    for (int bit = firstBit; bit < firstBit + 2; bit++) {
      int state = builder.register(Name.of("count[" + bit + "]"), bit == 1);
      builder.next(state, builder.xor(state, carry));
      builder.output(Name.of("out[" + bit + "]"), state);
      carry = builder.and(carry, state);
    }
    return carry;
  }

  private static boolean enabled(int cycle) {
    return cycle % 5 != 3;
  }

  private static List<Integer> expected() {
    return IntStream.range(0, CYCLES)
        .mapToObj(
            cycle ->
                (2 + (int) IntStream.range(0, cycle).filter(RegistersTest::enabled).count()) % 16)
        .toList();
  }

  private static List<Integer> run(Logic logic) {
    Stepper stepper = new Stepper(logic);
    stepper.step(0, 0, 1);
    return IntStream.range(0, CYCLES)
        .mapToObj(cycle -> stepper.step(enabled(cycle) ? 1 : 0, 0, 0))
        .map(bits -> IntStream.range(0, 4).map(bit -> (int) (bits[bit] & 1) << bit).sum())
        .toList();
  }

  @Test
  void aCounterCountsAtEveryLevelAndInIcarusVerilog() {
    Design design = Design.of(counter());
    assertThat(design.logic().inputs())
        .extracting(Port::label)
        .containsExactly("en", "clk", "reset");
    assertThat(run(design.logic())).isEqualTo(expected());
    assertThat(run(design.gates().toLogic())).isEqualTo(expected());
    Judges.assertClean(design, folder, "gds", null);
    assertThat(run(Design.read(folder.resolve("counter.blif")).logic())).isEqualTo(expected());
    assertThat(Design.read(folder.resolve("counter.gds")).timing().delayNs())
        .isCloseTo(design.timing().delayNs(), Percentage.withPercentage(1));
    Judges.require("iverilog", "iverilog");
    Judges.write(
        folder.resolve("bench.v"),
        """
        module bench;
          reg en = 0, clk = 0, reset = 1; wire [3:0] out; integer i;
          counter it(.en(en), .clk(clk), .reset(reset), .out(out));
          initial begin
            #1 clk = 1; #1 clk = 0; reset = 0;
            for (i = 0; i < 40; i = i + 1) begin
              en = i % 5 != 3; #1 $display("%0d", out); clk = 1; #1 clk = 0;
            end
          end
        endmodule
        """);
    assertThat(Judges.run(folder, "iverilog", "bench.v", "counter.v").output()).isEmpty();
    assertThat(Judges.run(folder, "vvp", "a.out").output().lines().map(Integer::valueOf))
        .isEqualTo(expected());
  }

  /** What ngspice counts with the extracted transistors, read just before each edge. */
  private List<Integer> inSpice(Design design, double periodNs, double edgeNs) {
    Judges.require("ngspice", "ngspice");
    StringBuilder deck =
        new StringBuilder(
            DeckWriter.circuit(
                design.timing().circuit(),
                Conditions.DEFAULT,
                design.parasitics(),
                design.technology(),
                Samples.PROVENANCE));
    deck.append(
        String.format(
            Locale.ROOT,
            "Ven en.source 0 5%nVreset reset.source 0 pwl(%fn 5 %fn 0)%nVclk clk.source 0 pulse(0 5"
                + " %fn %fn %fn %fn %fn)%n.tran 0.05n %fn%n",
            2 * periodNs + edgeNs,
            2 * periodNs + edgeNs + 0.02,
            periodNs,
            edgeNs,
            edgeNs,
            periodNs / 2 - edgeNs,
            periodNs,
            11.1 * periodNs));
    for (int i = 0; i < 32; i++) {
      deck.append(
          String.format(
              Locale.ROOT,
              ".measure tran bit%d find v(out_%d_) at=%fn%n",
              i,
              i % 4,
              (i / 4 + 3) * periodNs));
    }
    String output =
        Judges.run(
                folder, "ngspice", "-b", Judges.write(folder.resolve("run.cir"), deck + ".end\n"))
            .output();
    List<Integer> bits =
        Pattern.compile("(?m)^bit\\d+\\s*=\\s*(\\S+)")
            .matcher(output)
            .results()
            .map(found -> Double.parseDouble(found.group(1)) > 2.5 ? 1 : 0)
            .toList();
    assertThat(bits).as(output).hasSize(32);
    return IntStream.range(0, 8)
        .mapToObj(cycle -> IntStream.range(0, 4).map(bit -> bits.get(4 * cycle + bit) << bit).sum())
        .toList();
  }

  @Test
  void theMasksCountAtTheTimedPeriodAndOnSlowEdgesButNotMuchFaster() {
    Design design = Design.of(counter());
    List<Integer> counts = List.of(2, 3, 4, 5, 6, 7, 8, 9);
    assertThat(inSpice(design, 1.05 * design.timing().delayNs(), 0.05)).isEqualTo(counts);
    assertThat(inSpice(design, 30, 8)).isEqualTo(counts);
    assertThat(inSpice(design, 0.7 * design.timing().delayNs(), 0.05)).isNotEqualTo(counts);
  }

  @Test
  void sizingShortensThePeriod() {
    Design plain = Design.of(counter());
    Design sized = plain.with(Settings.DEFAULT.withGoal(Goal.reduce(15)));
    assertThat(sized.timing().delayNs()).isLessThanOrEqualTo(0.85 * plain.timing().delayNs());
    // Sizing evens the paths out, so one from an input may be the slowest by a little.
    assertThat(sized.timing().paths(20))
        .anyMatch(
            path ->
                path.toString().startsWith("clk↑")
                    && path.delayNs() > 0.95 * sized.timing().delayNs());
    assertThat(inSpice(sized, 1.05 * sized.timing().delayNs(), 0.05))
        .containsExactly(2, 3, 4, 5, 6, 7, 8, 9);
  }

  @Test
  void theFunctionCheckSeesEveryMovedGate() {
    Design design = Design.of(counter());
    Circuit circuit = design.circuit();
    assertThat(FunctionCheck.of(circuit, design.logic(), Monitor.NONE).verdict())
        .isEqualTo(Verdict.EQUIVALENT);
    for (int i = 0; i < circuit.transistors().size(); i++) {
      List<Transistor> devices = new ArrayList<>(circuit.transistors());
      Transistor device = devices.get(i);
      devices.set(i, device.on(device.gate() == 0 ? 1 : 0, device.drain(), device.source()));
      assertThat(FunctionCheck.of(circuit.with(devices), design.logic(), Monitor.NONE).verdict())
          .as(device.name())
          .isEqualTo(Verdict.DIFFERENT);
    }
  }

  @Test
  void blifLatchesMayCloseALoopThroughASubcircuit() {
    Design design =
        Design.parse(
            Source.of(
                "toggle",
                """
                .model toggle
                .inputs ck
                .outputs q
                .subckt flop c=ck d=qn q=q
                .names q qn
                0 1
                .model flop
                .inputs c d
                .outputs q
                .latch d q re c 1
                """),
            "blif",
            Settings.DEFAULT);
    assertThat(design.logic().inputs()).extracting(Port::label).containsExactly("ck", "reset");
    assertThat(design.warnings().toString()).contains("a reset input was added");
    Stepper stepper = new Stepper(design.logic());
    stepper.step(0, 1);
    assertThat(IntStream.range(0, 4).mapToLong(cycle -> stepper.step(0, 0)[0] & 1))
        .containsExactly(1L, 0L, 1L, 0L);
    assertThat(design.check().isClean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ".latch d q as a|for an edge",
        ".latch d s;.latch d q re a;.latch d r re b|one clock",
        ".latch d s;.latch d q re q|one clock",
        ".latch d|.latch takes",
        ".latch d q 7|.latch takes",
        ".latch a q re a|its own clock",
        ".latch e q|not defined"
      })
  void aLatchThatCannotBeBuiltIsRefusedAtItsLine(String lines, String reason) {
    assertThatThrownBy(
            () -> Samples.logic("blif", ".inputs a b d\n.outputs q\n" + lines.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason)
        .hasMessageContaining("line " + (2 + lines.split(";").length));
  }
}
