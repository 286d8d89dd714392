package dev.maskbook.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Diagnostic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the outside programs that benchmarks compare against, in a folder of their own. One that is
 * missing is a warning.
 */
final class Peers implements AutoCloseable {
  private final Observer observer;
  private final Path home = Path.of(System.getProperty("maskbook.home", ".")).toAbsolutePath();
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
    Path python =
        Path.of(
            Objects.requireNonNullElse(
                System.getenv("MASKBOOK_ENV"), home.resolve(".maskbook/env").toString()),
            "bin",
            "python");
    if (!Files.exists(python)) {
      return missing("the kernel", "run ./maskbook jupyter --version once to set it up");
    }
    List<Map<String, Object>> cells =
        IntStream.range(0, runs)
            .mapToObj(run -> Figures.ordered("code", cell, "pause_before", run == 0 ? 10 : 0.2))
            .toList();
    Optional<JsonNode> results =
        run("", home.resolve("maskbook"), "jupyter", "--version")
            .flatMap(
                built ->
                    run(
                        new ObjectMapper().valueToTree(cells).toString(),
                        python,
                        home.resolve("tools/drive-kernel")))
            .map(Peers::json);
    if (results.isEmpty() || results.get().findValuesAsText("status").contains("error")) {
      return missing("the kernel", "its cell failed");
    }
    return median(
        IntStream.range(runs / 3, runs)
            .mapToDouble(run -> results.get().get(run).get("seconds").asDouble()));
  }

  OptionalDouble qflowSeconds(String verilog, String top, int runs) {
    return qflowSeconds(verilog, top, 1, runs);
  }

  /** The median time of qflow's synthesis, placement and routing, at a density of cells. */
  OptionalDouble qflowSeconds(String verilog, String top, double density, int runs) {
    double[] seconds = new double[runs];
    for (int run = 0; run < runs; run++) {
      Optional<JsonNode> stages =
          run(
                  "",
                  "python3",
                  home.resolve("tools/peer-qflow"),
                  write(top + ".v", verilog),
                  top,
                  "--densities",
                  density)
              .map(output -> json(output).get("seconds"));
      if (stages.isEmpty()) {
        return missing(
            "qflow",
            "it needs Debian's qflow, qflow-tech-osu050, yosys, graywolf, qrouter and tcsh");
      }
      seconds[run] =
          Stream.of("synthesize", "place", "route")
              .mapToDouble(stage -> stages.get().get(stage).asDouble())
              .sum();
    }
    return median(Arrays.stream(seconds));
  }

  /** The delay that ngspice measures on a design's own deck. */
  OptionalDouble ngspiceDelayNs(Design design) {
    return ngspiceDelayNs(design.export(folder, List.of("cir")).get(0));
  }

  OptionalDouble ngspiceDelayNs(Path deck) {
    Matcher delay =
        Pattern.compile("(?m)^delay\\s*=\\s*([-+.\\deE]+)")
            .matcher(run("", "ngspice", "-b", deck).orElse(""));
    return delay.find()
        ? OptionalDouble.of(1e9 * Double.parseDouble(delay.group(1)))
        : OptionalDouble.empty();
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
    try {
      Process process =
          new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
              .directory(folder.toFile())
              .redirectInput(write("input", input).toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return process.onExit().join().exitValue() == 0 ? Optional.of(output) : Optional.empty();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  OptionalDouble missing(String peer, String reason) {
    observer.warn(new Diagnostic("Not timing " + peer + ": " + reason + ".", null));
    return OptionalDouble.empty();
  }

  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static OptionalDouble median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return OptionalDouble.of(sorted[sorted.length / 2]);
  }

  static JsonNode json(String text) {
    try {
      return new ObjectMapper().readTree(text);
    } catch (IOException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }
}
