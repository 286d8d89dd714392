package dev.maskbook.technology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.UUID;

/**
 * What fitted figures hold for.
 *
 * @param models a checksum of the transistors' models, their names and their length; empty for a
 *     process without models
 */
public record FitConditions(double supplyV, double temperatureC, String models) {
  private static final int CHECKSUM_DIGITS = 8;

  /** Those at which a process is now. Spacing and letter case in its cards do not count. */
  public static FitConditions of(Technology technology) {
    Electrical electrical = technology.requireElectrical();
    OperatingPoint corner = electrical.corner();
    String cards =
        electrical.pdkModels().isEmpty()
            ? electrical.spiceModels().replace("\n+", " ")
            : electrical.pdkIdentity().isEmpty() ? "" : electrical.pdkIdentity() + corner.name();
    String devices =
        technology.device(Polarity.N).spiceModel()
            + technology.device(Polarity.P).spiceModel()
            + technology.minChannelLengthNm();
    byte[] text = (cards + devices).replaceAll("\\s", "").toLowerCase(Locale.ROOT).getBytes(UTF_8);
    return new FitConditions(
        corner.supplyV(),
        corner.temperatureC(),
        cards.isEmpty()
            ? ""
            : UUID.nameUUIDFromBytes(text).toString().substring(0, CHECKSUM_DIGITS));
  }

  /** Whether figures that were fitted under these conditions hold under others. */
  public boolean cover(FitConditions wanted) {
    return supplyV == wanted.supplyV
        && temperatureC == wanted.temperatureC
        && (wanted.models.isEmpty() || models.equals(wanted.models));
  }

  /** Says how other conditions differ, to follow "The figures were fitted". */
  public String against(FitConditions wanted) {
    return supplyV == wanted.supplyV && temperatureC == wanted.temperatureC
        ? "to other transistors than the file now describes"
        : "at " + this + ", not at " + wanted;
  }

  @Override
  public String toString() {
    return plain(supplyV) + " V and " + plain(temperatureC) + " °C";
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
