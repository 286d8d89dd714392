package dev.maskbook.formats.macro;

import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.timing.PortTiming;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.formats.ModuleHeader;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.liberty.LibertyText;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.power.PinEnergies;
import dev.maskbook.source.Port;
import dev.maskbook.source.PortDeclaration;
import dev.maskbook.technology.Electrical;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a whole design as one Liberty cell, with tables from each input to each output. */
public final class MacroLibertyWriter extends LibertyText {
  /** Delays are linear in the input's transition, so two points say it all. */
  public static final List<Double> TRANSITIONS_NS = List.of(0.0, 2.0);

  /** The tables' loads, as multiples of the technology's usual one. */
  private static final List<Double> LOADS = List.of(0.0, 0.5, 1.0, 2.0, 4.0, 16.0);

  private final PortTiming timing;
  private final @Nullable PinEnergies power;
  private final ModuleHeader module;
  private final Map<Port, String> names;

  private MacroLibertyWriter(String design, PortTiming timing, @Nullable PinEnergies power) {
    this.power = power;
    this.timing = timing;
    module = ModuleHeader.of(design, timing.ports()).forMacro();
    names = module.pins(UnaryOperator.identity());
  }

  public static String write(
      Masks masks,
      Timing timing,
      Parasitics parasitics,
      @Nullable PinEnergies power,
      Provenance provenance,
      Monitor monitor) {
    Electrical electrical = masks.technology().requireElectrical();
    List<Double> loadsFf =
        LOADS.stream().map(times -> times * Math.max(1, electrical.loadFf())).toList();
    MacroLibertyWriter writer =
        new MacroLibertyWriter(
            timing.circuit().name(),
            new PortTiming(timing, masks.technology(), parasitics, loadsFf, monitor),
            power);
    writer.line("/* " + provenance + " */");
    writer.group(
        "library",
        writer.module.name(),
        () -> {
          writer.header(electrical, TRANSITIONS_NS, loadsFf, TRANSITIONS_NS);
          writer.cell(masks);
        });
    return writer.text();
  }

  private void cell(Masks masks) {
    for (ModuleHeader.Entry entry : module.entries()) {
      PortDeclaration bus = entry.declaration();
      if (bus.vector()) {
        group(
            "type",
            bus.name() + "_bits",
            () -> {
              set("base_type", "array");
              set("data_type", "bit");
              set("bit_width", String.valueOf(entry.bits().size()));
              set("bit_from", String.valueOf(bus.left()));
              set("bit_to", String.valueOf(bus.right()));
            });
      }
    }
    group(
        "cell",
        module.name(),
        () -> {
          set("area", number(masks.bounds().area() / 1e6));
          if (power != null) {
            leakage(power);
          }
          set("is_macro_cell", "true");
          set("interface_timing", "true");
          module.entries().forEach(this::entry);
          timing.ports().stream().filter(port -> !names.containsKey(port)).forEach(this::pin);
        });
  }

  private void entry(ModuleHeader.Entry entry) {
    PortDeclaration port = entry.declaration();
    if (!port.vector()) {
      pin(entry.bits().get(0));
      return;
    }
    group(
        "bus",
        port.name(),
        () -> {
          set("bus_type", quoted(port.name() + "_bits"));
          set("direction", direction(entry.bits().get(0)));
          entry.bits().forEach(this::pin);
        });
  }

  private String name(Port port) {
    return names.getOrDefault(port, port.label());
  }

  private void pin(Port port) {
    if (port.direction() == Port.Direction.SUPPLY) {
      supplyPin(port.label(), port.label().equalsIgnoreCase(Port.VDD));
      return;
    }
    group(
        "pin",
        name(port),
        () -> {
          set("direction", direction(port));
          if (port.direction() == Port.Direction.INPUT) {
            set("capacitance", number(timing.capacitanceFf(port) / 1000));
          }
          constraints(port);
          if (power != null) {
            internalPower(power.pins().get(timing.ports().indexOf(port)), Port.VDD);
          }
          timing.arcsTo(port).stream()
              .collect(
                  Collectors.groupingBy(
                      arc -> List.of(name(arc.input()), kind(arc)),
                      LinkedHashMap::new,
                      Collectors.toList()))
              .forEach(
                  (key, arcs) -> {
                    timingGroup(key.get(0), key.get(1), () -> arcs.forEach(arc -> tables(arc, 0)));
                    // A timer takes the faster of two groups for hold, and the slower for set-up.
                    if (arcs.stream().anyMatch(arc -> arc.soonerNs() > 1e-3)) {
                      timingGroup(
                          key.get(0),
                          key.get(1),
                          () -> arcs.forEach(arc -> tables(arc, arc.soonerNs())));
                    }
                  });
        });
  }

  private void constraints(Port input) {
    if (timing.isClock(input)) {
      set("clock", "true");
      set("min_period", number(timing.periodNs(input)));
      set("min_pulse_width_high", number(timing.pulseNs(input)));
      set("min_pulse_width_low", number(timing.pulseNs(input)));
    }
    for (PortTiming.Check check : timing.checks(input)) {
      String type =
          check.kind().name().toLowerCase(Locale.ROOT)
              + (check.clockRises() ? "_rising" : "_falling");
      timingGroup(
          name(check.clock()),
          "timing_type : " + type,
          () -> {
            constraint(check, true);
            constraint(check, false);
          });
    }
  }

  /** A slow edge takes effect later, which for hold is a help that is not counted on. */
  private void constraint(PortTiming.Check check, boolean rises) {
    double timeNs = rises ? check.riseNs() : check.fallNs();
    double perData = check.kind().isLate() ? timing.delayPerTransition(rises) : 0;
    double perClock = check.kind().isLate() ? 0 : timing.delayPerTransition(check.clockRises());
    if (!Double.isNaN(timeNs)) {
      String rows =
          TRANSITIONS_NS.stream()
              .map(
                  data ->
                      row(
                          TRANSITIONS_NS.stream()
                              .map(clock -> timeNs + data * perData + clock * perClock)))
              .collect(Collectors.joining(", "));
      group(
          rises ? "rise_constraint" : "fall_constraint",
          "check",
          () -> line("values (" + rows + ");"));
    }
  }

  private String kind(PortTiming.Arc arc) {
    if (timing.isClock(arc.input())) {
      return "timing_type : " + (arc.inputRises() ? "rising_edge" : "falling_edge");
    }
    return "timing_sense : "
        + (arc.inputRises() == arc.outputRises() ? "positive_unate" : "negative_unate");
  }

  private void tables(PortTiming.Arc arc, double soonerNs) {
    String edge = arc.outputRises() ? "rise" : "fall";
    table(
        "cell_" + edge,
        arc.delaysNs().stream().map(ns -> ns - soonerNs).toList(),
        timing.delayPerTransition(arc.inputRises()));
    table(edge + "_transition", arc.transitionsNs(), 0);
  }

  private void table(String name, List<Double> byLoad, double perTransition) {
    String rows =
        TRANSITIONS_NS.stream()
            .map(ns -> row(byLoad.stream().map(value -> value + ns * perTransition)))
            .collect(Collectors.joining(", "));
    group(name, "delay", () -> line("values (" + rows + ");"));
  }

  private static String direction(Port port) {
    return port.declaredDirection() == Port.Direction.INOUT
        ? "inout"
        : port.direction() == Port.Direction.INPUT ? "input" : "output";
  }
}
