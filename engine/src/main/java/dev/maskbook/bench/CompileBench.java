package dev.maskbook.bench;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Figures;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The time from a spec to its masks, in the engine and through the kernel. */
final class CompileBench {
  private static final String FULL_ADDER =
      "%%logic adder\nsum = a ^ b ^ c\ncarry = a*b + c*(a + b)";
  private static final String EQ8 =
      "module eq8(input [7:0] a, input [7:0] b, output eq);\n  assign eq = a == b;\nendmodule\n";
  private static final int KERNEL_RUNS = 15;
  private static final int PEER_RUNS = 3;

  private CompileBench() {}

  static List<Map<String, Object>> all(
      @Nullable Path circuits, Settings settings, Observer observer) {
    List<Map<String, Object>> rows = new ArrayList<>();
    Design.of(BenchCircuits.rippleAdder(8)).masks();
    Stream.concat(
            BenchCircuits.all().stream().map(logic -> Design.of(logic).with(settings)),
            BenchFiles.of(circuits, List.of("eqn", "pla", "blif", "topo")).stream()
                .map(file -> Design.read(file, settings)))
        .forEach(
            design -> {
              try {
                rows.add(compile(design, observer));
              } catch (InputException refused) {
                observer.warn(refused.diagnostic());
              }
            });
    return rows;
  }

  private static Map<String, Object> compile(Design unwatched, Observer observer) {
    Design design = unwatched.watchedBy(observer);
    double synthesis = Stopwatch.seconds(design::circuit);
    double layout = Stopwatch.seconds(design::masks);
    return Figures.ordered(
        "design",
        design.name(),
        "transistors",
        design.circuit().transistors().size(),
        "area_lambda2",
        Math.round(design.masks().areaLambda2()),
        "synthesis_s",
        synthesis,
        "layout_and_checks_s",
        layout);
  }

  /**
   * The full adder from cell to picture in a warm kernel, against the peer flow on an 8-bit
   * comparator.
   */
  static Map<String, Object> latency(Peers peers) {
    Map<String, Object> row = Figures.ordered("case", "full adder, cell to picture");
    OptionalDouble ours = peers.kernelSeconds(FULL_ADDER, KERNEL_RUNS);
    OptionalDouble theirs = peers.qflowSeconds(EQ8, "eq8", PEER_RUNS);
    ours.ifPresent(seconds -> row.put("kernel_s", Figures.rounded(seconds)));
    theirs.ifPresent(seconds -> row.put("qflow_eq8_s", Figures.rounded(seconds)));
    if (ours.isPresent() && theirs.isPresent()) {
      row.put("ratio", Figures.rounded(ours.getAsDouble() / theirs.getAsDouble()));
    }
    return row;
  }
}
