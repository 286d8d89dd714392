package dev.maskbook.flow;

import dev.maskbook.flow.synthesis.Socrates;
import dev.maskbook.flow.synthesis.SynthesisProblem;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.rules.Optimiser;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.GateTiming;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.algebra.Equation;
import dev.maskbook.logic.algebra.MultilevelMinimisation;
import dev.maskbook.logic.algebra.WeakDivision;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Plural;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A design's logic as gates of a library, with the steps that led there. Each step is proved
 * equivalent to the one before it, but for the spec's don't-cares. Under a deadline this is the
 * smallest netlist found that meets it, or else the one that comes closest.
 *
 * @param stages the first is the logic as it was given
 * @param divisors the kernel table of weak division
 * @param changes those of multilevel minimisation
 * @param rounds those of the loop around weak division
 */
public record Optimization(
    Recipe recipe,
    Library library,
    List<Stage> stages,
    List<WeakDivision.Divisor> divisors,
    List<MultilevelMinimisation.Change> changes,
    List<Round> rounds,
    List<Optimiser.Application> applications,
    List<Optimiser.Sweep> sweeps,
    List<Diagnostic> notes) {
  private static final Limit DEADLINES = new Limit("Synthesis", 50, "deadlines on a curve");

  /**
   * The design after a step.
   *
   * @param logic what lies between the registers, as of the last step that worked on logic
   * @param gates for a step that gives logic, a plain mapping of that, which is proved too
   */
  public record Stage(String step, Logic logic, Gates gates) {}

  /**
   * One round of flattening, phase assignment and division.
   *
   * @param growth the most literals that flattening one node could add
   * @param flatLiterals the network's literals before it was divided again
   * @param complemented the nodes that changed their phase
   * @param area that of a plain mapping; likewise the delay
   */
  public record Round(
      int growth,
      int flatLiterals,
      List<String> complemented,
      double area,
      double delay,
      boolean kept) {}

  public Optimization {
    stages = List.copyOf(stages);
    divisors = List.copyOf(divisors);
    changes = List.copyOf(changes);
    rounds = List.copyOf(rounds);
    applications = List.copyOf(applications);
    sweeps = List.copyOf(sweeps);
    notes = List.copyOf(notes);
  }

  /**
   * The search alone knows no loads, and {@link #delay} counts them. So the goal of delay is met as
   * the fast end of the {@link #tradeOff} is, by the rules under a deadline of 0.
   */
  public static Optimization of(Design design, Recipe recipe) {
    boolean fastest = recipe.isSearchAlone() && recipe.goal() == Aim.DELAY;
    Optimization found =
        Socrates.best(
            problem(design, recipe),
            fastest ? recipe.withDelay(0) : recipe,
            design.settings().seed(),
            design.monitor());
    return new Optimization(
        recipe,
        found.library,
        found.stages,
        found.divisors,
        found.changes,
        found.rounds,
        found.applications,
        found.sweeps,
        found.notes);
  }

  /** Also writes the netlist: as structural Verilog if the file ends in .v, and else as BLIF. */
  public static Optimization of(Design design, Recipe recipe, Path file, Overwrite overwrite) {
    overwrite.reading(design.filesRead()).requireReplaceable(file);
    Optimization result = of(design, recipe);
    new Synthesis(result.gates(), result.notes)
        .write(file, "Maskbook " + Version.number() + ", " + result, overwrite);
    return result;
  }

  /** Only the netlist, which for the default engine alone spares the work on the other stages. */
  public static Synthesis synthesis(Design design, Recipe recipe) {
    SynthesisProblem problem = problem(design, recipe);
    Synthesis result =
        Socrates.synthesis(problem, recipe, design.settings().seed(), design.monitor());
    return new Synthesis(
        result.gates(),
        Stream.concat(problem.warnings().stream(), result.notes().stream()).toList());
  }

  /**
   * The same for a period or an SDC file. If the first netlist misses its set-up times, a second is
   * made for a deadline that is so much shorter, and the better is kept.
   */
  public static Synthesis synthesis(Design design, Recipe recipe, Constraints clocks) {
    Synthesis first = synthesis(design, recipe);
    if (clocks.directives().isEmpty() || recipe.constraints().hasDeadline()) {
      return first;
    }
    double slackNs = signoff(design, recipe, first.gates(), clocks).signoff().setupSlackNs();
    if (slackNs >= 0) {
      return first;
    }
    double dueNs = GateTiming.of(first.gates(), recipe.constraints()).delay() + slackNs;
    Synthesis second = synthesis(design, recipe.withDelay(Math.max(0, dueNs)));
    return signoff(design, recipe, second.gates(), clocks).signoff().setupSlackNs() > slackNs
        ? second
        : first;
  }

  /** Times a netlist of a recipe against clocks, by the tables of its library. */
  public static TimingVerdict signoff(
      Design design, Recipe recipe, Gates gates, Constraints clocks) {
    Library library = problem(design, recipe).library();
    if (library.hasTransistors()) {
      throw new InputException(
          "The gates of "
              + library
              + " have no delays in ns until they are laid out. Give --period or --sdc to compile,"
              + " or use a Liberty library.");
    }
    return TimingVerdict.of(gates, library, recipe.constraints().with(clocks), design.monitor());
  }

  private static SynthesisProblem problem(Design design, Recipe recipe) {
    return design.flatProblem(recipe);
  }

  /**
   * The paper's four modes: weak division and the rules for area or delay, as aa, ad, da and dd.
   */
  public static Map<String, Optimization> modes(Design design, Recipe recipe) {
    if (recipe.constraints().hasDeadline()) {
      throw new InputException(
          "The four modes choose between area and delay themselves, so they take no required"
              + " times.");
    }
    Map<String, Optimization> modes = new LinkedHashMap<>();
    for (Aim division : List.of(Aim.AREA, Aim.DELAY)) {
      for (Aim rules : List.of(Aim.AREA, Aim.DELAY)) {
        String key = (division == Aim.AREA ? "a" : "d") + (rules == Aim.AREA ? "a" : "d");
        Recipe mode = recipe.withEngine(Recipe.Engine.SOCRATES).withDivision(division);
        modes.put(key, of(design, mode.withGoal(rules)));
      }
    }
    return modes;
  }

  /**
   * Area against delay: the smallest netlist, the fastest, and those for so many deadlines between
   * them. Any that another beats in both is left out, and the fastest comes first.
   */
  public static List<Optimization> tradeOff(Design design, Recipe recipe, int deadlines) {
    DEADLINES.check(deadlines, null);
    if (recipe.constraints().hasDeadline() || deadlines < 0) {
      throw new InputException(
          "A curve takes 0 or more deadlines, which it sets itself, and no required times.");
    }
    List<Optimization> all =
        new ArrayList<>(
            List.of(of(design, recipe.withGoal(Aim.AREA)), of(design, recipe.withDelay(0))));
    double slowest = all.get(0).delay();
    double fastest = all.get(1).delay();
    for (int i = 1; i <= deadlines; i++) {
      // Area climbs steeply near the fastest circuit, so the deadlines crowd there.
      double share = StrictMath.pow(i / (deadlines + 1.0), 1.5);
      Recipe due = recipe.withDelay(fastest + (slowest - fastest) * share);
      all.addAll(
          Socrates.candidates(
              problem(design, recipe), due, design.settings().seed(), design.monitor()));
    }
    all.sort(
        Comparator.comparingDouble(Optimization::delay).thenComparingDouble(Optimization::area));
    List<Optimization> front = new ArrayList<>();
    for (Optimization point : all) {
      if (front.isEmpty() || point.area() < front.get(front.size() - 1).area()) {
        front.add(point);
      }
    }
    return front;
  }

  public Gates gates() {
    return stages.get(stages.size() - 1).gates();
  }

  /** The logic as it was given, mapped plainly. */
  public Gates before() {
    return stages.get(0).gates();
  }

  public double area() {
    return gates().area();
  }

  public GateTiming timing() {
    return GateTiming.of(gates(), recipe.constraints());
  }

  /** With the loads of pins, wires and ports, unlike {@link Gates#delay}. */
  public double delay() {
    return timing().delay();
  }

  /** Whether every output is in time. */
  public boolean isMet() {
    return timing().isMet();
  }

  /** The factored form of each node, after the last step that worked on logic. */
  public List<Equation> equations() {
    return Equation.of(stages.get(stages.size() - 1).logic(), Monitor.ofCurrentThread());
  }

  /** How many gates of each type there are. */
  public static SortedMap<String, Integer> counts(Gates gates) {
    return gates.gates().stream()
        .collect(
            Collectors.toMap(gate -> gate.type().name(), gate -> 1, Integer::sum, TreeMap::new));
  }

  @Override
  public String toString() {
    String count = Plural.of(gates().gates().size(), "gate");
    String area =
        BigDecimal.valueOf(area()).round(new MathContext(8)).stripTrailingZeros().toPlainString();
    String text =
        "%s: %s of %s, area %s".formatted(gates().name(), count, library.name(), area)
            + String.format(Locale.ROOT, ", delay %.4g with loads", delay());
    if (!recipe.constraints().hasDeadline()) {
      return text;
    }
    return text
        + (isMet()
            ? "; the constraints are met"
            : String.format(
                Locale.ROOT,
                "; NOT MET: this is the closest circuit found, and it is %.4g late",
                -timing().slack()));
  }
}
