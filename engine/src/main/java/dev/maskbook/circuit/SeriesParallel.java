package dev.maskbook.circuit;

import dev.maskbook.library.Switches;
import dev.maskbook.run.UnionFind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes transistors, given by their positions in a circuit, apart into series and parallel parts.
 */
final class SeriesParallel {
  /**
   * A network that nests deeper is left as single switches, since all that reads a network
   * recurses.
   */
  private static final int DEEPEST = 100;

  /** Some transistors between two nets. */
  private record Stretch(List<Integer> devices, int near, int far) {}

  private final List<Transistor> transistors;

  SeriesParallel(List<Transistor> transistors) {
    this.transistors = transistors;
  }

  /**
   * The network between two nets, with each transistor's position for its signal; null unless it is
   * series-parallel.
   */
  @Nullable Switches between(List<Integer> devices, int near, int far) {
    return network(new Stretch(devices, near, far), 0);
  }

  private @Nullable Switches network(Stretch whole, int depth) {
    List<Switches> series = new ArrayList<>();
    Deque<Stretch> pending = new ArrayDeque<>(List.of(whole));
    while (!pending.isEmpty()) {
      Stretch next = pending.pop();
      if (depth > DEEPEST || !ends(next.devices()).containsAll(List.of(next.near(), next.far()))) {
        return null;
      }
      List<List<Integer>> branches =
          split(next.devices(), net -> net == next.near() || net == next.far());
      if (next.devices().size() == 1) {
        Transistor device = transistors.get(next.devices().get(0));
        series.add(
            new Switches.Single(
                String.valueOf(next.devices().get(0)), device.widthNm(), device.fingers()));
      } else if (branches.size() > 1) {
        List<Switches> parts = new ArrayList<>();
        for (List<Integer> branch : branches) {
          Switches part = network(new Stretch(branch, next.near(), next.far()), depth + 1);
          if (part == null) {
            return null;
          }
          parts.add(part);
        }
        series.add(new Switches.Parallel(parts));
      } else if (!pushHalves(next, pending)) {
        return null;
      }
    }
    return series.size() == 1 ? series.get(0) : new Switches.Series(series);
  }

  /** Cuts at a net that every path passes, if there is one, and leaves the near half on top. */
  private boolean pushHalves(Stretch stretch, Deque<Stretch> pending) {
    List<Integer> nets = new ArrayList<>(ends(stretch.devices()));
    // A stack's nets tend to be numbered along it, so this cuts a long one evenly.
    Collections.rotate(nets, nets.size() / 2);
    for (int middle : nets) {
      List<List<Integer>> halves = split(stretch.devices(), net -> net == middle);
      if (middle != stretch.near() && middle != stretch.far() && halves.size() == 2) {
        int first = ends(halves.get(0)).contains(stretch.near()) ? 0 : 1;
        pending.push(new Stretch(halves.get(1 - first), middle, stretch.far()));
        pending.push(new Stretch(halves.get(first), stretch.near(), middle));
        return true;
      }
    }
    return false;
  }

  /** The nets on the transistors' sources and drains, in rising order. */
  Set<Integer> ends(List<Integer> devices) {
    Set<Integer> ends = new TreeSet<>();
    for (int index : devices) {
      ends.add(transistors.get(index).drain());
      ends.add(transistors.get(index).source());
    }
    return ends;
  }

  /** The groups that hang together without passing through the cut nets. */
  List<List<Integer>> split(List<Integer> devices, IntPredicate cut) {
    UnionFind groups = new UnionFind(devices.size());
    Map<Integer, Integer> firstOn = new HashMap<>();
    for (int i = 0; i < devices.size(); i++) {
      Transistor device = transistors.get(devices.get(i));
      for (int net : new int[] {device.drain(), device.source()}) {
        if (!cut.test(net)) {
          groups.union(i, firstOn.merge(net, i, Math::min));
        }
      }
    }
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int i = 0; i < devices.size(); i++) {
      members.computeIfAbsent(groups.find(i), group -> new ArrayList<>()).add(devices.get(i));
    }
    return List.copyOf(members.values());
  }
}
