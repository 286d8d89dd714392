package dev.maskbook.formats.yosys;

import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the top module by a glance at the text, so that Yosys elaborates no test bench beside it.
 */
final class TopModule {
  private static final Pattern WORD = Pattern.compile("\\\\\\S++|[\\w$]++");
  private static final Set<String> DIRECTIONS = Set.of("input", "output", "inout");

  /** The words in each module, by the module's name. */
  private final Map<String, Set<String>> bodies = new LinkedHashMap<>();

  private final Source source;

  TopModule(Source source) {
    this.source = source;
    Set<String> body = new HashSet<>();
    boolean nameIsNext = false;
    for (Matcher words = WORD.matcher(code(source)); words.find(); ) {
      String word = words.group();
      String name = word.startsWith("\\") ? word.substring(1) : word;
      if (nameIsNext) {
        body = bodies.computeIfAbsent(name, key -> new HashSet<>());
      } else if (word.equals("endmodule")) {
        body = new HashSet<>();
      } else {
        body.add(name);
      }
      nameIsNext = word.equals("module");
    }
  }

  /** The text with blanks for its comments, its strings and a magic's line. */
  static String code(Source source) {
    String text = source.text();
    char[] code = text.toCharArray();
    Arrays.fill(code, 0, source.start(), ' ');
    int at = source.start();
    while (at < code.length) {
      int end = endOfRemark(source, at);
      Arrays.fill(code, at, end, ' ');
      at = Math.max(end, at + 1);
    }
    return new String(code);
  }

  private static int endOfRemark(Source source, int start) {
    String text = source.text();
    if (text.startsWith("//", start)) {
      return source.endOfLine(start);
    }
    if (text.startsWith("/*", start)) {
      int close = text.indexOf("*/", start + 2);
      return close < 0 ? text.length() : close + 2;
    }
    if (text.charAt(start) != '"') {
      return start;
    }
    int end = source.endOfLine(start);
    int at = start + 1;
    while (at < end && text.charAt(at) != '"') {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at + 1, end);
  }

  /** The module that was asked for, if it may exist. */
  String named(String top) {
    boolean mayBeIncluded =
        source.text().contains("`") && top.matches("[!-~]+") && !top.matches(".*[`\"/].*");
    if (!bodies.containsKey(top) && !mayBeIncluded) {
      throw new InputException(
          source.name()
              + " has no module called '"
              + top
              + "'."
              + Spelling.hint(top, bodies.keySet()));
    }
    return top;
  }

  /**
   * Of the modules with ports that no other such module uses: the design's namesake, or else the
   * last.
   */
  String top(String design, Consumer<Diagnostic> warn) {
    if (bodies.isEmpty()) {
      throw new InputException(
          source.span(source.start(), source.start()),
          "There is no module here. One begins like this: module adder(input a, input b, output"
              + " sum);");
    }
    List<String> withPorts =
        bodies.keySet().stream()
            .filter(name -> !Collections.disjoint(body(name), DIRECTIONS))
            .toList();
    Set<String> used =
        withPorts.stream()
            .flatMap(name -> body(name).stream().filter(word -> !word.equals(name)))
            .collect(Collectors.toSet());
    List<String> roots = withPorts.stream().filter(name -> !used.contains(name)).toList();
    List<String> choice =
        !roots.isEmpty() ? roots : !withPorts.isEmpty() ? withPorts : List.copyOf(bodies.keySet());
    if (choice.contains(design)) {
      return design;
    }
    String last = choice.get(choice.size() - 1);
    if (choice.size() > 1) {
      warn.accept(
          new Diagnostic(
              "The top module could be any of "
                  + String.join(", ", choice)
                  + ". The last was taken; --top chooses another.",
              null));
    }
    return last;
  }

  private Set<String> body(String module) {
    return bodies.getOrDefault(module, Set.of());
  }
}
