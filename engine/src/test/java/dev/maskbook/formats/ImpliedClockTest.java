package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.logic.Logic;
import dev.maskbook.testing.Samples;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImpliedClockTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          aag   @ aag 3 2 1 1 0;2;4;6 4 6;6;i0 clk;i1 d;o0 q                   @ clk d        @ clk
          aag   @ aag 4 2 1 1 1;2;4;6 8 6;6;8 2 7;i0 d;i1 sys_clk              @ d sys_clk    @ sys_clk
          aag   @ aag 4 2 1 1 1;2;4;6 8 6;6;8 2 5;i0 d;i1 clk                  @ d clk clk_2  @ clk_2
          aag   @ aag 2 1 1 1 0;2;4 2 4;4;i0 clk                               @ clk clk_2    @ clk_2
          blif  @ .inputs clk d;.outputs q;.latch n q 2;.names d n;1 1         @ clk d        @ clk
          blif  @ .inputs d CLOCK clk_en;.outputs q;.latch d q                 @ d CLOCK clk_en @ CLOCK
          blif  @ .inputs d clk c;.outputs q;.latch d q re c                   @ d clk c      @ c
          blif  @ .inputs d clk;.outputs q clk;.latch d q                      @ d clk clk_2  @ clk_2
          blif  @ .inputs d clk_n ack;.outputs q;.latch d q                    @ d clk_n ack clk @ clk
          bench @ INPUT(CK);INPUT(d);OUTPUT(q);q = DFF(d)                      @ CK d         @ CK
          bench @ INPUT(clk);OUTPUT(q);q = DFF(clk)                            @ clk clk_2    @ clk_2
          """)
  void anUnusedInputNamedLikeAClockIsTheClock(
      String format, String text, String inputs, String clock) {
    Logic logic = Samples.logic(format, text.replace(';', '\n'));
    assertThat(
            logic.inputs().stream()
                .map(port -> port.name().text())
                .collect(Collectors.joining(" ")))
        .isEqualTo(inputs);
    assertThat(logic.inputs().get(logic.clock()).name().text()).isEqualTo(clock);
  }

  @Test
  void twoClocksAreNotMergedIntoOne() {
    String ports = ".inputs rclk wclk d\n.outputs q\n";
    assertThatThrownBy(() -> Samples.logic("blif", ports + ".latch d p\n.latch p q"))
        .hasMessageContainingAll("line 1, column 14", "'rclk' and 'wclk'");
    assertThat(Samples.logic("blif", ports + ".names d q\n1 1").isSequential()).isFalse();
  }
}
