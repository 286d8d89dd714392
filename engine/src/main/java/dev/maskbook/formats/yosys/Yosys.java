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
import org.jspecify.annotations.Nullable;

/**
 * Runs Yosys, the one outside program on the way to masks. Its command line is a constant: the spec
 * goes in on standard input, and the netlist comes back on standard output. A spec can ask for work
 * without end, so Yosys is stopped at the limits.
 */
final class Yosys {
  /** The module that the text must hold, with one instance of the module to elaborate. */
  static final String WRAPPER = "maskbook$wrapper";

  static final Limit SECONDS = new Limit("Verilog", 30, "seconds of processor time in Yosys");
  static final Limit MEMORY = new Limit("Verilog", 2_000, "MB of memory in Yosys (on Linux)");
  private static final Limit OUTPUT = new Limit("Verilog", 300, "MB of netlist from Yosys");

  private static final String SCRIPT =
      String.join(
          "; ",
          "hierarchy -check -top " + WRAPPER,
          "delete " + WRAPPER,
          "hierarchy -auto-top",
          "proc -norom",
          "setattr -mod -unset keep_hierarchy",
          "setattr -unset keep_hierarchy",
          "flatten",
          "memory_collect",
          "write_json");

  /**
   * Java cannot set a child's limits, but a shell can. These keep a crash from leaving a core file
   * in the user's folder, bound the memory, and end Yosys even if Maskbook is killed first.
   */
  private static final String LIMITED =
      "{ ulimit -c 0; ulimit -v \"$1\"; ulimit -t \"$2\"; } 2>/dev/null; shift 2; exec \"$@\"";

  private static final Path SHELL = Path.of("/bin/sh");
  private static final String ENDLESS =
      "Yosys was stopped. Look for a loop or a recursion without end, a file that includes itself,"
          + " or a huge width.";

  /**
   * Waiting counts too, since a spec can include a pipe; but less, since the machine may be busy.
   */
  private static final int WAITS_PER_SECOND = 10;

  private static final int POLL_MILLISECONDS = 50;
  private static final int MEGABYTE = 1 << 20;

  /**
   * Yosys's exit status, its warnings and errors, its netlist if it succeeded, and the files that
   * it read.
   */
  record Answer(int status, String log, Optional<YosysNetlist> netlist, List<Path> read) {
    /** Yosys leaves with status 1 after an error that it reports. */
    boolean hasCrashed() {
      return status != 0 && status != 1;
    }
  }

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
                    "Reading Verilog needs Yosys 0.23 or later, and there is none in the"
                        + " environment or on the PATH. Install it with 'apt install yosys', 'brew"
                        + " install yosys' or 'micromamba install -c conda-forge yosys', or run"
                        + " './maskbook lab' once, which brings its own."));
  }

  /** Elaborates text, whose includes and memory files are looked for in a folder. */
  Answer run(
      String text, boolean systemVerilog, Path folder, SourceLocations places, Monitor monitor) {
    List<Path> files = new ArrayList<>();
    try {
      for (String suffix : List.of(".v", ".json", ".log", ".d")) {
        files.add(Files.createTempFile("maskbook", suffix));
      }
      Path netlist = files.get(1);
      Files.write(files.get(0), text.getBytes(StandardCharsets.UTF_8));
      ProcessBuilder command =
          new ProcessBuilder(command(systemVerilog, files.get(3)))
              .directory(folder.toAbsolutePath().toFile())
              .redirectInput(files.get(0).toFile())
              .redirectOutput(netlist.toFile())
              .redirectError(files.get(2).toFile());
      // Yosys would rewrite its history file there.
      command.environment().keySet().removeAll(Set.of("HOME", "XDG_STATE_HOME"));
      int status = await(command.start(), files, places.start(), monitor);
      String log = ends(files.get(2));
      if (status != 0
          && log.matches("(?s).*(bad_alloc|out of (dynamic )?memory|memory exhausted).*")) {
        throw memory.passed(places.start(), ENDLESS);
      }
      return new Answer(
          status,
          log,
          status == 0
              ? Optional.of(NetlistReader.read(netlist, places, monitor))
              : Optional.empty(),
          dependencies(files.get(3), folder));
    } catch (IOException failure) {
      throw new InputException("Cannot run " + program + ": " + failure.getMessage() + ".");
    } finally {
      files.forEach(file -> file.toFile().delete());
    }
  }

  /** Yosys lists what it read as a rule for make, with a backslash before each space of a name. */
  private static List<Path> dependencies(Path rule, Path folder) throws IOException {
    return Pattern.compile("(?<!\\\\)\\s")
        .splitAsStream(ends(rule))
        .map(name -> folder.resolve(name.replace("\\ ", " ")))
        .filter(Files::isRegularFile)
        .toList();
  }

  private List<String> command(boolean systemVerilog, Path rule) {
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
    String reader = "verilog -defer -nodpi -noblackbox" + (systemVerilog ? " -sv" : "");
    words.addAll(
        List.of(program.toString(), "-q", "-E", rule.toString(), "-f", reader, "-p", SCRIPT, "-"));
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
