package dev.maskbook.flow.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.LogicSimulator;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.SmallLiberty;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoundrySynthesisTest {
  private static final String ADDER =
      "module m(input [15:0] a, b, output [16:0] s); assign s = a + b; endmodule";

  /** Enables as people write them, on both edges, with both kinds of reset and with none. */
  private static final String REGISTERS =
      """
      module m(input clk, rst, we, go, input [2:0] at, input [5:0] d, output [5:0] q,
               output reg [5:0] cased, falling, cleared, count, output reg pick, kept);
        reg [5:0] words [0:7];
        assign q = words[count[2:0]];
        always @(posedge clk) begin
          if (we) words[at] <= d;
          if (rst) cased <= 6'b101100;
          else case (at) 1: cased <= d; 2: if (go) cased <= q; 5: cased <= 9; endcase
          if (rst) count <= 0; else if (go) count <= count + 1;
          pick <= go ? d[0] : d[1];
          if (at[0]) kept <= d[2];
        end
        always @(negedge clk) if (we & ~go) falling <= d;
        always @(posedge clk or posedge rst) if (rst) cleared <= 1; else if (go) cleared <= d;
      endmodule
      """;

  @TempDir Path folder;
  private Settings settings;

  @BeforeEach
  void writeLibrary() {
    Judges.require("yosys", "yosys");
    settings =
        Settings.DEFAULT.withLib(
            Judges.write(folder.resolve("small.lib"), SmallLiberty.text(1)).toString());
  }

  private static Design design(String text, Settings settings) {
    return Design.parse(Source.of("m", text), "v", settings);
  }

  private static List<String> cells(Gates gates) {
    return gates.gates().stream()
        .filter(gate -> !gate.type().isFurtherOutput())
        .map(gate -> gate.type().name())
        .toList();
  }

  /** The first input is the clock and the second the reset. One input changes at a time. */
  private static void assertBehavesAsItsSpec(Design design) {
    List<Simulator> both =
        List.of(LogicSimulator.of(design.logic()), LogicSimulator.of(design.gates()));
    int inputs = design.logic().inputs().size();
    boolean[] levels = new boolean[inputs];
    levels[1] = true;
    SplittableRandom random = new SplittableRandom(1);
    int compared = 0;
    for (int step = 0; step < 4000; step++) {
      int input = step < 8 || random.nextBoolean() ? 0 : random.nextInt(1, inputs);
      levels[input] = !levels[input] && (input != 1 || random.nextInt(10) == 0);
      for (Simulator simulator : both) {
        IntStream.range(0, inputs)
            .forEach(port -> simulator.set(port, levels[port] ? State.ONE : State.ZERO));
        simulator.settle();
      }
      for (int port = inputs; step > 8 && port < design.logic().ports().size(); port++) {
        State wanted = both.get(0).get(port);
        // Until all words are written, the gates may be unsure where the spec is not.
        if (wanted != State.X && (step > 2000 || both.get(1).get(port) != State.X)) {
          assertThat(both.get(1).get(port))
              .as("%s at %d", design.logic().ports().get(port), step)
              .isEqualTo(wanted);
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(2000 * design.logic().outputs().size());
  }

  @Test
  void gatedClocksAreSmallerAndDoTheSame() {
    Design gated = design(REGISTERS, settings);
    assertBehavesAsItsSpec(gated);
    long clockGates =
        gated.gates().gates().stream().filter(gate -> gate.name().startsWith("clock_gate")).count();
    assertThat(clockGates).isGreaterThanOrEqualTo(8 + 3);
    assertThat(cells(gated.gates()).stream().filter("x_latch"::equals).count())
        .isLessThan(clockGates);
    assertThat(cells(gated.gates())).contains("x_scan", "x_edff");
    Design plain = design(REGISTERS, settings.withClockGating(false));
    assertThat(cells(plain.gates())).doesNotContain("x_latch");
    assertThat(gated.gates().area()).isLessThan(plain.gates().area());
  }

  @Test
  void onlyRegistersThatAddNothingGo() {
    Design design =
        design(
            """
            module m(input clk, rst, a, b, output [7:0] y);
              reg [2:0] count, copy; reg never, inverse, plain, sticky, other; reg [3:0] unread;
              always @(posedge clk) begin
                count <= rst || count == 2 ? 0 : count + a;
                copy <= rst || copy == 2 ? 0 : copy + a;
                never <= rst ? 0 : never & b;
                inverse <= rst ? 1 : ~b;
                plain <= rst ? 0 : b;
                sticky <= rst ? 0 : sticky | (a & b & count[1]);
                unread <= unread + 1;
              end
              always @(negedge clk) other <= rst ? 0 : b;
              assign y = {count[1:0], copy[1], never | (unread[3] & plain & inverse), inverse, plain, sticky, other};
            endmodule
            """,
            settings);
    assertBehavesAsItsSpec(design);
    assertThat(design.gates().flipFlops())
        .map(Gates.Gate::register)
        .contains("sticky", "other")
        .doesNotContain("never", "unread[3]")
        .hasSizeLessThanOrEqualTo(6);
  }

  @Test
  void anAdderRipplesThroughAdderCellsUnlessItIsLate() {
    double area = 0;
    for (double periodNs : new double[] {50, 1.7}) {
      Constraints clock = Constraints.NONE.withPeriod(periodNs);
      Design design = design(ADDER, settings.withConditions(settings.conditions().with(clock)));
      Gates gates = design.gates();
      assertThat(
              FoundrySynthesis.estimator(settings.library(design.technology()), clock, Monitor.NONE)
                  .apply(gates)
                  .setupSlackNs())
          .isPositive();
      assertThat(gates.area()).isGreaterThan(area);
      if (area == 0) {
        long adders = cells(gates).stream().filter("x_adder"::equals).count();
        assertThat(adders).isGreaterThan(10);
        assertThat(
                VerilogWriter.netlist(gates, "")
                    .lines()
                    .filter(line -> line.matches(" *x_adder .*\\.CO\\(.*\\.S\\(.*")))
            .hasSize((int) adders);
      }
      area = gates.area();
    }
  }

  @Test
  void constantsComeFromTieCellsAndNoPortsShareANet() {
    Gates gates =
        design("module m(input a, output [3:0] y); assign y = {a, 3'b100}; endmodule", settings)
            .gates();
    assertThat(cells(gates)).containsExactlyInAnyOrder("x_tie", "x_tie", "x_tie", "x_buf");
    assertThat(VerilogWriter.netlist(gates, "")).doesNotContain("assign");
  }

  @Test
  void generatedCellsCanHaveGatedClocksToo() {
    String text =
        "module m(input clk, rst, we, input [5:0] d, output reg [5:0] q); always @(posedge clk) if"
            + " (rst) q <= 0; else if (we) q <= d; endmodule";
    Design gated = design(text, Settings.DEFAULT.withClockGating(true));
    assertThat(gated.gates().flipFlops()).hasSize(7);
    assertBehavesAsItsSpec(gated);
    assertThat(gated.check().isClean()).isTrue();
  }
}
