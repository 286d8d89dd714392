package dev.maskbook.formats.spice;

import dev.maskbook.formats.spice.SpiceCards.Card;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the card of a user's deck that each of ngspice's complaints is about. */
final class DeckComplaints {
  private static final Pattern BEGINS =
      Pattern.compile("(?i)^\\s*(error|warning|netlist line|doanalyses|too (few|many)|fatal)");
  private static final Pattern ENDS =
      Pattern.compile(
          "(?i)^\\s*($|note|circuit:|doing analysis|trying|simulation interrupted|no\\. of|numparam"
              + "|run simulation|supplies reduced|binary raw|using )");
  private static final Pattern NOISE =
      Pattern.compile(
          "(?i)gmin|source step|not parsed|any circuits|fatal error in|no dc value|has no value|no"
              + " writable|during 'write'");
  private static final Pattern LINE = Pattern.compile("(?i)(?:on line|line no\\.) (\\d+)");
  private static final Pattern NAMED =
      Pattern.compile(
          "(?i)(?:nodes?|subckt:|instance|measure|model issue on"
              + " line.*\\.model|parameter|function|source|device|with) +[\\[\"'(]?([\\w.]+)");
  private static final int MOST = 10;

  private final List<Card> cards;
  private final Card analysis;

  /** The cards are the lines of the deck that ngspice read, from its second on. */
  DeckComplaints(List<Card> cards, Card analysis) {
    this.cards = cards;
    this.analysis = analysis;
  }

  /** The first error, or else the first warning. */
  InputException error(List<String> said) {
    List<List<String>> all = complaints(said);
    return all.stream()
        .filter(lines -> !lines.get(0).matches("(?i)warning(?!.*(singular|can't find)).*"))
        .findFirst()
        .or(() -> all.stream().findFirst())
        .map(this::located)
        .map(found -> new InputException(found.span(), found.message()))
        .orElseGet(() -> analysis.mistake("Ngspice gave no results for this analysis."));
  }

  List<Diagnostic> warnings(List<String> said) {
    return complaints(said).stream().map(this::located).distinct().limit(MOST).toList();
  }

  /** Each complaint with the lines that continue it. */
  private static List<List<String>> complaints(List<String> said) {
    List<List<String>> found = new ArrayList<>();
    boolean isOpen = false;
    for (String line : said) {
      List<String> last = isOpen ? found.get(found.size() - 1) : List.of();
      if (last.size() == 2 && LINE.matcher(last.get(0)).find() && last.get(0).endsWith(":")) {
        // The line's number and the card come first, and only then what is wrong with it.
        last.add(line.strip());
      } else if (BEGINS.matcher(line).find()) {
        isOpen = !NOISE.matcher(line).find();
        if (isOpen) {
          found.add(new ArrayList<>(List.of(line.strip())));
        }
      } else if (ENDS.matcher(line).find()) {
        isOpen = false;
      } else if (isOpen && found.get(found.size() - 1).size() < MOST) {
        found.get(found.size() - 1).add(line.strip());
      }
    }
    return found;
  }

  private Diagnostic located(List<String> lines) {
    String text = String.join(" ", lines);
    Card card = quoted(text).or(() -> numbered(text)).or(() -> named(text)).orElse(analysis);
    String said =
        text.replace(DeckGuard.line(card), "")
            .replaceAll(
                "(?i)(error on line|netlist line no\\.) \\d+[^:]*:|from line| on line \\d+", "")
            .replaceAll("\\s+", " ")
            .replaceAll("^ |[ .:]+$", "");
    return new Diagnostic("Ngspice says: " + said + ".", card.span());
  }

  private Optional<Card> quoted(String text) {
    return cards.stream()
        .filter(card -> (text + " ").contains(" " + DeckGuard.line(card) + " "))
        .findFirst();
  }

  private Optional<Card> numbered(String text) {
    Matcher line = LINE.matcher(text);
    int index = line.find() ? Integer.parseInt(line.group(1)) - 2 : -1;
    return index >= 0 && index < cards.size() ? Optional.of(cards.get(index)) : Optional.empty();
  }

  /** The card of a part that the text names, or else the first with that word. */
  private Optional<Card> named(String text) {
    for (Matcher name = NAMED.matcher(text); name.find(); ) {
      for (String word : SpiceCards.lower(name.group(1)).split("\\.", -1)) {
        Pattern whole = Pattern.compile("(?<![\\w.])" + Pattern.quote(word) + "(?!\\w)");
        Optional<Card> found =
            cards.stream()
                .filter(card -> card.word(0).equals(word))
                .findFirst()
                .or(
                    () ->
                        cards.stream()
                            .filter(card -> whole.matcher(DeckGuard.line(card)).find())
                            .findFirst());
        if (!word.isEmpty() && found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }
}
