package dev.maskbook.formats.spice;

import dev.maskbook.formats.spice.SpiceCards.Card;
import dev.maskbook.source.Spelling;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lets through only the cards that describe a circuit or ask for an analysis. Ngspice has many ways
 * to run a command or to open a file, so this lists what is allowed, and not what is forbidden.
 */
final class DeckGuard {
  static final List<String> ANALYSES = List.of(".tran", ".dc", ".ac", ".op");
  static final List<String> PROBES = List.of(".print", ".plot", ".save", ".probe");
  static final List<String> MEASURES = List.of(".measure", ".meas");

  private static final List<String> OTHERS =
      words(".model .subckt .ends .param .func .ic .nodeset .global .temp .option .options");
  private static final List<String> REACHING_OUT =
      words(".control .endc .include .inc .lib .endl .shell .exec .osdi");
  private static final List<String> MODELS = words("nmos pmos d npn pnp njf pjf r c l sw csw");
  private static final List<String> OPTIONS =
      words(
          "abstol chgtol gmin itl1 itl2 itl4 maxord method reltol rshunt cshunt temp tnom trtol"
              + " vntol");

  /** The letters of parts, with the least number of words that follow the name. */
  private static final Map<String, Integer> PARTS =
      Map.of("rclvibdefghk", 3, "qjstw", 4, "m", 5, "x", 1);

  private static final Pattern UNSAFE = Pattern.compile("[^\\w .,()\\[\\]{}=+*/^'<>!?:%&|#@-]");

  private static final String TITLE = " If the line is a title, start it with *.";

  private DeckGuard() {}

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** A card as one line, which is all of it that ngspice gets to see. */
  static String line(Card card) {
    return (card.word(0) + " " + card.rest().text())
        .replaceAll("\\s+", " ")
        .replaceAll("[µμ]", "u")
        .strip();
  }

  static void check(Card card) {
    String first = card.word(0);
    if (REACHING_OUT.contains(first)) {
      throw card.mistake(
          "A deck cannot run commands, or read or write files, so '"
              + first
              + "' is not allowed. The process's models and your designs are there already.");
    }
    String line = line(card);
    Matcher unsafe = UNSAFE.matcher(line);
    if (unsafe.find()) {
      throw card.mistake("A card cannot hold the character '" + unsafe.group() + "'.");
    }
    if (card.parameters().containsKey("file") || line.matches(".*\\bfile ?=.*")) {
      throw card.mistake("A deck cannot read or write files.");
    }
    List<String> words = List.of(line.split("[ ()=,]+", 0));
    if (!card.is('.')) {
      checkPart(card, words);
    } else if (first.equals(".model")) {
      // Ngspice takes a parenthesis for a part of the name, and would find the type elsewhere.
      if (!line.matches("\\.model [^ ()=,]+( [^ ()=,].*)?")) {
        throw card.mistake("A model is written as '.model NAME TYPE ...'.");
      }
      require(
          card,
          "A deck can have no model of the type",
          words.size() > 2 ? words.get(2) : "",
          MODELS);
    } else if (first.equals(".temp")) {
      // Ngspice would take 27 °C for what it cannot read.
      if (!line.matches("\\.temp[ =]+([-+]?[\\d.]+(e[-+]?\\d+)?|\\{.*}|'.*')")) {
        throw card.mistake("Give one temperature in °C, as in '.temp 85'.");
      }
    } else if (first.startsWith(".option")) {
      card.parameters()
          .keySet()
          .forEach(name -> require(card, "A deck has no option", name, OPTIONS));
      if (!line.matches("\\.options?( \\w+ ?= ?[\\w.+-]+)*")) {
        throw card.mistake("Each option is written as NAME=VALUE.");
      }
    } else if (!ANALYSES.contains(first) && !PROBES.contains(first) && !MEASURES.contains(first)) {
      if (!OTHERS.contains(first)) {
        List<String> all =
            List.of(ANALYSES, PROBES, MEASURES, OTHERS).stream().flatMap(List::stream).toList();
        throw card.mistake(Spelling.unknown("A deck can have no card", first, all));
      }
    }
  }

  private static void checkPart(Card card, List<String> words) {
    for (Map.Entry<String, Integer> kind : PARTS.entrySet()) {
      if (kind.getKey().indexOf(card.word(0).charAt(0)) >= 0) {
        if (words.size() <= kind.getValue()) {
          throw card.mistake("This part lacks a node, or its value or model." + TITLE);
        }
        return;
      }
    }
    throw card.mistake("A deck can have no part whose name starts with this letter." + TITLE);
  }

  private static void require(Card card, String lead, String word, List<String> allowed) {
    if (!allowed.contains(word)) {
      throw card.mistake(Spelling.unknown(lead, word, allowed));
    }
  }
}
