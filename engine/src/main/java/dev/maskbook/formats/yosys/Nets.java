package dev.maskbook.formats.yosys;

import dev.maskbook.formats.yosys.YosysNetlist.Cell;
import dev.maskbook.formats.yosys.YosysNetlist.Driver;
import dev.maskbook.formats.yosys.YosysNetlist.Wire;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The nets of a netlist: their drivers, the best of their names, and their functions in a scratch
 * network, whose free nodes are the nets that no gate drives.
 */
final class Nets {
  static final String Z_AS_A_VALUE =
      "Logic cannot compute with z, or tell it from 0 and 1. Only an assignment or a choice can"
          + " pass it on.";

  /** What follows the name of an array in that of a word. */
  private static final String WORD = "_-?\\d+$";

  private record Naming(Wire wire, int bit) {}

  final LogicBuilder scratch = new LogicBuilder("scratch");
  final LazyNetwork draft;

  /** The nets that have become free nodes, in their order. */
  final List<Integer> free = new ArrayList<>();

  private final Map<Integer, Integer> signals = new HashMap<>();
  private final Map<Integer, Naming> names = new LinkedHashMap<>();
  private final Map<Integer, List<Driver>> drivers = new HashMap<>();
  private final Map<Integer, Storage.Initial> initials = new HashMap<>();

  private final BitSet blocking = new BitSet();

  Nets(List<Wire> wires, List<Cell> cells, Monitor monitor) {
    draft = new LazyNetwork(scratch, this::loop, monitor);
    Comparator<Wire> preferred =
        Comparator.comparingLong(Nets::depth).thenComparing(wire -> wire.direction().isEmpty());
    for (Wire wire : wires.stream().sorted(preferred).toList()) {
      for (int bit = 0; bit < wire.bits().size(); bit++) {
        int net = wire.bits().get(bit);
        if (net > YosysNetlist.ONE) {
          names.putIfAbsent(net, new Naming(wire, bit));
        }
        if (wire.initial(bit) != Storage.Initial.UNKNOWN) {
          initials.put(net, wire.initial(bit));
        }
      }
    }
    for (Cell cell : cells) {
      for (String pin : cell.outputs()) {
        List<Integer> driven = cell.pin(pin);
        for (int bit = 0; bit < driven.size(); bit++) {
          drivers
              .computeIfAbsent(driven.get(bit), net -> new ArrayList<>(1))
              .add(new Driver(cell, bit));
        }
      }
    }
    for (Wire wire : wires) {
      String path = wire.inArray() ? wire.name().replaceFirst(WORD, "") : wire.name();
      String own = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('.')) + 1);
      wire.bits().stream()
          .filter(net -> drivers(net).stream().anyMatch(by -> by.cell().blocking().contains(own)))
          .forEach(blocking::set);
    }
  }

  /** The signal of a bit that is read at a place. An x is read as 0. */
  int signal(int bit, @Nullable Span reader) {
    if (bit == YosysNetlist.FLOATING) {
      return draft.refused(() -> new InputException(reader, Z_AS_A_VALUE));
    }
    return bit <= YosysNetlist.ONE
        ? Math.max(bit, Literal.FALSE)
        : signals.computeIfAbsent(
            bit,
            net ->
                draft.leaf(
                    () -> {
                      free.add(net);
                      return scratch.input(name(net));
                    }));
  }

  /** A bit's literal in the scratch network. */
  int function(int bit) {
    return draft.real(signal(bit, null));
  }

  int[] read(Cell cell, String pin) {
    return cell.pin(pin).stream().mapToInt(bit -> signal(bit, cell.span())).toArray();
  }

  List<Driver> drivers(int net) {
    return drivers.getOrDefault(net, List.of());
  }

  /** Says that a gate computes a net. */
  void drive(int net, int literal) {
    draft.define(signal(net, null), literal);
  }

  InputException conflict(int net) {
    return new InputException(
        drivers(net).stream()
            .skip(1)
            .findFirst()
            .map(driver -> driver.cell().span())
            .orElse(name(net).span()),
        "'"
            + wireName(net)
            + "' has several drivers, which can conflict. Assign it in one place, or let each"
            + " driver be z while it is off.");
  }

  boolean isNamed(int net) {
    return names.containsKey(net);
  }

  boolean isInArray(int net) {
    Naming naming = names.get(net);
    return naming != null && naming.wire.inArray();
  }

  Name name(int net) {
    Naming naming = names.get(net);
    return naming == null ? Name.of("n" + net) : naming.wire().name(naming.bit());
  }

  /** The name of the whole vector or array that a net belongs to. */
  String wireName(int net) {
    Naming naming = names.get(net);
    return naming == null
        ? "n" + net
        : naming.wire.inArray() ? naming.wire.name().replaceFirst(WORD, "") : naming.wire.name();
  }

  Races.Assignment assignment(int net) {
    Cell process = drivers(net).get(0).cell();
    return new Races.Assignment(wireName(net), process.span(), process.scope(), blocking.get(net));
  }

  Storage.Initial initial(int net) {
    return initials.getOrDefault(net, Storage.Initial.UNKNOWN);
  }

  /**
   * Each name that is no port's, with its literal in the scratch network if it has one. A name
   * inside an instance gives way to one outside it.
   */
  void forEachName(ObjIntConsumer<Name> action) {
    Map<Integer, Long> depths = new HashMap<>();
    names.forEach(
        (net, naming) -> {
          Integer signal = signals.get(net);
          long depth = depth(naming.wire);
          if (signal != null
              && draft.isBuilt(signal)
              && depths.computeIfAbsent(draft.real(signal), literal -> depth) == depth
              && naming.wire.direction().isEmpty()) {
            action.accept(name(net), draft.real(signal));
          }
        });
  }

  private static long depth(Wire wire) {
    return wire.name().chars().filter(c -> c == '/').count();
  }

  private InputException loop(List<Integer> literals) {
    Set<Integer> on = Set.copyOf(literals);
    return loopThrough(
        signals.entrySet().stream()
            .filter(net -> on.contains(net.getValue()))
            .map(Map.Entry::getKey)
            .toList());
  }

  InputException loopThrough(List<Integer> nets) {
    List<Name> named = nets.stream().filter(this::isNamed).sorted().map(this::name).toList();
    return new InputException(
        named.isEmpty() ? null : named.get(0).span(),
        "There is a combinational loop"
            + (named.isEmpty()
                ? ""
                : named.stream()
                    .limit(8)
                    .map(Name::text)
                    .collect(Collectors.joining(", ", " through ", "")))
            + ". Break it with a register, or write a latch as: always @* if (enable) q = d;");
  }
}
