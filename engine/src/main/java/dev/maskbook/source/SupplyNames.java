package dev.maskbook.source;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The names that other tools give the two supplies, in masks and in netlists alike. */
public final class SupplyNames {
  /** The most usual come first. */
  private static final List<String> HIGH =
      List.of("vdd", "vpwr", "vdpwr", "vcc", "dvdd", "vddd", "vccd");

  private static final List<String> LOW =
      List.of("gnd", "0", "vgnd", "vss", "dgnd", "dvss", "vssd");

  private SupplyNames() {}

  /**
   * {@link Port#VDD} or {@link Port#GND} if a name stands for one, in any letter case and with or
   * without the {@code !} that marks a global net.
   */
  public static Optional<String> supply(String name) {
    return HIGH.contains(plain(name))
        ? Optional.of(Port.VDD)
        : LOW.contains(plain(name)) ? Optional.of(Port.GND) : Optional.empty();
  }

  /**
   * Those of one cell's names that are its supplies, each with {@link Port#VDD} or {@link
   * Port#GND}. Only the most usual name for a supply counts, in all its spellings, so a {@code vss}
   * beside a {@code gnd} is the design's own signal.
   */
  public static Map<String, String> supplies(Collection<String> names) {
    Map<String, String> supplies = new LinkedHashMap<>();
    for (List<String> usual : List.of(HIGH, LOW)) {
      Set<String> present = names.stream().map(SupplyNames::plain).collect(Collectors.toSet());
      Optional<String> best = usual.stream().filter(present::contains).findFirst();
      names.stream()
          .filter(name -> best.equals(Optional.of(plain(name))))
          .forEach(name -> supplies.put(name, usual.get(0)));
    }
    return supplies;
  }

  private static String plain(String name) {
    return (name.endsWith("!") ? name.substring(0, name.length() - 1) : name)
        .toLowerCase(Locale.ROOT);
  }
}
