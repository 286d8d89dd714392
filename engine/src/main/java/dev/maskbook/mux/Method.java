package dev.maskbook.mux;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How a multiplexer is designed. */
public enum Method {
  /** Sharing, covering, parts and packages together, by branch and bound. */
  SEARCH,
  /** Casavant's steps, one after another. */
  THESIS;

  public static Method named(String name) {
    List<String> keys = Stream.of(values()).map(Method::key).toList();
    int index = keys.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException("There is no method '" + name + "'." + Spelling.hint(name, keys));
    }
    return values()[index];
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
