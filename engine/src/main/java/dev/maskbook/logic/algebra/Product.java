package dev.maskbook.logic.algebra;

import dev.maskbook.logic.Literal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A cube: the AND of some {@link Literal}s, whose nodes are those of a {@link SopNetwork}. */
final class Product implements Comparable<Product> {
  static final Product ONE = new Product(new int[0]);

  /** In rising order. */
  final int[] literals;

  /** A bit for each literal modulo 64, which settles most tests of containment. */
  final long signature;

  private final int hash;

  private Product(int[] literals) {
    this.literals = literals;
    long bits = 0;
    int mixed = 0;
    for (int literal : literals) {
      bits |= 1L << literal;
      mixed = (mixed + literal + 1) * 0x9E3779B1;
      mixed ^= mixed >>> 15;
    }
    signature = bits;
    hash = mixed;
  }

  static Product of(int... literals) {
    int[] sorted = literals.clone();
    Arrays.sort(sorted);
    return new Product(sorted);
  }

  int size() {
    return literals.length;
  }

  boolean has(int literal) {
    return (signature >>> literal & 1) != 0 && Arrays.binarySearch(literals, literal) >= 0;
  }

  boolean hasAll(Product other) {
    if ((other.signature & ~signature) != 0) {
      return false;
    }
    for (int literal : other.literals) {
      if (!has(literal)) {
        return false;
      }
    }
    return true;
  }

  Product without(Product other) {
    return filtered(other, false);
  }

  Product common(Product other) {
    return filtered(other, true);
  }

  private Product filtered(Product other, boolean shared) {
    int[] kept = new int[literals.length];
    int count = 0;
    for (int literal : literals) {
      if (other.has(literal) == shared) {
        kept[count++] = literal;
      }
    }
    return count == kept.length ? this : new Product(Arrays.copyOf(kept, count));
  }

  /** The AND of both, or null if that is 0. */
  @Nullable Product times(Product other) {
    int[] all = Arrays.copyOf(literals, literals.length + other.literals.length);
    int count = literals.length;
    for (int literal : other.literals) {
      if (has(Literal.not(literal))) {
        return null;
      }
      if (!has(literal)) {
        all[count++] = literal;
      }
    }
    Arrays.sort(all, 0, count);
    return new Product(count == all.length ? all : Arrays.copyOf(all, count));
  }

  @Override
  public int compareTo(Product other) {
    return Arrays.compare(literals, other.literals);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Product that
        && hash == that.hash
        && Arrays.equals(literals, that.literals);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
