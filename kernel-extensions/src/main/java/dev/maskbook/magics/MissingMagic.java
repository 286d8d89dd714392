package dev.maskbook.magics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises a spec that Java was given because its cell has no magic. */
final class MissingMagic {
  private static final Pattern COMMENT = Pattern.compile("(#|//).*");
  private static final Pattern MODULE =
      Pattern.compile("(?ms)^\\h*(module\\s+\\w+).*\\bendmodule\\b");
  private static final Pattern EQUATION =
      Pattern.compile(
          "\\s*+(?:(?:input|output)\\h++\\w.*+\\s*+)*+((\\w++)[\\[\\]\\d]*+\\h*+=)(?!=)");

  /** What Java has and equations lack: other signs, calls, and numbers besides 0 and 1. */
  private static final Pattern JAVA =
      Pattern.compile("[^\\w\\s=;,:'!~*&^+|()\\[\\]]|\\w\\w\\(|(?<![\\w\\[:])(?:[2-9]|\\d\\d)");

  private MissingMagic() {}

  /**
   * What to say in place of Java's error, if anything.
   *
   * @param isVariable whether Java has a variable of a name, so that assigning to it is meant
   */
  static Optional<InputException> in(Source cell, Predicate<String> isVariable) {
    String text =
        COMMENT.matcher(cell.text()).replaceAll(found -> " ".repeat(found.group().length()));
    Matcher module = MODULE.matcher(text);
    if (module.find() && !text.substring(0, module.start()).contains("\"")) {
      return Optional.of(
          new InputException(
              cell.span(module.start(1), module.end(1)),
              "This looks like Verilog, but a cell without a magic is Java. Put %%verilog on the"
                  + " cell's first line."));
    }
    Matcher equation = EQUATION.matcher(text);
    if (!equation.lookingAt() || JAVA.matcher(text).find() || isVariable.test(equation.group(2))) {
      return Optional.empty();
    }
    return Optional.of(
        new InputException(
            cell.span(equation.start(1), equation.end(1)),
            "This looks like Boolean equations, but a cell without a magic is Java. Put %%logic on"
                + " the cell's first line, or declare a Java variable with 'var "
                + equation.group(2)
                + " = ...'."));
  }
}
