package dev.maskbook.source;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the name that the user probably meant. */
public final class Spelling {
  private static final int MOST_EDITS = 3;
  private static final int MOST_LISTED = 24;

  private Spelling() {}

  /**
   * The candidate that is fewest edits away, if any is within about a third of the word's length.
   */
  public static Optional<String> nearest(String word, Collection<String> candidates) {
    int best = Math.min(MOST_EDITS, (word.length() + 2) / 3) + 1;
    String found = null;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - word.length()) < best && !candidate.equals(word)) {
        int edits = edits(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (edits < best && edits < Math.max(word.length(), candidate.length())) {
          best = edits;
          found = candidate;
        }
      }
    }
    return Optional.ofNullable(found);
  }

  /** A sentence to append to a message that names the nearest candidate; empty if none is near. */
  public static String suggestion(String word, Collection<String> candidates) {
    return nearest(word, candidates).map(near -> " Did you mean '" + near + "'?").orElse("");
  }

  /**
   * A sentence to append to a message: the nearest candidate, or else all of them if they are few.
   */
  public static String hint(String word, Collection<String> candidates) {
    boolean few = !candidates.isEmpty() && candidates.size() <= MOST_LISTED;
    String suggestion = suggestion(word, candidates);
    return suggestion.isEmpty() && few
        ? " Known: " + String.join(", ", candidates) + "."
        : suggestion;
  }

  /**
   * A message that quotes a word after some text, such as "There is no style", and gives a hint.
   */
  public static String unknown(String lead, String word, Collection<String> candidates) {
    return lead + " '" + word + "'." + hint(word, candidates);
  }

  /** Refuses a word that is none of the candidates, with that message. */
  public static void require(String lead, String word, Collection<String> candidates) {
    if (!candidates.contains(word)) {
      throw new InputException(unknown(lead, word, candidates));
    }
  }

  /** Insertions, deletions, substitutions and swaps of neighbours (Damerau and Levenshtein). */
  public static int edits(String a, String b) {
    int[] older = new int[b.length() + 1];
    int[] previous = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        row[j] = Math.min(previous[j - 1] + change, Math.min(previous[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
      older = previous;
      previous = row;
    }
    return previous[b.length()];
  }
}
