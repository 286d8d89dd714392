package dev.maskbook.adders;

import dev.maskbook.adders.PrefixGraph.Group;
import dev.maskbook.adders.PrefixGraph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The textbook prefix graphs, for any width. */
final class ClassicGraphs {
  private final List<Integer> arrivals;
  private final int width;
  private final List<Node> nodes = new ArrayList<>();

  /** The longest group so far in each column. */
  private final Group[] columns;

  ClassicGraphs(List<Integer> arrivals) {
    this.arrivals = arrivals;
    width = arrivals.size();
    columns = IntStream.range(0, width).mapToObj(Group::bit).toArray(Group[]::new);
  }

  PrefixGraph ripple() {
    chain(0, width);
    return graph();
  }

  /** Each level gives the upper half of every block the last group of its lower half. */
  PrefixGraph sklansky() {
    for (int half = 1; half < width; half *= 2) {
      for (int bit = half; bit < width; bit++) {
        if ((bit & half) != 0) {
          extend(bit);
        }
      }
    }
    return graph();
  }

  PrefixGraph koggeStone() {
    doubleUp(1);
    return graph();
  }

  /** A binary tree up to the last carry, and its mirror image down to the others. */
  PrefixGraph brentKung() {
    for (int block = 2; block <= width; block *= 2) {
      for (int bit = block - 1; bit < width; bit += block) {
        extend(bit);
      }
    }
    IntStream.range(0, width).forEach(this::extend);
    return graph();
  }

  /** Kogge and Stone's graph on the odd bits, and one more level for the even ones. */
  PrefixGraph hanCarlson() {
    doubleUp(2);
    IntStream.range(0, width).forEach(this::extend);
    return graph();
  }

  /**
   * The carry into a block ripples through it, and also skips it in one node. That node reads the
   * block's own generate, so there is no false path for a timing analysis to report.
   */
  PrefixGraph carrySkip(List<Integer> starts) {
    for (int block = 0; block + 1 < starts.size(); block++) {
      int start = starts.get(block);
      int end = starts.get(block + 1);
      chain(start, end);
      extend(end - 1);
      for (int bit = start; start > 0 && bit < end - 1; bit++) {
        columns[bit] = Group.bit(bit);
        extend(bit);
      }
    }
    return graph();
  }

  /** Each block ripples by itself, and then all its bits take the carry into it at once. */
  PrefixGraph carryIncrement(List<Integer> starts) {
    for (int block = 0; block + 1 < starts.size(); block++) {
      chain(starts.get(block), starts.get(block + 1));
    }
    IntStream.range(0, width).forEach(this::extend);
    return graph();
  }

  private void chain(int start, int end) {
    IntStream.range(start + 1, end).forEach(this::extend);
  }

  /** Doubles the group of every column with this spacing, until all reach bit 0. */
  private void doubleUp(int spacing) {
    for (int reach = 1; reach < width; reach *= 2) {
      for (int bit = width / spacing * spacing - 1; bit >= 0; bit -= spacing) {
        extend(bit);
      }
    }
  }

  /** Joins a column's group to that of the column just below it, if there is one. */
  private void extend(int bit) {
    if (columns[bit].low() > 0) {
      Node node = new Node(columns[bit], columns[columns[bit].low() - 1]);
      nodes.add(node);
      columns[bit] = node.group();
    }
  }

  private PrefixGraph graph() {
    return new PrefixGraph(arrivals, nodes);
  }
}
