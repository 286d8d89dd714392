package dev.maskbook.library;

import dev.maskbook.technology.Polarity;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A switch between two signals: an n-transistor, a p-transistor, or both as a transmission gate.
 */
public record PassGate(String input, String output, Map<Polarity, Switches.Single> devices)
    implements Block {
  public PassGate {
    devices = Collections.unmodifiableMap(new EnumMap<>(devices));
  }

  @Override
  public List<String> inputs() {
    return Stream.concat(Stream.of(input), devices.values().stream().map(Switches.Single::gate))
        .toList();
  }

  @Override
  public String family() {
    return devices.size() == 2 ? "transmit" : "pass";
  }

  @Override
  public String toString() {
    return output + " = " + family() + "(" + String.join(", ", inputs()) + ")";
  }
}
