package dev.maskbook.formats.aiger;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.ImpliedClock;
import dev.maskbook.formats.Notes;
import dev.maskbook.formats.Reading;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads AIGER, binary or ASCII. Latches become registers, which a reset gives their initial values.
 * Bad-state properties become outputs; constraints, justice and fairness are refused.
 */
public final class AigerReader {
  private static final int UNDEFINED = -1;
  private static final int WAITING = -2;
  private static final int OPEN = -3;
  private static final Pattern SYMBOL = Pattern.compile("(?s)([ilob])(\\d{1,9})\\s++(.+)");

  /** The counts of a header; each is a number of variables or of lines. */
  private record Counts(
      int variables, int inputs, int latches, int outputs, int ands, int badStates) {
    int of(String symbolKind) {
      return switch (symbolKind) {
        case "i" -> inputs;
        case "l" -> latches;
        case "o" -> outputs;
        default -> badStates;
      };
    }
  }

  /** A line of the file: its literals, and its position. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(int[] literals, int position) {}

  private record Symbol(Name name, int position) {}

  private final AigerText text;
  private final LogicBuilder builder;
  private final Monitor monitor;
  private final Counts counts;

  /** ABC's variant, {@code aig2}, packs the latches' and the outputs' literals as differences. */
  private final boolean isCompact;

  private int lastPacked = UNDEFINED;
  private final Map<String, Symbol> symbols = new HashMap<>();

  /** By variable: its literal in our network, or a state. */
  private final int[] literals;

  /** By variable: the operands of its AND gate, and where the file has that. */
  private final int[] lefts;

  private final int[] rights;
  private final int[] positions;

  private AigerReader(AigerText text, String name, Monitor monitor) {
    this.text = text;
    this.monitor = monitor;
    builder = new LogicBuilder(name);
    String header = text.line("its header");
    isCompact = text.isBinary() && header.startsWith("aig2 ");
    counts = counts(header, isCompact ? "aig2" : text.isBinary() ? "aig" : "aag", text);
    literals = new int[counts.variables() + 1];
    Arrays.fill(literals, 1, literals.length, UNDEFINED);
    lefts = new int[literals.length];
    rights = new int[literals.length];
    positions = new int[literals.length];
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
    return new AigerReader(new AigerText(source.plain("")), name, monitor).read();
  }

  private static Counts counts(String header, String format, AigerText text) {
    if (!header.startsWith(format)) {
      throw text.error(
          "An AIGER file starts with 'aig' if it is binary, and with 'aag' if it is text.");
    }
    long[] given =
        Arrays.copyOf(
            text.numbers(header.substring(format.length()), 5, 9, "the counts M I L O A"), 9);
    text.check(Definitions.PORTS, Math.max(given[1], given[3] + given[5]));
    text.check(Definitions.PORTS, given[2]);
    text.check(LogicBuilder.NODES, Math.max(given[0], given[4]));
    if (given[6] + given[7] + given[8] > 0) {
      throw text.error(
          "Constraints, justice and fairness belong to model checking, and cannot be built.");
    }
    int[] count = Arrays.stream(given).mapToInt(number -> (int) number).toArray();
    Counts counts = new Counts(count[0], count[1], count[2], count[3], count[4], count[5]);
    if (counts.outputs() + counts.badStates() == 0) {
      throw text.error("This network has no outputs.");
    }
    if (counts.variables() < counts.inputs() + counts.latches() + counts.ands()) {
      throw text.error("M must be at least the sum of the inputs, the latches and the AND gates.");
    }
    return counts;
  }

  private Reading read() {
    List<Entry> inputs = entries(counts.inputs(), this::input);
    List<Entry> latches = entries(counts.latches(), this::latch);
    List<Entry> outputs =
        entries(counts.outputs() + counts.badStates(), i -> entry(1, 1, "an output's literal"));
    readAnds();
    readSymbols();
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < inputs.size(); i++) {
      define(inputs.get(i), builder.input(port("i" + i, taken)));
    }
    if (!latches.isEmpty()) {
      findClock(inputs, latches, outputs);
    }
    for (int i = 0; i < latches.size(); i++) {
      define(latches.get(i), register(latches.get(i), name("l" + i)));
    }
    for (int variable = 1; variable < literals.length; variable++) {
      if (literals[variable] == WAITING) {
        build(Literal.of(variable), positions[variable]);
      }
    }
    taken.clear();
    for (int i = 0; i < outputs.size(); i++) {
      Entry output = outputs.get(i);
      builder.output(
          port(i < counts.outputs() ? "o" + i : "b" + (i - counts.outputs()), taken),
          build(output.literals()[0], output.position()));
    }
    for (Entry latch : latches) {
      builder.next(
          build(latch.literals()[0], latch.position()),
          build(latch.literals()[1], latch.position()));
    }
    Logic logic = builder.build();
    return new Reading(logic, logic.reset() < 0 ? List.of() : List.of(Notes.RESET_ADDED));
  }

  private void findClock(List<Entry> inputs, List<Entry> latches, List<Entry> outputs) {
    BitSet used = new BitSet();
    Stream.of(
            Arrays.stream(lefts),
            Arrays.stream(rights),
            latches.stream().mapToInt(latch -> latch.literals()[1]),
            outputs.stream().mapToInt(output -> output.literals()[0]))
        .forEach(read -> read.map(Literal::node).forEach(used::set));
    Map<Name, Integer> unused = new LinkedHashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      int variable = Literal.node(inputs.get(i).literals()[0]);
      if (!used.get(variable)) {
        unused.put(name("i" + i), literals[variable]);
      }
    }
    ImpliedClock.among(List.copyOf(unused.keySet())).map(unused::get).ifPresent(builder::clockedBy);
  }

  private static List<Entry> entries(int count, IntFunction<Entry> entry) {
    return IntStream.range(0, count).mapToObj(entry).toList();
  }

  /** A binary file leaves out the literals that it defines, which count up. */
  private Entry input(int index) {
    return text.isBinary()
        ? new Entry(new int[] {Literal.of(1 + index)}, text.position())
        : entry(1, 1, "an input's literal");
  }

  private Entry latch(int index) {
    if (!text.isBinary()) {
      return entry(2, 3, "a latch's literals");
    }
    Entry rest = entry(1, 2, "a latch's literals");
    IntStream own = IntStream.of(Literal.of(1 + counts.inputs() + index));
    return new Entry(
        IntStream.concat(own, Arrays.stream(rest.literals())).toArray(), rest.position());
  }

  private Entry entry(int fewest, int most, String what) {
    long[] numbers =
        isCompact
            ? new long[] {packedLiteral()}
            : text.numbers(text.line(what), fewest, most, what);
    int highest = Literal.not(Literal.of(counts.variables()));
    if (Arrays.stream(numbers).anyMatch(number -> number < 0 || number > highest)) {
      throw text.error("No number here may be below 0 or above " + highest + ".");
    }
    return new Entry(Arrays.stream(numbers).mapToInt(Math::toIntExact).toArray(), text.position());
  }

  /** After the first, each is a difference from the one before, with its sign in the lowest bit. */
  private int packedLiteral() {
    int packed = text.packed(2 * Literal.of(counts.variables() + 1));
    lastPacked =
        lastPacked == UNDEFINED ? packed : lastPacked + (packed % 2 == 0 ? 1 : -1) * (packed / 2);
    return lastPacked;
  }

  private void readAnds() {
    for (int i = 0; i < counts.ands(); i++) {
      monitor.checkpoint();
      Entry and =
          text.isBinary()
              ? packedAnd(Literal.of(1 + counts.inputs() + counts.latches() + i))
              : entry(3, 3, "an AND gate's three literals");
      int variable = define(and, WAITING);
      lefts[variable] = and.literals()[1];
      rights[variable] = and.literals()[2];
      positions[variable] = and.position();
    }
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
  private int build(int wanted, int readerPosition) {
    IntList path = new IntList();
    enter(wanted, readerPosition, path);
    while (!path.isEmpty()) {
      int and = path.get(path.size() - 1);
      if (!enter(lefts[and], positions[and], path) && !enter(rights[and], positions[and], path)) {
        literals[path.removeLast()] =
            builder.and(
                Literal.through(literals, lefts[and]), Literal.through(literals, rights[and]));
      }
    }
    return Literal.through(literals, wanted);
  }

  private boolean enter(int literal, int readerPosition, IntList path) {
    int state = literals[Literal.node(literal)];
    if (state == UNDEFINED || state == OPEN) {
      throw text.error(
          readerPosition,
          "The literal " + literal + (state == OPEN ? " depends on itself." : " is not defined."));
    }
    if (state == WAITING) {
      literals[Literal.node(literal)] = OPEN;
      path.add(Literal.node(literal));
    }
    return state == WAITING;
  }

  private void readSymbols() {
    while (text.hasMore() && !text.seesComments()) {
      Matcher symbol = SYMBOL.matcher(text.line("the end of a symbol"));
      if (!symbol.matches() || Integer.parseInt(symbol.group(2)) >= counts.of(symbol.group(1))) {
        throw text.error(
            "Expected a symbol, such as 'i0 name' for the first input, or 'c' before comments.");
      }
      if (symbol.group(3).indexOf(Source.STRAY) >= 0) {
        throw text.error(Source.NOT_UTF_8);
      }
      symbols.put(
          symbol.group(1) + Integer.parseInt(symbol.group(2)),
          new Symbol(new Name(symbol.group(3), text.span()), text.position()));
    }
  }

  /**
   * What the symbols call an input, a latch or an output, such as {@code i0}, or else just that.
   */
  private Name name(String key) {
    Symbol symbol = symbols.get(key);
    return symbol == null ? Name.of(key) : symbol.name();
  }

  private Name port(String key, Set<String> taken) {
    Name name = name(key);
    if (!taken.add(name.text())) {
      throw text.error(
          symbols.values().stream()
              .filter(symbol -> symbol.name().text().equals(name.text()))
              .mapToInt(Symbol::position)
              .max()
              .orElseThrow(),
          "Two ports are called '" + name + "'.");
    }
    return name;
  }
}
