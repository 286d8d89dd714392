package dev.maskbook.formats.spice;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits SPICE text into cards of words, and reads its numbers. */
final class SpiceCards {
  private static final Limit CARDS = new Limit("SPICE", 400_000, "cards");
  private static final Limit WORDS = new Limit("SPICE", 3_000_000, "words");

  /** A parameter with its value, or any other word. */
  private static final Pattern WORD = Pattern.compile("[^\\s=,]++(?:\\s*+=\\s*+[^\\s,]*+)?");

  private static final Pattern COMMENT =
      Pattern.compile("^\\s*+\\*|;|(?:^|\\s)(?:\\$(?:\\s|$)|//)");
  private static final Pattern NUMBER =
      Pattern.compile("(\\+?(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d{1,3})?)(meg|mil|[kmuµμnp]|)m?");
  private static final Map<String, Double> SCALES =
      Map.of(
          "", 1.0, "meg", 1e6, "k", 1e3, "m", 1e-3, "mil", 25.4e-6, "u", 1e-6, "µ", 1e-6, "μ", 1e-6,
          "n", 1e-9, "p", 1e-12);

  /** A card's plain words, and its parameters by their names in lower case. */
  record Card(List<Span> words, Map<String, Span> parameters) {
    String word(int index) {
      return index < words.size() ? words.get(index).text().toLowerCase(Locale.ROOT) : "";
    }

    /** The model or subcircuit that a part names. */
    String kind() {
      return word(words.size() - 1);
    }

    Span span() {
      return words.get(0).source().span(words.get(0).start(), words.get(words.size() - 1).end());
    }

    InputException mistake(String message) {
      return new InputException(span(), message);
    }

    /** A positive parameter. */
    double number(String name, double otherwise) {
      Span value = parameters.get(name);
      if (value == null) {
        return otherwise;
      }
      Matcher form = NUMBER.matcher(value.text().toLowerCase(Locale.ROOT));
      double number =
          form.matches()
              ? Double.parseDouble(form.group(1)) * SCALES.getOrDefault(form.group(2), 1.0)
              : 0;
      if (number <= 0 || Double.isInfinite(number)) {
        throw new InputException(
            value,
            "Expected a positive number, such as 1.2u. Expressions and .param are not read.");
      }
      return number;
    }
  }

  private SpiceCards() {}

  static List<Card> of(Source written, Monitor monitor) {
    Source source = written.plain("");
    int words = 0;
    String text = source.text();
    List<Card> cards = new ArrayList<>();
    for (int at = source.start(); at < text.length(); at = source.endOfLine(at) + 1) {
      monitor.checkpoint();
      Matcher comment = COMMENT.matcher(text).region(at, source.endOfLine(at));
      int end = comment.find() ? comment.start() : source.endOfLine(at);
      String line = text.substring(at, end).stripLeading();
      boolean goesOn = line.startsWith("+") && !cards.isEmpty();
      Card card =
          goesOn ? cards.get(cards.size() - 1) : new Card(new ArrayList<>(), new HashMap<>());
      Matcher word = WORD.matcher(text).region(end - line.length() + (goesOn ? 1 : 0), end);
      while (word.find()) {
        WORDS.check(++words, source.span(word.start(), word.end()));
        String[] sides = word.group().split("\\s*=\\s*", 2);
        if (sides.length == 1) {
          card.words().add(source.span(word.start(), word.end()));
        } else {
          card.parameters()
              .put(
                  sides[0].toLowerCase(Locale.ROOT),
                  source.span(word.end() - sides[1].length(), word.end()));
        }
      }
      if (!goesOn && !card.words().isEmpty()) {
        cards.add(card);
        CARDS.check(cards.size(), card.words().get(0));
      }
    }
    return cards;
  }
}
