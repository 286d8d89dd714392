package dev.maskbook.source;

import java.util.Locale;
import java.util.Optional;

/** The names that other tools give the two supplies, in masks and in netlists alike. */
public final class SupplyNames {
  private SupplyNames() {}

  /**
   * {@link Port#VDD} or {@link Port#GND} if a name stands for one, in any letter case and with or
   * without the {@code !} that marks a global net.
   */
  public static Optional<String> supply(String name) {
    String plain = name.endsWith("!") ? name.substring(0, name.length() - 1) : name;
    return switch (plain.toLowerCase(Locale.ROOT)) {
      case "vdd", "vcc", "vpwr" -> Optional.of(Port.VDD);
      case "gnd", "vss", "vgnd", "0" -> Optional.of(Port.GND);
      default -> Optional.empty();
    };
  }
}
