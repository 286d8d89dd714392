package dev.maskbook.formats.macro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.masks.Extraction;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Layer;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other tools read our macros: Magic the LEF, and OpenSTA the Liberty. */
class MacroTest {
  private static final String ADDER =
      "s[0] = a[0] ^ b[0]\n"
          + "k = a[0] * b[0]\n"
          + "s[1] = a[1] ^ b[1] ^ k\n"
          + "carry = a[1]*b[1] + k*(a[1] + b[1])";
  private static final String ADDER_USE =
      "module top(a, b, s, carry); input [1:0] a, b; output [1:0] s; output carry; m u(.a(a),"
          + " .b(b), .s(s), .carry(carry)); endmodule";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"rows", "channels", "tree", "pla"})
  void magicFindsEveryPinOnItsOwnNetAndTheOutline(String style) {
    Judges.requireMagic();
    Design design = Design.equations("m", ADDER).with(Settings.DEFAULT.withStyle(style));
    design.export(folder, List.of("lef"));
    Judges.write(
        folder.resolve("read.tcl"),
        """
        scalegrid 1 2
        lef read m.lef
        load m


        lef write again.lef
        quit -noprompt
        """);
    String log =
        Judges.run(
                folder,
                "magic",
                "-dnull",
                "-noconsole",
                "-T",
                "/usr/share/qflow/tech/osu050/SCN3ME_SUBM.30.tech",
                "read.tcl")
            .output();
    assertThat(log).doesNotContain("(Error)", "Unknown", "Don't know");
    String again = UserFiles.text(folder.resolve("again.lef")).text();
    for (Port port : design.circuit().ports()) {
      assertThat(again)
          .containsPattern(
              "PIN "
                  + Pattern.quote(port.label())
                  + "\\s+DIRECTION "
                  + (port.direction() == Port.Direction.SUPPLY ? "INOUT" : port.direction())
                  + " ;\\s+USE \\w+ ;\\s+PORT\\s+LAYER \\w+ ;\\s+RECT");
    }
    Box bounds = design.masks().bounds();
    assertThat(again)
        .contains(
            String.format(
                Locale.ROOT, "SIZE %.3f BY %.3f", bounds.width() / 1e3, bounds.height() / 1e3));

    String lef = UserFiles.text(folder.resolve("m.lef")).text();
    Map<Layer, Region> blocked = shapes(lef.substring(lef.indexOf("  OBS")));
    List<Integer> numbers = design.check().nets();
    for (Port port : design.circuit().ports()) {
      Map<Layer, Region> pin =
          shapes(
              lef.substring(
                  lef.indexOf("PIN " + port.label() + "\n"),
                  lef.indexOf("END " + port.label() + "\n")));
      Region net =
          Extraction.shapes(
              design.masks(),
              Set.of(numbers.indexOf(design.circuit().ports().indexOf(port))),
              Monitor.NONE);
      assertThat(pin).isNotEmpty();
      pin.forEach(
          (layer, region) -> {
            assertThat(region.minus(net.and(design.masks().region(layer))).isEmpty()).isTrue();
            assertThat(region.and(blocked.getOrDefault(layer, Region.EMPTY)).isEmpty()).isTrue();
            assertThat(
                    region
                        .minus(Region.of(bounds.grow(-6 * design.technology().lambdaNm())))
                        .isEmpty())
                .as(port + " reaches the edge")
                .isFalse();
          });
    }
    Map<Layer, Region> all = shapes(lef);
    design
        .technology()
        .metals()
        .forEach(
            metal ->
                assertThat(design.masks().region(metal).minus(all.get(metal)).isEmpty()).isTrue());
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 50, 400})
  void openStaFindsOurDelayAtAnyLoad(double loadFf) {
    Design design =
        Design.equations("m", ADDER).with(Settings.DEFAULT.withSeries(Settings.Series.WRITTEN));
    design.export(folder, List.of("lib"));
    Conditions conditions = Conditions.DEFAULT.withLoad(loadFf).withDrive(Conditions.ALL, 0);
    double ours = design.with(design.settings().withConditions(conditions)).timing().delayNs();
    String clock =
        "create_clock -name clk -period 100\nset_input_delay 0 -clock clk [all_inputs]\n";
    assertThat(
            100
                - slack(
                    ADDER_USE,
                    clock
                        + "set_output_delay 0 -clock clk [all_outputs]\nset_load "
                        + loadFf / 1000
                        + " [all_outputs]"))
        .isCloseTo(ours, within(0.001));
  }

  @Test
  void openStaFindsOurSetUpAndClockToOutputTimes() {
    LogicBuilder builder = new LogicBuilder("m");
    int first = builder.input(Name.of("a"));
    int second = builder.input(Name.of("b"));
    int stored = builder.register(Name.of("r"));
    builder.next(stored, builder.xor(first, second));
    builder.output(Name.of("q"), stored);
    Design design = Design.of(builder.build());
    design.export(folder, List.of("lib"));
    String use =
        "module top(a, b, clk, q); input a, b, clk; output q; m u(.a(a), .b(b), .clk(clk), .q(q));"
            + " endmodule";
    String clock = "create_clock -name clk -period 100 [get_ports clk]\n";
    Conditions late =
        Conditions.DEFAULT.withDrive(Conditions.ALL, 0).withArrival("a", 10).withArrival("b", 10);
    Timing timing =
        new Timing(
            TimingGraph.of(
                design.circuit(), design.technology(), design.parasitics(), late, Monitor.NONE));
    // The set-up time is characterised, where the design's delay has only the stages' model.
    assertThat(100 - slack(use, clock + "set_input_delay 10 -clock clk [get_ports {a b}]"))
        .isCloseTo(timing.delayNs(), within(0.15 * (timing.delayNs() - 10)));
    Timing.Node output =
        timing.nodes().stream().filter(node -> node.name().equals("q")).findFirst().orElseThrow();
    assertThat(
            100
                - slack(
                    use,
                    clock
                        + "set_output_delay 0 -clock clk [all_outputs]\n"
                        + "set_load 0.05 [all_outputs]"))
        .isCloseTo(Math.max(output.riseNs(), output.fallNs()), within(0.001));
  }

  private double slack(String use, String constraints) {
    Judges.require("sta", "opensta");
    Judges.write(folder.resolve("top.v"), use);
    Judges.write(
        folder.resolve("time.tcl"),
        "read_liberty m.lib\nread_verilog top.v\nlink_design top\n"
            + constraints
            + "\nreport_worst_slack -digits 5\nexit\n");
    String log = Judges.run(folder, "sta", "-no_splash", "time.tcl").output();
    assertThat(log).doesNotContain("Warning", "Error").contains("worst slack");
    return Double.parseDouble(
        log.substring(log.indexOf("worst slack") + "worst slack".length()).strip().split("\\s")[0]);
  }

  private static Map<Layer, Region> shapes(String lef) {
    Map<Layer, List<Box>> boxes = new TreeMap<>();
    List<Box> current = new ArrayList<>();
    for (String[] words : lef.lines().map(line -> line.strip().split(" ")).toList()) {
      if (words[0].equals("LAYER")) {
        current =
            boxes.computeIfAbsent(
                (Layer) Samples.SCN3ME.material(words[1]), key -> new ArrayList<>());
      } else if (words[0].equals("RECT")) {
        int[] nm =
            IntStream.rangeClosed(1, 4)
                .map(i -> new BigDecimal(words[i]).movePointRight(3).intValueExact())
                .toArray();
        current.add(new Box(nm[0], nm[1], nm[2], nm[3]));
      }
    }
    return boxes.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> Region.of(entry.getValue())));
  }
}
