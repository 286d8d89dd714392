package dev.maskbook.layout.rows;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.library.Stage;
import java.util.List;

/**
 * Weighs a tree of buffers against the gate that would drive its net alone: which light nets gain
 * by one, and which readers should not wait for it.
 */
final class BufferChoice {
  /** A tree takes as long as the weakest inverter with so many of its like for a load. */
  private static final double TREE_LOADS = 10;

  /**
   * In the same unit: what a gate still drives once its net has a tree, and the least gain that is
   * worth one.
   */
  private static final double ROOT_LOADS = 3;

  private static final double LEAST_GAIN = 3;

  /** Only a net on a path of at least this share of the longest gets a tree for speed alone. */
  private static final double URGENT = 0.85;

  private final double inverterResistance;
  private final double inverterLoad;
  private final int fanout;
  private final Criticality timing;

  BufferChoice(Circuit circuit, List<StaticStages.Found> stages, BufferTrees.Options options) {
    Stage inverter = options.inverter();
    inverterResistance = Criticality.resistance(inverter);
    inverterLoad =
        inverter.pullUp().devices().get(0).widthNm()
            + inverter.pullDown().devices().get(0).widthNm();
    fanout = options.fanout();
    timing =
        new Criticality(
            circuit,
            stages,
            (resistance, load) ->
                load > fanout * inverterLoad ? withTree(resistance) : resistance * load);
  }

  /** Whether a net is late because its gate is too weak for its load. */
  boolean isOverworked(int net) {
    double resistance = timing.resistance(net);
    return timing.of(net) >= URGENT
        && resistance * timing.load(net) - withTree(resistance) > inverters(LEAST_GAIN);
  }

  /** The longest path that begins with the stage that drives a net. */
  double pathFrom(int net) {
    return timing.from(net);
  }

  /**
   * When the last path from a net ends, if readers of some load stay on it and the others wait for
   * a tree.
   */
  double lastEnd(int net, int stayingLoad, double longestStaying, double longestWaiting) {
    return Math.max(inverterResistance, timing.resistance(net)) * stayingLoad * inverterLoad
        + Math.max(longestStaying, longestWaiting + inverters(TREE_LOADS));
  }

  private double withTree(double resistance) {
    return resistance * ROOT_LOADS * inverterLoad + inverters(TREE_LOADS);
  }

  private double inverters(double loads) {
    return inverterResistance * loads * inverterLoad;
  }
}
