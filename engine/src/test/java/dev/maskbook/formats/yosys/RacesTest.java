package dev.maskbook.formats.yosys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.Reading;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.mapping.ControlLogic;
import dev.maskbook.gates.mapping.Mapper;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.LogicSimulator;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a simulator's order of events, or its X, is not what gates would show. */
class RacesTest {
  @BeforeEach
  void requireYosys() {
    Judges.require("yosys", "yosys");
  }

  private static Reading read(String body) {
    String text =
        "module m(input clk, rst, a, b, output reg [2:0] q); reg [2:0] c; reg e;\n%s endmodule";
    return VerilogReader.read(
        VerilogReader.Sources.of(Source.of("m", text.formatted(body)), Path.of("")),
        "m",
        VerilogReader.Options.DEFAULT,
        Monitor.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          would oscillate # always @* if (a) q = q + 1;
          before it assigns # always @* if (a) q = {q, b};
          clocks 'q' # always @(posedge clk) begin e = !rst & !e; c <= a; end always @(posedge e) q <= c;
          """)
  void whatAChipDoesOtherwiseIsRefused(String words, String body) {
    assertThatThrownBy(() -> read(body)).hasMessageContainingAll("line 2", words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          either block first # always @(posedge clk) {e, c[0]} = {a, b}; always @(posedge clk) q <= e;
          clock of 'q' # always @(posedge clk) e <= a; wire g = clk & e; always @(posedge g) q <= b;
          enable of 'q' # always @(posedge clk) c <= c + 1; always @* if (a & c[0] & c[2]) q = b;
          """)
  void whatASimulatorLeavesOpenIsPointedOut(String words, String body) {
    assertThat(read(body).warnings()).singleElement().asString().contains("line 2", words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "always @(posedge clk) begin q = c; c = a + b; end",
        "always @(posedge clk) e = !rst & !e; always @(posedge e) q <= q + a;",
        "always @(negedge clk) e <= a; wire g = clk & e; always @(posedge g) q <= b;",
        "always @(posedge clk) c <= {c, a}; always @* if (!clk && c == 5) q = b;",
        "always @(posedge clk) c <= {c[0], !c[1]}; wire g = c[0] & c[1]; always @(posedge g) q <="
            + " b;",
        "always @* if (a) q = q & ~{3{clk}} | {3{b & clk}};"
      })
  void safeFormsAreBuiltAsTheyAre(String body) {
    Reading reading = read(body);
    assertThat(reading.warnings()).isEmpty();
    assertThat(reading.logic().registers()).allMatch(bit -> bit.name().text().matches("[qce].*"));
  }

  @Test
  void aDecodedClockComesStraightFromAFlipFlop() {
    Reading reading =
        read("always @(posedge clk) c <= c + 1; wire g = c == 6; always @(posedge g) q <= a + b;");
    Logic logic = reading.logic();
    assertThat(reading.warnings()).isEmpty();
    assertThat(logic.registers())
        .noneMatch(bit -> logic.isAnd(Literal.node(bit.storage().clock())));
  }

  @Test
  void aLoadThatSynthesisHidesBehindTheRegisterIsMappedAsWritten() {
    Logic spec = read("always @(posedge clk) q <= a ? {3{b}} : q + 1;").logic();
    Logic hidden = read("always @(posedge clk) q <= q ^ (a ? q ^ {3{b}} : q ^ q + 3'd1);").logic();
    Library library = Settings.DEFAULT.library(Settings.DEFAULT.technology());
    Gates gates = Mapper.of(hidden, library, Mapper.Options.NODE_BY_NODE, Monitor.NONE);
    assertThat(loaded(gates)).isEqualTo(State.X);
    assertThat(loaded(ControlLogic.of(spec, gates, library, Monitor.NONE))).isEqualTo(State.ONE);
  }

  @Test
  void aClockThatALatchMakesIsNotDelayedForDataOfALaterEdge() {
    String text =
        """
        module m(input clk, a, input [1:0] d, output reg q);
          reg open; reg [1:0] late, held;
          always @(posedge clk) open <= a;
          always @(negedge clk) late <= d;
          always @* if (open) held = late;
          always @(posedge held[0]) q <= held[1];
        endmodule
        """;
    assertThat(
            Design.parse(Source.of("m", text), "v", Settings.DEFAULT)
                .signoff()
                .orElseThrow()
                .isMet())
        .isTrue();
  }

  /** The highest bit after one edge that loads ones. */
  private static State loaded(Gates gates) {
    Simulator run = LogicSimulator.of(gates.toLogic());
    for (boolean clock : new boolean[] {false, true}) {
      for (int input = 0; input < gates.inputs(); input++) {
        run.set(input, State.of(input > 0 || clock));
      }
      run.settle();
    }
    return run.get(gates.ports().size() - 1);
  }
}
