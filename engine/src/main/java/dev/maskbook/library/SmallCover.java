package dev.maskbook.library;

import dev.maskbook.run.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Irredundant sums of products of {@link TruthTable}s (Minato and Morreale). */
public final class SmallCover {
  private SmallCover() {}

  /**
   * A cover of the function. Bit {@code 2v} of a cube stands for variable {@code v}, and the bit
   * above it for the complement.
   */
  public static int[] of(long function, int variables) {
    IntList cubes = new IntList();
    cover(function, function, variables, 0, cubes);
    return cubes.toArray();
  }

  public static int literals(int[] cubes) {
    return Arrays.stream(cubes).map(Integer::bitCount).sum();
  }

  /** A cube's literals: the positions of its bits. */
  public static int[] literals(int cube) {
    return BitSet.valueOf(new long[] {cube}).stream().toArray();
  }

  /**
   * A cube's literals, given one for each variable whose lowest bit says that it is complemented.
   */
  public static int[] literals(int cube, int[] variables) {
    int[] literals = new int[Integer.bitCount(cube)];
    int rest = cube;
    for (int i = 0; i < literals.length; i++, rest &= rest - 1) {
      int bit = Integer.numberOfTrailingZeros(rest);
      literals[i] = variables[bit / 2] ^ (bit % 2);
    }
    return literals;
  }

  /** The literals that are left when the commonest is divided out again and again. */
  public static int factoredLiterals(int[] cubes) {
    int commonest = 0;
    int most = 1;
    for (int bit = 1; bit < 1 << (2 * TruthTable.MOST_VARIABLES); bit <<= 1) {
      int count = 0;
      for (int cube : cubes) {
        count += (cube & bit) != 0 ? 1 : 0;
      }
      commonest = count > most ? bit : commonest;
      most = Math.max(most, count);
    }
    int divisor = commonest;
    if (divisor == 0) {
      return literals(cubes);
    }
    int[] quotient =
        Arrays.stream(cubes)
            .filter(cube -> (cube & divisor) != 0)
            .map(cube -> cube ^ divisor)
            .toArray();
    int[] rest = Arrays.stream(cubes).filter(cube -> (cube & divisor) == 0).toArray();
    return 1 + factoredLiterals(quotient) + factoredLiterals(rest);
  }

  private static long cover(long lower, long upper, int variables, int cube, IntList cubes) {
    if (lower == 0) {
      return 0;
    }
    if (upper == -1L) {
      cubes.add(cube);
      return -1L;
    }
    int top = variables - 1;
    long lower0 = TruthTable.cofactor(lower, top, false);
    long lower1 = TruthTable.cofactor(lower, top, true);
    long upper0 = TruthTable.cofactor(upper, top, false);
    long upper1 = TruthTable.cofactor(upper, top, true);
    long low = cover(lower0 & ~upper1, upper0, top, cube | 2 << (2 * top), cubes);
    long high = cover(lower1 & ~upper0, upper1, top, cube | 1 << (2 * top), cubes);
    long both = cover((lower0 & ~low) | (lower1 & ~high), upper0 & upper1, top, cube, cubes);
    return (low & ~TruthTable.variable(top)) | (high & TruthTable.variable(top)) | both;
  }

  /** A table over some names as a sum of products, such as {@code a & !b | c}, or as 0 or 1. */
  public static String formula(long table, List<String> names) {
    if (table == 0 || table == -1L) {
      return table == 0 ? "0" : "1";
    }
    return Arrays.stream(of(table, names.size()))
        .mapToObj(
            cube ->
                IntStream.of(literals(cube))
                    .mapToObj(bit -> "!".repeat(bit % 2) + names.get(bit / 2))
                    .collect(Collectors.joining(" & ")))
        .collect(Collectors.joining(" | "));
  }
}
