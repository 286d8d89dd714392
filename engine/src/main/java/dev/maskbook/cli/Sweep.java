package dev.maskbook.cli;

import dev.maskbook.flow.Cluster;
import dev.maskbook.flow.Comparison;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.SweepPoint;
import dev.maskbook.flow.SweepResult;
import dev.maskbook.flow.sweep.SweepRun;
import dev.maskbook.flow.sweep.Trial;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures a design at every combination of some values. Options have the names and values that
 * {@code compile} gives them. Each method returns a changed copy.
 *
 * <pre>
 * Sweep.of(multiplier).vary("param.N", 4, 8).vary("seed=1..3").savedTo(file).run()
 * </pre>
 */
public final class Sweep {
  /** One combination, for a function that makes its design. */
  public record Values(Map<String, Object> all) {
    public String text(String name) {
      Spelling.require("The sweep does not vary", name, all.keySet());
      return String.valueOf(all.get(name));
    }

    public double number(String name) {
      return Double.parseDouble(text(name));
    }

    public int integer(String name) {
      return Integer.parseInt(text(name));
    }
  }

  private final SweepTrials plan;
  private final SweepRun.Options where;

  private Sweep(SweepTrials plan, SweepRun.Options where) {
    this.plan = plan;
    this.where = where;
  }

  private static Sweep of(
      Map<String, Design> designs, @Nullable Function<Values, Design> function) {
    return new Sweep(
        new SweepTrials(designs, function, List.of(), List.of()),
        new SweepRun.Options("Sweeping", null, null, null));
  }

  /** Of designs, each of which keeps the settings that are neither given nor varied. */
  public static Sweep of(Design first, Design... others) {
    return of(
        Comparison.Plan.of(
                Stream.concat(Stream.of(first), Stream.of(others)).toArray(Design[]::new))
            .designs());
  }

  /** The same, under the names that their rows will have. */
  public static Sweep of(Map<String, Design> designs) {
    return of(new LinkedHashMap<>(designs), null);
  }

  /**
   * Of your own function, for which the varied names mean what you like. It is called on one thread
   * at a time.
   */
  public static Sweep of(Function<Values, Design> function) {
    return of(Map.of(), function);
  }

  /** Of generated adders, whose {@code kind} and {@code width} are given or varied. */
  public static Sweep ofAdders() {
    return of(Map.of(), null);
  }

  /** Varies an option over a list or ranges, as {@code --vary} does: {@code "seed=1..3"}. */
  public Sweep vary(String optionAndValues) {
    return vary(SweepAxis.parse(optionAndValues));
  }

  public Sweep vary(String option, Object first, Object... others) {
    return vary(option, Stream.concat(Stream.of(first), Stream.of(others)).toList());
  }

  public Sweep vary(String option, Collection<?> values) {
    return vary(new SweepAxis(option, values.stream().map(String::valueOf).toList()));
  }

  private Sweep vary(SweepAxis axis) {
    if (plan.axes().stream().anyMatch(other -> other.name().equals(axis.name()))) {
      throw new InputException(
          "'" + axis.name() + "' is varied twice. Give all its values in one list.");
    }
    List<SweepAxis> axes = Stream.concat(plan.axes().stream(), Stream.of(axis)).toList();
    return new Sweep(new SweepTrials(plan.designs(), plan.function(), axes, plan.fixed()), where);
  }

  /**
   * Gives every point some options, in the words of the command line: {@code with("--load",
   * "100")}.
   */
  public Sweep with(String... words) {
    if (plan.function() != null) {
      throw new InputException(
          "The designs of a function keep their own settings, so give the options there.");
    }
    List<String> fixed = Stream.concat(plan.fixed().stream(), Stream.of(words)).toList();
    return new Sweep(new SweepTrials(plan.designs(), null, plan.axes(), fixed), where);
  }

  /** Saves each finished point to a file, and measures none again that is already there. */
  public Sweep savedTo(Path file) {
    return new Sweep(plan, new SweepRun.Options(where.task(), file, null, where.cluster()));
  }

  /**
   * The same for designs with passes of your own. Change the version whenever you change their
   * code.
   */
  public Sweep savedTo(Path file, String codeVersion) {
    return new Sweep(plan, new SweepRun.Options(where.task(), file, codeVersion, where.cluster()));
  }

  /** Runs the points on Slurm. The sweep must be saved to a folder that the nodes share. */
  public Sweep on(Cluster cluster) {
    return new Sweep(
        plan, new SweepRun.Options(where.task(), where.file(), where.codeVersion(), cluster));
  }

  /** The names of the varied options. */
  public List<String> options() {
    return plan.axes().stream().map(SweepAxis::name).toList();
  }

  public SweepResult run() {
    return run(Monitor.ofCurrentThread(), (point, number) -> {});
  }

  /** The listener hears of each point and its number as it comes, on one thread at a time. */
  public SweepResult run(Monitor monitor, ObjIntConsumer<SweepPoint> listener) {
    List<Trial> trials = plan.trials(monitor);
    String given =
        SweepRun.describe(plan.designs().values().stream().map(Design::settings))
            + " "
            + String.join(" ", plan.fixed());
    return new SweepResult(
        SweepRun.of(
            trials,
            given.strip(),
            where,
            (number, point, design) -> listener.accept(point, number),
            monitor),
        number -> trials.get(number).design(Monitor.ofCurrentThread()));
  }
}
