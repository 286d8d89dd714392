package dev.maskbook.library;

/**
 * The latest rise and fall of a net and the slowest transition of each, or the earliest and
 * sharpest.
 */
public record Edges(double rise, double fall, double riseTransition, double fallTransition) {
  /** A constant. */
  public static final Edges NEVER =
      new Edges(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0);

  /** The earliest edges of a constant. */
  public static final Edges AT_REST =
      new Edges(
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY);

  /** Both edges at 0, and at once. */
  public static final Edges IDEAL = new Edges(0, 0, 0, 0);

  public double latest() {
    return Math.max(rise, fall);
  }

  /** A gate's output, were this the only input that changes. */
  public Edges through(Pin pin, double riseLoad, double fallLoad) {
    double up = NEVER.rise;
    double down = NEVER.fall;
    double upTransition = 0;
    double downTransition = 0;
    for (int i = 0; i < pin.arcs().size() && rise > NEVER.rise; i++) {
      Pin.Arc arc = pin.arcs().get(i);
      for (int inverted = 0; inverted < 2; inverted++) {
        if (arc.sense() != (inverted == 0 ? Pin.Sense.INVERTED : Pin.Sense.SAME)) {
          double beforeUp = inverted == 0 ? riseTransition : fallTransition;
          double beforeDown = inverted == 0 ? fallTransition : riseTransition;
          up = Math.max(up, (inverted == 0 ? rise : fall) + arc.rise().at(beforeUp, riseLoad));
          down =
              Math.max(down, (inverted == 0 ? fall : rise) + arc.fall().at(beforeDown, fallLoad));
          upTransition = Math.max(upTransition, arc.riseTransition().at(beforeUp, riseLoad));
          downTransition = Math.max(downTransition, arc.fallTransition().at(beforeDown, fallLoad));
        }
      }
    }
    return new Edges(up, down, upTransition, downTransition);
  }

  /** The earliest edges of a gate's output: those by way of this input, or else some others. */
  public Edges soonestThrough(Pin pin, double riseLoad, double fallLoad, Edges others) {
    double[] least = {others.rise, others.fall, others.riseTransition, others.fallTransition};
    for (Pin.Arc arc : pin.arcs()) {
      for (int way = 0; way < 4; way++) {
        boolean rises = way < 2;
        boolean rose = way % 2 == 0;
        double time = rose ? rise : fall;
        if (!arc.sense().causes(rose, rises) || Double.isInfinite(time)) {
          continue;
        }
        double transition = rose ? riseTransition : fallTransition;
        double load = rises ? riseLoad : fallLoad;
        double delay = (rises ? arc.rise() : arc.fall()).at(transition, load);
        if (delay > Pin.Arc.ABSENT) {
          least[way / 2] = Math.min(least[way / 2], time + delay);
          least[2 + way / 2] =
              Math.min(
                  least[2 + way / 2],
                  (rises ? arc.riseTransition() : arc.fallTransition()).at(transition, load));
        }
      }
    }
    return new Edges(least[0], least[1], least[2], least[3]);
  }

  /** The worse of two, edge by edge; see {@link #later} for the blur. */
  public Edges worst(Edges other, double blur) {
    return new Edges(
        later(rise, other.rise, blur),
        later(fall, other.fall, blur),
        Math.max(riseTransition, other.riseTransition),
        Math.max(fallTransition, other.fallTransition));
  }

  /**
   * The later of two times. With a blur it is a little later still where they are within the blur
   * of each other, so that speeding up one of two equally slow paths shows as a gain.
   */
  public static double later(double a, double b, double blur) {
    double overlap = blur - Math.abs(a - b);
    return Math.max(a, b) + (overlap > 0 ? overlap * overlap / (4 * blur) : 0);
  }

  /** A flip-flop's output after the clock's edge. */
  public static Edges launched(GateType flipFlop, double riseLoad, double fallLoad) {
    Pin clock = flipFlop.pins().get(flipFlop.clockPin());
    return clock.arcs().isEmpty() ? IDEAL : IDEAL.through(clock, riseLoad, fallLoad);
  }

  /** The earliest ideal clock edge that may take this into a flip-flop. */
  public double setUp(Pin data) {
    double up = data.margin(Pin.Check.Kind.SETUP, true, riseTransition, 0);
    double down = data.margin(Pin.Check.Kind.SETUP, false, fallTransition, 0);
    return Math.max(up, down) > Pin.Arc.ABSENT ? Math.max(rise + up, fall + down) : latest();
  }
}
