package dev.maskbook.formats.topolog;

import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.run.Monitor;
import dev.maskbook.sticks.DiffusionOrder;
import dev.maskbook.technology.Polarity;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;

/** Wires stages as they are written, or with a series rearranged where that saves a break. */
final class SeriesChoice {
  private record Problem(Stage stage, List<String> order) {}

  private final Map<Problem, Stage> solved = new HashMap<>();
  private final boolean keepWritten;
  private final Monitor monitor;

  SeriesChoice(boolean keepWritten, Monitor monitor) {
    this.keepWritten = keepWritten;
    this.monitor = monitor;
  }

  /**
   * One network's transistors, in the order in which they were written.
   *
   * @param order the gates from left to right, or none
   */
  List<Switches.Wired> wire(
      Stage stage,
      List<String> order,
      Polarity polarity,
      int output,
      int supply,
      IntSupplier newNet) {
    List<String> inputs = stage.inputs();
    UnaryOperator<String> neutral = gate -> String.valueOf(inputs.indexOf(gate));
    Stage plain =
        new Stage("", tagged(stage.pullUp()), tagged(stage.pullDown())).renamed("", neutral);
    return solved
        .computeIfAbsent(new Problem(plain, order.stream().map(neutral).toList()), this::solve)
        .renamed("", gate -> inputs.get(Integer.parseInt(gate)))
        .network(polarity)
        .wire(output, supply, newNet)
        .stream()
        .sorted(Comparator.comparingInt(wired -> wired.device().widthNm()))
        .toList();
  }

  private Stage solve(Problem problem) {
    Function<Boolean, DiffusionOrder.Result> search =
        keep ->
            DiffusionOrder.of(
                problem.stage(), new DiffusionOrder.Options(keep, problem.order()), monitor);
    int written = keepWritten ? 0 : search.apply(true).gaps();
    if (written == 0) {
      return problem.stage();
    }
    DiffusionOrder.Result free = search.apply(false);
    return free.gaps() < written ? free.stage() : problem.stage();
  }

  /** Widths do not bear on breaks, so they can carry each transistor's written place through. */
  private static Switches tagged(Switches network) {
    AtomicInteger place = new AtomicInteger();
    return network.map(device -> new Switches.Single(device.gate(), place.getAndIncrement()));
  }
}
