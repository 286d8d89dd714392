package dev.maskbook.formats.yosys;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Verilog's compiler directives. They are carried out here rather than in Yosys so that every file
 * is found by the {@link SearchPath}, and every token keeps its place in the user's files.
 */
final class VerilogPreprocessor {
  private static final Limit TOKENS =
      new Limit("Verilog", 3_000_000, "tokens, with macros and includes expanded");
  private static final String ENDLESS =
      "Look for a macro that uses itself, or a file that includes itself, without end.";

  /**
   * @param formals each is a name, perhaps with an equals sign and a default; null without brackets
   */
  private record Macro(@Nullable List<List<VerilogToken>> formals, List<VerilogToken> body) {}

  /** An open conditional: whether its text is taken now, and whether no later branch can be. */
  private record Branch(VerilogToken opening, boolean taken, boolean settled) {}

  private final SearchPath files;
  private final Monitor monitor;
  private final Map<String, Macro> macros = new HashMap<>();
  private final List<VerilogToken> output = new ArrayList<>();
  private long count;

  VerilogPreprocessor(Map<String, String> defines, SearchPath files, Monitor monitor) {
    this.files = files;
    this.monitor = monitor;
    macros.put("SYNTHESIS", new Macro(null, VerilogToken.of(Source.of("-D", "1"))));
    defines.forEach(
        (name, value) ->
            macros.put(name, new Macro(null, VerilogToken.of(Source.of("-D " + name, value)))));
  }

  /** The tokens of some files, whose macros carry over from each to the next. */
  List<VerilogToken> tokens(List<VerilogReader.Text> texts) {
    texts.forEach(text -> read(text.source(), text.folder(), 0));
    return output;
  }

  private void read(Source source, Path folder, int depth) {
    Deque<VerilogToken> input = new ArrayDeque<>(VerilogToken.of(source.plain("\"")));
    Deque<Branch> open = new ArrayDeque<>();
    while (!input.isEmpty()) {
      VerilogToken token = input.pop();
      monitor.checkpoint();
      TOKENS.check(++count, token.span());
      if (conditional(token, input, open) || !(open.isEmpty() || open.element().taken)) {
        continue;
      }
      switch (token.text()) {
        case "`define" -> define(token, input);
        case "`undef" -> macros.remove(name(token, input));
        case "`undefineall" -> macros.clear();
        case "`include" -> include(token, input, folder, depth);
        case "`timescale", "`line", "`pragma", "`begin_keywords", "`default_decay_time" ->
            restOfDirective(token, input);
        case "`celldefine", "`endcelldefine", "`end_keywords", "`nounconnected_drive" -> {}
        case "`default_nettype", "`resetall" -> output.add(token.withGap("\n"));
        case "`__LINE__" -> append(token.withText(String.valueOf(token.span().line())));
        case "`__FILE__" ->
            append(token.withText("\"" + source.name().replaceAll("[\"\\\\]", "/") + "\""));
        default -> {
          if (token.text().startsWith("`")) {
            expand(token, input);
          } else {
            append(token);
          }
        }
      }
    }
    if (!open.isEmpty()) {
      throw new InputException(open.element().opening.span(), "This has no `endif.");
    }
  }

  /** Words that a macro has put side by side are one word. */
  private void append(VerilogToken token) {
    int last = output.size() - 1;
    if (token.gap().isEmpty() && last >= 0 && isWord(token) && isWord(output.get(last))) {
      output.set(last, output.get(last).withText(output.get(last).text() + token.text()));
    } else {
      output.add(token);
    }
  }

  private static boolean isWord(VerilogToken token) {
    return token.text().matches("[\\w$]++");
  }

  private boolean conditional(VerilogToken token, Deque<VerilogToken> input, Deque<Branch> open) {
    switch (token.text()) {
      case "`ifdef", "`ifndef" -> {
        boolean reached = open.isEmpty() || open.element().taken;
        boolean holds = macros.containsKey(name(token, input)) == token.is("`ifdef");
        open.push(new Branch(token, reached && holds, !reached || holds));
      }
      case "`elsif", "`else", "`endif" -> {
        Branch before = open.poll();
        if (before == null) {
          throw new InputException(token.span(), "This has no `ifdef before it.");
        }
        if (!token.is("`endif")) {
          boolean holds = token.is("`else") || macros.containsKey(name(token, input));
          open.push(new Branch(before.opening, holds && !before.settled, holds || before.settled));
        }
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static String name(VerilogToken directive, Deque<VerilogToken> input) {
    if (input.isEmpty() || !input.element().isName()) {
      throw new InputException(directive.span(), "A macro's name must follow this.");
    }
    return input.pop().name();
  }

  private static void restOfDirective(VerilogToken directive, Deque<VerilogToken> input) {
    while (!input.isEmpty()
        && !input.element().gap().equals("\n")
        && (!directive.is("`timescale") || input.element().text().matches("[\\d/].*|[munpf]?s"))) {
      input.pop();
    }
  }

  private void define(VerilogToken directive, Deque<VerilogToken> input) {
    String name = name(directive, input);
    boolean hasFormals =
        !input.isEmpty() && input.element().is("(") && input.element().gap().isEmpty();
    List<List<VerilogToken>> formals = hasFormals ? arguments(directive, input) : null;
    List<VerilogToken> body = new ArrayList<>();
    while (!input.isEmpty() && !input.element().gap().equals("\n")) {
      body.add(input.pop());
    }
    macros.put(name, new Macro(formals, body));
  }

  private void include(VerilogToken directive, Deque<VerilogToken> input, Path folder, int depth) {
    while (!input.isEmpty() && input.element().text().startsWith("`")) {
      expand(input.pop(), input);
    }
    if (input.isEmpty() || !input.element().isString()) {
      throw new InputException(
          directive.span(), "A file's name in double quotes must follow this.");
    }
    VerilogToken name = input.pop();
    if (depth >= Limit.HIERARCHY.most()) {
      throw Limit.HIERARCHY.passed(name.span(), ENDLESS);
    }
    Path file = files.find(name.text().substring(1, name.text().length() - 1), folder, name.span());
    read(UserFiles.text(file), file.resolveSibling(""), depth + 1);
  }

  /** Puts a macro's text back on the input. That text takes the place of the use in messages. */
  private void expand(VerilogToken use, Deque<VerilogToken> input) {
    String name = use.text().substring(1);
    Macro macro = macros.get(name);
    if (macro == null) {
      throw new InputException(
          use.span(),
          "There is no macro or supported directive '"
              + name
              + "'."
              + Spelling.suggestion(name, macros.keySet())
              + " Define it earlier, or with -D.");
    }
    if (use.depth() >= Limit.HIERARCHY.most()) {
      throw Limit.HIERARCHY.passed(use.span(), ENDLESS);
    }
    Map<String, List<VerilogToken>> values = values(use, macro, input);
    List<VerilogToken> text = new ArrayList<>();
    int quoted = -1;
    boolean pasted = false;
    for (VerilogToken own : macro.body) {
      String gap = text.isEmpty() ? use.gap() : pasted ? "" : own.gap();
      VerilogToken placed = new VerilogToken(own.text(), gap, use.span(), use.depth() + 1);
      pasted = own.is("``");
      if (own.is("`\"") && quoted >= 0) {
        List<VerilogToken> inside = text.subList(quoted + 1, text.size());
        String words =
            inside.stream().map(word -> word.gap() + word.text()).collect(Collectors.joining());
        inside.clear();
        text.set(
            quoted, text.get(quoted).withText('"' + words.replaceAll("[\"\\\\\n]", " ") + '"'));
        quoted = -1;
      } else if (!pasted) {
        quoted = own.is("`\"") ? text.size() : quoted;
        List<VerilogToken> value = values.getOrDefault(own.text(), List.of(placed));
        for (int i = 0; i < value.size(); i++) {
          VerilogToken word = value.get(i);
          text.add(
              new VerilogToken(
                  word.text(), i == 0 ? gap : word.gap(), word.span(), placed.depth()));
        }
      }
      TOKENS.check(count + input.size() + text.size(), use.span());
    }
    if (text.isEmpty() && !input.isEmpty() && input.element().gap().isEmpty()) {
      input.push(input.pop().withGap(use.gap()));
    }
    for (int i = text.size() - 1; i >= 0; i--) {
      input.push(text.get(i));
    }
  }

  private static Map<String, List<VerilogToken>> values(
      VerilogToken use, Macro macro, Deque<VerilogToken> input) {
    Map<String, List<VerilogToken>> values = new HashMap<>();
    if (macro.formals == null) {
      return values;
    }
    List<List<VerilogToken>> given = arguments(use, input);
    for (int i = 0; i < Math.max(given.size(), macro.formals.size()); i++) {
      if (i >= macro.formals.size() || (i >= given.size() && macro.formals.get(i).size() < 2)) {
        throw new InputException(
            use.span(),
            "This macro takes " + macro.formals.size() + " arguments, not " + given.size() + ".");
      }
      List<VerilogToken> formal = macro.formals.get(i);
      if (!formal.isEmpty()) {
        values.put(
            formal.get(0).text(),
            i < given.size() && !given.get(i).isEmpty()
                ? given.get(i)
                : formal.stream().skip(2).toList());
      }
    }
    return values;
  }

  private static List<List<VerilogToken>> arguments(VerilogToken use, Deque<VerilogToken> input) {
    List<List<VerilogToken>> arguments = new ArrayList<>();
    int depth = 0;
    while (!input.isEmpty() && (depth > 0 || input.element().is("("))) {
      VerilogToken token = input.pop();
      depth += token.nesting();
      if (depth == 0) {
        return arguments;
      }
      if (arguments.isEmpty() || (depth == 1 && token.is(","))) {
        arguments.add(new ArrayList<>());
      } else {
        arguments.get(arguments.size() - 1).add(token);
      }
    }
    throw new InputException(use.span(), "This macro needs its arguments, between brackets.");
  }
}
