package dev.maskbook.circuit.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.library.Switches;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Circuits that are as deep as they are large. Net 0 is an input, 1 an output, and 2 and 3 the
 * supplies.
 */
class LongChainsTest {
  private static final int VDD = 2;
  private static final int GND = 3;

  private final List<Transistor> devices = new ArrayList<>();

  private void add(Polarity polarity, int gate, int drain, int source) {
    devices.add(new Transistor("m" + devices.size(), polarity, gate, drain, source, 1200, 600));
  }

  /** Net i of a chain of n links from one net to the output. */
  private static int along(int i, int n, int start) {
    return i == 0 ? start : i == n ? 1 : GND + i;
  }

  private Circuit circuit() {
    List<Port> ports =
        List.of(
            Port.of("a", Port.Direction.INPUT),
            Port.of("y", Port.Direction.OUTPUT),
            Port.of(Port.VDD, Port.Direction.SUPPLY),
            Port.of(Port.GND, Port.Direction.SUPPLY));
    int nets = 1 + devices.stream().flatMapToInt(Transistor::nets).max().orElseThrow();
    return new Circuit(
        "chain",
        ports,
        IntStream.range(0, nets).mapToObj(net -> Name.of("n" + net)).toList(),
        devices,
        List.of());
  }

  private double delayNs() {
    Circuit circuit = circuit();
    Parasitics wires = Parasitics.estimate(circuit, Samples.SCN3ME.requireElectrical());
    return new Timing(
            TimingGraph.of(circuit, Samples.SCN3ME, wires, Conditions.DEFAULT, Monitor.NONE))
        .delayNs();
  }

  private void passGates(int count) {
    devices.clear();
    IntStream.range(0, count)
        .forEach(i -> add(Polarity.N, VDD, along(i + 1, count, 0), along(i, count, 0)));
  }

  @Test
  void invertersInARowAddUp() {
    int count = 20_000;
    for (int i = 0; i < count; i++) {
      add(Polarity.N, along(i, count, 0), along(i + 1, count, 0), GND);
      add(Polarity.P, along(i, count, 0), along(i + 1, count, 0), VDD);
    }
    assertThat(delayNs() / count).isBetween(0.02, 0.3);
  }

  @Test
  void passGatesAreTimedUpToTheLimitAndRefusedBeyondIt() {
    passGates(Routes.SERIES.asInt());
    assertThat(delayNs()).isGreaterThan(10);
    passGates(10_000);
    assertThatThrownBy(this::delayNs)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("150 transistors in series");
  }

  @Test
  void aTallStackIsOneStage() {
    int count = 4000;
    IntStream.range(0, count)
        .forEach(i -> add(Polarity.N, 0, along(i + 1, count, GND), along(i, count, GND)));
    add(Polarity.P, 0, 1, VDD);
    List<StaticStages.Found> stages = StaticStages.of(circuit()).stages();
    assertThat(stages).hasSize(1);
    assertThat(
            stages.get(0).wiring().pullDown().parts().stream()
                .map(part -> StaticStages.index((Switches.Single) part)))
        .isEqualTo(IntStream.range(0, count).mapToObj(i -> count - 1 - i).toList());
    assertThatThrownBy(this::delayNs)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit");
  }

  @Test
  void aDeepLadderIsLeftAsSwitches() {
    int rungs = 600;
    for (int i = 0; i < rungs; i++) {
      add(Polarity.N, 0, along(i + 1, rungs, GND), along(i, rungs, GND));
      add(Polarity.N, 0, along(i + 1, rungs, GND), GND);
    }
    add(Polarity.P, 0, 1, VDD);
    assertThat(StaticStages.of(circuit()).stages()).isEmpty();
  }
}
