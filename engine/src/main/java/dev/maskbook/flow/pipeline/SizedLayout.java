package dev.maskbook.flow.pipeline;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Folding;
import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.ColumnSizing;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizer;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Carries a goal into masks. New sizes move the cells and so change the wires, so it sizes, lays
 * out and times what was extracted, and goes round with the new wires and a tighter aim until the
 * goal holds on the masks themselves.
 *
 * @param sizing the last sizing that the masks came from, with the delays, the size, the bounds and
 *     the verdict of the extracted layouts
 */
public record SizedLayout(CheckedLayout checked, Sizing sizing) {
  private static final int MOST_ROUNDS = 8;

  /** Each miss also tightens the aim by this much, so that the rounds do not creep up on it. */
  private static final double SAFETY = 0.99;

  static SizedLayout of(Pipeline pipeline, Goal goal, Monitor monitor) {
    Circuit unsized = pipeline.unsized.get(monitor);
    CheckedLayout first = pipeline.plain.get(monitor);
    double initialNs = first.timing.get(monitor).delayNs();
    double targetNs = goal.targetNs(initialNs);
    boolean bySize = goal.kind() == Goal.Kind.SIZE_LAMBDA;
    Set<Integer> fixed = pipeline.fixed(unsized);
    CheckedLayout latest = first;
    SizedLayout best = null;
    double aim = bySize ? goal.value() : targetNs;
    for (int round = 0; round < MOST_ROUNDS && aim > 0; round++) {
      TimingGraph wired = pipeline.graph(unsized, latest.parasitics.get(monitor), monitor);
      Sizing sizing = pipeline.size(wired, bySize ? Goal.size(aim) : Goal.delay(aim), monitor);
      Optional<Circuit> inColumns =
          !bySize && sizing.met() && seeksFewestColumns(pipeline, monitor)
              ? ColumnSizing.of(wired, aim, fixed, pipeline.settings.seed(), monitor)
              : Optional.empty();
      Circuit fingered =
          inColumns.orElseGet(
              () -> Folding.of(sizing.circuit(), fixed::contains, pipeline.technology));
      Circuit folded = pipeline.style.get(monitor).drawable(fingered, monitor);
      latest = pipeline.layOut(folded, monitor);
      double delayNs = latest.timing.get(monitor).delayNs();
      double size =
          folded.transistors().stream()
              .mapToDouble(device -> pipeline.technology.toLambda(device.widthNm()))
              .sum();
      boolean met = bySize ? size <= goal.value() : delayNs <= targetNs;
      if (best == null || met || (!bySize && delayNs < best.sizing().delayNs())) {
        TimingGraph delivered = latest.graph.get(monitor);
        best =
            new SizedLayout(
                latest,
                new Sizing(
                    sizing.method(),
                    folded,
                    initialNs,
                    targetNs,
                    delayNs,
                    sizing.initialSize(),
                    size,
                    Sizer.leastSize(delivered, fixed, Math.max(targetNs, delayNs), monitor),
                    met,
                    met || bySize
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(Sizer.leastDelayNs(delivered, fixed, monitor)),
                    sizing.analyses(),
                    sizing.trace(),
                    sizing.cells()));
      }
      if (met || (!sizing.met() && round > 0)) {
        break;
      }
      // The first round's miss comes from wires that the next round will know about.
      aim *= SAFETY * (bySize ? goal.value() / size : round == 0 ? 1 : targetNs / delayNs);
    }
    if (best == null) {
      throw new InputException(
          "No output of " + pipeline.name + " ever changes, so there is no delay to reduce.");
    }
    return best;
  }

  /** The other algorithms, and a user's own, are there to be studied, so their widths are drawn. */
  private static boolean seeksFewestColumns(Pipeline pipeline, Monitor monitor) {
    Sizer.Options options = pipeline.settings.sizing();
    return options.own() == null
        && options.algorithm() == Algorithm.OPTIMAL
        && pipeline.style.get(monitor).countsFingers();
  }
}
