package dev.maskbook.formats.spice;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;

/**
 * A running ngspice that holds one circuit and answers commands, so that many simulations read the
 * models only once. It has one thread, and ends with its input, so it cannot outlive Maskbook.
 */
public final class Ngspice implements AutoCloseable {
  private static final Limit SILENCE =
      new Limit("Simulation", 600, "seconds without an answer from ngspice");
  private static final int POLLS_PER_SECOND = 10;
  private static final String DONE = "maskbook-done";

  private final Monitor monitor;
  private final Path folder;
  private final Process process;
  private final Writer input;

  /** What it has printed; an empty value once it has ended. */
  private final BlockingQueue<Optional<String>> output = new LinkedBlockingQueue<>();

  private Ngspice(Path folder, Monitor monitor) throws IOException {
    this.monitor = monitor;
    this.folder = folder;
    process =
        new ProcessBuilder("ngspice", "-n", "-p")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    input = process.outputWriter(UTF_8);
    Thread listener = new Thread(this::listen, "ngspice");
    listener.setDaemon(true);
    listener.start();
  }

  /** Starts ngspice. It reads the deck when {@link #load} is called. */
  public static Ngspice start(String deck, Monitor monitor) {
    Path folder = null;
    try {
      folder = Files.createTempDirectory("maskbook");
      Files.writeString(folder.resolve("deck.cir"), deck);
      return new Ngspice(folder, monitor);
    } catch (IOException failure) {
      FileUtils.deleteQuietly(folder == null ? null : folder.toFile());
      throw new InputException(
          "Cannot run ngspice: "
              + failure.getMessage()
              + ". Install it with 'micromamba install -c conda-forge ngspice', or your system's"
              + " package.");
    }
  }

  /** Reads the deck, and returns what ngspice says to it. */
  public List<String> load() {
    return ask("set num_threads=1\nset ng_nomodcheck\nset numdgt=7\nsource deck.cir\n");
  }

  /** Gives some commands, each on a line, and returns the lines that they print. */
  public List<String> ask(String commands) {
    List<String> lines = new ArrayList<>();
    try {
      input.write(commands + "echo " + DONE + "\n");
      input.flush();
      for (int waits = 0; waits < SILENCE.most() * POLLS_PER_SECOND; ) {
        monitor.checkpoint();
        Optional<String> line = output.poll(1000 / POLLS_PER_SECOND, TimeUnit.MILLISECONDS);
        if (line == null) {
          waits++;
        } else if (line.isEmpty()) {
          throw failure(lines);
        } else if (line.get().endsWith(DONE) && !line.get().contains("echo")) {
          return lines;
        } else {
          lines.add(line.get());
        }
      }
      throw SILENCE.passed(null);
    } catch (IOException ended) {
      throw failure(lines);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    }
  }

  /** The error for an answer that lacks what was asked for. */
  public static InputException failure(List<String> said) {
    return new InputException(
        "Ngspice could not simulate a cell. "
            + said.stream()
                .filter(line -> line.matches("(?i).*(error|too small|unknown).*"))
                .findFirst()
                .orElse("It gave no reason.")
                .strip());
  }

  private void listen() {
    try (BufferedReader reader = process.inputReader(UTF_8)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        output.add(Optional.of(line));
      }
    } catch (IOException stopped) {
      output.add(Optional.of("Error: " + stopped.getMessage()));
    } finally {
      output.add(Optional.empty());
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    FileUtils.deleteQuietly(folder.toFile());
  }
}
