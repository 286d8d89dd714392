package dev.maskbook.gates.buffering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Net 0 is the input, 1 and 2 are the supplies, and net 3 is the one with many readers. */
class BufferTreesTest {
  private static final int SHARED = 1;
  private static final int WIDTH_NM = 1200;
  private final List<Gates.Gate> gates = new ArrayList<>();
  private int nets = SHARED;

  private static GateType type(int widthNm) {
    Switches device = new Switches.Single("a", widthNm);
    return new GateType("inv", List.of("a"), List.of(new Stage("y", device, device)), 2);
  }

  private void inverter(int input, int widthNm) {
    gates.add(new Gates.Gate("g" + nets, type(widthNm), List.of(input), nets++));
  }

  private void fanOut(int driverNm, int readers) {
    inverter(0, driverNm);
    IntStream.range(0, readers).forEach(reader -> inverter(SHARED, WIDTH_NM));
  }

  private List<String> readersAfterBuffering() {
    gates.add(new Gates.Gate("last", type(WIDTH_NM), List.of(0), nets));
    // The last net becomes the output, which is net 1.
    IntUnaryOperator net = old -> old == 0 ? 0 : old == nets ? 1 : old + 1;
    Gates given =
        new Gates(
            "fan",
            List.of(Port.of("a", Port.Direction.INPUT), Port.of("y", Port.Direction.OUTPUT)),
            IntStream.rangeClosed(0, nets).mapToObj(i -> Name.of("n" + i)).toList(),
            gates.stream()
                .map(
                    gate ->
                        new Gates.Gate(
                            gate.path(),
                            gate.type(),
                            List.of(net.applyAsInt(gate.inputs().get(0))),
                            net.applyAsInt(gate.output())))
                .toList(),
            List.of());
    Gates buffered =
        BufferTrees.of(
            given,
            new BufferTrees.Options(16, type(WIDTH_NM)),
            all ->
                all.gates().stream().map(gate -> new BufferTrees.Place(gate.output(), 0)).toList());
    assertThat(buffered.toLogic().simulate(0b10)).isEqualTo(given.toLogic().simulate(0b10));
    return buffered.gates().stream()
        .filter(gate -> gate.inputs().contains(SHARED + 1))
        .map(Gates.Gate::name)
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
