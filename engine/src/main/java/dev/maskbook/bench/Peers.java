package dev.maskbook.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;

/**
 * Runs the outside programs that benchmarks compare against, in a folder of their own. One that is
 * missing is a warning.
 */
final class Peers implements AutoCloseable {
  static final Path HOME = Path.of(System.getProperty("maskbook.home", ".")).toAbsolutePath();
  static final List<String> STAGES = List.of("synthesize", "place", "route");
  private static final int QFLOW_RUNS = 3;

  /** What a cold command line printed and took. The last two are known only where GNU time is. */
  record Cold(
      JsonNode result, double seconds, OptionalDouble peakMb, OptionalDouble processorSeconds) {}

  private final Observer observer;

  private final Path folder;

  Peers(Observer observer) {
    this.observer = observer;
    try {
      folder = Files.createTempDirectory("maskbook-bench");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /**
   * The median time from sending a cell to the kernel until its last output, over the later two
   * thirds of some runs.
   */
  OptionalDouble kernelSeconds(String cell, int runs) {
    String environment = System.getenv().getOrDefault("MASKBOOK_ENV", HOME + "/.maskbook/env");
    Path python = Path.of(environment, "bin", "python");
    if (!Files.exists(python)) {
      return missing("the kernel", "run ./maskbook jupyter --version once to set it up");
    }
    List<Figures> cells =
        IntStream.range(0, runs)
            .mapToObj(
                run -> new Figures().with("code", cell).with("pause_before", run == 0 ? 10 : 0.2))
            .toList();
    String script = new ObjectMapper().valueToTree(cells).toString();
    Optional<JsonNode> results =
        run("", HOME.resolve("maskbook"), "jupyter", "--version")
            .flatMap(built -> run(script, python, HOME.resolve("tools/drive-kernel")))
            .map(Peers::json);
    if (results.isEmpty() || results.get().findValuesAsText("status").contains("error")) {
      return missing("the kernel", "its cell failed");
    }
    return Statistics.median(
        IntStream.range(runs / 3, runs)
            .mapToDouble(run -> results.get().get(run).get("seconds").asDouble()));
  }

  /** The median time of qflow's synthesis, placement and routing, at a density of cells. */
  OptionalDouble qflowSeconds(String verilog, String top, double density) {
    double[] seconds = new double[QFLOW_RUNS];
    for (int run = 0; run < seconds.length; run++) {
      Optional<JsonNode> result = qflow(write(top + ".v", verilog), top, density);
      if (result.isEmpty()) {
        return OptionalDouble.empty();
      }
      seconds[run] = flowSeconds(result.get());
    }
    return Statistics.median(Arrays.stream(seconds));
  }

  /** What one run of qflow reports. */
  Optional<JsonNode> qflow(Path spec, String top, double density, Object... more) {
    Optional<JsonNode> result =
        tool("peer-qflow", List.of(spec, top, "--densities", density), more);
    if (result.isEmpty()) {
      missing(
          "qflow on " + top,
          "it left nets unrouted, or lacks one of Debian's qflow, qflow-tech-osu050, yosys,"
              + " graywolf, qrouter and tcsh");
    }
    return result;
  }

  static double flowSeconds(JsonNode result) {
    return STAGES.stream()
        .mapToDouble(stage -> result.path("seconds").path(stage).asDouble())
        .sum();
  }

  /** Runs one of our commands in a JVM of its own. A missed goal is a result too. */
  Optional<Cold> cold(String javaOptions, Object... arguments) {
    Path memory = write("memory", "");
    List<Object> command = new ArrayList<>(List.of("env", "MASKBOOK_JAVA_OPTIONS=" + javaOptions));
    if (run("", "time", "-f", "%M", "true").isPresent()) {
      command.addAll(List.of("time", "-f", "%M %U %S", "-o", memory));
    }
    command.add(HOME.resolve("maskbook"));
    Collections.addAll(command, arguments);
    command.add("--json");
    long start = System.nanoTime();
    Optional<String> printed = run("", 1, command).filter(text -> !text.isBlank());
    double seconds = Figures.rounded(Stopwatch.since(start));
    List<double[]> used =
        UserFiles.text(memory)
            .text()
            .lines()
            .filter(line -> line.matches("\\d+( \\d+\\.\\d+){2}"))
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    OptionalDouble peakMb = used.stream().mapToDouble(figures -> figures[0] / 1024).findFirst();
    OptionalDouble busy = used.stream().mapToDouble(figures -> figures[1] + figures[2]).findFirst();
    return printed.map(json -> new Cold(json(json), seconds, peakMb, busy));
  }

  /** The JSON that one of the scripts in tools/ prints. */
  Optional<JsonNode> tool(String name, List<Object> arguments, Object... more) {
    List<Object> command = new ArrayList<>(List.of("python3", HOME.resolve("tools/" + name)));
    command.addAll(arguments);
    Collections.addAll(command, more);
    return run("", command.toArray()).map(Peers::json);
  }

  /** The delay that ngspice measures on a design's own deck. */
  OptionalDouble ngspiceDelayNs(Design design) {
    return ngspiceDelayNs(design.export(folder, List.of("cir")).get(0));
  }

  OptionalDouble ngspiceDelayNs(Path deck) {
    if (!Ngspice.isInstalled()) {
      return OptionalDouble.empty();
    }
    try {
      Double seconds =
          Ngspice.measure(Files.readString(deck), Monitor.ofCurrentThread()).get("delay");
      return seconds == null ? OptionalDouble.empty() : OptionalDouble.of(1e9 * seconds);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  Path folder() {
    return folder;
  }

  Path write(String name, String text) {
    UserFiles.write(folder.resolve(name), text);
    return folder.resolve(name);
  }

  /** What a program prints, unless it is missing or fails. */
  Optional<String> run(String input, Object... command) {
    return run(input, 0, List.of(command));
  }

  private Optional<String> run(String input, int worstStatus, List<Object> command) {
    try {
      Process process =
          new ProcessBuilder(command.stream().map(String::valueOf).toList())
              .directory(folder.toFile())
              .redirectInput(write("input", input).toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return process.onExit().join().exitValue() <= worstStatus
          ? Optional.of(output)
          : Optional.empty();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  OptionalDouble missing(String peer, String reason) {
    observer.warn("Not timing " + peer + ": " + reason + ".");
    return OptionalDouble.empty();
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(folder.toFile());
  }

  static JsonNode json(String text) {
    try {
      return new ObjectMapper().readTree(text);
    } catch (IOException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }
}
