package dev.maskbook.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.shuttle.Project;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.run.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whole tiles from a cold command line, beside the time that Magic and netgen take to check them.
 */
final class TileBench {
  private static final String HEAP = "-Xmx1300m";

  /** About half a tile of registers and logic. */
  private static final String SAMPLE =
      """
      module averager(input clk, input rst_n, input [7:0] sample, input [3:0] tap, output [7:0] mean, output [3:0] peak);
        reg [7:0] line [0:15];
        reg [11:0] sum;
        reg [7:0] most;
        integer i;
        always @(posedge clk) begin
          for (i = 15; i > 0; i = i - 1) line[i] <= rst_n ? line[i - 1] : 8'd0;
          line[0] <= rst_n ? sample : 8'd0;
          sum <= rst_n ? sum + sample - line[15] : 12'd0;
          if (!rst_n || line[tap] > most) most <= rst_n ? line[tap] : 8'd0;
        end
        assign mean = sum[11:4];
        assign peak = most[7:4];
      endmodule
      """;

  private TileBench() {}

  /** A row for each project of one tile under a folder, or else for a design of our own. */
  static List<Figures> comparison(
      @Nullable Path circuits, Settings settings, Peers peers, Observer observer) {
    List<Path> projects = new ArrayList<>();
    List<Figures> rows = new ArrayList<>();
    observer.unlessRefused(
        () -> {
          Path variant = variant(settings);
          for (Path file : BenchFiles.of(circuits, List.of("yaml"))) {
            if (Project.isOne(file)
                && Project.read(file).info().tiles().equals(ShuttleReader.sizes().get(0))) {
              projects.add(file.toAbsolutePath());
            }
          }
          if (projects.isEmpty()) {
            projects.add(peers.write("averager.v", SAMPLE));
          }
          projects.forEach(project -> compare(project, variant, peers).ifPresent(rows::add));
        });
    return rows;
  }

  /**
   * The folder of the PDK in which the shuttle's library has its LEF files, and Magic its rules.
   */
  static Path variant(Settings settings) {
    Path lef = settings.withLib(ShuttleReader.library()).foundry().orElseThrow().lefs().get(0);
    return lef.toAbsolutePath().resolve("../../../..").normalize();
  }

  private static Optional<Figures> compare(Path project, Path variant, Peers peers) {
    Path out = peers.folder().resolve("tile");
    Peers.Cold cold =
        peers
            .cold(HEAP, "tile", project, "-o", out, "--force", "--pdk", variant.resolveSibling(""))
            .filter(run -> !run.result().path("files").isEmpty())
            .orElse(null);
    if (cold == null) {
      peers.missing(project.toString(), "no submission was written");
      return Optional.empty();
    }
    JsonNode result = cold.result();
    String stem = out.resolve(result.path("name").asText()).toString();
    Figures row =
        new Figures()
            .with("design", result.path("name").asText())
            .with("cells", result.path("gates").asInt())
            .with("cell_area_um2", result.path("cell_area_um2").asLong())
            .with("seconds", cold.seconds())
            .withRounded("peak_mb", cold.peakMb());
    long start = System.nanoTime();
    Optional<JsonNode> verdict =
        peers.tool(
            "judge-sky130",
            List.of(
                stem + ".gds",
                "--spice",
                stem + ".spice",
                "--pdk",
                variant.resolve("libs.tech/magic")));
    double judgeSeconds = Stopwatch.since(start);
    if (verdict.isEmpty()) {
      peers.missing("judge-sky130", "it found a fault, or lacks netgen or a recent Magic ($MAGIC)");
      return Optional.of(row);
    }
    return Optional.of(
        row.withRounded("judge_s", judgeSeconds)
            .withRounded("ratio", cold.seconds() / judgeSeconds));
  }
}
