package dev.maskbook.views;

import static java.util.Objects.requireNonNull;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Optimization;
import dev.maskbook.flow.Recipe;
import dev.maskbook.gates.rules.Optimiser;
import dev.maskbook.gates.timing.GateTiming;
import dev.maskbook.logic.algebra.Equation;
import dev.maskbook.logic.algebra.MultilevelMinimisation;
import dev.maskbook.logic.algebra.WeakDivision;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** The steps of logic synthesis as Tablesaw tables. */
public final class SynthesisTables {
  private static final int MOST_NAMES = 8;

  private static final List<String> MODES = List.of("aa", "ad", "da", "dd");

  private SynthesisTables() {}

  /** The size and delay after each step. */
  public static Table steps(Optimization result) {
    TableBuilder<Optimization.Stage> rows =
        new TableBuilder<>("Synthesis of " + result.gates().name(), result.stages())
            .text("step", Optimization.Stage::step);
    if (result.recipe().engine() == Recipe.Engine.SOCRATES) {
      rows.whole(
          "literals",
          stage ->
              Equation.of(stage.logic(), Monitor.ofCurrentThread()).stream()
                  .mapToInt(Equation::literals)
                  .sum());
    }
    return rows.whole("gates", stage -> stage.gates().gates().size())
        .real("area", stage -> stage.gates().area())
        .whole("levels", stage -> stage.gates().depth())
        .real("unloaded delay (ns)", stage -> stage.gates().delay())
        .real(
            "loaded delay (ns)",
            stage -> GateTiming.of(stage.gates(), result.recipe().constraints()).delay())
        .table();
  }

  /** Each node as a factored form, or without weak division as the sum that it is. */
  public static Table forms(Optimization result) {
    boolean divided = result.recipe().has(Recipe.Step.DIVIDE);
    return new TableBuilder<>(divided ? "Factored forms" : "Sums of products", result.equations())
        .text("node", Equation::name)
        .text(divided ? "factored form" : "sum", divided ? Equation::factored : Equation::sum)
        .whole("cubes", Equation::cubes)
        .whole("literals", Equation::literals)
        .whole("factored literals", Equation::factoredLiterals)
        .table();
  }

  /** The best divisors of weak division's first pass, and all that it chose. */
  public static Table kernels(Optimization result) {
    return new TableBuilder<>("Kernel table", result.divisors())
        .whole("pass", WeakDivision.Divisor::pass)
        .text("kind", WeakDivision.Divisor::kind)
        .text("divisor", WeakDivision.Divisor::expression)
        .text("divides", row -> few(row.plain()))
        .text("its complement divides", row -> few(row.complemented()))
        .text("no slack in", row -> few(row.tooLate()))
        .real("merit", WeakDivision.Divisor::merit)
        .text("became", WeakDivision.Divisor::node)
        .table();
  }

  /** What multilevel minimisation did. */
  public static Table changes(Optimization result) {
    return new TableBuilder<>("Nodes rewritten with don't-cares", result.changes())
        .text("node", MultilevelMinimisation.Change::node)
        .text("before", MultilevelMinimisation.Change::before)
        .text("after", MultilevelMinimisation.Change::after)
        .real("saving", MultilevelMinimisation.Change::saving)
        .table();
  }

  /** The rounds of the loop around weak division. */
  public static Table rounds(Optimization result) {
    return new TableBuilder<>("Rounds of flattening and division", result.rounds())
        .whole("literals a node may add", Optimization.Round::growth)
        .whole("flat literals", Optimization.Round::flatLiterals)
        .text("complemented", round -> few(round.complemented()))
        .real("area", Optimization.Round::area)
        .real("delay (ns)", Optimization.Round::delay)
        .text("kept", round -> round.kept() ? "yes" : "no")
        .table();
  }

  /** How often each rule was applied in each phase, the commonest first. */
  public static Table rules(Optimization result) {
    Map<String, List<Optimiser.Application>> byRule =
        new TreeMap<>(
            result.applications().stream()
                .collect(Collectors.groupingBy(Optimiser.Application::rule)));
    List<List<Optimiser.Application>> groups = new ArrayList<>(byRule.values());
    groups.sort(Comparator.comparingInt(group -> -group.size()));
    TableBuilder<List<Optimiser.Application>> rows =
        new TableBuilder<>("Rules applied", groups).text("rule", group -> group.get(0).rule());
    for (int phase : List.of(1, 2, 3)) {
      rows.whole(
          "phase " + phase,
          group -> (int) group.stream().filter(move -> move.phase() == phase).count());
    }
    return rows.text("first use", group -> change(group.get(0))).table();
  }

  /** Every rule that was applied, in order. Those of one sequence came from one look-ahead. */
  public static Table moves(Optimization result) {
    return new TableBuilder<>("Moves", result.applications())
        .whole("phase", Optimiser.Application::phase)
        .whole("sequence", Optimiser.Application::sequence)
        .text("rule", Optimiser.Application::rule)
        .text("gates", SynthesisTables::change)
        .real("area", Optimiser.Application::area)
        .table();
  }

  /** Each pass of the optimiser over the netlist, with the last meta-rule that steered it. */
  public static Table sweeps(Optimization result) {
    return new TableBuilder<>("Sweeps", result.sweeps())
        .whole("phase", Optimiser.Sweep::phase)
        .text("meta-rule", Optimiser.Sweep::metaRule)
        .whole("breadth", Optimiser.Sweep::breadth)
        .whole("depth", Optimiser.Sweep::depth)
        .whole("gains", Optimiser.Sweep::gains)
        .real("area", Optimiser.Sweep::area)
        .real("delay (ns)", Optimiser.Sweep::delay)
        .table();
  }

  /** The gates of each type, before and after. */
  public static Table gates(Optimization result) {
    Map<String, Integer> before = Optimization.counts(result.before());
    Map<String, Integer> after = Optimization.counts(result.gates());
    Set<String> types = new TreeSet<>(before.keySet());
    types.addAll(after.keySet());
    return new TableBuilder<>("Gates of " + result.library().name(), types)
        .text("gate", type -> type)
        .whole("before", type -> before.getOrDefault(type, 0))
        .whole("after", type -> after.getOrDefault(type, 0))
        .table();
  }

  /** Each output and register, the most critical first. */
  public static Table slacks(Optimization result) {
    return new TableBuilder<>(
            "Outputs",
            result.timing().ends().stream()
                .sorted(
                    Comparator.comparingDouble(GateTiming.End::slack)
                        .thenComparingDouble(end -> -end.arrival()))
                .toList())
        .text("output", GateTiming.End::name)
        .real("arrival (ns)", end -> finite(end.arrival()))
        .real("required (ns)", end -> finite(end.required()))
        .real("slack (ns)", end -> finite(end.slack()))
        .table();
  }

  /** The critical path, gate by gate. */
  public static Table path(Optimization result) {
    return new TableBuilder<>("Critical path", result.timing().criticalPath())
        .text("net", GateTiming.Step::net)
        .text("gate", GateTiming.Step::gate)
        .text("edge", step -> step.rises() ? "rise" : "fall")
        .real("load", GateTiming.Step::load)
        .real("transition (ns)", GateTiming.Step::transition)
        .real("arrival (ns)", GateTiming.Step::arrival)
        .table();
  }

  /** The paper's table I for some designs: weak division, then the rules, for area or delay. */
  public static Table modes(List<Design> designs, Recipe recipe) {
    List<Map<String, Optimization>> results =
        designs.stream().map(design -> Optimization.modes(design, recipe)).toList();
    TableBuilder<Integer> rows =
        TableBuilder.numbered("The four modes", designs.size())
            .text("circuit", row -> designs.get(row).name());
    for (String mode : MODES) {
      rows.real("area " + mode, row -> requireNonNull(results.get(row).get(mode)).area());
    }
    for (String mode : MODES) {
      rows.real("delay " + mode, row -> requireNonNull(results.get(row).get(mode)).delay());
    }
    return rows.table();
  }

  /** The points of {@link Optimization#tradeOff}. */
  public static Table tradeOff(List<Optimization> points) {
    return new TableBuilder<>("Area against delay", points)
        .real("delay (ns)", Optimization::delay)
        .real("area", Optimization::area)
        .whole("gates", point -> point.gates().gates().size())
        .whole("levels", point -> point.gates().depth())
        .table();
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static String change(Optimiser.Application move) {
    return Stream.of(move.removed(), move.added())
        .map(types -> types.isEmpty() ? "nothing" : few(types))
        .collect(Collectors.joining(" → "));
  }

  private static String few(List<String> names) {
    return names.stream().limit(MOST_NAMES).collect(Collectors.joining(" "))
        + (names.size() > MOST_NAMES ? " …" : "");
  }
}
