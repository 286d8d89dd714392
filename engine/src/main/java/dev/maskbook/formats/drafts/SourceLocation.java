package dev.maskbook.formats.drafts;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;

/** A place in a mask file: a command of CIF, or a byte of GDSII. */
public interface SourceLocation {
  /** A quarter of a metre, so that sums of coordinates stay within an int. */
  Limit FARTHEST = new Limit("Masks", 250_000_000, "nm from the origin");

  InputException error(String message);

  default void check(Limit limit, double count) {
    if (!(count <= limit.most())) {
      throw error(limit.passed(null).getMessage());
    }
  }

  /** Rounds a coordinate to nanometres, or refuses it. */
  default int nm(double value) {
    check(FARTHEST, Math.abs(value));
    return (int) Math.round(value);
  }
}
