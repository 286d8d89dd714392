package dev.maskbook.alics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The reserved words, and the other ways in which the thesis and Algol 68 write them. */
final class Spellings {
  static final Set<String> KEYWORDS =
      words(
          "BEGIN END IF THEN ELIF ELSE FI CASE IN OUSE OUT ESAC FOR PAR FROM TO UPTO DOWNTO BY"
              + " WHILE UNTIL EXEC DO OD SEQ MODE STRUCT UNION FUNC OP PRIO LEFTASSOC RIGHTASSOC"
              + " NONASSOC COMMUTATIVE NONCOMMUTATIVE CODE OF SKIP TRUE FALSE CHOICE LDEC : := +:="
              + " -:= *:= /:= %:= | |:");

  static final Set<String> OPERATORS =
      words(
          "+ - * / % ** MOD ABS ODD = /= < <= > >= IS ISNT ANDIF ORIF LEB RIB LWB UPB ELEMS REV @"
              + " APPEND PREPEND PISOLE PISORI PISOLO PISOHI SIPOLOLE SIPOLORI SIPOHILE SIPOHIRI");

  /** Symbols that are one and the same, even where a program declares them. */
  static final Map<String, String> SYMBOLS = table("/= ≠ !=", "<= ≤", ">= ≥", "* ×", ":= ←");

  /** Spellings that hold unless the program declares the word or symbol itself. */
  static final Map<String, String> ALTERNATIVES =
      table(
          "FUNC FUNCTION PROC PROCEDURE",
          "OP OPERATOR",
          "PRIO PRIORITY",
          "STRUCT STRUCTURE",
          "SEQ SEQUENCE",
          "LEFTASSOC LEFTASSOCIATIVE",
          "RIGHTASSOC RIGHTASSOCIATIVE",
          "NONASSOC NONASSOCIATIVE",
          "COMMUTATIVE COMM COMMUT",
          "NONCOMMUTATIVE NONCOMM NONCOMMUT",
          "ELIF ELSF ELSIF ELSEIF",
          "SKIP NIL ~",
          ":= <-",
          "@ AT",
          "= == EQ",
          "/= ~= <> NE",
          "< LT",
          "<= LE",
          "> GT",
          ">= GE",
          "% ÷ OVER DIV",
          "** ^",
          "IS :=:",
          "ISNT :/=:",
          "NOT ¬ !",
          "AND ∧ &",
          "OR ∨",
          "XOR ⊕");

  private static final Set<String> BOLD =
      words("BEGIN END IF THEN ELSE FI CASE FUNC OP MODE BIT INT AND OR XOR NAND NOR NOT OF MOD");

  private Spellings() {}

  /** A sentence to append to a message, if an identifier holds a keyword in small letters. */
  static String capitals(String identifier) {
    boolean meant =
        Arrays.stream(identifier.split("_"))
            .anyMatch(word -> BOLD.contains(word.toUpperCase(Locale.ROOT)) && !BOLD.contains(word));
    return meant ? " Keywords, modes and operators are written in capitals." : "";
  }

  static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }

  /** Each line is a spelling and then its alternatives. */
  private static Map<String, String> table(String... lines) {
    Map<String, String> table = new HashMap<>();
    for (String line : lines) {
      List<String> words = List.of(line.split(" "));
      words.subList(1, words.size()).forEach(word -> table.put(word, words.get(0)));
    }
    return Map.copyOf(table);
  }
}
