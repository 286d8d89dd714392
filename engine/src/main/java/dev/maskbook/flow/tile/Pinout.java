package dev.maskbook.flow.tile;

import static java.util.Objects.requireNonNull;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Port;
import dev.maskbook.source.PortDeclaration;
import dev.maskbook.technology.TileFrame;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Assigns a design's ports to the pins of a tile, and wires them there. */
public final class Pinout {
  /**
   * What one pin is for.
   *
   * @param pin clk, rst_n, ena, or as in {@code info.yaml}, such as {@code uio[3]}
   */
  public record Use(String pin, Port.Direction direction, String signal) {
    /** The direction in a word. */
    public String way() {
      return switch (direction) {
        case INPUT -> "in";
        case OUTPUT -> "out";
        default -> "in or out";
      };
    }
  }

  static final String CLOCK = "clk";
  static final String RESET = "rst_n";
  private static final String ENABLE = "ena";
  private static final int BITS = 8;

  private static final Pattern CLOCKS = Pattern.compile("(?i)(i_)?(clk|clock)(_i|_in)?");
  private static final Pattern LOW_RESETS =
      Pattern.compile("(?i)(i_)?(n_?(rst|reset)|a?(rst|reset)_?[nb])(_?i)?");
  private static final Pattern HIGH_RESETS = Pattern.compile("(?i)(i_)?a?(rst|reset)(_i)?");

  /** The ports of a tile's module, in the order of the shuttle's template. */
  private static final List<String> HEADER =
      List.of("ui_in", "uo_out", "uio_in", "uio_out", "uio_oe", ENABLE, CLOCK, RESET);

  private final Logic flat;
  private final TileFrame frame;
  private final Map<Port, String> pins = new LinkedHashMap<>();
  private final Map<Port, Logic.Register> drivers = new HashMap<>();

  /** Whether the design's ports are the tile's own, or some of them. */
  private final boolean isNative;

  Pinout(Logic logic, TileFrame frame) {
    this.frame = frame;
    flat = logic.flatten();
    for (Logic.Register register : flat.registers()) {
      if (register.storage().isTriState()) {
        drivers.put(flat.outputs().get(flat.padOf(register)), register);
      }
    }
    isNative = flat.ports().stream().allMatch(port -> isTerminal(port) || isSupply(port));
    if (isNative && !drivers.isEmpty()) {
      Name pad =
          flat.outputs().stream().filter(drivers::containsKey).findFirst().orElseThrow().name();
      throw new InputException(
          pad.span(),
          "No output of a tile may float, and '"
              + pad
              + "' can. Drive it always; uio_oe is what lets go of a pad.");
    }
    if (!isNative) {
      assign();
    }
  }

  private boolean isTerminal(Port port) {
    return frame.pins().stream()
        .anyMatch(
            pin -> pin.label().equals(port.name().text()) && pin.direction() == port.direction());
  }

  /** Some modules list the supplies among their ports. */
  private boolean isSupply(Port port) {
    String name = port.name().text();
    return port.direction() == Port.Direction.INPUT
        && (frame.straps().power().contains(name) || frame.straps().ground().contains(name));
  }

  boolean isNative() {
    return isNative;
  }

  private void assign() {
    input(CLOCKS).or(this::onlyClock).ifPresent(port -> pins.put(port, CLOCK));
    input(LOW_RESETS).or(() -> input(HIGH_RESETS)).ifPresent(port -> pins.putIfAbsent(port, RESET));
    List<Port> inputs =
        ordered(flat.inputs().stream().filter(port -> !pins.containsKey(port) && !isSupply(port)));
    List<Port> outputs =
        ordered(flat.outputs().stream().filter(port -> !drivers.containsKey(port)));
    List<Port> both = ordered(flat.outputs().stream().filter(drivers::containsKey));
    List<Port> shared =
        Stream.of(both.stream(), inputs.stream().skip(BITS), outputs.stream().skip(BITS))
            .flatMap(ports -> ports)
            .toList();
    if (shared.size() > BITS) {
      throw new InputException(
          ("%s has %s, %s and %s, besides any clock and reset. A tile has 8 inputs, 8 outputs and 8"
               + " pins that can be either, so the design has %s too many. Share pins in time, as a"
               + " shift register does, or leave some ports out.")
              .formatted(
                  flat.name(),
                  Plural.of(inputs.size(), "input"),
                  Plural.of(outputs.size(), "output"),
                  Plural.of(both.size(), "tri-state port"),
                  shared.size() - BITS));
    }
    Map.of("ui", inputs, "uo", outputs, "uio", shared)
        .forEach(
            (group, ports) -> {
              for (int bit = 0; bit < Math.min(BITS, ports.size()); bit++) {
                pins.put(ports.get(bit), new BusBit(group, bit).toString());
              }
            });
  }

  private Optional<Port> input(Pattern names) {
    return flat.inputs().stream()
        .filter(port -> names.matcher(port.name().text()).matches())
        .findFirst();
  }

  private Optional<Port> onlyClock() {
    return flat.isSequential() && flat.hasOneClock()
        ? Optional.of(flat.inputs().get(flat.clock()))
        : Optional.empty();
  }

  /** The widest buses come first, so that bytes stay whole, each from its lowest bit up. */
  private static List<Port> ordered(Stream<Port> ports) {
    Map<String, List<Port>> buses =
        ports.collect(
            Collectors.groupingBy(
                port -> port.name().bit().map(BusBit::bus).orElse(port.name().text()),
                LinkedHashMap::new,
                Collectors.toList()));
    Comparator<Port> lowestFirst =
        Comparator.comparingInt(
            port ->
                port.name().bit().map(BusBit::index).orElse(0) * (port.name().ascends() ? -1 : 1));
    return buses.values().stream()
        .sorted(Comparator.comparingInt(bus -> -bus.size()))
        .flatMap(bus -> bus.stream().sorted(lowestFirst))
        .toList();
  }

  /** The pins that ports were assigned to, in no particular order. */
  List<Use> uses() {
    List<Use> uses = new ArrayList<>();
    pins.forEach(
        (port, pin) ->
            uses.add(
                new Use(
                    pin,
                    drivers.containsKey(port) ? Port.Direction.INOUT : port.direction(),
                    (isInverted(port) ? "not " : "") + port.name())));
    return uses;
  }

  /** For a design with the tile's own ports: the pins that it uses, each with the port's name. */
  Map<String, String> nativeUses() {
    Map<String, String> uses = new LinkedHashMap<>();
    BitSet live = flat.live();
    int inputs = flat.inputs().size();
    for (int i = 0; i < flat.ports().size(); i++) {
      String name = flat.ports().get(i).name().text();
      if (i < inputs ? live.get(flat.inputNode(i)) : flat.driver(i - inputs) != Literal.FALSE) {
        uses.merge(name.replaceFirst("_\\w+\\[", "["), name, (first, next) -> first + ", " + next);
      }
    }
    return uses;
  }

  /** The direction of a pin whose use is up to the design. */
  static Port.Direction direction(String pin) {
    return pin.startsWith("uio[")
        ? Port.Direction.INOUT
        : pin.startsWith("uo[") ? Port.Direction.OUTPUT : Port.Direction.INPUT;
  }

  private boolean isInverted(Port port) {
    return RESET.equals(pins.get(port)) && HIGH_RESETS.matcher(port.name().text()).matches();
  }

  /** The design under another name, with the tile's ports. Outputs that it does not use are 0. */
  Logic tile(String name) {
    if (isNative
        && flat.name().equals(name)
        && flat.ports().size() == frame.pins().size()
        && flat.ports().stream().allMatch(this::isTerminal)) {
      return flat;
    }
    LogicBuilder builder = new LogicBuilder(name);
    Map<String, Integer> literals = new HashMap<>();
    terminals(Port.Direction.INPUT).forEach(bit -> literals.put(bit.text(), builder.input(bit)));
    LogicCopy copy =
        new LogicCopy(
            flat,
            builder,
            driver ->
                requireNonNull(
                    literals.get(terminal(flat.outputs().get(flat.padOf(driver)), "_in"))));
    copy.connect(
        port -> {
          if (isSupply(port)) {
            return frame.straps().power().contains(port.name().text())
                ? Literal.TRUE
                : Literal.FALSE;
          }
          int literal = requireNonNull(literals.get(terminal(port, "_in")));
          return isInverted(port) ? Literal.not(literal) : literal;
        });
    copy.finish();
    for (int i = 0; i < flat.outputs().size(); i++) {
      Port port = flat.outputs().get(i);
      Logic.Register driver = drivers.get(port);
      literals.put(
          terminal(port, "_out"),
          copy.literal(driver == null ? flat.driver(i) : driver.storage().data()));
      if (!isNative) {
        literals.put(
            terminal(port, "_oe"),
            driver == null ? Literal.TRUE : copy.literal(driver.storage().clock()));
      }
    }
    terminals(Port.Direction.OUTPUT)
        .forEach(bit -> builder.output(bit, literals.getOrDefault(bit.text(), Literal.FALSE)));
    return builder.build();
  }

  /** The tile's port for one side of the pin that a design's port is on. */
  private String terminal(Port port, String side) {
    return isNative ? port.name().text() : requireNonNull(pins.get(port)).replace("[", side + "[");
  }

  private Stream<Name> terminals(Port.Direction direction) {
    Set<String> labels =
        frame.pins().stream()
            .filter(pin -> pin.direction() == direction)
            .map(TileFrame.Terminal::label)
            .collect(Collectors.toSet());
    return IntStream.range(0, HEADER.size())
        .mapToObj(
            position -> {
              String name = HEADER.get(position);
              boolean isBus = !labels.contains(name);
              return new PortDeclaration(
                  name, position, direction, isBus, isBus ? BITS - 1 : 0, 0, false);
            })
        .flatMap(declared -> declared.bits(null).stream())
        .filter(bit -> labels.contains(bit.text()));
  }
}
