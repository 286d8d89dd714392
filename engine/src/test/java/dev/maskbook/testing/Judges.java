package dev.maskbook.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.flow.Design;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * The outside tools that judge our output. Without one, its test is skipped with the reason, but
 * fails in CI.
 */
public final class Judges {
  /** What a program printed, on either stream, and its exit status. */
  public record Run(int status, String output) {}

  public static final Path HOME = Path.of(System.getProperty("maskbook.home", ".."));

  private static final String SUBMICRON_DECK = "/usr/share/qflow/tech/osu050/SCN3ME_SUBM.30.tech";

  private Judges() {}

  public static void require(String program, String debianPackage) {
    boolean present =
        program.startsWith("/")
            ? Files.exists(Path.of(program))
            : Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    if (!present) {
      String reason = program + " is missing; install Debian's " + debianPackage + ".";
      assertThat(System.getenv("CI")).as("In CI no test may be skipped, and " + reason).isNull();
      System.err.println("SKIPPED: " + reason);
      Assumptions.abort(reason);
    }
  }

  public static void requireMagic() {
    require("python3", "python3");
    require("magic", "magic");
    require("netgen-lvs", "netgen-lvs");
    require(SUBMICRON_DECK, "qflow-tech-osu050");
  }

  /** The folder sky130A of the PDK, without which a test is skipped, even in CI. */
  public static Path sky130A() {
    Path folder = Path.of(System.getenv().getOrDefault("PDK_ROOT", ""), "sky130A");
    Assumptions.assumeTrue(Files.isDirectory(folder), "PDK_ROOT names no folder with sky130A.");
    return folder.toAbsolutePath();
  }

  /** The verdict of Magic and netgen on sky130 masks, whose status is 0 if they are clean. */
  public static Run sky130(Path file, Object... options) {
    Path rules = sky130A().resolve("libs.tech/magic");
    Assumptions.assumeTrue(System.getenv("MAGIC") != null, "MAGIC names no recent Magic.");
    requireMagic();
    return run(
        file.getParent(),
        Stream.concat(
                Stream.of(
                    "python3",
                    HOME.resolve("tools/judge-sky130").toAbsolutePath(),
                    file,
                    "--pdk",
                    rules),
                Arrays.stream(options))
            .toArray());
  }

  public static Run run(Path folder, Object... command) {
    try {
      Process process =
          new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Run(process.waitFor(), output);
    } catch (IOException | InterruptedException failure) {
      throw new AssertionError(failure);
    }
  }

  /** The command that runs a class's main method in a second JVM, with a heap of 512 MB. */
  public static List<String> java(Class<?> main, Object... arguments) {
    return Stream.concat(
            Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()),
            Arrays.stream(arguments))
        .map(String::valueOf)
        .toList();
  }

  /** Runs a Python script in KLayout, which must end well, and returns what it printed. */
  public static String klayout(Path folder, String script) {
    require("klayout", "klayout");
    Run run = run(folder, "klayout", "-b", "-r", write(folder.resolve("job.py"), script));
    assertThat(run.status()).as(run.output()).isZero();
    return run.output();
  }

  /** Runs Tcl in Magic, under its deck for a built-in technology, and returns what it printed. */
  public static String magic(Path folder, String technology, String script) {
    requireMagic();
    boolean original = technology.equals("scmos");
    // Magic ends well after an error, so the script must be seen to reach its end.
    write(
        folder.resolve("job.tcl"),
        "catch {drc off\ncif istyle "
            + (original ? "lambda=1.0(nwell)\ncif ostyle lambda=1.0(nwell)" : "lambda=0.30()")
            + "\n"
            + script
            + "\nputs @done} why\nputs $why\nquit -noprompt\n");
    String deck = original ? "scmos" : SUBMICRON_DECK;
    String log =
        run(folder, "magic", "-dnull", "-noconsole", "-norcfile", "-T", deck, "job.tcl").output();
    assertThat(log).contains("@done");
    return log;
  }

  /** The verdict of Magic and netgen on a mask file. */
  public static JsonNode masks(Path file, Object... options) {
    requireMagic();
    Run run =
        run(
            file.getParent(),
            Stream.concat(
                    Stream.of("python3", HOME.resolve("tools/judge-masks").toAbsolutePath(), file),
                    Arrays.stream(options))
                .toArray());
    if (run.output().startsWith("Traceback")) {
      return new ObjectMapper().createObjectNode().put("clean", false).put("crash", run.output());
    }
    try {
      return new ObjectMapper().readTree(run.output());
    } catch (IOException failure) {
      throw new AssertionError(run.output(), failure);
    }
  }

  /**
   * Exports a design and asserts that the judges find it clean, against its own SPICE and the given
   * logic, if any.
   */
  public static JsonNode assertClean(
      Design design, Path folder, String suffix, String referenceBlif) {
    design.export(folder);
    List<Object> options =
        new ArrayList<>(
            List.of("--deck", design.technology().name(), "--spice", design.name() + ".spice"));
    if (referenceBlif != null) {
      options.addAll(
          List.of(
              "--blif", write(folder.resolve(design.name() + "-reference.blif"), referenceBlif)));
    }
    JsonNode verdict = masks(folder.resolve(design.name() + "." + suffix), options.toArray());
    assertThat(verdict.get("clean").asBoolean()).as(verdict.toString()).isTrue();
    return verdict;
  }

  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      return Files.writeString(file, text);
    } catch (IOException failure) {
      throw new AssertionError(failure);
    }
  }
}
