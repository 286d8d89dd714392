package dev.maskbook.bench;

import static dev.maskbook.bench.Stopwatch.seconds;
import static dev.maskbook.run.Figures.ordered;
import static dev.maskbook.run.Figures.rounded;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Verilog to masks: beside qflow on five designs, and alone at two sizes. */
final class FlowBench {
  /** A packed design, and the highest density at which qflow routes it. */
  private record Sample(String name, double density) {}

  private static final List<Sample> SAMPLES =
      List.of(
          new Sample("eq8", 1),
          new Sample("ripple8", 1),
          new Sample("add32", 0.8),
          new Sample("acc16", 0.7),
          new Sample("mul8", 0.4));
  private static final List<String> STAGES = List.of("synthesize", "place", "route");
  private static final int RUNS = 3;
  private static final String OSU_CELLS = "/usr/share/qflow/tech/osu050/osu05_stdcells.lib";
  private static final String SCALE_HEAP = "-Xmx1536m";

  /** A chain of multiplying stages with registers between them, so that its size is linear in N. */
  private static final String PIPELINE =
      """
      module pipeline #(parameter N = 1) (input clk, input [15:0] a, output [15:0] y);
        wire [16*N+15:0] stages;
        assign stages[15:0] = a;
        assign y = stages[16*N +: 16];
        genvar i;
        for (i = 0; i < N; i = i + 1) begin : stage
          reg [15:0] product;
          always @(posedge clk) product <= stages[16*i +: 8] * stages[16*i+8 +: 8];
          assign stages[16*i+16 +: 16] = product;
        end
      endmodule
      """;

  /** What a cold command line printed and took. Its memory is known only where GNU time is. */
  private record Cold(JsonNode result, double seconds, OptionalDouble peakMb) {}

  private final Peers peers;
  private final Observer observer;
  private final Path launcher =
      Path.of(System.getProperty("maskbook.home", "."), "maskbook").toAbsolutePath();

  FlowBench(Peers peers, Observer observer) {
    this.peers = peers;
    this.observer = observer;
  }

  /** A row for each design, and one of geometric means. */
  List<Map<String, Object>> comparison() {
    List<Map<String, Object>> rows = new ArrayList<>(SAMPLES.stream().map(this::compare).toList());
    Map<String, Object> means = ordered("design", "geometric mean");
    for (String key : List.of("area_ratio", "kernel_ratio", "cold_ratio", "delay_ratio")) {
      if (rows.stream().allMatch(row -> row.containsKey(key))) {
        means.put(
            key,
            rounded(
                Math.exp(
                    rows.stream()
                        .collect(
                            Collectors.averagingDouble(
                                row -> Math.log((Double) requireNonNull(row.get(key))))))));
      }
    }
    rows.add(means);
    return rows;
  }

  /** The seconds of each of our stages, in a JVM that has compiled the design before. */
  List<Map<String, Object>> stages() {
    return SAMPLES.stream()
        .map(
            sample ->
                IntStream.rangeClosed(0, RUNS)
                    .mapToObj(run -> stages(design(sample)))
                    .toList()
                    .get(RUNS))
        .toList();
  }

  /** About 10,000 and 100,000 transistors, each from a cold command line with a heap of 1.5 GB. */
  List<Map<String, Object>> scale() {
    Path spec = peers.write("pipeline.v", PIPELINE);
    int stages = 1 + 10_000 / Design.read(spec).circuit().transistors().size();
    List<Map<String, Object>> rows = new ArrayList<>();
    Cold smaller = null;
    for (int count : List.of(stages, 10 * stages)) {
      Cold run = cold(spec, SCALE_HEAP, "--param", "N=" + count).orElse(null);
      if (run == null) {
        peers.missing(count + " stages", "compiling them with " + SCALE_HEAP + " failed");
        break;
      }
      Map<String, Object> row =
          ordered(
              "transistors",
              run.result().path("transistors").asInt(),
              "area_lambda2",
              run.result().path("area_lambda2").asLong(),
              "seconds",
              run.seconds());
      put(row, "peak_mb", run.peakMb());
      if (smaller != null) {
        row.put("time_ratio", rounded(run.seconds() / smaller.seconds()));
        put(row, "memory_ratio", ratio(run.peakMb(), smaller.peakMb()));
      }
      rows.add(row);
      smaller = run;
    }
    return rows;
  }

  private Map<String, Object> compare(Sample sample) {
    Design design = design(sample);
    String text = source(sample).text();
    Path spec = peers.write(sample.name() + "/" + sample.name() + ".v", text);
    Map<String, Object> row =
        ordered(
            "design",
            sample.name(),
            "transistors",
            design.circuit().transistors().size(),
            "area_lambda2",
            Math.round(design.masks().areaLambda2()));
    List<JsonNode> runs =
        IntStream.range(0, RUNS)
            .mapToObj(run -> qflow(spec, sample, run))
            .takeWhile(Optional::isPresent)
            .flatMap(Optional::stream)
            .toList();
    Optional<JsonNode> peer = median(runs, FlowBench::flowSeconds);
    OptionalDouble theirs = peer.stream().mapToDouble(FlowBench::flowSeconds).findFirst();
    peer.ifPresent(
        result -> {
          row.put("qflow_lambda2", result.path("area_lambda2").asLong());
          row.put(
              "area_ratio",
              rounded(design.masks().areaLambda2() / result.path("area_lambda2").asDouble()));
          STAGES.forEach(
              stage ->
                  row.put("qflow_" + stage + "_s", result.path("seconds").path(stage).asDouble()));
        });

    OptionalDouble kernel =
        peers.kernelSeconds("%%verilog " + sample.name() + "\n" + text, 3 * RUNS);
    put(row, "kernel_s", kernel);
    put(row, "kernel_ratio", ratio(kernel, theirs));
    Optional<Cold> cold =
        median(
            IntStream.range(0, RUNS)
                .mapToObj(run -> cold(spec, ""))
                .flatMap(Optional::stream)
                .toList(),
            Cold::seconds);
    OptionalDouble coldSeconds = cold.stream().mapToDouble(Cold::seconds).findFirst();
    put(row, "cold_s", coldSeconds);
    put(row, "cold_ratio", ratio(coldSeconds, theirs));
    cold.ifPresent(run -> put(row, "peak_mb", run.peakMb()));

    OptionalDouble ours = OptionalDouble.of(design.timing().delayNs());
    put(row, "delay_ns", ours);
    if (!design.logic().isSequential()) {
      put(row, "ngspice_ns", peers.ngspiceDelayNs(design));
    }
    OptionalDouble sta = peer.isPresent() ? openStaDelayNs(sample, design) : OptionalDouble.empty();
    put(row, "qflow_sta_ns", sta);
    put(row, "delay_ratio", ratio(ours, sta));
    return row;
  }

  private Map<String, Object> stages(Design design) {
    return ordered(
        "design", design.name(),
        "elaborate_s", seconds(design::logic),
        "synthesise_s", seconds(design::gates),
        "transistors_s", seconds(design::circuit),
        "layout_and_checks_s", seconds(design::masks),
        "checks_alone_s",
            seconds(
                () ->
                    MaskCheck.against(
                        new Masks(design.technology(), design.masks().top()),
                        design.circuit(),
                        design.logic(),
                        observer)),
        "timing_s", seconds(design::timing),
        "files_s", seconds(() -> design.export(peers.folder().resolve("files"))));
  }

  /** The peer's netlist without wires, under our loads and driven by its own least inverter. */
  private OptionalDouble openStaDelayNs(Sample sample, Design design) {
    Path netlist =
        peers
            .folder()
            .relativize(work(sample, 0))
            .resolve("density-" + sample.density() + "/synthesis/" + sample.name() + ".rtlnopwr.v");
    if (!Files.exists(peers.folder().resolve(netlist))) {
      return OptionalDouble.empty();
    }
    // OpenSTA's reader refuses the supplies' declarations, which carry values.
    peers.write(
        "peer.v",
        UserFiles.text(peers.folder().resolve(netlist))
            .text()
            .replaceAll("(?m)^wire (vdd|gnd) = .*$", "wire $1;"));
    String script =
        String.format(
            Locale.ROOT,
            """
            read_liberty %s
            read_verilog peer.v
            link_design %s
            create_clock -name clock -period 100 %s
            foreach port [all_inputs] {
              if {[get_name $port] != "clk"} {
                set_input_delay 0 -clock clock $port
                set_driving_cell -lib_cell INVX1 $port
              }
            }
            set_output_delay 0 -clock clock [all_outputs]
            set_load %s [all_outputs]
            report_worst_slack -digits 4
            exit
            """,
            OSU_CELLS,
            sample.name(),
            design.logic().isSequential() ? "[get_ports clk]" : "",
            design.technology().requireElectrical().loadFf() / 1000);
    Matcher slack =
        Pattern.compile("worst slack (-?[\\d.]+)")
            .matcher(
                peers.run("", "sta", "-no_splash", peers.write("peer.tcl", script)).orElse(""));
    return slack.find()
        ? OptionalDouble.of(100 - Double.parseDouble(slack.group(1)))
        : peers.missing("the peer's netlist", "it needs Debian's opensta");
  }

  private Optional<Cold> cold(Path spec, String javaOptions, String... options) {
    Path memory = peers.write("memory", "");
    List<Object> command = new ArrayList<>(List.of("env", "MASKBOOK_JAVA_OPTIONS=" + javaOptions));
    if (peers.run("", "time", "-f", "%M", "true").isPresent()) {
      command.addAll(List.of("time", "-f", "%M", "-o", memory));
    }
    command.addAll(List.of(launcher, "compile", spec, "-o", "cold", "--json"));
    command.addAll(List.of(options));
    long start = System.nanoTime();
    Optional<String> printed = peers.run("", command.toArray());
    double seconds = rounded((System.nanoTime() - start) / 1e9);
    OptionalDouble peakMb =
        UserFiles.text(memory)
            .text()
            .lines()
            .filter(line -> line.matches("\\d+"))
            .mapToDouble(kb -> Double.parseDouble(kb) / 1024)
            .findFirst();
    return printed.map(json -> new Cold(Peers.json(json), seconds, peakMb));
  }

  private Optional<JsonNode> qflow(Path spec, Sample sample, int run) {
    Optional<String> printed =
        peers.run(
            "",
            "python3",
            launcher.resolveSibling("tools/peer-qflow"),
            spec,
            sample.name(),
            "--densities",
            sample.density(),
            "--keep",
            work(sample, run));
    if (printed.isEmpty()) {
      peers.missing("qflow on " + sample.name(), "it is not installed, or left nets unrouted");
    }
    return printed.map(Peers::json);
  }

  private static double flowSeconds(JsonNode result) {
    return STAGES.stream()
        .mapToDouble(stage -> result.path("seconds").path(stage).asDouble())
        .sum();
  }

  private Path work(Sample sample, int run) {
    return peers.folder().resolve(sample.name() + "-" + run);
  }

  private Design design(Sample sample) {
    return Design.parse(source(sample), "v", Settings.DEFAULT).watchedBy(observer);
  }

  private static Source source(Sample sample) {
    return UserFiles.packed("samples", sample.name() + ".v").rest(sample.name(), 0);
  }

  private static <T> Optional<T> median(List<T> runs, ToDoubleFunction<T> seconds) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(seconds))
        .skip(runs.size() / 2)
        .findFirst();
  }

  private static OptionalDouble ratio(OptionalDouble a, OptionalDouble b) {
    return a.isPresent() && b.isPresent()
        ? OptionalDouble.of(a.getAsDouble() / b.getAsDouble())
        : OptionalDouble.empty();
  }

  private static void put(Map<String, Object> row, String key, OptionalDouble value) {
    value.ifPresent(known -> row.put(key, rounded(known)));
  }
}
