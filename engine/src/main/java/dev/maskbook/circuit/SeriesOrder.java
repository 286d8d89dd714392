package dev.maskbook.circuit;

import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Puts the transistors whose inputs come last nearest to each stage's output, so that the rest of
 * the series is ready by then.
 */
public final class SeriesOrder {
  private SeriesOrder() {}

  /**
   * Reorders every static stage.
   *
   * @param arrival when a net turns on transistors of a polarity
   * @param acceptable is given a stage before and after, and may veto the change
   */
  public static Circuit byArrival(
      Circuit circuit,
      ToDoubleBiFunction<Integer, Polarity> arrival,
      BiPredicate<Stage, Stage> acceptable) {
    return reordered(circuit, output -> arrival, acceptable);
  }

  /** In some stages, by their outputs, puts the transistors on one net next to the supplies. */
  public static Circuit withLast(Circuit circuit, Map<Integer, Integer> nets) {
    return reordered(
        circuit,
        output -> (net, polarity) -> net.equals(nets.get(output)) ? -1 : 0,
        (before, after) -> true);
  }

  /** The same for a stage by itself, and one of its gates. */
  public static Stage withLast(Stage stage, String gate) {
    ToDoubleFunction<Switches.Single> arrival = device -> device.gate().equals(gate) ? -1 : 0;
    return new Stage(
        stage.output(),
        latestFirst(stage.pullUp(), arrival),
        latestFirst(stage.pullDown(), arrival));
  }

  private static Circuit reordered(
      Circuit circuit,
      IntFunction<ToDoubleBiFunction<Integer, Polarity>> arrivals,
      BiPredicate<Stage, Stage> acceptable) {
    List<Transistor> devices = new ArrayList<>(circuit.transistors());
    for (StaticStages.Found found : StaticStages.of(circuit).stages()) {
      Stage wiring = found.wiring();
      ToDoubleBiFunction<Integer, Polarity> arrival = arrivals.apply(found.output());
      for (Polarity polarity : Polarity.values()) {
        Switches network = wiring.network(polarity);
        Switches sorted =
            latestFirst(
                network,
                device ->
                    arrival.applyAsDouble(
                        devices.get(StaticStages.index(device)).gate(), polarity));
        Stage changed =
            polarity == Polarity.N
                ? new Stage(wiring.output(), wiring.pullUp(), sorted)
                : new Stage(wiring.output(), sorted, wiring.pullDown());
        if (!sorted.equals(network)
            && acceptable.test(
                found.stage(), StaticStages.found(circuit, changed, found.output()).stage())) {
          rewire(devices, sorted, found.output(), circuit.supply(polarity));
          wiring = changed;
        }
      }
    }
    return circuit.with(devices);
  }

  private static Switches latestFirst(Switches network, ToDoubleFunction<Switches.Single> arrival) {
    Comparator<Switches> order =
        Comparator.comparingDouble(
            part -> -part.devices().stream().mapToDouble(arrival).max().orElseThrow());
    return network.<Switches>fold(
        device -> device,
        parts -> new Switches.Series(parts.stream().sorted(order).toList()),
        Switches.Parallel::new);
  }

  private static void rewire(List<Transistor> devices, Switches network, int output, int supply) {
    Iterator<Integer> inner =
        network.devices().stream()
            .map(device -> devices.get(StaticStages.index(device)))
            .flatMap(device -> Stream.of(device.drain(), device.source()))
            .filter(net -> net != output && net != supply)
            .distinct()
            .sorted()
            .toList()
            .iterator();
    for (Switches.Wired wired : network.wire(output, supply, inner::next)) {
      int index = StaticStages.index(wired.device());
      devices.set(
          index, devices.get(index).on(devices.get(index).gate(), wired.drain(), wired.source()));
    }
  }
}
