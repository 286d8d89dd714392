package dev.maskbook.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.catalog.UnitReader;
import dev.maskbook.formats.verilog.TestBenchWriter;
import dev.maskbook.processor.schedule.TransferSchedule;
import dev.maskbook.processor.schedule.UnitType;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessorTest {
  private static final List<String> FAST_LEVELS = List.of("spec", "transfers", "gates");

  @TempDir private Path folder;

  private static Design design(String spec) {
    return Oracles.design(spec, Settings.DEFAULT);
  }

  private static Design design(String spec, Resources resources) {
    return Oracles.design(spec, Settings.DEFAULT.withResources(resources));
  }

  private static List<String> units(Design design) {
    return design.processor().schedule().units().stream().map(TransferSchedule.Unit::name).toList();
  }

  private void assertAgreesWithProlog(Design design, String spec, String program) {
    Oracles.assertAgreement(design, spec, program, folder);
  }

  private static Program assemble(Design design, String program) {
    return design.processor().assemble(Source.of("program", program), Monitor.NONE);
  }

  @Test
  void theReportsMachineNeedsNoMoreThanItsAppendicesSay() {
    Design design = design(Machines.ACCUMULATOR);
    assertAgreesWithProlog(design, Machines.ACCUMULATOR, Machines.DOUBLING);
    Map<String, Run.Timing> timings = design.run(Machines.DOUBLING, "gates").timings();
    assertThat(timings.get("add").most()).isLessThanOrEqualTo(3 + 3);
    assertThat(timings.get("store").most()).isLessThanOrEqualTo(3 + 2);
    assertThat(timings.get("jneg").fewest()).isLessThanOrEqualTo(3 + 1);
    assertThat(timings.get("jneg").most()).isLessThanOrEqualTo(3 + 2);
    assertThat(units(design)).containsExactly("adder1");
    assertThat(design.processor().dataPath().buses()).isLessThanOrEqualTo(3);
    assertThat(design.processor().transfers().registers()).hasSize(3);
    assertThat(design.logic().outputs()).map(Port::label).doesNotContain("probe", "erase");
  }

  @ParameterizedTest
  @ValueSource(strings = {"datapath", "rows"})
  void theTransistorsInTheMasksRunTheProgram(String style) {
    Design design = Oracles.design(Machines.PAIR, Settings.DEFAULT.withStyle(style));
    Run run = design.run(Machines.PAIR_PROGRAM, "masks");
    assertThat(run.memory())
        .hasSize(3)
        .isEqualTo(Oracles.prolog(Machines.PAIR, Machines.PAIR_PROGRAM, folder));
    assertThat(run.trace()).isEqualTo(design.run(Machines.PAIR_PROGRAM, "transfers").trace());
    assertThat(design.run("mem(0, set, 1).", "masks").message())
        .isPresent()
        .isEqualTo(design.run("mem(0, set, 1).", "spec").message());
  }

  static Stream<Arguments> idioms() {
    return Stream.of(
        arguments(Machines.PAIR, Machines.PAIR_PROGRAM),
        arguments(
            """
            % Four registers in a circle, and no instructions at all.
            main :- mem(0, N), spin(N, 1, 2, 3, 4).
            spin(0, A, B, C, D) :- !, assert(mem(1, A)), assert(mem(2, B)), assert(mem(3, C)), assert(mem(4, D)).
            spin(N, A, B, C, D) :- M is N - 1, spin(M, B, C, D, A).
            """,
            "mem(0, 7)."),
        arguments(
            """
            % A stack that grows down from 0 and is really popped, with atoms as operands.
            width(10).
            main :- run(0, 0).
            run(Pc, Sp) :- mem(Pc, push, X), !, Top is Sp - 1, assert(mem(Top, X)), P is Pc + 1, run(P, Top).
            run(Pc, Sp) :- mem(Pc, op, F), !, retract(mem(Sp, B)), Top is Sp + 1, retract(mem(Top, A)),
                apply(F, A, B, C), assert(mem(Top, C)), P is Pc + 1, run(P, Top).
            run(Pc, _) :- mem(Pc, end, _).
            apply(minus, A, B, C) :- C is A - B.
            apply(times, A, B, C) :- C is A * B.
            """,
            "mem(0, push, 3). mem(1, push, 9). mem(2, op, minus). mem(3, push, 7). mem(4, op,"
                + " times). mem(5, end, _)."),
        arguments(
            """
            % Instructions are data words, and the mode is an atom.
            width(12).
            main :- state(fetch, 0, 0, 0).
            state(fetch, Pc, _, A) :- mem(Pc, W), P is Pc + 1, state(obey, P, W, A).
            state(obey, Pc, W, A) :- Op is (W >> 8) /\\ 7, X is W mod 256,
                ( Op =:= 1 -> B is A + (X /\\ 0xFF) * 5, state(fetch, Pc, 0, B)
                ; Op =:= 2 -> assertz(mem(99, A)), state(fetch, Pc, 0, A)
                ; true ).
            """,
            "mem(0, 0x107). mem(1, 0x1F0). mem(2, 0x200). mem(3, 0)."),
        arguments(
            """
            % The program rewrites itself, and an unknown opcode does nothing.
            width(9).
            main :- run(0, 0).
            run(Pc, A) :- mem(Pc, Op, X), P is Pc + 1,
                ( Op == stop -> assertz(mem(0, A))
                ; Op == plant -> retractall(mem(P, _, _)), assertz(mem(P, add, X)), run(P, A)
                ; Op == add -> B is A + X, run(P, B)
                ; Op == twice -> B is A << 1, run(P, B)
                ; run(P, A) ).
            """,
            "mem(0, plant, 21). mem(1, stop, _). mem(2, idle, 3). mem(3, twice, _). mem(4, stop,"
                + " _)."),
        arguments(
            """
            % A result comes back from the loop, and probes tell words apart.
            main :- once(count(0, 0, N)), assert(mem(50, N)).
            count(At, Seen, N) :- At < 6, ( \\+ mem(At, _) -> More = Seen ; More is Seen + 1 ),
                Next is At + 1, count(Next, More, N).
            count(_, N, N).
            """,
            "mem(1, 0). mem(4, 9). mem(7, 1)."));
  }

  @ParameterizedTest
  @MethodSource("idioms")
  void otherIdiomsAgreeWithPrologAndIcarus(String spec, String program) {
    assertAgreesWithProlog(design(spec), spec, program);
  }

  @Test
  void limitsOnUnitsAndBusesCostCycles() {
    String spec =
        """
        width(8).
        main :- step(0, 1, 2, 3).
        step(A, B, C, D) :- A < 0 -> assert(mem(0, B)), assert(mem(1, C)), assert(mem(2, D))
            ; P is A - 1, Q is B + C, R is C + D, S is D + 1, step(P, Q, R, S).
        """;
    Design tight = design(spec);
    Design wider = design(spec, Resources.DEFAULT.withBuses(5).withUnits("adder", 2));
    Design free = design(spec, Resources.DEFAULT.asSoonAsPossible());
    assertThat(units(tight)).containsExactly("adder1");
    assertThat(units(wider)).containsExactly("adder1", "adder2");
    assertThat(units(free)).containsExactlyInAnyOrder("adder1", "adder2", "adder3", "counter1");
    assertThat(wider.processor().dataPath().buses()).isBetween(4, 5);
    assertThat(Stream.of(free, wider, tight).map(design -> design.run("", "gates").cycles()))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(tight.processor().asSoonAsPossible().length())
        .isEqualTo(free.processor().schedule().length());
    Stream.of(wider, free).forEach(design -> assertAgreesWithProlog(design, spec, ""));
  }

  @Test
  void anIncrementWithoutAnAdderMakesACounter() {
    assertThat(units(design("main :- up(0). up(9) :- !. up(N) :- M is N + 1, up(M).")))
        .containsExactly("counter1");
  }

  @Test
  void everyUnitOfTheLibraryDoesWhatItSaysAtEveryWidth() {
    for (UnitType unit : UnitReader.with(Optional.empty())) {
      for (int width : new int[] {2, 3, 5, 8, 13, 32}) {
        unit.functions().keySet().forEach(f -> assertThat(unit.mistake(f, width)).isEmpty());
      }
    }
  }

  @Test
  void aUsersUnitIsTriedAndThenChosen() {
    String alu =
        """
        format: 1
        units:
          alu:
            cost: 40
            slice: |
              addend = b ^ minus
              y = a ^ addend ^ (carry*!plain)
              next = a*addend + carry*(a + addend)
            functions: {add: [], increment: [carry], subtract: [minus, carry], xor: [plain]}
        """;
    Function<String, Design> with =
        text ->
            design(
                Machines.PAIR,
                Resources.DEFAULT.withLibrary(
                    Judges.write(folder.resolve("u.yaml"), text).toString()));
    Design design = with.apply(alu);
    assertThat(units(design)).containsExactlyInAnyOrder("alu1", "comparator1");
    assertAgreesWithProlog(design, Machines.PAIR, Machines.PAIR_PROGRAM);
    assertThatThrownBy(() -> with.apply(alu.replace("[minus, carry]", "[minus]")).processor())
        .hasMessageContainingAll("line 9", "At 8 bits, alu makes");
    assertThatThrownBy(() -> with.apply(alu.replace("b ^ minus", "b ^")).processor())
        .hasMessageContaining("of this slice");
  }

  @Test
  void anUnwrittenWordIsReportedAlikeEverywhere() {
    Design design = design(Machines.ACCUMULATOR);
    String program = "mem(100, store, 5). mem(101, add, 6). mem(102, store, 7).";
    String message = "The machine read the data word at address 6, which was never written.";
    for (String level : FAST_LEVELS) {
      Run run = design.run(program, level);
      assertThat(run.message()).contains(message);
      assertThat(run.memory()).isEqualTo(Map.of(5L, 0L));
    }
    Judges.write(
        folder.resolve("p.hex"),
        TestBenchWriter.image(design.processor(), assemble(design, program)));
    assertThat(Oracles.icarus(design, assemble(design, ""), folder, "+image=p.hex"))
        .contains(message, "mem(5, 0).");
  }

  @Test
  void aProgramThatNeverHaltsStopsAtTheLimit() {
    Design design = design(Machines.ACCUMULATOR);
    Program forever = assemble(design, "mem(100, load, 0). mem(101, jneg, 100). mem(0, -1).");
    for (String level : FAST_LEVELS) {
      Run run = design.run(forever, level, 5000);
      assertThat(run.ending()).isEqualTo(Run.Ending.LIMIT);
      assertThat(run.headline()).contains("5000 cycles");
      assertThat(run.lastStates()).last().extracting(Run.Moment::cycle).isEqualTo(5000L);
    }
    assertThat(Oracles.icarus(design, forever, folder, "+cycles=50"))
        .contains("limit of 50 cycles");
  }

  @Test
  void wordsWrapEverywhereAndTheSpecWarns() {
    Design design = design(Machines.ACCUMULATOR);
    String program =
        "mem(100, load, 0). mem(101, add, 0). mem(102, store, 0). mem(103, stop, _). mem(0,"
            + " 20000).";
    FAST_LEVELS.forEach(
        level -> assertThat(design.run(program, level).word(0)).isEqualTo(40000 - 65536));
    assertThat(design.run(program, "spec").warnings())
        .singleElement()
        .asString()
        .contains("line 9", "overflows");
  }
}
