package dev.maskbook.logic.twolevel;

import dev.maskbook.logic.Literal;
import dev.maskbook.run.IntList;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Espresso's IRREDUNDANT, over a cover and any further primes: lists which sets of cubes can cover
 * each piece of the function, and picks few cubes that hit every set.
 */
final class Irredundant {
  /** Past this much work for each cube, the table is given up and cubes are dropped one by one. */
  private static final long STEPS_PER_CUBE = 400_000;

  /** The number of a cube whose points need no row. */
  private static final int SETTLED = -1;

  private final CubeSpace space;
  private final EssentialRegion duty;
  private final CubeBudget work;
  private final Set<IntBuffer> rows = new LinkedHashSet<>();
  private final IntList holders = new IntList();
  private long lastStep;

  Irredundant(CubeSpace space, EssentialRegion duty, CubeBudget work) {
    this.space = space;
    this.duty = duty;
    this.work = work;
  }

  /** A cover of no more cubes than the given one, none of which can be left out. */
  List<long[]> choose(List<long[]> given, List<long[]> spare, Random random) {
    List<long[]> cover = CubeSpace.distinct(given);
    List<long[]> pool = CubeSpace.distinct(Stream.concat(cover.stream(), spare.stream()).toList());
    BitSet chosen = new BitSet();
    for (int i = 0; i < cover.size(); i++) {
      chosen.set(i, duty.isNeeded(pool, i));
    }
    lastStep = work.steps() + STEPS_PER_CUBE * pool.size();
    BitSet settled = (BitSet) chosen.clone();
    for (int i = settled.nextClearBit(0); i < cover.size(); i = settled.nextClearBit(i)) {
      if (!addRows(pool, i, settled)) {
        return duty.reduceAll(cover, (cube, least) -> cube);
      }
      settled.set(i);
    }
    List<int[]> table = rows.stream().map(IntBuffer::array).toList();
    chosen.or(SetCover.of(table, pool.size(), cover.size(), random, work));
    return chosen.stream().mapToObj(pool::get).toList();
  }

  private boolean addRows(List<long[]> pool, int position, BitSet settled) {
    long[] cube = pool.get(position);
    List<long[]> near = new ArrayList<>();
    duty.dontCares(cube).forEach(free -> near.add(numbered(free, SETTLED)));
    work.add(pool.size());
    for (int i = 0; i < pool.size(); i++) {
      if (space.meet(cube, pool.get(i))) {
        near.add(numbered(pool.get(i), settled.get(i) ? SETTLED : i));
      }
    }
    for (long[] part : duty.parts(cube)) {
      for (int output : space.fed(part)) {
        long[][] feeding = space.feeding(near, output);
        holders.truncate(0);
        if (!split(feeding, feeding.length, space.literals(part), 0)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Splits a region until each cube holds a piece whole or not at all. False if it gave up. */
  private boolean split(long[][] cubes, int among, long[] region, int depth) {
    if (depth > CubeBudget.DEEPEST || work.steps() > lastStep) {
      return false;
    }
    Cofactor left = new Cofactor(cubes, among, region, work);
    for (int i = left.count; i < left.count + left.whole; i++) {
      if (cubes[i][space.words] == SETTLED) {
        return true;
      }
      holders.add((int) cubes[i][space.words]);
    }
    if (left.count == 0) {
      int[] row = holders.toArray();
      Arrays.sort(row);
      work.add(20L * row.length);
      rows.add(IntBuffer.wrap(row));
      return true;
    }
    long[] hardest = left.hardestPart(false);
    if (hardest != null) {
      return split(cubes, left.count, hardest, depth + 1);
    }
    int literal = left.splittingLiteral();
    int held = holders.size();
    boolean done = split(cubes, left.count, Cofactor.narrowed(region, literal), depth + 1);
    holders.truncate(held);
    return done
        && split(cubes, left.count, Cofactor.narrowed(region, Literal.not(literal)), depth + 1);
  }

  /** A copy with its number in one more word, where reordering cannot lose it. */
  private long[] numbered(long[] cube, int number) {
    long[] copy = Arrays.copyOf(cube, space.words + 1);
    copy[space.words] = number;
    return copy;
  }
}
