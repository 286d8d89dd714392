package dev.maskbook.layout.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.pdk.ProcessCorner;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Corner;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OpenSTA judges the exported netlist, wires and constraints. */
class TimingClosureTest {
  private static final String OSU = "/usr/share/qflow/tech/osu050";

  /** Short paths into gated, divided and falling clocks, a wide reset, and a long sum. */
  private static final String MIXED =
      """
      module top(input clk, rst_n, write, drive, input [7:0] a, output [7:0] sum, output last, again, low, inout pad);
        reg [23:0] shift;
        reg [7:0] kept, total;
        reg half, fell, open;
        reg [3:0] slow;
        always @(posedge clk or negedge rst_n)
          if (!rst_n) begin shift <= 0; half <= 0; end
          else begin shift <= {shift[22:0], pad}; half <= !half; end
        always @(posedge clk) if (write) kept <= shift[7:0];
        always @(posedge clk) total <= total + a + kept;
        always @(posedge half) slow <= {slow[2:0], shift[23]};
        always @(negedge clk) fell <= shift[9];
        always @* if (!clk) open = shift[12];
        reg caught;
        always @(posedge clk) caught <= fell ^ open;
        assign sum = total, last = slow[3], again = slow[3], low = caught;
        assign pad = drive ? shift[3] : 1'bz;
      endmodule
      """;

  private static final String SUM =
      """
      module top(input clk, input [7:0] a, b, output reg [7:0] y);
        reg [7:0] held;
        always @(posedge clk) begin held <= a; y <= (y ^ b) + held; end
      endmodule
      """;

  /** A library, and the scale of its times. */
  private record Cells(Settings settings, String inverter, double holdNs, double edgeNs) {}

  @TempDir Path folder;

  private static Cells osu() {
    Judges.require(OSU + "/osu050_stdcells.lef", "qflow-tech-osu050");
    return new Cells(Settings.DEFAULT.withTech("scn3me").withLib(OSU), "INVX2", 0.6, 0.9);
  }

  private static Cells sky130() {
    Judges.sky130A();
    return new Cells(
        Settings.DEFAULT.withTech("sky130").withLib("sky130_fd_sc_hd"),
        "sky130_fd_sc_hd__inv_2",
        0.35,
        0.6);
  }

  private static Design design(String verilog, Cells cells, double periodNs) {
    String sdc =
        String.format(
            Locale.ROOT,
            """
            create_clock -name clk -period %s [get_ports clk]
            set data [all_inputs -no_clocks]
            set_input_delay -clock clk 0.5 $data
            set_output_delay -clock clk 0.5 [all_outputs]
            set_driving_cell -lib_cell %s [all_inputs]
            set_load 0.03 [all_outputs]
            set_clock_uncertainty -hold %s [all_clocks]
            set_max_transition %s [current_design]
            set_timing_derate -early 0.95
            set_timing_derate -late 1.05
            """,
            periodNs,
            cells.inverter,
            cells.holdNs,
            cells.edgeNs);
    Constraints constraints = Constraints.NONE.withSdc(Source.of("top.sdc", sdc));
    Settings settings =
        cells.settings.withConditions(cells.settings.conditions().with(constraints));
    return Design.parse(Source.of("top", verilog), "v", settings);
  }

  private static ClosedDie closed(Design design) {
    return design.die().orElseThrow().closed();
  }

  /** The mapped gates under the same constraints, even without any wires. */
  private static Signoff unrepaired(Design design, ProcessCorner corner) {
    Corner figures = Corner.of(design.settings().foundry().orElseThrow().at(corner));
    return Signoff.of(
        design.gates(), closed(design).signoffs().get(0).constraints(), figures, Monitor.NONE);
  }

  /** Holds OpenSTA's slacks against ours at each corner, and wants hold and transitions met. */
  private void judge(Design design, boolean isInTime) {
    Judges.require("sta", "opensta");
    design.export(folder, List.of("v", "spef", "sdc"));
    for (ProcessCorner corner : ProcessCorner.values()) {
      Judges.write(
          folder.resolve("job.tcl"),
          "read_liberty "
              + design.settings().foundry().orElseThrow().liberty().get(corner)
              + """

              read_verilog top.v; link_design top; read_sdc top.sdc; read_spef top.spef
              puts "slacks [worst_slack -max] [worst_slack -min]"
              report_check_types -max_transition -all_violators
              """);
      String log = Judges.run(folder, "sta", "-no_splash", "-exit", "job.tcl").output();
      Matcher slacks = Pattern.compile("slacks (\\S+) (\\S+)").matcher(log);
      assertThat(slacks.find()).as(log).isTrue();
      assertThat(log).doesNotContain("VIOLATED", "Error", "top.spef");
      Signoff ours = closed(design).signoffs().get(corner.ordinal());
      double setupNs = Double.parseDouble(slacks.group(1));
      assertThat(setupNs).as("set-up, " + corner).isCloseTo(ours.setupSlackNs(), within(0.1));
      assertThat(setupNs >= 0 || !isInTime).as(log).isTrue();
      assertThat(Double.parseDouble(slacks.group(2)))
          .as("hold, " + corner)
          .isNotNegative()
          .isCloseTo(ours.holdSlackNs(), within(0.1));
    }
  }

  private void closesEveryKindOfClock(Cells cells) {
    Design design = design(MIXED, cells, 16);
    assertThat(unrepaired(design, ProcessCorner.FAST).holdSlackNs()).isNegative();
    assertThat(unrepaired(design, ProcessCorner.SLOW).slowEdges()).isNotEmpty();
    assertThat(closed(design).isMet()).isTrue();
    judge(design, true);
    Gates gates = closed(design).gates();
    assertThat(gates.gates())
        .filteredOn(gate -> gate.type().isTriState())
        .singleElement()
        .satisfies(driver -> assertThat(gates.nets().get(driver.output()).text()).isEqualTo("pad"));
    assertThat(closed(design).signoffs().get(0).endpoints())
        .anyMatch(end -> end.isRace() && !end.isEarly() && end.name().startsWith("slow"));
  }

  @Test
  void closesEveryKindOfClockWithOsuCells() {
    closesEveryKindOfClock(osu());
  }

  @Test
  void closesEveryKindOfClockAtThreeCorners() {
    closesEveryKindOfClock(sky130());
  }

  @Test
  void aPeriodOutOfReachGivesFasterGatesWithTheirHoldTimesMet() {
    Design design = design(SUM, osu(), 1.5);
    ClosedDie closed = closed(design);
    assertThat(closed.isMet()).isFalse();
    judge(design, false);
    Constraints given = closed.signoffs().get(0).constraints();
    double fastestNs =
        closed.fastestPeriodNs(1.5, ns -> atPeriod(given, ns), Monitor.NONE).orElseThrow();
    assertThat(fastestNs).isCloseTo(1.5 - closed.setupSlackNs(), within(0.011));
    design(SUM, osu(), 1.5).export(folder.resolve("again"), List.of("v", "spef"));
    for (String file : List.of("top.v", "top.spef")) {
      assertThat(folder.resolve("again").resolve(file))
          .hasSameTextualContentAs(folder.resolve(file));
    }
  }

  private static Constraints atPeriod(Constraints given, double ns) {
    Directive.Clock clock = given.all(Directive.Clock.class).get(0);
    return given
        .without(Directive.Clock.class)
        .plus(List.of(new Directive.Clock(clock.name(), clock.sources(), ns, 0, ns / 2, null)));
  }

  @Test
  void sizingMeetsAPeriodThatTheMappedGatesMiss() {
    Design design = design(SUM, sky130(), 3.5);
    assertThat(unrepaired(design, ProcessCorner.SLOW).setupSlackNs()).isNegative();
    assertThat(closed(design).isMet()).isTrue();
    judge(design, true);
  }

  @Test
  void aComparatorOfRegistersIsOneClock() {
    Design design =
        design(
            """
            module top(input clk, input [2:0] a, output reg [2:0] ring);
              reg [2:0] count, limit;
              always @(posedge clk) begin count <= count + 1; limit <= a; end
              wire tick = count == limit;
              always @(posedge tick) ring <= {ring[1:0], !ring[2]};
            endmodule
            """,
            osu(),
            20);
    Signoff timing = closed(design).signoffs().get(0);
    assertThat(timing.constraints().all(Directive.Clock.class)).hasSize(2);
    assertThat(timing.unclocked()).isEmpty();
    assertThat(timing.endpoints()).allMatch(Endpoint::isMet);
    judge(design, true);
  }
}
