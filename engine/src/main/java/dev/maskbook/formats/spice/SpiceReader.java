package dev.maskbook.formats.spice;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Passive;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.spice.Deck.Subcircuit;
import dev.maskbook.formats.spice.SpiceCards.Card;
import dev.maskbook.formats.spice.SpiceCards.Value;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UnionFind;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.SupplyNames;
import dev.maskbook.technology.Convention;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a circuit of MOS transistors from SPICE or CDL: it chooses the top cell, flattens it, and
 * finds its ports and supplies. Capacitors are passed over.
 */
public final class SpiceReader {
  /** The suffixes of such files. */
  public static final List<String> SUFFIXES = List.of("spice", "sp", "spi", "cir", "cdl");

  /** The names that Electric, xschem and Magic make up for nodes without a label. */
  private static final Pattern MADE_UP = Pattern.compile("net[@_]?\\d+|.*#");

  private final Flattening flat;
  private final Technology technology;
  private final BitSet gates = new BitSet();
  private final BitSet channels = new BitSet();

  private SpiceReader(Flattening flat, Technology technology) {
    this.flat = flat;
    this.technology = technology;
    flat.passives.forEach(
        part ->
            IntStream.of(part.from(), part.to())
                .filter(net -> part.conducts() || !isBody(net))
                .forEach(channels::set));
    flat.transistors.forEach(
        device -> {
          gates.set(device.gate());
          channels.set(device.drain());
          channels.set(device.source());
        });
  }

  /**
   * Reads one cell of a text. Its ports have no direction, and its supplies are called vdd and gnd.
   *
   * @param top the name of a subcircuit, or null for the top cell
   */
  public static Circuit read(
      Source source, @Nullable String top, Technology technology, Monitor monitor) {
    return read(
        new Deck(source, null, monitor), source, top, SpiceReader::isNamed, technology, monitor);
  }

  /**
   * Reads one cell of a file. If the file lists no ports, they are the nodes that only gates are
   * on, and those whose names in lower case pass a test.
   */
  public static Circuit read(
      Path file,
      @Nullable String top,
      Predicate<String> isPort,
      Technology technology,
      Monitor monitor) {
    Source source = UserFiles.text(file);
    return read(new Deck(source, file, monitor), source, top, isPort, technology, monitor);
  }

  private static Circuit read(
      Deck deck,
      Source source,
      @Nullable String top,
      Predicate<String> isPort,
      Technology technology,
      Monitor monitor) {
    Card header = deck.header;
    if (top == null
        ? isCircuit(deck)
        : header != null
            && header.word(1).equalsIgnoreCase(top)
            && !deck.subcircuits.containsKey(header.word(1))) {
      refusePartAsTitle(deck);
      List<Span> ports = header == null ? List.of() : header.words().stream().skip(2).toList();
      Subcircuit outside = new Subcircuit("", ports, Map.of(), deck.outside.body());
      return new SpiceReader(
              new Flattening(deck, outside, Map.of(), technology, monitor), technology)
          .circuit(
              header == null || header.words().size() < 2
                  ? source.name().replaceAll(".*[/\\\\]|\\.\\w*$", "")
                  : header.words().get(1).text(),
              ports.size(),
              ports.isEmpty() ? isPort : null);
    }
    if (deck.subcircuits.isEmpty()) {
      refusePartAsTitle(deck);
      throw new InputException(
          source.span(source.start(), source.endOfLine(source.start())),
          top == null
              ? "The file has no transistor and no .subckt."
              : "The file has no .subckt for --top to choose.");
    }
    Subcircuit chosen = choose(deck, top, technology, monitor);
    Map<String, Value> given = top == null ? given(deck, chosen, monitor) : Map.of();
    return new SpiceReader(new Flattening(deck, chosen, given, technology, monitor), technology)
        .circuit(chosen.name(), chosen.ports().size(), null);
  }

  /** One subcircuit of a deck, with its default parameters. */
  static Circuit of(Deck deck, Subcircuit cell, Technology technology, Monitor monitor) {
    return new SpiceReader(new Flattening(deck, cell, Map.of(), technology, monitor), technology)
        .circuit(cell.name(), cell.ports().size(), null);
  }

  /** Whether the designer chose a node's name. */
  public static boolean isNamed(String node) {
    return !MADE_UP.matcher(node).matches();
  }

  /** Whether the cards outside the subcircuits are the design, and not just its test bench. */
  private static boolean isCircuit(Deck deck) {
    List<Card> cards = deck.outside.body();
    boolean bench =
        !deck.subcircuits.isEmpty()
            && cards.stream().anyMatch(card -> card.is('v') || card.is('i'));
    Predicate<Card> isDevice =
        card -> deck.used(card) == null && deck.polarity(card.kind()).isPresent();
    return cards.stream().anyMatch(card -> card.is('m') && card.nodes().size() > 2)
        || cards.stream().anyMatch(card -> card.is('x') && (!bench || isDevice.test(card)));
  }

  private static void refusePartAsTitle(Deck deck) {
    Card title = deck.title;
    if (title != null
        && (deck.used(title) != null
            || ((title.is('m') || title.is('x'))
                && title.nodes().size() == 4
                && deck.polarity(title.kind()).isPresent()))) {
      throw title.mistake(
          "The first line of a deck is its title, so this part would be lost. Put a comment above"
              + " it.");
    }
  }

  private static Subcircuit choose(
      Deck deck, @Nullable String top, Technology technology, Monitor monitor) {
    Set<String> unused = new LinkedHashSet<>(deck.subcircuits.keySet());
    deck.subcircuits.values().stream()
        .flatMap(subcircuit -> subcircuit.body().stream())
        .filter(card -> card.is('x'))
        .forEach(card -> unused.remove(card.kind()));
    // A library's spare cells are no candidates, unless the file itself has none.
    if (!deck.library.containsAll(unused)) {
      unused.removeAll(deck.library);
    } else if (unused.size() > 1) {
      unused.retainAll(deck.outside.body().stream().map(Card::kind).toList());
    }
    if (top == null && unused.isEmpty() && deck.library.isEmpty()) {
      // All are used, so one contains itself, and flattening finds it.
      deck.subcircuits
          .values()
          .forEach(subcircuit -> new Flattening(deck, subcircuit, Map.of(), technology, monitor));
    }
    Subcircuit chosen =
        deck.subcircuits.get(
            top != null
                ? SpiceCards.lower(top)
                : unused.size() == 1 ? unused.iterator().next() : "");
    if (chosen != null) {
      return chosen;
    }
    String fault =
        top != null
            ? "No subcircuit is called '" + top + "'."
            : "Say with --top which subcircuit is meant.";
    Card first = deck.heads.values().iterator().next();
    throw first.mistake(fault + Spelling.hint(top == null ? "" : top, deck.subcircuits.keySet()));
  }

  /** The parameters that a test bench gives the cell that it tests. */
  private static Map<String, Value> given(Deck deck, Subcircuit tested, Monitor monitor) {
    List<Card> instances =
        deck.outside.parts(ParameterScope.of(deck, monitor)).stream()
            .filter(card -> card.is('x') && card.kind().equalsIgnoreCase(tested.name()))
            .toList();
    for (Card card : instances) {
      card.refuseStrayWord();
      if (instances.size() > 1 && !card.parameters().isEmpty()) {
        throw card.mistake(
            "This is one of several instances, with parameters of its own. Name the subcircuit with"
                + " --top to read it with its defaults.");
      }
    }
    return instances.isEmpty() ? Map.of() : instances.get(0).parameters();
  }

  /**
   * Leaves out the nodes that only bodies are on, such as an extractor's wells, since masks have no
   * counterpart of them.
   *
   * @param listed how many of the first nodes are ports
   * @param isPort which others are, or null if none is
   */
  private Circuit circuit(String name, int listed, @Nullable Predicate<String> isPort) {
    Map<Integer, String> supplies = supplies(listed);
    if (technology.follows(Convention.BODIES_ARE_ON_SUPPLIES)) {
      addBodies(flat.substrates, Port.GND, supplies);
      addBodies(flat.wells, Port.VDD, supplies);
    }
    List<Port> ports = new ArrayList<>();
    List<Name> nets = new ArrayList<>();
    Map<String, Integer> rails = new HashMap<>();
    int[] renumbered = new int[flat.nets.size()];
    Arrays.fill(renumbered, -1);
    BitSet inner = (BitSet) gates.clone();
    inner.or(channels);
    flat.named.forEach(
        (key, net) -> {
          String supply = supplies.get(net);
          if (supply != null) {
            renumbered[net] = rails.computeIfAbsent(supply, fresh -> add(ports, rail(supply)));
          } else if (net < listed
              || (isPort != null && inner.get(net) && (!channels.get(net) || isPort.test(key)))) {
            Name label = flat.nets.get(net);
            renumbered[net] = add(ports, new Port(label, label.text(), Port.Direction.UNKNOWN));
          } else {
            return;
          }
          inner.clear(net);
        });
    for (String supply : List.of(Port.VDD, Port.GND)) {
      rails.computeIfAbsent(supply, fresh -> add(ports, rail(supply)));
    }
    ports.forEach(port -> nets.add(port.name()));
    supplies.forEach((net, supply) -> renumbered[net] = requireNonNull(rails.get(supply)));
    List<Passive> passives = new ArrayList<>();
    IntUnaryOperator number = tied(ports, renumbered, inner, nets, passives);
    flat.passives.stream()
        .filter(part -> part.kind() != Passive.Kind.TIE)
        .forEach(part -> passives.add(part.renumbered(number)));
    return new Circuit(
            name,
            ports,
            nets,
            flat.transistors.stream().map(device -> device.renumbered(number)).toList(),
            List.of())
        .withPassives(passives);
  }

  /**
   * Numbers the inner nodes. Those that resistors of 0 ohms join are one net, and each further port
   * on it gets a tie.
   *
   * @param portOf for each node its port, or -1
   */
  private IntUnaryOperator tied(
      List<Port> ports, int[] portOf, BitSet inner, List<Name> nets, List<Passive> ties) {
    UnionFind joined = new UnionFind(portOf.length);
    flat.passives.stream()
        .filter(part -> part.kind() == Passive.Kind.TIE)
        .forEach(tie -> joined.union(tie.from(), tie.to()));
    Map<Integer, Integer> numbers = new HashMap<>();
    IntStream.range(0, portOf.length)
        .filter(node -> portOf[node] >= 0)
        .boxed()
        .sorted(Comparator.comparing(node -> ports.get(portOf[node]), Passive.OWNER_FIRST))
        .forEach(
            node -> {
              int owner = numbers.computeIfAbsent(joined.find(node), set -> portOf[node]);
              if (owner != portOf[node]) {
                ties.add(Passive.tie(owner, portOf[node]));
              }
            });
    inner.stream()
        .forEach(
            node ->
                numbers.computeIfAbsent(joined.find(node), set -> add(nets, flat.nets.get(node))));
    return node -> requireNonNull(numbers.get(joined.find(node)));
  }

  private boolean isBody(int node) {
    return flat.substrates.get(node) || flat.wells.get(node);
  }

  /** Takes a node that only bodies are on for their supply, and refuses a body on any other. */
  private void addBodies(BitSet bodies, String supply, Map<Integer, String> supplies) {
    bodies.stream()
        .forEach(
            node -> {
              if (!gates.get(node) && !channels.get(node)) {
                supplies.putIfAbsent(node, supply);
              }
              if (!supply.equals(supplies.get(node))) {
                Name name = flat.nets.get(node);
                throw new InputException(
                    name.span(),
                    "A body is on %s, but in masks of %s it can only be on the supply %s."
                        .formatted(name, technology, supply));
              }
            });
  }

  /** The nodes that are vdd and gnd. Other nodes with such names stay the design's own. */
  private Map<Integer, String> supplies(int listed) {
    List<String> candidates =
        flat.named.keySet().stream()
            .filter(key -> node(key) < listed || gates.get(node(key)) || channels.get(node(key)))
            .toList();
    Map<Integer, String> supplies = new HashMap<>();
    SupplyNames.supplies(candidates).forEach((key, supply) -> supplies.put(node(key), supply));
    // A ground pin beside node 0 is that node, if it is the substrate or nothing else is on it.
    if (flat.named.getOrDefault(Port.GND, -1) >= listed) {
      candidates.stream()
          .filter(key -> SupplyNames.supply(key).filter(Port.GND::equals).isPresent())
          .map(this::node)
          .filter(net -> flat.substrates.get(net) || !(gates.get(net) || channels.get(net)))
          .forEach(net -> supplies.put(net, Port.GND));
    }
    return supplies;
  }

  private int node(String key) {
    return requireNonNull(flat.named.get(key));
  }

  private static Port rail(String supply) {
    return Port.of(supply, Port.Direction.SUPPLY);
  }

  private static <T> int add(List<T> list, T element) {
    list.add(element);
    return list.size() - 1;
  }
}
