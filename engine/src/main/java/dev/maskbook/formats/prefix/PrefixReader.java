package dev.maskbook.formats.prefix;

import static java.util.Objects.requireNonNull;

import dev.maskbook.adders.Adder;
import dev.maskbook.adders.PrefixGraph;
import dev.maskbook.adders.PrefixGraph.Group;
import dev.maskbook.adders.PrefixGraph.Node;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Comments;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import dev.maskbook.source.TokenCursor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a prefix graph: its groups in any order, each as {@code 7:0}, or with its operands as
 * {@code 7:0 = 7:4 3:0}, and perhaps {@code width 8}.
 */
public final class PrefixReader {

  private static final Pattern TOKEN = Pattern.compile("\\d++(?:[ \t]*+:[ \t]*+\\d++)?|\\p{L}++");

  /** The graph, and doubts about it. */
  public record Result(PrefixGraph graph, List<Diagnostic> warnings) {}

  private record Written(Group group, Span span) {}

  private record Entry(Written name, List<Written> operands) {}

  private final Source source;
  private final TokenCursor<Lexeme.Plain> tokens;
  private final Map<Group, Entry> entries = new TreeMap<>(PrefixGraph.ORDER);
  private final Map<Group, Integer> levels = new HashMap<>();
  private int width;

  private PrefixReader(Source source) {
    this.source = source;
    tokens = TokenCursor.of(new TextCursor(source, Comments.lines("#", "//")), TOKEN);
  }

  public static Result read(Source source, Monitor monitor) {
    PrefixReader reader = new PrefixReader(source.plain(""));
    while (!reader.tokens.atEnd()) {
      monitor.checkpoint();
      if (!reader.tokens.accept(",", ";")) {
        reader.statement(reader.tokens.next().span());
      }
    }
    return reader.finish(monitor);
  }

  private void statement(Span first) {
    if (first.text().equalsIgnoreCase("width")) {
      Span bits = next("the number of bits");
      if (width > 0) {
        throw new InputException(first, "The width is given twice.");
      }
      width = bits.text().matches("\\d+") ? number(bits.text()) : 0;
      if (width < 1 || width > Adder.MOST_BITS) {
        throw new InputException(bits, "An adder has 1 to " + Adder.MOST_BITS + " bits.");
      }
      return;
    }
    Written name = group(first);
    if (name.group().isBit()) {
      throw new InputException(first, "A single bit is an input. A node is a group, such as 3:0.");
    }
    List<Written> operands = List.of();
    if (tokens.accept("=")) {
      operands = List.of(group(next("two groups")), group(next("a second group")));
    }
    Entry earlier = entries.put(name.group(), new Entry(name, operands));
    if (earlier != null) {
      throw new InputException(
          first, name.group() + " is already on line " + earlier.name().span().line() + ".");
    }
  }

  private Span next(String wanted) {
    tokens.accept(",");
    if (tokens.atEnd()) {
      throw new InputException(tokens.previous(), "Expected " + wanted + " after this.");
    }
    return tokens.next().span();
  }

  private static Written group(Span token) {
    if (!token.text().matches("[0-9].*")) {
      throw new InputException(
          token, "Expected a group of bits, such as 7:4, but found '" + token.text() + "'.");
    }
    String[] ends = token.text().split(":", -1);
    Group group = new Group(number(ends[0].strip()), number(ends[ends.length - 1].strip()));
    if (Math.max(group.high(), group.low()) >= Adder.MOST_BITS) {
      throw new InputException(token, "Bits are numbered up to " + (Adder.MOST_BITS - 1) + ".");
    }
    if (group.high() < group.low()) {
      throw new InputException(
          token, "The higher bit comes first: " + group.low() + ":" + group.high() + ".");
    }
    return new Written(group, token);
  }

  /** The value of some digits; any that is too large reads as just too large. */
  private static int number(String digits) {
    return digits
        .chars()
        .reduce(0, (value, digit) -> Math.min(Adder.MOST_BITS + 1, 10 * value + digit - '0'));
  }

  private Result finish(Monitor monitor) {
    Span start = source.span(source.start(), source.start());
    int bits =
        width > 0 ? width : entries.keySet().stream().mapToInt(Group::high).max().orElse(-1) + 1;
    if (bits == 0) {
      throw new InputException(start, "There is no prefix graph here. List its groups: 1:0 2:0 …");
    }
    IntStream.range(0, bits).forEach(bit -> levels.put(Group.bit(bit), 0));
    List<Node> nodes = new ArrayList<>();
    for (Entry entry : entries.values()) {
      monitor.checkpoint();
      if (entry.name().group().high() >= bits) {
        throw new InputException(
            entry.name().span(),
            "This group lies outside the width of " + Plural.of(bits, "bit") + ".");
      }
      Node node = entry.operands().isEmpty() ? inferred(entry.name()) : given(entry);
      levels.put(node.group(), level(node));
      nodes.add(node);
    }
    for (int bit = 1; bit < bits; bit++) {
      Group carry = new Group(bit, 0);
      if (!entries.containsKey(carry)) {
        Optional<Written> later =
            entries.values().stream()
                .map(Entry::name)
                .filter(name -> name.group().high() >= carry.high())
                .findFirst();
        throw new InputException(
            later.map(Written::span).orElse(start),
            "The graph lacks " + carry + ", the carry out of bit " + bit + ".");
      }
    }
    PrefixGraph graph = new PrefixGraph(Collections.nCopies(bits, 0), nodes);
    graph.nodes().forEach(node -> entries.remove(node.group()));
    List<Diagnostic> warnings = new ArrayList<>();
    for (Entry entry : entries.values()) {
      String message = "No carry needs " + entry.name().group() + ", so it is left out.";
      warnings.add(new Diagnostic(message, entry.name().span()));
    }
    return new Result(graph, List.copyOf(warnings));
  }

  private Node given(Entry entry) {
    Group group = entry.name().group();
    List<Group> parts =
        entry.operands().stream().map(Written::group).sorted(PrefixGraph.ORDER).toList();
    Node node = new Node(parts.get(1), parts.get(0));
    if (!node.group().equals(group) || !joins(node)) {
      throw new InputException(
          entry.name().span(),
          "%s and %s do not make %s. Two shorter groups must cover its bits, and no others."
              .formatted(node.upper(), node.lower(), group));
    }
    for (Written operand : entry.operands()) {
      if (!levels.containsKey(operand.group())) {
        throw new InputException(operand.span(), "The graph has no group " + operand.group() + ".");
      }
    }
    return node;
  }

  private static boolean joins(Node node) {
    return node.lower().low() < node.upper().low()
        && node.upper().low() <= node.lower().high() + 1
        && node.lower().high() < node.upper().high();
  }

  /** The earliest pair of abutting groups, and of those the one with the longest upper group. */
  private Node inferred(Written name) {
    Group group = name.group();
    List<Node> possible =
        IntStream.rangeClosed(group.low() + 1, group.high())
            .mapToObj(
                split ->
                    new Node(new Group(group.high(), split), new Group(split - 1, group.low())))
            .filter(node -> levels.containsKey(node.upper()))
            .toList();
    List<Node> complete =
        possible.stream().filter(node -> levels.containsKey(node.lower())).toList();
    if (complete.isEmpty()) {
      String message = "No two groups of the graph abut to make %s. Adding %s would do it.";
      throw new InputException(name.span(), message.formatted(group, possible.get(0).lower()));
    }
    return Collections.min(complete, Comparator.comparingInt(this::level));
  }

  private int level(Node node) {
    return 1
        + Math.max(
            requireNonNull(levels.get(node.upper())), requireNonNull(levels.get(node.lower())));
  }
}
