package dev.maskbook.gates.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Pin;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GateTimingTest {
  private static final int INPUTS = 3;
  private static final int NETS = 14;

  /** The delay of every path to one edge of a net, one by one. */
  private static DoubleStream paths(List<Gates.Gate> gates, int net, boolean rises) {
    if (net < INPUTS) {
      return DoubleStream.of(net);
    }
    Gates.Gate gate = gates.stream().filter(one -> one.output() == net).findFirst().orElseThrow();
    return IntStream.range(0, 2)
        .boxed()
        .flatMapToDouble(
            pin -> {
              Pin.Arc arc = gate.type().pins().get(pin).arcs().get(0);
              return Stream.of(true, false)
                  .filter(
                      rose ->
                          arc.sense() == Pin.Sense.EITHER
                              || (arc.sense() == Pin.Sense.SAME) == (rose == rises))
                  .flatMapToDouble(rose -> paths(gates, gate.inputs().get(pin), rose))
                  .map(time -> time + (rises ? arc.rise() : arc.fall()).at(0, 0));
            });
  }

  @Test
  void theEarliestAndLatestArrivalsAreThoseOfSomePaths() {
    SplittableRandom random = new SplittableRandom(1);
    List<Port> ports =
        IntStream.rangeClosed(0, INPUTS)
            .mapToObj(
                net ->
                    Port.of("n" + net, net < INPUTS ? Port.Direction.INPUT : Port.Direction.OUTPUT))
            .toList();
    for (int round = 0; round < 50; round++) {
      List<Gates.Gate> gates = new ArrayList<>();
      List<Integer> driven = new ArrayList<>(List.of(0, 1, 2));
      for (int net = NETS - 1; net >= INPUTS; net--) {
        List<Pin> pins =
            Stream.generate(
                    () ->
                        Pin.linear(
                            Pin.Sense.values()[random.nextInt(3)],
                            1,
                            random.nextInt(1, 9),
                            0,
                            random.nextInt(1, 9),
                            0))
                .limit(2)
                .toList();
        gates.add(
            new Gates.Gate(
                "g" + net,
                GateType.of("any", List.of("a", "b"), "y", 0, 1, pins),
                random.ints(2, 0, driven.size()).mapToObj(driven::get).toList(),
                net));
        driven.add(net);
      }
      GateTiming.End end =
          GateTiming.of(
                  new Gates(
                      "random",
                      ports,
                      IntStream.range(0, NETS).mapToObj(net -> Name.of("n" + net)).toList(),
                      gates,
                      List.of()),
                  Constraints.NONE.withArrival("n1", 1).withArrival("n2", 2))
              .ends()
              .get(0);
      DoubleSummaryStatistics all =
          DoubleStream.concat(paths(gates, INPUTS, true), paths(gates, INPUTS, false))
              .summaryStatistics();
      assertThat(List.of(end.earliest(), end.arrival()))
          .containsExactly(all.getMin(), all.getMax());
    }
  }
}
