package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    description = "Times the compiler, beside qflow and ngspice if they are installed.")
final class BenchCommand extends Job {
  private static final String FULL_ADDER =
      "%%logic adder\nsum = a ^ b ^ c\ncarry = a*b + c*(a + b)";
  private static final String EQ8 =
      "module eq8(input [7:0] a, input [7:0] b, output eq);\n  assign eq = a == b;\nendmodule\n";
  private static final int KERNEL_RUNS = 15;
  private static final int PEER_RUNS = 3;

  @Option(
      names = "--circuits",
      paramLabel = "DIR",
      description = "Also compile every spec in this folder.")
  private @Nullable Path circuits;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Run only these parts, named as the keys of the JSON.")
  private List<String> only = List.of();

  @Mixin private DesignOptions options = new DesignOptions();

  @Override
  Outcome run(Console console) {
    Map<String, Object> result = new LinkedHashMap<>();
    StringJoiner text = new StringJoiner("\n");
    try (Peers peers = new Peers(console)) {
      Map<String, Supplier<Object>> parts = parts(peers, console);
      for (String name : only.isEmpty() ? parts.keySet() : only) {
        Supplier<Object> part = parts.get(name);
        if (part == null) {
          throw new InputException(
              "There is no benchmark '" + name + "'." + Spelling.hint(name, parts.keySet()));
        }
        Object rows = part.get();
        result.put(name, rows);
        text.add(
            name
                + "\n"
                + table(
                    (rows instanceof List<?> many ? many : List.of(rows))
                        .stream().<Map<?, ?>>map(row -> (Map<?, ?>) row).toList()));
      }
    }
    return new Outcome(DONE, result, text.toString().stripTrailing());
  }

  /** Each part gives a row, or a list of rows. */
  private Map<String, Supplier<Object>> parts(Peers peers, Console console) {
    Map<String, Supplier<Object>> parts = new LinkedHashMap<>();
    parts.put("compile", () -> compileAll(console));
    parts.put("latency", () -> latency(peers));
    parts.put("qflow", () -> new FlowBench(peers, console).comparison());
    parts.put("stages", () -> new FlowBench(peers, console).stages());
    parts.put("scale", () -> new FlowBench(peers, console).scale());
    parts.put("analysis", () -> SizingBench.analysis(peers));
    parts.put("sizing", () -> SizingBench.scaling(console));
    parts.put("simulation", () -> SimulationBench.scaling(console));
    parts.put("checks", () -> SimulationBench.checks(console));
    parts.put("adders", () -> AdderBench.comparison(peers, console));
    parts.put("search", () -> AdderBench.search(console));
    parts.put("mux", () -> MuxBench.run(console));
    parts.put("tree", () -> TreeBench.scaling(console));
    parts.put("processors", () -> ProcessorBench.comparison(circuits, peers, console));
    parts.put("compaction", () -> SticksBench.scaling(console));
    parts.put("minimize", () -> MinimizeBench.covers(circuits, console));
    parts.put("synth", () -> SynthBench.comparison(circuits, options.settings(), peers, console));
    return parts;
  }

  private List<Map<String, Object>> compileAll(Console console) {
    List<Map<String, Object>> rows = new ArrayList<>();
    Design.of(BenchCircuits.rippleAdder(8)).masks();
    Stream.concat(
            BenchCircuits.all().stream().map(logic -> Design.of(logic).with(options.settings())),
            ownCircuits())
        .forEach(
            design -> {
              try {
                rows.add(compile(design, console));
              } catch (InputException refused) {
                console.warn(refused.diagnostic());
              }
            });
    return rows;
  }

  private Stream<Design> ownCircuits() {
    File[] files = circuits == null ? new File[0] : circuits.toFile().listFiles();
    if (files == null) {
      throw new InputException(circuits + " is not a folder.");
    }
    return Arrays.stream(files)
        .sorted()
        .map(File::toPath)
        .filter(file -> List.of("eqn", "pla", "blif", "topo").contains(UserFiles.suffix(file)))
        .map(file -> Design.read(file, options.settings()));
  }

  private static Map<String, Object> compile(Design unwatched, Console console) {
    Design design = unwatched.watchedBy(console);
    double synthesis = seconds(design::circuit);
    double layout = seconds(design::masks);
    return ordered(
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
  private static Map<String, Object> latency(Peers peers) {
    Map<String, Object> row = ordered("case", "full adder, cell to picture");
    OptionalDouble ours = peers.kernelSeconds(FULL_ADDER, KERNEL_RUNS);
    OptionalDouble theirs = peers.qflowSeconds(EQ8, "eq8", PEER_RUNS);
    ours.ifPresent(seconds -> row.put("kernel_s", rounded(seconds)));
    theirs.ifPresent(seconds -> row.put("qflow_eq8_s", rounded(seconds)));
    if (ours.isPresent() && theirs.isPresent()) {
      row.put("ratio", rounded(ours.getAsDouble() / theirs.getAsDouble()));
    }
    return row;
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return rounded((System.nanoTime() - start) / 1e9);
  }

  static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
  }

  /** Rows in aligned columns, one for each key. */
  static String table(List<? extends Map<?, ?>> rows) {
    if (rows.isEmpty()) {
      return "";
    }
    List<?> keys = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    List<List<String>> lines =
        new ArrayList<>(List.of(keys.stream().map(String::valueOf).toList()));
    rows.forEach(
        row -> lines.add(keys.stream().map(key -> Objects.toString(row.get(key), "-")).toList()));
    return lines.stream()
        .map(
            line ->
                IntStream.range(0, line.size())
                    .mapToObj(
                        i -> {
                          int width =
                              lines.stream()
                                  .mapToInt(other -> other.get(i).length())
                                  .max()
                                  .orElse(1);
                          return String.format(
                              Locale.ROOT, "%" + (i == 0 ? "-" : "") + width + "s", line.get(i));
                        })
                    .collect(Collectors.joining("  ", "", "\n")))
        .collect(Collectors.joining());
  }
}
