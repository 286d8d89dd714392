package dev.maskbook.library;

import java.util.List;

/**
 * The figures of one input of a gate, in units that the whole library shares.
 *
 * @param riseLoad what the input adds to its net's load when that rises
 * @param delay the one figure that stands for the way to the output where loads are not known: the
 *     larger block delay of genlib
 * @param arcs the ways to the output. A flip-flop's data pin has none.
 * @param checks what a storage cell requires of the pin
 * @param maxTransition the slowest edge that the figures hold for; infinite if none is stated
 */
public record Pin(
    double riseLoad,
    double fallLoad,
    double delay,
    List<Arc> arcs,
    List<Check> checks,
    double maxTransition) {
  /** How an edge of the input turns into one of the output. */
  public enum Sense {
    SAME,
    INVERTED,
    EITHER,
    /** Only the input's rise counts, and it may cause either edge. */
    RISING,
    /** Only the input's fall counts. */
    FALLING;

    public boolean causes(boolean inputRises, boolean outputRises) {
      return switch (this) {
        case SAME -> inputRises == outputRises;
        case INVERTED -> inputRises != outputRises;
        case EITHER -> true;
        case RISING -> inputRises;
        case FALLING -> !inputRises;
      };
    }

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

    /** The same arc with a load of the output's own, such as a three-state driver has. */
    public Arc besides(double load) {
      return new Arc(
          sense,
          rise.besides(load),
          fall.besides(load),
          riseTransition.besides(load),
          fallTransition.besides(load));
    }
  }

  /**
   * A least time between the pin's edges and the edge of the clock at which the cell takes its
   * value, which for a latch is the closing one. It may be negative, and is {@link Arc#ABSENT} for
   * an edge that is not checked. The tables go by the pin's transition and then the clock's.
   */
  public record Check(Kind kind, Lookup rise, Lookup fall) {
    /** A pulse's width is checked for the edge that begins it. */
    public enum Kind {
      SETUP,
      HOLD,
      RECOVERY,
      REMOVAL,
      PULSE_WIDTH;

      /** Whether the pin's latest edges are what may fail. */
      public boolean isLate() {
        return this == SETUP || this == RECOVERY;
      }
    }
  }

  public Pin {
    arcs = List.copyOf(arcs);
    checks = List.copyOf(checks);
  }

  public Pin(double riseLoad, double fallLoad, double delay, List<Arc> arcs) {
    this(riseLoad, fallLoad, delay, arcs, List.of(), Double.POSITIVE_INFINITY);
  }

  /** The most that the checks of a kind ask of an edge; {@link Arc#ABSENT} if none applies. */
  public double margin(Check.Kind kind, boolean rises, double transition, double clockTransition) {
    double margin = Arc.ABSENT;
    for (Check check : checks) {
      if (check.kind() == kind) {
        margin =
            Math.max(margin, (rises ? check.rise() : check.fall()).at(transition, clockTransition));
      }
    }
    return margin;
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
