package dev.maskbook.technology;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A material that is not drawn, but arises where masks meet. Its steps apply in turn, beginning
 * with nothing.
 */
public record Derived(String key, Role role, List<Step> steps) implements Material {
  /** What a step does to the result so far. */
  public enum Operator {
    AND,
    OR,
    MINUS,
    GROW,
    SHRINK,
    /** Grows it by as much as the rules have the operand surround the first material. */
    PAD
  }

  /** An operator with the key of an earlier material or, to grow and to shrink, with a length. */
  public record Step(Operator operator, String operand, int lengthNm) {}

  public Derived {
    steps = List.copyOf(steps);
  }

  /** The compactor hashes materials for every shape, which need not walk their steps. */
  @Override
  public int hashCode() {
    return key.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Derived that
            && key.equals(that.key)
            && role == that.role
            && steps.equals(that.steps));
  }
}
