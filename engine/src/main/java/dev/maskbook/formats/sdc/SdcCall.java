package dev.maskbook.formats.sdc;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One command of SDC, with its words sorted into options and operands. */
final class SdcCall {
  private final TclWord name;
  private final Map<String, List<TclWord>> options = new HashMap<>();
  private final List<TclWord> operands = new ArrayList<>();

  /**
   * Sorts the words by a usage such as {@code "-name= -add ports?"}, in which an option that takes
   * a value ends in {@code =} and an operand that may be left out in {@code ?}.
   */
  SdcCall(List<TclWord> words, String usage) {
    name = words.get(0);
    List<String> parts = Stream.of(usage.split(" ", -1)).filter(part -> !part.isEmpty()).toList();
    List<String> known =
        parts.stream()
            .filter(part -> part.startsWith("-"))
            .map(part -> part.replace("=", ""))
            .toList();
    for (int at = 1; at < words.size(); at++) {
      TclWord word = words.get(at);
      if (!word.text().matches("-[a-zA-Z]\\w*")) {
        operands.add(word);
        continue;
      }
      List<String> meant =
          known.stream()
              .filter(
                  option ->
                      known.contains(word.text())
                          ? option.equals(word.text())
                          : option.startsWith(word.text()))
              .toList();
      if (meant.size() != 1) {
        throw word.error(
            "Maskbook's "
                + name.text()
                + " has no option "
                + word.text()
                + "."
                + (known.isEmpty() ? "" : Spelling.hint(word.text(), known)));
      }
      if (parts.contains(meant.get(0) + "=") && ++at == words.size()) {
        throw word.error("This option needs a value.");
      }
      options.computeIfAbsent(meant.get(0), key -> new ArrayList<>()).add(words.get(at));
    }
    List<String> wanted = parts.stream().filter(part -> !part.startsWith("-")).toList();
    if (operands.size() > wanted.size()) {
      throw operands
          .get(wanted.size())
          .error("This word is one too many for " + name.text() + ". Put a list in braces.");
    }
    if (operands.size() < wanted.size() && !wanted.get(operands.size()).endsWith("?")) {
      throw error("This command needs its " + wanted.get(operands.size()) + ".");
    }
  }

  TclWord name() {
    return name;
  }

  boolean has(String option) {
    return options.containsKey(option);
  }

  /** Whether an option applies, of two that both do when neither is given. */
  boolean includes(String option, String other) {
    return has(option) || !has(other);
  }

  List<TclWord> all(String option) {
    return options.getOrDefault(option, List.of());
  }

  Optional<TclWord> value(String option) {
    return all(option).stream().reduce((first, second) -> second);
  }

  TclWord required(String option) {
    return value(option).orElseThrow(() -> error("This command needs " + option + "."));
  }

  TclWord operand(int position) {
    return operands.get(position);
  }

  Optional<TclWord> optional(int position) {
    return operands.stream().skip(position).findFirst();
  }

  InputException error(String message) {
    return name.error(message);
  }
}
