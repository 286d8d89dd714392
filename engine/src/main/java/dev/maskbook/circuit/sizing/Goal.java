package dev.maskbook.circuit.sizing;

import dev.maskbook.source.InputException;

/** What sizing aims for. */
public record Goal(Kind kind, double value) {
  /** The kinds of goal, each with the unit of its value. */
  public enum Kind {
    DELAY_NS,
    REDUCE_PERCENT,
    SIZE_LAMBDA
  }

  public Goal {
    if (kind == Kind.REDUCE_PERCENT ? !(value >= 0 && value < 100) : !(value > 0 && value <= 1e9)) {
      String rule =
          switch (kind) {
            case DELAY_NS -> "A delay must be a positive number of ns";
            case REDUCE_PERCENT -> "A reduction must be at least 0% and under 100%";
            case SIZE_LAMBDA -> "A size limit must be a positive number of λ";
          };
      throw new InputException(rule + ", not " + value + ".");
    }
  }

  /** The least size that meets a delay. */
  public static Goal delay(double ns) {
    return new Goal(Kind.DELAY_NS, ns);
  }

  /** The least size that takes a percentage off the delay. */
  public static Goal reduce(double percent) {
    return new Goal(Kind.REDUCE_PERCENT, percent);
  }

  /** The least delay within a sum of widths. */
  public static Goal size(double lambda) {
    return new Goal(Kind.SIZE_LAMBDA, lambda);
  }

  /** The delay to meet, given the delay before sizing; 0 if the goal is a size. */
  public double targetNs(double initialNs) {
    return kind == Kind.DELAY_NS
        ? value
        : kind == Kind.REDUCE_PERCENT ? initialNs * (1 - value / 100) : 0;
  }

  double sizeLimit() {
    return kind == Kind.SIZE_LAMBDA ? value : Double.POSITIVE_INFINITY;
  }
}
