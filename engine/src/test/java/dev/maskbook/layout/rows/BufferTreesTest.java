package dev.maskbook.layout.rows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Net 0 is the input, 1 and 2 are the supplies, and net 3 is the one with many readers. */
class BufferTreesTest {
  private static final int SHARED = 3;
  private static final int WIDTH_NM = 1200;
  private static final Stage INVERTER =
      new Stage("y", new Switches.Single("a", WIDTH_NM), new Switches.Single("a", WIDTH_NM));

  private final List<Transistor> devices = new ArrayList<>();
  private int nets = SHARED;

  private int inverter(int input, int widthNm) {
    devices.add(
        new Transistor("n", Polarity.N, input, nets, 2, widthNm, 600)
            .within(InstancePath.of("g" + nets)));
    devices.add(
        new Transistor("p", Polarity.P, input, nets, 1, widthNm, 600)
            .within(InstancePath.of("g" + nets)));
    return nets++;
  }

  private void fanOut(int driverNm, int readers) {
    inverter(0, driverNm);
    IntStream.range(0, readers).forEach(reader -> inverter(SHARED, WIDTH_NM));
  }

  private List<String> readersAfterBuffering() {
    List<Port> ports =
        List.of(
            Port.of("a", Port.Direction.INPUT),
            Port.of(Port.VDD, Port.Direction.SUPPLY),
            Port.of(Port.GND, Port.Direction.SUPPLY));
    Circuit circuit =
        new Circuit(
            "fan",
            ports,
            IntStream.range(0, nets).mapToObj(net -> Name.of("n" + net)).toList(),
            devices,
            List.of());
    return BufferTrees.of(circuit, new BufferTrees.Options(16, INVERTER, 1), Monitor.NONE)
        .transistors()
        .stream()
        .filter(device -> device.gate() == SHARED)
        .map(device -> device.path().name())
        .distinct()
        .toList();
  }

  @Test
  void theReaderWithTheLongestPathDoesNotWaitForTheTree() {
    fanOut(WIDTH_NM, 30);
    int first = nets - 1;
    IntStream.range(0, 12).forEach(stage -> inverter(nets - 1, WIDTH_NM));
    assertThat(readersAfterBuffering())
        .filteredOn(name -> !name.startsWith("buffer"))
        .containsExactly("g" + first);
  }

  @Test
  void aWeakGateGetsATreeUnderTheFanout() {
    fanOut(WIDTH_NM / 3, 12);
    assertThat(readersAfterBuffering()).isNotEmpty().allMatch(name -> name.startsWith("buffer"));
  }

  @Test
  void aStrongGateDrivesAsManyItself() {
    fanOut(WIDTH_NM, 12);
    assertThat(readersAfterBuffering()).hasSize(12).noneMatch(name -> name.startsWith("buffer"));
  }
}
