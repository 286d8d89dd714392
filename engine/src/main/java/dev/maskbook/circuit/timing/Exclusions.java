package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Knows which routes can conduct. One cannot if it needs a signal both high and low, or two
 * exclusive signals high; inverters are seen through.
 */
final class Exclusions {
  /** Inverters can form a ring, so only so many are followed. */
  private static final int MOST_INVERTERS = 64;

  private final Circuit circuit;

  /** For each net, twice the net that inverters derive it from, plus one if the two differ. */
  private final int[] literals;

  /** For each exclusive group, the literals that are true when its members are high. */
  private final List<List<Integer>> groups;

  private final int groundIsHigh;
  private final int supplyIsLow;

  Exclusions(Circuit circuit, List<StaticStages.Found> stages, List<List<String>> exclusive) {
    this.circuit = circuit;
    groundIsHigh = 2 * circuit.supply(Polarity.N);
    supplyIsLow = 2 * circuit.supply(Polarity.P) + 1;
    int[] inverted = new int[circuit.nets().size()];
    Arrays.fill(inverted, -1);
    stages.stream()
        .filter(stage -> stage.inputs().size() == 1)
        .forEach(stage -> inverted[stage.output()] = stage.inputs().get(0));
    literals = new int[inverted.length];
    for (int net = 0; net < literals.length; net++) {
      int literal = 2 * net;
      for (int hops = 0; hops < MOST_INVERTERS && inverted[literal / 2] >= 0; hops++) {
        literal = 2 * inverted[literal / 2] + (literal + 1) % 2;
      }
      literals[net] = literal;
    }
    groups =
        exclusive.stream()
            .map(group -> group.stream().map(name -> literals[net(name)]).toList())
            .toList();
  }

  private int net(String name) {
    List<String> names = circuit.nets().stream().map(Name::text).toList();
    if (!names.contains(name)) {
      throw new InputException(
          circuit.name() + " has no signal '" + name + "'." + Spelling.hint(name, names));
    }
    return names.indexOf(name);
  }

  /** The literal that turns a transistor on: twice a net, plus one if that must be low. */
  int opening(int index) {
    Transistor device = circuit.transistors().get(index);
    return literals[device.gate()] ^ (device.polarity() == Polarity.P ? 1 : 0);
  }

  boolean allow(Route route) {
    return needs(route) != null;
  }

  /**
   * For each exclusive group, the literal that a route's transistors need true, or -1; null if they
   * can never all conduct.
   */
  @Nullable List<Integer> needs(Route route) {
    List<Integer> needed = new ArrayList<>();
    for (Route.Link link : route.links()) {
      for (int index : link.devices()) {
        int literal = opening(index);
        if (literal == groundIsHigh || literal == supplyIsLow || needed.contains(literal ^ 1)) {
          return null;
        }
        needed.add(literal);
      }
    }
    List<Integer> chosen = new ArrayList<>();
    for (List<Integer> group : groups) {
      List<Integer> high = group.stream().filter(needed::contains).distinct().toList();
      if (high.size() > 1) {
        return null;
      }
      chosen.add(high.isEmpty() ? -1 : high.get(0));
    }
    return chosen;
  }

  /** What two cases need together; null if they need different members of one group. */
  static @Nullable List<Integer> joined(List<Integer> first, List<Integer> second) {
    List<Integer> both = new ArrayList<>();
    for (int group = 0; group < first.size(); group++) {
      int one = first.get(group);
      int other = second.get(group);
      if (one >= 0 && other >= 0 && one != other) {
        return null;
      }
      both.add(Math.max(one, other));
    }
    return both;
  }
}
