package dev.maskbook.bench;

import static dev.maskbook.bench.Stopwatch.seconds;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.bench.Peers.Cold;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Verilog to masks: beside qflow on five designs, and alone at two sizes. */
record FlowBench(Peers peers, Observer observer) {
  /** A packed design, and the highest density at which qflow routes it. */
  private record Sample(String name, double density) {}

  private static final List<Sample> SAMPLES =
      List.of(
          new Sample("eq8", 1),
          new Sample("ripple8", 1),
          new Sample("add32", 0.8),
          new Sample("acc16", 0.7),
          new Sample("mul8", 0.4));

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

  /** A row for each design, and one of geometric means. */
  List<Figures> comparison() {
    List<Figures> rows = new ArrayList<>(SAMPLES.stream().map(this::compare).toList());
    Figures means = new Figures().with("design", "geometric mean");
    for (String key : List.of("area_ratio", "kernel_ratio", "cold_ratio", "delay_ratio")) {
      if (rows.stream().allMatch(row -> row.containsKey(key))) {
        means.withRounded(key, Statistics.geometricMean(rows, key));
      }
    }
    rows.add(means);
    return rows;
  }

  /** The seconds of each of our stages, in a JVM that has compiled the design before. */
  List<Figures> stages() {
    List<Figures> rows = new ArrayList<>();
    for (Sample sample : SAMPLES) {
      IntStream.range(0, RUNS).forEach(run -> stages(design(sample)));
      rows.add(stages(design(sample)));
    }
    return rows;
  }

  /** About 10,000 and 100,000 transistors, each from a cold command line with a heap of 1.5 GB. */
  List<Figures> scale() {
    Path spec = peers.write("pipeline.v", PIPELINE);
    int stages = 1 + 10_000 / Design.read(spec).circuit().transistors().size();
    List<Figures> rows = new ArrayList<>();
    Cold smaller = null;
    for (int count : List.of(stages, 10 * stages)) {
      Cold run = cold(spec, SCALE_HEAP, "--param", "N=" + count).orElse(null);
      if (run == null) {
        peers.missing(count + " stages", "compiling them with " + SCALE_HEAP + " failed");
        break;
      }
      Figures row =
          new Figures()
              .with("transistors", run.result().path("transistors").asInt())
              .with("area_lambda2", run.result().path("area_lambda2").asLong())
              .with("seconds", run.seconds());
      row.withRounded("peak_mb", run.peakMb());
      if (smaller != null) {
        row.withRounded("time_ratio", run.seconds() / smaller.seconds());
        row.withRounded("memory_ratio", Statistics.ratio(run.peakMb(), smaller.peakMb()));
      }
      rows.add(row);
      smaller = run;
    }
    return rows;
  }

  private Figures compare(Sample sample) {
    Design design = design(sample);
    String text = source(sample).text();
    Path spec = peers.write(sample.name() + "/" + sample.name() + ".v", text);
    Figures row =
        new Figures()
            .with("design", sample.name())
            .with("transistors", design.circuit().transistors().size())
            .with("area_lambda2", Math.round(design.masks().areaLambda2()));
    List<JsonNode> runs =
        IntStream.range(0, RUNS)
            .mapToObj(run -> qflow(spec, sample, run))
            .takeWhile(Optional::isPresent)
            .flatMap(Optional::stream)
            .toList();
    Optional<JsonNode> peer = Statistics.median(runs, Peers::flowSeconds);
    OptionalDouble theirs = peer.stream().mapToDouble(Peers::flowSeconds).findFirst();
    peer.ifPresent(
        result -> {
          row.put("qflow_lambda2", result.path("area_lambda2").asLong());
          row.withRounded(
              "area_ratio", design.masks().areaLambda2() / result.path("area_lambda2").asDouble());
          Peers.STAGES.forEach(
              stage ->
                  row.put("qflow_" + stage + "_s", result.path("seconds").path(stage).asDouble()));
        });

    OptionalDouble kernel =
        peers.kernelSeconds("%%verilog " + sample.name() + "\n" + text, 3 * RUNS);
    row.withRounded("kernel_s", kernel);
    row.withRounded("kernel_ratio", Statistics.ratio(kernel, theirs));
    Stream<Cold> colds = IntStream.range(0, RUNS).boxed().flatMap(run -> cold(spec, "").stream());
    Optional<Cold> cold = Statistics.median(colds.toList(), Cold::seconds);
    OptionalDouble coldSeconds = cold.stream().mapToDouble(Cold::seconds).findFirst();
    row.withRounded("cold_s", coldSeconds);
    row.withRounded("cold_ratio", Statistics.ratio(coldSeconds, theirs));
    cold.ifPresent(run -> row.withRounded("peak_mb", run.peakMb()));

    OptionalDouble ours = OptionalDouble.of(design.timing().delayNs());
    row.withRounded("delay_ns", ours);
    if (!design.logic().isSequential()) {
      row.withRounded("ngspice_ns", peers.ngspiceDelayNs(design));
    }
    OptionalDouble sta = peer.isPresent() ? openStaDelayNs(sample, design) : OptionalDouble.empty();
    row.withRounded("qflow_sta_ns", sta);
    row.withRounded("delay_ratio", Statistics.ratio(ours, sta));
    return row;
  }

  private Figures stages(Design design) {
    return new Figures()
        .with("design", design.name())
        .with("elaborate_s", seconds(design::logic))
        .with("synthesise_s", seconds(design::gates))
        .with("transistors_s", seconds(design::circuit))
        .with("layout_and_checks_s", seconds(design::masks))
        .with("checks_alone_s", seconds(() -> SimulationBench.checkAgain(design)))
        .with("timing_s", seconds(design::timing))
        .with("files_s", seconds(() -> design.export(peers.folder().resolve("files"))));
  }

  /** The peer's netlist without wires, under our loads and driven by its own least inverter. */
  private OptionalDouble openStaDelayNs(Sample sample, Design design) {
    String file = "density-" + sample.density() + "/synthesis/" + sample.name() + ".rtlnopwr.v";
    Path netlist = work(sample, 0).resolve(file);
    if (!Files.exists(netlist)) {
      return OptionalDouble.empty();
    }
    // OpenSTA's reader refuses the supplies' declarations, which carry values.
    peers.write(
        "peer.v",
        UserFiles.text(netlist).text().replaceAll("(?m)^wire (vdd|gnd) = .*$", "wire $1;"));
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
    return peers.cold(
        javaOptions,
        Stream.concat(Stream.of("compile", spec, "-o", "cold"), Stream.of(options)).toArray());
  }

  private Optional<JsonNode> qflow(Path spec, Sample sample, int run) {
    return peers.qflow(spec, sample.name(), sample.density(), "--keep", work(sample, run));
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
}
