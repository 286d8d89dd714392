package dev.maskbook.magics;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A magic's words, as the name of a design if they start with one, and values for its inputs. */
record NamedValues(@Nullable String name, String values) {
  static NamedValues of(List<String> words) {
    boolean named =
        !words.isEmpty()
            && !words.get(0).contains("=")
            && (words.size() == 1 || !words.get(1).startsWith("="));
    return new NamedValues(
        named ? words.get(0) : null, String.join(" ", words.subList(named ? 1 : 0, words.size())));
  }
}
