package dev.maskbook.formats.yosys;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The nets of a netlist: their signals in a draft, their drivers, and the best of their names. */
final class Nets {
  private record Naming(YosysNetlist.Wire wire, int bit) {}

  final LazyNetwork draft;
  private final Map<Integer, Integer> signals = new HashMap<>();
  private final Map<Integer, Naming> names = new HashMap<>();
  private final Set<Integer> driven = new HashSet<>();
  private final Set<Integer> initialised = new HashSet<>();
  private final Consumer<Diagnostic> warn;

  Nets(YosysNetlist netlist, LogicBuilder builder, Consumer<Diagnostic> warn, Monitor monitor) {
    this.warn = warn;
    draft = new LazyNetwork(builder, this::loop, monitor);
    Comparator<YosysNetlist.Wire> preferred =
        Comparator.<YosysNetlist.Wire>comparingLong(
                wire -> wire.name().chars().filter(c -> c == '/').count())
            .thenComparing(wire -> !wire.direction().isEmpty())
            .thenComparingInt(
                wire -> wire.span() == null ? Integer.MAX_VALUE : wire.span().start());
    for (YosysNetlist.Wire wire : netlist.wires().stream().sorted(preferred).toList()) {
      for (int bit = 0; bit < wire.bits().size(); bit++) {
        int net = wire.bits().get(bit);
        if (net > YosysNetlist.ONE) {
          names.putIfAbsent(net, new Naming(wire, bit));
        }
        if (wire.hasInitialValue(bit)) {
          initialised.add(net);
        }
      }
    }
  }

  /** The signal of a bit that is read at a place. An x is read as 0. */
  int signal(int bit, @Nullable Span reader) {
    if (bit == YosysNetlist.FLOATING) {
      return draft.refused(
          reader,
          () ->
              "This is a tri-state driver, since it can be z, and those cannot be built. Choose"
                  + " among the drivers with a multiplexer.");
    }
    return bit <= YosysNetlist.ONE
        ? Math.max(bit, Literal.FALSE)
        : signals.computeIfAbsent(bit, net -> draft.leaf(() -> undriven(net)));
  }

  int[] read(YosysNetlist.Cell cell, String pin) {
    // Gate primitives have no place of their own.
    Span place =
        cell.span() != null || cell.pin("Y").isEmpty()
            ? cell.span()
            : name(cell.pin("Y").get(0)).span();
    return cell.pin(pin).stream().mapToInt(bit -> signal(bit, place)).toArray();
  }

  void drive(int net, int literal, @Nullable Span driver) {
    if (net <= YosysNetlist.ONE) {
      throw new InputException(
          driver,
          "This drives a signal that is also tied to a constant. A signal can have only one"
              + " driver.");
    }
    draft.define(
        signal(net, driver),
        driven.add(net)
            ? literal
            : draft.refused(
                driver,
                () ->
                    "'"
                        + wireName(net)
                        + "' has several drivers. Tri-state and wired buses cannot be built; assign"
                        + " it in one place."));
  }

  Name name(int net) {
    Naming naming = names.get(net);
    return naming == null ? Name.of("n" + net) : naming.wire().name(naming.bit());
  }

  /** The name of the whole vector that a net belongs to. */
  String wireName(int net) {
    Naming naming = names.get(net);
    return naming == null ? "n" + net : naming.wire().name();
  }

  boolean hasInitialValue(int net) {
    return initialised.contains(net);
  }

  /** Gives the logic the names of the nets that were built. */
  void keepNames(LogicBuilder builder) {
    new TreeMap<>(names)
        .forEach(
            (net, naming) -> {
              Integer signal = signals.get(net);
              if (signal != null && draft.isBuilt(signal) && naming.wire().direction().isEmpty()) {
                builder.name(name(net), draft.real(signal));
              }
            });
  }

  private int undriven(int net) {
    if (names.containsKey(net)) {
      warn.accept(
          new Diagnostic(
              "Nothing drives some or all of '" + wireName(net) + "', which is taken as 0 there.",
              name(net).span()));
    }
    return Literal.FALSE;
  }

  private InputException loop(List<Integer> literals) {
    Set<Integer> on = Set.copyOf(literals);
    List<Name> named =
        signals.entrySet().stream()
            .filter(net -> on.contains(net.getValue()) && names.containsKey(net.getKey()))
            .map(Map.Entry::getKey)
            .sorted()
            .map(this::name)
            .toList();
    return new InputException(
        named.isEmpty() ? null : named.get(0).span(),
        "There is a combinational loop"
            + (named.isEmpty()
                ? ""
                : named.stream()
                    .limit(8)
                    .map(Name::text)
                    .collect(Collectors.joining(", ", " through ", "")))
            + ". Latches cannot be built; break it with a register.");
  }
}
