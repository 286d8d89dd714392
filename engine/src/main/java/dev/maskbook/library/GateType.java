package dev.maskbook.library;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A library cell, from a catalog, genlib or Liberty: its pins, its function or its storage, its
 * timing arcs, and the transistors that it is made of.
 *
 * @param function a {@link TruthTable} over the inputs in their order; a storage cell has none
 * @param area what the mapper minimises, in any unit that the whole library shares
 * @param pins the figures of each input
 * @param stages its static CMOS stages, each fed by the inputs, the supplies or earlier stages (in
 *     a storage cell, later ones too), of which the last drives the output; none if the library
 *     does not give transistors
 * @param storage what it stores, in tables over its inputs; null if it is combinational
 * @param isFurtherOutput whether this is a later output of a cell with several, whose area and
 *     loads are counted with its first
 */
public record GateType(
    String name,
    List<String> inputs,
    String output,
    long function,
    double area,
    List<Pin> pins,
    List<Stage> stages,
    @Nullable Storage<Long> storage,
    boolean isFurtherOutput) {
  /** What joins an input to the output of the same name, where no transistors are drawn. */
  public static final GateType WIRE =
      of(
          "_wire_",
          List.of("a"),
          "y",
          TruthTable.variable(0),
          0,
          List.of(Pin.linear(Pin.Sense.SAME, 0, 0, 0, 0, 0)));

  public GateType {
    inputs = List.copyOf(inputs);
    pins = List.copyOf(pins);
    stages = List.copyOf(stages);
    if (pins.size() != inputs.size()) {
      throw new IllegalArgumentException(name + " needs figures for each of its inputs.");
    }
  }

  public GateType(
      String name,
      List<String> inputs,
      String output,
      long function,
      double area,
      List<Pin> pins,
      List<Stage> stages,
      @Nullable Storage<Long> storage) {
    this(name, inputs, output, function, area, pins, stages, storage, false);
  }

  /**
   * A gate of transistors. Its figures are those of logical effort: a pair of transistors is one
   * load, and a stage takes as long as it has inputs, plus its longest stack for each load.
   */
  public GateType(String name, List<String> inputs, List<Stage> stages, double area) {
    this(
        name,
        inputs,
        last(stages).output(),
        function(inputs, stages),
        area,
        pins(inputs, stages),
        stages,
        null);
  }

  /** A gate that is known only by its function and its figures. */
  public static GateType of(
      String name, List<String> inputs, String output, long function, double area, List<Pin> pins) {
    return new GateType(name, inputs, output, function, area, pins, List.of(), null);
  }

  /** The flip-flop of a library that describes only logic. It has no area and takes no time. */
  public static GateType idealFlipFlop(double load) {
    Pin pin = new Pin(load, load, 0, List.of());
    return new GateType(
        "dff",
        List.of("d", "clk"),
        "q",
        0,
        0,
        List.of(pin, pin),
        List.of(),
        Storage.flipFlop(TruthTable.variable(1), TruthTable.variable(0), 0L, -1L));
  }

  /** An {@link #idealFlipFlop}, and storage of every other kind that is as ideal. */
  static List<GateType> idealStorage(double load) {
    long data = TruthTable.variable(0);
    long clock = TruthTable.variable(1);
    List<GateType> cells = new ArrayList<>(List.of(idealFlipFlop(load)));
    BiConsumer<String, Storage<Long>> add =
        (name, storage) -> {
          int count = storage.set() == 0 ? 2 : 4;
          cells.add(
              new GateType(
                  name,
                  List.of("d", "clk", "set", "clear").subList(0, count),
                  "q",
                  0,
                  0,
                  Collections.nCopies(count, new Pin(load, load, 0, List.of())),
                  List.of(),
                  storage));
        };
    long set = TruthTable.variable(2);
    long clear = TruthTable.variable(3);
    Storage.Initial unknown = Storage.Initial.UNKNOWN;
    add.accept(
        "dff_set_clear",
        new Storage<>(Storage.Trigger.EDGE, clock, data, -1L, set, clear, unknown));
    add.accept("latch", new Storage<>(Storage.Trigger.LEVEL, clock, data, -1L, 0L, 0L, unknown));
    add.accept(
        "latch_set_clear",
        new Storage<>(Storage.Trigger.LEVEL, clock, data, -1L, set, clear, unknown));
    add.accept("tri_state", Storage.triState(clock, data, 0L, -1L));
    return cells;
  }

  /** The cell with {@link Pin#unloaded} pins. Storage then takes no time. */
  public GateType unloaded() {
    return withPins(
        pins.stream()
            .map(pin -> isStorage() ? new Pin(0, 0, 0, List.of()) : pin.unloaded())
            .toList());
  }

  /** The same cell with other figures. */
  public GateType withPins(List<Pin> figures) {
    GateType changed = new GateType(name, inputs, output, function, area, figures, stages, storage);
    return isFurtherOutput ? changed.asFurtherOutput() : changed;
  }

  /** This output of a cell with several, where it is not the first. */
  public GateType asFurtherOutput() {
    List<Pin> weightless =
        pins.stream().map(pin -> new Pin(0, 0, pin.delay(), pin.arcs())).toList();
    return new GateType(name, inputs, output, function, 0, weightless, stages, storage, true);
  }

  public boolean isIdealFlipFlop() {
    return isStorage() && area == 0 && idealStorage(pins.get(0).load()).contains(this);
  }

  public boolean isStorage() {
    return storage != null;
  }

  public boolean isFlipFlop() {
    return storage != null && storage.trigger() == Storage.Trigger.EDGE;
  }

  /** Whether this is a tri-state driver, whose {@link #clockPin} is its enable. */
  public boolean isTriState() {
    return storage != null && storage.isTriState();
  }

  /** The input that clocks a storage cell. Its arcs lead to the output. */
  public int clockPin() {
    return TruthTable.firstVariable(requireNonNull(storage).clock());
  }

  /** The input that a storage cell takes its value from; the first, if it has several. */
  public int dataPin() {
    return TruthTable.firstVariable(requireNonNull(storage).data());
  }

  /** Whether a storage cell's clock samples an input. The arcs of such a pin are set-up times. */
  public boolean samples(int pin) {
    return storage != null
        && (TruthTable.dependsOn(storage.data(), pin)
            || TruthTable.dependsOn(storage.enable(), pin));
  }

  /** The truth table of every signal in a gate of transistors. */
  public Map<String, Long> signals() {
    return signals(inputs, stages);
  }

  /** Whether the function depends on every input. No other gate is of use to a mapper. */
  public boolean readsAllInputs() {
    return TruthTable.readsExactly(function, inputs.size());
  }

  public int transistors() {
    return stages.stream()
        .mapToInt(stage -> stage.pullUp().devices().size() + stage.pullDown().devices().size())
        .sum();
  }

  /**
   * Whether this is a constant that the library does not have, which a netlist ties to a supply.
   */
  public boolean isTie() {
    return inputs.isEmpty() && name.equals(tie(function != 0).name);
  }

  static GateType tie(boolean value) {
    return of(value ? "_const1_" : "_const0_", List.of(), "z", value ? -1L : 0L, 0, List.of());
  }

  private static Stage last(List<Stage> stages) {
    return stages.get(stages.size() - 1);
  }

  private static long function(List<String> inputs, List<Stage> stages) {
    return requireNonNull(signals(inputs, stages).get(last(stages).output()));
  }

  private static Map<String, Long> signals(List<String> inputs, List<Stage> stages) {
    Map<String, Long> tables = new HashMap<>(Map.of(Port.VDD, -1L, Port.GND, 0L));
    for (int i = 0; i < inputs.size(); i++) {
      tables.put(inputs.get(i), TruthTable.variable(i, 0));
    }
    for (Stage stage : stages) {
      tables.put(
          stage.output(), ~stage.pullDown().conducts(signal -> requireNonNull(tables.get(signal))));
    }
    return tables;
  }

  private static List<Pin> pins(List<String> inputs, List<Stage> stages) {
    long function = function(inputs, stages);
    double perLoad =
        Math.max(stack(last(stages).pullDown()), stack(last(stages).pullUp())) / 2.0 + 0.5;
    List<Pin> pins = new ArrayList<>();
    for (String input : inputs) {
      Map<String, Integer> delays = new HashMap<>(Map.of(input, 0));
      int load = 0;
      for (Stage stage : stages) {
        load +=
            (int)
                stage.pullDown().devices().stream()
                    .filter(device -> device.gate().equals(input))
                    .count();
        stage.inputs().stream()
            .filter(delays::containsKey)
            .mapToInt(signal -> requireNonNull(delays.get(signal)))
            .max()
            .ifPresent(latest -> delays.put(stage.output(), latest + 1 + stage.inputs().size()));
      }
      int delay = delays.getOrDefault(last(stages).output(), 0);
      Pin.Sense sense =
          inputs.size() > TruthTable.MOST_VARIABLES
              ? Pin.Sense.EITHER
              : Pin.Sense.of(function, pins.size());
      pins.add(Pin.linear(sense, load, delay, perLoad, delay, perLoad));
    }
    return pins;
  }

  private static int stack(Switches network) {
    return network.<Integer>fold(
        device -> 1, parts -> parts.stream().mapToInt(Integer::intValue).sum(), Collections::max);
  }

  @Override
  public String toString() {
    return name;
  }
}
