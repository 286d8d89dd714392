package dev.maskbook.prolog;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operators of ISO Prolog, and the few more that SWI-Prolog programs take for granted. */
final class OperatorTable {
  /** An operator's priority, and the highest that each of its operands may have. */
  record Operator(int priority, int left, int right) {}

  private static final Map<String, Operator> INFIX =
      table(
          "1200 xfx :- -->",
          "1100 xfy ; |",
          "1050 xfy -> *->",
          "1000 xfy ,",
          "700 xfx = \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >=",
          "700 xfx =@= \\=@= as",
          "600 xfy :",
          "500 yfx + - /\\ \\/",
          "400 yfx * / // mod rem div xor << >>",
          "200 xfx **",
          "200 xfy ^");
  private static final Map<String, Operator> PREFIX =
      table(
          "1200 fx :- ?-",
          "1150 fx dynamic discontiguous initialization multifile meta_predicate",
          "900 fy \\+",
          "200 fy - + \\");

  private OperatorTable() {}

  static @Nullable Operator infix(String name) {
    return INFIX.get(name);
  }

  static @Nullable Operator prefix(String name) {
    return PREFIX.get(name);
  }

  private static Map<String, Operator> table(String... rows) {
    Map<String, Operator> table = new HashMap<>();
    for (String row : rows) {
      String[] words = row.split(" ", -1);
      int priority = Integer.parseInt(words[0]);
      int left = words[1].startsWith("y") ? priority : priority - 1;
      int right = words[1].endsWith("y") ? priority : priority - 1;
      for (int i = 2; i < words.length; i++) {
        table.put(words[i], new Operator(priority, left, right));
      }
    }
    return Map.copyOf(table);
  }
}
