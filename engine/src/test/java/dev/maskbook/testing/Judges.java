package dev.maskbook.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
    require("/usr/share/qflow/tech/osu050/SCN3ME_SUBM.30.tech", "qflow-tech-osu050");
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
    UserFiles.write(Map.of(file, text.getBytes(StandardCharsets.UTF_8)));
    return file;
  }
}
