package dev.maskbook.circuit;

import dev.maskbook.library.FlipFlop;
import dev.maskbook.library.Switches;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds each {@link FlipFlop} of a circuit by its wiring alone, so in extracted circuits too. */
public final class FlipFlops {
  /**
   * The nets that a flip-flop reads, and its stages: the master holds, and the slave stores.
   *
   * @param clockTree the inverters, an even number, from its clock back towards the source
   */
  public record Found(
      int data,
      int clock,
      List<StaticStages.Found> clockTree,
      StaticStages.Found dataInverted,
      StaticStages.Found held,
      StaticStages.Found heldInverted,
      StaticStages.Found stored,
      StaticStages.Found storedInverted,
      StaticStages.Found output) {
    public List<StaticStages.Found> stages() {
      return List.of(dataInverted, held, heldInverted, stored, storedInverted, output);
    }

    /** The net that the clock comes from, through any buffers. */
    public int source() {
      return clockTree.isEmpty() ? clock : clockTree.get(clockTree.size() - 1).inputs().get(0);
    }

    /**
     * The transistors that sizing must leave: those that complete the slave's loop, which no path
     * times, and the clock's buffers, which are balanced.
     */
    public Stream<Integer> keepers() {
      return Stream.concat(
          stored.wiring().pullUp().devices().stream().map(StaticStages::index),
          clockTree.stream().flatMap(StaticStages.Found::devices));
    }

    /** The register that its transistors are named after. */
    public String register(Circuit circuit) {
      return FlipFlop.register(
          circuit.transistors().get(held.devices().findFirst().orElseThrow()).owner());
    }
  }

  /** A stage of a latch: the net that it is coupled with, and the two that can overrule that. */
  private record Half(StaticStages.Found stage, boolean isMaster, int partner, List<Integer> pair) {
    int besides(int net) {
      return pair.contains(net) ? pair.get(1 - pair.indexOf(net)) : -1;
    }
  }

  private final Map<Integer, Half> halves = new HashMap<>();
  private final Map<Integer, StaticStages.Found> inverters = new HashMap<>();

  private FlipFlops() {}

  public static List<Found> of(Circuit circuit) {
    return among(StaticStages.of(circuit).stages());
  }

  public static List<Found> among(List<StaticStages.Found> stages) {
    FlipFlops finder = new FlipFlops();
    stages.forEach(finder::classify);
    Set<Integer> slaves = new HashSet<>();
    return stages.stream()
        .filter(stage -> finder.inverters.containsKey(stage.output()))
        .flatMap(stage -> Stream.ofNullable(finder.behind(stage)))
        .filter(found -> slaves.add(found.stored().output()))
        .toList();
  }

  private void classify(StaticStages.Found stage) {
    Switches down = stage.stage().pullDown();
    if (stage.inputs().size() == 1) {
      inverters.put(stage.output(), stage);
    } else if (stage.inputs().size() == 3
        && down.devices().size() == 3
        && down.parts().size() == 2) {
      List<List<Integer>> parts =
          down.parts().stream()
              .map(part -> part.devices().stream().map(device -> stage.net(device.gate())).toList())
              .sorted(Comparator.comparingInt(List::size))
              .toList();
      halves.put(
          stage.output(),
          new Half(stage, down instanceof Switches.Series, parts.get(0).get(0), parts.get(1)));
    }
  }

  /** The flip-flop whose output this inverter drives. */
  private @Nullable Found behind(StaticStages.Found output) {
    Half storedInverted = halves.get(output.inputs().get(0));
    Half stored = partner(storedInverted, false);
    if (storedInverted == null || stored == null) {
      return null;
    }
    int clock =
        stored.pair().stream().filter(storedInverted.pair()::contains).findFirst().orElse(-1);
    Half held = halves.get(storedInverted.besides(clock));
    Half heldInverted = partner(held, true);
    if (held == null || heldInverted == null || stored.besides(clock) != held.partner()) {
      return null;
    }
    int data = heldInverted.besides(clock);
    StaticStages.Found dataInverted = inverters.get(held.besides(clock));
    return dataInverted == null || dataInverted.inputs().get(0) != data
        ? null
        : new Found(
            data,
            clock,
            buffers(clock),
            dataInverted,
            held.stage(),
            heldInverted.stage(),
            stored.stage(),
            storedInverted.stage(),
            output);
  }

  private List<StaticStages.Found> buffers(int clock) {
    List<StaticStages.Found> chain = new ArrayList<>();
    Set<Integer> passed = new HashSet<>();
    for (StaticStages.Found inverter = inverters.get(clock);
        inverter != null && passed.add(inverter.output());
        inverter = inverters.get(inverter.inputs().get(0))) {
      chain.add(inverter);
    }
    return List.copyOf(chain.subList(0, chain.size() - chain.size() % 2));
  }

  private @Nullable Half partner(@Nullable Half half, boolean isMaster) {
    Half other = half == null ? null : halves.get(half.partner());
    return half != null
            && other != null
            && other.partner() == half.stage().output()
            && half.isMaster() == isMaster
            && other.isMaster() == isMaster
        ? other
        : null;
  }
}
