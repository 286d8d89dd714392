package dev.maskbook.magics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The variables that a failed cell was to set. They still hold what an earlier run gave them, so a
 * self-check of one would judge an answer that the notebook no longer shows.
 */
final class StaleAnswers {
  /** Matches comments and literals whole, so that only a name in the code fills the group. */
  private static final Pattern NAME =
      Pattern.compile(
          "//[^\\n]*+|/\\*.*?\\*/|\"\"\".*?\"\"\"|\"(?:\\\\.|[^\"\\n])*+\"|'\\\\?.'"
              + "|(?<![.\\w])(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+)",
          Pattern.DOTALL);

  /** What follows the name in an assignment, or in the declaration of a method. */
  private static final Pattern DEFINITION = Pattern.compile("\\s*+(=(?!=)|\\([^()]*+\\)\\s*+\\{)");

  private static final Pattern MAGIC_TARGET =
      Pattern.compile("(?:^%%\\S++\\h++|^%adder\\h++|\\h--as[=\\h]++)(\\p{L}\\w*+)");

  private final Set<String> stale = new HashSet<>();

  /** Notes that a cell failed. Only names that exist already can be out of date. */
  void failed(List<Step> cell, Predicate<String> exists) {
    defined(cell).stream().filter(exists).forEach(stale::add);
  }

  void succeeded(List<Step> cell) {
    if (!stale.isEmpty()) {
      stale.removeAll(defined(cell));
    }
  }

  /** Refuses a cell with a self-check that reads one of these variables. */
  void refuseCheckOf(List<Step> cell) {
    if (stale.isEmpty()) {
      return;
    }
    List<Span> names = cell.stream().flatMap(StaleAnswers::names).toList();
    if (names.stream().noneMatch(name -> name.text().equals("SelfCheck"))) {
      return;
    }
    Set<String> own = defined(cell);
    for (Span name : names) {
      if (stale.contains(name.text()) && !own.contains(name.text())) {
        throw new InputException(
            name,
            ("The cell that sets '%s' failed when it last ran, so there is no answer to check."
                    + " Mend that cell and run it, and then run this one again.")
                .formatted(name.text()));
      }
    }
  }

  private static Set<String> defined(List<Step> cell) {
    Stream<String> byMagics =
        cell.stream()
            .filter(Step::isMagic)
            .flatMap(step -> MAGIC_TARGET.matcher(step.span().text()).results())
            .map(match -> match.group(1));
    Stream<String> byJava =
        cell.stream()
            .filter(step -> !step.isMagic())
            .flatMap(StaleAnswers::names)
            .filter(StaleAnswers::isSet)
            .map(Span::text);
    return Stream.concat(byMagics, byJava).collect(Collectors.toSet());
  }

  private static boolean isSet(Span name) {
    String code = name.source().text();
    return DEFINITION.matcher(code).region(name.end(), code.length()).lookingAt();
  }

  private static Stream<Span> names(Step step) {
    Span code = step.span();
    return NAME.matcher(code.text())
        .results()
        .filter(token -> token.group(1) != null)
        .map(token -> code.source().span(code.start() + token.start(), code.start() + token.end()));
  }
}
