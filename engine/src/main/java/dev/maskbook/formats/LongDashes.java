package dev.maskbook.formats;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Reads tables that went through a word processor or TeX, where one long dash may stand for one,
 * two or three hyphens. The same program made all the dashes of a file, so each of its possible
 * habits is tried on the whole file, and the widths of the rows must leave exactly one.
 */
public final class LongDashes {
  /** How many hyphens an en dash and an em dash stand for. */
  private record Habit(int en, int em) {
    String hyphens(String marks) {
      return marks.replace("–", "-".repeat(en)).replace("—", "-".repeat(em));
    }
  }

  private static final List<Habit> HABITS =
      List.of(new Habit(1, 1), new Habit(1, 2), new Habit(1, 3), new Habit(2, 2), new Habit(2, 3));

  private static final Pattern MARKS = Pattern.compile("[-0-4~˜|−–—]++");

  private static final String CAUSE =
      " A word processor may have made one long dash of several hyphens. Type the hyphens again.";

  private LongDashes() {}

  /** Gives a reader the text as it was typed, in plain characters. */
  public static <T> T read(Source source, Function<Source, T> reader) {
    List<Span> dashed = dashedWords(source);
    if (dashed.isEmpty()) {
      return reader.apply(source.plain(""));
    }
    List<T> readings = new ArrayList<>();
    List<Diagnostic> refusals = new ArrayList<>();
    for (String text :
        HABITS.stream().map(habit -> typed(source, dashed, habit)).distinct().toList()) {
      try {
        readings.add(
            reader.apply(
                Source.of(source.name(), text).rest(source.name(), source.start()).plain("")));
      } catch (InputException refusal) {
        refusals.add(refusal.diagnostic());
      }
    }
    if (readings.size() == 1) {
      return readings.get(0);
    }
    if (readings.size() > 1) {
      throw new InputException(
          dashed.get(0), "The long dashes in these rows can be read in more than one way." + CAUSE);
    }
    Diagnostic furthest = Collections.max(refusals, Comparator.comparingInt(LongDashes::line));
    String faulty =
        source.text().lines().skip(Math.max(0, line(furthest) - 1)).findFirst().orElse("");
    boolean dashesMatter =
        hasLongDash(faulty) || refusals.stream().anyMatch(other -> line(other) != line(furthest));
    throw new InputException(furthest.span(), furthest.message() + (dashesMatter ? CAUSE : ""));
  }

  /** The words of rows that consist of marks, with a long dash among them. */
  private static List<Span> dashedWords(Source source) {
    List<Span> dashed = new ArrayList<>();
    if (hasLongDash(source.text())) {
      new Lines(source, source.start(), Monitor.NONE)
          .forEachRemaining(
              line ->
                  line.stream()
                      .filter(word -> !Lines.isKeyword(line) && hasLongDash(word.text()))
                      .filter(word -> MARKS.matcher(word.text()).matches())
                      .forEach(dashed::add));
    }
    return dashed;
  }

  private static boolean hasLongDash(String text) {
    return text.contains("–") || text.contains("—");
  }

  private static String typed(Source source, List<Span> dashed, Habit habit) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Span word : dashed) {
      text.append(source.text(), copied, word.start()).append(habit.hyphens(word.text()));
      copied = word.end();
    }
    return text.append(source.text(), copied, source.text().length()).toString();
  }

  private static int line(Diagnostic refusal) {
    return refusal.span() == null ? 0 : refusal.span().line();
  }
}
