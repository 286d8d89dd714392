package dev.maskbook.adders;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * The inverters between a cell and its readers, chosen by Sutherland and Sproull's logical effort.
 * Delays are in units of what one more reader adds to an inverter's.
 *
 * @param stages the number of inverters in each stage, from the cell on; none for a plain wire
 */
record BufferTree(int readers, List<Integer> stages) {
  /** What one more reader adds to the delay of a carry cell. */
  static final double CELL_EFFORT = 1.8;

  private static final double INVERTER_DELAY = 1.5;

  /** An inverter is worth its area if it saves this much delay. */
  private static final double INVERTER_PRICE = 0.3;

  private static final int MOST_STAGES = 4;
  private static final int MOST_BRANCHES = 8;

  /** The best tree that does or does not invert. */
  static BufferTree of(int readers, boolean inverts) {
    List<BufferTree> trees = new ArrayList<>();
    for (int depth = inverts && readers > 0 ? 1 : 0; depth <= MOST_STAGES; depth += 2) {
      for (int branches = MOST_BRANCHES; branches > 1; branches--) {
        Deque<Integer> stages = new ArrayDeque<>();
        for (int driven = readers; stages.size() < depth; stages.push(driven)) {
          driven = (driven + branches - 1) / branches;
        }
        trees.add(new BufferTree(readers, List.copyOf(stages)));
      }
    }
    return Collections.min(
        trees,
        Comparator.comparingDouble(
            tree -> CELL_EFFORT * tree.load() + tree.delay() + INVERTER_PRICE * tree.inverters()));
  }

  /** The number of inputs that the cell itself drives. */
  int load() {
    return stages.isEmpty() ? readers : stages.get(0);
  }

  int inverters() {
    return stages.stream().mapToInt(Integer::intValue).sum();
  }

  double delay() {
    double delay = 0;
    for (int stage = 0; stage < stages.size(); stage++) {
      double driven = stage + 1 < stages.size() ? stages.get(stage + 1) : readers;
      delay += INVERTER_DELAY + Math.ceil(driven / Math.max(1, stages.get(stage)));
    }
    return delay;
  }
}
