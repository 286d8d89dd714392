package dev.maskbook.formats.yosys;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Span;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * Runs Yosys, the one outside program on the way to masks, in a folder of its own that holds all
 * that it may read. A spec can ask for work without end, so Yosys is stopped at the limits.
 */
final class Yosys {
  static final Limit SECONDS = new Limit("Verilog", 30, "seconds of processor time in Yosys");
  static final Limit MEMORY = new Limit("Verilog", 2_000, "MB of memory in Yosys (on Linux)");
  private static final Limit OUTPUT = new Limit("Verilog", 300, "MB of netlist from Yosys");

  private static final String READ =
      "read_slang -j 1 --no-proc --no-implicit-memories --ignore-timing --ignore-assertions"
          + " --allow-use-before-declare --relax-enum-conversions --relax-string-conversions"
          + " --allow-hierarchical-const --unroll-limit 10000000 --diag-source=false ";
  private static final String NETLIST = "netlist.json";
  private static final String LOWER = "; proc -norom -noopt; flatten; write_json " + NETLIST;
  private static final String REMEDY =
      " Install it with 'micromamba install -c conda-forge yosys', or put micromamba, mamba or"
          + " conda on the PATH, so that ./maskbook can set up its own.";

  /**
   * Java cannot set a child's limits, but a shell can. These keep a crash from leaving a core file
   * in the user's folder, bound the memory, and end Yosys even if Maskbook is killed first.
   */
  private static final String LIMITED =
      "{ ulimit -c 0; ulimit -v \"$1\"; ulimit -t \"$2\"; } 2>/dev/null; shift 2; exec \"$@\"";

  private static final Path SHELL = Path.of("/bin/sh");
  private static final String ENDLESS =
      "Yosys was stopped. Look for a loop or a recursion without end, or a huge width.";

  /** Waiting counts too, but less, since the machine may be busy. */
  private static final int WAITS_PER_SECOND = 10;

  private static final int POLL_MILLISECONDS = 50;
  private static final int MEGABYTE = 1 << 20;

  /** Yosys's messages, and its netlist if it succeeded. */
  record Answer(String log, Optional<YosysNetlist> netlist) {}

  private final Path program;
  private final Limit seconds;
  private final Limit memory;

  Yosys(Path program, Limit seconds, Limit memory) {
    this.program = program;
    this.seconds = seconds;
    this.memory = memory;
  }

  static Yosys installed() {
    return new Yosys(find(System.getenv(), System.getProperty("maskbook.home")), SECONDS, MEMORY);
  }

  /** The Yosys of Maskbook's environment, or else the first on the PATH. */
  static Path find(Map<String, String> environment, @Nullable String home) {
    Stream<Path> ours =
        Stream.of(
                environment.get("MASKBOOK_ENV"),
                home == null ? null : home + "/.maskbook/env",
                environment.get("CONDA_PREFIX"))
            .filter(Objects::nonNull)
            .map(prefix -> Path.of(prefix, "bin"));
    Stream<Path> path =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(environment.getOrDefault("PATH", ""))
            .filter(folder -> !folder.isEmpty())
            .map(Path::of);
    return Stream.concat(ours, path)
        .flatMap(folder -> Stream.of(folder.resolve("yosys"), folder.resolve("yosys.exe")))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .map(Path::toAbsolutePath)
        .orElseThrow(
            () ->
                new InputException(
                    "Reading Verilog needs Yosys 0.69 or later, and there is none in the"
                        + " environment or on the PATH."
                        + REMEDY));
  }

  /**
   * Elaborates a text.
   *
   * @param arguments words for read_slang, which hold nothing that a script could take for more
   * @param data the text of the files that $readmemh may read, by name
   */
  Answer run(SourceLocations text, String arguments, Map<String, String> data, Monitor monitor) {
    File folder = null;
    try {
      folder = Files.createTempDirectory("maskbook").toFile();
      Path here = folder.toPath();
      Files.writeString(here.resolve(SourceLocations.FILE), text.text());
      for (Map.Entry<String, String> file : data.entrySet()) {
        Files.writeString(here.resolve(file.getKey()), file.getValue());
      }
      Path netlist = here.resolve(NETLIST);
      Path log = here.resolve("log");
      ProcessBuilder command =
          new ProcessBuilder(command(READ + arguments + " " + SourceLocations.FILE + LOWER))
              .directory(folder)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      // Yosys would rewrite its history file there.
      command.environment().keySet().removeAll(Set.of("HOME", "XDG_STATE_HOME"));
      int status = await(command.start(), List.of(netlist, log), text.start(), monitor);
      String said = ends(log);
      if (status != 0 && said.contains("No such command: read_slang")) {
        throw new InputException(
            text.start(),
            program + " is too old: reading Verilog needs Yosys 0.69 or later." + REMEDY);
      }
      if (status != 0
          && said.matches("(?s).*(bad_alloc|out of (dynamic )?memory|memory exhausted).*")) {
        throw memory.passed(text.start(), ENDLESS);
      }
      return new Answer(
          said,
          status == 0 ? Optional.of(NetlistReader.read(netlist, text, monitor)) : Optional.empty());
    } catch (IOException failure) {
      throw new InputException("Cannot run " + program + ": " + failure.getMessage() + ".");
    } finally {
      FileUtils.deleteQuietly(folder);
    }
  }

  private List<String> command(String script) {
    List<String> words = new ArrayList<>();
    if (Files.isExecutable(SHELL)) {
      String kilobytes = String.valueOf(memory.most() * 1024);
      words.addAll(
          List.of(
              SHELL.toString(),
              "-c",
              LIMITED,
              "sh",
              kilobytes,
              String.valueOf(2 * seconds.most())));
    }
    words.addAll(List.of(program.toString(), "-Q", "-T", "-p", script));
    return words;
  }

  private int await(Process process, List<Path> files, Span place, Monitor monitor) {
    try {
      for (long polls = 1; !process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS); polls++) {
        monitor.progress("Elaborating", 0);
        long waited = polls * POLL_MILLISECONDS / WAITS_PER_SECOND;
        long worked = process.info().totalCpuDuration().map(Duration::toMillis).orElse(0L);
        if (Math.max(waited, worked) > TimeUnit.SECONDS.toMillis(seconds.most())) {
          throw seconds.passed(place, ENDLESS);
        }
        if (files.stream().anyMatch(file -> file.toFile().length() > OUTPUT.most() * MEGABYTE)) {
          throw OUTPUT.passed(place, ENDLESS);
        }
      }
      return process.exitValue();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }

  /**
   * A log, without its middle if it is long: warnings may repeat without end, and the error is
   * last.
   */
  private static String ends(Path log) throws IOException {
    try (InputStream bytes = Files.newInputStream(log)) {
      ByteArrayOutputStream kept = new ByteArrayOutputStream();
      kept.writeBytes(bytes.readNBytes(MEGABYTE));
      bytes.skipNBytes(Math.max(0, Files.size(log) - 2L * MEGABYTE));
      kept.writeBytes(bytes.readAllBytes());
      return kept.toString(StandardCharsets.UTF_8);
    }
  }
}
