package dev.maskbook.gates.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.formats.sdc.SdcReader;
import dev.maskbook.formats.sdc.SdcWriter;
import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import dev.maskbook.library.TruthTable;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two flip-flops with figures that can be added up by hand, under SDC scripts. */
class SignoffTest {
  private static final GateType BUFFER =
      GateType.of(
          "buf",
          List.of("a"),
          "y",
          TruthTable.variable(0),
          1,
          List.of(Pin.linear(Pin.Sense.SAME, 0, 1, 0, 1.5, 0)));
  private static final Library LIBRARY = new Library("small", List.of(BUFFER));
  private static final String CLOCK = "create_clock -period 10 clk; set_propagated_clock clk\n";

  /** Both are behind the buffer 'root', and the second behind 'late' too. */
  private static final Gates GATES =
      new Gates(
          "pair",
          List.of(
              Port.of("clk", Port.Direction.INPUT),
              Port.of("d[0]", Port.Direction.INPUT),
              Port.of("q", Port.Direction.OUTPUT)),
          Stream.of("clk", "d[0]", "q", "near", "far", "held", "passed").map(Name::of).toList(),
          List.of(
              new Gates.Gate("root", BUFFER, List.of(0), 3),
              new Gates.Gate("late", BUFFER, List.of(3), 4),
              new Gates.Gate("first", flipFlop(), List.of(1, 3), 5),
              new Gates.Gate("pass", BUFFER, List.of(5), 6),
              new Gates.Gate("second", flipFlop(), List.of(6, 4), 2)),
          List.of());

  private static GateType flipFlop() {
    List<Pin.Arc> arcs = Pin.linear(Pin.Sense.EITHER, 0, 2, 0, 2, 0).arcs();
    return GateType.idealFlipFlop(0)
        .withPins(
            List.of(
                new Pin(
                    0,
                    0,
                    0,
                    List.of(),
                    List.of(check(Pin.Check.Kind.SETUP, 0.5), check(Pin.Check.Kind.HOLD, -0.25)),
                    9),
                new Pin(0, 0, 0, arcs, List.of(check(Pin.Check.Kind.PULSE_WIDTH, 3)), 9)));
  }

  private static Pin.Check check(Pin.Check.Kind kind, double ns) {
    return new Pin.Check(kind, Lookup.constant(ns), Lookup.constant(ns));
  }

  private static Signoff timed(String sdc) {
    return Signoff.of(
        GATES,
        SdcReader.read(Source.of("c.sdc", sdc), GATES, LIBRARY).constraints(),
        Corner.AS_MAPPED,
        Monitor.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          puts plain | 7 | 2.25
          set_timing_derate -late 2 | 3.5 | 1.25
          set_clock_uncertainty [expr 5 / 2] [all_clocks] | 5 | 0.25
          set_units -time ps; set_clock_uncertainty -setup 500 clk | 6.5 | 2.25
          set_multicycle_path 2 -through pass/y | 17 | -7.75
          set_max_delay 4 -from first; set_min_delay 1 -to second/d | 1 | 1.25
          foreach n {1 2} { if {[info exists x] && $x > 0} { set_input_delay $x -clock clk d[0] } else { set x 8.5 } } | 2 | 2.25
          set i [lsearch [all_inputs] [get_port clk]]; set_input_delay -0.5 [lreplace [all_inputs] $i $i ""] | 7 | -1.25
          set ::env(D) 4; set_output_delay [expr {max($::env(D), 1) * 1.25}] -clock clk [get_ports {q}] | 1 | 2.25
          """)
  void slacksAreThoseAddedUpByHand(String commands, double setupNs, double holdNs) {
    Signoff first = timed(CLOCK + commands);
    for (Signoff signoff :
        List.of(first, timed(SdcWriter.write(GATES, first.constraints(), "again")))) {
      assertThat(signoff.setupSlackNs()).isCloseTo(setupNs, within(1e-9));
      assertThat(signoff.holdSlackNs()).isCloseTo(holdNs, within(1e-9));
    }
  }

  @Test
  void pathsPinsAndPulsesAgree() {
    Signoff signoff = timed(CLOCK);
    assertThat(
            signoff.path(signoff.worst(end -> end.kind().isLate()).orElseThrow()).stream()
                .map(step -> step.net() + "@" + step.arrival()))
        .containsExactly("clk@0.0", "near@1.0", "held@3.0", "passed@4.5");
    assertThat(signoff.setupSlackNs(3, 0)).isEqualTo(7);
    assertThat(signoff.holdSlackNs(5)).isEqualTo(2.25);
    // Two buffers make the fall 1 later than the rise, which shortens the low pulse.
    assertThat(signoff.pulseSlackNs()).isEqualTo(1);
    assertThat(timed("").unclocked()).containsExactly("first", "second");
    assertThat(timed(CLOCK + "set_input_transition 2 d; set_max_transition 1").slowEdges())
        .extracting(Signoff.SlowEdge::name)
        .containsExactly("d[0]");
    assertThat(timed(CLOCK + "set_false_path -from [get_cells -quiet none]").setupSlackNs())
        .isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          create_clok -period 1 | Did you mean 'create_clock'
          source other.sdc | 'source' is not an SDC command
          set_load 1 [get_ports qq] | pair has no port called 'qq'
          set_load 1 clk | 'clk' is not an output
          set_false_path -rise_from clk | has no option -rise_from
          puts $::env(HOME) | The environment is not read
          puts [expr 1 / 0] | divides by zero
          create_clock -period fast clk | Expected a number
          puts [list {a | never closed
          create_generated_clock -source d second/q | No clock that has been created
          """)
  void mistakesAreLocated(String command, String message) {
    assertThatThrownBy(() -> timed(CLOCK + command))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 2")
        .hasMessageContaining(message);
  }
}
