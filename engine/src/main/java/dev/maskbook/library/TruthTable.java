package dev.maskbook.library;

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

  /** The number of words in a table of so many variables. */
  public static int words(int variables) {
    return 1 << Math.max(0, variables - MOST_VARIABLES);
  }

  /** The function with one variable complemented. */
  public static long flip(long table, int variable) {
    int shift = 1 << variable;
    return ((table & VARIABLES[variable]) >>> shift) | ((table & ~VARIABLES[variable]) << shift);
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

  public static boolean dependsOn(long table, int variable) {
    return flip(table, variable) != table;
  }
}
