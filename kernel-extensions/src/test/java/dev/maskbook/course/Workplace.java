package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A folder in which tests run programs, with variables of their own. */
public record Workplace(Path folder, Map<String, String> variables) {
  public static final Path HOME = Path.of(System.getProperty("maskbook.home"));

  /** A program's exit status, and all that it printed. */
  public record Finished(int status, String output) {}

  /** The environment of {@code ./maskbook test}; without it, the test is skipped. */
  public static Path environment() {
    String environment = System.getenv("MASKBOOK_ENV");
    Assumptions.assumeTrue(environment != null, "This test needs Jupyter; run ./maskbook test.");
    return Path.of(environment);
  }

  public Finished run(Object... command) throws IOException, InterruptedException {
    Path log = Files.createTempFile(folder, "output", ".log");
    Process process =
        process(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(30, TimeUnit.MINUTES)).as("%s ends", List.of(command)).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
    return new Finished(process.exitValue(), Files.readString(log));
  }

  public String succeed(Object... command) throws IOException, InterruptedException {
    Finished finished = run(command);
    assertThat(finished.status()).as(finished.output()).isZero();
    return finished.output();
  }

  /** Runs {@code ./maskbook report} without its set-up, which would start Maven inside Maven. */
  Finished report(Object... arguments) throws IOException, InterruptedException {
    return run(
        Stream.concat(
                Stream.of(environment().resolve("bin/python"), HOME.resolve("tools/report")),
                Stream.of(arguments))
            .toArray());
  }

  ProcessBuilder process(Object... command) {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .directory(folder.toFile());
    builder.environment().putAll(variables);
    return builder;
  }
}
