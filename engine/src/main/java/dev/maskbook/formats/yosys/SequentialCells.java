package dev.maskbook.formats.yosys;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Notes;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.arithmetic.Words;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * Builds flip-flops and memories from our one kind of register. A bit that no output needs is left
 * out.
 */
final class SequentialCells {
  static final Limit MEMORY_BITS = new Limit("Verilog", 300_000, "bits in arrays");

  /** A register that is in the logic, and still lacks its next value. */
  private record Pending(int register, IntSupplier next) {}

  private record Clock(int net, boolean rising) {}

  private final LogicBuilder builder;
  private final Nets nets;
  private final LazyNetwork draft;
  private final Words words;
  private final Consumer<Diagnostic> warn;
  private final Queue<Pending> pending = new ArrayDeque<>();

  /** The real literals of the inputs, by their nets. */
  private final Map<Integer, Integer> inputs;

  private int clock = -1;
  private long memoryBits;
  private int flipFlops;

  SequentialCells(
      LogicBuilder builder, Nets nets, Map<Integer, Integer> inputs, Consumer<Diagnostic> warn) {
    this.builder = builder;
    this.nets = nets;
    this.inputs = inputs;
    this.warn = warn;
    draft = nets.draft;
    words = new Words(draft);
  }

  /**
   * The outputs of flip-flops. An asynchronous control acts at once on those, and at the next edge
   * on what is stored.
   */
  int[] flipFlops(YosysNetlist.Cell cell) {
    int[] data = nets.read(cell, "D");
    List<Clock> clocks = List.of(new Clock(cell.pin("CLK").get(0), cell.is("CLK_POLARITY")));
    BiFunction<Integer, Integer, Integer> forced = asynchronous(cell);
    return Words.of(
        data.length,
        bit -> {
          int net = cell.pin("Q").get(bit);
          int next = forced.apply(bit, data[bit]);
          IntSupplier noted =
              () -> {
                note(cell, nets.wireName(net), nets.hasInitialValue(net));
                return next;
              };
          return forced.apply(bit, register(nets.name(net), noted, cell, clocks));
        });
  }

  private BiFunction<Integer, Integer, Integer> asynchronous(YosysNetlist.Cell cell) {
    int[] reset = active(cell, "ARST");
    int[] load = active(cell, "ALOAD");
    int[] loaded = nets.read(cell, "AD");
    int[] set = active(cell, "SET");
    int[] clear = active(cell, "CLR");
    return (bit, value) ->
        switch (cell.type()) {
          case "$adff" ->
              draft.choose(
                  reset[0], value, cell.bit("ARST_VALUE", bit) ? Literal.TRUE : Literal.FALSE);
          case "$aldff" -> draft.choose(load[0], value, loaded[bit]);
          case "$dffsr" -> draft.and(Literal.not(clear[bit]), draft.or(set[bit], value));
          default -> value;
        };
  }

  private int[] active(YosysNetlist.Cell cell, String pin) {
    int[] levels = nets.read(cell, pin);
    return cell.is(pin + "_POLARITY") ? levels : Words.not(levels);
  }

  /** What the read ports of a memory give. One that is never written is logic. */
  int[] memory(YosysNetlist.Cell cell) {
    int width = cell.number("WIDTH");
    memoryBits += (long) width * cell.number("SIZE");
    MEMORY_BITS.check(memoryBits, cell.span());
    int addressBits = cell.number("ABITS");
    int offset = cell.number("OFFSET");
    int[] addresses = nets.read(cell, "WR_ADDR");
    int[] enables = nets.read(cell, "WR_EN");
    int[] data = nets.read(cell, "WR_DATA");
    List<Clock> clocks =
        IntStream.range(0, cell.number("WR_PORTS"))
            .mapToObj(
                port -> new Clock(cell.pin("WR_CLK").get(port), cell.bit("WR_CLK_POLARITY", port)))
            .toList();
    String name = cell.text("MEMID").strip().replaceFirst("^\\\\", "");
    if (IntStream.range(0, clocks.size()).anyMatch(port -> !cell.bit("WR_CLK_ENABLE", port))) {
      throw new InputException(
          cell.span(),
          "The memory '"
              + name
              + "' is written without a clock, which needs latches, and those cannot be built.");
    }
    boolean initialised = cell.text("INIT").chars().anyMatch(digit -> digit != 'x');
    NavigableMap<Long, int[]> contents = new TreeMap<>();
    for (int index = 0; index < cell.number("SIZE"); index++) {
      int first = index * width;
      long address = (long) offset + index;
      int[] hit =
          Words.of(
              clocks.size(),
              port ->
                  words.equal(
                      slice(addresses, port, addressBits), Words.constant(address, addressBits)));
      int[] word = new int[width];
      for (int column = 0; column < width; column++) {
        int bit = column;
        IntSupplier next =
            () -> {
              note(cell, name, initialised);
              int value = word[bit];
              for (int port = 0; port < hit.length; port++) {
                value =
                    draft.choose(
                        draft.and(hit[port], enables[port * width + bit]),
                        value,
                        data[port * width + bit]);
              }
              return value;
            };
        word[bit] =
            clocks.isEmpty()
                ? (cell.bit("INIT", first + bit) ? Literal.TRUE : Literal.FALSE)
                : register(
                    new Name(name + "_" + address + "[" + bit + "]", cell.span()),
                    next,
                    cell,
                    clocks);
      }
      contents.put(address & ((1L << Math.min(addressBits, Integer.SIZE)) - 1), word);
    }
    int[] wanted = nets.read(cell, "RD_ADDR");
    return IntStream.range(0, cell.number("RD_PORTS"))
        .flatMap(
            port ->
                Arrays.stream(
                    lookUp(
                        contents,
                        slice(wanted, port, addressBits),
                        Math.min(addressBits, Integer.SIZE) - 1)))
        .toArray();
  }

  /**
   * A tree of multiplexers over words whose addresses agree above a bit. Outside them a read is x.
   */
  private int[] lookUp(NavigableMap<Long, int[]> contents, int[] address, int bit) {
    if (contents.size() == 1) {
      return contents.firstEntry().getValue();
    }
    long middle = (contents.firstKey() >> bit | 1) << bit;
    NavigableMap<Long, int[]> low = contents.headMap(middle, false);
    NavigableMap<Long, int[]> high = contents.tailMap(middle, true);
    return low.isEmpty() || high.isEmpty()
        ? lookUp(contents, address, bit - 1)
        : words.choose(
            address[bit],
            lookUp(new TreeMap<>(low), address, bit - 1),
            lookUp(new TreeMap<>(high), address, bit - 1));
  }

  /** Gives every register that was needed its next value, which may need more of them. */
  void connect(Monitor monitor) {
    while (!pending.isEmpty()) {
      monitor.checkpoint();
      Pending register = pending.remove();
      builder.next(register.register(), draft.real(register.next().getAsInt()));
    }
  }

  private int register(Name name, IntSupplier next, YosysNetlist.Cell cell, List<Clock> clocks) {
    return draft.leaf(
        () -> {
          clocks.forEach(edge -> checkClock(edge, name, cell));
          Definitions.PORTS.check(++flipFlops, cell.span());
          int register = builder.register(name);
          pending.add(new Pending(register, next));
          return register;
        });
  }

  private void checkClock(Clock edge, Name register, YosysNetlist.Cell cell) {
    int literal = inputs.getOrDefault(edge.net(), -1);
    String subject = "'" + register + "' is clocked by ";
    if (literal < 0) {
      throw new InputException(
          cell.span(),
          subject
              + "a gated or derived clock. Registers must be on one clock, straight from an input;"
              + " use an enable instead.");
    }
    if (!edge.rising()) {
      throw new InputException(
          cell.span(),
          subject
              + "the falling edge of '"
              + nets.name(edge.net())
              + "'. Only registers on the rising edge can be built.");
    }
    if (clock >= 0 && clock != edge.net()) {
      throw new InputException(
          cell.span(),
          subject
              + "'"
              + nets.name(edge.net())
              + "', and other registers by '"
              + nets.name(clock)
              + "'. A design with several clocks cannot be built.");
    }
    if (clock < 0) {
      builder.clockedBy(literal);
      clock = edge.net();
    }
  }

  private void note(YosysNetlist.Cell cell, String name, boolean initialised) {
    if (initialised) {
      warn.accept(
          new Diagnostic(
              "The initial value of '"
                  + name
                  + "' is ignored, since a flip-flop has none at power-up. Set it with a reset.",
              cell.span()));
    }
    if (Set.of("$adff", "$aldff", "$dffsr").contains(cell.type())) {
      warn.accept(Notes.asynchronousReset(cell.span()));
    }
  }

  private static int[] slice(int[] all, int index, int width) {
    return Arrays.copyOfRange(all, index * width, (index + 1) * width);
  }
}
