package dev.maskbook.source;

/** Counts in messages and captions. */
public final class Plural {
  private Plural() {}

  /** Such as "1 gate" or "2 gates", for a noun whose plural adds an s. */
  public static String of(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
