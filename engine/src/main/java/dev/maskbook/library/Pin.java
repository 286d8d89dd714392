package dev.maskbook.library;

import java.util.List;

/**
 * The figures of one input of a gate, in units that the whole library shares.
 *
 * @param riseLoad what the input adds to its net's load when that rises
 * @param delay the one figure that stands for the way to the output where loads are not known: the
 *     larger block delay of genlib
 */
public record Pin(double riseLoad, double fallLoad, double delay, List<Arc> arcs) {
  /** How an edge of the input turns into one of the output. */
  public enum Sense {
    SAME,
    INVERTED,
    EITHER;

    /** The sense of a variable in a {@link TruthTable}. */
    public static Sense of(long function, int variable) {
      long changes =
          (function ^ TruthTable.flip(function, variable)) & TruthTable.variable(variable);
      return (changes & ~function) == 0 ? SAME : (changes & function) == 0 ? INVERTED : EITHER;
    }
  }

  /** The delays to the output's rise and fall, and the transition times that those have. */
  public record Arc(
      Sense sense, Lookup rise, Lookup fall, Lookup riseTransition, Lookup fallTransition) {
    /** The delay to an edge that never comes through an arc. */
    public static final double ABSENT = -Float.MAX_VALUE;
  }

  public Pin {
    arcs = List.copyOf(arcs);
  }

  /** A pin of genlib's model: a block delay, and a delay for each unit of load. */
  public static Pin linear(
      Sense sense, double load, double rise, double risePerLoad, double fall, double fallPerLoad) {
    return new Pin(
        load,
        load,
        Math.max(rise, fall),
        List.of(
            new Arc(
                sense,
                Lookup.linear(rise, risePerLoad),
                Lookup.linear(fall, fallPerLoad),
                Lookup.ZERO,
                Lookup.ZERO)));
  }

  /** The pin whatever the load and the transition: its slower edge takes {@link #delay}. */
  public Pin unloaded() {
    return new Pin(riseLoad, fallLoad, delay, arcs.stream().map(this::unloaded).toList());
  }

  private Arc unloaded(Arc arc) {
    double lag = arc.rise().at(0, 0) - arc.fall().at(0, 0);
    return new Arc(
        arc.sense(),
        Lookup.linear(delay + Math.min(0, lag), 0),
        Lookup.linear(delay - Math.max(0, lag), 0),
        Lookup.ZERO,
        Lookup.ZERO);
  }

  public double load() {
    return Math.max(riseLoad, fallLoad);
  }
}
