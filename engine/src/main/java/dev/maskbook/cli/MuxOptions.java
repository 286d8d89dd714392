package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Multiplexers;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.csv.MuxCatalogs;
import dev.maskbook.formats.csv.MuxTableReader;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Measure;
import dev.maskbook.mux.Method;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.Target;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a multiplexer design, for the command and the magic. */
public final class MuxOptions {
  @Option(
      names = "--catalog",
      paramLabel = "C",
      description = "The parts: 74-series (default), cells, or a CSV file.")
  private String catalog = MuxCatalogs.BUILT_IN.get(0);

  @Option(
      names = "--deadline",
      split = ",",
      paramLabel = "[OUT=]NS",
      description =
          "When an output is due; without a name, every output that has no deadline of its own.")
  private List<String> deadlines = new ArrayList<>();

  @Option(
      names = "--arrival",
      split = ",",
      paramLabel = "IN=NS",
      description = "When an input arrives (default 0).")
  private List<String> arrivals = new ArrayList<>();

  @Option(
      names = "--arrivals",
      paramLabel = "FILE.csv",
      description = "A file whose rows each hold an input and its arrival.")
  private @Nullable Path arrivalFile;

  @Option(
      names = "--target",
      split = ",",
      paramLabel = "FIGURE=N",
      description = "A target for cost, power or packages. Without any, the least cost wins.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = "--under",
      split = ",",
      paramLabel = "FIGURE=W",
      description = "The weight of staying under a target (default 100).")
  private List<String> underWeights = new ArrayList<>();

  @Option(
      names = "--over",
      split = ",",
      paramLabel = "FIGURE=W",
      description = "The weight of going over a target (default 100).")
  private List<String> overWeights = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "M",
      description = "search (default), or thesis for Casavant's.")
  private String method = Multiplexer.Options.DEFAULT.method().key();

  @Option(
      names = "--budget",
      paramLabel = "STEPS",
      description = "The steps after which the best design so far is returned (default 100000000).")
  private long budget = Multiplexer.Options.DEFAULT.budget();

  @Option(
      names = "--select-bits",
      paramLabel = "N",
      description = "The number of select lines (default: the fewest).")
  private @Nullable Integer selectBits;

  @Option(
      names = "--tech",
      paramLabel = "T",
      description = "For masks, the process: scn3me (default), scmos, or a technology file.")
  private String tech = Settings.DEFAULT.tech();

  @Option(names = "--style", paramLabel = "S", description = "For masks, the layout style.")
  private String style = Settings.DEFAULT.style();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice (default 1).")
  private long seed = Settings.DEFAULT.seed();

  /** What {@code --catalog} says. */
  public String catalog() {
    return catalog;
  }

  /** Designs the multiplexer of a table. Options override what the table says. */
  public Design design(MuxTableReader.Result table, Catalog parts, Monitor monitor) {
    Settings settings = Settings.DEFAULT.withTech(tech).withStyle(style).withSeed(seed);
    Multiplexer.Options options = new Multiplexer.Options(Method.named(method), budget, seed);
    return Multiplexers.design(
        Multiplexer.of(withTargets(withTimes(table.problem())), parts, options, monitor),
        table.warnings(),
        settings);
  }

  private Problem withTimes(Problem given) {
    Problem problem = selectBits == null ? given : given.withSelectBits(selectBits);
    problem =
        arrivalFile == null
            ? problem
            : MuxTableReader.withArrivals(problem, UserFiles.text(arrivalFile));
    for (String arrival : arrivals) {
      problem = problem.withArrival(subject("--arrival", arrival), value("--arrival", arrival));
    }
    if (deadlines.stream().filter(deadline -> !deadline.contains("=")).count() > 1) {
      throw new InputException(
          "--deadline takes one time for all outputs, with a decimal point, and otherwise OUT=NS.");
    }
    for (String deadline : deadlines) {
      double ns = value("--deadline", deadline);
      problem =
          deadline.contains("=")
              ? problem.withDeadline(subject("--deadline", deadline), ns)
              : problem.withDeadline(ns);
    }
    return problem;
  }

  private Problem withTargets(Problem given) {
    Problem problem = given;
    for (String target : targets) {
      Measure measure = Measure.named(subject("--target", target));
      Target unset = new Target(1, Target.WEIGHT, Target.WEIGHT);
      Target old = problem.merit().targets().getOrDefault(measure, unset);
      problem =
          problem.withTarget(
              measure, new Target(value("--target", target), old.under(), old.over()));
    }
    for (String weight : underWeights) {
      problem = weighed(problem, "--under", weight);
    }
    for (String weight : overWeights) {
      problem = weighed(problem, "--over", weight);
    }
    return problem;
  }

  private static Problem weighed(Problem problem, String option, String pair) {
    Measure measure = Measure.named(subject(option, pair));
    Target old = problem.merit().targets().get(measure);
    if (old == null) {
      throw new InputException(
          option + " " + pair + " needs a target: --target " + measure.key() + "=N.");
    }
    double under = option.equals("--under") ? value(option, pair) : old.under();
    double over = option.equals("--over") ? value(option, pair) : old.over();
    return problem.withTarget(measure, new Target(old.value(), under, over));
  }

  private static String subject(String option, String pair) {
    if (!pair.contains("=")) {
      throw new InputException(option + " takes NAME=NUMBER, not '" + pair + "'.");
    }
    return pair.substring(0, pair.lastIndexOf('=')).strip();
  }

  private static double value(String option, String pair) {
    try {
      return new BigDecimal(
              pair.substring(pair.lastIndexOf('=') + 1).strip().replaceFirst("\\s*ns$", ""))
          .doubleValue();
    } catch (NumberFormatException notNumeric) {
      throw new InputException(option + " needs a number, not '" + pair + "'.");
    }
  }
}
