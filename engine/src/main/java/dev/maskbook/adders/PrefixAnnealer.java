package dev.maskbook.adders;

import dev.maskbook.adders.PrefixGraph.Group;
import dev.maskbook.adders.PrefixGraph.Node;
import dev.maskbook.run.Cooling;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Anneals the number of nodes of a prefix graph. A move builds one group another way, from a few
 * groups that exist, and drops what nothing reads any more. No move may break the depth limit.
 *
 * <p>Tables hold a group at {@code high * width + low}.
 */
final class PrefixAnnealer {
  /** Temperatures, in nodes. */
  private static final Cooling COOLING = new Cooling(0.55, 0.15);

  private static final int TEMPERATURES = 50;
  private static final int MOVES_PER_BIT = 160;
  private static final int MOST_PIECES = 4;

  private final List<Integer> arrivals;
  private final int width;
  private final int depth;
  private final SplittableRandom random;

  /** The low end of each group's upper operand. */
  private final int[] splits;

  private final int[] readers;
  private final int[] levels;
  private final int[] deadlines;

  /** The low ends of the groups in each column, falling, and how many there are. */
  private final int[][] columns;

  private final int[] heights;

  /** Where the group in hand is cut: piece i reaches from below cut i down to cut i + 1. */
  private final int[] cuts = new int[MOST_PIECES + 1];

  private int size;

  PrefixAnnealer(List<Integer> arrivals, int depth, int[] start, long seed) {
    this.arrivals = arrivals;
    this.depth = depth;
    width = arrivals.size();
    random = new SplittableRandom(seed);
    splits = start.clone();
    readers = new int[splits.length];
    levels = new int[splits.length];
    deadlines = new int[splits.length];
    columns = new int[width][width];
    heights = new int[width];
    for (int bit = 0; bit < width; bit++) {
      levels[at(bit, bit)] = arrivals.get(bit);
      readers[at(bit, bit)] = 1;
      columns[bit][heights[bit]++] = bit;
      take(bit, 0);
    }
    retime(0);
  }

  /** The smallest graph that was met on the way. The run ends early at the fewest nodes. */
  PrefixGraph anneal(int fewest, Monitor monitor) {
    List<Node> best = nodes();
    for (int step = 0; step < TEMPERATURES && best.size() > fewest; step++) {
      double share = step / (TEMPERATURES - 1.0);
      monitor.progress("Searching", share);
      double chance = StrictMath.exp(-1 / COOLING.at(share));
      for (int i = 0; i < MOVES_PER_BIT * width; i++) {
        move(chance);
        if (size < best.size()) {
          best = nodes();
        }
      }
    }
    return new PrefixGraph(arrivals, best);
  }

  PrefixGraph graph() {
    return new PrefixGraph(arrivals, nodes());
  }

  private List<Node> nodes() {
    List<Node> nodes = new ArrayList<>();
    for (int high = 1; high < width; high++) {
      for (int i = 1; i < heights[high]; i++) {
        int low = columns[high][i];
        int split = splits[at(high, low)];
        nodes.add(new Node(new Group(high, split), new Group(split - 1, low)));
      }
    }
    return nodes;
  }

  /** Tries one move. Each node that it adds is accepted with the given chance. */
  private void move(double chance) {
    int high = random.nextInt(1, width);
    int low = columns[high][random.nextInt(1, heights[high])];
    int pieces = random.nextInt(2, MOST_PIECES + 1);
    if (!cut(high, low, pieces)) {
      return;
    }
    int split = join(pieces);
    int old = splits[at(high, low)];
    if (split == old || levelBy(high, split, low) > deadlines[at(high, low)]) {
      return;
    }
    int before = size;
    resplit(high, low, split);
    for (int added = size - before; added > 0; added--) {
      if (random.nextDouble() >= chance) {
        resplit(high, low, old);
        return;
      }
    }
    retime(high);
  }

  /** Cuts a group at random into pieces, and says whether they all exist. */
  private boolean cut(int high, int low, int pieces) {
    cuts[0] = high + 1;
    for (int piece = 1; piece < pieces; piece++) {
      int top = cuts[piece - 1] - 1;
      int choices = 0;
      while (columns[top][choices] > low) {
        choices++;
      }
      if (choices == 0) {
        return false;
      }
      cuts[piece] = columns[top][random.nextInt(choices)];
    }
    cuts[pieces] = low;
    return readers[at(cuts[pieces - 1] - 1, low)] > 0;
  }

  /** Joins random neighbours until two pieces are left, and returns the cut between those. */
  private int join(int pieces) {
    for (int left = pieces; left > 2; left--) {
      int cut = random.nextInt(1, left);
      int top = cuts[cut - 1] - 1;
      int joined = at(top, cuts[cut + 1]);
      if (readers[joined] == 0) {
        splits[joined] = cuts[cut];
        levels[joined] = levelBy(top, cuts[cut], cuts[cut + 1]);
      }
      System.arraycopy(cuts, cut + 1, cuts, cut, left - cut);
    }
    return cuts[1];
  }

  private void resplit(int high, int low, int split) {
    int old = splits[at(high, low)];
    splits[at(high, low)] = split;
    take(high, split);
    take(split - 1, low);
    release(high, old);
    release(old - 1, low);
  }

  private void take(int high, int low) {
    if (readers[at(high, low)]++ == 0) {
      size++;
      int[] column = columns[high];
      int place = heights[high]++;
      for (; column[place - 1] < low; place--) {
        column[place] = column[place - 1];
      }
      column[place] = low;
      take(high, splits[at(high, low)]);
      take(splits[at(high, low)] - 1, low);
    }
  }

  private void release(int high, int low) {
    if (--readers[at(high, low)] == 0) {
      size--;
      int[] column = columns[high];
      int place = 1;
      while (column[place] != low) {
        place++;
      }
      System.arraycopy(column, place + 1, column, place, --heights[high] - place);
      release(high, splits[at(high, low)]);
      release(splits[at(high, low)] - 1, low);
    }
  }

  /** Finds the levels from a column on, and then all deadlines. */
  private void retime(int changed) {
    for (int high = 1; high < width; high++) {
      for (int i = 1; i < heights[high]; i++) {
        int low = columns[high][i];
        deadlines[at(high, low)] = depth;
        if (high >= changed) {
          levels[at(high, low)] = levelBy(high, splits[at(high, low)], low);
        }
      }
    }
    for (int high = width - 1; high > 0; high--) {
      for (int i = heights[high] - 1; i > 0; i--) {
        int low = columns[high][i];
        int upper = at(high, splits[at(high, low)]);
        int lower = at(splits[at(high, low)] - 1, low);
        int deadline = deadlines[at(high, low)] - 1;
        deadlines[upper] = Math.min(deadlines[upper], deadline);
        deadlines[lower] = Math.min(deadlines[lower], deadline);
      }
    }
  }

  private int levelBy(int high, int split, int low) {
    return 1 + Math.max(levels[at(high, split)], levels[at(split - 1, low)]);
  }

  private int at(int high, int low) {
    return high * width + low;
  }
}
