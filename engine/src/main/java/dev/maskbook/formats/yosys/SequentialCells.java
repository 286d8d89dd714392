package dev.maskbook.formats.yosys;

import dev.maskbook.formats.yosys.FeedbackPaths.Update;
import dev.maskbook.formats.yosys.YosysNetlist.Cell;
import dev.maskbook.formats.yosys.YosysNetlist.Driver;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
import dev.maskbook.source.Span;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says what storage each bit of Yosys's flip-flops and latches is, in the scratch network. */
final class SequentialCells {
  /** How a chip would differ from a simulator, since a list of events lacks a signal. */
  record Omission(@Nullable Span span, String fault, String remedy) {}

  /** The span is that of the process that assigns the bit. */
  record Bit(Storage<Integer> storage, @Nullable Span span, @Nullable Omission omission) {}

  final StorageInference inference;

  private final Nets nets;
  private final Map<Integer, Boolean> selfHolding = new HashMap<>();
  private final IdentityHashMap<Cell, Optional<Integer>> unlisted = new IdentityHashMap<>();

  SequentialCells(Nets nets) {
    this.nets = nets;
    inference = new StorageInference(nets.scratch, nets.draft.queries);
  }

  /** Whether a net is a register's. Several processes may write an array, as its ports. */
  boolean stores(int net) {
    List<Driver> drivers = nets.drivers(net);
    return drivers.size() == 1
        ? drivers.get(0).cell().outputs().contains("Q") || holdsItself(net)
        : nets.isInArray(net)
            && !drivers.isEmpty()
            && drivers.stream()
                .allMatch(
                    port ->
                        port.cell().type().equals("$dff")
                            && port.cell().events() == YosysNetlist.Events.AS_WRITTEN);
  }

  /** As in {@code q = enable ? d : q}, which is a latch too. */
  private boolean holdsItself(int net) {
    return nets.isNamed(net)
        && selfHolding.computeIfAbsent(
            net,
            own -> {
              Driver driver = nets.drivers(own).get(0);
              return driver.cell().type().equals("$buf")
                  && new FeedbackPaths(nets, own, nets::isNamed).leadsBack(driver.choices().get(0));
            });
  }

  Bit bit(int net) {
    Driver driver = nets.drivers(net).get(0);
    Cell cell = driver.cell();
    Update update = update(net, driver);
    if (!cell.type().equals("$dff")) {
      int open = cell.type().equals("$buf") ? Literal.TRUE : active(cell, "EN");
      return new Bit(
          inference.latch(nets.scratch.and(open, update.enable()), update.data()),
          cell.span(),
          null);
    }
    if (cell.events() == YosysNetlist.Events.AS_WRITTEN) {
      return new Bit(written(net, active(cell, "CLK"), update), cell.span(), null);
    }
    List<Driver> parity = nets.drivers(cell.pin("CLK").get(0));
    List<Integer> events = parity.isEmpty() ? List.of() : parity.get(0).cell().pin("A");
    if (cell.events() == YosysNetlist.Events.LEVELS) {
      Omission omission =
          unlisted
              .computeIfAbsent(cell, process -> unlisted(process, events))
              .map(nets::wireName)
              .map(
                  name ->
                      new Omission(
                          cell.span(),
                          "This block reads '"
                              + name
                              + "', which its sensitivity list lacks, so a simulator would keep an"
                              + " old value.",
                          "Write always @*"))
              .orElse(null);
      return new Bit(inference.latch(update.enable(), update.data()), cell.span(), omission);
    }
    StorageInference.FlipFlop found =
        inference.flipFlop(events.stream().map(nets::function).toList(), update);
    return new Bit(
        found.storage(),
        cell.span(),
        found.exact()
            ? null
            : new Omission(
                cell.span(),
                "'"
                    + nets.wireName(net)
                    + "' does not take one constant, or keep its value, at each edge of this list"
                    + " but the clock's. A simulator would sample it at those edges, which no"
                    + " flip-flop does.",
                "Reset it to a constant, with at most two asynchronous signals if their values"
                    + " differ, and load it by the clock"));
  }

  /** A flip-flop with all its ports, of which the last wins. */
  private Storage<Integer> written(int net, int clock, Update first) {
    int enable = first.enable();
    int data = first.data();
    for (Driver port : nets.drivers(net).stream().skip(1).toList()) {
      if (active(port.cell(), "CLK") != clock) {
        throw nets.conflict(net);
      }
      Update other = update(net, port);
      enable = nets.scratch.or(enable, other.enable());
      data =
          nets.scratch.or(
              nets.scratch.and(other.enable(), other.data()),
              nets.scratch.and(Literal.not(other.enable()), data));
    }
    return inference.edge(clock, new Update(enable, data), Literal.FALSE, Literal.FALSE);
  }

  private Update update(int net, Driver driver) {
    Cell cell = driver.cell();
    int next = cell.pin(cell.type().equals("$buf") ? "A" : "D").get(driver.bit());
    Update drafted = new FeedbackPaths(nets, net, this::stores).update(next);
    return new Update(nets.draft.real(drafted.enable()), nets.draft.real(drafted.data()));
  }

  private int active(Cell cell, String pin) {
    return Literal.notIf(!cell.is(pin + "_POLARITY"), nets.function(cell.pin(pin).get(0)));
  }

  /** A signal that a process reads, which can change and is neither its own nor in its list. */
  private Optional<Integer> unlisted(Cell process, List<Integer> events) {
    Set<Integer> listed = namesBehind(events);
    return namesBehind(process.pin("D")).stream()
        .filter(net -> !listed.contains(net))
        .filter(
            net ->
                nets.drivers(net).stream()
                    .noneMatch(driver -> driver.cell().pin("CLK").equals(process.pin("CLK"))))
        .filter(net -> Literal.node(nets.function(net)) != 0)
        .sorted()
        .findFirst();
  }

  /** The named nets from which Yosys's own nets are computed. */
  private Set<Integer> namesBehind(List<Integer> start) {
    Set<Integer> names = new HashSet<>();
    Set<Cell> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Deque<Integer> waiting = new ArrayDeque<>(start); !waiting.isEmpty(); ) {
      int net = waiting.pop();
      if (nets.isNamed(net)) {
        names.add(net);
        continue;
      }
      for (Driver driver : nets.drivers(net)) {
        if (seen.add(driver.cell())) {
          List.of("A", "B", "S").forEach(pin -> waiting.addAll(driver.cell().pin(pin)));
        }
      }
    }
    return names;
  }
}
