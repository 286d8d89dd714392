package dev.maskbook.formats.topolog;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.formats.Misspellings;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.layout.Requests;
import dev.maskbook.prolog.Term;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads Topolog's equations (Bush, Cheng, McGeer and Despain, "A Prototype Silicon Compiler in
 * Prolog") into exactly the transistors that they name.
 */
public final class TopologReader {
  /** The circuit, what the spec asks of its layout, the libraries that it uses, and notes. */
  public record Result(
      Circuit circuit, Requests requests, List<Path> included, List<Diagnostic> warnings) {}

  private final Map<String, BlockKind> kinds = BlockKind.all();
  private final Map<String, Term> defined = new LinkedHashMap<>();

  /** For each signal, the equation whose block never lets go of it. */
  private final Map<String, Term> held = new HashMap<>();

  private final Set<Facts.Sized> blocks = new HashSet<>();

  /** For each signal that a caller names and a module drives, that call. */
  private final Map<String, Integer> handedOut = new HashMap<>();

  /** The signals that are read, other than by the call that hands them out. */
  private final Set<String> consumed = new HashSet<>();

  private final Facts facts;

  private TopologReader(Technology technology) {
    facts = new Facts(technology);
  }

  /**
   * Without {@code keepSeries}, a series is rearranged where that saves a break in the diffusion.
   */
  public static Result read(
      Source source, String name, Technology technology, boolean keepSeries, Monitor monitor) {
    TopologReader reader = new TopologReader(technology);
    List<Expander.Statement> equations = new ArrayList<>();
    ModuleTable modules = new ModuleTable(source, monitor);
    for (Expander.Statement statement : Expander.of(modules, monitor)) {
      if (statement.term().is("=", 2)) {
        equations.add(statement);
      } else {
        statement.explain(() -> reader.facts.note(statement.term()));
      }
    }
    if (equations.isEmpty()) {
      throw new InputException(
          source.span(source.start(), source.start()),
          "There are no equations here. Write one such as: y = compl(and(a, b)).");
    }
    reader.addInverters(equations);
    TransistorCollector netlist =
        new TransistorCollector(technology, reader.facts, new SeriesChoice(keepSeries, monitor));
    equations.forEach(equation -> equation.explain(() -> reader.declare(equation, netlist)));
    for (Expander.Statement equation : equations) {
      monitor.checkpoint();
      equation.explain(() -> reader.build(equation, netlist));
    }
    List<Port> ports = reader.ports(netlist, equations);
    reader.requireSizedBlocks();
    Circuit circuit = netlist.finish(name, ports);
    Requests requests = netlist.requests();
    reader.facts.requireCells(() -> BlockUse.of(circuit).size());
    return new Result(
        circuit, requests, List.copyOf(modules.included), reader.misspellings(circuit));
  }

  /** Gives each {@code not(a)} an inverter, unless an equation drives it or it comes by an edge. */
  private void addInverters(List<Expander.Statement> equations) {
    Set<String> known = new HashSet<>(facts.onEdges.keySet());
    equations.forEach(
        each -> each.explain(() -> known.add(Signals.name(each.term().argument(0)).text())));
    for (int i = 0; i < equations.size(); i++) {
      Expander.Statement reader = equations.get(i);
      for (Term signal :
          reader.term().argument(1).arguments().stream().flatMap(Signals::within).toList()) {
        reader.explain(
            () -> {
              Optional<Term> plain = Signals.complemented(signal);
              if (plain.isPresent() && known.add(Signals.name(signal).text())) {
                Term inverter = Term.of("compl", signal.span(), plain.get());
                Term equation = Term.of("=", signal.span(), signal, inverter);
                equations.add(new Expander.Statement(equation, reader.request(), reader.call()));
                consumed.add(Signals.name(signal).text());
              }
            });
      }
    }
  }

  private void requireSizedBlocks() {
    facts.sizes.forEach(
        (sized, fact) -> {
          if (fact.arity() == 4 && !blocks.contains(sized)) {
            throw fact.argument(1)
                .error("No '%s' drives '%s'.".formatted(sized.kind(), sized.output()));
          }
        });
  }

  private List<Diagnostic> misspellings(Circuit circuit) {
    Stream<Port> inputs =
        circuit.ports().stream().filter(port -> port.direction() == Port.Direction.INPUT);
    Stream<Term> outputs = defined.values().stream().map(equation -> equation.argument(0));
    List<Name> named =
        outputs.filter(signal -> !Signals.isLocal(signal)).map(Signals::name).toList();
    return Misspellings.among(inputs.map(Port::name).toList(), named, input -> 1);
  }

  private void declare(Expander.Statement statement, TransistorCollector netlist) {
    Term equation = statement.term();
    Name output = Signals.ordinary(equation.argument(0));
    BlockKind kind = kind(equation.argument(1));
    defined.putIfAbsent(output.text(), equation);
    blocks.add(new Facts.Sized(output.text(), equation.argument(1).name()));
    Term earlier = kind.canRelease() ? null : held.putIfAbsent(output.text(), equation);
    if (earlier != null && !earlier.argument(1).text().equals(equation.argument(1).text())) {
      throw new InputException(
          output.span(),
          ("'%s' is already defined on line %s. Neither block ever lets go of it, so they would"
               + " fight. Make one a tristate or a pulldown, or put a pass or transmit after it.")
              .formatted(output, earlier.argument(0).span().line()));
    }
    if (statement.call() > 0 && statement.isRequested(Signals.bus(equation.argument(0)).span())) {
      handedOut.put(output.text(), statement.call());
    }
    netlist.declare(output, kind, equation.argument(1));
  }

  private void build(Expander.Statement equation, TransistorCollector netlist) {
    Term block = equation.term().argument(1);
    netlist.build(Signals.name(equation.term().argument(0)), kind(block), block).stream()
        .filter(signal -> handedOut.getOrDefault(signal, -1) != equation.call())
        .forEach(consumed::add);
  }

  private BlockKind kind(Term block) {
    BlockKind kind = kinds.get(block.name());
    if (kind == null) {
      throw new InputException(
          block.functor().span(),
          "'%s' is not a kind of block.%s"
              .formatted(block.name(), Spelling.hint(block.name(), kinds.keySet())));
    }
    return kind;
  }

  /** Whether a switch joins an input to a net that a stage drives, as a bit line is joined. */
  private boolean drivesAnInput(Term equation) {
    Term block = equation.argument(1);
    return held.containsKey(Signals.name(equation.argument(0)).text())
        && kind(block)
            .passes(block)
            .map(Signals::name)
            .filter(line -> !defined.containsKey(line.text()) && !Signals.isSupply(line))
            .isPresent();
  }

  /**
   * The inputs are what nothing defines. The outputs are what nothing uses, and what has an edge.
   */
  private List<Port> ports(TransistorCollector netlist, List<Expander.Statement> equations) {
    Map<String, Name> inputs = new LinkedHashMap<>();
    netlist.used.forEach(
        (signal, term) -> {
          if (!defined.containsKey(signal) && !Signals.isSupply(Signals.name(term))) {
            if (Signals.isLocal(term)) {
              throw term.error("Nothing drives '" + signal + "', and no caller names it.");
            }
            inputs.put(signal, Signals.name(term));
          }
        });
    facts.feeds.stream()
        .filter(feed -> !defined.containsKey(feed.text()))
        .forEach(feed -> inputs.putIfAbsent(feed.text(), feed));
    requireAmong(
        facts.onEdges.values().stream(),
        Stream.concat(defined.keySet().stream(), inputs.keySet().stream()),
        "has a signal");
    requireAmong(
        Stream.concat(facts.orders.values().stream(), facts.sizes.values().stream())
            .map(fact -> Signals.name(fact.argument(0))),
        defined.keySet().stream(),
        "defines");
    List<Name> outputs = new ArrayList<>();
    defined.forEach(
        (signal, equation) -> {
          boolean inner = consumed.contains(signal) || Signals.isLocal(equation.argument(0));
          if (!inner || facts.onEdges.containsKey(signal)) {
            outputs.add(Signals.name(equation.argument(0)));
          }
        });
    if (outputs.isEmpty() && equations.stream().noneMatch(each -> drivesAnInput(each.term()))) {
      throw new InputException(
          equations.get(0).request(),
          "Every signal is used by another, so none is an output. Name one with rightEdge(...).");
    }
    List<Port> ports = new ArrayList<>(Labels.ports(List.copyOf(inputs.values()), outputs));
    Collections.addAll(
        ports, Port.of(Port.VDD, Port.Direction.SUPPLY), Port.of(Port.GND, Port.Direction.SUPPLY));
    return ports;
  }

  private static void requireAmong(Stream<Name> signals, Stream<String> known, String verb) {
    Set<String> names = known.collect(Collectors.toCollection(LinkedHashSet::new));
    for (Name signal : signals.toList()) {
      if (!names.contains(signal.text())) {
        throw new InputException(
            signal.span(),
            "No equation %s '%s'.%s"
                .formatted(verb, signal, Spelling.suggestion(signal.text(), names)));
      }
    }
  }
}
