package dev.maskbook.logic.twolevel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/** Espresso's EXPAND: makes cubes prime, in the directions in which they swallow most others. */
record Expand(CubeSpace space, Supplier<ExpansionBounds> rooms, Random random, CubeBudget work) {
  /** Of the cubes that one could swallow, only so many are compared. */
  private static final int MOST_COMPARED = 48;

  /** Primes that cover the cubes. Those least likely to be swallowed go first. */
  List<long[]> all(List<long[]> cubes) {
    int[] restricted = tally(cubes);
    IntToLongFunction share = bit -> restricted[bit] - cubes.size();
    List<long[]> waiting =
        Ranking.rising(cubes, cube -> Arrays.stream(CubeSpace.bits(cube)).mapToLong(share).sum());
    List<long[]> primes = new ArrayList<>();
    while (!waiting.isEmpty()) {
      long[] prime = prime(waiting.get(0), waiting);
      waiting.removeIf(cube -> CubeSpace.contains(prime, cube));
      primes.add(prime);
    }
    return primes;
  }

  /**
   * Several primes around a cube: some that each swallow another of the cubes, and one in a random
   * direction.
   */
  List<long[]> alternatives(long[] cube, List<long[]> others, int most) {
    ExpansionBounds room = rooms.get();
    long[] kept = room.settle(cube);
    if (Arrays.equals(kept, cube)) {
      return List.of();
    }
    List<long[]> near = reachable(cube, kept, others);
    List<long[]> partners = feasible(cube, room, near);
    Collections.shuffle(partners, random);
    List<long[]> primes = new ArrayList<>();
    for (long[] partner : partners) {
      if (primes.size() < most && primes.stream().noneMatch(p -> CubeSpace.contains(p, partner))) {
        primes.add(prime(CubeSpace.supercube(cube, partner), near));
      }
    }
    primes.add(raise(cube, room, List.of(), space.words));
    return primes;
  }

  /** The cube without the literals that it does not need, on the same outputs. */
  long[] inputsOnly(long[] cube) {
    return raise(cube, rooms.get(), List.of(), space.inputWords);
  }

  private long[] prime(long[] start, List<long[]> others) {
    ExpansionBounds room = rooms.get();
    long[] cube = start;
    List<long[]> near = reachable(cube, room.settle(cube), others);
    List<long[]> feasible = feasible(cube, room, near);
    while (!feasible.isEmpty()) {
      cube = bestStep(cube, feasible);
      feasible = feasible(cube, room, reachable(cube, room.settle(cube), feasible));
    }
    return raise(cube, room, reachable(cube, room.settle(cube), near), space.words);
  }

  private List<long[]> reachable(long[] cube, long[] kept, List<long[]> others) {
    work.add(others.size());
    List<long[]> near = new ArrayList<>();
    for (long[] other : others) {
      if (CubeSpace.contains(kept, other) && !CubeSpace.contains(cube, other)) {
        near.add(other);
      }
    }
    return near;
  }

  private static List<long[]> feasible(long[] cube, ExpansionBounds room, List<long[]> near) {
    List<long[]> feasible = new ArrayList<>();
    for (long[] other : near) {
      if (room.admits(CubeSpace.supercube(cube, other))) {
        feasible.add(other);
      }
    }
    return feasible;
  }

  /** The supercube with one of the others that holds most of them, and then is the smallest. */
  private long[] bestStep(long[] cube, List<long[]> feasible) {
    long[] best = cube;
    long bestScore = -1;
    for (int i = 0; i < feasible.size(); i += 1 + feasible.size() / MOST_COMPARED) {
      work.add(feasible.size());
      long[] step = CubeSpace.supercube(cube, feasible.get(i));
      long score = CubeSpace.restrictions(step);
      for (long[] other : feasible) {
        score += CubeSpace.contains(step, other) ? 1L << 32 : 0;
      }
      if (score > bestScore) {
        best = step;
        bestScore = score;
      }
    }
    return best;
  }

  /** Lifts every restriction that can go, first those that keep it from most of the near cubes. */
  private long[] raise(long[] start, ExpansionBounds room, List<long[]> near, int words) {
    long[] cube = start.clone();
    long[] kept = room.settle(cube);
    long[] open = new long[words];
    Arrays.setAll(open, w -> cube[w] & ~kept[w]);
    int[] restricted = tally(near);
    for (int bit :
        Ranking.rising(
            Arrays.stream(CubeSpace.bits(open)).boxed().toList(),
            bit -> (long) restricted[bit] << 16 | random.nextInt(1 << 16))) {
      CubeSpace.clear(cube, bit);
      if (!room.admits(cube)) {
        CubeSpace.set(cube, bit);
      }
    }
    return cube;
  }

  /** How many of the cubes have each restriction. */
  private int[] tally(List<long[]> cubes) {
    int[] counts = new int[64 * space.words];
    for (long[] cube : cubes) {
      for (int bit : CubeSpace.bits(cube)) {
        counts[bit]++;
      }
    }
    return counts;
  }
}
