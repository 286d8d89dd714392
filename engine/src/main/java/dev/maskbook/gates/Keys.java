package dev.maskbook.gates;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The words that users give for the constants of an enum. */
final class Keys {
  private Keys() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static <T extends Enum<T>> T find(T[] constants, String key, String kind) {
    List<String> keys = Arrays.stream(constants).map(Keys::of).toList();
    if (!keys.contains(key)) {
      throw new InputException(
          "There is no " + kind + " '" + key + "'." + Spelling.hint(key, keys));
    }
    return constants[keys.indexOf(key)];
  }
}
