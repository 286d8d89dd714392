package dev.maskbook.formats.yosys;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.yosys.YosysNetlist.Cell;
import dev.maskbook.formats.yosys.YosysNetlist.Wire;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Resets;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.PortDeclaration;
import dev.maskbook.source.Span;
import dev.maskbook.source.TypedPort;
import dev.maskbook.source.ValueType;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a netlist of word-level cells into logic, in two steps. The first builds what the outputs
 * may need in a scratch network, where each register is taken apart. The second copies what they
 * still need, now that a register which is never written is a constant and a latch which is always
 * open is a wire. Only what is copied can be refused as undriven or for its initial value.
 */
final class Elaboration {
  /** One bit of a port. */
  private record Pin(Name name, int net, String direction) {}

  private final List<Wire> ports;
  private final VerilogReader.Options options;
  private final Set<Diagnostic> warnings;
  private final Monitor monitor;
  private final TriStateBuses buses;
  private final Nets nets;
  private final SequentialCells sequential;
  private final LogicBuilder builder;
  private final LazyNetwork needed;

  /** The inputs, and the inouts that can float, by net. */
  private final Map<Integer, Pin> outside = new LinkedHashMap<>();

  private final Map<Integer, SequentialCells.Bit> bits = new HashMap<>();
  private final Map<Integer, Integer> netsOfLeaves = new HashMap<>();
  private final Map<Integer, Integer> netsOfRegisters = new HashMap<>();
  private final Queue<Runnable> pending = new ArrayDeque<>();
  private int[] copies = {};

  Elaboration(
      YosysNetlist netlist,
      String name,
      VerilogReader.Options options,
      List<Diagnostic> earlier,
      Monitor monitor) {
    this.options = options;
    this.monitor = monitor;
    ports = netlist.ports();
    warnings = new LinkedHashSet<>(earlier);
    buses = new TriStateBuses(netlist);
    nets = new Nets(netlist.wires(), buses.cells(), monitor);
    sequential = new SequentialCells(nets);
    builder = new LogicBuilder(name);
    needed =
        new LazyNetwork(
            builder,
            loop ->
                nets.loopThrough(
                    loop.stream().map(leaf -> netsOfLeaves.getOrDefault(leaf, 0)).toList()),
            monitor);
  }

  Reading reading() {
    List<Pin> pins = ports.stream().flatMap(port -> pins(port).stream()).toList();
    List<Pin> inputs = pins.stream().filter(this::isInput).toList();
    List<Pin> outputs = pins.stream().filter(pin -> !isInput(pin)).toList();
    if (outputs.isEmpty()) {
      throw new InputException("The top module has no outputs.");
    }
    for (List<Pin> side : List.of(inputs, outputs)) {
      IntStream.range(0, side.size())
          .forEach(at -> Definitions.PORTS.check(at + 1, side.get(at).name.span()));
    }
    for (Pin pin : pins) {
      if (isInput(pin) || (pin.direction.equals("inout") && buses.drive(pin.net) != null)) {
        outside.put(pin.net, pin);
        if (!nets.drivers(pin.net).isEmpty()) {
          throw nets.conflict(pin.net);
        }
      }
    }
    buses.cells().forEach(this::draft);
    List<Storage<Integer>> drives = outputs.stream().map(this::drive).toList();
    for (int next = 0; next < nets.free.size(); next++) {
      int net = nets.free.get(next);
      if (sequential.stores(net)) {
        bits.put(net, sequential.bit(net));
      }
    }
    copy(inputs, outputs, drives);
    Logic logic = builder.build();
    checkInitialValues(logic);
    Map<String, Races.Assignment> assignments = new HashMap<>();
    for (Logic.Register register : logic.registers()) {
      Integer net = netsOfRegisters.get(register.node());
      if (net != null) {
        assignments.put(register.name().text(), nets.assignment(net));
      }
    }
    return new Reading(
        new Races(logic, assignments, warnings::add).checked(needed.queries, monitor),
        List.copyOf(warnings),
        ports.stream().filter(port -> port.bits().size() > 1).map(Elaboration::type).toList());
  }

  private List<Pin> pins(Wire port) {
    PortDeclaration declaration =
        new PortDeclaration(
            port.name(),
            ports.indexOf(port),
            Port.Direction.valueOf(port.direction().toUpperCase(Locale.ROOT)),
            port.bits().size() > 1 || port.offset() != 0,
            port.index(port.bits().size() - 1),
            port.index(0),
            port.signed());
    return IntStream.range(0, port.bits().size())
        .mapToObj(
            bit ->
                new Pin(
                    new Name(port.name(bit).text(), port.span(), declaration),
                    port.bits().get(bit),
                    port.direction()))
        .toList();
  }

  /** An inout that nothing drives is an input. */
  private boolean isInput(Pin pin) {
    return pin.direction.equals("input")
        || (pin.direction.equals("inout")
            && buses.drive(pin.net) == null
            && nets.drivers(pin.net).isEmpty());
  }

  private Storage<Integer> drive(Pin output) {
    TriStateBuses.Drive drive = buses.drive(output.net);
    int enable = drive == null ? Literal.TRUE : nets.function(drive.enable());
    return Storage.triState(
        nets.draft.queries.isNever(Literal.not(enable)) ? Literal.TRUE : enable,
        nets.function(drive == null ? output.net : drive.data()),
        Literal.FALSE,
        Literal.TRUE);
  }

  private void draft(Cell cell) {
    monitor.checkpoint();
    for (String pin : cell.outputs()) {
      boolean stored = cell.type().equals("$dff") || cell.type().equals("$dlatch");
      int[] values = stored ? new int[cell.pin(pin).size()] : values(cell, pin);
      for (int bit = 0; bit < values.length; bit++) {
        int net = cell.pin(pin).get(bit);
        if (net <= YosysNetlist.ONE) {
          throw new InputException(
              cell.span(), "This drives a signal that is also tied to a constant.");
        } else if (!sequential.stores(net)) {
          nets.drive(
              net,
              nets.drivers(net).size() == 1
                  ? values[bit]
                  : nets.draft.refused(() -> nets.conflict(net)));
        }
      }
    }
  }

  private int[] values(Cell cell, String pin) {
    try {
      return new CombinationalCells(
              nets.draft, cell, input -> nets.read(cell, input), options.lookAhead())
          .result()
          .filter(result -> pin.equals("Y") && cell.type().startsWith("$"))
          .orElseGet(
              () ->
                  cell.pin(pin).stream()
                      .mapToInt(net -> nets.draft.refused(() -> unknown(cell, net)))
                      .toArray());
    } catch (InputException refusal) {
      Diagnostic said = refusal.diagnostic();
      throw said.span() != null ? refusal : new InputException(cell.span(), said.message());
    }
  }

  private InputException unknown(Cell cell, int net) {
    return new InputException(
        cell.span(),
        "'"
            + nets.wireName(net)
            + "' comes from a cell of Yosys's type "
            + cell.type()
            + ", which cannot be built.");
  }

  private void copy(List<Pin> inputs, List<Pin> outputs, List<Storage<Integer>> drives) {
    Map<Integer, Integer> given = new HashMap<>();
    inputs.forEach(pin -> given.put(pin.net, builder.input(pin.name)));
    int[] pads = new int[outputs.size()];
    for (int at = 0; at < pads.length; at++) {
      Pin pin = outputs.get(at);
      pads[at] = drives.get(at).clock() == Literal.TRUE ? -1 : register(pin.name, drives.get(at));
      if (pads[at] >= 0 && outside.containsKey(pin.net)) {
        given.put(pin.net, pads[at]);
      }
    }
    Map<Integer, Integer> leaves = new HashMap<>();
    Map<Integer, Integer> wires = new HashMap<>();
    for (int at = 0; at < pads.length; at++) {
      if (pads[at] < 0 && outside.containsKey(outputs.get(at).net)) {
        wires.put(outputs.get(at).net, drives.get(at).data());
      }
    }
    bits.forEach(
        (net, bit) -> {
          if (bit.storage().trigger() == Storage.Trigger.LEVEL
              && bit.storage().clock() == Literal.TRUE) {
            wires.put(net, bit.storage().data());
          }
        });
    for (int net : nets.free) {
      Integer port = given.get(net);
      int leaf = port != null ? needed.leaf(() -> port) : leaf(net);
      leaves.put(nets.function(net), leaf);
      netsOfLeaves.put(leaf, net);
    }
    sequential.inference.added.forEach(
        (literal, latch) ->
            leaves.put(literal, needed.leaf(() -> register(Name.of("armed"), latch))));
    copies = nets.draft.queries.copy(free -> leaves.getOrDefault(free, Literal.FALSE), needed::and);
    wires.forEach(
        (net, data) -> {
          int leaf = leaves.getOrDefault(nets.function(net), Literal.FALSE);
          if (Literal.node(leaf) != 0) {
            // Asking for the block's omission first reports it only if the wire is needed.
            needed.define(
                leaf, needed.and(needed.leaf(() -> checked(net)), Literal.through(copies, data)));
          }
        });
    for (int at = 0; at < pads.length; at++) {
      builder.output(outputs.get(at).name, pads[at] >= 0 ? pads[at] : real(drives.get(at).data()));
    }
    while (!pending.isEmpty()) {
      pending.remove().run();
    }
    nets.forEachName(
        (name, literal) -> {
          if (Literal.node(literal) < copies.length
              && needed.isBuilt(Literal.through(copies, literal))) {
            builder.name(name, real(literal));
          }
        });
  }

  /** What a net that neither a gate nor a port drives comes to. */
  private int leaf(int net) {
    SequentialCells.Bit bit = bits.get(net);
    if (bit == null) {
      return needed.leaf(() -> undriven(net));
    }
    Storage<Integer> own = bit.storage();
    Storage.Initial initial = nets.initial(net);
    int first = initial == Storage.Initial.ONE ? Literal.TRUE : Literal.FALSE;
    boolean loads =
        own.enable() != Literal.FALSE
            && (own.trigger() == Storage.Trigger.EDGE
                ? Literal.node(own.clock()) != 0
                : own.clock() != Literal.FALSE);
    if ((!loads || (initial != Storage.Initial.UNKNOWN && own.data() == first))
        && own.set() == Literal.FALSE
        && own.clear() == Literal.FALSE) {
      return first;
    }
    IntSupplier made =
        () -> {
          checked(net);
          int register =
              register(
                  nets.name(net),
                  new Storage<>(
                      own.trigger(),
                      own.clock(),
                      own.data(),
                      own.enable(),
                      own.set(),
                      own.clear(),
                      initial));
          netsOfRegisters.put(Literal.node(register), net);
          Definitions.PORTS.check(netsOfRegisters.size(), bit.span());
          return register;
        };
    return needed.leaf(made);
  }

  /** Reports what the list of a net's process lacks, and returns 1. */
  private int checked(int net) {
    SequentialCells.Bit bit = bits.get(net);
    SequentialCells.Omission omission = bit == null ? null : bit.omission();
    if (omission != null) {
      report(Allowance.SENSITIVITY, omission.span(), omission.fault(), omission.remedy());
    }
    return Literal.TRUE;
  }

  private int register(Name name, Storage<Integer> storage) {
    int register = builder.storage(name);
    pending.add(() -> builder.define(register, storage.map(this::real)));
    return register;
  }

  private int real(int scratchLiteral) {
    monitor.checkpoint();
    return needed.real(Literal.through(copies, scratchLiteral));
  }

  private int undriven(int net) {
    if (nets.isNamed(net)) {
      report(
          Allowance.UNDRIVEN,
          nets.name(net).span(),
          "Nothing drives some or all of '"
              + nets.wireName(net)
              + "', and an output depends on it.",
          "Assign or connect it");
    }
    return Literal.FALSE;
  }

  private void checkInitialValues(Logic logic) {
    List<Logic.Register> initialised =
        logic.registers().stream()
            .filter(register -> register.storage().initial() != Storage.Initial.UNKNOWN)
            .toList();
    if (initialised.isEmpty()) {
      return;
    }
    Resets resets = Resets.of(logic);
    for (Logic.Register register : initialised) {
      if (resets.value(register).isEmpty()) {
        report(
            Allowance.INITIAL_VALUES,
            register.name().span(),
            "'"
                + nets.wireName(netsOfRegisters.getOrDefault(register.node(), 0))
                + "' has an initial value that no reset overwrites, but a chip has none at"
                + " power-up.",
            "Set it with a reset");
      }
    }
  }

  private void report(Allowance kind, @Nullable Span span, String fault, String remedy) {
    warnings.add(kind.warning(options.allowed(), span, fault, remedy));
  }

  private static TypedPort type(Wire port) {
    int highest = port.bits().size() - 1;
    return new TypedPort(
        port.name(),
        new ValueType.Row(port.index(highest), port.index(0), ValueType.BIT),
        IntStream.rangeClosed(0, highest)
            .mapToObj(bit -> port.name(highest - bit).text())
            .toList());
  }
}
