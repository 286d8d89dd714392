package dev.maskbook.flow.tile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.FunctionCheck;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.processor.Program;
import dev.maskbook.processor.Run;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.technology.TileFrame;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What lies behind a tile's pins, which needs no PDK. */
class PinoutTest {
  private static final TileFrame FRAME =
      ShuttleReader.frame("1x1", TechnologyReader.named("sky130"));

  private static Design tile(Logic logic) {
    return Design.of(new Pinout(logic, FRAME).tile("tt_um_test"));
  }

  private static Design processor(String text) {
    return Design.parse(Source.of("cpu", text), "pl", Settings.DEFAULT);
  }

  private static Logic wires(int inputs, int outputs) {
    LogicBuilder builder = new LogicBuilder("wires");
    int[] bits =
        IntStream.range(0, inputs).map(bit -> builder.input(Name.of("a[" + bit + "]"))).toArray();
    IntStream.range(0, outputs)
        .forEach(bit -> builder.output(Name.of("y[" + bit + "]"), bits[inputs - 1 - bit % inputs]));
    return builder.build();
  }

  @Test
  void portsThatOverflowGoToTheSharedPins() {
    Simulation run = Simulation.of(tile(wires(10, 11)), "ui_in=1,0 uio_in=0,2 ena=1 clk=0 rst_n=1");
    // a[0] comes out as y[9], the fourth shared pin, and a[9] as y[0] and y[10].
    assertThat(run.numbers("uio_out")).containsExactly(8L, 16L);
    assertThat(run.numbers("uo_out")).containsExactly(0L, 1L);
    assertThat(run.numbers("uio_oe")).containsOnly(0b11100L);
    assertThatThrownBy(() -> tile(wires(13, 12)))
        .hasMessageContainingAll("13 inputs", "12 outputs", "1 too many");
  }

  @Test
  void aTriStatePortDrivesItsPadOnlyWhenEnabled() {
    LogicBuilder builder = new LogicBuilder("pad");
    int enable = builder.input(Name.of("enable"));
    int pad = builder.storage(Name.of("io"));
    builder.define(pad, Storage.triState(enable, Literal.TRUE, Literal.FALSE, Literal.TRUE));
    builder.output(Name.of("io"), pad);
    builder.output(Name.of("seen"), Literal.not(pad));
    Simulation run =
        Simulation.of(tile(builder.build()), "ui_in=0,0,1 uio_in=0,1,1 ena=1 clk=0 rst_n=1");
    assertThat(run.numbers("uio_oe")).containsExactly(0L, 0L, 1L);
    assertThat(run.numbers("uo_out")).containsExactly(1L, 0L, 0L);
  }

  @Test
  void staticTransistorsGiveTheirFunction() {
    Design drawn = Design.equations("gate", "y = !(a*b + c)");
    Logic logic = FunctionCheck.logic(drawn.circuit(), Monitor.NONE);
    assertThat(logic.simulate(0xAA, 0xCC, 0xF0))
        .isEqualTo(drawn.logic().simulate(0xAA, 0xCC, 0xF0));
  }

  @Test
  void aComputerLeavesInItsRamWhatTheSpecLeavesInMemory() {
    Design cpu =
        processor(
            """
            width(10).
            main :- run(0, 0).
            run(Pc, Acc) :- mem(Pc, Op, Arg), Next is Pc + 1, do(Op, Arg, Acc, New), run(Next, New).
            do(add, Arg, Acc, Sum) :- mem(Arg, Word), Sum is Acc + Word.
            do(store, Arg, Acc, Acc) :- retractall(mem(Arg, _)), assertz(mem(Arg, Acc)).
            do(forget, Arg, Acc, Acc) :- retractall(mem(Arg, _)).
            do(count, Arg, Acc, New) :- (mem(Arg, _) -> New is Acc + 1 ; New = Acc).
            do(stop, _, _, _) :- fail.
            mem(0, add, 1). mem(1, add, 2). mem(2, store, 2). mem(3, count, 3). mem(4, forget, 3). mem(5, count, 3).
            mem(6, count, 1). mem(7, count, 9). mem(8, add, 2). mem(9, store, 7). mem(10, stop, _).
            mem(1, 150). mem(2, -20). mem(3, 5).
            """);
    Run wanted = cpu.run(cpu.program(), "spec", 1000);
    Computer computer = new Computer(cpu.processor(), cpu.program(), Monitor.NONE);
    assertThat(computer.ram).extracting(Program.Place::address).containsExactly(2L, 3L, 7L);
    int cycles = (int) computer.run.cycles();
    // The pins ui[1:0] choose the word, and ui[2] its byte.
    Simulation run =
        Simulation.of(
            tile(computer.logic()),
            "ena=1 uio_in=0 rst_n=0"
                + ",1".repeat(cycles + 4)
                + " ui_in="
                + "0,".repeat(cycles + 1)
                + "0,4,2,6");
    List<Long> bytes = run.values("uo_out").stream().skip(cycles + 1).map(Long::valueOf).toList();
    assertThat(List.of(bytes.get(0) + 256 * bytes.get(1), bytes.get(2) + 256 * bytes.get(3)))
        .containsExactly(wanted.word(2), wanted.word(7))
        .containsExactly(130L, 262L);
    assertThat(run.values("uio_out").subList(cycles, cycles + 2)).containsExactly("0", "1");
  }

  @Test
  void aProgramThatCannotRunIsRefused() {
    Design cpu = processor("width(8). main :- mem(1, X), assertz(mem(2, X)). mem(0, 1).");
    assertThatThrownBy(() -> new Computer(cpu.processor(), cpu.program(), Monitor.NONE))
        .hasMessageContaining("cannot go in a ROM");
  }
}
