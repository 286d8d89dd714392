package dev.maskbook.flow.tile;

import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.arithmetic.Words;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Program;
import dev.maskbook.processor.Program.Place;
import dev.maskbook.processor.Run;
import dev.maskbook.processor.control.ProcessorPorts;
import dev.maskbook.processor.run.RunRecorder;
import dev.maskbook.processor.run.TransferRun;
import dev.maskbook.processor.transfer.Operation.Strobe;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A processor with its memory. It has no input, so one run shows which words its program changes.
 * Those become RAM, which the reset loads, and all others ROM. The inputs {@code word} and {@code
 * byte} choose what {@code data} shows of the RAM.
 */
final class Computer {
  static final Limit RAM = new Limit("Tile", 256, "words of RAM in a processor's tile");

  private static final int BYTE = 8;

  /** The words of RAM, in the order in which {@code word} counts them. */
  final List<Place> ram;

  final Run run;
  private final Processor processor;
  private final Program program;
  private final int width;

  /** One word of memory: whether the address is its own, its bits, and whether it exists. */
  private record Entry(int isChosen, IntUnaryOperator bits, int exists) {}

  Computer(Processor processor, Program program, Monitor monitor) {
    this.processor = processor;
    this.program = program;
    width = processor.encoding().word().width();
    if (program.isEmpty()) {
      throw new InputException(
          processor.name()
              + " needs a program for its ROM. Give one with --memory, or as mem facts in the"
              + " spec.");
    }
    RunRecorder recorder =
        new RunRecorder(processor.encoding(), program, Run.DEFAULT_LIMIT, monitor);
    run =
        recorder.run(
            Run.Level.TRANSFERS,
            bench -> TransferRun.run(processor.transfers(), processor.states(), bench));
    if (run.ending() == Run.Ending.UNWRITTEN) {
      throw new InputException(
          "The program " + program.name() + " cannot go in a ROM. " + run.message().orElse(""));
    }
    ram =
        recorder.changed().stream()
            .sorted(Comparator.comparing(Place::isCode).thenComparing(Place::address))
            .toList();
    RAM.check(ram.size(), null);
  }

  List<Diagnostic> warnings() {
    return run.ending() == Run.Ending.HALTED
        ? List.of()
        : List.of(
            new Diagnostic(
                ("The program had not halted after %s cycles, so the RAM has the words that it"
                        + " wrote until then. If it ever writes another, the pin fault goes high.")
                    .formatted(run.cycles())));
  }

  int bytes() {
    return (width + BYTE - 1) / BYTE;
  }

  Logic logic() {
    LogicBuilder builder = new LogicBuilder(processor.name());
    int clock = builder.input(Name.of(ProcessorPorts.CLOCK));
    int reset = builder.input(Name.of(ProcessorPorts.RESET));
    int[] word = selector(builder, "word", ram.size());
    int[] part = selector(builder, "byte", bytes());
    LogicCopy core = new LogicCopy(processor.logic().flatten(), builder, driver -> Literal.FALSE);
    Wiring wiring = new Wiring(builder, core, clock, reset);
    // No output depends on data_in within a cycle, so the memory can be built without it.
    wiring.connect(Words.constant(0, width));
    List<Entry> stored = ram.stream().map(wiring::stored).toList();
    List<Entry> all = Stream.concat(stored.stream(), rom().map(wiring::fixed)).toList();
    int exists =
        builder.any(all.stream().map(one -> builder.and(one.isChosen, one.exists)).toList());
    int probes = core.output(Strobe.PROBE.port());
    wiring.connect(
        Words.of(
            width,
            bit ->
                wiring.choose(probes, wiring.chosen(all, bit), bit == 0 ? exists : Literal.FALSE)));
    core.finish();
    List<Entry> shown = new ArrayList<>();
    for (int i = 0; i < stored.size(); i++) {
      IntUnaryOperator bits = stored.get(i).bits;
      for (int at = 0; at < bytes(); at++) {
        int first = BYTE * at;
        int isChosen = builder.and(wiring.equal(word, i), wiring.equal(part, at));
        shown.add(
            new Entry(
                isChosen, bit -> bits.applyAsInt(Math.min(width - 1, first + bit)), Literal.TRUE));
      }
    }
    for (int bit = 0; bit < BYTE; bit++) {
      builder.output(Name.of(ProcessorPorts.bit("data", bit)), wiring.chosen(shown, bit));
    }
    builder.output(Name.of(ProcessorPorts.HALT), core.output(ProcessorPorts.HALT));
    if (run.ending() != Run.Ending.HALTED) {
      builder.output(Name.of("fault"), wiring.fault(stored));
    }
    return builder.build();
  }

  private Stream<Place> rom() {
    return Stream.concat(
            program.code().keySet().stream().map(address -> new Place(true, address)),
            program.data().keySet().stream().map(address -> new Place(false, address)))
        .filter(place -> !ram.contains(place));
  }

  private static int[] selector(LogicBuilder builder, String name, int choices) {
    return Words.of(
        Word.length(Math.max(0, choices - 1)),
        bit -> builder.input(Name.of(ProcessorPorts.bit(name, bit))));
  }

  /** The memory's side of the processor's ports. */
  private final class Wiring {
    private final LogicBuilder builder;
    private final LogicCopy core;
    private final int clock;
    private final int reset;

    Wiring(LogicBuilder builder, LogicCopy core, int clock, int reset) {
      this.builder = builder;
      this.core = core;
      this.clock = clock;
      this.reset = reset;
    }

    void connect(int[] dataIn) {
      Map<String, Integer> controls =
          Map.of(ProcessorPorts.CLOCK, clock, ProcessorPorts.RESET, reset);
      core.connect(
          port ->
              port.name()
                  .bit()
                  .map(bit -> dataIn[bit.index()])
                  .orElseGet(() -> controls.getOrDefault(port.name().text(), Literal.FALSE)));
    }

    Entry fixed(Place place) {
      int[] bits = Words.constant(program.word(place).orElseThrow(), width);
      return new Entry(isAt(place), bit -> bits[bit], Literal.TRUE);
    }

    Entry stored(Place place) {
      String name =
          "ram/"
              + (place.isCode() ? "code" : "word")
              + Long.toString(place.address()).replace('-', 'm');
      Optional<Long> first = program.word(place);
      int isChosen = isAt(place);
      int writes = builder.and(isChosen, core.output(Strobe.WRITE.port()));
      int erases = builder.and(isChosen, core.output(Strobe.ERASE.port()));
      int[] written = bus(ProcessorPorts.DATA_OUT);
      int[] bits =
          Words.of(
              width,
              bit ->
                  register(
                      ProcessorPorts.bit(name, bit),
                      Word.bit(first.orElse(0L), bit),
                      writes,
                      written[bit]));
      return new Entry(
          isChosen,
          bit -> bits[bit],
          core.output(Strobe.PROBE.port()) == Literal.FALSE
              ? Literal.TRUE
              : register(name + "_exists", first.isPresent(), builder.or(writes, erases), writes));
    }

    /** High from a change of a word that has no RAM, until the reset. */
    int fault(List<Entry> stored) {
      int changes = builder.or(core.output(Strobe.WRITE.port()), core.output(Strobe.ERASE.port()));
      int hits = builder.any(stored.stream().map(Entry::isChosen).toList());
      return register("ram/fault", false, builder.and(changes, Literal.not(hits)), Literal.TRUE);
    }

    private int register(String name, boolean atReset, int loads, int value) {
      int register = builder.storage(Name.of(name));
      int data = atReset ? builder.or(reset, value) : builder.and(Literal.not(reset), value);
      builder.define(
          register,
          new Storage<>(
              Storage.Trigger.EDGE,
              clock,
              data,
              builder.or(reset, loads),
              Literal.FALSE,
              Literal.FALSE,
              Storage.Initial.UNKNOWN));
      return register;
    }

    private int isAt(Place place) {
      int code = core.output(ProcessorPorts.CODE);
      return builder.and(
          place.isCode() ? code : Literal.not(code),
          equal(bus(ProcessorPorts.ADDRESS), place.address()));
    }

    private int[] bus(String name) {
      return Words.of(width, bit -> core.output(ProcessorPorts.bit(name, bit)));
    }

    int equal(int[] bits, long value) {
      return builder.all(
          IntStream.range(0, bits.length)
              .mapToObj(bit -> Word.bit(value, bit) ? bits[bit] : Literal.not(bits[bit]))
              .toList());
    }

    int chosen(List<Entry> entries, int bit) {
      return builder.any(
          entries.stream()
              .map(one -> builder.and(one.isChosen, one.bits.applyAsInt(bit)))
              .toList());
    }

    int choose(int select, int ifLow, int ifHigh) {
      return builder.or(builder.and(select, ifHigh), builder.and(Literal.not(select), ifLow));
    }
  }
}
