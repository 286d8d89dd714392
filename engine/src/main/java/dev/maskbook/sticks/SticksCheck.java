package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UnionFind;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the nets of sticks that someone drew, and what is wrong with the drawing. An empty net is
 * one that has no name yet.
 */
public final class SticksCheck {
  /** A mistake in an element, given by its position, at a point of the grid. */
  public record Fault(int element, Point at, String message) {}

  /**
   * If there are no faults, the sticks have every net named. Without pins of their own, they have
   * one on each net that had a name.
   */
  public record Result(Sticks sticks, List<Fault> faults) {}

  private final NormalisedSticks normalised;
  private final Parts parts;
  private final UnionFind pieces;

  /** For the first part of each piece, the piece's name. */
  private final String[] names;

  private final List<Fault> faults = new ArrayList<>();

  private SticksCheck(NormalisedSticks normalised) {
    this.normalised = normalised;
    parts = new Parts(normalised.sticks());
    pieces = new UnionFind(parts.all().size());
    names = parts.all().stream().map(Parts.Part::net).toArray(String[]::new);
  }

  /**
   * Checks sticks whose transistors are straight.
   *
   * @param eitherDiffusion the positions of the contacts that are for whichever diffusion lies
   *     under them
   */
  public static Result of(Sticks sticks, Set<Integer> eitherDiffusion, Monitor monitor) {
    List<Fault> diagonals = new ArrayList<>();
    for (int i = 0; i < sticks.elements().size(); i++) {
      if (sticks.elements().get(i) instanceof Sticks.Wire wire
          && wire.from().x() != wire.to().x()
          && wire.from().y() != wire.to().y()) {
        String one = place(new Point(wire.to().x(), wire.from().y()));
        String other = place(new Point(wire.from().x(), wire.to().y()));
        String message = "This wire is diagonal. Draw two, which meet at %s or at %s.";
        diagonals.add(new Fault(i, wire.to(), message.formatted(one, other)));
      }
    }
    if (!diagonals.isEmpty()) {
      return new Result(sticks, diagonals);
    }
    SticksCheck check =
        new SticksCheck(NormalisedSticks.of(Elements.spread(sticks, 2), eitherDiffusion));
    check.parts.forEachJoint(check::join, monitor);
    List<Fault> shorts = List.copyOf(check.faults);
    check.faults.clear();
    // Beyond a short, the names that were inferred mean nothing.
    check.parts.all().stream()
        .filter(part -> shorts.isEmpty() || !part.net().isEmpty())
        .forEach(check::checkSupply);
    check.parts.all().forEach(check::checkPlace);
    check.faults.addAll(shorts);
    if (check.faults.isEmpty()) {
      Arrays.stream(Polarity.values()).forEach(check::inferSupply);
      check.checkOpens();
    }
    return check.faults.isEmpty()
        ? new Result(Elements.moved(check.named(), SticksCheck::halved), List.of())
        : new Result(sticks, check.faults.stream().distinct().toList());
  }

  /** A point as SIP writes it. */
  public static String place(Point point) {
    return "pt(" + point.x() + ", " + point.y() + ")";
  }

  private void join(Parts.Part earlier, Parts.Part later) {
    String first = name(earlier);
    String second = name(later);
    if (!first.isEmpty() && !second.isEmpty() && !first.equals(second)) {
      String layer = later.conductor().key();
      fault(later, earlier, "The nets '%s' and '%s' touch on %s.".formatted(first, second, layer));
    } else {
      pieces.union(earlier.number(), later.number());
      names[pieces.find(later.number())] = first.isEmpty() ? second : first;
    }
  }

  private String name(Parts.Part part) {
    return names[pieces.find(part.number())];
  }

  private void checkSupply(Parts.Part part) {
    if (parts.element(part) instanceof Sticks.Fet fet && !parts.isGate(part)) {
      String wrong = fet.polarity() == Polarity.N ? Port.VDD : Port.GND;
      if (name(part).equals(wrong)) {
        Point at = halved(part.terminal() == 0 ? fet.source().at() : fet.drain().at());
        String message =
            "This %s-transistor is on the wrong supply, %s. Transistors of nd pull down to gnd,"
                + " and those of pd up to vdd.";
        String kind = fet.polarity() == Polarity.N ? "n" : "p";
        faults.add(
            new Fault(normalised.origin(part.element()), at, message.formatted(kind, wrong)));
      }
    } else if (part.conductor().isTap()) {
      String supply = part.conductor().equals(Conductor.WELL_TAP) ? Port.VDD : Port.GND;
      if (!name(part).equals(supply)) {
        fault(part, part, "A " + part.conductor().key() + " belongs on " + supply + ".");
      }
    }
  }

  private void checkPlace(Parts.Part part) {
    Sticks.Element element = parts.element(part);
    List<Parts.Part> others =
        parts.touching(part.lines()).filter(other -> other.element() != part.element()).toList();
    boolean bare =
        others.stream()
            .noneMatch(
                other ->
                    other.conductor().equals(part.conductor())
                        && !(parts.element(other) instanceof Sticks.Pin));
    if (bare
        && element instanceof Sticks.Contact contact
        && part.conductor().equals(contact.below())
        && !contact.below().isTap()) {
      String instead =
          others.stream()
              .filter(other -> !other.conductor().isMetal())
              .findFirst()
              .map(other -> ", only " + other.conductor().key())
              .orElse("");
      String message = "This contact has nothing under it to connect: there is no %s here%s.";
      fault(part, part, message.formatted(part.conductor().key(), instead));
    } else if (element instanceof Sticks.Pin && !part.isWiring()) {
      fault(part, part, "A pin must be on poly or metal.");
    } else if (element instanceof Sticks.Pin && bare) {
      fault(part, part, "This pin is on nothing: there is no " + part.conductor().key() + " here.");
    } else {
      others.stream()
          .filter(other -> other.number() < part.number())
          .forEach(other -> clash(part, other).ifPresent(message -> fault(part, other, message)));
    }
  }

  private Optional<String> clash(Parts.Part a, Parts.Part b) {
    if (a.conductor().isMetal() || b.conductor().isMetal()) {
      return parts.element(a) instanceof Sticks.Contact one
              && parts.element(b) instanceof Sticks.Contact other
              && one.below().equals(other.below())
          ? Optional.of("Two contacts of one kind lie on each other.")
          : Optional.empty();
    }
    if (a.isWiring() != b.isWiring()) {
      return Optional.of(
          "Poly meets diffusion where no transistor has its gate. Declare one with trans, or go"
              + " round.");
    }
    if (!a.conductor().equals(b.conductor())) {
      return Optional.of(
          "The %s touches %s. Join them through metal."
              .formatted(b.conductor().key(), a.conductor().key()));
    }
    boolean onGate =
        (parts.isGate(a) || parts.isGate(b))
            && Stream.of(a, b)
                .allMatch(
                    part -> parts.isGate(part) || parts.element(part) instanceof Sticks.Contact);
    return onGate ? Optional.of("Only a wire may lie on a transistor's gate.") : Optional.empty();
  }

  /**
   * A net may be in pieces if it is a supply, or if each piece has a pin; they are joined later.
   */
  private void checkOpens() {
    Map<String, Map<Integer, List<Parts.Part>>> nets = new LinkedHashMap<>();
    for (Parts.Part part : parts.all()) {
      if (!name(part).isEmpty()) {
        nets.computeIfAbsent(name(part), net -> new LinkedHashMap<>())
            .computeIfAbsent(pieces.find(part.number()), piece -> new ArrayList<>())
            .add(part);
      }
    }
    nets.forEach((net, all) -> checkPieces(net, List.copyOf(all.values())));
  }

  private void checkPieces(String net, List<List<Parts.Part>> split) {
    Predicate<Parts.Part> isPin = part -> parts.element(part) instanceof Sticks.Pin;
    if (Elements.isSupply(net)) {
      for (List<Parts.Part> piece : split) {
        if (piece.stream().noneMatch(parts::takesPin)) {
          String message = "This is called " + net + ", but no contact or wire leads to it.";
          fault(piece.get(0), piece.get(0), message);
        }
      }
    } else if (split.size() > 1
        && !split.stream().allMatch(piece -> piece.stream().anyMatch(isPin))) {
      Parts.Part second = split.get(1).get(0);
      String message = "The net '%s' is open: this piece is not connected to the one at %s.";
      fault(second, second, message.formatted(net, place(halved(split.get(0).get(0).low()))));
    }
  }

  /**
   * A supply that nothing names is the metal along an edge that reaches only sources and drains of
   * its own kind.
   */
  private void inferSupply(Polarity polarity) {
    if (Arrays.asList(names).contains(polarity.supply())) {
      return;
    }
    Box bounds = normalised.sticks().bounds();
    Map<Integer, List<Parts.Part>> unnamed =
        parts.all().stream()
            .filter(part -> name(part).isEmpty())
            .collect(Collectors.groupingBy(part -> pieces.find(part.number())));
    Conductor diffusion = Conductor.diffusion(polarity);
    Predicate<Parts.Part> isRail =
        part -> part.conductor().isMetal() && runsAlong(part.lines(), bounds);
    unnamed.forEach(
        (piece, all) -> {
          List<Parts.Part> terminals =
              all.stream().filter(part -> parts.element(part) instanceof Sticks.Fet).toList();
          if (!terminals.isEmpty()
              && terminals.stream().allMatch(part -> part.conductor().equals(diffusion))
              && all.stream().anyMatch(isRail)) {
            names[piece] = polarity.supply();
          }
        });
  }

  private static boolean runsAlong(Box wire, Box bounds) {
    return wire.width() > 0
        ? wire.top() == bounds.top() || wire.top() == bounds.bottom()
        : wire.height() > 0 && (wire.left() == bounds.left() || wire.left() == bounds.right());
  }

  private Sticks named() {
    Sticks sticks = normalised.sticks();
    boolean pinless = sticks.each(Sticks.Pin.class).allMatch(pin -> Elements.isSupply(pin.net()));
    List<Sticks.Pin> pins =
        pinless ? ImpliedPins.of(parts, sticks.bounds(), this::name, true) : List.of();
    Set<String> taken = new HashSet<>(Arrays.asList(names));
    List<List<String>> nets =
        sticks.elements().stream()
            .<List<String>>map(element -> new ArrayList<>(Elements.nets(element)))
            .toList();
    int count = 0;
    for (Parts.Part part : parts.all()) {
      while (name(part).isEmpty()) {
        names[pieces.find(part.number())] = taken.add("n" + ++count) ? "n" + count : "";
      }
      nets.get(part.element()).set(part.terminal(), name(part));
    }
    List<Sticks.Element> elements = new ArrayList<>(sticks.elements());
    IntStream.range(0, nets.size())
        .forEach(i -> elements.set(i, Elements.on(elements.get(i), nets.get(i))));
    elements.addAll(
        pinless && pins.isEmpty()
            ? ImpliedPins.of(parts, sticks.bounds(), this::name, false)
            : pins);
    return new Sticks(sticks.name(), elements);
  }

  private void fault(Parts.Part part, Parts.Part other, String message) {
    Box shared = part.lines().between(other.lines());
    Point at = halved(new Point(shared.left(), shared.bottom()));
    faults.add(new Fault(normalised.origin(part.element()), at, message));
  }

  private static Point halved(Point point) {
    return new Point(Math.floorDiv(point.x() + 1, 2), Math.floorDiv(point.y() + 1, 2));
  }
}
