package dev.maskbook.sticks;

import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.List;

/**
 * Orders a stage whose networks have different gates, such as a precharged one. Each network gets
 * an Euler path of its own, and the two are laid over each other so that as many gates as possible
 * share their poly: a longest common subsequence.
 */
final class UnpairedOrder {
  private final List<DiffusionOrder.Column> lower;
  private final List<DiffusionOrder.Column> upper;
  private final int[][] shared;

  private UnpairedOrder(List<DiffusionOrder.Column> lower, List<DiffusionOrder.Column> upper) {
    this.lower = lower;
    this.upper = upper;
    shared = new int[lower.size() + 1][upper.size() + 1];
    for (int i = lower.size() - 1; i >= 0; i--) {
      for (int j = upper.size() - 1; j >= 0; j--) {
        shared[i][j] =
            match(i, j) ? 1 + shared[i + 1][j + 1] : Math.max(shared[i + 1][j], shared[i][j + 1]);
      }
    }
  }

  static DiffusionOrder.Result of(Stage stage, List<String> gates, Monitor monitor) {
    List<DiffusionOrder.Column> lower = path(stage.pullDown(), gates, monitor);
    List<DiffusionOrder.Column> upper = path(stage.pullUp(), List.of(), monitor);
    List<DiffusionOrder.Column> reversed = new ArrayList<>();
    for (DiffusionOrder.Column column : upper) {
      DiffusionOrder.Placed back = column.n().turned();
      reversed.add(0, new DiffusionOrder.Column(column.gate(), back, back, false));
    }
    List<DiffusionOrder.Column> straight = new UnpairedOrder(lower, upper).columns();
    List<DiffusionOrder.Column> turned = new UnpairedOrder(lower, reversed).columns();
    return new DiffusionOrder.Result(stage, turned.size() < straight.size() ? turned : straight);
  }

  /** A network's own path is the one that it has in common with itself. */
  private static List<DiffusionOrder.Column> path(
      Switches network, List<String> gates, Monitor monitor) {
    return DiffusionOrder.of(
            new Stage("", network, network), new DiffusionOrder.Options(true, gates), monitor)
        .columns();
  }

  private List<DiffusionOrder.Column> columns() {
    List<DiffusionOrder.Column> columns = new ArrayList<>();
    int atN = lower.get(0).n().left();
    int atP = upper.get(0).n().left();
    int i = 0;
    int j = 0;
    while (i < lower.size() || j < upper.size()) {
      boolean both = match(i, j);
      boolean below =
          both || j == upper.size() || (i < lower.size() && shared[i + 1][j] == shared[i][j]);
      String gate = (below ? lower.get(i) : upper.get(j)).gate();
      DiffusionOrder.Placed n = below ? lower.get(i++).n() : DiffusionOrder.Placed.empty(atN);
      DiffusionOrder.Placed p =
          both || !below ? upper.get(j++).n() : DiffusionOrder.Placed.empty(atP);
      columns.add(new DiffusionOrder.Column(gate, n, p, n.left() != atN || p.left() != atP));
      atN = n.right();
      atP = p.right();
    }
    return columns;
  }

  private boolean match(int i, int j) {
    return i < lower.size() && j < upper.size() && lower.get(i).gate().equals(upper.get(j).gate());
  }
}
