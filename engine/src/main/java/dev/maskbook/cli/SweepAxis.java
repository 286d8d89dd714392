package dev.maskbook.cli;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One varied option.
 *
 * @param words its values as they were typed, with ranges written out
 */
record SweepAxis(String name, List<String> words) {
  static final Limit POINTS = new Limit("Sweeps", 20_000, "points in one sweep");

  private static final String NUMBER = "[-+]?\\d{1,18}(?:\\.\\d{1,18})?";
  private static final String DECIMAL = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?%?";
  private static final Pattern RANGE =
      Pattern.compile("(N)%?\\.\\.(N)%?(?::([x*×]?)(N)%?)?".replace("N", NUMBER));

  SweepAxis {
    if (words.isEmpty() || words.contains("")) {
      throw new InputException(
          "'"
              + name
              + "' has "
              + (words.size() > 1 ? "an empty value" : "no values")
              + ". Give a list such as 4,8,16 or a range such as 1..5.");
    }
    Set<Object> seen = new HashSet<>();
    words =
        words.stream()
            .filter(
                word -> seen.add(word.matches(DECIMAL) ? number(word).stripTrailingZeros() : word))
            .toList();
  }

  /** From words such as {@code seed=1..3,7}. */
  static SweepAxis parse(String text) {
    int equals = text.indexOf('=');
    if (equals < 1) {
      throw new InputException(
          "--vary takes an option and its values, as in seed=1,2,3, but got '" + text + "'.");
    }
    List<String> words = new ArrayList<>();
    for (String item : text.substring(equals + 1).split(",", -1)) {
      words.addAll(expanded(item.strip()));
      POINTS.check(words.size(), null);
    }
    return new SweepAxis(text.substring(0, equals).strip().replaceFirst("^--", ""), words);
  }

  private static List<String> expanded(String item) {
    Matcher range = RANGE.matcher(item);
    if (!range.matches()) {
      if (item.matches("[-+\\d.%]*(\\.\\.|…)[^/]*")) {
        throw new InputException(
            "'"
                + item
                + "' is no range. Write 1..5, or 4..16:4 for a step, or 4..64:x2 for a factor.");
      }
      return List.of(item);
    }
    BigDecimal first = new BigDecimal(range.group(1));
    BigDecimal last = new BigDecimal(range.group(2));
    BigDecimal step = range.group(4) == null ? BigDecimal.ONE : new BigDecimal(range.group(4));
    boolean multiplies = range.group(3) != null && !range.group(3).isEmpty();
    if (first.compareTo(last) > 0) {
      throw new InputException("The range " + item + " is empty, since it begins above its end.");
    }
    if (multiplies
        ? first.signum() <= 0 || step.compareTo(BigDecimal.ONE) <= 0
        : step.signum() <= 0) {
      throw new InputException("The range " + item + " never reaches its end.");
    }
    List<String> words = new ArrayList<>();
    for (BigDecimal at = first;
        at.compareTo(last) <= 0;
        at = multiplies ? at.multiply(step, MathContext.DECIMAL64) : at.add(step)) {
      words.add(at.stripTrailingZeros().toPlainString());
      POINTS.check(words.size(), null);
    }
    return words;
  }

  private static BigDecimal number(String word) {
    return new BigDecimal(word.replace("%", ""));
  }

  /** Its values, all of one type: whole numbers, numbers, truth values or texts. */
  List<Object> values() {
    Function<String, Object> type =
        all("[-+]?\\d{1,18}%?")
            ? word -> number(word).longValue()
            : all(DECIMAL)
                ? word -> number(word).doubleValue()
                : all("true|false") ? Boolean::valueOf : word -> word;
    return words.stream().map(type).toList();
  }

  private boolean all(String pattern) {
    return words.stream().allMatch(Pattern.compile(pattern).asMatchPredicate());
  }
}
