package dev.maskbook.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.ExternalProgram;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.run.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/**
 * Large designs from a cold command line to checked masks and files, with generated cells and with
 * a foundry's, beside the time that Yosys and ABC take only to synthesise them.
 */
final class CoreBench {
  private static final String HEAP = "-Xmx1g";

  /** A file of registers around an arithmetic unit, of about 25,000 transistors. */
  private static final String SAMPLE =
      """
      module machine(input clk, input write, input [2:0] operation, input [3:0] to, a, b, input [23:0] data, output reg [23:0] y);
        reg [23:0] file [0:15];
        reg [23:0] left, right;
        always @(posedge clk) begin
          if (write) file[to] <= y;
          left <= file[a];
          right <= file[b];
          case (operation)
            0: y <= left + right;
            1: y <= left - right;
            2: y <= left & right;
            3: y <= left ^ right;
            4: y <= left << right[4:0];
            5: y <= left >> right[4:0];
            6: y <= left < right;
            default: y <= data;
          endcase
        end
      endmodule
      """;

  private CoreBench() {}

  /**
   * Rows for each Verilog or BLIF file under a folder, or else for a design of our own. A Verilog
   * file's top module has the file's name.
   */
  static List<Figures> comparison(
      @Nullable Path circuits, Settings settings, Peers peers, Observer observer) {
    List<Path> specs = BenchFiles.of(circuits, List.of("v", "sv", "blif"));
    List<List<Object>> processes = new ArrayList<>(List.of(List.of("--tech", "scn3me")));
    observer.unlessRefused(
        () ->
            processes.add(
                List.of(
                    "--tech",
                    "sky130",
                    "--lib",
                    ShuttleReader.library(),
                    "--pdk",
                    TileBench.variant(settings).resolveSibling(""))));
    List<Figures> rows = new ArrayList<>();
    for (Path spec : specs.isEmpty() ? List.of(peers.write("machine.v", SAMPLE)) : specs) {
      Path file = spec.toAbsolutePath();
      List<Object> top =
          UserFiles.suffix(file).equals("blif") ? List.of() : List.of("--top", name(file));
      OptionalDouble theirs = yosysSeconds(file, peers);
      for (List<Object> process : processes) {
        List<Object> command = new ArrayList<>(List.of("compile", file, "-o", "core", "--force"));
        command.addAll(top);
        command.addAll(process);
        peers
            .cold(HEAP, command.toArray())
            .filter(run -> run.result().has("fill"))
            .ifPresentOrElse(
                run -> rows.add(row(run, theirs)),
                () -> peers.missing(spec + " on " + process.get(1), "no masks were written"));
      }
    }
    return rows;
  }

  private static Figures row(Peers.Cold run, OptionalDouble theirs) {
    JsonNode result = run.result();
    OptionalDouble ours = OptionalDouble.of(run.seconds());
    return new Figures()
        .with("design", result.path("name").asText())
        .with("library", result.path("library").asText())
        .with("transistors", result.path("transistors").asInt())
        .withRounded("fill", result.path("fill").asDouble())
        .with("seconds", run.seconds())
        .withRounded("yosys_s", theirs)
        .withRounded("ratio", Statistics.ratio(ours, theirs))
        .withRounded("busy_cores", Statistics.ratio(run.processorSeconds(), ours))
        .withRounded("peak_mb", run.peakMb());
  }

  private static OptionalDouble yosysSeconds(Path spec, Peers peers) {
    String synth = UserFiles.suffix(spec).equals("blif") ? "synth" : "synth -top " + name(spec);
    long start = System.nanoTime();
    Optional<String> printed =
        ExternalProgram.find("yosys", System.getenv(), Peers.HOME.toString())
            .flatMap(yosys -> peers.run("", yosys, "-q", "-p", synth + " -flatten; abc", spec));
    return printed.isPresent()
        ? OptionalDouble.of(Stopwatch.since(start))
        : peers.missing("Yosys on " + spec, "it is not installed, or it failed");
  }

  private static String name(Path spec) {
    return FilenameUtils.getBaseName(spec.toString());
  }
}
