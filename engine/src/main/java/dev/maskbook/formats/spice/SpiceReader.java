package dev.maskbook.formats.spice;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.formats.spice.SpiceCards.Card;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a SPICE subcircuit of MOS transistors, and flattens those that it uses. Capacitors and
 * whatever stands outside the subcircuits are passed over.
 */
public final class SpiceReader {
  /** The suffixes of such files. */
  public static final List<String> SUFFIXES = List.of("spice", "sp", "cir");

  private static final Limit TERMINALS = new Limit("SPICE", 4_000_000, "terminals, when flattened");
  private static final double WIDEST_NM = 1e7;
  private static final Map<String, String> SUPPLIES =
      Map.of(
          "vdd", Port.VDD, "vcc", Port.VDD, "vpwr", Port.VDD, "gnd", Port.GND, "vss", Port.GND,
          "vgnd", Port.GND, "0", Port.GND);

  private record Subcircuit(Card head, List<Card> body) {
    List<Span> ports() {
      return head.words().stream()
          .skip(2)
          .filter(word -> !word.text().equalsIgnoreCase("params:"))
          .toList();
    }
  }

  private final Technology technology;
  private final Monitor monitor;
  private final Map<String, Subcircuit> subcircuits = new LinkedHashMap<>();
  private final Map<String, String> models = new HashMap<>();
  private final Map<String, Integer> globals = new HashMap<>();
  private final Set<String> declaredGlobal = new HashSet<>();
  private final List<Name> nets = new ArrayList<>();
  private final List<Transistor> transistors = new ArrayList<>();
  private final Set<String> deviceNames = new HashSet<>();
  private double nmPerUnit = 1e9;
  private final Map<String, Double> sizes = new HashMap<>();

  private SpiceReader(Technology technology, Monitor monitor) {
    this.technology = technology;
    this.monitor = monitor;
  }

  /**
   * Reads one subcircuit. Its ports have no direction, and its supplies are called vdd and gnd.
   *
   * @param top its name, or null for the only one that no other uses
   */
  public static Circuit read(
      Source source, @Nullable String top, Technology technology, Monitor monitor) {
    SpiceReader reader = new SpiceReader(technology, monitor);
    reader.collect(SpiceCards.of(source, monitor));
    Subcircuit chosen = reader.choose(source, top);
    reader.terminals(chosen, new HashSet<>(Set.of(chosen.head().word(1))));
    return reader.flatten(chosen);
  }

  private void collect(List<Card> cards) {
    Subcircuit open = null;
    for (Card card : cards) {
      switch (card.word(0)) {
        case ".subckt" -> {
          if (open != null || card.words().size() < 2 || subcircuits.containsKey(card.word(1))) {
            throw card.mistake(
                open != null
                    ? "The subcircuit before this one has no .ends."
                    : "A subcircuit needs a name of its own.");
          }
          open = new Subcircuit(card, new ArrayList<>());
          subcircuits.put(card.word(1), open);
        }
        case ".ends" -> open = null;
        // In nmos(level=1) the type has become part of a parameter's name.
        case ".model" ->
            models.put(
                card.word(1),
                card.word(2)
                    + card.parameters().keySet().stream()
                        .filter(key -> key.contains("("))
                        .findFirst()
                        .orElse(""));
        case ".global" ->
            IntStream.range(1, card.words().size())
                .mapToObj(card::word)
                .forEach(declaredGlobal::add);
        case ".option", ".options" -> nmPerUnit = 1e9 * card.number("scale", nmPerUnit / 1e9);
        default -> {
          if (open != null && !card.word(0).startsWith(".") && !card.word(0).startsWith("c")) {
            open.body().add(card);
          }
        }
      }
    }
    if (open != null) {
      throw open.head().mistake("This subcircuit has no .ends.");
    }
  }

  private Subcircuit choose(Source source, @Nullable String top) {
    Set<String> unused = new LinkedHashSet<>(subcircuits.keySet());
    subcircuits.values().stream()
        .flatMap(subcircuit -> subcircuit.body().stream())
        .filter(card -> card.word(0).startsWith("x"))
        .forEach(card -> unused.remove(card.kind()));
    if (top == null && unused.isEmpty()) {
      // All are used, so one contains itself, and measuring finds it.
      subcircuits.values().forEach(subcircuit -> terminals(subcircuit, new HashSet<>()));
    }
    Subcircuit chosen =
        subcircuits.get(
            top != null
                ? top.toLowerCase(Locale.ROOT)
                : unused.size() == 1 ? unused.iterator().next() : "");
    if (chosen != null) {
      return chosen;
    }
    if (subcircuits.isEmpty()) {
      throw new InputException(
          source.span(source.start(), source.endOfLine(source.start())),
          "The file has no .subckt, which would name its ports.");
    }
    throw subcircuits
        .values()
        .iterator()
        .next()
        .head()
        .mistake(
            top != null
                ? "No subcircuit is called '"
                    + top
                    + "'."
                    + Spelling.hint(top, subcircuits.keySet())
                : "Say with --top which subcircuit is meant."
                    + Spelling.hint("", subcircuits.keySet()));
  }

  /** Measures a subcircuit before any of it is made, and refuses one that would not end or fit. */
  private double terminals(Subcircuit subcircuit, Set<String> open) {
    double terminals = 0;
    for (Card card : subcircuit.body()) {
      Subcircuit inner = used(card);
      if (inner != null && !sizes.containsKey(card.kind())) {
        if (!open.add(card.kind())) {
          throw card.mistake("The subcircuit " + card.kind() + " contains itself.");
        }
        Limit.HIERARCHY.check(open.size(), card.span());
        sizes.put(card.kind(), terminals(inner, open));
        open.remove(card.kind());
      }
      double inside = inner == null ? 0 : requireNonNull(sizes.get(card.kind()));
      terminals += card.number("m", 1) * (Math.max(1, card.words().size() - 2) + inside);
      TERMINALS.check((long) terminals, card.span());
    }
    return terminals;
  }

  private @Nullable Subcircuit used(Card card) {
    return card.word(0).startsWith("x") ? subcircuits.get(card.kind()) : null;
  }

  private Circuit flatten(Subcircuit top) {
    List<Port> ports = new ArrayList<>();
    Map<String, Integer> local = new HashMap<>();
    for (Span word : top.ports()) {
      String key = key(word);
      if (local.putIfAbsent(key, nets.size()) != null) {
        throw new InputException(word, "The port " + key + " is listed twice.");
      }
      boolean supply = SUPPLIES.containsKey(key);
      ports.add(
          supply
              ? Port.of(key, Port.Direction.SUPPLY)
              : new Port(Name.at(word), word.text(), Port.Direction.UNKNOWN));
      nets.add(ports.get(nets.size()).name());
    }
    for (String supply : List.of(Port.VDD, Port.GND)) {
      if (local.putIfAbsent(supply, nets.size()) == null) {
        ports.add(Port.of(supply, Port.Direction.SUPPLY));
        nets.add(Name.of(supply));
      }
      declaredGlobal.add(supply);
    }
    local.forEach(
        (key, net) -> {
          if (declaredGlobal.contains(key)) {
            globals.put(key, net);
          }
        });
    expand(top, "", local, 0);
    return withoutIdleNets(top.head().words().get(1).text(), ports);
  }

  /** Masks have no counterpart of a net that only bodies are on, such as an extractor's well. */
  private Circuit withoutIdleNets(String name, List<Port> ports) {
    BitSet kept = new BitSet();
    kept.set(0, ports.size());
    transistors.forEach(
        device -> IntStream.of(device.gate(), device.drain(), device.source()).forEach(kept::set));
    int[] old = kept.stream().toArray();
    IntUnaryOperator renumbered = net -> Arrays.binarySearch(old, net);
    return new Circuit(
        name,
        ports,
        Arrays.stream(old).mapToObj(nets::get).toList(),
        transistors.stream()
            .map(
                device ->
                    device.on(
                        renumbered.applyAsInt(device.gate()),
                        renumbered.applyAsInt(device.drain()),
                        renumbered.applyAsInt(device.source())))
            .toList(),
        List.of());
  }

  private void expand(Subcircuit subcircuit, String path, Map<String, Integer> local, int depth) {
    for (Card card : subcircuit.body()) {
      monitor.checkpoint();
      double copies = card.number("m", 1);
      Limit.HIERARCHY.check(depth, card.span());
      if (copies != Math.rint(copies)) {
        throw card.mistake("The multiplier m must be a whole number.");
      }
      int[] pins =
          card.words().stream()
              .skip(1)
              .limit(Math.max(0, card.words().size() - 2))
              .mapToInt(word -> net(word, path, local))
              .toArray();
      String kind = card.kind();
      Subcircuit inner = used(card);
      for (int copy = 0; copy < copies; copy++) {
        String name = path + card.words().get(0).text() + (copy == 0 ? "" : "." + (copy + 1));
        if (inner == null) {
          transistors.add(transistor(card, name, kind, pins));
          continue;
        }
        if (inner.ports().size() != pins.length) {
          throw card.mistake(
              kind + " has " + inner.ports().size() + " ports, not " + pins.length + ".");
        }
        Map<String, Integer> bound = new HashMap<>();
        IntStream.range(0, pins.length)
            .forEach(pin -> bound.put(key(inner.ports().get(pin)), pins[pin]));
        expand(inner, name + "/", bound, depth + 1);
      }
    }
  }

  private Transistor transistor(Card card, String name, String model, int[] pins) {
    String type = models.getOrDefault(model, model);
    boolean isN = type.matches(".*n(fet|mos|ch).*|n");
    boolean isP = type.matches(".*p(fet|mos|ch).*|p");
    if (!card.word(0).matches("[mx].*")) {
      throw card.mistake("Only transistors (M), subcircuits (X) and capacitors (C) can be read.");
    }
    if (isN == isP) {
      throw card.mistake(
          "'"
              + model
              + "' is no subcircuit, and no .model says that it is nmos or pmos."
              + Spelling.suggestion(model, subcircuits.keySet()));
    }
    if (pins.length != 4) {
      throw card.mistake(
          "A transistor lists its drain, gate, source and body, and then its model.");
    }
    if (!deviceNames.add(name.toLowerCase(Locale.ROOT))) {
      throw card.mistake("There is already a transistor called " + name + ".");
    }
    return new Transistor(
        name,
        isN ? Polarity.N : Polarity.P,
        pins[1],
        pins[0],
        pins[2],
        size(card, "w", technology.minChannelWidthNm()),
        size(card, "l", technology.minChannelLengthNm()));
  }

  /** A width or length, by default the least. */
  private int size(Card card, String parameter, int leastNm) {
    double nm = Math.rint(nmPerUnit * card.number(parameter, leastNm / nmPerUnit));
    if (nm < 1 || nm > WIDEST_NM) {
      throw new InputException(
          card.parameters().getOrDefault(parameter, card.span()),
          "A size must be from 1 nm to 10 mm. Without a suffix such as u, it is in metres.");
    }
    return (int) nm;
  }

  private int net(Span word, String path, Map<String, Integer> local) {
    String key = key(word);
    return (declaredGlobal.contains(key) && !local.containsKey(key) ? globals : local)
        .computeIfAbsent(
            key,
            fresh -> {
              nets.add(new Name(path + word.text(), word));
              return nets.size() - 1;
            });
  }

  private static String key(Span node) {
    String lower = node.text().toLowerCase(Locale.ROOT);
    return SUPPLIES.getOrDefault(
        lower.endsWith("!") ? lower.substring(0, lower.length() - 1) : lower, lower);
  }
}
