package dev.maskbook.formats.liberty;

import dev.maskbook.circuit.characterisation.TableAxes;
import dev.maskbook.formats.Provenance;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import dev.maskbook.library.SmallCover;
import dev.maskbook.library.Storage;
import dev.maskbook.library.StorageCircuit;
import dev.maskbook.library.TruthTable;
import dev.maskbook.simulation.power.PinEnergies;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Electrical;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes characterised cells, whose figures are in ns and fF, as a Liberty library. */
public final class LibertyWriter extends LibertyText {
  /** A cell, and where it was measured. */
  public record Measured(GateType cell, double areaUm2, TableAxes axes, PinEnergies power) {}

  /**
   * A cell without a function, such as a tap, a diode or fill, and the load of each of its pins.
   */
  public record Inert(String name, double areaUm2, List<String> pins, double pinFf) {}

  private final Map<String, String> rails;

  private LibertyWriter(Map<String, String> rails) {
    this.rails = rails;
  }

  /**
   * All cells must have been measured at the same transitions, and at as many loads.
   *
   * @param rails other names for the supplies
   */
  public static String write(
      String name,
      List<Measured> cells,
      List<Inert> others,
      Map<String, String> rails,
      Electrical electrical,
      Provenance provenance) {
    LibertyWriter writer = new LibertyWriter(rails);
    TableAxes axes = cells.get(0).axes();
    writer.line("/* " + provenance + " */");
    writer.group(
        "library",
        name,
        () -> {
          writer.header(
              electrical, axes.transitionsNs(), axes.loadsFf(), axes.checkTransitionsNs());
          writer.set("default_max_transition", number(Collections.max(axes.transitionsNs())));
          writer.group(
              "lu_table_template",
              "pulse",
              () -> {
                writer.set("variable_1", "constrained_pin_transition");
                writer.index(1, axes.checkTransitionsNs().stream());
              });
          cells.forEach(
              cell -> writer.cell(cell.cell().name(), cell.areaUm2(), () -> writer.pins(cell)));
          others.forEach(cell -> writer.cell(cell.name(), cell.areaUm2(), () -> writer.pins(cell)));
        });
    return writer.text();
  }

  private void cell(String name, double areaUm2, Runnable pins) {
    group(
        "cell",
        name,
        () -> {
          set("area", number(areaUm2));
          supplyPin(rails.getOrDefault(Port.VDD, Port.VDD), true);
          supplyPin(rails.getOrDefault(Port.GND, Port.GND), false);
          pins.run();
        });
  }

  private void pins(Inert cell) {
    set("dont_use", "true");
    cell.pins().forEach(pin -> group("pin", pin, () -> load(cell.pinFf(), cell.pinFf())));
  }

  private void pins(Measured measured) {
    GateType cell = measured.cell();
    leakage(measured.power());
    Storage<Long> storage = cell.storage();
    String function =
        storage == null
            ? formula(cell, cell.function())
            : storage.isTriState() ? formula(cell, storage.data()) : quoted(state(cell, storage));
    for (int i = 0; i < cell.inputs().size(); i++) {
      int pin = i;
      group("pin", cell.inputs().get(pin), () -> input(measured, pin));
    }
    group(
        "pin",
        cell.output(),
        () -> {
          set("direction", "output");
          set("function", function);
          if (storage != null && storage.isTriState()) {
            set("three_state", formula(cell, ~storage.clock()));
          }
          set("max_capacitance", number(Collections.max(measured.axes().loadsFf()) / 1000));
          for (int i = 0; i < cell.inputs().size(); i++) {
            int pin = i;
            cell.pins().get(pin).arcs().forEach(arc -> arc(measured, pin, arc));
          }
        });
  }

  /** Writes what the cell stores, and returns the name of its value. A clear beats a set. */
  private String state(GateType cell, Storage<Long> storage) {
    Labels names = new Labels();
    cell.inputs().forEach(names::fresh);
    names.fresh(cell.output());
    String value = names.fresh("IQ");
    boolean isFlipFlop = cell.isFlipFlop();
    group(
        isFlipFlop ? "ff" : "latch",
        value + "\", \"" + names.fresh("IQN"),
        () -> {
          set(isFlipFlop ? "clocked_on" : "enable", formula(cell, storage.clock()));
          String data = SmallCover.formula(storage.data() & storage.enable(), cell.inputs());
          String kept =
              " | " + SmallCover.formula(~storage.enable(), cell.inputs()) + " & " + value;
          set(
              isFlipFlop ? "next_state" : "data_in",
              quoted(storage.enable() == -1L ? data : data + kept));
          if (storage.clear() != 0) {
            set("clear", formula(cell, storage.clear()));
          }
          if (storage.set() != 0) {
            set("preset", formula(cell, storage.set()));
          }
          if (storage.set() != 0 && storage.clear() != 0) {
            set("clear_preset_var1", "L");
            set("clear_preset_var2", "H");
          }
        });
    return value;
  }

  private void load(double riseFf, double fallFf) {
    set("direction", "input");
    set("capacitance", number((riseFf + fallFf) / 2000));
    set("rise_capacitance", number(riseFf / 1000));
    set("fall_capacitance", number(fallFf / 1000));
  }

  private void input(Measured measured, int index) {
    GateType cell = measured.cell();
    Pin pin = cell.pins().get(index);
    load(pin.riseLoad(), pin.fallLoad());
    internalPower(measured.power().pins().get(index), rails.getOrDefault(Port.VDD, Port.VDD));
    Storage<Long> storage = cell.storage();
    if (storage == null || storage.isTriState()) {
      return;
    }
    if (index == cell.clockPin()) {
      set("clock", "true");
    }
    String edge =
        StorageCircuit.activeLevel(storage.clock()) == cell.isFlipFlop() ? "_rising" : "_falling";
    List<Double> transitions = measured.axes().checkTransitionsNs();
    for (Pin.Check check : pin.checks()) {
      boolean isPulse = check.kind() == Pin.Check.Kind.PULSE_WIDTH;
      timingGroup(
          cell.inputs().get(isPulse ? index : cell.clockPin()),
          "timing_type : "
              + (isPulse ? "min_pulse_width" : check.kind().name().toLowerCase(Locale.ROOT) + edge),
          () -> {
            constraint("rise_constraint", check.rise(), transitions, isPulse);
            constraint("fall_constraint", check.fall(), transitions, isPulse);
          });
    }
  }

  private void constraint(String name, Lookup table, List<Double> transitions, boolean isPulse) {
    if (!table.equals(Lookup.ABSENT)) {
      String values =
          isPulse
              ? row(transitions.stream().map(ns -> table.at(ns, 0)))
              : rows(table, transitions, transitions);
      group(name, isPulse ? "pulse" : "check", () -> line("values (" + values + ");"));
    }
  }

  private void arc(Measured measured, int pin, Pin.Arc arc) {
    String sense =
        arc.sense() == Pin.Sense.SAME || arc.sense() == Pin.Sense.RISING
            ? "positive_unate"
            : "negative_unate";
    String type = type(measured.cell(), pin, arc);
    timingGroup(
        measured.cell().inputs().get(pin),
        "timing_type : " + type,
        () -> {
          if (!type.endsWith("_edge")) {
            set("timing_sense", sense);
          }
          edge("rise", arc.rise(), arc.riseTransition(), measured.axes());
          edge("fall", arc.fall(), arc.fallTransition(), measured.axes());
        });
  }

  private static String type(GateType cell, int pin, Pin.Arc arc) {
    Storage<Long> storage = cell.storage();
    if (storage == null || cell.samples(pin)) {
      return "combinational";
    }
    if (storage.isTriState()) {
      return "three_state_enable";
    }
    if (pin == cell.clockPin()) {
      return arc.sense() == Pin.Sense.RISING ? "rising_edge" : "falling_edge";
    }
    return TruthTable.dependsOn(storage.set(), pin) ? "preset" : "clear";
  }

  private void edge(String edge, Lookup delay, Lookup transition, TableAxes axes) {
    if (!delay.equals(Lookup.ABSENT)) {
      table("cell_" + edge, delay, axes);
      table(edge + "_transition", transition, axes);
    }
  }

  private void table(String name, Lookup table, TableAxes axes) {
    group(
        name,
        "delay",
        () -> {
          index(1, axes.transitionsNs().stream());
          index(2, axes.loadsFf().stream().map(ff -> ff / 1000));
          line("values (" + rows(table, axes.transitionsNs(), axes.loadsFf()) + ");");
        });
  }

  private static String rows(Lookup table, List<Double> down, List<Double> across) {
    return down.stream()
        .map(first -> row(across.stream().map(second -> table.at(first, second))))
        .collect(Collectors.joining(", "));
  }

  private static String formula(GateType cell, long table) {
    return quoted(SmallCover.formula(table, cell.inputs()));
  }
}
