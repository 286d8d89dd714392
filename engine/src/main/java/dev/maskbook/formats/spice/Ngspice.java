package dev.maskbook.formats.spice;

import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.formats.ExternalProgram;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A running ngspice that holds one circuit and answers commands, so that many simulations read the
 * models only once. It ends with its input, so it cannot outlive Maskbook.
 */
public final class Ngspice implements AutoCloseable {
  private static final Limit SECONDS =
      new Limit("Analog simulation", 600, "seconds of processor time in ngspice");
  private static final Limit MEMORY =
      new Limit("Analog simulation", 3_000, "MB of memory in ngspice (on Linux)");
  private static final Limit OUTPUT =
      new Limit("Analog simulation", 100, "MB of results from ngspice");
  static final ExternalProgram.Limits LIMITS =
      new ExternalProgram.Limits(
          SECONDS,
          MEMORY,
          OUTPUT,
          "Ngspice was stopped. Simulate a shorter time, fewer nets or a smaller circuit.",
          null);

  private static final int LINES_OF_ERROR = 3;
  private static final String DONE = "maskbook-done";
  private static final String RESULTS = "results.raw";

  /** Some builds repeat each command after a prompt. */
  private static final Pattern PROMPT = Pattern.compile("ngspice \\d+ -> .*");

  private static final Pattern ANSWERED = Pattern.compile("(?m)(?<!echo )" + DONE + "$");
  private static final String NUMBER = "([-+]?\\d\\.\\d+e[-+]\\d+)";
  private static final Pattern REACHED = Pattern.compile(" ?Reference value : +" + NUMBER + "\r");
  private static final Pattern MEASURED = Pattern.compile("(?i)(\\w+) *= *" + NUMBER + "( .*)?");
  private static final Pattern FAILED =
      Pattern.compile("simulation\\(s\\) aborted|not parsed|aren't any circuits|fatal error");

  /**
   * What an analysis gave.
   *
   * @param curves as {@link RawFile} names them
   * @param said the lines that ngspice printed
   */
  public record Result(Map<String, Curve> curves, List<String> said) {
    /** The {@code .measure} cards that succeeded, by their names in lower case. */
    public Map<String, Double> measurements() {
      Map<String, Double> found = new LinkedHashMap<>();
      said.stream()
          .map(MEASURED::matcher)
          .filter(Matcher::matches)
          .forEach(line -> found.put(line.group(1), Double.parseDouble(line.group(2))));
      return found;
    }
  }

  private final ExternalProgram program;
  private final Monitor monitor;
  private final Function<List<String>, InputException> explanation;
  private List<String> loading = List.of();

  private Ngspice(
      ExternalProgram program,
      Monitor monitor,
      Function<List<String>, InputException> explanation) {
    this.program = program;
    this.monitor = monitor;
    this.explanation = explanation;
  }

  public static boolean isInstalled() {
    return ExternalProgram.find("ngspice", System.getenv(), home()).isPresent();
  }

  private static @Nullable String home() {
    return System.getProperty("maskbook.home");
  }

  static Path find(Map<String, String> environment, @Nullable String home) {
    return ExternalProgram.find("ngspice", environment, home)
        .orElseThrow(
            () ->
                new InputException(
                    "Analog simulation needs ngspice, and there is none in the environment or on"
                        + " the PATH. './maskbook lab' sets up an environment that has it. Or"
                        + " install it with 'micromamba install -c conda-forge ngspice', 'apt"
                        + " install ngspice' or 'brew install ngspice'."));
  }

  /** Starts ngspice. It reads the deck when {@link #load} is called. */
  public static Ngspice start(String deck, Monitor monitor) {
    return start(deck, LIMITS, Ngspice::failure, monitor);
  }

  /** The same, with a function that makes an error of what ngspice said before it failed. */
  static Ngspice start(
      String deck,
      ExternalProgram.Limits limits,
      Function<List<String>, InputException> explanation,
      Monitor monitor) {
    Path file = find(System.getenv(), home());
    ExternalProgram program = null;
    try {
      program = new ExternalProgram(limits);
      program.write("deck.cir", deck);
      program.start(file, "-n", "-p");
      return new Ngspice(program, monitor, explanation);
    } catch (IOException failure) {
      Optional.ofNullable(program).ifPresent(ExternalProgram::close);
      throw new InputException("Cannot run " + file + ": " + failure.getMessage() + ".");
    }
  }

  /**
   * Runs the analysis of a deck that Maskbook wrote, and returns its measurements. The caller
   * reports progress.
   */
  public static Map<String, Double> measure(String deck, Monitor monitor) {
    try (Ngspice ngspice = start(deck, monitor)) {
      ngspice.load(monitor::checkpoint);
      return new Result(Map.of(), ngspice.ask("run\n")).measurements();
    }
  }

  /** Reads the deck, and returns what ngspice says to it. */
  public List<String> load() {
    return load(() -> monitor.progress("Starting ngspice", 0));
  }

  private List<String> load(Runnable checkpoint) {
    String settings = "set num_threads=1\nset ng_nomodcheck\nset numdgt=7\nset filetype=binary\n";
    // A wrong parameter makes it ask whether to go on. The line 'n' answers, or else does nothing.
    String commands = settings + "alias n echo\nsource deck.cir\nn\n";
    loading = ask(commands, checkpoint, 0);
    return loading;
  }

  /** Gives some commands, each on a line, and returns the lines that they print. */
  public List<String> ask(String commands) {
    return ask(commands, monitor::checkpoint, 0);
  }

  /**
   * Gives commands that end in one analysis, and returns the vectors that it saved.
   *
   * @param end the time or voltage at which it ends, to report progress by; 0 to report none
   */
  public Result analyse(String commands, double end) {
    try {
      Files.deleteIfExists(program.file(RESULTS));
      List<String> said =
          ask(commands + "\nwrite " + RESULTS + "\ndestroy all\n", monitor::checkpoint, end);
      if (said.stream().anyMatch(FAILED.asPredicate()) || !Files.exists(program.file(RESULTS))) {
        throw failed(said);
      }
      OUTPUT.check(Files.size(program.file(RESULTS)) >> 20, null);
      Map<String, Curve> curves = RawFile.read(Files.readAllBytes(program.file(RESULTS)));
      if (curves.isEmpty()) {
        throw failed(said);
      }
      return new Result(curves, said);
    } catch (IOException failure) {
      throw new InputException("Cannot read ngspice's results: " + failure.getMessage() + ".");
    }
  }

  private List<String> ask(String commands, Runnable checkpoint, double end) {
    StringBuilder heard = new StringBuilder();
    try {
      program.tell(commands + "echo " + DONE + "\n");
      boolean ended =
          program.await(
              () -> {
                checkpoint.run();
                int from = heard.lastIndexOf("\n") + 1;
                String fresh = program.printed();
                for (Matcher at = REACHED.matcher(fresh); end > 0 && at.find(); ) {
                  double share = Double.parseDouble(at.group(1)) / end;
                  monitor.progress("Simulating in ngspice", Math.max(0, Math.min(1, share)));
                }
                return ANSWERED.matcher(heard.append(fresh)).find(from);
              });
      if (ended) {
        throw failed(lines(heard.append(program.printed())));
      }
      return lines(heard);
    } catch (IOException ended) {
      throw failed(lines(heard));
    }
  }

  private static List<String> lines(CharSequence heard) {
    return REACHED
        .matcher(heard)
        .replaceAll("")
        .lines()
        .filter(line -> !line.endsWith(DONE) && !PROMPT.matcher(line).matches())
        .filter(line -> !line.contains("no graphics interface"))
        .toList();
  }

  private InputException failed(List<String> said) {
    String all = String.join("\n", loading) + "\n" + String.join("\n", said);
    program.checkMemory(all);
    return explanation.apply(all.lines().toList());
  }

  /** The error for an answer that lacks what was asked for. */
  public static InputException failure(List<String> said) {
    String reason =
        said.stream()
            .dropWhile(line -> !line.matches("(?i).*(error|too small|unknown|can't find).*"))
            .limit(LINES_OF_ERROR)
            .map(String::strip)
            .collect(Collectors.joining(" "));
    return new InputException(
        "Ngspice could not simulate the circuit. "
            + (reason.isEmpty() ? "It gave no reason." : reason));
  }

  @Override
  public void close() {
    program.close();
  }
}
