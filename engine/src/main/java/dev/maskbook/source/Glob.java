package dev.maskbook.source;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Patterns for names, in which {@code *} stands for any characters. */
public final class Glob {
  private Glob() {}

  public static Predicate<String> of(String pattern) {
    return Pattern.compile(
            Arrays.stream(pattern.split("\\*+", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*")))
        .asMatchPredicate();
  }
}
