package dev.maskbook.bench;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  private CompileBench() {}

  static List<Figures> all(@Nullable Path circuits, Settings settings, Observer observer) {
    List<Figures> rows = new ArrayList<>();
    Design.of(BenchCircuits.rippleAdder(8)).masks();
    Stream.concat(
            BenchCircuits.all().stream().map(logic -> Design.of(logic).with(settings)),
            BenchFiles.of(circuits, List.of("eqn", "pla", "blif", "topo")).stream()
                .map(file -> Design.read(file, settings)))
        .forEach(design -> observer.unlessRefused(() -> rows.add(compile(design, observer))));
    return rows;
  }

  private static Figures compile(Design unwatched, Observer observer) {
    Design design = unwatched.watchedBy(observer);
    double synthesis = Stopwatch.seconds(design::circuit);
    double layout = Stopwatch.seconds(design::masks);
    return new Figures()
        .with("design", design.name())
        .with("transistors", design.circuit().transistors().size())
        .with("area_lambda2", Math.round(design.masks().areaLambda2()))
        .with("synthesis_s", synthesis)
        .with("layout_and_checks_s", layout);
  }

  /**
   * The full adder from cell to picture in a warm kernel, against the peer flow on an 8-bit
   * comparator.
   */
  static Figures latency(Peers peers) {
    OptionalDouble ours = peers.kernelSeconds(FULL_ADDER, KERNEL_RUNS);
    OptionalDouble theirs = peers.qflowSeconds(EQ8, "eq8", 1);
    return new Figures()
        .with("case", "full adder, cell to picture")
        .withRounded("kernel_s", ours)
        .withRounded("qflow_eq8_s", theirs)
        .withRounded("ratio", Statistics.ratio(ours, theirs));
  }
}
