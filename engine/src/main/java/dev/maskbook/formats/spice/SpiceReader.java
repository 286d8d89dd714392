package dev.maskbook.formats.spice;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.spice.Deck.Subcircuit;
import dev.maskbook.formats.spice.SpiceCards.Card;
import dev.maskbook.formats.spice.SpiceCards.Value;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.SupplyNames;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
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
  private final BitSet gates = new BitSet();
  private final BitSet channels = new BitSet();

  private SpiceReader(Flattening flat) {
    this.flat = flat;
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
      return new SpiceReader(new Flattening(deck, outside, Map.of(), technology, monitor))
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
    return new SpiceReader(new Flattening(deck, chosen, given, technology, monitor))
        .circuit(chosen.name(), chosen.ports().size(), null);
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
    return cards.stream()
        .anyMatch(
            card ->
                (card.is('m') && card.nodes().size() > 2)
                    || (card.is('x')
                        && (!bench
                            || (deck.used(card) == null
                                && deck.polarity(card.kind()).isPresent()))));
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
    throw deck.heads
        .values()
        .iterator()
        .next()
        .mistake(
            (top != null
                    ? "No subcircuit is called '" + top + "'."
                    : "Say with --top which subcircuit is meant.")
                + Spelling.hint(top == null ? "" : top, deck.subcircuits.keySet()));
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
    List<Port> ports = new ArrayList<>();
    List<Name> nets = new ArrayList<>();
    Map<String, Integer> rails = new HashMap<>();
    int[] renumbered = new int[flat.nets.size()];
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
    inner.stream().forEach(net -> renumbered[net] = add(nets, flat.nets.get(net)));
    return new Circuit(
        name,
        ports,
        nets,
        flat.transistors.stream()
            .map(
                device ->
                    device.on(
                        renumbered[device.gate()],
                        renumbered[device.drain()],
                        renumbered[device.source()]))
            .toList(),
        List.of());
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
