package dev.maskbook.circuit;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.run.UnionFind;
import dev.maskbook.technology.Polarity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the static CMOS stages of a circuit: nets with a series-parallel network of transistors to
 * each supply.
 */
public final class StaticStages {
  /** What every found stage calls its output. */
  public static final String OUTPUT = "y";

  /**
   * A stage in the circuit. Its signals are renamed {@code a}, {@code b}, … in order, so that like
   * stages are equal.
   *
   * @param inputs the net on each of {@link Stage#inputs()}
   */
  public record Found(Stage stage, List<Integer> inputs, int output) {
    /** The net on one of the stage's signals. */
    public int net(String signal) {
      return signal.equals(OUTPUT) ? output : inputs.get(stage.inputs().indexOf(signal));
    }
  }

  /** The stages, and the transistors that are part of none. */
  public record Result(List<Found> stages, List<Transistor> others) {}

  private final List<List<Transistor>> channels;
  private final BitSet outputs = new BitSet();
  private final int vdd;
  private final int gnd;

  private StaticStages(Circuit circuit) {
    channels = circuit.channels();
    vdd = circuit.supply(Polarity.P);
    gnd = circuit.supply(Polarity.N);
    for (int net = 0; net < channels.size(); net++) {
      outputs.set(
          net,
          net != vdd
              && net != gnd
              && channels.get(net).stream().map(Transistor::polarity).distinct().count() == 2);
    }
  }

  public static Result of(Circuit circuit) {
    StaticStages finder = new StaticStages(circuit);
    List<Found> stages = new ArrayList<>();
    Set<Transistor> others = new LinkedHashSet<>(circuit.transistors());
    Map<Transistor, Integer> order = new HashMap<>();
    others.forEach(transistor -> order.put(transistor, order.size()));
    Comparator<Transistor> asListed =
        Comparator.comparing(transistor -> requireNonNull(order.get(transistor)));
    finder.outputs.stream()
        .forEach(
            output -> {
              List<Transistor> up =
                  finder.reach(output, Polarity.P).stream().sorted(asListed).toList();
              List<Transistor> down =
                  finder.reach(output, Polarity.N).stream().sorted(asListed).toList();
              Switches pullUp = decompose(up, output, finder.vdd);
              Switches pullDown = decompose(down, output, finder.gnd);
              if (pullUp != null && pullDown != null) {
                Stage stage = new Stage(OUTPUT, pullUp, pullDown);
                List<String> nets = stage.inputs();
                stages.add(
                    new Found(
                        stage.renamed(OUTPUT, net -> letter(nets.indexOf(net))),
                        nets.stream().map(Integer::valueOf).toList(),
                        output));
                up.forEach(others::remove);
                down.forEach(others::remove);
              }
            });
    return new Result(List.copyOf(stages), List.copyOf(others));
  }

  private static String letter(int index) {
    return index < OUTPUT.charAt(0) - 'a' ? Character.toString('a' + index) : "i" + index;
  }

  /**
   * The transistors of a polarity that an output reaches short of the supplies; none if they lead
   * to another output.
   */
  private Set<Transistor> reach(int output, Polarity polarity) {
    Set<Transistor> reached = new HashSet<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(output));
    while (!pending.isEmpty()) {
      int net = pending.pop();
      if (net != output && outputs.get(net)) {
        return Set.of();
      }
      for (Transistor transistor : channels.get(net)) {
        int far = transistor.across(net);
        if (transistor.polarity() == polarity
            && reached.add(transistor)
            && far != vdd
            && far != gnd) {
          pending.push(far);
        }
      }
    }
    return reached;
  }

  /**
   * The network between two nets, with net numbers for signals; null unless it is series-parallel.
   */
  private static @Nullable Switches decompose(List<Transistor> network, int near, int far) {
    if (network.isEmpty() || !ends(network).containsAll(List.of(near, far))) {
      return null;
    }
    if (network.size() == 1) {
      return new Switches.Single(String.valueOf(network.get(0).gate()), network.get(0).widthNm());
    }
    List<Switches> parts = new ArrayList<>();
    List<List<Transistor>> branches = split(network, Set.of(near, far));
    if (branches.size() > 1) {
      for (List<Transistor> branch : branches) {
        Switches part = decompose(branch, near, far);
        if (part == null) {
          return null;
        }
        parts.add(part);
      }
      return new Switches.Parallel(parts);
    }
    for (int middle : ends(network)) {
      List<List<Transistor>> halves = split(network, Set.of(middle));
      if (middle != near && middle != far && halves.size() == 2) {
        int first = ends(halves.get(0)).contains(near) ? 0 : 1;
        Switches head = decompose(halves.get(first), near, middle);
        Switches tail = decompose(halves.get(1 - first), middle, far);
        return head == null || tail == null ? null : Switches.series(List.of(head, tail));
      }
    }
    return null;
  }

  private static Set<Integer> ends(List<Transistor> network) {
    return network.stream()
        .flatMap(transistor -> Stream.of(transistor.drain(), transistor.source()))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The groups that hang together without passing through the cut nets. */
  private static List<List<Transistor>> split(List<Transistor> network, Set<Integer> cut) {
    UnionFind groups = new UnionFind(network.size());
    Map<Integer, Integer> firstOn = new HashMap<>();
    for (int i = 0; i < network.size(); i++) {
      for (int net : List.of(network.get(i).drain(), network.get(i).source())) {
        if (!cut.contains(net)) {
          groups.union(i, firstOn.merge(net, i, Math::min));
        }
      }
    }
    Map<Integer, List<Transistor>> members = new TreeMap<>();
    for (int i = 0; i < network.size(); i++) {
      members.computeIfAbsent(groups.find(i), group -> new ArrayList<>()).add(network.get(i));
    }
    return List.copyOf(members.values());
  }
}
