package dev.maskbook.layout.die;

import dev.maskbook.source.InputException;
import java.util.Locale;
import java.util.function.Function;

/** The result of a step that a die may be too small for. */
public sealed interface Fit<T> {
  /** The step succeeded. */
  record Fits<T>(T value) implements Fit<T> {}

  /** What there is too little room for. */
  enum Lack {
    SITES,
    PINS,
    TRACKS,
    ANTENNA_DIODES
  }

  /**
   * The design does not fit.
   *
   * @param neededNm2 an estimate of the area of a die that would do
   */
  record TooSmall<T>(
      Lack lack, long cellAreaNm2, long dieAreaNm2, long neededNm2, CongestionMap congestion)
      implements Fit<T> {
    /** The reason and the area that is needed, in sentences. */
    public String message() {
      return reason()
          + String.format(Locale.ROOT, " It needs a die of about %.0f µm².", neededNm2 / 1e6);
    }

    public String reason() {
      return String.format(
          Locale.ROOT,
          "The design does not fit: %s. Its cells cover %.0f µm² of the die's %.0f µm².",
          switch (lack) {
            case SITES -> "the rows cannot hold its cells";
            case PINS -> "the edge has no room for its ports";
            case TRACKS -> "there are too few tracks for its wires";
            case ANTENNA_DIODES -> "its antennas cannot be repaired";
          },
          cellAreaNm2 / 1e6,
          dieAreaNm2 / 1e6);
    }
  }

  /** Goes on with another step, if this one succeeded. */
  default <U> Fit<U> then(Function<T, Fit<U>> step) {
    if (this instanceof TooSmall<T> small) {
      return new TooSmall<>(
          small.lack, small.cellAreaNm2, small.dieAreaNm2, small.neededNm2, small.congestion);
    }
    return step.apply(orElseThrow());
  }

  /** The value, or an error that says why there is none. */
  default T orElseThrow() {
    if (this instanceof TooSmall<T> small) {
      throw new InputException(small.message());
    }
    return ((Fits<T>) this).value;
  }
}
