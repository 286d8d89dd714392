package dev.maskbook.formats.aiger;

import dev.maskbook.formats.Notes;
import dev.maskbook.formats.Reading;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads AIGER, binary or ASCII. Latches become registers, which a reset gives their initial values.
 * Bad-state properties become outputs; constraints, justice and fairness are refused.
 */
public final class AigerReader {
  private static final int UNDEFINED = -1;
  private static final int WAITING = -2;
  private static final int OPEN = -3;
  private static final Pattern SYMBOL = Pattern.compile("([ilob])(\\d{1,9})\\s+(.+)");

  /** A line of the file: its literals, and its position. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(int[] literals, int position) {}

  private final AigerText text;
  private final LogicBuilder builder;
  private final Monitor monitor;
  private final int[] counts;
  private final int[] literals;
  private final Entry[] ands;
  private final Map<String, Name> symbols = new HashMap<>();

  private AigerReader(AigerText text, String name, Monitor monitor) {
    this.text = text;
    this.monitor = monitor;
    builder = new LogicBuilder(name);
    String header = text.line("its header");
    if (!header.startsWith(text.isBinary() ? "aig" : "aag")) {
      throw text.error(
          "An AIGER file starts with 'aig' if it is binary, and with 'aag' if it is text.");
    }
    counts =
        Arrays.copyOf(
            text.numbers(
                header.substring(3).strip(), 5, 9, LogicBuilder.MOST_NODES, "the counts M I L O A"),
            9);
    if (counts[6] + counts[7] + counts[8] > 0) {
      throw text.error(
          "Constraints, justice and fairness belong to model checking, and cannot be built.");
    }
    if (counts[3] + counts[5] == 0) {
      throw text.error("This network has no outputs.");
    }
    if (counts[0] < counts[1] + counts[2] + counts[4]) {
      throw text.error("M must be at least the sum of the inputs, the latches and the AND gates.");
    }
    literals = new int[counts[0] + 1];
    Arrays.fill(literals, 1, literals.length, UNDEFINED);
    ands = new Entry[literals.length];
  }

  /** Reads a file of either kind. */
  public static Reading read(String file, byte[] bytes, String name, Monitor monitor) {
    boolean binary =
        bytes.length > 3 && new String(bytes, 0, 3, StandardCharsets.ISO_8859_1).equals("aig");
    return binary
        ? new AigerReader(new AigerText(file, bytes), name, monitor).read()
        : read(Source.decode(file, bytes), name, monitor);
  }

  /** Reads the ASCII form. */
  public static Reading read(Source source, String name, Monitor monitor) {
    return new AigerReader(new AigerText(source), name, monitor).read();
  }

  private Reading read() {
    List<Entry> inputs = entries(counts[1], 1, 1, 1, "an input's literal");
    List<Entry> latches = entries(counts[2], 1 + counts[1], 2, 3, "a latch's literals");
    List<Entry> outputs = entries(counts[3] + counts[5], 0, 1, 1, "an output's literal");
    for (int i = 0; i < counts[4]; i++) {
      monitor.checkpoint();
      Entry and =
          text.isBinary()
              ? packedAnd(Literal.of(1 + counts[1] + counts[2] + i))
              : entries(1, 0, 3, 3, "an AND gate's three literals").get(0);
      ands[define(and, WAITING)] = and;
    }
    readSymbols();
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < inputs.size(); i++) {
      define(inputs.get(i), builder.input(name("i", i, taken)));
    }
    for (int i = 0; i < latches.size(); i++) {
      define(latches.get(i), register(latches.get(i), name("l", i, taken)));
    }
    for (int node = 1; node < ands.length; node++) {
      if (literals[node] == WAITING) {
        build(Literal.of(node), ands[node]);
      }
    }
    taken.clear();
    for (int i = 0; i < outputs.size(); i++) {
      Entry output = outputs.get(i);
      builder.output(
          i < counts[3] ? name("o", i, taken) : name("b", i - counts[3], taken),
          build(output.literals()[0], output));
    }
    latches.forEach(
        latch ->
            builder.next(build(latch.literals()[0], latch), build(latch.literals()[1], latch)));
    Logic logic = builder.build();
    return new Reading(logic, logic.reset() < 0 ? List.of() : List.of(Notes.RESET_ADDED));
  }

  /** A binary file leaves out the literals that it defines, which count up from a variable. */
  private List<Entry> entries(int count, int firstVariable, int fewest, int most, String what) {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String implied =
          text.isBinary() && firstVariable > 0 ? Literal.of(firstVariable + i) + " " : "";
      String line = implied + (implied.isEmpty() || most > 1 ? text.line(what) : "");
      entries.add(
          new Entry(
              text.numbers(line.strip(), fewest, most, 2 * counts[0] + 1, what), text.position()));
    }
    return entries;
  }

  private Entry packedAnd(int own) {
    int left = own - text.packed(own);
    return new Entry(new int[] {own, left, left - text.packed(left)}, text.position());
  }

  private int define(Entry entry, int literal) {
    int own = entry.literals()[0];
    if (Literal.isComplemented(own) || literals[Literal.node(own)] != UNDEFINED) {
      throw text.error(
          entry.position(),
          "The literal " + own + " cannot be defined: it is odd, a constant, or defined twice.");
    }
    literals[Literal.node(own)] = literal;
    return Literal.node(own);
  }

  private int register(Entry latch, Name name) {
    int initial = latch.literals().length > 2 ? latch.literals()[2] : Literal.FALSE;
    if (initial > Literal.TRUE && initial != latch.literals()[0]) {
      throw text.error(
          latch.position(),
          "A latch starts at 0, at 1, or as its own literal if that is not known.");
    }
    return initial > Literal.TRUE
        ? builder.register(name)
        : builder.register(name, initial == Literal.TRUE);
  }

  /** Builds a literal, with a stack of its own, since text may list the gates in any order. */
  private int build(int wanted, Entry reader) {
    IntList path = new IntList();
    enter(wanted, reader, path);
    while (!path.isEmpty()) {
      int node = path.get(path.size() - 1);
      int[] and = ands[node].literals();
      if (!enter(and[1], ands[node], path) && !enter(and[2], ands[node], path)) {
        literals[path.removeLast()] =
            builder.and(Literal.through(literals, and[1]), Literal.through(literals, and[2]));
      }
    }
    return Literal.through(literals, wanted);
  }

  private boolean enter(int literal, Entry reader, IntList path) {
    int state = literals[Literal.node(literal)];
    if (state == UNDEFINED || state == OPEN) {
      throw text.error(
          reader.position(),
          "The literal " + literal + (state == OPEN ? " depends on itself." : " is not defined."));
    }
    if (state == WAITING) {
      literals[Literal.node(literal)] = OPEN;
      path.add(Literal.node(literal));
    }
    return state == WAITING;
  }

  private void readSymbols() {
    while (text.hasMore()) {
      String line = text.line("a symbol");
      if (line.isEmpty() || line.startsWith("c")) {
        return;
      }
      Matcher symbol = SYMBOL.matcher(line);
      if (!symbol.matches()
          || Integer.parseInt(symbol.group(2)) >= counts[" ilo b".indexOf(symbol.group(1))]) {
        throw text.error(
            "Expected a symbol, such as 'i0 name' for the first input, or 'c' before comments.");
      }
      symbols.put(
          symbol.group(1) + Integer.parseInt(symbol.group(2)),
          new Name(symbol.group(3), text.span()));
    }
  }

  private Name name(String kind, int index, Set<String> taken) {
    Name name = symbols.getOrDefault(kind + index, Name.of(kind + index));
    if (!taken.add(name.text())) {
      throw new InputException(name.span(), "Two signals are called '" + name + "'.");
    }
    return name;
  }
}
