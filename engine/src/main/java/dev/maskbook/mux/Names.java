package dev.maskbook.mux;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A table's inputs or its outputs, as users name them in rows and options. */
final class Names {
  private final String kind;
  private final List<Name> all;
  private final Map<String, Integer> exact = new HashMap<>();

  /** By name in lower case; −1 where several have it. */
  private final Map<String, Integer> folded = new HashMap<>();

  Names(String kind, List<Name> names) {
    this.kind = kind;
    all = List.copyOf(names);
    for (int number = 0; number < all.size(); number++) {
      exact.put(all.get(number).text(), number);
      folded.merge(all.get(number).text().toLowerCase(Locale.ROOT), number, (a, b) -> -1);
    }
  }

  List<Name> all() {
    return all;
  }

  /** A name in another letter case will do, if only one fits. */
  int numberOf(String wanted) {
    int number =
        exact.getOrDefault(wanted, folded.getOrDefault(wanted.toLowerCase(Locale.ROOT), -1));
    if (number < 0) {
      List<String> texts = all.stream().map(Name::text).toList();
      throw new InputException(
          "The table has no " + kind + " '" + wanted + "'." + Spelling.hint(wanted, texts));
    }
    return number;
  }
}
