package dev.maskbook.mux.network;

import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.Totals;
import dev.maskbook.run.DependencyOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A design for a table: a select code for each row, components wired to each other, and their
 * packages.
 */
public final class MuxNetwork {
  /** A package: components of one part under the same select lines. */
  private record Pack(MuxPart part, List<Integer> components) {}

  /** A line of the bill of materials. */
  public record Item(MuxPart part, int components, Totals totals) {
    public int idle() {
      return totals.packages() * part.perPackage() - components;
    }
  }

  private final Problem problem;
  private final List<Integer> codes;
  private final List<Component> components = new ArrayList<>();
  private final List<Integer> drivers;
  private final List<Pack> packs = new ArrayList<>();
  private final int[] packOf;
  private final double[] readyNs;
  private final Totals totals;

  /** Keeps what the outputs depend on, less components that pass only one signal, inputs first. */
  public MuxNetwork(Problem problem, int[] codes, List<Component> draft, int[] drivers) {
    this.problem = problem;
    this.codes = Arrays.stream(codes).boxed().toList();
    Map<Integer, Integer> kept = new HashMap<>();
    List<Component> needed = selected(problem, codes, draft, drivers);
    this.drivers = Arrays.stream(drivers).mapToObj(wire -> keep(wire, needed, kept)).toList();
    readyNs = new double[components.size()];
    Map<List<Object>, List<Integer>> alike = new LinkedHashMap<>();
    for (int number = 0; number < readyNs.length; number++) {
      Component component = components.get(number);
      readyNs[number] = readyNs(slowestPin(number)) + component.part().delayNs();
      alike
          .computeIfAbsent(List.of(component.part(), component.lines()), key -> new ArrayList<>())
          .add(number);
    }
    alike.values().forEach(this::pack);
    packOf = new int[readyNs.length];
    for (int pack = 0; pack < packs.size(); pack++) {
      for (int component : packs.get(pack).components()) {
        packOf[component] = pack;
      }
    }
    totals = totals(packs);
  }

  /** The components with only those pins wired that some cell of the table selects. */
  private static List<Component> selected(
      Problem problem, int[] codes, List<Component> draft, int[] drivers) {
    List<List<Integer>> pins =
        draft.stream()
            .<List<Integer>>map(
                given -> new ArrayList<>(Collections.nCopies(given.pins().size(), Wire.OPEN)))
            .toList();
    for (int output = 0; output < drivers.length; output++) {
      for (int row = 0; row < codes.length; row++) {
        int wire = problem.cell(row, output) == Problem.DONT_CARE ? Wire.OPEN : drivers[output];
        while (Wire.isComponent(wire)) {
          int pin = Component.pin(draft.get(wire).lines(), codes[row]);
          int next = draft.get(wire).pins().get(pin);
          pins.get(wire).set(pin, next);
          wire = next;
        }
      }
    }
    return IntStream.range(0, draft.size())
        .mapToObj(i -> new Component(draft.get(i).part(), draft.get(i).lines(), pins.get(i)))
        .toList();
  }

  private static Totals totals(List<Pack> packs) {
    Totals sum =
        packs.stream()
            .map(pack -> pack.part().onePackage())
            .reduce(Totals.NONE, (a, b) -> a.plus(b, 1));
    return new Totals(Decimals.tidy(sum.cost()), Decimals.tidy(sum.power()), sum.packages());
  }

  private int keep(int wire, List<Component> draft, Map<Integer, Integer> kept) {
    if (!Wire.isComponent(wire)) {
      return wire;
    }
    Integer known = kept.get(wire);
    if (known != null) {
      return known;
    }
    Component given = draft.get(wire);
    List<Integer> pins = given.pins().stream().map(pin -> keep(pin, draft, kept)).toList();
    List<Integer> signals = pins.stream().filter(pin -> pin != Wire.OPEN).distinct().toList();
    int result =
        signals.size() > 1 ? components.size() : signals.isEmpty() ? Wire.OPEN : signals.get(0);
    if (signals.size() > 1) {
      components.add(new Component(given.part(), given.lines(), pins));
    }
    kept.put(wire, result);
    return result;
  }

  private void pack(List<Integer> alike) {
    Component first = components.get(alike.get(0));
    int size = first.part().perPackage();
    for (int from = 0; from < alike.size(); from += size) {
      packs.add(
          new Pack(
              first.part(), List.copyOf(alike.subList(from, Math.min(alike.size(), from + size)))));
    }
  }

  /** Each row's select code; bit i is {@code sel[i]}. */
  public List<Integer> codes() {
    return codes;
  }

  /** Each comes after those that feed it. */
  public List<Component> components() {
    return Collections.unmodifiableList(components);
  }

  /** The {@link Wire} of each output. */
  public List<Integer> drivers() {
    return drivers;
  }

  /** The bill of materials. */
  public List<Item> bill() {
    Map<MuxPart, List<Pack>> byPart =
        packs.stream()
            .collect(Collectors.groupingBy(Pack::part, LinkedHashMap::new, Collectors.toList()));
    ToIntFunction<List<Pack>> used =
        same -> same.stream().mapToInt(pack -> pack.components().size()).sum();
    return byPart.values().stream()
        .map(same -> new Item(same.get(0).part(), used.applyAsInt(same), totals(same)))
        .toList();
  }

  /** A row's code in binary, highest line first. */
  public String codeText(int row) {
    return Integer.toBinaryString(1 << problem.bits() | codes.get(row)).substring(1);
  }

  public Totals totals() {
    return totals;
  }

  /** When a wire settles, by its longest path. The selects are there at 0. */
  public double readyNs(int wire) {
    return Wire.isComponent(wire)
        ? readyNs[wire]
        : Wire.isInput(wire) ? problem.arrivalNs(Wire.input(wire)) : 0;
  }

  /** When the last output settles. */
  public double delayNs() {
    return Decimals.tidy(drivers.stream().mapToDouble(this::readyNs).max().orElse(0));
  }

  /** How long after its deadline the worst output settles; negative if all are early. */
  public double latenessNs(Problem due) {
    return IntStream.range(0, drivers.size())
        .mapToDouble(output -> readyNs(drivers.get(output)) - due.deadlineNs(output))
        .max()
        .orElseThrow();
  }

  /** The wires of an output's longest path, from the input on. */
  public List<Integer> slowestPath(int output) {
    Deque<Integer> path = new ArrayDeque<>(List.of(drivers.get(output)));
    while (Wire.isComponent(path.getFirst())) {
      path.addFirst(slowestPin(path.getFirst()));
    }
    return List.copyOf(path);
  }

  /** For each component, the names of the outputs that depend on it. */
  public List<List<String>> users() {
    List<List<String>> users =
        components.stream().<List<String>>map(component -> new ArrayList<>()).toList();
    for (int output = 0; output < drivers.size(); output++) {
      String name = problem.outputs().get(output).text();
      DependencyOrder.of(List.of(drivers.get(output)), this::pins).stream()
          .filter(Wire::isComponent)
          .forEach(wire -> users.get(wire).add(name));
    }
    return users;
  }

  /** A component's name, such as U2b for the second of the second package; or an input's. */
  public String nameOf(int wire) {
    if (!Wire.isComponent(wire)) {
      return wire == Wire.OPEN ? "0" : problem.inputs().get(Wire.input(wire)).text();
    }
    int number = packOf(wire);
    Pack pack = packs.get(number);
    int place = pack.components().indexOf(wire);
    String suffix =
        pack.part().perPackage() <= 'z' - 'a' ? Character.toString('a' + place) : "_" + (place + 1);
    return "U" + (number + 1) + (pack.part().perPackage() == 1 ? "" : suffix);
  }

  /** The number of a component's package, from 0. */
  public int packOf(int component) {
    return packOf[component];
  }

  private Iterator<Integer> pins(int wire) {
    return Wire.isComponent(wire)
        ? components.get(wire).pins().iterator()
        : Collections.emptyIterator();
  }

  private int slowestPin(int component) {
    return components.get(component).pins().stream()
        .filter(pin -> pin != Wire.OPEN)
        .max(Comparator.comparingDouble(this::readyNs))
        .orElseThrow();
  }
}
