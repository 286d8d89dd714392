package dev.maskbook.views;

import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.circuit.timing.TimedPath;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.flow.Design;
import dev.maskbook.output.TableBuilder;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Timing and sizing results as Tablesaw tables. */
public final class TimingTables {
  /** Acceptance is the share of so many latest moves. */
  private static final int RECENT_MOVES = 25;

  private TimingTables() {}

  /** The slowest paths. */
  public static Table paths(Timing timing, int count) {
    return new TableBuilder<>("Slowest paths of " + timing.circuit().name(), timing.paths(count))
        .real("delay (ns)", TimedPath::delayNs)
        .text("path", TimedPath::toString)
        .table();
  }

  /** One path, net by net. */
  public static Table path(TimedPath path) {
    return new TableBuilder<>("The critical path", path.steps())
        .text("net", TimedPath.Step::name)
        .text("edge", step -> step.rising() ? "rise" : "fall")
        .text("trigger", step -> step.trigger().isEmpty() ? "(input)" : step.trigger())
        .real("delay (ns)", TimedPath.Step::delayNs)
        .real("arrival (ns)", TimedPath.Step::arrivalNs)
        .table();
  }

  /** Each net's latest rise and fall, its slack and its capacitance. */
  public static Table nodes(Timing timing) {
    return new TableBuilder<>("Nets of " + timing.circuit().name(), timing.nodes())
        .text("net", Timing.Node::name)
        .real("rise (ns)", Timing.Node::riseNs)
        .real("fall (ns)", Timing.Node::fallNs)
        .real("slack (ns)", Timing.Node::slackNs)
        .real("capacitance (fF)", Timing.Node::capacitanceFf)
        .table();
  }

  /** A path's derivatives, with the transistor that is most worth widening first. */
  public static Table derivatives(TimedPath path) {
    return new TableBuilder<>(
            "Derivatives of the path's delay",
            path.derivatives().entrySet().stream().sorted(Map.Entry.comparingByValue()).toList())
        .text("transistor", Map.Entry::getKey)
        .real("ns per λ", Map.Entry::getValue)
        .table();
  }

  /** The logical and electrical effort of each input of each stage. */
  public static Table efforts(Timing timing) {
    return new TableBuilder<>("Logical effort in " + timing.circuit().name(), timing.efforts())
        .text("stage", Timing.Effort::output)
        .text("input", Timing.Effort::input)
        .real("logical effort", Timing.Effort::logical)
        .real("electrical effort", Timing.Effort::electrical)
        .table();
  }

  /** The wires that were extracted from a design's masks. */
  public static Table parasitics(Design design) {
    List<Parasitics.Net> nets = design.parasitics().nets();
    return TableBuilder.numbered("Wires of " + design.name(), nets.size())
        .text("net", design.circuit().nets()::get)
        .real("capacitance (fF)", net -> nets.get(net).wireFf())
        .real("resistance (Ω)", net -> nets.get(net).ohm())
        .table();
  }

  /** One row for each result. */
  public static Table sizings(List<Sizing> results) {
    return new TableBuilder<>("", results)
        .text("algorithm", result -> result.method())
        .real("delay (ns)", Sizing::delayNs)
        .real("less delay (%)", result -> percent(1 - result.delayNs() / result.initialDelayNs()))
        .real("size (λ)", Sizing::size)
        .real("more size (%)", result -> percent(result.size() / result.initialSize() - 1))
        .real("lower bound (λ)", Sizing::lowerBound)
        .real("over bound (%)", result -> percent(result.size() / result.lowerBound() - 1))
        .whole("analyses", Sizing::analyses)
        .text("met", result -> result.met() ? "yes" : "no")
        .table();
  }

  /** The versions of cells that hierarchical sizing made, the most used first. */
  public static Table cells(Sizing result) {
    List<Sizing.Cell> cells =
        result.cells().stream()
            .sorted(Comparator.comparingInt(cell -> -cell.instances().size()))
            .toList();
    return new TableBuilder<>("Cells of " + result.circuit().name(), cells)
        .text("first instance", cell -> cell.instances().get(0))
        .whole("instances", cell -> cell.instances().size())
        .whole("transistors", Sizing.Cell::transistors)
        .real("size (λ)", Sizing.Cell::size)
        .real("stage budget (ns)", Sizing.Cell::budgetNs)
        .table();
  }

  /** The states that a run went through. */
  public static Table trace(Sizing result) {
    List<Sizing.Step> steps = result.trace();
    TableBuilder<Integer> rows =
        TableBuilder.numbered("Trace of " + result.method(), steps.size())
            .whole("step", step -> step)
            .real("size (λ)", step -> steps.get(step).size())
            .real("delay (ns)", step -> steps.get(step).delayNs());
    if (result.method().equals(Algorithm.ANNEAL.key())) {
      IntPredicate moved = step -> steps.get(step).move() != Sizing.Move.NONE;
      rows.real("cost", step -> moved.test(step) ? steps.get(step).cost() : Double.NaN)
          .real(
              "temperature", step -> moved.test(step) ? steps.get(step).temperature() : Double.NaN)
          .word("move", step -> steps.get(step).move())
          .real(
              "acceptance",
              step ->
                  IntStream.rangeClosed(Math.max(0, step + 1 - RECENT_MOVES), step)
                      .filter(moved)
                      .mapToDouble(recent -> steps.get(recent).kept())
                      .average()
                      .orElse(Double.NaN));
    }
    return rows.table();
  }

  /** The least size for each delay. */
  public static Table tradeOff(Design design) {
    return new TableBuilder<>("Trade-off of " + design.name(), design.tradeOff())
        .real("size (λ)", Sizing.Step::size)
        .real("delay (ns)", Sizing.Step::delayNs)
        .table();
  }

  private static double percent(double share) {
    return Math.rint(1000 * share) / 10;
  }
}
