package dev.maskbook.adders;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Divides the bits of a carry-skip, carry-select or carry-increment adder into blocks. */
final class BlockSizes {
  private BlockSizes() {}

  /** The first bit of each block, and last, the width. */
  static List<Integer> starts(Adder.Options options) {
    int width = options.width();
    if (options.block().isPresent()) {
      return starts(width, block -> options.block().getAsInt());
    }
    return switch (options.kind()) {
      case CARRY_SKIP -> skipping(width);
      // Each block may take as long as the carry needs to reach it.
      case CARRY_SELECT -> starts(width, block -> Math.max(2, block + 1));
      default -> starts(width, block -> Math.max(1, block));
    };
  }

  /** Blocks grow while the carry is on its way, and shrink as the time to ripple runs out. */
  private static List<Integer> skipping(int width) {
    int depth = 1;
    while (skipCapacity(depth) < width) {
      depth++;
    }
    int least = depth;
    return starts(width, block -> skipSize(block, least));
  }

  private static int skipCapacity(int depth) {
    return IntStream.rangeClosed(0, depth).map(block -> skipSize(block, depth)).sum();
  }

  private static int skipSize(int block, int depth) {
    return Math.max(1, Math.min(block, depth - block + 2));
  }

  private static List<Integer> starts(int width, IntUnaryOperator size) {
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int next = 0; next < width; ) {
      next += Math.min(width - next, size.applyAsInt(starts.size() - 1));
      starts.add(next);
    }
    return starts;
  }
}
