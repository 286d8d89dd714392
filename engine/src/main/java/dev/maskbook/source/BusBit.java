package dev.maskbook.source;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One bit of a bus, written {@code bus[index]}. */
public record BusBit(String bus, int index) {
  private static final Pattern FORM = Pattern.compile("([^\\[\\]]+)\\[(0|[1-9]\\d{0,8})]");

  public static Optional<BusBit> parse(String name) {
    Matcher form = FORM.matcher(name);
    return form.matches()
        ? Optional.of(new BusBit(form.group(1), Integer.parseInt(form.group(2))))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return bus + "[" + index + "]";
  }
}
