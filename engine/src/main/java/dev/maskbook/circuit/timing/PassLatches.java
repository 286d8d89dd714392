package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Opens the loops of latches that are made of pass gates, as Topolog's are. Such a latch holds its
 * value on a net that one pass gate, the keeper, feeds from two stages further on, and that others
 * write.
 *
 * <p>A keeper changes nothing, so it has no delay. Paths start where a latch opens, and end where
 * data has reached the held net. A latch that feeds only a latch of the other phase is a master:
 * paths run on until its loop has settled, and its slave waits for the clock alone.
 */
final class PassLatches {
  /**
   * One latch.
   *
   * @param held the net between the pass gates
   * @param first the stage that reads it, and has its complement
   * @param second the stage that reads the first, and feeds the keeper
   */
  record Latch(int held, int first, int second, Route.Link keeper, List<Route.Link> writers) {}

  private final Circuit circuit;
  private final Map<Integer, StaticStages.Found> stages;
  private final Map<Integer, Latch> byHeld = new TreeMap<>();
  private final BitSet masters = new BitSet();
  private final BitSet slaves = new BitSet();
  private final BitSet ends = new BitSet();
  private final BitSet clocks = new BitSet();

  PassLatches(
      Circuit circuit,
      Map<Integer, StaticStages.Found> stages,
      Map<Integer, List<Route.Link>> passLinks) {
    this.circuit = circuit;
    this.stages = stages;
    passLinks.forEach(
        (net, links) -> {
          if (links.size() > 1 && !stages.containsKey(net)) {
            links.forEach(link -> recognise(net, link, links));
          }
        });
    if (byHeld.isEmpty()) {
      return;
    }
    Map<Integer, List<Integer>> readers = new HashMap<>();
    stages.forEach(
        (net, stage) ->
            stage
                .inputs()
                .forEach(in -> readers.computeIfAbsent(in, key -> new ArrayList<>()).add(net)));
    passLinks.forEach(
        (net, links) -> {
          links.stream()
              .flatMap(link -> link.devices().stream())
              .map(device -> circuit.transistors().get(device).gate())
              .forEach(gate -> readers.computeIfAbsent(gate, key -> new ArrayList<>()).add(net));
          if (stages.containsKey(net)) {
            links.forEach(
                link -> readers.computeIfAbsent(net, key -> new ArrayList<>()).add(link.to()));
          }
        });
    for (Latch latch : byHeld.values()) {
      latch.writers().forEach(this::markClocks);
      Latch slave = slaveOf(latch, readers);
      if (slave != null && !slaves.get(latch.held()) && !masters.get(slave.held())) {
        masters.set(latch.held());
        slaves.set(slave.held());
        ends.set(latch.second());
      }
    }
  }

  private void recognise(int held, Route.Link keeper, List<Route.Link> links) {
    for (int first : inputs(keeper.to())) {
      if (inputs(first).contains(held)) {
        List<Route.Link> writers = links.stream().filter(link -> !link.equals(keeper)).toList();
        byHeld.putIfAbsent(held, new Latch(held, first, keeper.to(), keeper, writers));
      }
    }
  }

  /** The latch of the other phase that is all that a latch feeds, directly or by inverters. */
  private @Nullable Latch slaveOf(Latch master, Map<Integer, List<Integer>> readers) {
    List<Integer> reached =
        new ArrayList<>(List.of(master.held(), master.first(), master.second()));
    List<Latch> fed = new ArrayList<>();
    for (int i = 0; i < reached.size(); i++) {
      if (circuit.isPort(reached.get(i))) {
        return null;
      }
      for (int reader : readers.getOrDefault(reached.get(i), List.of())) {
        if (reached.contains(reader)) {
          continue;
        }
        if (byHeld.containsKey(reader)) {
          fed.add(byHeld.get(reader));
        } else if (inputs(reader).size() == 1) {
          reached.add(reader);
        } else {
          return null;
        }
      }
    }
    return fed.size() == 1
            && fed.get(0).writers().size() == 1
            && reached.contains(fed.get(0).writers().get(0).to())
            && opener(fed.get(0).writers().get(0)) == opener(master.keeper())
        ? fed.get(0)
        : null;
  }

  /** The inputs of a net's static stage, if it has one. */
  private List<Integer> inputs(int net) {
    StaticStages.Found stage = stages.get(net);
    return stage == null ? List.of() : stage.inputs();
  }

  /** The net that opens a pass gate, seen through inverters: twice it, plus one if it is low. */
  private int opener(Route.Link link) {
    return link.devices().stream()
        .mapToInt(
            index -> {
              Transistor device = circuit.transistors().get(index);
              List<Integer> chain = chain(device.gate());
              int flips = chain.size() - (device.polarity() == Polarity.N ? 1 : 0);
              return 2 * chain.get(chain.size() - 1) + flips % 2;
            })
        .min()
        .orElseThrow();
  }

  /** A net, and those from which inverters derive it. */
  private List<Integer> chain(int net) {
    List<Integer> chain = new ArrayList<>();
    for (int at = net; !chain.contains(at); ) {
      chain.add(at);
      at = inputs(at).size() == 1 ? inputs(at).get(0) : at;
    }
    return chain;
  }

  /** An input is a clock if it alone works a latch's pass gate. */
  private void markClocks(Route.Link writer) {
    List<List<Integer>> chains =
        writer.devices().stream()
            .map(device -> chain(circuit.transistors().get(device).gate()))
            .toList();
    List<Integer> roots =
        chains.stream().map(nets -> nets.get(nets.size() - 1)).distinct().toList();
    if (roots.size() == 1 && circuit.isPort(roots.get(0), Port.Direction.INPUT)) {
      chains.forEach(nets -> nets.forEach(clocks::set));
    }
  }

  Collection<Latch> all() {
    return byHeld.values();
  }

  Optional<Latch> holding(int net) {
    return Optional.ofNullable(byHeld.get(net));
  }

  /** Whether a route runs through a keeper. */
  boolean keeps(Route route) {
    return !byHeld.isEmpty()
        && route.links().stream()
            .anyMatch(
                link ->
                    byHeld.containsKey(link.to())
                        && byHeld.get(link.to()).keeper().devices().equals(link.devices()));
  }

  /** Whether a route's trigger is the data of a latch that paths do not run through. */
  boolean stopsAt(Route route, int trigger) {
    return byHeld.containsKey(route.target())
        && !masters.get(route.target())
        && !route.links().get(route.links().size() - 1).devices().contains(trigger);
  }

  boolean isSlave(int held) {
    return slaves.get(held);
  }

  /** Whether a net is the last of a master's loop. */
  boolean isEnd(int net) {
    return ends.get(net);
  }

  boolean isClock(int net) {
    return clocks.get(net);
  }
}
