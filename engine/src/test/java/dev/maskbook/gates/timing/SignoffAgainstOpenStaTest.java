package dev.maskbook.gates.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.liberty.LibertyReader;
import dev.maskbook.formats.sdc.SdcReader;
import dev.maskbook.formats.sdc.SdcWriter;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every endpoint of random netlists has the slack that OpenSTA finds, and no other is timed. */
class SignoffAgainstOpenStaTest {
  private static final int SEEDS = Integer.getInteger("maskbook.seeds", 4);

  private static final String SDC =
      """
      set period %s
      create_clock -name main -period $period -waveform [list 0 [expr 0.45*$period]] [get_ports clk]
      create_clock -name other -period [expr {$period * 1.5}] [get_ports other]
      create_generated_clock -name half -source [get_ports clk] -divide_by 2 [get_pins divider/Q]
      set data [get_ports {i* rst}]
      set_input_delay -clock main -max [expr $period / 5.0] $data
      set_input_delay -clock main -min 0.1 $data
      set_input_delay -clock other -clock_fall -add_delay 0.3 [get_ports i0]
      set_output_delay -clock main 0.8 [all_outputs]
      set_load 0.033 [all_outputs]
      set_driving_cell -lib_cell %s -input_transition_rise 0.1 [all_inputs]
      set_clock_uncertainty -setup 0.25 [all_clocks]
      set_clock_uncertainty -hold 0.1 [get_clocks main]
      """;

  private static final List<String> VARIATIONS =
      List.of(
          """
          set_propagated_clock [all_clocks]
          set_timing_derate -early 0.9
          set_timing_derate -late 1.1
          """,
          """
          set_propagated_clock [all_clocks]
          set_clock_groups -asynchronous -group {main half} -group other
          set_false_path -from [get_ports rst]
          set_false_path -hold -through [get_pins {g1*/A}]
          set_multicycle_path 2 -setup -from [get_clocks half] -to [get_clocks main]
          set_multicycle_path 1 -hold -end -from [get_clocks half] -to [get_clocks main]
          set_multicycle_path 3 -from [get_ports i2] -to [all_outputs]
          set_case_analysis 1 [get_ports i1]
          """,
          """
          set_clock_latency 0.4 [get_clocks main]
          set_clock_latency -source 0.2 [get_clocks other]
          set_clock_transition 0.15 [all_clocks]
          set_clock_uncertainty -from main -to other 0.5
          """);

  @TempDir private Path folder;

  @Test
  void onTheOsuLibrary() {
    String library = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";
    Judges.require(library, "qflow-tech-osu018");
    compare(Path.of(library), 4);
  }

  @Test
  void onTheFoundrysCellsAtTheSlowCorner() {
    Path library =
        Path.of(
            System.getenv("PDK_ROOT")
                + "/sky130A/libs.ref/sky130_fd_sc_hd/lib/sky130_fd_sc_hd__ss_100C_1v60.lib");
    assumeTrue(Files.exists(library), "PDK_ROOT does not hold the sky130 cells.");
    compare(library, 12);
  }

  private void compare(Path file, int periodNs) {
    Judges.require("sta", "opensta");
    Library library = LibertyReader.read(UserFiles.text(file), "cells");
    StringBuilder script = new StringBuilder("read_liberty " + file + "\n");
    List<Map<String, Double>> ours = new ArrayList<>();
    for (int run = 0; run < 2 * SEEDS; run++) {
      boolean wired = run % 2 == 1;
      int variation = run / 2 % (VARIATIONS.size() + 1);
      // OpenSTA lets a latch borrow for a path from an unrelated clock, which it does not check.
      RandomClockedGates design =
          new RandomClockedGates(
              library, run / 2, 240, variation != 1, variation < VARIATIONS.size());
      String sdc =
          variation == VARIATIONS.size()
              ? ""
              : SDC.formatted(periodNs, library.inverter().orElseThrow().name())
                  + VARIATIONS.get(variation);
      Signoff signoff =
          Signoff.of(
              design.gates,
              sdc.isEmpty()
                  ? Constraints.NONE.withPeriod(periodNs)
                  : SdcReader.read(Source.of("given.sdc", sdc), design.gates, library)
                      .constraints(),
              Corner.of(library).withWires(wired ? design.wires : Map.of()),
              Monitor.NONE);
      ours.add(slacks(signoff));
      Judges.write(folder.resolve(run + ".v"), VerilogWriter.netlist(design.gates, "random"));
      Judges.write(folder.resolve(run + ".spef"), design.spef());
      Judges.write(
          folder.resolve(run + ".sdc"),
          wired || sdc.isEmpty()
              ? SdcWriter.write(design.gates, signoff.constraints(), "written")
              : sdc);
      script.append(
          """
          read_verilog %1$d.v; link_design top; source %1$d.sdc; %2$s
          foreach mode {max min} {
            foreach end [find_timing_paths -path_delay $mode -group_count 1000] {
              puts "slack %1$d $mode:[get_full_name [[$end vertex] pin]] [expr 1e9 * [$end slack]]"
            }
          }
          """
              .formatted(run, wired ? "read_spef " + run + ".spef" : ""));
    }
    Judges.write(folder.resolve("all.tcl"), script + "exit\n");
    String report = Judges.run(folder, "sta", "-no_splash", "-exit", "all.tcl").output();
    for (int run = 0; run < ours.size(); run++) {
      Map<String, Double> theirs = new TreeMap<>();
      for (String line : report.lines().toList()) {
        String[] words = line.split(" ", -1);
        if (line.startsWith("slack " + run + " ")) {
          theirs.merge(words[2], Double.parseDouble(words[3]), Math::min);
        }
      }
      assertThat(theirs).as(report).hasSizeGreaterThan(50);
      assertThat(ours.get(run)).as("run %d", run).containsOnlyKeys(theirs.keySet());
      for (Map.Entry<String, Double> slack : theirs.entrySet()) {
        assertThat(ours.get(run).get(slack.getKey()))
            .as("run %d, %s", run, slack.getKey())
            .isCloseTo(slack.getValue(), within((run % 2 == 0 ? 0.01 : 0.02) * periodNs));
      }
    }
  }

  private static Map<String, Double> slacks(Signoff signoff) {
    Map<String, Double> slacks = new TreeMap<>();
    for (Endpoint end : signoff.endpoints()) {
      if (end.kind() != Pin.Check.Kind.PULSE_WIDTH) {
        slacks.merge((end.isEarly() ? "min:" : "max:") + end.name(), end.slackNs(), Math::min);
      }
    }
    return slacks;
  }
}
