package dev.maskbook.formats.yosys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.logic.Logic;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a module in Icarus Verilog, as the judge of what its text means. */
final class Icarus {
  private Icarus() {}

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
    Judges.require("iverilog", "iverilog");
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
    Judges.write(folder.resolve("bench.v"), bench + "end endmodule\n" + verilog);
    Judges.Run compiled =
        Judges.run(folder, "iverilog", "-g2005", "-s", "bench", "-o", "bench", "bench.v");
    assertThat(compiled.status()).as(compiled.output()).isZero();
    List<String> lines = Judges.run(folder, "vvp", "-n", "bench").output().lines().toList();
    assertThat(lines).hasSameSizeAs(stimulus);
    return lines;
  }
}
