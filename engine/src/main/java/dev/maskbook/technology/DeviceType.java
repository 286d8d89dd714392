package dev.maskbook.technology;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind of device that a process can make.
 *
 * @param models what SPICE calls it. All of the names are read, and the first is written.
 * @param marker what lies over such a device; null for the two plain transistors
 * @param perMicron how many of its model's units of length make a µm
 * @param widthsNm those that the foundry lists; none if any will do
 * @param rowWidthNm the widest that fits the lowest row of cells; 0 for the usual
 */
public record DeviceType(
    Kind kind,
    List<String> models,
    @Nullable Material marker,
    double perMicron,
    List<Integer> widthsNm,
    int rowWidthNm) {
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
    widthsNm = List.copyOf(widthsNm);
  }

  /** A length, as its model takes it. */
  public String length(long nm) {
    return plain(BigDecimal.valueOf(nm, 3).multiply(BigDecimal.valueOf(perMicron)));
  }

  /** An area, as its model takes it. */
  public String area(long nm2) {
    return plain(BigDecimal.valueOf(nm2, 6).multiply(BigDecimal.valueOf(perMicron).pow(2)));
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  public String spiceModel() {
    return models.get(0);
  }
}
