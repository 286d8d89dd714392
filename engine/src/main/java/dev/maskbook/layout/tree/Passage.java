package dev.maskbook.layout.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The channels that each net of a cell must reach, and so the rows that it must pass through. */
final class Passage {
  private final List<List<RowPlacer.Child>> rows;
  private final int[] lowest;
  private final int[] highest;
  private final List<Map<RowPlacer.Child, List<RowPlacer.Pin>>> taps = new ArrayList<>();
  private final List<Set<Integer>> tapped = new ArrayList<>();

  Passage(Subtree parent, List<List<RowPlacer.Child>> rows) {
    this.rows = rows;
    lowest = new int[parent.nets()];
    highest = new int[parent.nets()];
    Arrays.fill(lowest, rows.size());
    parent.ports.forEach(port -> reach(port.net(), port.isOutput() ? rows.size() : 0));
    for (int row = 0; row < rows.size(); row++) {
      for (RowPlacer.Child child : rows.get(row)) {
        for (int port = 0; port < child.part().nets().size(); port++) {
          reach(child.part().nets().get(port), child.part().drives(port) ? row + 1 : row);
        }
      }
    }
    IntStream.range(0, rows.size()).forEach(this::findTaps);
  }

  private void findTaps(int row) {
    Set<Integer> nets = new HashSet<>();
    Map<RowPlacer.Child, List<RowPlacer.Pin>> pins = new HashMap<>();
    for (RowPlacer.Child child : rows.get(row)) {
      for (int port = 0; port < child.part().nets().size(); port++) {
        int net = child.part().nets().get(port);
        if (!child.part().drives(port) && highest[net] > row && !nets.contains(net)) {
          Tile.Tap tap = child.tile().tap(port).orElse(null);
          if (tap != null) {
            nets.add(net);
            pins.computeIfAbsent(child, key -> new ArrayList<>())
                .add(new RowPlacer.Pin(net, tap.column(), child.tile().heightNm() - tap.yNm()));
          }
        }
      }
    }
    taps.add(pins);
    tapped.add(nets);
  }

  /** The pins at which a child carries on upwards what it reads. */
  List<RowPlacer.Pin> taps(int row, RowPlacer.Child child) {
    return taps.get(row).getOrDefault(child, List.of());
  }

  /** The rows in which a net needs a column of its own. */
  int[] wires(int net) {
    return IntStream.range(lowest[net], highest[net])
        .filter(row -> !tapped.get(row).contains(net))
        .toArray();
  }

  /** The width of the fullest row, with nothing between its tiles but the wires that pass. */
  int leastColumns() {
    int[] changes = new int[rows.size() + 1];
    for (int net = Subtree.FIRST_SIGNAL; net < lowest.length; net++) {
      changes[lowest[net]]++;
      changes[highest[net]]--;
    }
    int passing = 0;
    int most = 0;
    for (int row = 0; row < rows.size(); row++) {
      passing += changes[row];
      int tiles = rows.get(row).stream().mapToInt(child -> child.tile().columns()).sum();
      most = Math.max(most, passing - tapped.get(row).size() + tiles);
    }
    return most;
  }

  private void reach(int net, int channel) {
    lowest[net] = Math.min(lowest[net], channel);
    highest[net] = Math.max(highest[net], channel);
  }
}
