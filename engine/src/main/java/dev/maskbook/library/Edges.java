package dev.maskbook.library;

/** The latest rise and fall of a net, and the slowest transition of each. */
public record Edges(double rise, double fall, double riseTransition, double fallTransition) {
  /** A constant. */
  public static final Edges NEVER =
      new Edges(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0);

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
    Pin clock = flipFlop.pins().get(FlipFlop.CLOCK_PIN);
    return clock.arcs().isEmpty() ? IDEAL : IDEAL.through(clock, riseLoad, fallLoad);
  }

  /**
   * The earliest clock edge that may take this into a flip-flop. The arcs of its data pin are setup
   * times, with the clock's transition in the place of the load.
   */
  public double setUp(GateType flipFlop) {
    Pin data = flipFlop.pins().get(FlipFlop.DATA_PIN);
    return data.arcs().isEmpty() ? latest() : through(data, 0, 0).latest();
  }
}
