package dev.maskbook.flow.tile;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.DiePlan;
import dev.maskbook.flow.FinishedDie;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.flow.export.LibraryCache;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.flow.frontend.VerilogSpec;
import dev.maskbook.flow.style.DieStyle;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.pdk.ProcessCorner;
import dev.maskbook.formats.shuttle.FlowConfig;
import dev.maskbook.formats.shuttle.Project;
import dev.maskbook.formats.shuttle.ProjectInfo;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.layout.die.Fit;
import dev.maskbook.library.Library;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Technology;
import dev.maskbook.technology.TileFrame;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A design as a tile of Tiny Tapeout. As with a {@link Design}, nothing is computed until it is
 * asked for.
 */
public final class Submission {
  private static final double NS_PER_SECOND = 1e9;

  final Design source;
  final Optional<Project> project;
  final TileRequest request;

  /** The folder of the cells, if they were generated from a catalog for this tile. */
  final Optional<Path> ownLibrary;

  private final TileFrame frame;
  private final TileTiming timing;
  private final double periodNs;
  private final TileSpec spec;
  private final Design design;
  private final Lazy<Optional<Misfit>> misfit = new Lazy<>(this::findMisfit);
  private final Lazy<OptionalDouble> fastest = new Lazy<>(this::searchPeriod);

  private Submission(Design source, Optional<Project> project, TileRequest request) {
    this.source = source;
    this.project = project;
    this.request = request;
    Settings settings = request.applyTo(source.settings());
    ownLibrary =
        settings.foundry().isEmpty()
            ? Optional.of(LibraryCache.folder(settings, source.monitor()))
            : Optional.empty();
    if (ownLibrary.isPresent()) {
      settings = settings.withLib(ownLibrary.get().toString());
    }
    Technology technology = settings.technology();
    Library library = settings.library(technology);
    frame =
        ShuttleReader.frame(
            request
                .tiles()
                .or(() -> project.map(own -> own.info().tiles()))
                .orElse(ShuttleReader.sizes().get(0)),
            technology);
    FlowConfig config = project.map(Project::config).orElseGet(FlowConfig::usual);
    Optional<Source> script =
        request.sdc().or(() -> TileTiming.scriptOf(config)).map(UserFiles::text);
    timing = new TileTiming(config, script, frame, library);
    long clockHz = project.map(own -> own.info().clockHz()).orElse(0L);
    periodNs =
        request
            .periodNs()
            .orElseGet(() -> Math.min(config.number(FlowConfig.PERIOD), NS_PER_SECOND / clockHz));
    settings =
        settings
            .withConditions(settings.conditions().with(timing.at(periodNs)))
            .withFloorplanning(settings.floorplanning().withDie(DiePlan.of(frame)));
    String plain =
        Labels.cell(
            request
                .name()
                .orElseGet(
                    () ->
                        source.spec() instanceof VerilogSpec verilog
                            ? verilog.top(source.settings())
                            : source.name()));
    String name = plain.startsWith(frame.prefix()) ? plain : frame.prefix() + plain;
    spec = new TileSpec(source, request.program(), name, settings, library, frame);
    design = Design.enter(name, Spec.of(spec), settings).watchedBy(source.monitor());
  }

  /** A design of any kind, whose ports are assigned to the tile's pins unless they are those. */
  public static Submission of(Design design, TileRequest request) {
    return new Submission(design, Optional.empty(), request);
  }

  /** A project's folder or a spec's files. The settings say how they are read and synthesised. */
  public static Submission read(
      List<Path> paths, Settings settings, TileRequest request, Monitor monitor) {
    if (paths.size() == 1 && Project.isOne(paths.get(0))) {
      return ofProject(paths.get(0), settings, request, monitor);
    }
    return of(Design.read(paths, settings).watchedBy(monitor), request);
  }

  private static Submission ofProject(
      Path folder, Settings settings, TileRequest request, Monitor monitor) {
    Project project = Project.read(folder);
    Settings reading =
        settings
            .withTop(project.info().top())
            .withInclude(project.folder().resolve(Project.SOURCES).toString());
    for (Path include : project.config().paths("VERILOG_INCLUDE_DIRS")) {
      reading = reading.withInclude(include.toString());
    }
    for (String macro : project.config().words("VERILOG_DEFINES")) {
      String[] sides = macro.split("=", 2);
      if (!settings.defines().containsKey(sides[0])) {
        reading = reading.withDefine(sides[0], sides.length > 1 ? sides[1] : "1");
      }
    }
    Design design = Design.read(project.sources(), project.info().top(), request.applyTo(reading));
    return new Submission(design.watchedBy(monitor), Optional.of(project), request);
  }

  /** The tile itself, with the shuttle's ports. */
  public Design design() {
    return design;
  }

  /** Its size, such as 1x1. */
  public String tiles() {
    return frame.size();
  }

  /** The period that it is timed for. Of an SDC file's clocks, the fastest counts. */
  public double periodNs() {
    return timing.script().isEmpty()
        ? periodNs
        : leastPeriodNs(constraints(periodNs, design.gates()));
  }

  private Constraints constraints(double ns, Gates gates) {
    return style().constraints(timing.at(ns), gates).constraints();
  }

  private static double leastPeriodNs(Constraints constraints) {
    return constraints.all(Directive.Clock.class).stream()
        .filter(clock -> clock.master() == null)
        .mapToDouble(Directive.Clock::periodNs)
        .min()
        .orElse(TimingVerdict.NO_PERIOD_NS);
  }

  /** The files that must not be replaced, beside those that the tile's design knows of. */
  List<Path> sourceFiles() {
    List<Path> files = new ArrayList<>(source.filesNamed());
    request.sdc().ifPresent(files::add);
    project.ifPresent(own -> files.add(own.folder().resolve(Project.INFO)));
    project.flatMap(own -> TileTiming.scriptOf(own.config())).ifPresent(files::add);
    return files;
  }

  TileSpec.Wrapped wrapped() {
    return spec.wrapped.get(design.monitor());
  }

  /** What each pin that is used is for. */
  public List<Pinout.Use> pinout() {
    Pinout pinout = wrapped().pinout();
    List<Pinout.Use> uses = new ArrayList<>(pinout.uses());
    if (pinout.isNative()) {
      project
          .map(own -> own.info().pinout())
          .filter(described -> !described.isEmpty())
          .orElseGet(pinout::nativeUses)
          .forEach((pin, signal) -> uses.add(new Pinout.Use(pin, Pinout.direction(pin), signal)));
    }
    uses.sort(
        Comparator.comparingInt((Pinout.Use use) -> ProjectInfo.PINS.indexOf(use.pin()))
            .thenComparing(Pinout.Use::pin));
    return List.copyOf(uses);
  }

  /** Why the design does not fit, if it does not. */
  public Optional<Misfit> misfit() {
    return misfit.get(design.monitor());
  }

  private Optional<Misfit> findMisfit(Monitor monitor) {
    return style().fit.get(monitor) instanceof Fit.TooSmall<FinishedDie> lack
        ? Optional.of(Misfit.of(lack, design))
        : Optional.empty();
  }

  /** The failed timing checks that no slower clock would mend, a sentence for each kind. */
  public List<String> faults() {
    Map<String, String> faults = new LinkedHashMap<>();
    for (Map.Entry<ProcessCorner, TimingVerdict> corner : die().verdicts().entrySet()) {
      String at = " That is at the " + Keys.of(corner.getKey()) + " corner.";
      for (Endpoint end : corner.getValue().endpoints()) {
        if (!end.isMet() && (end.isRace() || end.isEarly())) {
          String cause = end.cutsPulse() ? " " + TimingVerdict.cutPulses(List.of(end.name())) : at;
          faults.putIfAbsent(end.check(), TimingVerdict.describe(end) + cause);
        }
      }
      for (Signoff.SlowEdge edge : corner.getValue().signoff().slowEdges()) {
        faults.putIfAbsent(
            "transition",
            String.format(
                Locale.ROOT,
                "An edge of %s takes %.3f ns, but may take %.3f ns.%s",
                edge.name(),
                edge.transitionNs(),
                edge.limitNs(),
                at));
      }
    }
    return List.copyOf(faults.values());
  }

  /** Whether set-up times and pulse widths are met at every corner. */
  public boolean isInTime() {
    return die().verdicts().values().stream()
        .flatMap(verdict -> verdict.endpoints().stream())
        .allMatch(end -> end.isEarly() || end.isMet());
  }

  /** The shortest period at which they are met, unless they do not depend on the period. */
  public OptionalDouble fastestPeriodNs() {
    return fastest.get(design.monitor());
  }

  private OptionalDouble searchPeriod(Monitor monitor) {
    FinishedDie die = die();
    return die.closed()
        .fastestPeriodNs(periodNs(), ns -> slowed(constraints(ns, die.gates()), ns), monitor);
  }

  /**
   * An SDC file may state its periods itself, so its clocks are stretched to the one that is tried.
   */
  private static Constraints slowed(Constraints constraints, double ns) {
    double factor = ns / leastPeriodNs(constraints);
    return constraints.withDirectives(
        constraints.directives().stream()
            .map(
                directive ->
                    directive instanceof Directive.Clock clock
                            && constraints.rootPeriodNs(clock.name()) != TimingVerdict.NO_PERIOD_NS
                        ? new Directive.Clock(
                            clock.name(),
                            clock.sources(),
                            factor * clock.periodNs(),
                            factor * clock.riseNs(),
                            factor * clock.fallNs(),
                            clock.master())
                        : directive)
            .toList());
  }

  /** How the tile came out against its clock, in words. */
  public String verdict() {
    String asked = clock(periodNs());
    if (isInTime()) {
      return "Set-up times are met at " + asked + ".";
    }
    OptionalDouble least = fastestPeriodNs();
    return "Set-up times are NOT MET at "
        + asked
        + (least.isPresent()
            ? ". The fastest clock that works has " + clock(least.getAsDouble()) + "."
            : ", nor with a slower clock.");
  }

  private static String clock(double ns) {
    // Rounding down keeps the rate one that works.
    return String.format(
        Locale.ROOT, "a period of %.2f ns (%.3f MHz)", ns, Math.floor(1e6 / ns + 1e-6) / 1e3);
  }

  /** Writes the submission into a folder. It is refused unless the tile fits and has no faults. */
  public Written export(Path folder) {
    return export(folder, Overwrite.DEFAULT);
  }

  public Written export(Path folder, Overwrite overwrite) {
    if (misfit().isPresent()) {
      throw new InputException(misfit().orElseThrow().toString());
    }
    if (!faults().isEmpty()) {
      throw new InputException("No submission is written. " + String.join(" ", faults()));
    }
    return new SubmissionFiles(this, folder, overwrite).write();
  }

  /**
   * The files of a submission.
   *
   * @param notes what is left for the user to do
   */
  public record Written(List<Path> files, List<String> notes) {}

  private FinishedDie die() {
    return design.die().orElseThrow();
  }

  private DieStyle style() {
    return design.dieStyle().orElseThrow();
  }

  @Override
  public String toString() {
    return design.name() + ", a tile of " + tiles();
  }
}
