package dev.maskbook.formats;

import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Name;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Notes the undeclared inputs that are likely misspellings of another signal. Two words that are
 * one edit apart become equal when each loses at most a letter, so an index of those forms finds
 * every pair without comparing all names with all others.
 */
public final class Misspellings {
  /** Numbers and indices tell signals apart on purpose. */
  private static final Pattern NUMBERING = Pattern.compile("[\\d\\[\\]<>]++");

  /** Short names are near each other by design. */
  private static final int SHORTEST_SUSPECT = 4;

  private static final int LONGEST_SUSPECT = 100;

  private Misspellings() {}

  /**
   * The notes, in the order of the inputs.
   *
   * @param uses how often an input is read; of two inputs, the rarer is the suspect
   */
  public static List<Diagnostic> among(
      List<Name> inputs, List<Name> defined, ToIntFunction<Name> uses) {
    if (inputs.isEmpty()) {
      return List.of();
    }
    Map<String, Name> stems = new LinkedHashMap<>();
    inputs.forEach(input -> stems.putIfAbsent(stem(input), input));
    Map<String, List<Name>> index = new HashMap<>();
    stems.forEach(
        (stem, input) ->
            forms(stem)
                .forEach(form -> index.computeIfAbsent(form, key -> new ArrayList<>()).add(input)));
    Map<Name, String> notes = new HashMap<>();
    for (Name signal : defined) {
      String note = " is never defined, so it became an input. Did you mean '" + signal + "'?";
      near(signal, index).forEach(input -> notes.putIfAbsent(input, note));
    }
    Comparator<Name> trust =
        Comparator.comparingInt(uses)
            .thenComparingInt(name -> name.text().length())
            .thenComparing(Name::text);
    for (Name other : stems.values()) {
      String note = " became an input of its own. Did you mean '" + other + "'?";
      near(other, index)
          .filter(input -> trust.compare(input, other) < 0)
          .forEach(input -> notes.putIfAbsent(input, note));
    }
    return stems.values().stream()
        .filter(notes::containsKey)
        .map(input -> new Diagnostic("'" + input + "'" + notes.get(input), input.span()))
        .toList();
  }

  private static Stream<Name> near(Name signal, Map<String, List<Name>> index) {
    String stem = stem(signal);
    return forms(stem)
        .map(index::get)
        .filter(Objects::nonNull)
        .flatMap(List::stream)
        .filter(input -> isSlip(stem(input), stem));
  }

  private static String stem(Name name) {
    return NUMBERING.matcher(name.text()).replaceAll("");
  }

  private static Stream<String> forms(String stem) {
    String word = stem.toLowerCase(Locale.ROOT);
    return Stream.concat(
        Stream.of(word),
        IntStream.range(0, word.length() > LONGEST_SUSPECT ? 0 : word.length())
            .mapToObj(at -> word.substring(0, at) + word.substring(at + 1)));
  }

  /** Whether two stems differ as a slip of the fingers does, and not as a family of signals. */
  private static boolean isSlip(String first, String second) {
    if (first.length() > second.length()) {
      return isSlip(second, first);
    }
    if (first.equalsIgnoreCase(second)) {
      return !first.equals(second);
    }
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    if (a.length() < SHORTEST_SUSPECT - 1 || Spelling.edits(a, b) != 1) {
      return false;
    }
    int at = 0;
    while (at < a.length() && a.charAt(at) == b.charAt(at)) {
      at++;
    }
    if (a.length() < b.length()) {
      // Not out and cout, nor reset and resetn.
      boolean atEnd = at == 0 || at == a.length();
      return !atEnd || (a.length() >= SHORTEST_SUSPECT && "nb".indexOf(b.charAt(at)) < 0);
    }
    if (!a.substring(at + 1).equals(b.substring(at + 1))) {
      return true;
    }
    // Not sout and cout, data_i and data_o, nor sela and selb.
    boolean isTag =
        at == 0
            || (at == a.length() - 1
                && (a.charAt(at - 1) == '_'
                    || Math.abs(a.charAt(at) - b.charAt(at)) <= 3
                    || !first.endsWith(a.substring(at))));
    return a.length() >= SHORTEST_SUSPECT && !isTag;
  }
}
