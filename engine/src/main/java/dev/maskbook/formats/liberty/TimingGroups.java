package dev.maskbook.formats.liberty;

import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the timing groups of a Liberty library, in ns and pF whatever its own units are. */
final class TimingGroups {
  private static final Pattern TIME =
      Pattern.compile("([1-9]\\d{0,8}(?:\\.\\d{1,9})?|0\\.0{0,8}[1-9]\\d{0,8})\\s*([pnu])s");

  private final Map<String, Group> templates = new HashMap<>();
  private final double ns;
  private final double pf;
  private final double defaultLoad;
  private final double defaultMaxTransition;

  TimingGroups(Group library) {
    defaultLoad = library.number("default_input_pin_cap", 0);
    defaultMaxTransition = library.number("default_max_transition", Double.POSITIVE_INFINITY);
    library
        .all("lu_table_template")
        .forEach(template -> templates.put(template.value().text(), template));
    ns = library.child("time_unit").map(unit -> nanoseconds(unit.value())).orElse(1.0);
    pf = library.child("capacitive_load_unit").map(TimingGroups::picofarads).orElse(1.0);
  }

  private static double nanoseconds(Span unit) {
    Matcher parts = TIME.matcher(unit.text().strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new InputException(unit, "Expected a unit of time, such as 1ns or 10ps.");
    }
    return Double.parseDouble(parts.group(1)) * Math.pow(1000, "pnu".indexOf(parts.group(2)) - 1);
  }

  private static double picofarads(Group unit) {
    if (unit.values().size() != 2
        || !unit.values().get(1).text().matches("(?i)[pf]f")
        || Group.number(unit.value()) <= 0) {
      throw new InputException(
          unit.place(), "Expected a unit of load, such as (1, pf) or (1, ff).");
    }
    return Group.number(unit.value())
        * (unit.values().get(1).text().equalsIgnoreCase("ff") ? 1e-3 : 1);
  }

  /** A pin's load when its net rises or falls. */
  double load(Group pin, String edge) {
    double load = pin.number(edge + "_capacitance", pin.number("capacitance", defaultLoad));
    if (load < 0) {
      throw new InputException(pin.place(), "This pin's capacitance is negative.");
    }
    return pf * load;
  }

  /** The delays of the timing groups of one input. If none gives an edge, it is like the other. */
  List<Pin.Arc> delays(List<Group> timings, Pin.Sense implied) {
    List<Pin.Arc> arcs = new ArrayList<>();
    for (Group timing : timings) {
      Pin.Sense sense =
          switch (timing.text("timing_sense")) {
            case "positive_unate" -> Pin.Sense.SAME;
            case "negative_unate" -> Pin.Sense.INVERTED;
            case "non_unate" -> Pin.Sense.EITHER;
            default -> implied;
          };
      if (timing.text("timing_type").startsWith("three_state") && sense != Pin.Sense.EITHER) {
        // Here the sense names the edge of the input that switches the driver.
        sense = sense == Pin.Sense.SAME ? Pin.Sense.RISING : Pin.Sense.FALLING;
      }
      Optional<Lookup> rise = delay(timing, "rise");
      Optional<Lookup> fall = delay(timing, "fall");
      if (rise.isEmpty() && fall.isEmpty()) {
        throw new InputException(
            timing.place(),
            "This timing group has neither cell_rise and cell_fall tables nor intrinsic delays.");
      }
      arcs.add(
          new Pin.Arc(
              sense,
              rise.orElseGet(() -> other(timings, "rise", fall)),
              fall.orElseGet(() -> other(timings, "fall", rise)),
              table(timing, "rise_transition").orElse(Lookup.ZERO),
              table(timing, "fall_transition").orElse(Lookup.ZERO)));
    }
    return arcs;
  }

  /** An edge that another group gives never comes through this one. */
  private Lookup other(List<Group> timings, String edge, Optional<Lookup> own) {
    return timings.stream().anyMatch(timing -> delay(timing, edge).isPresent())
            || timings.get(0).text("timing_type").matches("clear|preset")
        ? Lookup.ABSENT
        : own.orElseThrow();
  }

  /** The slowest edge that a pin may have. */
  double maxTransition(Group pin) {
    return ns * pin.number("max_transition", defaultMaxTransition);
  }

  /** What a pin of a storage cell requires, against the clock's pin and of its own pulses. */
  List<Pin.Check> checks(Group pin, String clock) {
    List<Pin.Check> checks = new ArrayList<>();
    for (Group timing : pin.all("timing")) {
      String type = timing.text("timing_type");
      if (type.equals("min_pulse_width")) {
        checks.add(check(Pin.Check.Kind.PULSE_WIDTH, timing));
      } else if (type.matches("(setup|hold|recovery|removal)_(rising|falling)")
          && relates(timing, clock)) {
        String kind = type.substring(0, type.indexOf('_')).toUpperCase(Locale.ROOT);
        checks.add(check(Pin.Check.Kind.valueOf(kind), timing));
      }
    }
    Optional<Lookup> high = width(pin, "high");
    Optional<Lookup> low = width(pin, "low");
    if (high.isPresent() || low.isPresent()) {
      checks.add(
          new Pin.Check(
              Pin.Check.Kind.PULSE_WIDTH, high.orElse(Lookup.ABSENT), low.orElse(Lookup.ABSENT)));
    }
    return checks;
  }

  static boolean relates(Group timing, String pin) {
    return List.of(timing.text("related_pin").split("\\s+", -1)).contains(pin);
  }

  private Optional<Lookup> width(Group pin, String level) {
    return pin.child("min_pulse_width_" + level)
        .map(width -> Lookup.constant(ns * Group.number(width.value())));
  }

  private Pin.Check check(Pin.Check.Kind kind, Group timing) {
    return new Pin.Check(
        kind,
        table(timing, "rise_constraint").or(() -> delay(timing, "rise")).orElse(Lookup.ABSENT),
        table(timing, "fall_constraint").or(() -> delay(timing, "fall")).orElse(Lookup.ABSENT));
  }

  private Optional<Lookup> delay(Group timing, String edge) {
    return table(timing, "cell_" + edge)
        .or(
            () ->
                timing
                    .child("intrinsic_" + edge)
                    .map(
                        intrinsic ->
                            Lookup.linear(
                                ns * Group.number(intrinsic.value()),
                                ns / pf * timing.number(edge + "_resistance", 0))));
  }

  private Optional<Lookup> table(Group timing, String kind) {
    return timing.child(kind).map(this::table);
  }

  private Group template(Group table) {
    String name = table.values().isEmpty() ? "scalar" : table.value().text();
    Group template = name.equals("scalar") ? table : templates.get(name);
    if (template == null) {
      throw new InputException(
          table.value(),
          "There is no lu_table_template called '"
              + name
              + "'."
              + Spelling.suggestion(name, templates.keySet()));
    }
    return template;
  }

  /** What a table's indices stand for. ABC names no template, and puts the transition first. */
  private static List<String> variables(Group table, Group template) {
    if (table.values().isEmpty() && table.child("index_2").isPresent()) {
      return List.of("input_net_transition", "total_output_net_capacitance");
    }
    return Stream.of("variable_1", "variable_2", "variable_3")
        .map(template::text)
        .takeWhile(variable -> !variable.isEmpty())
        .toList();
  }

  private Lookup table(Group table) {
    Group template = template(table);
    List<String> variables = variables(table, template);
    double[][] axes = {{0}, {0}};
    boolean loadsFirst = false;
    for (int number = 1; number <= variables.size(); number++) {
      String variable = variables.get(number - 1);
      int axis =
          switch (variable) {
            case "input_net_transition", "constrained_pin_transition" -> 0;
            case "total_output_net_capacitance", "related_pin_transition" -> 1;
            default ->
                throw new InputException(
                    table.place(),
                    "This table goes by "
                        + variable
                        + "; only transition times and the output's load are known.");
          };
      String index = "index_" + number;
      axes[axis] =
          axis(
              table
                  .child(index)
                  .or(() -> template.child(index))
                  .orElseThrow(
                      () -> new InputException(table.place(), "This table has no " + index + ".")),
              variable.endsWith("transition") ? ns : pf);
      loadsFirst |= number == 1 && axis == 1;
    }
    double[] given = table.child("values").map(Group::numbers).orElse(new double[0]);
    int rows = axes[0].length;
    int columns = axes[1].length;
    if (given.length != (long) rows * columns) {
      throw new InputException(
          table.place(),
          "This table has "
              + Plural.of(given.length, "value")
              + ", and its indices call for "
              + (long) rows * columns
              + ".");
    }
    double[] values = new double[given.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = ns * given[loadsFirst ? i % columns * rows + i / columns : i];
    }
    return new Lookup(axes[0], axes[1], values);
  }

  private static double[] axis(Group index, double unit) {
    double[] points = Arrays.stream(index.numbers()).map(point -> point * unit).toArray();
    if (points.length == 0
        || IntStream.range(1, points.length).anyMatch(i -> points[i] <= points[i - 1])) {
      throw new InputException(index.place(), "An index needs numbers that rise.");
    }
    return points;
  }
}
