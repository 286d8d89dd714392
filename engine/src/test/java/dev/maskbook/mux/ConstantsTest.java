package dev.maskbook.mux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Multiplexers;
import dev.maskbook.logic.Logic;
import dev.maskbook.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConstantsTest {
  private static Multiplexer solve(String table, String method) {
    return Multiplexers.solve(
        Multiplexers.table("m", table),
        Multiplexers.catalog("74-series"),
        Multiplexer.Options.DEFAULT.withMethod(method).withBudget(200_000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "thesis"})
  void zeroAndOneAreLevelsInTheExportedLogicAndNoPorts(String method) {
    Multiplexer design = solve("x,y,z\n0,A,1\nA,1,1\n1,0,-\nB,B,1\n", method);
    Logic logic = Samples.logic("blif", Multiplexers.blif(Multiplexers.design(design)));
    assertThat(logic.inputs().stream().map(port -> port.name().text()))
        .containsExactly("A", "B", "sel[0]", "sel[1]");
    long a = 0b1010;
    long b = 0b1100;
    long[][] rows = {{0, a, 15}, {a, 15, 15}, {15, 0, 15}, {b, b, 15}};
    for (int row = 0; row < rows.length; row++) {
      int code = design.codes().get(row);
      long[] outputs = logic.simulate(a, b, -(code & 1), -(code >> 1));
      for (int output = 0; output < outputs.length; output++) {
        assertThat(outputs[output] & 15).isEqualTo(rows[row][output]);
      }
    }
  }

  @Test
  void aColumnOfOneLevelCostsNothing() {
    assertThat(solve("x,y\n0,1\n0,-\n", "search").cost()).isZero();
  }

  @Test
  void aConstantNeitherArrivesNorIsAnOutput() {
    assertThatThrownBy(() -> Multiplexers.table("m", "y\nA\n1\narrival,1,5"))
        .hasMessageContainingAll("line 4", "constant");
    assertThatThrownBy(() -> Multiplexers.table("m", "0,y\nA,B\nB,A"))
        .hasMessageContainingAll("line 1", "must name an output");
  }
}
