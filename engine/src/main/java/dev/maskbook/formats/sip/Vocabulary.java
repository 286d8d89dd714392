package dev.maskbook.formats.sip;

import dev.maskbook.geometry.Point;
import dev.maskbook.prolog.Term;
import dev.maskbook.sticks.Conductor;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Polarity;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * SIP's words for layers, contacts and directions. Where two mean the same, the first is the one
 * that we write.
 */
final class Vocabulary {
  static final String UNKNOWN_NET = "unk";
  static final String EITHER_DIFFUSION = "m1d";

  /** How many metals have a word. */
  static final int METALS = 3;

  static final Map<String, Conductor> LAYERS =
      table(
          "m1 m2 m3 p pd nd wt st poly",
          List.of(
              Conductor.CELL_METAL,
              Conductor.CROSS_METAL,
              Conductor.metal(2),
              Conductor.POLY,
              Conductor.P_DIFFUSION,
              Conductor.N_DIFFUSION,
              Conductor.WELL_TAP,
              Conductor.SUBSTRATE_TAP,
              Conductor.POLY));

  /** Each kind of contact, by the conductor under it. */
  static final Map<String, Conductor> CONTACTS =
      table(
          "m1m2 m2m3 m1p m1pd m1nd m1wt m1st m1d",
          List.of(
              Conductor.CELL_METAL,
              Conductor.CROSS_METAL,
              Conductor.POLY,
              Conductor.P_DIFFUSION,
              Conductor.N_DIFFUSION,
              Conductor.WELL_TAP,
              Conductor.SUBSTRATE_TAP,
              Conductor.N_DIFFUSION));

  static final Map<String, Polarity> TRANSISTORS =
      table("nd pd n p", List.of(Polarity.N, Polarity.P, Polarity.N, Polarity.P));

  static final Map<String, Point> OFFSETS =
      table(
          "sw ss se ww nof ee nw nn ne s w no e n",
          IntStream.concat(IntStream.range(0, 9), IntStream.of(1, 3, 4, 5, 7))
              .mapToObj(i -> new Point(i % 3 - 1, i / 3 - 1))
              .toList());

  static final Map<String, Sticks.Growth> GROWTHS =
      table(
          "ne sw nof",
          List.of(Sticks.Growth.UP_OR_RIGHT, Sticks.Growth.DOWN_OR_LEFT, Sticks.Growth.CENTRED));

  private Vocabulary() {}

  static <T> String word(Map<String, T> words, T meaning) {
    return words.entrySet().stream()
        .filter(entry -> entry.getValue().equals(meaning))
        .findFirst()
        .orElseThrow()
        .getKey();
  }

  /**
   * The report's typeface has one sign for 1 and l, so that copies of its listings have {@code
   * mlpd}.
   */
  static String spelling(Term word) {
    return word.name().replaceFirst("^ml", "m1");
  }

  /** The word that we would write in place of one. Any other term stays. */
  static <T> Term usual(Map<String, T> words, Term word) {
    T meaning = word.kind() == Term.Kind.ATOM ? words.get(spelling(word)) : null;
    return meaning == null ? word : Term.of(word(words, meaning), word.span());
  }

  static <T> T meaning(Map<String, T> words, Term word, String what) {
    T meaning = word.kind() == Term.Kind.ATOM ? words.get(spelling(word)) : null;
    if (meaning == null) {
      throw word.error(
          "There is no %s '%s'. Known: %s."
              .formatted(what, word.span().text(), String.join(", ", words.keySet())));
    }
    return meaning;
  }

  private static <T> Map<String, T> table(String words, List<T> meanings) {
    Map<String, T> table = new LinkedHashMap<>();
    Iterator<T> meaning = meanings.iterator();
    Pattern.compile(" ").splitAsStream(words).forEach(word -> table.put(word, meaning.next()));
    return Collections.unmodifiableMap(table);
  }
}
