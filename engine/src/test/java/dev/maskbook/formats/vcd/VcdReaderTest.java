package dev.maskbook.formats.vcd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.power.Workload;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VcdReaderTest {
  private static final List<Port> PORTS =
      Stream.of("clk", "a[0]", "a[1]")
          .map(name -> new Port(Name.of(name), name, Port.Direction.INPUT))
          .toList();

  private static final String DUMP =
      """
      $date today $end
      $timescale
        100 ps
      $end
      $scope module bench $end
      $var reg 1 ! clk $end
      $var real 64 r level $end
      $scope module chip $end
      $var wire 1 ! clk $end
      $var wire 2 # a [1:0] $end
      $upscope $end
      $upscope $end
      $enddefinitions $end
      #0 $dumpvars 0! bx # r0.5 r $end
      #50 b1 # 1!
      #100 0!
      #150 1! b10 #
      """;

  private static Workload read(String text) {
    return VcdReader.read(Source.of("run.vcd", text), PORTS, Set.of(0), Monitor.NONE);
  }

  @Test
  void theClockGoesBeforeTheDataOfTheSameMoment() {
    Workload workload = read(DUMP);
    assertThat(workload.steps())
        .map(
            step ->
                step.changes().stream()
                    .map(change -> PORTS.get(change.port()).name() + "=" + change.state().symbol())
                    .collect(Collectors.joining(" ")))
        .containsExactly("clk=1", "a[0]=1", "clk=0", "clk=1", "a[0]=0 a[1]=1");
    assertThat(workload.cycles()).isEqualTo(2);
    assertThat(workload.periodNs()).hasValue(10);
    assertThat(read(DUMP.replace("\n", "\r\n"))).isEqualTo(workload);
  }

  @Test
  void mistakesAreNamed() {
    Map.of(
            DUMP.replace("a [1:0]", "b [1:0]"),
            "no signal for the input a[0]",
            DUMP.replace("#100", "#10"),
            "backwards",
            DUMP.replace("b10", "b12"),
            "not a row of bits",
            DUMP.replace("100 ps", "fast"),
            "time scale",
            DUMP.substring(0, 90),
            "ends too early",
            DUMP.substring(0, DUMP.indexOf("#50")),
            "No input changes",
            "a,b\n0,1",
            "keyword")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> read(text))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }
}
