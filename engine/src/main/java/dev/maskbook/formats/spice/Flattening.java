package dev.maskbook.formats.spice;

import dev.maskbook.circuit.Passive;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.formats.spice.Deck.Subcircuit;
import dev.maskbook.formats.spice.SpiceCards.Card;
import dev.maskbook.formats.spice.SpiceCards.Value;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Port;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.SupplyNames;
import dev.maskbook.technology.Convention;
import dev.maskbook.technology.DeviceType;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Expands a subcircuit into transistors, on the nodes that ngspice would give them. */
final class Flattening {
  private static final Limit TERMINALS = new Limit("SPICE", 4_000_000, "terminals, when flattened");
  private static final double WIDEST_NM = 1e7;

  /** A subcircuit whose parameters have values. */
  private record Cell(
      Subcircuit subcircuit, ParameterScope scope, List<Part> parts, double terminals) {}

  /** An instance of a cell, or else a device. */
  private record Part(Card card, int copies, @Nullable Cell cell) {}

  final List<Name> nets = new ArrayList<>();
  final List<Transistor> transistors = new ArrayList<>();

  /** Here a tie is any resistor of 0 ohms. */
  final List<Passive> passives = new ArrayList<>();

  /** The top cell's own nodes and the global ones, by {@link #key}. */
  final Map<String, Integer> named = new LinkedHashMap<>();

  /** The nodes that the bodies of n transistors are on. */
  final BitSet substrates = new BitSet();

  /** The same for p transistors. */
  final BitSet wells = new BitSet();

  private final Deck deck;
  private final Technology technology;
  private final Monitor monitor;
  private final Map<String, Double> options = new HashMap<>();
  private final Map<String, Cell> latest = new HashMap<>();
  private final Set<String> open = new HashSet<>();
  private final Set<String> partNames = new HashSet<>();
  private boolean lacksModels;

  /** Takes the top cell's parameters from an instance of it, or else from its defaults. */
  Flattening(
      Deck deck, Subcircuit top, Map<String, Value> given, Technology technology, Monitor monitor) {
    this.deck = deck;
    this.technology = technology;
    this.monitor = monitor;
    ParameterScope outside = ParameterScope.of(deck, monitor);
    deck.options.forEach(card -> option(card, outside));
    for (Span port : top.ports()) {
      port.requireUtf8();
      if (named.containsKey(key(port))) {
        throw new InputException(port, "The port " + key(port) + " is listed twice.");
      }
      net(port, "", named);
    }
    expand(cell(top, deck.isOutside(top) ? outside : outside.inside(top, given)), "", named, false);
    if (deck.isOutside(top) && !lacksModels && !deck.unread.isEmpty()) {
      throw deck.unread
          .get(0)
          .mistake(
              "No model is missing, so this file may hold parts of the circuit. Put it in the"
                  + " deck's folder, or delete this line.");
    }
  }

  /** Letter case does not count, and 0 is gnd. */
  static String key(Span node) {
    return node.text().equals("0") ? Port.GND : SpiceCards.lower(node.text());
  }

  private void option(Card card, ParameterScope scope) {
    for (String name : List.of("scale", "defw", "defl")) {
      double value = scope.positive(card, name, 0);
      if (value > 0 && options.computeIfAbsent(name, first -> value) != value) {
        throw card.mistake("The option " + name + " already has another value.");
      }
    }
  }

  /** Measures a subcircuit before any of it is made, and refuses one that would not end or fit. */
  private Cell cell(Subcircuit subcircuit, ParameterScope scope) {
    Cell known = latest.get(subcircuit.name());
    if (known != null && known.scope().equals(scope)) {
      return known;
    }
    List<Part> parts = new ArrayList<>();
    double terminals = 0;
    for (Card card : subcircuit.parts(scope)) {
      monitor.checkpoint();
      if (deck.isOutside(subcircuit) && isStimulus(card)) {
        continue;
      }
      // A file may include the foundry's models, which define its devices as subcircuits.
      Subcircuit inner =
          technology.follows(Convention.DEVICES_ARE_SUBCIRCUITS)
                  && technology.device(card.kind()).isPresent()
              ? null
              : deck.used(card);
      Cell cell = null;
      if (inner != null) {
        if (!open.add(card.kind())) {
          throw card.mistake("The subcircuit " + card.kind() + " contains itself.");
        }
        Limit.HIERARCHY.check(open.size(), card.span());
        cell = cell(inner, scope.inside(inner, card.parameters()));
        open.remove(card.kind());
      }
      // A subcircuit that has a parameter m decides for itself what it means.
      double copies =
          inner != null && inner.parameters().containsKey("m") ? 1 : scope.positive(card, "m", 1);
      if (copies != Math.rint(copies)) {
        throw card.mistake("The multiplier m must be a whole number.");
      }
      terminals +=
          copies * (Math.max(1, card.nodes().size()) + (cell == null ? 0 : cell.terminals()));
      TERMINALS.check((long) terminals, card.span());
      parts.add(new Part(card, (int) copies, cell));
    }
    Cell cell = new Cell(subcircuit, scope, parts, terminals);
    latest.put(subcircuit.name(), cell);
    return cell;
  }

  /** A source between two signals would be part of the circuit. */
  private static boolean isStimulus(Card card) {
    return card.is('v') && SupplyNames.supply(card.word(2)).filter(Port.GND::equals).isPresent();
  }

  private void expand(Cell cell, String path, Map<String, Integer> local, boolean multiplied) {
    for (Part part : cell.parts()) {
      Card card = part.card();
      Optional<DeviceType> passive =
          part.cell() != null
              ? Optional.empty()
              : technology.device(card.kind()).filter(type -> !type.kind().isTransistor());
      if (!card.is('m') && !card.is('x') && passive.isEmpty() && !isTie(card)) {
        throw card.mistake(
            "Only transistors (M), subcircuits (X) and capacitors (C) can be part of the circuit.");
      }
      card.refuseStrayWord();
      card.words().forEach(Span::requireUtf8);
      if (multiplied && part.copies() > 1 && !deck.cdl) {
        throw card.mistake(
            "An instance around this part has a multiplier m too, and versions of ngspice differ on"
                + " whether both count. Give m in one place.");
      }
      int[] pins = card.nodes().stream().mapToInt(word -> net(word, path, local)).toArray();
      for (int copy = 0; copy < part.copies(); copy++) {
        monitor.checkpoint();
        String name = path + card.words().get(0).text() + (copy == 0 ? "" : "." + (copy + 1));
        if (!partNames.add(SpiceCards.lower(name))) {
          throw card.mistake("There is already a part called " + name + ".");
        }
        Cell inner = part.cell();
        if (isTie(card)) {
          passives.add(Passive.tie(pins[0], pins[1]));
        } else if (passive.isPresent()) {
          passives.add(passive(card, passive.get(), name, pins, cell.scope()));
        } else if (inner == null) {
          transistors.add(transistor(card, name, pins, cell.scope()));
        } else {
          expand(inner, name + "/", bound(card, inner, pins), multiplied || part.copies() > 1);
        }
      }
    }
  }

  private boolean isTie(Card card) {
    return technology.follows(Convention.PORTS_SHARE_NETS)
        && card.is('r')
        && card.nodes().size() == 2
        && card.kind().matches("0+\\.?0*");
  }

  private Passive passive(
      Card card, DeviceType type, String name, int[] pins, ParameterScope scope) {
    if (pins.length != 2) {
      throw card.mistake("A diode or a resistor lists its two ends, and then its model.");
    }
    if (type.kind() == DeviceType.Kind.N_DIODE) {
      substrates.set(pins[0]);
    } else if (type.kind() == DeviceType.Kind.P_DIODE) {
      wells.set(pins[1]);
    }
    return new Passive(
        name,
        type.kind() == DeviceType.Kind.RESISTOR ? Passive.Kind.RESISTOR : Passive.Kind.DIODE,
        type.spiceModel(),
        pins[0],
        pins[1],
        card.parameters().keySet().stream()
            .filter(Set.of("w", "l", "area", "perim", "pj")::contains)
            .map(
                size ->
                    size
                        + "="
                        + BigDecimal.valueOf(scope.positive(card, size, 0))
                            .stripTrailingZeros()
                            .toPlainString())
            .collect(Collectors.joining(" ")));
  }

  private static Map<String, Integer> bound(Card card, Cell inner, int[] pins) {
    List<Span> ports = inner.subcircuit().ports();
    if (ports.size() != pins.length) {
      throw card.mistake(
          card.kind() + " has " + Plural.of(ports.size(), "port") + ", not " + pins.length + ".");
    }
    Map<String, Integer> bound = new HashMap<>();
    for (int pin = 0; pin < pins.length; pin++) {
      bound.putIfAbsent(key(ports.get(pin)), pins[pin]);
    }
    return bound;
  }

  private Transistor transistor(Card card, String name, int[] pins, ParameterScope scope) {
    Optional<DeviceType> known = technology.device(card.kind());
    Polarity polarity =
        known
            .map(type -> type.kind() == DeviceType.Kind.N ? Polarity.N : Polarity.P)
            .filter(any -> technology.follows(Convention.DEVICES_ARE_SUBCIRCUITS))
            .or(() -> deck.polarity(card.kind()))
            // Without a size, an instance of inv_nmos is a cell whose definition is missing.
            .filter(
                named -> card.is('m') || deck.hasModel(card.kind()) || !card.parameters().isEmpty())
            .orElseThrow(
                () ->
                    card.mistake(
                        "'%s' is no subcircuit, and no .model says that it is nmos or pmos."
                                .formatted(card.kind())
                            + Spelling.suggestion(card.kind(), deck.subcircuits.keySet())));
    if (pins.length != 4) {
      throw card.mistake(
          "A transistor lists its drain, gate, source and body, and then its model.");
    }
    lacksModels |= !deck.hasModel(card.kind());
    (polarity == Polarity.N ? substrates : wells).set(pins[3]);
    // Where a process has several transistors of a polarity, a strange model is none of them.
    boolean several =
        technology.devices().stream()
                .filter(type -> type.kind() == DeviceType.Kind.of(polarity))
                .count()
            > 1;
    String model =
        known
            .map(type -> type.marker() == null ? "" : type.spiceModel())
            .orElse(several ? card.kind() : "");
    return new Transistor(
            name,
            polarity,
            pins[1],
            pins[0],
            pins[2],
            size(card, "w", scope, technology::minChannelWidthNm),
            size(card, "l", scope, technology::minChannelLengthNm))
        .ofModel(model);
  }

  /** A width or length, by default the least. The width is that of all nf fingers together. */
  private int size(Card card, String parameter, ParameterScope scope, IntSupplier leastNm) {
    double written = scope.positive(card, parameter, options.getOrDefault("def" + parameter, 0.0));
    if (written == 0) {
      return leastNm.getAsInt();
    }
    // CDL, and the foundries' libraries whose transistors are subcircuits, count in microns.
    boolean microns = (deck.cdl || card.is('x')) && written * 1e9 > WIDEST_NM;
    double nm = Math.rint(written * options.getOrDefault("scale", microns ? 1e-6 : 1) * 1e9);
    if (nm < 1 || nm > WIDEST_NM) {
      Value value = card.parameters().get(parameter);
      throw new InputException(
          value == null ? card.span() : value.span(),
          "A size must be from 1 nm to 10 mm. Without a suffix such as u, it is in metres.");
    }
    return (int) nm;
  }

  /** In ngspice a global node hides a port of its name; in CDL the port hides it. */
  private int net(Span word, String path, Map<String, Integer> local) {
    String key = key(word);
    boolean global =
        (key.equals(Port.GND) || deck.globals.contains(key))
            && !(deck.cdl && local.containsKey(key));
    if (!(global || path.isEmpty() || local.containsKey(key) || deck.unread.isEmpty())
        && SupplyNames.supply(key).isPresent()) {
      throw deck.unread
          .get(0)
          .mistake(
              ("The inner %s floats unless this file, which is not read, makes it global. Add the"
                      + " card .global %s, or delete this line.")
                  .formatted(word.text(), word.text()));
    }
    return (global ? named : local)
        .computeIfAbsent(
            key,
            fresh -> {
              nets.add(new Name((global ? "" : path) + word.text(), word));
              return nets.size() - 1;
            });
  }
}
