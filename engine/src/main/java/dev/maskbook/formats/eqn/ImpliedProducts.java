package dev.maskbook.formats.eqn;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Refuses undeclared inputs that may be products as textbooks write them, such as {@code AB} and
 * {@code A.B}. Any word is a row of letters, so something else in the spec must point that way.
 */
final class ImpliedProducts {
  private static final Pattern LETTER = Pattern.compile("\\p{L}(?:\\d++|\\[\\d++])?+");

  /** The letters that textbooks take for variables, in their order. */
  private static final Pattern TEXTBOOK =
      Pattern.compile("a?b?c?d?|w?x?y?z?|p?qr?|A?B?C?D?|W?X?Y?Z?|P?QR?");

  /** Longer words share their letters by chance. */
  private static final int MOST_SHARED = 3;

  private final Predicate<String> isSignal;
  private final boolean writesAnd;
  private final boolean hasLetterInput;

  /** Whether no input is a word, and a pair of letters does not stand alone as {@code ci} may. */
  private final boolean hasOnlyTerms;

  /** For each letter, how many short inputs hold it. */
  private final Map<String, Integer> holders = new HashMap<>();

  private ImpliedProducts(List<Name> inputs, Predicate<String> isSignal, boolean writesAnd) {
    this.isSignal = isSignal;
    this.writesAnd = writesAnd;
    hasLetterInput = inputs.stream().anyMatch(input -> isLetter(input.text()));
    List<String> longer = inputs.stream().map(Name::text).filter(name -> !isLetter(name)).toList();
    hasOnlyTerms =
        longer.stream()
            .allMatch(
                name -> isAlphabetic(name) || (longer.size() > 1 && name.matches("\\p{L}{2}")));
    inputs.stream()
        .map(input -> letters(input.text()))
        .filter(letters -> letters.size() <= MOST_SHARED)
        .flatMap(List::stream)
        .forEach(letter -> holders.merge(letter, 1, Integer::sum));
  }

  /**
   * Refuses the first such input. A name in quotes is one signal.
   *
   * @param writesAnd whether any equation has an operator for AND
   */
  static void refuse(List<Name> inputs, Predicate<String> isSignal, boolean writesAnd) {
    ImpliedProducts spec = new ImpliedProducts(inputs, isSignal, writesAnd);
    for (Name input : inputs) {
      boolean quoted = input.span() != null && input.span().text().startsWith("\"");
      List<String> factors = quoted ? List.of() : spec.factors(input.text(), inputs);
      if (factors.size() > 1) {
        throw new InputException(
            input.span(),
            "'"
                + input
                + "' could be one input or a product. For the product, write "
                + String.join("*", factors)
                + ". For one input, declare the inputs in a line such as: input "
                + String.join(", ", inputs.stream().limit(8).map(Name::text).toList())
                + (inputs.size() > 8 ? ", ..." : ""));
      }
    }
  }

  /** What a name may be the product of; nothing if it is an ordinary name. */
  private List<String> factors(String name, List<Name> inputs) {
    if (name.contains(".")) {
      List<String> parts = List.of(name.split("\\.", -1));
      boolean isProduct =
          parts.stream().allMatch(part -> isLetter(part) || isSignal.test(part))
              || (!writesAnd && parts.stream().anyMatch(ImpliedProducts::isLetter));
      return isProduct && !parts.contains("") ? parts : List.of();
    }
    List<String> letters = letters(name);
    boolean isProduct =
        letters.stream().allMatch(isSignal)
            || ((!writesAnd || hasLetterInput) && TEXTBOOK.matcher(name).matches())
            || (!writesAnd && hasOnlyTerms)
            || (!writesAnd && letters.stream().allMatch(letter -> letter.length() > 1))
            || (!writesAnd && letters.size() > 1 && isShared(name, letters, inputs));
    return isProduct ? letters : List.of();
  }

  /** As in {@code SR + RQ + QS}, and unlike {@code en + ena}, where one name holds the other. */
  private boolean isShared(String name, List<String> letters, List<Name> inputs) {
    return name.length() <= MOST_SHARED
        && name.length() == letters.size()
        && letters.stream().allMatch(letter -> holders.getOrDefault(letter, 0) > 1)
        && inputs.stream()
            .map(Name::text)
            .noneMatch(other -> !other.equals(name) && isSameWord(name, other));
  }

  private static boolean isSameWord(String a, String b) {
    return Math.min(a.length(), b.length()) > 1 && (a.contains(b) || b.contains(a));
  }

  /**
   * As {@code jk} and {@code klm} are, whose letters follow the alphabet. {@code rst} is a word.
   */
  private static boolean isAlphabetic(String name) {
    return "abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ".contains(name)
        && !name.equalsIgnoreCase("rst");
  }

  private static boolean isLetter(String name) {
    return LETTER.matcher(name).matches();
  }

  /** A name's letters, each with its subscript; none if it holds anything else, or one twice. */
  private static List<String> letters(String name) {
    List<String> letters = LETTER.matcher(name).results().map(MatchResult::group).toList();
    Set<String> distinct = new HashSet<>(letters);
    return distinct.size() == letters.size() && String.join("", letters).equals(name)
        ? letters
        : List.of();
  }
}
