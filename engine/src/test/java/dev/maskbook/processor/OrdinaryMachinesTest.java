package dev.maskbook.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.RegisterFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Register files, structures, several operands, division and few buses. */
class OrdinaryMachinesTest {
  private static final String THREE_ADDRESS =
      """
      :- dynamic reg/2.
      width(12).
      operand_widths(2, 2, 5).
      main :- run(0).
      run(Pc) :- mem(Pc, Op, D, S, K), Next is Pc + 1, do(Op, D, S, K), run(Next).
      do(load, D, _, K) :- mem(K, V), put(D, V).
      do(add, D, S, K) :- T is K /\\ 3, reg(S, A), reg(T, B), V is A + B, put(D, V).
      do(store, _, S, K) :- reg(S, V), retractall(mem(K, _)), assertz(mem(K, V)).
      put(R, V) :- retractall(reg(R, _)), assertz(reg(R, V)).
      """;

  /** The last store reads a register that was never written, so it fails and the machine halts. */
  private static final String SUM =
      """
      mem(0, load, 1, _, 30). mem(1, load, 3, _, 31). mem(2, add, 0, 1, 3). mem(3, store, _, 0, 9).
      mem(4, store, _, 2, 10). mem(30, 700). mem(31, -58).
      """;

  @TempDir private Path folder;

  private static Design design(String spec, int buses) {
    return Oracles.design(spec, Settings.DEFAULT.withResources(Resources.DEFAULT.withBuses(buses)));
  }

  static Stream<Arguments> idioms() {
    return Stream.of(
        arguments(THREE_ADDRESS, SUM),
        arguments(
            """
            % Registers are named by atoms, in the spec and in the program.
            :- dynamic reg/2, pc/1.
            width(10).
            reg(a, 1). reg(b, 2). reg(c, 0). pc(0).
            main :- retract(pc(Pc)), Next is Pc + 1, assertz(pc(Next)), mem(Pc, Op, X, Y), do(Op, X, Y), main.
            do(add, X, Y) :- reg(Y, B), retract(reg(X, A)), V is A + B, assertz(reg(X, V)).
            do(out, X, _) :- reg(c, V), assertz(mem(X, V)).
            """,
            "mem(0, add, b, a). mem(1, add, c, b). mem(2, add, c, c). mem(3, out, 4, _). mem(4,"
                + " end, _, _)."),
        arguments(
            """
            % The state is nested, and an instruction is decoded to a term.
            width(10).
            main :- run(cpu(0, regs(1, 2))).
            run(cpu(Pc, R)) :- mem(Pc, Op, X), decode(Op, X, I), Next is Pc + 1, obey(I, R, S), run(cpu(Next, S)).
            decode(swap, _, swap).
            decode(add, X, change(plus(X))).
            decode(put, X, put(X)).
            obey(swap, regs(A, B), regs(B, A)).
            obey(change(plus(K)), regs(A, B), regs(C, B)) :- C is A + K.
            obey(put(At), R, R) :- R \\== regs(2, 8), R = regs(A, _), assertz(mem(At, A)).
            """,
            "mem(0, add, 7). mem(1, put, 0). mem(2, swap, _). mem(3, put, 1)."),
        arguments(
            """
            % The registers are a list, and a loop clears a file whose size only the look-ups give.
            :- dynamic bank/2.
            width(8).
            main :- clear(0), mem(0, N), set(N, [1, 2, 3], 9, [A, B, C]), I is N /\\ 3, bank(I, V),
                assertz(mem(1, A)), assertz(mem(2, B)), assertz(mem(3, C)), assertz(mem(4, V)).
            clear(6) :- !.
            clear(N) :- M is N + 1, assertz(bank(N, M)), clear(M).
            set(0, [_|Rest], V, [V|Rest]) :- !.
            set(N, [H|Rest], V, [H|New]) :- M is N - 1, set(M, Rest, V, New).
            """,
            "mem(0, 1)."),
        arguments(
            """
            % A register is missing between its retraction and its assertion.
            :- dynamic r/2.
            width(6).
            r(0, 4). r(1, 5).
            main :- mem(0, X), I is X /\\ 1, mem(1, Y), J is Y /\\ 1,
                retract(r(I, _)), ( r(J, _) -> V = 1 ; V = 2 ), assertz(r(I, V)), r(1, W), assertz(mem(2, W)).
            """,
            "mem(0, 1). mem(1, 3)."),
        arguments(
            """
            % The program writes an instruction of two operands.
            width(9).
            main :- mem(0, N), assertz(mem(5, move, N, 2)), mem(5, move, X, Y), mem(X, V), assertz(mem(Y, V)).
            """,
            "mem(0, 7). mem(7, -9)."));
  }

  @ParameterizedTest
  @MethodSource
  void idioms(String spec, String program) {
    Oracles.assertAgreement(design(spec, 3), spec, program, folder);
  }

  @Test
  void fewerBusesCostCyclesAndLatches() {
    List<Long> cycles = new ArrayList<>();
    int registers = design(Machines.PAIR, 3).processor().transfers().registers().size();
    for (int buses = 3; buses > 0; buses--) {
      Design design = design(Machines.PAIR, buses);
      Oracles.assertAgreement(design, Machines.PAIR, Machines.PAIR_PROGRAM, folder);
      assertThat(design.processor().dataPath().buses()).isEqualTo(buses);
      assertThat(design.processor().transfers().registers()).hasSize(registers + 3 - buses);
      cycles.add(design.run(Machines.PAIR_PROGRAM, "gates").cycles());
    }
    assertThat(cycles).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void aRegisterFileOnOneBusRunsOnItsMasks() {
    Design design = design(THREE_ADDRESS.replace("width(12)", "width(11)"), 1);
    Run run = design.run(SUM, "masks");
    assertThat(run.memory()).isEqualTo(Map.of(9L, 642L, 30L, 700L, 31L, -58L));
    assertThat(run.trace()).isEqualTo(design.run(SUM, "transfers").trace());
  }

  @Test
  void onlyWordsThatCanBeMissingGetAFlipFlopThatSaysSo() {
    String facts = "reg(0, 0). reg(1, 0). reg(2, 0).";
    assertThat(design(THREE_ADDRESS + facts, 3).processor().transfers().files().get(0).entries())
        .map(RegisterFile.Entry::comesAndGoes)
        .containsExactly(false, false, false, true);
    assertThat(design(THREE_ADDRESS + facts + " reg(3, 0).", 3).processor().transfers().all())
        .noneMatch(transfer -> transfer.uses(Operation.Strobe.PROBE));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void divisionIsJavasForEveryPairOfWords(int width) {
    Design design =
        design(
            "width("
                + width
                + """
                ).
                main :- mem(-1, A), mem(-2, B), P is A // 2, assert(mem(-3, P)), O is A rem 2, assert(mem(-4, O)),
                    Q is A // B, assert(mem(0, Q)), R is A rem B, assert(mem(1, R)),
                    D is A div B, assert(mem(2, D)), M is A mod B, assert(mem(3, M)).
                """,
            3);
    long least = -1L << (width - 1);
    for (long a = least; a < -least; a++) {
      for (long b = least; b < -least; b++) {
        Map<Long, Long> expected = new HashMap<>(Map.of(-1L, a, -2L, b, -3L, a / 2, -4L, a % 2));
        if (b != 0) {
          expected.putAll(
              Map.of(0L, a / b, 1L, a % b, 2L, Math.floorDiv(a, b), 3L, Math.floorMod(a, b)));
          expected.replaceAll((address, word) -> word == -least ? least : word);
        }
        String program = "mem(-1, %s). mem(-2, %s).".formatted(a, b);
        Run spec = design.run(program, "spec");
        assertThat(spec.memory()).isEqualTo(expected);
        assertThat(spec.warnings().isEmpty()).isEqualTo(b != 0 && (a != least || b != -1));
        assertThat(design.run(program, "transfers").memory()).isEqualTo(expected);
      }
    }
  }

  @Test
  void aBitPatternIsASignedWordAndTheSpecWarnsIfThatMatters() {
    String spec = "width(8). main :- mem(0, X), Y is X %s, assert(mem(1, Y)).";
    Run masked = design(spec.formatted("/\\ 15"), 3).run("mem(0, 0xf3).", "spec");
    assertThat(masked.memory()).isEqualTo(Map.of(0L, -13L, 1L, 3L));
    assertThat(masked.warnings()).isEmpty();
    assertThat(design(spec.formatted(">> 4"), 3).run("mem(0, 0xf3).", "spec").warnings())
        .singleElement()
        .asString()
        .contains("program, line 1", "is -13");
  }

  @Test
  void guardsOnTheSameRemainderNeedNoCut() {
    String spec =
        "width(8). main :- mem(0, X), f(X, Y), Y > 0, assert(mem(1, Y)).\n"
            + "f(X, 1) :- X mod 3 =:= 0.\nf(X, 2) :- X mod 3 =\\= 0.";
    assertThat(design(spec, 3).run("mem(0, -7).", "transfers").word(1)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "Y is (X + X) /\\ 15 # 8 # 0",
        "S is X + X, Y is (S /\\ 0x7f) - (S /\\ 0x80) # -56 # 0",
        "Y is (X + X) >> 1 # -28 # 1",
        "Y is -X /\\ 0xff # -100 # 1"
      })
  void theSpecWarnsOnlyIfItUsesAWordThatPrologHasOtherwise(String goals, long word, int warnings) {
    String spec = "width(8). main :- mem(0, X), " + goals + ", assert(mem(1, Y)).";
    Run run = design(spec, 3).run("mem(0, 100).", "spec");
    assertThat(run.word(1)).isEqualTo(word);
    assertThat(run.warnings()).hasSize(warnings);
    assertThat(Oracles.prolog(spec, "mem(0, 100).", folder).equals(run.memory()))
        .isEqualTo(warnings == 0);
    assertThat(design(spec, 3).run("mem(0, 100).", "transfers").word(1)).isEqualTo(word);
  }
}
