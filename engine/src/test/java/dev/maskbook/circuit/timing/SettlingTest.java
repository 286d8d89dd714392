package dev.maskbook.circuit.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettlingTest {
  private static Routes machine(Random random) {
    LogicBuilder logic = new LogicBuilder("machine");
    List<Integer> registers =
        IntStream.range(0, 8).mapToObj(i -> logic.register(Name.of("r" + i))).toList();
    List<Integer> signals = new ArrayList<>(registers);
    IntStream.range(0, 4).forEach(i -> signals.add(logic.input(Name.of("a" + i))));
    for (int register : registers) {
      int[] some = random.ints(0, signals.size()).distinct().limit(3).map(signals::get).toArray();
      int next = logic.xor(some[0], logic.and(some[1], some[2]));
      logic.next(register, next);
      logic.output(Name.of("y" + register), logic.xor(next, register));
      signals.add(next);
    }
    return new Routes(Design.of(logic.build()).circuit(), List.of(), Monitor.NONE);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void aNetSettlesInItsConeAsInTheWholeCircuit(long seed) {
    Random random = new Random(seed);
    Routes routes = machine(random);
    long[] given = random.longs(routes.circuit.nets().size()).toArray();
    Settling whole = new Settling(routes);
    long[] before = whole.levels(net -> given[net]);
    long[] after = whole.afterEdge(before);
    assertThat(after).isNotEqualTo(before);
    for (int net : routes.order) {
      Settling cone = Settling.of(routes, IntStream.of(net));
      long[] levels = cone.levels(free -> given[free]);
      assertThat(levels[net]).as("net %d before the edge", net).isEqualTo(before[net]);
      assertThat(cone.afterEdge(levels)[net]).as("net %d after it", net).isEqualTo(after[net]);
    }
  }
}
