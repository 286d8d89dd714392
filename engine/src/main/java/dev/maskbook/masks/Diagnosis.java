package dev.maskbook.masks;

import static dev.maskbook.masks.Findings.some;
import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Passive;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.geometry.Box;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Explains why masks do not hold a circuit. Once the transistors are paired, a net of the circuit
 * that lies on several nets of the masks is open, and several that lie on one are shorted.
 */
public final class Diagnosis {

  /** A transistor's terminal or a label, with its net on either side. */
  private record Terminal(String name, Pairing.Link link, NetShapes.Shape shape) {}

  private final Materials materials;
  private final Extraction.Result extraction;
  private final Circuit meant;
  private final Circuit drawn;
  private final Map<String, Extraction.Terminals> places = new HashMap<>();
  private final List<Terminal> terminals = new ArrayList<>();
  private final List<Mismatch> found = new ArrayList<>();

  private Diagnosis(Materials materials, Extraction.Result extraction, Circuit reference) {
    this.materials = materials;
    this.extraction = extraction;
    // A short can put transistors in parallel and an open can part fingers, so merging is the
    // second choice.
    Circuit fingers =
        reference.with(
            reference.transistors().stream()
                .flatMap(
                    device ->
                        Collections.nCopies(device.fingers(), device.withWidth(device.fingerNm()))
                            .stream())
                .toList());
    boolean alike = fingers.transistors().size() == extraction.circuit().transistors().size();
    meant = alike ? fingers : reference.merged();
    drawn = alike ? extraction.circuit() : extraction.circuit().merged();
    for (int i = 0; i < extraction.terminals().size(); i++) {
      places.put(extraction.circuit().transistors().get(i).name(), extraction.terminals().get(i));
    }
  }

  /** The differences, which are none exactly if LVS passes and no label is open or shorted. */
  public static List<Mismatch> of(Masks masks, Circuit reference, Monitor monitor) {
    Materials materials = new Materials(masks, monitor);
    Extraction.Result extraction = materials.extraction();
    return of(
        materials,
        extraction,
        reference,
        Lvs.of(extraction.circuit(), reference, monitor),
        monitor);
  }

  static List<Mismatch> of(
      Materials materials,
      Extraction.Result extraction,
      Circuit reference,
      Lvs.Result lvs,
      Monitor monitor) {
    if (lvs.matches()
        && extraction.faults().stream()
            .map(Violation::rule)
            .noneMatch(Set.of("open", "short")::contains)) {
      return List.of();
    }
    monitor.progress("Looking for opens and shorts", 0);
    Diagnosis diagnosis = new Diagnosis(materials, extraction, reference);
    diagnosis.labels();
    Pairing.Result pairing =
        Pairing.of(
            diagnosis.meant,
            diagnosis.drawn,
            diagnosis.terminals.stream().map(Terminal::link).toList(),
            monitor);
    if (pairing != null) {
      diagnosis.unpaired(pairing.pairs());
      pairing.pairs().forEach(diagnosis::addTerminals);
      pairing.exchanges().forEach(diagnosis::exchange);
    }
    diagnosis.nets(monitor);
    if (pairing != null) {
      diagnosis.sizes(pairing.pairs());
    }
    if (pairing == null || diagnosis.found.isEmpty()) {
      lvs.differences()
          .forEach(difference -> diagnosis.add("lvs", difference, materials.masks().bounds()));
    }
    return List.copyOf(diagnosis.found);
  }

  private void labels() {
    Set<Integer> seen = new HashSet<>();
    Map<Integer, Integer> owners =
        meant.passives().stream()
            .filter(part -> part.kind() == Passive.Kind.TIE)
            .collect(Collectors.toMap(Passive::to, Passive::from));
    for (Extraction.Labelled labelled : extraction.labels()) {
      Label label = labelled.label();
      Box place = label.place().solid();
      int port = meant.port(label.text());
      seen.add(port);
      if (port < 0) {
        add("port", "the circuit has no port " + label.text(), place);
      } else {
        terminals.add(
            new Terminal(
                "the label " + label.text(),
                new Pairing.Link(owners.getOrDefault(port, port), labelled.net()),
                new NetShapes.Shape(requireNonNull(label.layer()), place)));
      }
    }
    IntStream.range(0, meant.ports().size())
        .filter(port -> !seen.contains(port))
        .forEach(
            port ->
                add(
                    "port",
                    "the masks have no label " + meant.ports().get(port).label(),
                    materials.masks().bounds()));
  }

  private void unpaired(List<Pairing.Pair> pairs) {
    BitSet meantPaired = new BitSet();
    BitSet drawnPaired = new BitSet();
    for (Pairing.Pair pair : pairs) {
      meantPaired.set(pair.meant());
      drawnPaired.set(pair.drawn());
    }
    for (int i = meantPaired.nextClearBit(0);
        i < meant.transistors().size();
        i = meantPaired.nextClearBit(i + 1)) {
      Transistor device = meant.transistors().get(i);
      add(
          "missing",
          "the masks lack transistor "
              + device.name()
              + ", by which "
              + name(device.gate())
              + " joins "
              + name(device.drain())
              + " to "
              + name(device.source()),
          materials.masks().bounds());
    }
    for (int i = drawnPaired.nextClearBit(0);
        i < drawn.transistors().size();
        i = drawnPaired.nextClearBit(i + 1)) {
      Transistor device = drawn.transistors().get(i);
      add(
          "extra",
          "the circuit has no such "
              + device.polarity().name().toLowerCase(Locale.ROOT)
              + "-transistor",
          place(device).gate());
    }
  }

  private void addTerminals(Pairing.Pair pair) {
    Transistor device = meant.transistors().get(pair.meant());
    Transistor partner = drawn.transistors().get(pair.drawn());
    Extraction.Terminals place = place(partner);
    int[] ours = Pairing.terminals(device, pair.flipped());
    List<Box> boxes = List.of(place.gate(), place.drain(), place.source());
    int[] theirs = {partner.gate(), partner.drain(), partner.source()};
    for (int i = 0; i < boxes.size(); i++) {
      terminals.add(
          new Terminal(
              (i == 0 ? "the gate of " : "the channel of ") + device.name(),
              new Pairing.Link(ours[i], theirs[i]),
              new NetShapes.Shape(
                  materials.technology().layer(i == 0 ? Role.POLY : Role.ACTIVE), boxes.get(i))));
    }
  }

  /** Reports two nets that changed places, and takes their terminals out of further reports. */
  private void exchange(List<Integer> nets) {
    List<Terminal> both =
        terminals.stream().filter(terminal -> nets.contains(terminal.link().meant())).toList();
    terminals.removeAll(Set.copyOf(both));
    Pairing.Link first = both.get(0).link();
    Map<Boolean, List<Terminal>> sides =
        both.stream()
            .collect(
                Collectors.partitioningBy(
                    terminal ->
                        (terminal.link().meant() == first.meant())
                            == (terminal.link().drawn() == first.drawn())));
    List<Terminal> moved = Collections.min(sides.values(), Comparator.comparingInt(List::size));
    List<String> names = nets.stream().map(this::name).sorted().toList();
    Box place =
        moved.stream().map(terminal -> terminal.shape().box()).reduce(Box::hull).orElseThrow();
    found.add(
        new Mismatch(
            new Violation(
                "exchange",
                "nets "
                    + some(names)
                    + " are exchanged at "
                    + some(moved.stream().map(Terminal::name).distinct().toList()),
                place),
            names,
            List.of()));
  }

  private void nets(Monitor monitor) {
    List<NetShapes> shapes = NetShapes.of(materials, extraction);
    for (List<List<Terminal>> pieces : split(Pairing.Link::meant, Pairing.Link::drawn)) {
      monitor.checkpoint();
      String net = name(pieces.get(0).get(0).link().meant());
      List<NetShapes> parts =
          pieces.stream().map(piece -> shapes.get(piece.get(0).link().drawn())).toList();
      String message =
          "net "
              + net
              + " is open: it is in "
              + pieces.size()
              + " pieces, and the rest does not reach "
              + some(
                  pieces.stream()
                      .skip(1)
                      .flatMap(List::stream)
                      .map(Terminal::name)
                      .distinct()
                      .toList());
      found.add(
          new Mismatch(
              new Violation("open", message, parts.get(0).gapTo(parts.get(1))),
              List.of(net),
              parts.stream().map(NetShapes::region).toList()));
    }
    for (List<List<Terminal>> groups : split(Pairing.Link::drawn, Pairing.Link::meant)) {
      monitor.checkpoint();
      List<String> nets =
          groups.stream().map(group -> name(group.get(0).link().meant())).sorted().toList();
      NetShapes whole = shapes.get(groups.get(0).get(0).link().drawn());
      Box place =
          whole.bridge(
              groups.get(0).stream().map(Terminal::shape).toList(),
              groups.get(1).stream().map(Terminal::shape).toList());
      found.add(
          new Mismatch(
              new Violation("short", "nets " + some(nets) + " are shorted", place),
              nets,
              List.of(whole.region())));
    }
  }

  /**
   * The nets of one side that lie on several of the other: their terminals by those, most first.
   */
  private List<List<List<Terminal>>> split(
      ToIntFunction<Pairing.Link> side, ToIntFunction<Pairing.Link> other) {
    Map<Integer, Map<Integer, List<Terminal>>> nets = new TreeMap<>();
    for (Terminal terminal : terminals) {
      nets.computeIfAbsent(side.applyAsInt(terminal.link()), net -> new TreeMap<>())
          .computeIfAbsent(other.applyAsInt(terminal.link()), net -> new ArrayList<>())
          .add(terminal);
    }
    return nets.values().stream()
        .filter(groups -> groups.size() > 1)
        .map(
            groups ->
                groups.values().stream()
                    .sorted(Comparator.comparingInt(group -> -group.size()))
                    .toList())
        .toList();
  }

  private void sizes(List<Pairing.Pair> pairs) {
    Technology technology = materials.masks().technology();
    Function<Transistor, String> size =
        device ->
            technology.unit().number(device.widthNm()) + "/" + technology.format(device.lengthNm());
    for (Pairing.Pair pair : pairs) {
      Transistor device = meant.transistors().get(pair.meant());
      Transistor partner = drawn.transistors().get(pair.drawn());
      if (!device.model().equals(partner.model())) {
        add(
            "model",
            device.name()
                + " is a "
                + partner.model(technology)
                + ", not a "
                + device.model(technology),
            place(partner).gate());
      }
      if (device.widthNm() != partner.widthNm() || device.lengthNm() != partner.lengthNm()) {
        add(
            "size",
            device.name() + " is " + size.apply(partner) + ", not " + size.apply(device),
            place(partner).gate());
      }
    }
  }

  private void add(String rule, String message, Box place) {
    found.add(new Mismatch(new Violation(rule, message, place), List.of(), List.of()));
  }

  private Extraction.Terminals place(Transistor drawnDevice) {
    return requireNonNull(places.get(drawnDevice.name()));
  }

  private String name(int net) {
    return meant.nets().get(net).text();
  }
}
