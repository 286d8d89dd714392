package dev.maskbook.logic.states;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.formats.pla.KissReader;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Stepper;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.testing.RandomMachine;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StateAssignmentTest {
  private static StateAssignment assigned(String kiss, Encoding encoding) {
    return StateAssignment.of(
        KissReader.read(Source.of("m", kiss), "m", Monitor.NONE).machine(),
        encoding,
        1,
        Monitor.NONE);
  }

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void machinesBehaveAsTheirTablesSay(Encoding encoding) {
    for (int states : new int[] {2, 3, 4, 7, 12}) {
      String kiss = RandomMachine.kiss(states, states);
      StateAssignment assignment = assigned(kiss, encoding);
      assertThat(assignment.codes()).doesNotHaveDuplicates();
      assertThat(assignment.logic().registers())
          .hasSize(
              encoding == Encoding.ONE_HOT
                  ? states
                  : (int) Math.ceil(Math.log(states) / Math.log(2)));
      RandomMachine.assertBehaves(kiss, 500, RandomMachine.stepping(assignment.logic()));
    }
  }

  /** With the right codes this is a shift register, and each bit and the output take one term. */
  @Test
  void theSearchFindsAShiftRegisterBehindShuffledRows() {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      rows.add(i % 2 + " s" + i / 2 + " s" + i % 8 + " " + i / 8);
    }
    Collections.shuffle(rows, new Random(5));
    String kiss = ".i 1\n.o 1\n" + String.join("\n", rows);
    assertThat(assigned(kiss, Encoding.BINARY).terms()).isGreaterThan(8);
    assertThat(assigned(kiss, Encoding.SEARCH).terms()).isEqualTo(4);
  }

  @Test
  void aMachineMayLackInputsOrHaveOneStateOrUseOurNames() {
    Stepper counter =
        new Stepper(assigned(".i 0\n.o 1\na b 0\nb c 0\nc a 1", Encoding.SEARCH).logic());
    counter.step(0, 1);
    assertThat(IntStream.range(0, 6).mapToObj(i -> counter.step(0, 0)[0] & 1))
        .containsExactly(0L, 0L, 1L, 0L, 0L, 1L);
    assertThat(Samples.columns(assigned(".i 1\n.o 1\n0 a a 1\n1 a a 0", Encoding.SEARCH).logic()))
        .containsExactly("10");
    Logic named =
        assigned(".i 1\n.o 2\n.ilb reset\n.ob state[0] clk\n- a b 01\n- b a 10", Encoding.BINARY)
            .logic();
    assertThat(
            Stream.concat(
                named.ports().stream().map(Port::label),
                named.registers().stream().map(register -> register.name().text())))
        .doesNotHaveDuplicates();
  }
}
