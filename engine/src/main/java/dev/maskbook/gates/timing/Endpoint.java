package dev.maskbook.gates.timing;

import dev.maskbook.library.Pin;

/**
 * One check of one pin, for its worst path. Times count from the edge that launches the path. For a
 * pulse, the arrival is its width.
 *
 * @param name the pin's, or the output port's
 * @param gate the position of the pin's gate in the netlist, or -1 for a port
 * @param input the pin's position among its gate's inputs
 * @param edgesApartNs from the launching edge to the capturing one, in the waveforms
 * @param borrowedNs how long after a latch opens its data comes
 */
public record Endpoint(
    Pin.Check.Kind kind,
    Site site,
    String name,
    int gate,
    int input,
    int net,
    String launchClock,
    String captureClock,
    boolean fromPort,
    double edgesApartNs,
    double arrivalNs,
    double requiredNs,
    double borrowedNs) {
  /** What the pin belongs to. */
  public enum Site {
    FLIP_FLOP,
    LATCH,
    CLOCK_GATE,
    OUTPUT
  }

  public double slackNs() {
    return kind.isLate() ? requiredNs - arrivalNs : arrivalNs - requiredNs;
  }

  public boolean isMet() {
    return slackNs() >= -ClockRelations.SAME_NS;
  }

  /** Whether this is a check of hold or removal. */
  public boolean isEarly() {
    return kind == Pin.Check.Kind.HOLD || kind == Pin.Check.Kind.REMOVAL;
  }

  /**
   * Whether the signal at a clock gate is launched while the clock passes, which no delay mends.
   */
  public boolean cutsPulse() {
    return changesWhileOpen() && !fromPort;
  }

  /** The same for any signal, though one from a port may be delayed enough. */
  public boolean changesWhileOpen() {
    return site == Site.CLOCK_GATE && isEarly() && edgesApartNs > 0 && !isMet();
  }

  /** Whether this is a check that delays can mend, and a slower clock cannot. */
  public boolean isRace() {
    return isEarly()
        ? !cutsPulse()
        : kind.isLate() && edgesApartNs == 0 && site != Site.OUTPUT && site != Site.LATCH;
  }

  /** The check in words, such as "hold" or "clock-gating set-up". */
  public String check() {
    return (site == Site.CLOCK_GATE ? "clock-gating " : "")
        + switch (kind) {
          case SETUP -> "set-up";
          case HOLD -> "hold";
          case RECOVERY -> "recovery";
          case REMOVAL -> "removal";
          case PULSE_WIDTH -> "pulse width";
        };
  }
}
