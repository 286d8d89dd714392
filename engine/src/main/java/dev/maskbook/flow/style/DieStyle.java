package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.DiePlan;
import dev.maskbook.flow.FinishedDie;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.gds.GdsReader;
import dev.maskbook.formats.lef.LefReader;
import dev.maskbook.formats.pdk.FoundryLibrary;
import dev.maskbook.formats.pdk.ProcessCorner;
import dev.maskbook.formats.sdc.SdcReader;
import dev.maskbook.formats.spice.CellNetlists;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Corner;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.geometry.Box;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.layout.closure.ClosedDie;
import dev.maskbook.layout.closure.ClosureProblem;
import dev.maskbook.layout.closure.GateInstances;
import dev.maskbook.layout.closure.TimingClosure;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.CongestionMap;
import dev.maskbook.layout.die.Die;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.Fit;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.layout.die.PlaceAndRoute;
import dev.maskbook.layout.die.placing.DiePlacer;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A library's finished cells on a free or a fixed die, with timing closed at every corner. */
public final class DieStyle implements LayoutStyle {
  /** The share of a free die that the mapped gates cover before buffers join them. */
  private static final double FILL = 0.8;

  private static final double ROUGH_EFFORT = 0.1;

  private static final List<ProcessCorner> CORNERS =
      List.of(ProcessCorner.SLOW, ProcessCorner.TYPICAL, ProcessCorner.FAST);

  /** The die before its masks are checked, or the reason that the design does not fit. */
  public final Lazy<Fit<FinishedDie>> fit = new Lazy<>(this::close);

  private final Lazy<Views> library = new Lazy<>(this::views);
  private final String name;
  private final Pipeline pipeline;
  private final Settings settings;
  private final Technology technology;
  private final FoundryLibrary foundry;

  /** All that is read of a library beside the figures that it is mapped with. */
  private record Views(List<Library> corners, MacroLibrary cells, CellNetlists netlists) {}

  DieStyle(String name, Pipeline pipeline) {
    this.name = name;
    this.pipeline = pipeline;
    settings = pipeline.settings;
    technology = pipeline.technology;
    if (!suits(pipeline)) {
      throw new InputException(
          "The die style is for logic, and for a --lib of finished cells that has a LEF file.");
    }
    foundry = settings.foundry().orElseThrow();
  }

  static boolean suits(Pipeline pipeline) {
    return pipeline.has(Level.GATES)
        && pipeline.settings.foundry().filter(files -> !files.lefs().isEmpty()).isPresent();
  }

  @Override
  public String name() {
    return name;
  }

  /** The error for what only generated cells can do. */
  public InputException refusal(String consequence) {
    return new InputException(
        "%s is built from the finished cells of %s, so %s."
            .formatted(pipeline.name, foundry.name(), consequence));
  }

  @Override
  public Circuit circuit(Monitor monitor) {
    return DieCircuit.of(fit.get(monitor).orElseThrow());
  }

  @Override
  public Layout layOut(Circuit circuit, Options options, Monitor monitor) {
    return fit.get(monitor).orElseThrow().layout().asLayout();
  }

  /** The gates were proved, and a cell's function is taken from its library. */
  @Override
  public MaskCheck.Result check(
      Layout layout, Circuit circuit, @Nullable Logic logic, Monitor monitor) {
    return DieCheck.of(
        fit.get(monitor).orElseThrow().layout(), circuit, settings.floorplanning().die(), monitor);
  }

  @Override
  public List<Sticks> sticks(Circuit circuit, Monitor monitor) {
    throw refusal("it has no sticks");
  }

  @Override
  public List<Diagnostic> warnings(Monitor monitor) {
    return foundry.gds().isPresent()
        ? List.of()
        : List.of(
            new Diagnostic(
                foundry.name()
                    + " has no GDSII file, so the masks hold only the metal of its cells, and only"
                    + " the wiring is checked. Put the real cells in their place before the chip"
                    + " is made."));
  }

  private Fit<FinishedDie> close(Monitor monitor) {
    requireFixedCells();
    Supplier<Views> reading = Parallel.start(() -> library.get(monitor));
    Gates gates = pipeline.logic().synthesis.get(monitor).gates();
    Views views = reading.get();
    SdcReader.Result given =
        constraints(
            settings.conditions().constraints().with(settings.recipe().constraints()), gates);
    ClosureProblem problem =
        new ClosureProblem(
            gates, given.constraints(), views.corners, views.cells, VerilogWriter::innerNames);
    TimingClosure.Options options = TimingClosure.Options.DEFAULT.withSeed(settings.seed());
    DiePlan plan = settings.floorplanning().die().orElse(null);
    Fit<ClosedDie> closed =
        plan != null
            ? TimingClosure.onDie(problem, plan.die(gates.ports(), views.cells), options, monitor)
            : TimingClosure.onFreeDie(
                problem, FILL, square -> stretched(square, views.cells), options, monitor);
    return closed.then(die -> new Fit.Fits<>(finish(die, views, given.warnings())));
  }

  /**
   * How crowded the tracks of another die would be, by a rough placement; empty if it is too small.
   */
  public Optional<CongestionMap> congestionOn(DiePlan plan, Monitor monitor) {
    Gates gates = pipeline.logic().synthesis.get(monitor).gates();
    MacroLibrary cells = library.get(monitor).cells;
    MacroNetlist netlist = new GateInstances(gates, VerilogWriter.innerNames(gates)).netlist();
    var rough = new DiePlacer.Options(settings.seed(), Map.of(), ROUGH_EFFORT);
    return PlaceAndRoute.place(netlist, cells, plan.die(gates.ports(), cells), rough, monitor)
            instanceof Fit.Fits<DiePlacement> placed
        ? Optional.of(DiePlacer.congestion(placed.value()))
        : Optional.empty();
  }

  private static FinishedDie finish(ClosedDie die, Views views, List<Diagnostic> notes) {
    Map<ProcessCorner, TimingVerdict> verdicts = new EnumMap<>(ProcessCorner.class);
    for (int i = 0; i < CORNERS.size(); i++) {
      Signoff signoff = die.signoffs().get(i);
      verdicts.put(
          CORNERS.get(i), new TimingVerdict(signoff, signoff.portableConstraints(), notes));
    }
    return new FinishedDie(
        die, PlaceAndRoute.finish(die.routing(), true), views.netlists, verdicts);
  }

  /**
   * Constraints in ns, fF and Ω as the timer takes them: in ns, pF and kΩ, with any script read,
   * and with a clock for every register.
   */
  public SdcReader.Result constraints(Constraints given, Gates gates) {
    Constraints asked = given;
    if (given.without(Directive.Period.class).directives().isEmpty()) {
      Electrical electrical = technology.requireElectrical();
      double dueNs =
          given.hasDeadline()
              ? Math.max(1e-3, Collections.max(given.required().values()))
              : TimingVerdict.NO_PERIOD_NS;
      asked =
          Constraints.NONE
              .withLoad(Constraints.ALL, electrical.loadFf())
              .withDrive(Constraints.ALL, electrical.driverOhm())
              .withPeriod(dueNs)
              .with(given);
    }
    SdcReader.Result read = SdcReader.resolve(asked.scaled(1, 1e-3, 1e-3), gates, pipeline.library);
    Constraints clocked =
        Signoff.withFoundClocks(gates, read.constraints(), TimingVerdict.NO_PERIOD_NS)
            .without(Directive.Propagated.class)
            .plus(List.of(new Directive.Propagated(), new Directive.SimulationOrder()));
    return waived(new SdcReader.Result(clocked, read.warnings()), read.constraints(), gates);
  }

  /**
   * Where clocks are declared, a pulse that the design cuts short gives only a warning at a
   * multiplexer, whose choice is taken to be a setting, and on a clock whose waveform is only
   * assumed. At the gate of a declared clock it happens at every change, and is a failed check.
   */
  private static SdcReader.Result waived(SdcReader.Result all, Constraints given, Gates gates) {
    List<String> declared =
        given.all(Directive.Clock.class).stream().map(Directive.Clock::name).toList();
    if (declared.isEmpty()) {
      return all;
    }
    List<Directive.Point> pins = new ArrayList<>();
    Signoff timed = Signoff.of(gates, all.constraints(), Corner.AS_MAPPED, Monitor.NONE);
    for (Endpoint end : timed.endpoints()) {
      if ((end.cutsPulse() && !declared.contains(end.captureClock()))
          || (end.changesWhileOpen() && timed.selectsClock(end))) {
        Gates.Gate gate = gates.gates().get(end.gate());
        pins.add(
            new Directive.Point(
                Directive.Point.Kind.PIN, gate.name(), gate.type().inputs().get(end.input())));
      }
    }
    if (pins.isEmpty()) {
      return all;
    }
    List<Diagnostic> notes = new ArrayList<>(all.warnings());
    notes.add(
        new Diagnostic(
            TimingVerdict.cutPulses(pins.stream().map(Directive.Point::toString).toList())
                + " Maskbook waives the hold check there, as a false path in the SDC file that it"
                + " writes.",
            null));
    var rule =
        new Directive.PathRule(
            Directive.PathRule.Kind.FALSE_PATH, false, 0, List.of(), List.of(), pins);
    return new SdcReader.Result(all.constraints().plus(List.of(rule)), notes);
  }

  private Views views(Monitor monitor) {
    Path spice =
        foundry
            .spice()
            .orElseThrow(
                () ->
                    new InputException(
                        foundry.name()
                            + " has no SPICE file, so masks of its cells cannot be checked."));
    MacroLibrary abstracts =
        LefReader.read(foundry.lefs().stream().map(UserFiles::text).toList(), technology, monitor);
    MacroLibrary cells =
        foundry
            .gds()
            .map(
                file ->
                    GdsReader.library(file.toString(), UserFiles.bytes(file), technology, monitor))
            .map(abstracts::withMasks)
            .orElseGet(() -> withTies(abstracts));
    return new Views(
        CORNERS.stream().map(foundry::at).toList(),
        cells,
        new CellNetlists(spice, technology, monitor));
  }

  private MacroLibrary withTies(MacroLibrary abstracts) {
    MacroLibrary cells = abstracts;
    for (GateType tie : pipeline.library.withTies().types().filter(GateType::isTie).toList()) {
      cells =
          cells.withTie(
              tie.name(),
              tie.output(),
              tie.function() == 0 ? CellAbstract.Use.GROUND : CellAbstract.Use.POWER);
    }
    return cells;
  }

  private Die stretched(Die square, MacroLibrary cells) {
    double factor = Math.sqrt(settings.floorplanning().aspect());
    Box box = square.outline();
    int rows = (int) Math.round(box.height() * (1 / factor - 1) / cells.rowNm());
    int height = Math.max(box.height() + rows * cells.rowNm(), 2 * cells.rowNm());
    int width = technology.roundUp((int) (box.area() / height));
    return rows == 0 ? square : square.withOutline(new Box(0, 0, width, height));
  }

  private void requireFixedCells() {
    if (settings.goal().isPresent()
        || !settings.widths().isEmpty()
        || settings.series() != Settings.Series.AUTO) {
      throw refusal(
          "its transistors cannot be changed. Give --period or --sdc, and the cells' drive"
              + " strengths are chosen to meet it");
    }
    if (!settings.floorplanning().sides().isEmpty()
        || !settings.placement().equals(PlacementOptions.DEFAULT)) {
      throw refusal(
          "it takes no sides for ports, placer or annealing cost. A DiePlan puts pins where you"
              + " want them");
    }
  }
}
