package dev.maskbook.formats.yosys;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs Yosys, the one outside program on the way to masks. Its script is a constant: the spec goes
 * in on standard input, and the netlist comes back on standard output.
 */
final class Yosys {
  /** The module that the text must hold, with one instance of the module to elaborate. */
  static final String WRAPPER = "maskbook$wrapper";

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
  private static final int POLL_MILLISECONDS = 50;

  /** What Yosys wrote: a netlist in JSON if it succeeded, and its warnings and errors. */
  record Answer(int status, String netlist, String log) {}

  private Yosys() {}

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
  static Answer run(
      Path program, String text, boolean systemVerilog, Path folder, Monitor monitor) {
    List<Path> files = new ArrayList<>();
    try {
      for (String suffix : List.of(".v", ".json", ".log")) {
        files.add(Files.createTempFile("maskbook", suffix));
      }
      Files.write(files.get(0), text.getBytes(StandardCharsets.UTF_8));
      String reader = "verilog -defer -nodpi -noblackbox" + (systemVerilog ? " -sv" : "");
      int status =
          await(
              new ProcessBuilder(program.toString(), "-q", "-f", reader, "-p", SCRIPT, "-")
                  .directory(folder.toAbsolutePath().toFile())
                  .redirectInput(files.get(0).toFile())
                  .redirectOutput(files.get(1).toFile())
                  .redirectError(files.get(2).toFile())
                  .start(),
              monitor);
      return new Answer(
          status,
          new String(UserFiles.bytes(files.get(1)), StandardCharsets.UTF_8),
          UserFiles.text(files.get(2)).text());
    } catch (IOException failure) {
      throw new InputException("Cannot run " + program + ": " + failure.getMessage() + ".");
    } finally {
      files.forEach(file -> file.toFile().delete());
    }
  }

  private static int await(Process process, Monitor monitor) {
    try {
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        monitor.progress("Elaborating", 0);
      }
      return process.exitValue();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } finally {
      process.destroyForcibly();
    }
  }
}
