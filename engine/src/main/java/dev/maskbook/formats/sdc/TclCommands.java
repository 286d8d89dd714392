package dev.maskbook.formats.sdc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The commands of Tcl itself that SDC files use: variables, lists, conditions and loops. */
final class TclCommands {
  private static final int ANY = Integer.MAX_VALUE;

  private final Tcl tcl;

  private TclCommands(Tcl tcl) {
    this.tcl = tcl;
  }

  static void addTo(Tcl tcl) {
    TclCommands own = new TclCommands(tcl);
    own.add(
        "set",
        1,
        2,
        words ->
            words.size() == 1 ? tcl.get(words.get(0)) : own.set(words.get(0), words.get(1).text()));
    own.add("incr", 1, 2, own::increment);
    own.add("info", 2, 2, own::info);
    own.add("puts", 1, 3, words -> "");
    own.add("expr", 1, ANY, words -> TclExpression.value(tcl, words.get(0).with(joined(words))));
    own.add("if", 2, ANY, own::choose);
    own.add("for", 4, 4, own::loop);
    own.add("foreach", 3, 3, own::each);
    own.add("foreach_in_collection", 3, 3, own::each);
    own.add("list", 0, ANY, words -> TclWord.list(words.stream().map(TclWord::text).toList()));
    own.add("concat", 0, ANY, TclCommands::joined);
    own.add("add_to_collection", 2, 2, TclCommands::joined);
    own.add("remove_from_collection", 2, 2, TclCommands::difference);
    own.add("llength", 1, 1, words -> String.valueOf(words.get(0).items().size()));
    own.add("lindex", 2, 2, TclCommands::item);
    own.add(
        "lsearch",
        2,
        3,
        words ->
            String.valueOf(
                words.get(words.size() - 2).items().indexOf(words.get(words.size() - 1).text())));
    own.add("lreplace", 3, ANY, TclCommands::replaced);
    own.add("lappend", 1, ANY, own::append);
  }

  private void add(String name, int least, int most, Function<List<TclWord>, String> command) {
    tcl.commands.put(
        name,
        words -> {
          if (words.size() <= least || words.size() - 1 > most) {
            throw words
                .get(0)
                .error(
                    "This "
                        + name
                        + " has too "
                        + (words.size() <= least ? "few" : "many")
                        + " words.");
          }
          return command.apply(words.subList(1, words.size()));
        });
  }

  private String set(TclWord name, String value) {
    tcl.set(name.text(), value);
    return value;
  }

  private String increment(List<TclWord> words) {
    TclWord name = words.get(0);
    long step = words.size() == 1 ? 1 : words.get(1).integer();
    return set(name, String.valueOf(name.with(tcl.get(name)).integer() + step));
  }

  private String info(List<TclWord> words) {
    if (!words.get(0).text().equals("exists")) {
      throw words.get(0).error("Only 'info exists' is known.");
    }
    return tcl.has(words.get(1).text()) ? "1" : "0";
  }

  private boolean holds(TclWord condition) {
    tcl.count(condition.text().length(), condition.place());
    return TclExpression.isTrue(condition.with(TclExpression.value(tcl, condition)));
  }

  private String choose(List<TclWord> all) {
    List<TclWord> words =
        all.stream().filter(word -> !word.text().matches("then|else|elseif")).toList();
    for (int at = 0; at + 1 < words.size(); at += 2) {
      if (holds(words.get(at))) {
        return tcl.run(words.get(at + 1).place());
      }
    }
    return words.size() % 2 == 1 ? tcl.run(words.get(words.size() - 1).place()) : "";
  }

  private String loop(List<TclWord> words) {
    for (tcl.run(words.get(0).place()); holds(words.get(1)); tcl.run(words.get(2).place())) {
      tcl.run(words.get(3).place());
    }
    return "";
  }

  private String each(List<TclWord> words) {
    for (String item : words.get(1).items()) {
      set(words.get(0), item);
      tcl.run(words.get(2).place());
    }
    return "";
  }

  private String append(List<TclWord> words) {
    TclWord name = words.get(0);
    String before = tcl.has(name.text()) ? tcl.get(name) + " " : "";
    tcl.count(before.length(), name.place());
    return set(name, before + TclWord.list(words.stream().skip(1).map(TclWord::text).toList()));
  }

  private static String joined(List<TclWord> words) {
    return words.stream().map(TclWord::text).collect(Collectors.joining(" "));
  }

  private static String difference(List<TclWord> words) {
    List<String> items = words.get(0).items();
    items.removeAll(words.get(1).items());
    return TclWord.list(items);
  }

  private static String item(List<TclWord> words) {
    List<String> items = words.get(0).items();
    int index = index(words.get(1), items);
    return index >= 0 && index < items.size() ? items.get(index) : "";
  }

  private static String replaced(List<TclWord> words) {
    List<String> items = words.get(0).items();
    int from = Math.max(0, Math.min(items.size(), index(words.get(1), items)));
    int to = Math.max(from, Math.min(items.size() - 1, index(words.get(2), items)) + 1);
    List<String> result = new ArrayList<>(items.subList(0, from));
    words.stream().skip(3).map(TclWord::text).forEach(result::add);
    result.addAll(items.subList(to, items.size()));
    return TclWord.list(result);
  }

  private static int index(TclWord word, List<String> items) {
    return word.text().equals("end") ? items.size() - 1 : word.integer();
  }
}
