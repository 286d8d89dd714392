package dev.maskbook.logic.multilevel;

import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Extracts from sums of products, again and again, the divisor that saves most literals: a cube of
 * two literals, or two cubes of at most four (Rajski and Vasudevamurthy, "The
 * Testability-Preserving Concurrent Decomposition and Factorization of Boolean Expressions").
 */
final class FastExtract {
  private static final int BITS = 15;
  private static final int MOST_LITERALS = 4;
  private static final int MOST_VARIABLES = (1 << (BITS - 1)) - 2;

  /**
   * A divisor. Its key holds the literals of the first cube and of the second, each plus one, and
   * above them the length of the first. The sum a + b counts as the cube !a*!b.
   */
  private static final class Divisor {
    private final long key;
    private final double luck;
    private int saving;
    private int queued;

    Divisor(long key, double luck) {
      this.key = key;
      this.luck = luck;
      saving = key >>> (2 * BITS) == 0 ? -1 : -3;
    }
  }

  private record Offer(Divisor divisor, int saving) {}

  private final List<List<int[]>> sums = new ArrayList<>();
  private final Map<Long, Divisor> divisors = new HashMap<>();
  private final List<Divisor> risen = new ArrayList<>();
  private final PriorityQueue<Offer> offers =
      new PriorityQueue<>(
          Comparator.comparingDouble(offer -> -offer.saving() - offer.divisor().luck));
  private final List<int[][]> extracted = new ArrayList<>();
  private final RandomGenerator random;
  private final int[] own = new int[MOST_LITERALS];
  private final int[] others = new int[MOST_LITERALS];
  private int common;

  private FastExtract(RandomGenerator random) {
    this.random = random;
  }

  /**
   * Adds sums to a network, and returns their literals. The literals of their cubes have the
   * positions of the inputs as nodes.
   */
  static int[] add(
      LogicBuilder builder,
      int[] inputs,
      List<List<int[]>> covers,
      RandomGenerator random,
      Monitor monitor) {
    FastExtract extract = new FastExtract(random);
    for (List<int[]> cover : covers) {
      List<int[]> sum = new ArrayList<>();
      extract.sums.add(sum);
      cover.forEach(cube -> extract.insert(sum, Arrays.stream(cube).sorted().toArray()));
    }
    for (Divisor best = extract.best();
        best != null && inputs.length + extract.extracted.size() < MOST_VARIABLES;
        best = extract.best()) {
      monitor.checkpoint();
      extract.substitute(best, Literal.of(inputs.length + extract.extracted.size()));
    }
    int[] literals = Arrays.copyOf(inputs, inputs.length + extract.extracted.size());
    for (int i = 0; i < extract.extracted.size(); i++) {
      literals[inputs.length + i] =
          Factoring.sumOfProducts(builder, List.of(extract.extracted.get(i)), literals, monitor);
    }
    return extract.sums.stream()
        .mapToInt(sum -> Factoring.sumOfProducts(builder, sum, literals, monitor))
        .toArray();
  }

  private @Nullable Divisor best() {
    risen.forEach(this::offer);
    risen.clear();
    while (!offers.isEmpty()) {
      Offer offer = offers.remove();
      Divisor divisor = offer.divisor();
      if (offer.saving() == divisor.queued) {
        divisor.queued = 0;
        if (offer.saving() == divisor.saving) {
          return divisor;
        }
        offer(divisor);
      }
    }
    return null;
  }

  private void offer(Divisor divisor) {
    if (divisor.saving > divisor.queued) {
      divisor.queued = divisor.saving;
      offers.add(new Offer(divisor, divisor.saving));
    }
  }

  private void substitute(Divisor divisor, int literal) {
    int[] all =
        IntStream.range(0, MOST_LITERALS)
            .map(i -> (int) (divisor.key >>> (BITS * i) & ((1 << BITS) - 1)) - 1)
            .filter(found -> found >= 0)
            .toArray();
    int split = (int) (divisor.key >>> (BITS * MOST_LITERALS));
    boolean single = all.length == 2;
    int[] first = single ? new int[] {Literal.not(all[0])} : Arrays.copyOf(all, split);
    int[] second =
        single ? new int[] {Literal.not(all[1])} : Arrays.copyOfRange(all, split, all.length);
    extracted.add(new int[][] {first, second});
    for (List<int[]> sum : sums) {
      for (int[] cube : List.copyOf(sum)) {
        if (single && holds(cube, all)) {
          remove(sum, cube);
          insert(sum, replaced(cube, all, Literal.not(literal)));
        } else if (holds(cube, first)) {
          for (int[] other : sum) {
            if (other.length - second.length == cube.length - first.length
                && key(cube, other) == divisor.key
                && sum.contains(cube)) {
              remove(sum, cube);
              remove(sum, other);
              insert(sum, replaced(cube, first, literal));
              break;
            }
          }
        }
      }
    }
  }

  private static boolean holds(int[] cube, int[] part) {
    for (int literal : part) {
      if (Arrays.binarySearch(cube, literal) < 0) {
        return false;
      }
    }
    return true;
  }

  private static int[] replaced(int[] cube, int[] part, int newest) {
    return IntStream.concat(
            Arrays.stream(cube).filter(literal -> Arrays.binarySearch(part, literal) < 0),
            IntStream.of(newest))
        .toArray();
  }

  private void insert(List<int[]> sum, int[] cube) {
    count(sum, cube, 1);
    sum.add(cube);
  }

  private void remove(List<int[]> sum, int[] cube) {
    if (sum.remove(cube)) {
      count(sum, cube, -1);
    }
  }

  private void count(List<int[]> sum, int[] cube, int sign) {
    for (int i = 0; i < cube.length; i++) {
      for (int j = i + 1; j < cube.length; j++) {
        credit(pair(cube[i], cube[j]), sign);
      }
    }
    for (int[] other : sum) {
      long key = key(cube, other);
      if (key != 0) {
        credit(key, sign * (cube.length + other.length - common - 1));
      }
    }
  }

  private void credit(long key, int literals) {
    Divisor divisor =
        divisors.computeIfAbsent(
            key * 0x9E3779B97F4A7C15L, spread -> new Divisor(key, random.nextDouble()));
    divisor.saving += literals;
    if (literals > 0 && divisor.saving > divisor.queued) {
      risen.add(divisor);
    }
  }

  private static long pair(int a, int b) {
    return (Math.min(a, b) + 1L) | (Math.max(a, b) + 1L) << BITS;
  }

  /** The key of what two cubes do not share, or 0 if that is no divisor. Sets {@link #common}. */
  private long key(int[] a, int[] b) {
    int inA = 0;
    int inB = 0;
    int i = 0;
    int j = 0;
    while (i < a.length || j < b.length) {
      if (i < a.length && j < b.length && a[i] == b[j]) {
        i++;
        j++;
      } else if (inA + inB == MOST_LITERALS) {
        return 0;
      } else if (j == b.length || (i < a.length && a[i] < b[j])) {
        own[inA++] = a[i++];
      } else {
        others[inB++] = b[j++];
      }
    }
    common = a.length - inA;
    if (inA == 0 || inB == 0) {
      return 0;
    }
    if (inA + inB == 2) {
      return own[0] == Literal.not(others[0])
          ? 0
          : pair(Literal.not(own[0]), Literal.not(others[0]));
    }
    return own[0] < others[0] ? packed(own, inA, others, inB) : packed(others, inB, own, inA);
  }

  private static long packed(int[] first, int inFirst, int[] second, int inSecond) {
    long key = (long) inFirst << (BITS * MOST_LITERALS);
    for (int i = 0; i < inFirst + inSecond; i++) {
      key |= (1L + (i < inFirst ? first[i] : second[i - inFirst])) << (BITS * i);
    }
    return key;
  }
}
