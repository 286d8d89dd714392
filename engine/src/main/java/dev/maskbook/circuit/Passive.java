package dev.maskbook.circuit;

import dev.maskbook.source.Port;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.IntUnaryOperator;

/**
 * A part with two ends: a diode from its anode to its cathode, a resistor, or a tie.
 *
 * @param model as the technology first names it; empty for a tie
 * @param sizes its parameters as SPICE writes them, which LVS does not compare
 */
public record Passive(String name, Kind kind, String model, int from, int to, String sizes) {
  /** A tie leads to a port that has nothing else on it, from the port whose net it shares. */
  public enum Kind {
    DIODE,
    RESISTOR,
    TIE
  }

  /** Of the ports that share a net, the first in this order has the devices. */
  public static final Comparator<Port> OWNER_FIRST =
      Comparator.comparing((Port port) -> port.direction() != Port.Direction.SUPPLY)
          .thenComparing(port -> port.label().toLowerCase(Locale.ROOT));

  public static Passive tie(int owner, int port) {
    return new Passive("tie" + port, Kind.TIE, "", owner, port, "");
  }

  public boolean conducts() {
    return kind != Kind.DIODE;
  }

  /** The same part with its nets under other numbers. */
  public Passive renumbered(IntUnaryOperator number) {
    return new Passive(name, kind, model, number.applyAsInt(from), number.applyAsInt(to), sizes);
  }
}
