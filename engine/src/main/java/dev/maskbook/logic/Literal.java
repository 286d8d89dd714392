package dev.maskbook.logic;

/**
 * A reference to a node of a network or to its complement, packed in an int: twice the node, plus
 * one if complemented.
 */
public final class Literal {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  private Literal() {}

  public static int of(int node) {
    return node << 1;
  }

  public static int node(int literal) {
    return literal >> 1;
  }

  public static boolean isComplemented(int literal) {
    return (literal & 1) != 0;
  }

  public static int not(int literal) {
    return literal ^ 1;
  }

  public static int notIf(boolean condition, int literal) {
    return condition ? literal ^ 1 : literal;
  }

  /** The literal that this one becomes when each node is replaced by a literal. */
  public static int through(int[] replacements, int literal) {
    return replacements[literal >> 1] ^ (literal & 1);
  }

  /** The same for several literals. */
  public static int[] through(int[] replacements, int[] literals) {
    int[] replaced = new int[literals.length];
    for (int i = 0; i < replaced.length; i++) {
      replaced[i] = through(replacements, literals[i]);
    }
    return replaced;
  }

  /** The literal's values in 64 cases, given those of its node. */
  public static long value(long ofNode, int literal) {
    return ofNode ^ -(long) (literal & 1);
  }
}
