package dev.maskbook.technology;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind of device that a process can make.
 *
 * @param models what SPICE calls it. All of the names are read, and the first is written.
 * @param marker what lies over such a device; null for the two plain transistors
 */
public record DeviceType(Kind kind, List<String> models, @Nullable Material marker) {
  /** A diode is named after its diffusion. A resistor is of poly. */
  public enum Kind {
    N,
    P,
    N_DIODE,
    P_DIODE,
    RESISTOR;

    public static Kind of(Polarity polarity) {
      return polarity == Polarity.N ? N : P;
    }

    public boolean isTransistor() {
      return this == N || this == P;
    }
  }

  public DeviceType {
    models = List.copyOf(models);
  }

  public String spiceModel() {
    return models.get(0);
  }
}
