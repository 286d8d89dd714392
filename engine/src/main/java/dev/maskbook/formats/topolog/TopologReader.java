package dev.maskbook.formats.topolog;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.geometry.Edge;
import dev.maskbook.library.Switches;
import dev.maskbook.prolog.Term;
import dev.maskbook.prolog.TermReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads Topolog's equations (Bush, Cheng, McGeer and Despain, "A Prototype Silicon Compiler in
 * Prolog") into exactly the transistors that they name, all of the least width.
 */
public final class TopologReader {
  /** The circuit, and the edge that each port asks for, by its label. */
  public record Result(Circuit circuit, Map<String, Edge.Facing> edges) {}

  private static final Map<String, Edge.Facing> EDGES =
      new TreeMap<>(
          Map.of(
              "leftEdge",
              Edge.Facing.LEFT,
              "rightEdge",
              Edge.Facing.RIGHT,
              "topEdge",
              Edge.Facing.UP,
              "bottomEdge",
              Edge.Facing.DOWN));
  private static final List<String> BLOCKS = List.of("compl", "pass", "transmit");

  private final Technology technology;
  private final List<Term> equations = new ArrayList<>();
  private final Map<String, Term> defined = new LinkedHashMap<>();
  private final Map<String, Name> used = new LinkedHashMap<>();
  private final Map<String, Term> edgeFacts = new LinkedHashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<String, String> complements = new HashMap<>();
  private final List<Name> nets = new ArrayList<>();
  private final List<Transistor> transistors = new ArrayList<>();

  private TopologReader(Technology technology) {
    this.technology = technology;
  }

  public static Result read(Source source, String name, Technology technology, Monitor monitor) {
    TopologReader reader = new TopologReader(technology);
    TermReader.clauses(source, monitor).forEach(reader::note);
    if (reader.equations.isEmpty()) {
      throw new InputException(
          source.span(source.start(), source.start()),
          "There are no equations here. Write one such as: y = compl(and(a, b)).");
    }
    List<Port> ports = reader.ports();
    ports.forEach(port -> reader.net(port.name()));
    reader.equations.forEach(
        equation ->
            reader.build(equation.arguments().get(0).functor(), equation.arguments().get(1)));
    Map<String, Edge.Facing> edges =
        ports.stream()
            .filter(port -> reader.edgeFacts.containsKey(port.name().text()))
            .collect(
                Collectors.toUnmodifiableMap(
                    Port::label,
                    port ->
                        requireNonNull(
                            EDGES.get(
                                requireNonNull(reader.edgeFacts.get(port.name().text())).name()))));
    return new Result(new Circuit(name, ports, reader.nets, reader.transistors, List.of()), edges);
  }

  private void note(Term clause) {
    if (EDGES.containsKey(clause.name())) {
      Name signal = signal(arguments(clause, 1, 1).get(0), false);
      if (edgeFacts.put(signal.text(), clause) != null) {
        throw new InputException(clause.span(), "'" + signal + "' already has an edge.");
      }
      return;
    }
    if (!clause.name().equals("=")) {
      throw new InputException(
          clause.functor().span(),
          "A clause is an equation or an edge fact, not '"
              + clause.name()
              + "'."
              + Spelling.hint(clause.name(), EDGES.keySet()));
    }
    Name output = signal(clause.arguments().get(0), false);
    Term block = clause.arguments().get(1);
    if (!BLOCKS.contains(block.name())) {
      throw new InputException(
          block.functor().span(),
          "'" + block.name() + "' is not a kind of block." + Spelling.hint(block.name(), BLOCKS));
    }
    Term earlier = defined.putIfAbsent(output.text(), clause);
    if (earlier != null
        && (block.name().equals("compl") || earlier.arguments().get(1).name().equals("compl"))) {
      throw new InputException(
          output.span(),
          "'"
              + output
              + "' is already defined on line "
              + earlier.span().line()
              + ". Only pass and transmit gates may share an output.");
    }
    if (block.name().equals("compl")) {
      network(arguments(block, 1, 1).get(0));
      if (block.arguments().get(0).isAtom()) {
        complements.putIfAbsent(block.arguments().get(0).name(), output.text());
      }
    } else {
      arguments(block, 2, block.name().equals("pass") ? 2 : 3)
          .forEach(argument -> use(signal(argument, false)));
      if (block.arguments().get(0).name().equals(output.text())) {
        throw new InputException(block.span(), "This gate connects '" + output + "' to itself.");
      }
    }
    equations.add(clause);
  }

  /**
   * The inputs are what nothing defines. The outputs are what nothing uses, and what has an edge.
   */
  private List<Port> ports() {
    edgeFacts
        .values()
        .forEach(
            fact -> {
              Name signal = fact.arguments().get(0).functor();
              if (!defined.containsKey(signal.text()) && !used.containsKey(signal.text())) {
                throw new InputException(
                    signal.span(),
                    "No equation has a signal '"
                        + signal
                        + "'."
                        + Spelling.suggestion(
                            signal.text(),
                            Stream.concat(defined.keySet().stream(), used.keySet().stream())
                                .toList()));
              }
            });
    List<Name> outputs =
        defined.values().stream()
            .map(equation -> equation.arguments().get(0).functor())
            .filter(
                signal -> edgeFacts.containsKey(signal.text()) || !used.containsKey(signal.text()))
            .toList();
    if (outputs.isEmpty()) {
      throw new InputException(
          equations.get(0).span(),
          "Every signal is used by another, in a loop, so none is an output. Name one with"
              + " rightEdge(...).");
    }
    List<Port> ports =
        new ArrayList<>(
            Labels.ports(
                used.values().stream()
                    .filter(
                        signal -> !defined.containsKey(signal.text()) && !isSupply(signal.text()))
                    .toList(),
                outputs));
    Collections.addAll(
        ports, Port.of(Port.VDD, Port.Direction.SUPPLY), Port.of(Port.GND, Port.Direction.SUPPLY));
    return ports;
  }

  private void build(Name output, Term block) {
    List<Term> arguments = block.arguments();
    if (block.name().equals("compl")) {
      stage(output, network(arguments.get(0)));
      return;
    }
    int input = net(arguments.get(0).functor());
    Name control = arguments.get(1).functor();
    add(output, Polarity.N, net(control), net(output), input);
    if (block.name().equals("transmit")) {
      add(
          output,
          Polarity.P,
          net(arguments.size() == 3 ? arguments.get(2).functor() : complement(control)),
          net(output),
          input);
    }
  }

  /** The output of the user's own inverter on a signal, or else of one that is added. */
  private Name complement(Name signal) {
    if (!complements.containsKey(signal.text())) {
      String name = signal.text() + "_n";
      while (defined.containsKey(name) || used.containsKey(name) || numbers.containsKey(name)) {
        name += "n";
      }
      complements.put(signal.text(), name);
      stage(new Name(name, signal.span()), new Switches.Single(signal.text(), 0));
    }
    String name = requireNonNull(complements.get(signal.text()));
    return new Name(name, signal.span());
  }

  private void stage(Name output, Switches pullDown) {
    for (Polarity polarity : List.of(Polarity.P, Polarity.N)) {
      for (Switches.Wired wired :
          (polarity == Polarity.N ? pullDown : pullDown.dual())
              .wire(
                  net(output),
                  net(Name.of(polarity.supply())),
                  () -> {
                    nets.add(Name.of(numbered(output + "/")));
                    return nets.size() - 1;
                  })) {
        add(
            output,
            polarity,
            net(used.getOrDefault(wired.device().gate(), Name.of(wired.device().gate()))),
            wired.drain(),
            wired.source());
      }
    }
  }

  private Switches network(Term formula) {
    if (formula.isAtom()) {
      return new Switches.Single(use(signal(formula, true)).text(), 0);
    }
    if (!List.of("and", "or").contains(formula.name())) {
      throw new InputException(
          formula.functor().span(),
          "A formula is made of and(...), or(...) and signals, not '" + formula.name() + "'.");
    }
    List<Switches> parts = formula.arguments().stream().map(this::network).toList();
    return parts.size() == 1
        ? parts.get(0)
        : formula.name().equals("and") ? Switches.series(parts) : Switches.parallel(parts);
  }

  private void add(Name owner, Polarity polarity, int gate, int drain, int source) {
    transistors.add(
        new Transistor(
            numbered(owner + "/" + polarity.name().toLowerCase(Locale.ROOT)),
            polarity,
            gate,
            drain,
            source,
            technology.width(Layer.ACTIVE),
            technology.width(Layer.POLY)));
  }

  private String numbered(String prefix) {
    return prefix + counts.merge(prefix, 1, Integer::sum);
  }

  private Name use(Name signal) {
    used.putIfAbsent(signal.text(), signal);
    return signal;
  }

  private int net(Name signal) {
    return numbers.computeIfAbsent(
        signal.text(),
        key -> {
          nets.add(signal);
          return nets.size() - 1;
        });
  }

  private static boolean isSupply(String name) {
    return name.equals(Port.VDD) || name.equals(Port.GND);
  }

  private static Name signal(Term term, boolean mayBeSupply) {
    if (!term.isAtom()) {
      throw new InputException(term.span(), "Expected the name of a signal here.");
    }
    if (!mayBeSupply && isSupply(term.name())) {
      throw new InputException(
          term.span(), term.name() + " is a supply, and can only stand in the formula of a compl.");
    }
    return term.functor();
  }

  private static List<Term> arguments(Term term, int least, int most) {
    if (term.arguments().size() < least || term.arguments().size() > most) {
      throw new InputException(
          term.span(),
          term.name()
              + " takes "
              + (least == most ? least : least + " or " + most)
              + (most == 1 ? " argument." : " arguments."));
    }
    return term.arguments();
  }
}
