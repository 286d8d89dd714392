package dev.maskbook.circuit;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.run.DependencyOrder;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the static CMOS stages of a circuit: nets with a series-parallel network of transistors to
 * each supply. The transistors that are left are switches between signals.
 */
public final class StaticStages {
  /** What every found stage calls its output. */
  public static final String OUTPUT = "y";

  /**
   * A stage in the circuit. Its signals are renamed {@code a}, {@code b}, … in order, so that like
   * stages are equal.
   *
   * @param inputs the net on each of {@link Stage#inputs()}
   * @param wiring the same networks, with each transistor's position in the circuit for a signal;
   *     see {@link #index}
   */
  public record Found(Stage stage, List<Integer> inputs, int output, Stage wiring) {
    /** The net on one of the stage's signals. */
    public int net(String signal) {
      return signal.equals(OUTPUT) ? output : inputs.get(stage.inputs().indexOf(signal));
    }

    /** The positions of its transistors. */
    public Stream<Integer> devices() {
      return wiring.inputs().stream().map(Integer::valueOf);
    }
  }

  /**
   * The stages, and the positions of the other transistors: each alone, or an n and a p that make a
   * transmission gate.
   */
  public record Result(List<Found> stages, List<List<Integer>> switches) {}

  private final List<Transistor> transistors;
  private final SeriesParallel networks;
  private final int vdd;
  private final int gnd;

  private StaticStages(Circuit circuit) {
    transistors = circuit.transistors();
    networks = new SeriesParallel(transistors);
    vdd = circuit.supply(Polarity.P);
    gnd = circuit.supply(Polarity.N);
  }

  public static Result of(Circuit circuit) {
    StaticStages finder = new StaticStages(circuit);
    Map<Polarity, BitSet> touched =
        new EnumMap<>(Map.of(Polarity.N, new BitSet(), Polarity.P, new BitSet()));
    // The nets that cannot be inside a network: ports, those on gates, and those with both kinds of
    // diffusion.
    BitSet outer = new BitSet();
    outer.set(0, circuit.ports().size());
    for (Transistor device : circuit.transistors()) {
      outer.set(device.gate());
      BitSet diffused = requireNonNull(touched.get(device.polarity()));
      diffused.set(device.drain());
      diffused.set(device.source());
    }
    requireNonNull(touched.get(Polarity.N)).stream()
        .filter(requireNonNull(touched.get(Polarity.P))::get)
        .forEach(outer::set);
    Map<Polarity, Integer> supplies = Map.of(Polarity.N, finder.gnd, Polarity.P, finder.vdd);
    Map<Integer, Map<Polarity, List<Integer>>> pullsOfNet = new TreeMap<>();
    Set<Integer> others =
        IntStream.range(0, circuit.transistors().size())
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    for (List<Integer> piece : finder.networks.split(List.copyOf(others), outer::get)) {
      Polarity polarity = finder.transistors.get(piece.get(0)).polarity();
      List<Integer> ends =
          new ArrayList<>(finder.networks.ends(piece).stream().filter(outer::get).toList());
      if (ends.remove(supplies.get(polarity))
          && ends.size() == 1
          && !supplies.containsValue(ends.get(0))) {
        pullsOfNet
            .computeIfAbsent(ends.get(0), net -> new EnumMap<>(Polarity.class))
            .computeIfAbsent(polarity, key -> new ArrayList<>())
            .addAll(piece);
      }
    }
    List<Found> stages = new ArrayList<>();
    Map<List<Integer>, Optional<Template>> templates = new HashMap<>();
    pullsOfNet.forEach(
        (output, pulls) -> {
          List<Integer> devices = new ArrayList<>();
          pulls.values().forEach(devices::addAll);
          List<Integer> nets = new ArrayList<>(List.of(output));
          templates
              .computeIfAbsent(
                  finder.shape(devices, nets),
                  shape -> finder.template(circuit, pulls, devices, nets))
              .ifPresent(
                  template -> {
                    stages.add(template.on(devices, nets));
                    devices.forEach(others::remove);
                  });
        });
    return new Result(List.copyOf(stages), finder.pair(others));
  }

  /**
   * A stage by positions in its own lists of transistors and nets, which serves all that are like
   * it.
   */
  private record Template(Stage stage, List<Integer> inputs, Stage wiring) {
    Found on(List<Integer> devices, List<Integer> nets) {
      return new Found(
          stage,
          inputs.stream().map(nets::get).toList(),
          nets.get(0),
          wiring.renamed(OUTPUT, device -> devices.get(Integer.parseInt(device)).toString()));
    }
  }

  /** What like stages have in common. It adds their nets to a list as it meets them. */
  private List<Integer> shape(List<Integer> devices, List<Integer> nets) {
    List<Integer> shape = new ArrayList<>();
    for (int index : devices) {
      Transistor device = transistors.get(index);
      Collections.addAll(
          shape, device.polarity() == Polarity.N ? 0 : 1, device.widthNm(), device.fingers());
      for (int net : new int[] {device.gate(), device.drain(), device.source()}) {
        if (!nets.contains(net)) {
          nets.add(net);
        }
        shape.add(nets.indexOf(net));
      }
    }
    Collections.addAll(shape, nets.indexOf(vdd), nets.indexOf(gnd));
    return shape;
  }

  private Optional<Template> template(
      Circuit circuit,
      Map<Polarity, List<Integer>> pulls,
      List<Integer> devices,
      List<Integer> nets) {
    Switches up = networks.between(pulls.getOrDefault(Polarity.P, List.of()), nets.get(0), vdd);
    Switches down = networks.between(pulls.getOrDefault(Polarity.N, List.of()), nets.get(0), gnd);
    if (up == null || down == null) {
      return Optional.empty();
    }
    Found found = found(circuit, new Stage(OUTPUT, up, down), nets.get(0));
    return Optional.of(
        new Template(
            found.stage(),
            found.inputs().stream().map(nets::indexOf).toList(),
            found
                .wiring()
                .renamed(
                    OUTPUT, device -> String.valueOf(devices.indexOf(Integer.valueOf(device))))));
  }

  /** The position in the circuit of a transistor of a {@link Found#wiring}. */
  public static int index(Switches.Single device) {
    return Integer.parseInt(device.gate());
  }

  static Found found(Circuit circuit, Stage wiring, int output) {
    Stage onNets =
        wiring.renamed(
            OUTPUT,
            device -> String.valueOf(circuit.transistors().get(Integer.parseInt(device)).gate()));
    List<String> nets = onNets.inputs();
    Stage lettered = onNets.renamed(OUTPUT, net -> letter(nets.indexOf(net)));
    Switches pullUp =
        lettered
            .pullUp()
            .<Switches>fold(
                device -> device,
                Switches.Series::new,
                parts ->
                    new Switches.Parallel(
                        parts.stream().sorted(Comparator.comparing(Switches::toString)).toList()));
    // Inputs that only the pull-up has keep their order, since the list of nets follows it.
    return new Found(
        lettered.isPaired() ? new Stage(OUTPUT, pullUp, lettered.pullDown()) : lettered,
        nets.stream().map(Integer::valueOf).toList(),
        output,
        wiring);
  }

  private static String letter(int index) {
    return index < OUTPUT.charAt(0) - 'a' ? Character.toString('a' + index) : "i" + index;
  }

  private List<List<Integer>> pair(Set<Integer> devices) {
    List<List<Integer>> switches = new ArrayList<>();
    Map<Set<Integer>, Integer> single = new HashMap<>();
    for (int device : devices) {
      Set<Integer> ends = networks.ends(List.of(device));
      Integer open = single.remove(ends);
      if (open != null
          && transistors.get(switches.get(open).get(0)).polarity()
              != transistors.get(device).polarity()) {
        switches.set(open, List.of(switches.get(open).get(0), device));
      } else {
        single.put(ends, switches.size());
        switches.add(List.of(device));
      }
    }
    return List.copyOf(switches);
  }

  /** Drivers before readers. In a loop, one stage comes before a driver of its own. */
  public static List<Found> inOrder(List<Found> stages) {
    Map<Integer, Found> drivers =
        stages.stream().collect(Collectors.toMap(Found::output, stage -> stage));
    return DependencyOrder.of(
            stages.stream().map(Found::output).toList(),
            net ->
                requireNonNull(drivers.get(net)).inputs().stream()
                    .filter(drivers::containsKey)
                    .iterator())
        .stream()
        .map(drivers::get)
        .toList();
  }
}
