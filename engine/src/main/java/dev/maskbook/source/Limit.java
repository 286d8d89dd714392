package dev.maskbook.source;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The most of something that Maskbook accepts. A limit guards time, heap or stack. It is a static
 * constant of the class that holds it, or of this one if readers share it, and a row of
 * docs/limits.md.
 *
 * @param area the format or step that the limit belongs to, such as "PLA"
 * @param what what is counted, in the plural, such as "product terms"
 */
public record Limit(String area, long most, String what) {
  /** For every parser that descends into brackets, and for cells within cells. */
  public static final Limit NESTING = new Limit("Any file", 256, "levels of nesting");

  /** For every format whose parts can contain one another. */
  public static final Limit HIERARCHY = new Limit("Any spec", 100, "levels of hierarchy");

  /** For every format that holds a library of named parts. */
  public static final Limit PARTS =
      new Limit("Masks, BLIF, genlib", 100_000, "cells, models or gates in a file");

  /** For the formats whose readers keep every word of a file. */
  public static final Limit WORDS = new Limit("SPICE, Liberty", 3_000_000, "words kept of a file");

  /** For whatever has a row for each combination of some inputs. */
  public static final Limit TRUTH_INPUTS =
      new Limit("Truth tables, LUTs", 16, "inputs of a truth table");

  /** Refuses a count that is over the limit. */
  public void check(long count, @Nullable Span span) {
    if (count > most) {
      throw passed(span);
    }
  }

  /** The refusal, for a caller that has seen the limit passed. */
  public InputException passed(@Nullable Span span) {
    return passed(span, "");
  }

  /** The refusal, with a sentence on the likely cause or the way out. */
  public InputException passed(@Nullable Span span, String advice) {
    return new InputException(span, ("This passes the limit of " + this + ". " + advice).strip());
  }

  /** The limit where it sizes an array. */
  public int asInt() {
    return Math.toIntExact(most);
  }

  /** Such as "100,000 product terms". */
  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%,d %s", most, what);
  }
}
