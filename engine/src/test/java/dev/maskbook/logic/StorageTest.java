package dev.maskbook.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Expansion;
import dev.maskbook.circuit.FunctionCheck;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.mapping.Mapper;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.LogicSimulator;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Technology;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every kind of storage, from logic to gates, against a model that the test keeps itself. */
class StorageTest {
  private static final Technology TECHNOLOGY = TechnologyReader.named("scn3me");

  /** The default gates, with a flip-flop and a latch that have an active-low set and a clear. */
  private static final Library RICH =
      new Library(
          "rich",
          LibraryReader.named("static-cmos", TECHNOLOGY).gates(),
          Stream.of(Storage.Trigger.values()).map(StorageTest::cell).toList());

  private static GateType cell(Storage.Trigger trigger) {
    return new GateType(
        trigger.name(),
        List.of("c", "d", "s_n", "r"),
        "q",
        0,
        20,
        Collections.nCopies(4, new Pin(1, 1, 0, List.of())),
        List.of(),
        new Storage<>(
            trigger,
            TruthTable.variable(0),
            TruthTable.variable(1),
            -1L,
            ~TruthTable.variable(2),
            TruthTable.variable(3),
            Storage.Initial.UNKNOWN));
  }

  /** Inputs: clock, data, enable, set, clear. The bits of the kind say which are used, and how. */
  private static Logic register(int kind) {
    LogicBuilder builder = new LogicBuilder("one");
    int[] in =
        Stream.of("c", "d", "e", "s", "r").mapToInt(name -> builder.input(Name.of(name))).toArray();
    int held = builder.storage(Name.of("held"));
    builder.define(
        held,
        new Storage<>(
            has(kind, 0) ? Storage.Trigger.LEVEL : Storage.Trigger.EDGE,
            Literal.notIf(has(kind, 1), in[0]),
            in[1],
            has(kind, 2) ? in[2] : Literal.TRUE,
            has(kind, 3) ? in[3] : Literal.FALSE,
            has(kind, 4) ? in[4] : Literal.FALSE,
            Storage.Initial.UNKNOWN));
    builder.output(Name.of("q"), held);
    return builder.build();
  }

  private static boolean has(int bits, int bit) {
    return (bits >> bit & 1) != 0;
  }

  private static Gates mapped(Logic logic, Library library) {
    return Mapper.of(logic, library, Mapper.Options.DEFAULT, Monitor.NONE);
  }

  private static Equivalence.Result compared(Logic one, Logic other) {
    return Equivalence.of(one, other, Equivalence.Options.DEFAULT, Monitor.NONE);
  }

  @Test
  void everyKindIsMappedProvedAndSimulated() {
    for (int kind = 0; kind < 32; kind++) {
      Logic logic = register(kind);
      Gates gates = mapped(logic, RICH);
      assertThat(compared(logic, gates.toLogic()).verdict()).isEqualTo(Verdict.EQUIVALENT);
      assertThat(compared(logic, logic.withCore(logic.core())).verdict())
          .isEqualTo(Verdict.EQUIVALENT);
      for (Simulator simulator : List.of(LogicSimulator.of(logic), LogicSimulator.of(gates))) {
        SplittableRandom random = new SplittableRandom(kind);
        IntStream.range(0, 5).forEach(input -> simulator.set(input, State.ZERO));
        simulator.settle();
        simulator.clear();
        int levels = 0;
        boolean value = false;
        for (int step = 0; step < 300; step++) {
          int input = random.nextInt(5);
          levels ^= 1 << input;
          simulator.set(input, State.of(has(levels, input)));
          simulator.settle();
          boolean open = has(levels, 0) != has(kind, 1) && (has(kind, 0) || input == 0);
          value = open && (has(levels, 2) || !has(kind, 2)) ? has(levels, 1) : value;
          value = (value || has(kind & levels, 3)) && !has(kind & levels, 4);
          assertThat(simulator.get(5))
              .as("kind %d, step %d", kind, step)
              .isEqualTo(State.of(value));
        }
      }
    }
  }

  @Test
  void aProofNamesTheControlThatDiffers() {
    assertThat(compared(register(0), register(2)).describe(register(0)))
        .contains("output held'clock is wrong");
    assertThat(compared(register(0), register(16)).describe(register(0)))
        .contains("output held'clear is wrong");
  }

  @Test
  void aDividedClockCountsThroughInstancesAndMapping() {
    LogicBuilder half = new LogicBuilder("half");
    int clock = half.input(Name.of("c"));
    int bit = half.storage(Name.of("bit"));
    half.define(
        bit, Storage.flipFlop(Literal.not(clock), Literal.not(bit), Literal.FALSE, Literal.TRUE));
    half.output(Name.of("q"), bit);
    Logic stage = half.build();
    LogicBuilder builder = new LogicBuilder("ripple");
    int[] wire = {builder.input(Name.of("c"))};
    for (int i = 0; i < 3; i++) {
      wire = builder.instance("stage" + i, stage, wire);
      builder.output(Name.of("q" + i), wire[0]);
    }
    Logic logic = builder.build();
    Gates gates = mapped(logic, LibraryReader.named("static-cmos", TECHNOLOGY));
    assertThat(compared(logic, gates.toLogic()).verdict()).isEqualTo(Verdict.EQUIVALENT);
    Simulator simulator = LogicSimulator.of(gates);
    simulator.set(0, State.ZERO);
    simulator.clear();
    for (int count = 1; count < 10; count++) {
      for (State level : List.of(State.ONE, State.ZERO)) {
        simulator.set(0, level);
        simulator.settle();
      }
      for (int i = 0; i < 3; i++) {
        assertThat(simulator.get(1 + i)).isEqualTo(State.of(has(count, i)));
      }
    }
    assertThat(
            FunctionCheck.of(Expansion.of(gates, TECHNOLOGY, same -> same), logic, Monitor.NONE)
                .verdict())
        .isEqualTo(Verdict.EQUIVALENT);
  }

  @Test
  void whatALibraryLacksIsNamed() {
    Library whole = LibraryReader.named("static-cmos", TECHNOLOGY);
    Library plain = new Library("plain", whole.gates(), whole.storage().subList(0, 1));
    assertThatThrownBy(() -> mapped(register(16), plain))
        .hasMessageContaining(
            "plain has no flip-flop with asynchronous clear, which the register 'held'" + " needs");
  }
}
