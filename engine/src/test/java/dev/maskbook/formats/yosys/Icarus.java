package dev.maskbook.formats.yosys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.logic.Logic;
import dev.maskbook.simulation.LogicSimulator;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.Port;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;

/** Runs a module in Icarus Verilog, as the judge of what its text means. */
final class Icarus {
  private static final int STEPS = 400;

  /** The steps for which rst is held while each clock runs. */
  private static final int RESET = 24;

  /** A module and what we made of it. */
  record Subject(String verilog, Logic logic) {}

  private Icarus() {}

  /** One input changes in each step, and the outputs must agree wherever Icarus knows them. */
  static void assertAgrees(List<Subject> subjects, Path folder) {
    StringBuilder bench = new StringBuilder("module bench;\n");
    List<List<String>> stimuli = new ArrayList<>();
    for (Subject subject : subjects) {
      Logic logic = subject.logic;
      String name = logic.name();
      stimuli.add(changes(logic));
      Judges.write(
          folder.resolve(name + ".txt"), String.join("\n", stimuli.get(stimuli.size() - 1)));
      bench.append(
          """
          %1$s %1$s(); reg [1:%2$d] %1$s_rows [1:%3$d], %1$s_now; integer %1$s_step;
          assign {%4$s} = %1$s_now;
          initial begin $readmemb("%1$s.txt", %1$s_rows);
            for (%1$s_step = 1; %1$s_step <= %3$d; %1$s_step = %1$s_step + 1) begin
              #1 %1$s_now = %1$s_rows[%1$s_step]; #1 $display("%1$s %%b", {%5$s});
            end
          end
          """
              .formatted(
                  name,
                  logic.inputs().size(),
                  STEPS,
                  bits(name, logic.inputs()),
                  bits(name, logic.outputs())));
    }
    bench.append("endmodule\n");
    subjects.forEach(subject -> bench.append(subject.verilog).append('\n'));
    List<String> lines = simulate(bench.toString(), folder);
    SoftAssertions.assertSoftly(
        softly -> {
          for (int i = 0; i < subjects.size(); i++) {
            String name = subjects.get(i).logic.name() + " ";
            List<String> rows =
                lines.stream()
                    .filter(line -> line.startsWith(name))
                    .map(line -> line.substring(name.length()))
                    .toList();
            softly.assertThat(difference(subjects.get(i), stimuli.get(i), rows)).isEmpty();
          }
        });
  }

  private static String bits(String instance, List<Port> ports) {
    return ports.stream()
        .map(port -> instance + "." + port.name())
        .collect(Collectors.joining(", "));
  }

  private static List<String> changes(Logic logic) {
    Random random = new Random(logic.name().hashCode());
    List<String> ports =
        logic.inputs().stream().map(port -> port.name().text().replaceFirst("\\[.*", "")).toList();
    List<String> distinct = ports.stream().distinct().toList();
    // The reset is high from the start, since Icarus takes the first change from x for an edge.
    char[] row =
        ports.stream()
            .map(port -> port.equals("rst") ? "1" : "0")
            .collect(Collectors.joining())
            .toCharArray();
    List<String> rows = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      boolean resetting = ports.contains("rst") && row[ports.indexOf("rst")] == '1';
      String next =
          resetting && step >= RESET && random.nextBoolean()
              ? "rst"
              : step < RESET || random.nextInt(3) == 0
                  ? (step < RESET ? step % 2 == 0 : random.nextBoolean()) ? "clk" : "clk2"
                  : distinct.get(random.nextInt(distinct.size()));
      for (int bit = 0; step > 0 && bit < row.length; bit++) {
        if (ports.get(bit).equals(next)
            && (Collections.frequency(ports, next) == 1 || random.nextBoolean())) {
          row[bit] ^= 1;
        }
      }
      rows.add(new String(row));
    }
    return rows;
  }

  private static Optional<String> difference(
      Subject subject, List<String> stimulus, List<String> expected) {
    Simulator model = LogicSimulator.of(subject.logic);
    int inputs = subject.logic.inputs().size();
    int compared = 0;
    for (int step = 0; step < STEPS; step++) {
      for (int bit = 0; bit < inputs; bit++) {
        model.set(bit, State.of(stimulus.get(step).charAt(bit) == '1'));
      }
      if (step == 0) {
        model.clear();
      }
      model.settle();
      for (int bit = 0; step >= RESET && bit < subject.logic.outputs().size(); bit++) {
        char wanted = expected.get(step).charAt(bit);
        compared += wanted == '0' || wanted == '1' ? 1 : 0;
        if ((wanted == '0' || wanted == '1')
            && model.get(inputs + bit) != State.of(wanted == '1')) {
          return Optional.of(
              "%s is not %s in step %d of%n%s"
                  .formatted(
                      subject.logic.outputs().get(bit).name(), wanted, step, subject.verilog));
        }
      }
    }
    return compared > STEPS * subject.logic.outputs().size() / 3
        ? Optional.empty()
        : Optional.of("Too little is known of " + subject.verilog);
  }

  private static List<String> simulate(String bench, Path folder) {
    Judges.require("iverilog", "iverilog");
    Judges.write(folder.resolve("bench.v"), bench);
    Judges.Run compiled =
        Judges.run(folder, "iverilog", "-g2005", "-s", "bench", "-o", "bench", "bench.v");
    assertThat(compiled.status()).as(compiled.output()).isZero();
    return Judges.run(folder, "vvp", "-n", "bench").output().lines().toList();
  }

  /**
   * Random inputs for each cycle, as a digit for each bit. The clock is low, and rst is high at
   * first and then seldom.
   */
  static List<String> stimulus(Logic logic, int cycles, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, cycles)
        .mapToObj(
            cycle ->
                logic.inputs().stream()
                    .map(
                        port ->
                            switch (port.name().text()) {
                              case "clk" -> false;
                              case "rst" -> cycle == 0 || random.nextInt(16) == 0;
                              default -> random.nextBoolean();
                            })
                    .map(high -> high ? "1" : "0")
                    .collect(Collectors.joining()))
        .toList();
  }

  /** The outputs before each rising edge, as a digit for each bit. Bits are matched by name. */
  static List<String> run(
      String verilog, String top, Logic logic, List<String> stimulus, Path folder) {
    StringBuilder bench = new StringBuilder("module bench; " + top + " u();\n");
    bench.append("reg [0:%d] given; reg clock = 0;\n".formatted(logic.inputs().size() - 1));
    for (int i = 0; i < logic.inputs().size(); i++) {
      String name = logic.inputs().get(i).name().text();
      bench.append(
          "assign u.%s = %s;\n".formatted(name, name.equals("clk") ? "clock" : "given[" + i + "]"));
    }
    String outputs =
        logic.outputs().stream().map(port -> "u." + port.name()).collect(Collectors.joining(", "));
    bench.append("initial begin\n");
    stimulus.forEach(
        inputs ->
            bench.append(
                "#1 given = %d'b%s; #1 $display(\"%%b\", {%s}); clock = 1; #1 clock = 0;\n"
                    .formatted(inputs.length(), inputs, outputs)));
    List<String> lines = simulate(bench + "end endmodule\n" + verilog, folder);
    assertThat(lines).hasSameSizeAs(stimulus);
    return lines;
  }
}
