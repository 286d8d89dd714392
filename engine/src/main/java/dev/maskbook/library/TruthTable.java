package dev.maskbook.library;

import java.util.Arrays;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;

/** Functions of up to six variables as the 64 bits of a long: bit m is the value on minterm m. */
public final class TruthTable {
  public static final int MOST_VARIABLES = 6;

  private static final long[] VARIABLES = {
    0xAAAAAAAAAAAAAAAAL,
    0xCCCCCCCCCCCCCCCCL,
    0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L,
    0xFFFF0000FFFF0000L,
    0xFFFFFFFF00000000L
  };

  private TruthTable() {}

  public static long variable(int index) {
    return VARIABLES[index];
  }

  /** One word of a variable's table in a function of any number of variables. */
  public static long variable(int index, int word) {
    return index < MOST_VARIABLES
        ? VARIABLES[index]
        : -(long) ((word >> (index - MOST_VARIABLES)) & 1);
  }

  /** One word of the tables of all of so many variables. */
  public static long[] variables(int count, int word) {
    return IntStream.range(0, count).mapToLong(index -> variable(index, word)).toArray();
  }

  /** The number of words in a table of so many variables. */
  public static int words(int variables) {
    return 1 << Math.max(0, variables - MOST_VARIABLES);
  }

  /** The function with one variable complemented. */
  public static long flip(long table, int variable) {
    int shift = 1 << variable;
    return ((table & VARIABLES[variable]) >>> shift) | ((table & ~VARIABLES[variable]) << shift);
  }

  /** The function with the variables complemented whose bits are set. */
  public static long flipAll(long table, int variables) {
    long flipped = table;
    for (int rest = variables; rest != 0; rest &= rest - 1) {
      flipped = flip(flipped, Integer.numberOfTrailingZeros(rest));
    }
    return flipped;
  }

  /**
   * Hands over the function under every order of its first variables. Variable {@code i} of each
   * table is the one that was {@code order[i]}.
   */
  public static void permutations(long table, int variables, ObjLongConsumer<int[]> each) {
    permute(table, IntStream.range(0, variables).toArray(), 0, each);
  }

  private static void permute(long table, int[] order, int fixed, ObjLongConsumer<int[]> each) {
    if (fixed == order.length) {
      each.accept(order, table);
    }
    for (int other = fixed; other < order.length; other++) {
      int[] swapped = order.clone();
      swapped[fixed] = order[other];
      swapped[other] = order[fixed];
      permute(swap(table, fixed, other), swapped, fixed + 1, each);
    }
  }

  /** A table with others in the place of its variables. */
  public static long composed(long function, long[] inputs) {
    long table = 0;
    for (int point = 0; point < 1 << inputs.length; point++) {
      long product = -(function >> point & 1);
      for (int pin = 0; pin < inputs.length; pin++) {
        product &= (point >> pin & 1) != 0 ? inputs[pin] : ~inputs[pin];
      }
      table |= product;
    }
    return table;
  }

  /** Whether a function depends on each of so many variables, and on no other. */
  public static boolean readsExactly(long table, int variables) {
    return IntStream.range(0, MOST_VARIABLES)
        .allMatch(index -> dependsOn(table, index) == (index < variables));
  }

  /** The function with two variables exchanged. */
  public static long swap(long table, int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    int shift = (1 << high) - (1 << low);
    long moved = (table ^ (table >>> shift)) & VARIABLES[low] & ~VARIABLES[high];
    return table ^ moved ^ (moved << shift);
  }

  /** The function with one variable fixed. */
  public static long cofactor(long table, int variable, boolean value) {
    long half = table & (value ? VARIABLES[variable] : ~VARIABLES[variable]);
    return half | flip(half, variable);
  }

  /** The lowest variable that a function depends on; {@link #MOST_VARIABLES} for a constant. */
  public static int firstVariable(long table) {
    int variable = 0;
    while (variable < MOST_VARIABLES && !dependsOn(table, variable)) {
      variable++;
    }
    return variable;
  }

  /** Whether a function is one variable or its complement. */
  public static boolean isLiteral(long table) {
    return Arrays.stream(VARIABLES).anyMatch(variable -> table == variable || table == ~variable);
  }

  public static boolean dependsOn(long table, int variable) {
    return flip(table, variable) != table;
  }
}
