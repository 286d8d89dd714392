package dev.maskbook.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.maskbook.source.Limit;
import dev.maskbook.source.Span;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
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
 * One run of an outside program, on one thread and in a folder of its own. A user's text can ask
 * for work without end, so the program is stopped at its limits. Closing ends it, and deletes the
 * folder.
 */
public final class ExternalProgram implements AutoCloseable {
  /**
   * What a program may use.
   *
   * @param output for each file in its folder, in MB like the memory
   * @param advice what a user should look for when one is passed
   * @param place where that is reported
   */
  public record Limits(
      Limit seconds, Limit memory, Limit output, String advice, @Nullable Span place) {
    public Limits at(Span other) {
      return new Limits(seconds, memory, output, advice, other);
    }
  }

  /** Asked again and again while the program runs. */
  public interface Watcher {
    /** Whether there is no need to wait any longer. It may throw, to cancel. */
    boolean isSatisfied() throws IOException;
  }

  /**
   * Java cannot set a child's limits, but a shell can. These keep a crash from leaving a core file,
   * bound the memory, and end the program even if Maskbook is killed first.
   */
  private static final String LIMITED =
      "{ ulimit -c 0; ulimit -v \"$1\"; ulimit -t \"$2\"; } 2>/dev/null; shift 2; exec \"$@\"";

  private static final Path SHELL = Path.of("/bin/sh");
  private static final String LOG = "log";

  /** Waiting counts too, but less, since the machine may be busy. */
  private static final int WAITS_PER_SECOND = 10;

  private static final int LONGEST_POLL_MILLISECONDS = 50;
  private static final int MEGABYTE = 1 << 20;

  private final Limits limits;
  private final Path folder;
  private @Nullable Process process;
  private long bytesHeard;

  public ExternalProgram(Limits limits) throws IOException {
    this.limits = limits;
    folder = Files.createTempDirectory("maskbook");
  }

  /** The program of Maskbook's environment, or else the first of its name on the PATH. */
  public static Optional<Path> find(
      String name, Map<String, String> environment, @Nullable String home) {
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
        .flatMap(folder -> Stream.of(folder.resolve(name), folder.resolve(name + ".exe")))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .map(Path::toAbsolutePath);
  }

  /** A file in the program's folder. */
  public Path file(String name) {
    return folder.resolve(name);
  }

  public void write(String name, String text) throws IOException {
    Files.writeString(file(name), text);
  }

  public void start(Path program, String... arguments) throws IOException {
    List<String> words = new ArrayList<>();
    if (Files.isExecutable(SHELL)) {
      String kilobytes = String.valueOf(limits.memory().most() * 1024);
      String seconds = String.valueOf(2 * limits.seconds().most());
      words.addAll(List.of(SHELL.toString(), "-c", LIMITED, "sh", kilobytes, seconds));
    }
    words.add(program.toString());
    words.addAll(List.of(arguments));
    ProcessBuilder command =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(file(LOG).toFile());
    // It is not to rewrite the user's history file, or open a window.
    command.environment().put("HOME", folder.toString());
    command.environment().keySet().removeAll(Set.of("XDG_STATE_HOME", "DISPLAY"));
    command.environment().put("OMP_NUM_THREADS", "1");
    process = command.start();
  }

  /** Sends text to its standard input. */
  public void tell(String text) throws IOException {
    requireNonNull(process).outputWriter(UTF_8).append(text).flush();
  }

  /** Waits until the program ends, and then returns true, or until the watcher is satisfied. */
  public boolean await(Watcher watcher) throws IOException {
    Process running = requireNonNull(process);
    try {
      for (long waited = 0; ; ) {
        long pause = Math.min(1 + waited / 10, LONGEST_POLL_MILLISECONDS);
        if (running.waitFor(pause, TimeUnit.MILLISECONDS)) {
          return true;
        }
        if (watcher.isSatisfied()) {
          return false;
        }
        waited += pause;
        checkLimits(running, waited);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    }
  }

  private void checkLimits(Process running, long waitedMilliseconds) {
    long worked = running.info().totalCpuDuration().map(Duration::toMillis).orElse(0L);
    if (Math.max(waitedMilliseconds / WAITS_PER_SECOND, worked)
        > TimeUnit.SECONDS.toMillis(limits.seconds().most())) {
      throw limits.seconds().passed(limits.place(), limits.advice());
    }
    if (Stream.of(requireNonNull(folder.toFile().listFiles()))
        .anyMatch(file -> file.length() > limits.output().most() * MEGABYTE)) {
      throw limits.output().passed(limits.place(), limits.advice());
    }
  }

  /** Whether a program that has ended did so without an error. */
  public boolean succeeded() {
    return requireNonNull(process).exitValue() == 0;
  }

  /** Blames the limit of memory, if what a failed program said points to that. */
  public void checkMemory(String said) {
    if (Pattern.compile(
            "bad_alloc|out of (dynamic )?memory|memory exhausted|can't allocate|Not enough memory")
        .matcher(said)
        .find()) {
      throw limits.memory().passed(limits.place(), limits.advice());
    }
  }

  /**
   * What it has printed since the last call, without the middle if that is long: warnings may
   * repeat without end, and the error is last.
   */
  public String printed() throws IOException {
    long fresh = Files.size(file(LOG)) - bytesHeard;
    try (InputStream bytes = Files.newInputStream(file(LOG))) {
      bytes.skipNBytes(bytesHeard);
      ByteArrayOutputStream kept = new ByteArrayOutputStream();
      kept.writeBytes(bytes.readNBytes((int) Math.min(fresh, MEGABYTE)));
      long skipped = Math.max(0, fresh - 2L * MEGABYTE);
      bytes.skipNBytes(skipped);
      kept.writeBytes(bytes.readNBytes((int) (fresh - skipped - kept.size())));
      bytesHeard += fresh;
      return kept.toString(UTF_8);
    }
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
    FileUtils.deleteQuietly(folder.toFile());
  }
}
