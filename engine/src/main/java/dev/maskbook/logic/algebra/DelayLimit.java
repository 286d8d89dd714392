package dev.maskbook.logic.algebra;

import java.util.List;

/**
 * What keeps a step from slowing a network down. Times are in the library's unit; in the unit
 * model, a gate takes as long as the library's smallest two-input gate with two readers.
 *
 * @param allowance how much later than the limit an output may be
 * @param arrivals when each input arrives; those that the list leaves out, at 0
 * @param required for {@link Critical#ABSOLUTE}, when each output is due
 */
public record DelayLimit(
    Critical critical,
    DelayModel model,
    double allowance,
    List<Double> arrivals,
    List<Double> required) {
  /** Area mode. */
  public static final DelayLimit NONE = of(Critical.NEVER, DelayModel.UNIT);

  /** When an output is too late. One that is too late already may only not get later. */
  public enum Critical {
    NEVER,
    /** After its required time. */
    ABSOLUTE,
    /** After the latest output of the network that the step was given. */
    INITIAL,
    /** After the latest output of the network as it is by then. */
    CURRENT
  }

  public DelayLimit {
    arrivals = List.copyOf(arrivals);
    required = List.copyOf(required);
  }

  static DelayLimit of(Critical critical, DelayModel model) {
    return new DelayLimit(critical, model, 0, List.of(), List.of());
  }
}
