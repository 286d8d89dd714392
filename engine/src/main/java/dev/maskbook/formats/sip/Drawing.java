package dev.maskbook.formats.sip;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.prolog.Arithmetic;
import dev.maskbook.prolog.Term;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.sticks.Conductor;
import dev.maskbook.sticks.Elements;
import dev.maskbook.sticks.StickRules;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.sticks.SticksCheck;
import dev.maskbook.technology.ChannelWidths;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the facts of one leaf cell into checked sticks. */
final class Drawing {
  private static final Pattern METAL = Pattern.compile("m(?:et(?:al)?)?([1-9])");

  /** For a width or a length. */
  private static final int LARGEST_LAMBDA = 3_000;

  private static final int MOST_REPORTED = 6;

  private record Mistake(Span span, Point at, String message) {}

  private final String name;
  private final Technology technology;
  private final Set<Diagnostic> warnings;
  private final List<Sticks.Element> elements = new ArrayList<>();
  private final List<Span> spans = new ArrayList<>();
  private final Set<Integer> eitherDiffusion = new HashSet<>();
  private final Map<Point, Integer> gates = new HashMap<>();
  private final Map<String, Point> parameters = new HashMap<>();
  private final List<Mistake> mistakes = new ArrayList<>();

  Drawing(String name, Technology technology, Set<Diagnostic> warnings) {
    this.name = name;
    this.technology = StickRules.of(technology);
    this.warnings = warnings;
  }

  /**
   * The sticks, with all nets named. Before a mistake is thrown, the listener hears what to show
   * with it.
   */
  Sticks draw(List<Term> facts, Consumer<SipReader.Faulty> listener, Monitor monitor) {
    List<String> order = List.of("parameter", "grow", "modtsize", "node");
    facts.stream()
        .sorted(Comparator.comparingInt(fact -> order.indexOf(fact.name())))
        .forEach(this::add);
    Sticks sticks = new Sticks(name, elements);
    if (mistakes.isEmpty()) {
      SticksCheck.Result checked = check(sticks, monitor);
      if (checked.faults().isEmpty()) {
        return checked.sticks();
      }
      for (SticksCheck.Fault fault : checked.faults()) {
        mistakes.add(new Mistake(spans.get(fault.element()), fault.at(), fault.message()));
      }
    }
    listener.accept(
        new SipReader.Faulty(sticks, mistakes.stream().map(Mistake::at).distinct().toList()));
    Mistake first = mistakes.get(0);
    StringJoiner message = new StringJoiner("\n  ");
    message.add("At " + SticksCheck.place(first.at()) + " in " + name + ": " + first.message());
    for (Mistake more : mistakes.subList(1, Math.min(MOST_REPORTED, mistakes.size()))) {
      String place = SticksCheck.place(more.at());
      message.add("Also line " + more.span().line() + ", at " + place + ": " + more.message());
    }
    if (mistakes.size() > MOST_REPORTED) {
      message.add("And " + (mistakes.size() - MOST_REPORTED) + " more.");
    }
    throw new InputException(first.span(), message.toString());
  }

  private SticksCheck.Result check(Sticks sticks, Monitor monitor) {
    try {
      return SticksCheck.of(sticks, eitherDiffusion, monitor);
    } catch (InputException tooLarge) {
      throw new InputException(spans.get(0), tooLarge.diagnostic().message());
    }
  }

  private void add(Term fact) {
    switch (fact.name()) {
      case "parameter" -> parameter(fact);
      case "grow" ->
          change(
              fact,
              Arguments.point(fact.argument(0)),
              fet ->
                  fet.grown(Vocabulary.meaning(Vocabulary.GROWTHS, fact.argument(1), "direction")));
      case "modtsize" -> resize(fact);
      case "node" -> node(fact);
      case "maxrow", "maxcol" -> Arguments.coordinate(fact.argument(0));
      default -> place(fact, Arguments.point(fact.argument(1)));
    }
  }

  /** Topolog's port, which names no layer: a pin on the highest wire that may be of its net. */
  private void node(Term fact) {
    Point at =
        new Point(Arguments.coordinate(fact.argument(0)), Arguments.coordinate(fact.argument(1)));
    String net = Arguments.net(fact.argument(2));
    Optional<Sticks.Wire> under =
        elements.stream()
            .flatMap(
                element -> element instanceof Sticks.Wire wire ? Stream.of(wire) : Stream.empty())
            .filter(wire -> !wire.conductor().isActive())
            .filter(wire -> Box.spanning(wire.from(), wire.to()).touches(Box.square(at, 0)))
            .max(
                Comparator.comparing((Sticks.Wire wire) -> wire.net().equals(net))
                    .thenComparing(wire -> wire.net().isEmpty())
                    .thenComparing(Sticks.Wire::conductor));
    if (under.isEmpty()) {
      mistakes.add(new Mistake(fact.span(), at, "This node is on no wire of poly or metal."));
    } else {
      elements.add(new Sticks.Pin(under.get().conductor(), at, net));
      spans.add(fact.span());
    }
  }

  private void place(Term fact, Point at) {
    try {
      elements.add(element(fact, at));
      spans.add(fact.span());
    } catch (InputException mistake) {
      Span span = Objects.requireNonNullElse(mistake.diagnostic().span(), fact.span());
      mistakes.add(new Mistake(span, at, mistake.diagnostic().message()));
    }
  }

  private Sticks.Element element(Term fact, Point at) {
    return switch (fact.name()) {
      case "wire" -> {
        Conductor layer = layer(fact);
        Point to = Arguments.point(fact.argument(2));
        yield new Sticks.Wire(layer, at, to, length(fact.argument(3)), net(fact, 4, layer));
      }
      case "cont" -> contact(fact, at);
      case "pin" -> new Sticks.Pin(layer(fact), at, pinNet(fact.argument(2)));
      default -> transistor(fact, at);
    };
  }

  private Conductor layer(Term fact) {
    refuseOtherMetals(fact.argument(0));
    Conductor conductor = Vocabulary.meaning(Vocabulary.LAYERS, fact.argument(0), "layer");
    require(conductor, fact.argument(0));
    return conductor;
  }

  /** A metal under the process's name for it, or a higher one than sticks have. */
  private void refuseOtherMetals(Term word) {
    String name = word.kind() == Term.Kind.ATOM ? Vocabulary.spelling(word) : "";
    if (Vocabulary.LAYERS.containsKey(name)) {
      return;
    }
    Matcher metal = METAL.matcher(name);
    if (metal.matches()) {
      int wanted = Math.min(Integer.parseInt(metal.group(1)), technology.metals().size());
      throw word.error(
          "There is no layer '%s' in sticks. The nearest is m%s."
              .formatted(name, Math.min(wanted, Vocabulary.METALS)));
    }
    if (name.matches("li1?")) {
      throw word.error(
          ("There is no layer '%s' in sticks. The nearest is m1, whose contacts get any local"
                  + " interconnect that they need.")
              .formatted(name));
    }
  }

  private void require(Conductor layer, Term word) {
    int metals = technology.metals().size();
    if (layer.level() >= metals) {
      throw word.error(
          "%s has no %s. Its highest metal is %s."
              .formatted(
                  technology.name(),
                  layer.key(),
                  Vocabulary.word(Vocabulary.LAYERS, Conductor.metal(metals - 1))));
    }
  }

  private Sticks.Contact contact(Term fact, Point at) {
    Conductor below = Vocabulary.meaning(Vocabulary.CONTACTS, fact.argument(0), "kind of contact");
    require(below.above(), fact.argument(0));
    String net = net(fact, 3, below);
    Point offset = Vocabulary.meaning(Vocabulary.OFFSETS, fact.argument(2), "offset");
    if (Vocabulary.spelling(fact.argument(0)).equals(Vocabulary.EITHER_DIFFUSION)) {
      eitherDiffusion.add(elements.size());
    }
    return new Sticks.Contact(below, at, net, offset);
  }

  private Sticks.Fet transistor(Term fact, Point source) {
    Polarity polarity =
        Vocabulary.meaning(Vocabulary.TRANSISTORS, fact.argument(0), "kind of transistor");
    Point gate = Arguments.point(fact.argument(2));
    Point drain = Arguments.point(fact.argument(3));
    Box span = Box.spanning(source, drain);
    if (span.area() != 0
        || !span.touches(Box.square(gate, 0))
        || gate.equals(source)
        || gate.equals(drain)) {
      throw fact.error(
          "A transistor's gate must lie between its source and its drain, on one row or column.");
    }
    List<Point> points = List.of(source, gate, drain);
    IntFunction<Sticks.Terminal> terminal =
        i -> new Sticks.Terminal(points.get(i), net(fact, 6 + i, Conductor.POLY));
    Sticks.Fet fet =
        new Sticks.Fet(
            polarity,
            terminal.apply(0),
            terminal.apply(1),
            terminal.apply(2),
            0,
            Sticks.Growth.CENTRED);
    fet = fet.sized(width(fact.argument(4), polarity), size(fact.argument(5), Role.POLY));
    gates.put(gate, elements.size());
    return Elements.ordered(fet);
  }

  private void parameter(Term fact) {
    String label = Arguments.net(fact.argument(0));
    Point gate = Arguments.point(fact.argument(1));
    if (parameters.put(label, gate) != null) {
      throw fact.error("There is already a parameter '" + label + "'.");
    }
    change(fact, gate, fet -> fet.named(label));
  }

  private void resize(Term fact) {
    String label = Arguments.net(fact.argument(0));
    Point gate = parameters.get(label);
    if (gate == null) {
      throw fact.argument(0)
          .error(
              "%s has no parameter '%s'.%s"
                  .formatted(
                      name, label, Spelling.hint(label, new TreeSet<>(parameters.keySet()))));
    }
    change(
        fact,
        gate,
        fet ->
            fet.sized(width(fact.argument(1), fet.polarity()), size(fact.argument(2), Role.POLY)));
  }

  private void change(Term fact, Point gate, UnaryOperator<Sticks.Fet> change) {
    Integer element = gates.get(gate);
    if (element == null) {
      mistakes.add(new Mistake(fact.span(), gate, "No transistor has its gate here."));
    } else {
      elements.set(element, change.apply((Sticks.Fet) elements.get(element)));
    }
  }

  /** A tap is on its supply unless it says otherwise. */
  private static String net(Term fact, int argument, Conductor conductor) {
    String net = Arguments.net(fact.argument(argument));
    return net.isEmpty() && conductor.isTap()
        ? (conductor.equals(Conductor.WELL_TAP) ? Port.VDD : Port.GND)
        : net;
  }

  /** The report's pins hold the element that they are attached to, in place of a net. */
  private static String pinNet(Term attached) {
    if (attached.is("wire", 5) || attached.is("cont", 4)) {
      return Arguments.net(attached.argument(attached.arity() - 1));
    }
    return attached.arity() > 2 && ElementFacts.isElement(attached) ? "" : Arguments.net(attached);
  }

  private int width(Term term, Polarity polarity) {
    ChannelWidths widths = technology.widths(polarity);
    if (!widths.areListed()) {
      return size(term, Role.ACTIVE);
    }
    int asked = length(term);
    int nearest = widths.nearestFingerNm(asked);
    if (nearest != asked) {
      warnings.add(
          new Diagnostic(
              "%s has no %s-transistor that is %s wide, so this one gets the nearest, %s (%s λ)."
                  .formatted(
                      technology.name(),
                      polarity.name().toLowerCase(Locale.ROOT),
                      technology.format(asked),
                      technology.format(nearest),
                      technology.number(nearest)),
              term.span()));
    }
    return nearest;
  }

  private int size(Term term, Role layer) {
    int asked = length(term);
    int least =
        layer == Role.POLY ? technology.minChannelLengthNm() : technology.minChannelWidthNm();
    if (asked < least) {
      warnings.add(
          new Diagnostic(
              "The least %s of a transistor in %s is %s, so this one gets that."
                  .formatted(
                      layer == Role.POLY ? "length" : "width",
                      technology.name(),
                      technology.format(least)),
              term.span()));
    }
    return Math.max(asked, least);
  }

  private int length(Term term) {
    double lambdas = Arithmetic.value(term);
    if (lambdas < 0 || lambdas > LARGEST_LAMBDA) {
      throw term.error("A size must be from 0 to " + LARGEST_LAMBDA + " λ.");
    }
    return technology.roundUp((int) Math.round(lambdas * technology.lambdaNm()));
  }
}
