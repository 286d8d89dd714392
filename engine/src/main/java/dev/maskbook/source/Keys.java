package dev.maskbook.source;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The words that users give for the constants of an enum: {@code one-hot} for {@code ONE_HOT}. */
public final class Keys {
  private Keys() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant of a word in either case. The refusal names the kind of thing that was meant. */
  public static <T extends Enum<T>> T find(T[] constants, String key, String kind) {
    List<String> keys = Arrays.stream(constants).map(Keys::of).toList();
    int index = keys.indexOf(key.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(Spelling.unknown("There is no " + kind, key, keys));
    }
    return constants[index];
  }
}
