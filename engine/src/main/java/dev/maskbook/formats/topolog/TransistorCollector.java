package dev.maskbook.formats.topolog;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.layout.Requests;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.ChannelWidths;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Collects the transistors that blocks ask for, between named signals. */
final class TransistorCollector {
  /** The functors of a formula. */
  static final List<String> CONNECTIVES = List.of("and", "or");

  static final Limit GATES = new Limit("Topolog", 64, "signals in a formula");
  static final Limit TRANSISTORS = new Limit("Topolog", 250_000, "transistors");

  private static final int RATIO = 2;

  /** The signals that blocks read, as they were first written. */
  final Map<String, Term> used = new LinkedHashMap<>();

  private final Technology technology;
  private final Facts facts;
  private final SeriesChoice series;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Name> complements = new HashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<String, Term> ordersLeft;
  private final Map<Integer, List<Integer>> orders = new HashMap<>();
  private final Map<Integer, Integer> renumbered = new LinkedHashMap<>();
  private final List<Name> nets = new ArrayList<>();
  private final List<Transistor> transistors = new ArrayList<>();
  private final Set<String> read = new HashSet<>();
  private Name current = Name.of("");
  private Facts.Sized currentBlock = new Facts.Sized("", "");

  TransistorCollector(Technology technology, Facts facts, SeriesChoice series) {
    this.technology = technology;
    this.facts = facts;
    this.series = series;
    ordersLeft = new LinkedHashMap<>(facts.orders);
    taken.addAll(facts.onEdges.keySet());
  }

  /** Hears of every equation before any is built. */
  void declare(Name output, BlockKind kind, Term block) {
    taken.add(output.text());
    block.parts().filter(Term::isAtom).forEach(word -> taken.add(word.name()));
    kind.inverts(block).ifPresent(input -> complements.putIfAbsent(input.text(), output));
  }

  /** Adds a block, and returns the signals that it reads. */
  Set<String> build(Name output, BlockKind kind, Term block) {
    current = output;
    currentBlock = new Facts.Sized(output.text(), block.name());
    read.clear();
    kind.build(output, block, this);
    return Set.copyOf(read);
  }

  /** A signal that a block reads. */
  Name use(Term term) {
    Name signal = Signals.name(term);
    used.putIfAbsent(signal.text(), term);
    read.add(signal.text());
    net(signal);
    return signal;
  }

  /** The switches of a formula: in series for {@code and}, in parallel for {@code or}. */
  Switches network(Term formula) {
    if (!CONNECTIVES.contains(formula.name()) || formula.isAtom()) {
      if (!Signals.isSignal(formula)) {
        throw new InputException(
            formula.functor().span(),
            "A formula is made of and(...), or(...) and signals, not '" + formula.name() + "'.");
      }
      return new Switches.Single(use(formula).text(), 0);
    }
    List<Switches> parts = new ArrayList<>();
    int gates = 0;
    for (Term argument : formula.arguments()) {
      for (Term member : Signals.members(argument)) {
        Switches part = network(member);
        gates += part.devices().size();
        GATES.check(gates, formula.span());
        parts.add(part);
      }
    }
    if (parts.isEmpty()) {
      throw formula.error("A formula needs at least one signal.");
    }
    return parts.size() == 1
        ? parts.get(0)
        : formula.name().equals("and") ? Switches.series(parts) : Switches.parallel(parts);
  }

  /** A new signal, named as the complement of another. */
  Name fresh(Name like) {
    String name = like.bit().map(bit -> bit.bus() + "_" + bit.index()).orElse(like.text()) + "_n";
    while (!taken.add(name)) {
      name += "n";
    }
    return new Name(name, like.span());
  }

  /** The output of the user's own inverter on a signal, or else of one that is added. */
  Name complement(Name signal) {
    Name complement = complements.get(signal.text());
    if (complement == null) {
      complement = fresh(signal);
      complements.put(signal.text(), complement);
      inverter(complement, signal);
    }
    read.add(complement.text());
    return complement;
  }

  void inverter(Name output, Name input) {
    net(input);
    Switches gate = new Switches.Single(input.text(), 0);
    stage(output, gate, gate);
  }

  /** A stage whose order is not the user's to give. */
  void stage(Name output, Switches pullUp, Switches pullDown) {
    stage(output, new Stage(output.text(), pullUp, pullDown), List.of());
  }

  /** A pull-down by itself, which is strong enough to share its output with a pseudo's load. */
  void openDrain(Name output, Switches pullDown) {
    int first = transistors.size();
    pull(output, new Stage(output.text(), pullDown.dual(), pullDown), List.of(), Polarity.N);
    strengthen(first, output, pullDown);
  }

  /** The stage of the current block to which the user's order, if there is one, applies. */
  void orderedStage(Name output, Switches pullUp, Switches pullDown) {
    Term fact = ordersLeft.remove(current.text());
    List<String> order = List.of();
    if (fact != null) {
      order =
          Signals.members(fact.argument(1)).stream()
              .map(gate -> Signals.name(gate).text())
              .toList();
      if (!pullDown.hasGates(order)) {
        throw fact.argument(1)
            .error(
                "The order of '%s' must list each of its gates as often as it occurs: %s."
                    .formatted(
                        current, pullDown.devices().stream().map(Switches.Single::gate).toList()));
      }
      orders.put(net(output), order.stream().map(this::net).toList());
    }
    stage(output, new Stage(output.text(), pullUp, pullDown), order);
  }

  /**
   * A stage whose pull-down must win against one p-transistor. Unless the user gives sizes, its
   * longest series is as strong as {@link #RATIO} of the narrowest n-transistors.
   */
  void ratioedStage(Name output, Switches pullUp, Switches pullDown) {
    int first = transistors.size();
    orderedStage(output, pullUp, pullDown);
    strengthen(first, output, pullDown);
  }

  private void strengthen(int first, Name output, Switches pullDown) {
    ChannelWidths widths = technology.widths(Polarity.N);
    int nm = widths.atLeastNm(RATIO * longestSeries(pullDown) * widths.leastNm());
    boolean isSized = facts.widthNm(currentBlock, Polarity.N).isPresent();
    int leastP = technology.widths(Polarity.P).leastNm();
    for (int i = first; i < transistors.size(); i++) {
      Transistor device = transistors.get(i);
      boolean isKeeper = device.gate() == net(current) && !output.equals(current);
      if (device.polarity() == Polarity.N ? !isSized : isKeeper) {
        transistors.set(i, device.withWidth(device.polarity() == Polarity.N ? nm : leastP));
      }
    }
  }

  private static int longestSeries(Switches network) {
    IntStream parts = network.parts().stream().mapToInt(TransistorCollector::longestSeries);
    return network instanceof Switches.Series ? parts.sum() : parts.max().orElse(1);
  }

  /** A switch between two signals. */
  void transistor(Polarity polarity, Name gate, Name output, Name input) {
    if (input.text().equals(output.text())) {
      throw new InputException(input.span(), "This gate connects '" + output + "' to itself.");
    }
    add(output, polarity, net(gate), net(output), net(input));
  }

  /** The circuit, with the nets renumbered so that ports come first. */
  Circuit finish(String name, List<Port> ports) {
    if (!ordersLeft.isEmpty()) {
      Term order = ordersLeft.values().iterator().next();
      throw order
          .argument(0)
          .error("Only the output of a compl, a pseudo or a domino has an order of gates.");
    }
    ports.forEach(port -> renumbered.put(net(port.name()), renumbered.size()));
    IntStream.range(0, nets.size()).forEach(net -> renumbered.putIfAbsent(net, renumbered.size()));
    List<Name> names = new ArrayList<>(ports.stream().map(Port::name).toList());
    renumbered.keySet().stream().skip(ports.size()).map(nets::get).forEach(names::add);
    transistors.replaceAll(device -> device.renumbered(this::moved));
    return new Circuit(name, ports, names, transistors, List.of());
  }

  /** What is asked of the layout of the finished circuit. */
  Requests requests() {
    Map<Integer, List<Integer>> gates = new HashMap<>();
    orders.forEach((net, order) -> gates.put(moved(net), order.stream().map(this::moved).toList()));
    return facts.requests(signal -> moved(net(signal)), gates);
  }

  private int moved(int net) {
    return requireNonNull(renumbered.get(net));
  }

  private void stage(Name output, Stage stage, List<String> order) {
    pull(output, stage, order, Polarity.P);
    pull(output, stage, order, Polarity.N);
  }

  private void pull(Name output, Stage stage, List<String> order, Polarity polarity) {
    IntSupplier inner = () -> net(Name.of(numbered(output + "/")));
    for (Switches.Wired wired :
        series.wire(stage, order, polarity, net(output), net(polarity.supply()), inner)) {
      add(output, polarity, net(wired.device().gate()), wired.drain(), wired.source());
    }
  }

  private void add(Name owner, Polarity polarity, int gate, int drain, int source) {
    TRANSISTORS.check(transistors.size() + 1, current.span());
    String name = numbered(owner + "/" + polarity.name().toLowerCase(Locale.ROOT));
    int width = facts.widthNm(currentBlock, polarity).orElse(technology.widths(polarity).leastNm());
    int length = technology.minChannelLengthNm();
    InstancePath path = InstancePath.of(owner.text());
    transistors.add(new Transistor(name, polarity, gate, drain, source, width, length, 1, path));
  }

  private String numbered(String prefix) {
    String name;
    do {
      name = prefix + counts.merge(prefix, 1, Integer::sum);
    } while (taken.contains(name));
    return name;
  }

  private int net(String signal) {
    return net(Name.of(signal));
  }

  private int net(Name signal) {
    return numbers.computeIfAbsent(
        signal.text(),
        key -> {
          nets.add(signal);
          return nets.size() - 1;
        });
  }
}
