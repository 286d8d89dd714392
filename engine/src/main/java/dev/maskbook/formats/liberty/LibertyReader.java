package dev.maskbook.formats.liberty;

import dev.maskbook.formats.Notes;
import dev.maskbook.formats.eqn.Dialect;
import dev.maskbook.formats.eqn.Expression;
import dev.maskbook.formats.eqn.ExpressionParser;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reads a Liberty library with its delay tables: the combinational cells with at most six inputs,
 * the flip-flops, the latches and the three-state drivers. Pads, cells with more than two supplies
 * and those marked {@code dont_use} are passed over.
 */
public final class LibertyReader {
  /** A pin's one figure is its delay into so many inputs of the smallest inverter. */
  private static final int TYPICAL_FANOUT = 3;

  static final List<String> SPECIAL =
      List.of("statetable", "ff_bank", "latch_bank", "bus", "bundle");

  private final TimingGroups arcs;

  private LibertyReader(Group library) {
    arcs = new TimingGroups(library);
  }

  public static Library read(Source source, String name) {
    return read(source, name, cell -> false);
  }

  /** The same without some cells, by their names. */
  public static Library read(Source source, String name, Predicate<String> excluded) {
    Group library = GroupParser.library(source.plain(""));
    LibertyReader reader = new LibertyReader(library);
    Set<String> names = new HashSet<>();
    List<GateType> cells = new ArrayList<>();
    List<List<GateType>> multiOutput = new ArrayList<>();
    for (Group cell : library.all("cell")) {
      if (!names.add(cell.value().text())) {
        throw new InputException(cell.value(), "An earlier cell has this name.");
      }
      List<GateType> outputs = excluded.test(cell.value().text()) ? List.of() : reader.cell(cell);
      // A tie cell with both levels serves as either.
      if (outputs.size() > 1 && !outputs.get(0).inputs().isEmpty()) {
        multiOutput.add(outputs);
      } else {
        cells.addAll(outputs);
      }
    }
    List<GateType> gates = cells.stream().filter(cell -> !cell.isStorage()).toList();
    GateType inverter =
        new Library(name, gates)
            .withTies()
            .requireComplete(library.place())
            .inverter()
            .orElseThrow();
    return new Library(
            name,
            gates.stream().map(gate -> withTypicalDelays(gate, inverter)).toList(),
            cells.stream().filter(GateType::isStorage).toList(),
            multiOutput)
        .withTies();
  }

  private static GateType withTypicalDelays(GateType gate, GateType inverter) {
    Pin model = inverter.pins().get(0);
    double load = TYPICAL_FANOUT * model.load();
    double transition =
        model.arcs().stream().mapToDouble(arc -> arc.riseTransition().at(0, load)).max().orElse(0);
    List<Pin> pins = new ArrayList<>();
    for (Pin pin : gate.pins()) {
      double delay =
          pin.arcs().stream()
              .mapToDouble(
                  arc -> Math.max(arc.rise().at(transition, load), arc.fall().at(transition, load)))
              .reduce(0, Math::max);
      pins.add(
          new Pin(
              pin.riseLoad(),
              pin.fallLoad(),
              delay,
              pin.arcs(),
              pin.checks(),
              pin.maxTransition()));
    }
    return gate.withPins(pins);
  }

  /** A type for each output that can be used. */
  private List<GateType> cell(Group cell) {
    Map<String, Group> inputs = pins(cell, "input");
    Map<String, Group> outputs = pins(cell, "output");
    if (Stream.of("dont_use", "pad_cell", "is_isolation_cell", "is_level_shifter")
            .anyMatch(mark -> cell.text(mark).equalsIgnoreCase("true"))
        || SPECIAL.stream().anyMatch(kind -> cell.child(kind).isPresent())
        || cell.all("pg_pin").stream()
                .filter(pin -> pin.text("pg_type").matches(".*_(power|ground)"))
                .count()
            > 2
        || !pins(cell, "inout").isEmpty()) {
      return List.of();
    }
    double area = cell.number("area", 0);
    if (area < 0) {
      throw new InputException(cell.value(), "This cell's area is negative.");
    }
    if (cell.child("ff").isPresent() || cell.child("latch").isPresent()) {
      return storage(cell, area, inputs, outputs).stream().toList();
    }
    if (inputs.size() > TruthTable.MOST_VARIABLES
        || (outputs.size() > 1
            && !outputs.values().stream().allMatch(pin -> isTimedFromAll(pin, inputs.keySet())))) {
      return List.of();
    }
    List<GateType> types =
        outputs.entrySet().stream()
            .flatMap(output -> gate(cell, area, inputs, output).stream())
            .toList();
    return types.size() == outputs.size() ? types : List.of();
  }

  /** Whether one of several outputs is like a gate of its own. */
  private static boolean isTimedFromAll(Group output, Set<String> inputs) {
    return output.child("three_state").isEmpty()
        && inputs.stream()
            .noneMatch(input -> timings(output, input, "(combinational.*)?").isEmpty());
  }

  private Optional<GateType> gate(
      Group cell, double area, Map<String, Group> inputs, Map.Entry<String, Group> output) {
    List<String> names = List.copyOf(inputs.keySet());
    Optional<Group> floats = output.getValue().child("three_state");
    OptionalLong table =
        output
            .getValue()
            .child("function")
            .map(function -> ExpressionParser.parse(function.value(), Dialect.LIBERTY))
            .map(
                function ->
                    floats.isPresent()
                        ? OptionalLong.of(function.table(names))
                        : function.gateFunction(names))
            .orElse(OptionalLong.empty());
    if (table.isEmpty()) {
      return Optional.empty();
    }
    List<Pin> pins = new ArrayList<>();
    inputs.forEach(
        (name, pin) -> {
          List<Group> timings =
              timings(output.getValue(), name, "(combinational.*|three_state_.*)?");
          if (timings.isEmpty()) {
            throw new InputException(
                output.getValue().place(),
                "This output of "
                    + cell.value().text()
                    + " has no timing group for the input "
                    + name
                    + ".");
          }
          Pin.Sense sense =
              TruthTable.dependsOn(table.getAsLong(), pins.size())
                  ? Pin.Sense.of(table.getAsLong(), pins.size())
                  : Pin.Sense.EITHER;
          double own = floats.isPresent() ? arcs.load(output.getValue(), "rise") : 0;
          pins.add(
              pin(
                  pin,
                  arcs.delays(timings, sense).stream().map(arc -> arc.besides(own)).toList(),
                  List.of()));
        });
    if (floats.isPresent()) {
      long enable = ~ExpressionParser.parse(floats.get().value(), Dialect.LIBERTY).table(names);
      return Optional.of(
              new GateType(
                  Notes.cellName(cell.value()),
                  names,
                  output.getKey(),
                  0,
                  area,
                  pins,
                  List.of(),
                  Storage.triState(enable, table.getAsLong(), 0L, -1L)))
          .filter(driver -> TruthTable.isLiteral(enable));
    }
    return Optional.of(
        GateType.of(
            Notes.cellName(cell.value()), names, output.getKey(), table.getAsLong(), area, pins));
  }

  /** A flip-flop or a latch by its true output, or else by its inverted one. */
  private Optional<GateType> storage(
      Group cell, double area, Map<String, Group> inputs, Map<String, Group> outputs) {
    boolean isLatch = cell.child("ff").isEmpty();
    Group state = cell.child(isLatch ? "latch" : "ff").orElseThrow();
    String data = isLatch ? "data_in" : "next_state";
    String control = isLatch ? "enable" : "clocked_on";
    List<String> names = List.copyOf(inputs.keySet());
    if (names.size() > TruthTable.MOST_VARIABLES
        || cell.all("ff").size() + cell.all("latch").size() > 1
        || state.child(data).isEmpty()
        || outputs.values().stream().anyMatch(pin -> pin.child("three_state").isPresent())) {
      return Optional.empty();
    }
    long ifLow = table(state, data, state, names, false);
    long ifHigh = table(state, data, state, names, true);
    long clock = table(state, control, state, names, false);
    long also = table(state, control + "_also", state, names, false);
    if ((ifLow & ~ifHigh) != 0 || !TruthTable.isLiteral(clock) || also != 0) {
      return Optional.empty();
    }
    long set = table(state, "preset", state, names, false);
    long clear = table(state, "clear", state, names, false);
    String clockName = names.get(TruthTable.firstVariable(clock));
    for (long sign : new long[] {0, -1}) {
      for (Map.Entry<String, Group> output : outputs.entrySet()) {
        Group pin = output.getValue();
        if (pin.child("function").isPresent()
            && table(pin, "function", state, names, false) == sign
            && table(pin, "function", state, names, true) == ~sign) {
          List<Pin> pins = new ArrayList<>();
          inputs.forEach(
              (name, input) ->
                  pins.add(
                      pin(
                          input,
                          arcs.delays(
                              timings(pin, name, "(.*_edge|combinational.*|clear|preset)?"),
                              Pin.Sense.EITHER),
                          arcs.checks(input, clockName))));
          return Optional.of(
              new GateType(
                  Notes.cellName(cell.value()),
                  names,
                  output.getKey(),
                  0,
                  area,
                  pins,
                  List.of(),
                  new Storage<>(
                      isLatch ? Storage.Trigger.LEVEL : Storage.Trigger.EDGE,
                      clock,
                      ifLow ^ sign,
                      ifLow | ~ifHigh,
                      sign == 0 ? set : clear,
                      sign == 0 ? clear : set,
                      Storage.Initial.UNKNOWN)));
        }
      }
    }
    return Optional.empty();
  }

  /** An attribute's formula over a cell's inputs while it holds a value; 0 if there is none. */
  private static long table(
      Group owner, String attribute, Group state, List<String> inputs, boolean value) {
    List<String> held = state.values().stream().map(Span::text).toList();
    return owner
        .child(attribute)
        .map(
            formula ->
                given(ExpressionParser.parse(formula.value(), Dialect.LIBERTY), held, value)
                    .table(inputs))
        .orElse(0L);
  }

  /** A formula with constants for the names of a flip-flop's value and of its complement. */
  private static Expression given(Expression formula, List<String> held, boolean value) {
    if (formula instanceof Expression.Signal signal && held.contains(signal.name().text())) {
      return new Expression.Constant(value == (held.indexOf(signal.name().text()) == 0));
    }
    if (formula instanceof Expression.Joined joined) {
      return new Expression.Joined(
          joined.operator(),
          joined.operands().stream().map(part -> given(part, held, value)).toList());
    }
    return formula instanceof Expression.Not not
        ? new Expression.Not(given(not.operand(), held, value))
        : formula;
  }

  private Pin pin(Group pin, List<Pin.Arc> ways, List<Pin.Check> checks) {
    return new Pin(
        arcs.load(pin, "rise"), arcs.load(pin, "fall"), 0, ways, checks, arcs.maxTransition(pin));
  }

  private static List<Group> timings(Group pin, String related, String typePattern) {
    return pin.all("timing").stream()
        .filter(
            timing ->
                TimingGroups.relates(timing, related)
                    && timing.text("timing_type").matches(typePattern))
        .toList();
  }

  private static Map<String, Group> pins(Group cell, String direction) {
    Map<String, Group> pins = new LinkedHashMap<>();
    cell.all("pin").stream()
        .filter(pin -> pin.text("direction").equals(direction))
        .forEach(pin -> pin.values().forEach(name -> pins.put(Notes.cellName(name), pin)));
    return pins;
  }
}
