package dev.maskbook.sticks;

import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Connects the like nets of one diffusion strip on first metal alone.
 *
 * <p>Metal runs along the strip on levels, counted from the rail. Where a run is in the way, the
 * diffusion itself passes under it to a contact on a later level, so any order of transistors can
 * be wired. The supply leaves towards the rail, and the output towards the middle of the cell.
 *
 * @param nets the net at each slot, which is a place before, between or after the gates
 */
record StripWiring(List<Integer> nets, List<Run> runs, List<Drop> drops) {
  private static final int UNUSED = -1;

  /** The level of the rail. */
  static final int RAIL = -1;

  /** The level of the output's trunk, past all others. */
  static final int TRUNK = Integer.MAX_VALUE;

  /** What it costs that a contact on the output lies one level further from the rail. */
  static final int DEEP_CONTACT = 20;

  /** Metal along a level, between two slots of one net. */
  record Run(int level, int from, int to) {
    boolean passes(int slot) {
      return from < slot && slot < to;
    }
  }

  /** A contact at a slot, and metal across the levels from it. */
  record Drop(int slot, int contactLevel, int toLevel) {}

  static StripWiring of(List<DiffusionOrder.Column> columns, Polarity polarity) {
    List<Integer> nets = new ArrayList<>();
    // A slot with no transistor on either side needs no contact.
    for (DiffusionOrder.Column column : columns) {
      if (nets.isEmpty() || column.afterGap()) {
        nets.add(UNUSED);
      }
      DiffusionOrder.Placed placed = column.of(polarity);
      if (placed.fingers() > 0) {
        nets.set(nets.size() - 1, placed.left());
      }
      nets.add(placed.fingers() > 0 ? placed.right() : UNUSED);
    }
    List<Run> runs = runs(nets);
    List<Drop> drops = new ArrayList<>();
    for (int slot = 0; slot < nets.size(); slot++) {
      drops.addAll(drops(slot, nets.get(slot), runs));
    }
    return new StripWiring(nets, runs, drops);
  }

  int levels() {
    return 1
        + IntStream.concat(
                runs.stream().mapToInt(Run::level), drops.stream().mapToInt(Drop::contactLevel))
            .max()
            .orElse(0);
  }

  /**
   * Levels cost height, and so do contacts off the first level; then shorter metal and less
   * diffusion on the output are better.
   */
  int cost() {
    int length = runs.stream().mapToInt(run -> run.to() - run.from()).sum();
    return bulk()
        + length
        + nets.lastIndexOf(DiffusionOrder.OUTPUT)
        - nets.indexOf(DiffusionOrder.OUTPUT);
  }

  /** The part of the cost that can make a cell taller. */
  int bulk() {
    int deep =
        drops.stream()
            .mapToInt(drop -> drop.contactLevel() * (drop.toLevel() == TRUNK ? 1 : 4))
            .sum();
    return 1000 * levels() * levels() + DEEP_CONTACT * deep;
  }

  /**
   * Joins each slot of an inner net to its next, shortest first, on the first level that is free.
   */
  private static List<Run> runs(List<Integer> nets) {
    List<Run> runs = new ArrayList<>();
    for (int length = 1; length < nets.size(); length++) {
      for (int from = 0; from + length < nets.size(); from++) {
        int net = nets.get(from);
        List<Integer> passed = nets.subList(from + 1, from + length);
        if (net > DiffusionOrder.SUPPLY
            && nets.get(from + length) == net
            && !passed.contains(net)) {
          BitSet taken = new BitSet();
          taken.set(0, passed.contains(DiffusionOrder.SUPPLY));
          for (Run other : runs) {
            if (other.from() < from + length && from < other.to()) {
              taken.set(other.level());
            }
          }
          runs.add(new Run(taken.nextClearBit(0), from, from + length));
        }
      }
    }
    return runs;
  }

  private static List<Drop> drops(int slot, int net, List<Run> runs) {
    if (net == DiffusionOrder.SUPPLY) {
      return List.of(new Drop(slot, 0, RAIL));
    }
    IntStream goals =
        net == DiffusionOrder.OUTPUT
            ? IntStream.of(TRUNK)
            : runs.stream()
                .filter(run -> run.from() == slot || run.to() == slot)
                .mapToInt(Run::level);
    Map<Integer, Integer> farthest = new TreeMap<>();
    for (int goal : goals.toArray()) {
      IntStream levels = runs.stream().filter(run -> run.passes(slot)).mapToInt(Run::level);
      farthest.merge(1 + levels.filter(level -> level < goal).max().orElse(-1), goal, Math::max);
    }
    return farthest.entrySet().stream()
        .map(entry -> new Drop(slot, entry.getKey(), entry.getValue()))
        .toList();
  }
}
