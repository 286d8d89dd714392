package dev.maskbook.formats.sdc;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Directive.Margin;
import dev.maskbook.gates.timing.Directive.PathRule;
import dev.maskbook.gates.timing.Directive.Point;
import dev.maskbook.gates.timing.Directive.Point.Kind;
import dev.maskbook.gates.timing.Directive.PortDelay;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads an SDC file for a netlist. Figures are in ns, pF and kΩ unless {@code set_units} says
 * otherwise.
 */
public final class SdcReader {
  /** The constraints, in ns, pF and kΩ, and the commands that were passed over. */
  public record Result(Constraints constraints, List<Diagnostic> warnings) {}

  /** Commands that only advise a tool's synthesis or reports. */
  private static final List<String> UNHEEDED =
      List.of(
          "group_path",
          "set_dont_touch",
          "set_dont_touch_network",
          "set_dont_use",
          "set_fanout_load",
          "set_fix_hold",
          "set_ideal_network",
          "set_max_area",
          "set_max_capacitance",
          "set_max_fanout",
          "set_operating_conditions",
          "set_wire_load_mode",
          "set_wire_load_model");

  private static final String PATHS = "-from= -through= -to= -comment=";

  private final Tcl tcl = new Tcl();
  private final Library library;
  private final SdcObjects objects;
  private final SdcClocks clocks;
  private final List<Directive> directives = new ArrayList<>();
  private final Map<List<Object>, List<PortDelay>> portDelays = new LinkedHashMap<>();
  private final Map<String, Double> drives = new TreeMap<>();
  private final Map<String, Double> transitions = new TreeMap<>();
  private final Map<String, Double> loads = new TreeMap<>();
  private final Map<String, Diagnostic> warnings = new LinkedHashMap<>();
  private double ns = 1;
  private double pf = 1;
  private double kohm = 1;

  private SdcReader(Gates gates, Library library) {
    this.library = library;
    objects = new SdcObjects(gates);
    clocks = new SdcClocks(gates, objects);
    TclCommands.addTo(tcl);
    SdcQueries.addTo(tcl, objects, clocks);
    addClockCommands();
    addPortCommands();
    command(
        "set_false_path",
        PATHS + " -setup -hold",
        call ->
            rule(
                call,
                PathRule.Kind.FALSE_PATH,
                call.includes("-setup", "-hold"),
                call.includes("-hold", "-setup"),
                0));
    command(
        "set_max_delay",
        PATHS + " delay",
        call -> rule(call, PathRule.Kind.DELAY, true, false, time(call)));
    command(
        "set_min_delay",
        PATHS + " delay",
        call -> rule(call, PathRule.Kind.DELAY, false, true, time(call)));
    command("set_multicycle_path", PATHS + " -setup -hold -start -end cycles", this::multicycle);
    command(
        "set_timing_derate",
        "-early -late -clock -data -cell_delay -net_delay factor",
        this::derate);
    command(
        "set_max_transition",
        "time objects?",
        call -> directives.add(new Margin(Margin.Kind.MAX_TRANSITION, time(call))));
    command("set_case_analysis", "value pins", this::constant);
    command(
        "set_units", "-time= -capacitance= -resistance= -voltage= -current= -power=", this::units);
    command("set_hierarchy_separator", "separator", call -> {});
    tcl.commands.put("current_design", words -> gates.name());
    for (String name : UNHEEDED) {
      tcl.commands.put(
          name,
          words -> {
            warnings.putIfAbsent(
                name, new Diagnostic(name + " has no effect in Maskbook.", words.get(0).place()));
            return "";
          });
    }
  }

  /**
   * Runs a script.
   *
   * @param library where {@code set_driving_cell} finds its cells
   */
  public static Result read(Source source, Gates gates, Library library) {
    SdcReader reader = new SdcReader(gates, library);
    Source plain = source.plain("\"");
    reader.tcl.run(plain.span(plain.start(), plain.text().length()));
    List<Directive> all = new ArrayList<>(reader.clocks.byName.values());
    reader.portDelays.values().stream()
        .flatMap(List::stream)
        .filter(delay -> reader.clocks.byName.containsKey(delay.clock()))
        .forEach(all::add);
    all.addAll(reader.directives);
    return new Result(
        new Constraints(
            Map.of(), Map.of(), reader.drives, reader.transitions, reader.loads, 0, all),
        List.copyOf(reader.warnings.values()));
  }

  /** The same constraints with the script among them, if there is one, read. */
  public static Result resolve(Constraints given, Gates gates, Library library) {
    return given.all(Directive.Script.class).stream()
        .findFirst()
        .map(script -> read(Source.of(script.name(), script.text()), gates, library))
        .map(
            read ->
                new Result(
                    given.without(Directive.Script.class).with(read.constraints()),
                    read.warnings()))
        .orElse(new Result(given, List.of()));
  }

  private void command(String name, String usage, Consumer<SdcCall> action) {
    tcl.commands.put(
        name,
        words -> {
          action.accept(new SdcCall(words, usage));
          return "";
        });
  }

  private void addClockCommands() {
    command(
        "create_clock",
        "-name= -period= -waveform= -add -comment= sources?",
        call -> clocks.create(call, ns));
    command(
        "create_generated_clock",
        "-name= -source= -master_clock= -divide_by= -multiply_by= -edges= -invert -combinational"
            + " -add -comment= pins",
        clocks::generate);
    command("set_propagated_clock", "clocks", call -> directives.add(new Directive.Propagated()));
    command("set_clock_uncertainty", "-from= -to= -setup -hold time clocks?", this::uncertainty);
    command("set_clock_latency", "-source -min -max -early -late time clocks", this::latency);
    command(
        "set_clock_transition",
        "-rise -fall -min -max time clocks",
        call -> directives.add(new Margin(Margin.Kind.IDEAL_TRANSITION, size(call, ns))));
    command(
        "set_clock_groups",
        "-name= -group= -asynchronous -logically_exclusive -physically_exclusive -comment=",
        call -> {
          call.required("-group");
          directives.add(
              new Directive.ClockGroups(call.all("-group").stream().map(clocks::names).toList()));
        });
  }

  private void addPortCommands() {
    String delay = "-clock= -clock_fall -min -max -rise -fall -add_delay delay ports";
    command("set_input_delay", delay, call -> portDelay(call, Port.Direction.INPUT));
    command("set_output_delay", delay, call -> portDelay(call, Port.Direction.OUTPUT));
    String corners = "-min -max -rise -fall ";
    command(
        "set_drive",
        corners + "resistance ports",
        call -> figure(call, drives, kohm, Port.Direction.INPUT));
    command(
        "set_input_transition",
        corners + "time ports",
        call -> figure(call, transitions, ns, Port.Direction.INPUT));
    command(
        "set_load",
        corners + "-pin_load capacitance ports",
        call -> figure(call, loads, pf, Port.Direction.OUTPUT));
    command(
        "set_driving_cell",
        corners
            + "-lib_cell= -library= -pin= -from_pin= -input_transition_rise="
            + " -input_transition_fall= -no_design_rule ports",
        this::drivingCell);
  }

  private double time(SdcCall call) {
    return ns * call.operand(0).number();
  }

  private static double size(SdcCall call, double unit) {
    if (call.operand(0).number() < 0) {
      throw call.operand(0).error("This cannot be negative.");
    }
    return unit * call.operand(0).number();
  }

  private void uncertainty(SdcCall call) {
    boolean isBetween = call.has("-from") || call.has("-to");
    for (String from :
        isBetween ? clocks.names(call.required("-from")) : List.of(Constraints.ALL)) {
      for (String to :
          clocks.names(
              isBetween
                  ? call.required("-to")
                  : call.optional(1)
                      .orElseThrow(() -> call.error("This command needs its clocks.")))) {
        if (call.includes("-setup", "-hold")) {
          directives.add(new Margin(Margin.Kind.SETUP_UNCERTAINTY, from, to, time(call)));
        }
        if (call.includes("-hold", "-setup")) {
          directives.add(new Margin(Margin.Kind.HOLD_UNCERTAINTY, from, to, time(call)));
        }
      }
    }
  }

  private void latency(SdcCall call) {
    boolean atSource = call.has("-source");
    for (String clock : clocks.names(call.operand(1))) {
      if (call.includes("-min", "-max") && call.includes("-early", "-late")) {
        directives.add(
            new Margin(
                atSource ? Margin.Kind.EARLY_SOURCE_LATENCY : Margin.Kind.EARLY_IDEAL_LATENCY,
                Constraints.ALL,
                clock,
                time(call)));
      }
      if (call.includes("-max", "-min") && call.includes("-late", "-early")) {
        directives.add(
            new Margin(
                atSource ? Margin.Kind.LATE_SOURCE_LATENCY : Margin.Kind.LATE_IDEAL_LATENCY,
                Constraints.ALL,
                clock,
                time(call)));
      }
    }
  }

  private void derate(SdcCall call) {
    double factor = size(call, 1);
    for (String time :
        Stream.of("early", "late")
            .filter(one -> call.has("-" + one) || (!call.has("-early") && !call.has("-late")))
            .toList()) {
      if (call.includes("-clock", "-data")) {
        directives.add(
            new Margin(
                time.equals("late")
                    ? Margin.Kind.LATE_CLOCK_DERATING
                    : Margin.Kind.EARLY_CLOCK_DERATING,
                factor));
      }
      if (call.includes("-data", "-clock")) {
        directives.add(
            new Margin(
                time.equals("late")
                    ? Margin.Kind.LATE_DATA_DERATING
                    : Margin.Kind.EARLY_DATA_DERATING,
                factor));
      }
    }
    if (call.has("-net_delay") && !call.has("-cell_delay")) {
      throw call.error("Wires are derated only together with the cells.");
    }
  }

  /** The ports of a list that lie on one side, of which there must be some unless it is empty. */
  private List<String> ports(TclWord list, Port.Direction side) {
    List<Point> given = objects.find(list, false, Kind.PORT);
    List<String> names =
        objects.ports(side).stream().filter(given::contains).map(Point::name).toList();
    if (names.isEmpty() && !given.isEmpty()) {
      throw list.error(
          "'" + given.get(0) + "' is not an " + side.name().toLowerCase(Locale.ROOT) + ".");
    }
    return names;
  }

  private void portDelay(SdcCall call, Port.Direction side) {
    String clock =
        clocks
            .one(
                clocks.byName.size() == 1
                    ? call.value("-clock").orElse(call.name().with("*"))
                    : call.required("-clock"))
            .name();
    for (String port : ports(call.operand(1), side)) {
      for (boolean isLate : List.of(false, true)) {
        if (isLate ? call.includes("-max", "-min") : call.includes("-min", "-max")) {
          List<PortDelay> known =
              portDelays.computeIfAbsent(List.of(port, side, isLate), key -> new ArrayList<>());
          // A figure for one edge is applied to both, beside that for the other.
          if (!call.has("-add_delay") && call.has("-rise") == call.has("-fall")) {
            known.clear();
          }
          known.add(
              new PortDelay(
                  port,
                  side == Port.Direction.INPUT,
                  clock,
                  !call.has("-clock_fall"),
                  isLate,
                  time(call)));
        }
      }
    }
  }

  /** A port has one figure, so of those for single edges or corners the largest holds. */
  private void figure(SdcCall call, Map<String, Double> figures, double unit, Port.Direction side) {
    boolean isPartial = Stream.of("-min", "-max", "-rise", "-fall").anyMatch(call::has);
    for (String port : ports(call.operand(1), side)) {
      figures.merge(
          port, size(call, unit), (old, value) -> isPartial ? Math.max(old, value) : value);
    }
  }

  private void drivingCell(SdcCall call) {
    TclWord name = call.required("-lib_cell");
    if (library.hasTransistors()) {
      throw name.error(
          "The cells of "
              + library
              + " have no delay tables. Give the resistance with set_drive instead.");
    }
    GateType cell =
        library
            .gate(name.text())
            .filter(type -> !type.inputs().isEmpty())
            .orElseThrow(
                () ->
                    name.error(
                        "The library "
                            + library
                            + " has no gate called '"
                            + name.text()
                            + "'."
                            + Spelling.suggestion(
                                name.text(),
                                library.gates().stream().map(GateType::name).toList())));
    for (String port : ports(call.operand(0), Port.Direction.INPUT)) {
      directives.add(
          new Directive.DrivingCell(
              port,
              cell,
              ns * call.value("-input_transition_rise").map(TclWord::number).orElse(0.0),
              ns * call.value("-input_transition_fall").map(TclWord::number).orElse(0.0)));
    }
  }

  private void constant(SdcCall call) {
    TclWord value = call.operand(0);
    if (!value.text().matches("0|1|zero|one")) {
      throw value.error("Expected 0 or 1.");
    }
    objects
        .find(call.operand(1), false, Kind.PORT, Kind.PIN)
        .forEach(
            point -> directives.add(new Directive.Constant(point, value.text().matches("1|one"))));
  }

  private void multicycle(SdcCall call) {
    int cycles = call.operand(0).integer();
    if (call.includes("-setup", "-hold")) {
      rule(
          call,
          call.has("-start") ? PathRule.Kind.LAUNCH_CYCLES : PathRule.Kind.CAPTURE_CYCLES,
          true,
          false,
          cycles);
    }
    if (call.has("-hold")) {
      rule(
          call,
          call.has("-end") ? PathRule.Kind.CAPTURE_CYCLES : PathRule.Kind.LAUNCH_CYCLES,
          false,
          true,
          cycles);
    }
  }

  private void rule(SdcCall call, PathRule.Kind kind, boolean late, boolean early, double value) {
    List<Point> from = ends(call, "-from");
    List<Point> to = ends(call, "-to");
    List<List<Point>> through =
        call.all("-through").stream()
            .map(list -> objects.find(list, false, Kind.PORT, Kind.PIN, Kind.NET, Kind.CELL))
            .toList();
    // An empty list matches no path, while no list at all matches every path.
    if (call.has("-from") == from.isEmpty() || call.has("-to") == to.isEmpty()) {
      return;
    }
    if (late) {
      directives.add(new PathRule(kind, true, value, from, through, to));
    }
    if (early) {
      directives.add(new PathRule(kind, false, value, from, through, to));
    }
  }

  private List<Point> ends(SdcCall call, String option) {
    return call.all(option).stream()
        .flatMap(
            list -> objects.find(list, false, Kind.CLOCK, Kind.PORT, Kind.CELL, Kind.PIN).stream())
        .toList();
  }

  private void units(SdcCall call) {
    ns = call.value("-time").map(unit -> unit.scale() / 1e-9).orElse(ns);
    pf = call.value("-capacitance").map(unit -> unit.scale() / 1e-12).orElse(pf);
    kohm = call.value("-resistance").map(unit -> unit.scale() / 1e3).orElse(kohm);
  }
}
