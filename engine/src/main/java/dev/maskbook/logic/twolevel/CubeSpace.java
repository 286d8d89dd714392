package dev.maskbook.logic.twolevel;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The cubes over some inputs and outputs, as arrays of words in which every set bit restricts the
 * cube. Input i has bit 2i for "is 1" and bit 2i + 1 for "is 0". The words after those have a bit
 * for each output that the cube does not feed. So AND gives the supercube, and OR the intersection.
 */
final class CubeSpace {
  private static final long EVEN = 0x5555555555555555L;

  final int inputs;
  final int outputs;
  final int inputWords;
  final int words;

  CubeSpace(int inputs, int outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    inputWords = (inputs + 31) / 32;
    words = inputWords + (outputs + 63) / 64;
  }

  /** The complements of the literals in a word. */
  static long opposite(long literals) {
    return (literals & EVEN) << 1 | (literals >>> 1 & EVEN);
  }

  static boolean has(long[] cube, int bit) {
    return (cube[bit >> 6] >>> bit & 1) != 0;
  }

  static void set(long[] cube, int bit) {
    cube[bit >> 6] |= 1L << bit;
  }

  static void clear(long[] cube, int bit) {
    cube[bit >> 6] &= ~(1L << bit);
  }

  /** The positions of the set bits. */
  static int[] bits(long[] cube) {
    int[] bits = new int[restrictions(cube)];
    int count = 0;
    for (int w = 0; w < cube.length; w++) {
      for (long rest = cube[w]; rest != 0; rest &= rest - 1) {
        bits[count++] = 64 * w + Long.numberOfTrailingZeros(rest);
      }
    }
    return bits;
  }

  static int restrictions(long[] cube) {
    int count = 0;
    for (long word : cube) {
      count += Long.bitCount(word);
    }
    return count;
  }

  static boolean contains(long[] outer, long[] inner) {
    for (int w = 0; w < outer.length; w++) {
      if ((outer[w] & ~inner[w]) != 0) {
        return false;
      }
    }
    return true;
  }

  static long[] supercube(long[] a, long[] b) {
    long[] both = a.clone();
    for (int w = 0; w < both.length; w++) {
      both[w] &= b[w];
    }
    return both;
  }

  static long[] intersection(long[] a, long[] b) {
    long[] both = a.clone();
    for (int w = 0; w < both.length; w++) {
      both[w] |= b[w];
    }
    return both;
  }

  /** The cubes without repeats, in their order. */
  static List<long[]> distinct(List<long[]> cubes) {
    Set<LongBuffer> seen = new HashSet<>();
    return cubes.stream().filter(cube -> seen.add(LongBuffer.wrap(cube))).toList();
  }

  int outputBit(int output) {
    return 64 * inputWords + output;
  }

  boolean feeds(long[] cube, int output) {
    return !has(cube, outputBit(output));
  }

  /** The outputs that a cube feeds, among those of one of the output words. */
  long fed(long[] cube, int word) {
    return ~cube[word] & (word == words - 1 ? -1L >>> -outputs : -1L);
  }

  /** The outputs that a cube feeds. */
  int[] fed(long[] cube) {
    long[] fed = new long[words - inputWords];
    for (int w = inputWords; w < words; w++) {
      fed[w - inputWords] = fed(cube, w);
    }
    return bits(fed);
  }

  /** A cube with the literals of another, which feeds nothing yet. */
  long[] unconnected(long[] cube) {
    long[] bare = new long[words];
    System.arraycopy(cube, 0, bare, 0, inputWords);
    for (int w = inputWords; w < words; w++) {
      bare[w] = fed(bare, w);
    }
    return bare;
  }

  /** The cube of some literals, whose nodes are positions of inputs, that feeds one output. */
  long[] cube(int[] literals, int output) {
    long[] product = new long[inputWords];
    for (int literal : literals) {
      set(product, literal);
    }
    return feedingOnly(product, output);
  }

  /** A cube with the literals of another, which feeds one output. */
  long[] feedingOnly(long[] cube, int output) {
    long[] single = unconnected(cube);
    clear(single, outputBit(output));
    return single;
  }

  long[] literals(long[] cube) {
    return Arrays.copyOf(cube, inputWords);
  }

  boolean inputsMeet(long[] a, long[] b) {
    for (int w = 0; w < inputWords; w++) {
      if ((a[w] & opposite(b[w])) != 0) {
        return false;
      }
    }
    return true;
  }

  boolean outputsMeet(long[] a, long[] b) {
    for (int w = inputWords; w < words; w++) {
      if ((fed(a, w) & ~b[w]) != 0) {
        return true;
      }
    }
    return false;
  }

  boolean meet(long[] a, long[] b) {
    return inputsMeet(a, b) && outputsMeet(a, b);
  }

  /** The cubes that share a point with one. */
  List<long[]> meeting(List<long[]> cubes, long[] cube) {
    List<long[]> near = new ArrayList<>();
    for (long[] other : cubes) {
      if (meet(cube, other)) {
        near.add(other);
      }
    }
    return near;
  }

  long[][] feeding(List<long[]> cubes, int output) {
    long[][] found = new long[cubes.size()][];
    int count = 0;
    for (long[] cube : cubes) {
      if (feeds(cube, output)) {
        found[count++] = cube;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** One cube for each distinct product, feeding all that its copies fed, if that is anything. */
  List<long[]> shared(List<long[]> cubes) {
    Map<LongBuffer, long[]> products = new LinkedHashMap<>();
    for (long[] cube : cubes) {
      if (outputsMeet(cube, cube)) {
        products.merge(LongBuffer.wrap(cube, 0, inputWords), cube, CubeSpace::supercube);
      }
    }
    return new ArrayList<>(products.values());
  }
}
