package dev.maskbook.formats.blif;

import dev.maskbook.formats.Lines;
import dev.maskbook.library.Storage;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .latch} or an {@code .mlatch}. Without a clock it is on the common one; without an
 * initial value it needs no reset.
 *
 * @param type re, fe, ah or al: a rising or falling edge, or a high or low level
 */
record Latch(
    Name input, Name output, String type, @Nullable Name clock, @Nullable Boolean initial) {
  /** The type of some storage, given whether it acts on the complement of its clock. */
  static String typeOf(Storage.Trigger trigger, boolean inverted) {
    if (trigger == Storage.Trigger.EDGE) {
      return inverted ? "fe" : "re";
    }
    return inverted ? "al" : "ah";
  }

  Storage.Trigger trigger() {
    return type.endsWith("e") ? Storage.Trigger.EDGE : Storage.Trigger.LEVEL;
  }

  boolean invertsClock() {
    return type.equals(typeOf(trigger(), true));
  }

  static Latch of(List<Span> line) {
    List<Name> words = line.stream().skip(1).map(Name::at).toList();
    return Lines.keyword(line).equals(".mlatch") ? mapped(words, line) : plain(words, line);
  }

  private static Latch plain(List<Name> words, List<Span> line) {
    String initial = words.size() % 2 == 1 ? words.get(words.size() - 1).text() : "3";
    BlifModel.require(
        words.size() >= 2 && words.size() <= 5 && initial.matches("[0-3]"),
        line,
        ".latch takes an input and an output, perhaps a type and a clock, and perhaps an initial"
            + " value from 0 to 3.");
    String type = words.size() < 4 ? "re" : words.get(2).text().toLowerCase(Locale.ROOT);
    if (!type.matches("re|fe|ah|al")) {
      throw new InputException(
          words.get(2).span(),
          "A latch has the type 're' or 'fe', for an edge, or 'ah' or 'al', for a level.");
    }
    Name clock = words.size() < 4 || words.get(3).text().equals("NIL") ? null : words.get(3);
    return new Latch(
        words.get(0),
        words.get(1),
        type,
        clock,
        initial.matches("[01]") ? initial.equals("1") : null);
  }

  /** A library's flip-flop, whose pins must be D and Q, then its clock and its initial value. */
  private static Latch mapped(List<Name> words, List<Span> line) {
    List<Name> parts = new ArrayList<>();
    for (String pin : List.of("D=", "Q=")) {
      line.stream()
          .filter(word -> word.text().length() > 2 && word.text().regionMatches(true, 0, pin, 0, 2))
          .forEach(word -> parts.add(Name.at(word.source().span(word.start() + 2, word.end()))));
    }
    BlifModel.require(
        parts.size() == 2 && (words.size() == 4 || words.size() == 5),
        line,
        ".mlatch takes a gate, D=input, Q=output, a clock or NIL, and perhaps an initial value.");
    parts.add(Name.of("re"));
    parts.addAll(words.subList(3, words.size()));
    return plain(parts, line);
  }
}
