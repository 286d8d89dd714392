package dev.maskbook.logic.algebra;

import dev.maskbook.logic.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Espresso's loop on truth tables, over all the signals of a window. REDUCE gives a cube every
 * literal that holds wherever only this cube covers the ON-set, and EXPAND keeps few of them: so a
 * function comes to read other nodes, which is Boolean substitution.
 */
final class Reexpression {
  private final DontCareWindow window;
  private final int[] literals;
  private final long[][] tables;
  private final long[] on;
  private final long[] off;

  /** Among literals that do equally well, those of the earlier divisors are taken. */
  Reexpression(DontCareWindow window, int[] divisors, long[] function, long[] care) {
    this.window = window;
    literals =
        Arrays.stream(divisors)
            .flatMap(node -> IntStream.of(Literal.of(node), Literal.not(Literal.of(node))))
            .toArray();
    tables =
        Arrays.stream(literals)
            .mapToObj(literal -> window.table(Literal.node(literal)))
            .toArray(long[][]::new);
    on = new long[care.length];
    off = new long[care.length];
    for (int word = 0; word < care.length; word++) {
      on[word] = function[word] & care[word];
      off[word] = ~function[word] & care[word];
    }
  }

  /** A cover of the same ON-set with no more cubes, none of which has more literals than it had. */
  Sum improved(Sum start) {
    List<Product> cubes = new ArrayList<>(start.cubes());
    cubes.sort(Comparator.comparingInt(cube -> -cube.size()));
    List<long[]> values = new ArrayList<>(cubes.stream().map(this::value).toList());
    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < cubes.size(); i++) {
        long[] duty = on.clone();
        for (int j = 0; j < cubes.size(); j++) {
          if (j != i) {
            remove(duty, values.get(j), 0);
          }
        }
        if (isEmpty(duty)) {
          cubes.remove(i);
          values.remove(i--);
          continue;
        }
        Product prime = prime(cubes.get(i));
        Product other = expanded(duty, prime.size()).orElse(prime);
        boolean better =
            other.size() < prime.size()
                || (other.size() == prime.size() && covered(other) > covered(prime));
        cubes.set(i, better ? other : prime);
        values.set(i, value(cubes.get(i)));
      }
    }
    return Sum.of(cubes);
  }

  /** A cube of at most so many literals around some points, chosen greedily to shut out OFF. */
  private Optional<Product> expanded(long[] duty, int mostLiterals) {
    int[] reduced =
        IntStream.range(0, literals.length)
            .filter(i -> holds(duty, tables[i], literals[i]))
            .toArray();
    long[] open = off.clone();
    int[] chosen = new int[mostLiterals + 1];
    int count = 0;
    while (!isEmpty(open)) {
      int best = -1;
      int most = 0;
      for (int i : reduced) {
        int shut = 0;
        for (int word = 0; word < open.length; word++) {
          shut += Long.bitCount(open[word] & ~Literal.value(tables[i][word], literals[i]));
        }
        if (shut > most) {
          most = shut;
          best = i;
        }
      }
      if (best < 0 || count == chosen.length) {
        return Optional.empty();
      }
      chosen[count++] = literals[best];
      remove(open, tables[best], Literal.not(literals[best]));
    }
    return Optional.of(prime(Product.of(Arrays.copyOf(chosen, count))));
  }

  private Product prime(Product cube) {
    Product prime = cube;
    for (int literal : cube.literals) {
      Product wider = prime.without(Product.of(literal));
      if (holds(off, value(wider), Literal.TRUE)) {
        prime = wider;
      }
    }
    return prime;
  }

  private int covered(Product cube) {
    long[] value = value(cube);
    return IntStream.range(0, on.length).map(word -> Long.bitCount(value[word] & on[word])).sum();
  }

  private long[] value(Product cube) {
    return window.value(new Sum(List.of(cube)), Map.of());
  }

  /** Whether a table, in the phase of a literal, is 1 on all the points. */
  private static boolean holds(long[] points, long[] table, int literal) {
    for (int word = 0; word < points.length; word++) {
      if ((points[word] & ~Literal.value(table[word], literal)) != 0) {
        return false;
      }
    }
    return true;
  }

  private static void remove(long[] points, long[] table, int literal) {
    for (int word = 0; word < points.length; word++) {
      points[word] &= ~Literal.value(table[word], literal);
    }
  }

  private static boolean isEmpty(long[] points) {
    for (long word : points) {
      if (word != 0) {
        return false;
      }
    }
    return true;
  }
}
