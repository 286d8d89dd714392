package dev.maskbook.formats.sdc;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.ModuleHeader;
import dev.maskbook.formats.Wrapping;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Directive.Point;
import dev.maskbook.source.Port;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Writes constraints as SDC, in ns, pF and kΩ, with the names of the exported Verilog. */
public final class SdcWriter {
  private final Gates gates;
  private final Constraints constraints;
  private final Map<String, String> ports = new HashMap<>();
  private final Map<String, String> cells = new HashMap<>();
  private final List<String> lines = new ArrayList<>();

  private SdcWriter(Gates gates, Constraints constraints) {
    this.gates = gates;
    this.constraints = constraints;
    ModuleHeader.of(gates.name(), gates.ports())
        .pins(UnaryOperator.identity())
        .forEach((port, name) -> ports.put(port.name().text(), name));
    List<String> names = VerilogWriter.instanceNames(gates);
    for (int gate = 0; gate < names.size(); gate++) {
      cells.put(gates.gates().get(gate).name(), names.get(gate));
    }
  }

  /** Writes the constraints that a sign-off went by, which hold no period and no script. */
  public static String write(Gates gates, Constraints constraints, String comment) {
    SdcWriter writer = new SdcWriter(gates, constraints);
    writer.line("#", Wrapping.comment(comment).replace('\\', '/'));
    constraints.all(Directive.Clock.class).forEach(writer::clock);
    constraints.directives().forEach(writer::directive);
    gates.ports().forEach(writer::surroundings);
    return String.join("\n", writer.lines) + "\n";
  }

  private void clock(Directive.Clock clock) {
    Directive.Master master = clock.master();
    String sources = clock.sources().isEmpty() ? "" : points(clock.sources());
    if (master == null) {
      line(
          "create_clock -name",
          word(clock.name()),
          "-period",
          number(clock.periodNs()),
          "-waveform {" + number(clock.riseNs()),
          number(clock.fallNs()) + "}",
          sources.isEmpty() ? "" : "-add",
          sources);
      return;
    }
    Directive.Clock from =
        constraints.all(Directive.Clock.class).stream()
            .filter(other -> other.name().equals(master.clock()))
            .findFirst()
            .orElseThrow();
    line(
        "create_generated_clock -name",
        word(clock.name()),
        "-source",
        points(from.sources().stream().limit(1).toList()),
        "-master_clock",
        word(from.name()),
        master.multiplier() > 1
            ? "-multiply_by " + master.multiplier() + (master.edges().get(0) == 2 ? " -invert" : "")
            : master.edges().stream()
                .map(String::valueOf)
                .collect(Collectors.joining(" ", "-edges {", "}")),
        "-add",
        sources);
  }

  private void directive(Directive directive) {
    if (directive instanceof Directive.Propagated) {
      constraints.all(Directive.Clock.class).stream()
          .filter(clock -> !clock.sources().isEmpty())
          .forEach(clock -> line("set_propagated_clock", clock(clock.name())));
    } else if (directive instanceof Directive.PortDelay delay) {
      line(
          delay.isInput() ? "set_input_delay" : "set_output_delay",
          delay.isLate() ? "-max" : "-min",
          number(delay.ns()),
          "-clock",
          clock(delay.clock()),
          delay.clockRises() ? "" : "-clock_fall",
          "-add_delay",
          port(delay.port()));
    } else if (directive instanceof Directive.DrivingCell driver) {
      line(
          "set_driving_cell -lib_cell",
          word(driver.cell().name()),
          "-pin",
          word(driver.cell().output()),
          "-input_transition_rise",
          number(driver.riseTransitionNs()),
          "-input_transition_fall",
          number(driver.fallTransitionNs()),
          port(driver.port()));
    } else if (directive instanceof Directive.Constant constant) {
      line("set_case_analysis", constant.value() ? "1" : "0", point(constant.point()));
    } else if (directive instanceof Directive.ClockGroups groups) {
      line(
          "set_clock_groups -asynchronous",
          groups.groups().stream()
              .map(group -> "-group " + list(group.stream().map(this::clock).toList()))
              .collect(Collectors.joining(" ")));
    } else if (directive instanceof Directive.Margin margin) {
      margin(margin);
    } else if (directive instanceof Directive.PathRule rule) {
      rule(rule);
    }
  }

  private void margin(Directive.Margin margin) {
    String clocks =
        margin.from().equals(Constraints.ALL)
            ? clock(margin.clock())
            : "-from " + clock(margin.from()) + " -to " + clock(margin.clock());
    String form =
        switch (margin.kind()) {
          case SETUP_UNCERTAINTY -> "set_clock_uncertainty -setup %s %s";
          case HOLD_UNCERTAINTY -> "set_clock_uncertainty -hold %s %s";
          case EARLY_SOURCE_LATENCY -> "set_clock_latency -source -early %s %s";
          case LATE_SOURCE_LATENCY -> "set_clock_latency -source -late %s %s";
          case EARLY_IDEAL_LATENCY -> "set_clock_latency -min %s %s";
          case LATE_IDEAL_LATENCY -> "set_clock_latency -max %s %s";
          case IDEAL_TRANSITION -> "set_clock_transition %s %s";
          case EARLY_CLOCK_DERATING -> "set_timing_derate -early -clock %s";
          case LATE_CLOCK_DERATING -> "set_timing_derate -late -clock %s";
          case EARLY_DATA_DERATING -> "set_timing_derate -early -data %s";
          case LATE_DATA_DERATING -> "set_timing_derate -late -data %s";
          case WIRE_SKEW -> "# Hold checks also allow %s ns for the skew within a net.";
          case MAX_TRANSITION -> "set_max_transition %s [current_design]";
        };
    line(String.format(Locale.ROOT, form, number(margin.value()), clocks));
  }

  private void rule(Directive.PathRule rule) {
    // OpenSTA gives no credit for a common clock path if the two checks have separate rules.
    boolean isForBoth =
        rule.kind() == Directive.PathRule.Kind.FALSE_PATH
            && constraints
                .directives()
                .contains(
                    new Directive.PathRule(
                        rule.kind(),
                        !rule.isLate(),
                        rule.value(),
                        rule.from(),
                        rule.through(),
                        rule.to()));
    if (isForBoth && !rule.isLate()) {
      return;
    }
    String check = isForBoth ? "" : rule.isLate() ? " -setup " : " -hold ";
    line(
        switch (rule.kind()) {
          case FALSE_PATH -> "set_false_path" + check.stripTrailing();
          case DELAY ->
              (rule.isLate() ? "set_max_delay " : "set_min_delay ") + number(rule.value());
          case CAPTURE_CYCLES -> "set_multicycle_path -end" + check + number(rule.value());
          case LAUNCH_CYCLES -> "set_multicycle_path -start" + check + number(rule.value());
        },
        rule.from().isEmpty() ? "" : "-from " + points(rule.from()),
        rule.through().stream()
            .map(some -> "-through " + points(some))
            .collect(Collectors.joining(" ")),
        rule.to().isEmpty() ? "" : "-to " + points(rule.to()));
  }

  private void surroundings(Port port) {
    boolean isInput = port.direction() == Port.Direction.INPUT;
    Constraints.Driver driver = constraints.driverAt(port);
    if (isInput && driver.drive() > 0) {
      line("set_drive", number(driver.drive()), port(port.name().text()));
    } else if (isInput && driver.transition() > 0) {
      line("set_input_transition", number(driver.transition()), port(port.name().text()));
    } else if (!isInput && constraints.loadAt(port) > 0) {
      line("set_load", number(constraints.loadAt(port)), port(port.name().text()));
    }
  }

  private String clock(String name) {
    return point(new Point(Point.Kind.CLOCK, name));
  }

  private String port(String name) {
    return point(new Point(Point.Kind.PORT, name));
  }

  private String points(List<Point> points) {
    return list(points.stream().map(this::point).toList());
  }

  private static String list(List<String> queries) {
    return queries.size() == 1 ? queries.get(0) : "[concat " + String.join(" ", queries) + "]";
  }

  /** A net is named by what drives it, since the Verilog may call it otherwise. */
  private String point(Point point) {
    return switch (point.kind()) {
      case CLOCK -> "[get_clocks " + word(point.name()) + "]";
      case PORT -> "[get_ports " + word(requireNonNull(ports.get(point.name()))) + "]";
      case CELL -> "[get_cells " + word(requireNonNull(cells.get(point.name()))) + "]";
      case PIN -> "[get_pins " + word(cells.get(point.name()) + "/" + point.pin()) + "]";
      case NET ->
          gates.gates().stream()
              .filter(gate -> gates.nets().get(gate.output()).text().equals(point.name()))
              .findFirst()
              .map(gate -> point(new Point(Point.Kind.PIN, gate.name(), gate.type().output())))
              .orElseGet(() -> port(point.name()));
    };
  }

  /** A name as one word in which Tcl substitutes nothing. */
  private static String word(String name) {
    return name.matches("[^{}\\\\\\s]*")
        ? "{" + name + "}"
        : name.replaceAll("\\s", " ").replaceAll("\\W", "\\\\$0");
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e6), 6).stripTrailingZeros().toPlainString();
  }

  private void line(String... words) {
    lines.add(String.join(" ", List.of(words).stream().filter(word -> !word.isEmpty()).toList()));
  }
}
