package dev.maskbook.logic.twolevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MinimiserTest {
  private static final int SEEDS = Integer.getInteger("maskbook.seeds", 150);

  private static Cover minimised(Specification function) {
    return Minimiser.of(function, Minimiser.Options.DEFAULT, Monitor.NONE).cover();
  }

  private static Cover random(Random random, int inputs, int outputs, int cubes, String letters) {
    return new Cover(
        inputs,
        outputs,
        Stream.generate(() -> Cube.of(word(random, inputs, letters), word(random, outputs, "01")))
            .limit(cubes)
            .toList());
  }

  private static String word(Random random, int length, String letters) {
    return random
        .ints(length, 0, letters.length())
        .mapToObj(i -> letters.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  private static String minterm(int point, int inputs) {
    return Integer.toBinaryString(point | 1 << inputs).substring(1);
  }

  /** Every point and output that a cover holds, found from its text alone. */
  private static BitSet points(Cover cover) {
    BitSet points = new BitSet();
    for (Cube cube : cover.cubes()) {
      String row = cube.toString();
      int cared = Integer.parseInt("0" + cube.product().replace('0', '1').replace('-', '0'), 2);
      int ones = Integer.parseInt("0" + cube.product().replace('-', '0'), 2);
      for (int point = 0; point < 1 << cover.inputs(); point++) {
        for (int output = 0; (point & cared) == ones && output < cover.outputs(); output++) {
          if (row.charAt(cover.inputs() + 1 + output) == '1') {
            points.set(point * cover.outputs() + output);
          }
        }
      }
    }
    return points;
  }

  private static Predicate<Cover> bruteForce(Specification function) {
    BitSet needed = points(function.on());
    needed.andNot(points(function.dontCare()));
    BitSet barred = points(function.off().orElse(function.on().plus(function.dontCare())));
    if (function.off().isEmpty()) {
      barred.flip(0, function.on().outputs() << function.on().inputs());
    }
    return cover -> {
      BitSet held = points(cover);
      return !held.intersects(barred) && needed.stream().allMatch(held::get);
    };
  }

  private static Specification randomFunction(Random random) {
    int inputs = random.nextInt(8);
    int outputs = random.nextInt(30) == 0 ? 64 + random.nextInt(3) : 1 + random.nextInt(4);
    Cover on = random(random, inputs, outputs, random.nextInt(outputs > 4 ? 4 : 20), "001-1");
    Cover free = random(random, inputs, outputs, random.nextInt(4), "01-");
    List<Cube> off =
        random(random, inputs, outputs, 40, "0011-").cubes().stream()
            .filter(cube -> on.cubes().stream().allMatch(one -> one.intersection(cube).isEmpty()))
            .toList();
    return new Specification(
        on,
        free,
        random.nextBoolean() ? Optional.empty() : Optional.of(new Cover(inputs, outputs, off)));
  }

  @Test
  void resultsAreRightAndHaveNothingToSpareAndTheProofAgreesWithBruteForce() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Specification function = randomFunction(new Random(seed * 7919L));
      Predicate<Cover> meets = bruteForce(function);
      Cover cover = minimised(function);
      assertThat(cover).as("seed " + seed).matches(meets).isEqualTo(minimised(function));
      assertThat(cover.terms()).isLessThanOrEqualTo(function.on().terms());
      for (int term = 0; term < cover.terms(); term++) {
        String row = cover.cubes().get(term).toString();
        for (int i = 0; i < row.length(); i++) {
          String less =
              row.substring(0, i) + (i < cover.inputs() ? '-' : '0') + row.substring(i + 1);
          if (i != cover.inputs() && !less.equals(row)) {
            List<Cube> cubes = new ArrayList<>(cover.cubes());
            cubes.set(
                term,
                Cube.of(less.substring(0, cover.inputs()), less.substring(cover.inputs() + 1)));
            Cover spoilt = new Cover(cover.inputs(), cover.outputs(), cubes);
            assertThat(meets.test(spoilt)).as("seed %d: %s for %s", seed, less, row).isFalse();
            assertThat(function.counterexample(spoilt, Monitor.NONE)).isPresent();
          }
        }
      }
    }
  }

  @Test
  void findsTheLeastCoverOfFunctionsOfFourInputs() {
    int[] cubes =
        IntStream.range(0, 81)
            .mapToObj(i -> Integer.toString(81 + i, 3).substring(1).replace('2', '-'))
            .mapToInt(
                row -> (int) points(new Cover(4, 1, List.of(Cube.of(row, "1")))).toLongArray()[0])
            .toArray();
    // The fewest cubes whose union is each truth table.
    int[] least = new int[1 << 16];
    Arrays.fill(least, 1, least.length, Integer.MAX_VALUE);
    for (int table = 0; table < least.length; table++) {
      for (int cube : cubes) {
        least[table | cube] = Math.min(least[table | cube], least[table] + 1);
      }
    }
    for (int table : new Random(1).ints(2L * SEEDS, 0, 1 << 16).toArray()) {
      List<Cube> on =
          IntStream.range(0, 16)
              .filter(i -> (table >> i & 1) != 0)
              .mapToObj(i -> Cube.of(minterm(i, 4), "1"))
              .toList();
      assertThat(minimised(Specification.of(new Cover(4, 1, on))).terms())
          .as("table " + table)
          .isEqualTo(least[table]);
    }
  }

  @Test
  void reachesTheKnownMinimumOfTheNineInputSymmetricFunction() {
    List<Cube> on =
        IntStream.range(0, 512)
            .filter(i -> Integer.bitCount(i) >= 3 && Integer.bitCount(i) <= 6)
            .mapToObj(i -> Cube.of(minterm(i, 9), "1"))
            .toList();
    assertThat(minimised(Specification.of(new Cover(9, 1, on))).terms()).isEqualTo(84);
  }

  /** Pairs of inputs, each split by one more input. The OFF-set has 2^40 cubes. */
  @Test
  void minimisesWhereTheOffSetWouldExplode() {
    List<Cube> on = new ArrayList<>();
    for (int pair = 0; pair < 40; pair++) {
      String product = "--".repeat(pair) + "11" + "--".repeat(39 - pair);
      Collections.addAll(
          on,
          Cube.of(product + "0", "10"),
          Cube.of(product + "1", "11"),
          Cube.of(product + "0", "01"));
    }
    Cover cover = minimised(Specification.of(new Cover(81, 2, on)));
    assertThat(List.of(cover.terms(), cover.literals(), cover.connections()))
        .containsExactly(40, 80, 80);
    assertThatThrownBy(() -> cover.complement(Monitor.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too large");
  }

  @Test
  void veryWideTablesEndInAResultOrARefusal() {
    assertThat(minimised(Specification.of(Cover.empty(100_000, 100_000))).terms()).isZero();
    Cover oneTerm = new Cover(99_999, 1, List.of(Cube.of("1".repeat(99_999), "1")));
    assertThatThrownBy(() -> minimised(Specification.of(oneTerm)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("literals in one product term");
  }

  @Test
  void complementsHoldExactlyTheOtherPoints() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Cover cover = randomFunction(new Random(seed * 7919L)).on();
      BitSet others = points(cover);
      others.flip(0, cover.outputs() << cover.inputs());
      assertThat(points(cover.complement(Monitor.NONE))).isEqualTo(others);
    }
  }

  @Test
  void collapsesAnyNetwork() {
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      RandomNetwork network = new RandomNetwork(seed, 7, 40);
      Logic flat =
          Table.of(Samples.logic("blif", network.blif()), Monitor.NONE).toLogic(Monitor.NONE);
      for (long pattern = 0; pattern < 1L << network.inputs(); pattern++) {
        assertThat(RandomNetwork.evaluate(flat, pattern)).isEqualTo(network.evaluate(pattern));
      }
    }
  }

  @Test
  void refusesACoverThatWouldExplode() {
    Logic parity =
        Samples.logic(
            "eqn",
            IntStream.range(0, 60)
                .mapToObj(i -> "x" + i)
                .collect(Collectors.joining(" ^ ", "odd = ", "")));
    assertThatThrownBy(() -> Table.of(parity, Monitor.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 1", "10,000 product terms", "'odd' takes more");
  }
}
