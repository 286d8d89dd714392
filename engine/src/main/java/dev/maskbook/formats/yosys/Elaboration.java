package dev.maskbook.formats.yosys;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Reading;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.PortDeclaration;
import dev.maskbook.source.TypedPort;
import dev.maskbook.source.ValueType;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns a netlist of word-level cells into logic. */
final class Elaboration {
  private final YosysNetlist netlist;
  private final LogicBuilder builder;
  private final Set<Diagnostic> warnings;
  private final Monitor monitor;
  private final boolean lookAhead;
  private final Nets nets;
  private final Map<Integer, Integer> inputs = new HashMap<>();
  private final SequentialCells storage;
  private final Map<String, PortDeclaration> declarations = new HashMap<>();

  Elaboration(
      YosysNetlist netlist,
      String name,
      boolean lookAhead,
      List<Diagnostic> earlier,
      Monitor monitor) {
    this.netlist = netlist;
    this.monitor = monitor;
    this.lookAhead = lookAhead;
    warnings = new LinkedHashSet<>(earlier);
    builder = new LogicBuilder(name);
    nets = new Nets(netlist, builder, warnings::add, monitor);
    storage = new SequentialCells(builder, nets, inputs, warnings::add);
    for (YosysNetlist.Wire port : netlist.ports()) {
      declarations.put(
          port.name(),
          new PortDeclaration(
              port.name(),
              declarations.size(),
              Port.Direction.valueOf(port.direction().toUpperCase(Locale.ROOT)),
              port.bits().size() > 1 || port.offset() != 0,
              port.index(port.bits().size() - 1),
              port.index(0),
              port.signed()));
    }
  }

  private Name declared(YosysNetlist.Wire port, int bit) {
    return new Name(port.name(bit).text(), port.span(), declarations.get(port.name()));
  }

  Reading reading() {
    for (YosysNetlist.Wire port : ports("inout")) {
      throw new InputException(
          port.span(),
          "'"
              + port.name()
              + "' is an inout port, which needs tri-state drivers, and those cannot be built."
              + " Split it into an input and an output.");
    }
    if (ports("output").isEmpty()) {
      throw new InputException("The top module has no outputs.");
    }
    for (String direction : List.of("input", "output")) {
      long bits = 0;
      for (YosysNetlist.Wire port : ports(direction)) {
        bits += port.bits().size();
        Definitions.PORTS.check(bits, port.span());
      }
    }
    for (YosysNetlist.Wire port : ports("input")) {
      for (int bit = 0; bit < port.bits().size(); bit++) {
        int literal = builder.input(declared(port, bit));
        inputs.put(port.bits().get(bit), literal);
        nets.drive(port.bits().get(bit), nets.draft.leaf(() -> literal), port.span());
      }
    }
    for (YosysNetlist.Cell cell : netlist.cells()) {
      try {
        draft(cell);
      } catch (InputException refusal) {
        Diagnostic said = refusal.diagnostic();
        throw said.span() != null ? refusal : new InputException(cell.span(), said.message());
      }
    }
    for (YosysNetlist.Wire port : ports("output")) {
      for (int bit = 0; bit < port.bits().size(); bit++) {
        if (port.bits().get(bit) == YosysNetlist.UNKNOWN) {
          warnings.add(
              new Diagnostic(
                  "Some or all of '" + port.name() + "' is always x, which is built as 0.",
                  port.span()));
        }
        builder.output(
            declared(port, bit), nets.draft.real(nets.signal(port.bits().get(bit), port.span())));
      }
    }
    storage.connect(monitor);
    nets.keepNames(builder);
    return new Reading(
        builder.build(),
        List.copyOf(warnings),
        netlist.ports().stream()
            .filter(port -> port.bits().size() > 1)
            .map(Elaboration::type)
            .toList());
  }

  private void draft(YosysNetlist.Cell cell) {
    monitor.checkpoint();
    for (String pin : cell.outputs()) {
      List<Integer> driven = cell.pin(pin);
      int[] values =
          switch (cell.type()) {
            case "$dff", "$adff", "$aldff", "$dffsr" -> storage.flipFlops(cell);
            case "$mem_v2" -> storage.memory(cell);
            default ->
                new CombinationalCells(nets.draft, cell, input -> nets.read(cell, input), lookAhead)
                    .result()
                    .filter(result -> pin.equals("Y") && cell.type().startsWith("$"))
                    .orElseGet(
                        () ->
                            driven.stream()
                                .mapToInt(
                                    net ->
                                        nets.draft.refused(cell.span(), () -> refusal(cell, net)))
                                .toArray());
          };
      for (int bit = 0; bit < values.length; bit++) {
        nets.drive(driven.get(bit), values[bit], cell.span());
      }
    }
  }

  private String refusal(YosysNetlist.Cell cell, int net) {
    String name = "'" + nets.wireName(net) + "'";
    return switch (cell.type()) {
      case "$dlatch", "$adlatch", "$dlatchsr", "$sr" ->
          name
              + " is a latch, since some path through this block leaves it as it was, and latches"
              + " cannot be built. Assign it on every path, or clock it with posedge.";
      case "$tribuf" ->
          name
              + " has a tri-state driver, and those cannot be built. Choose among the drivers with"
              + " a multiplexer.";
      default ->
          name
              + " comes from "
              + (cell.type().startsWith("$") ? "a cell of Yosys's type " : "the black box ")
              + cell.type()
              + ", which cannot be built.";
    };
  }

  private List<YosysNetlist.Wire> ports(String direction) {
    return netlist.ports().stream().filter(port -> port.direction().equals(direction)).toList();
  }

  private static TypedPort type(YosysNetlist.Wire port) {
    int highest = port.bits().size() - 1;
    return new TypedPort(
        port.name(),
        new ValueType.Row(port.index(highest), port.index(0), ValueType.BIT),
        IntStream.rangeClosed(0, highest)
            .mapToObj(bit -> port.name(highest - bit).text())
            .toList());
  }
}
