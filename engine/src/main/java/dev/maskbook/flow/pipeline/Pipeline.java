package dev.maskbook.flow.pipeline;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizer;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.SharedNets;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.FinishedDie;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.flow.style.DieStyle;
import dev.maskbook.flow.style.LayoutStyle;
import dev.maskbook.flow.style.LayoutStyles;
import dev.maskbook.flow.style.Widths;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.topolog.TopologReader;
import dev.maskbook.gates.buffering.DelayGates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.library.Library;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The passes from a spec to its checked and timed masks. Each runs when its level is first asked
 * for, and each result is checked, whether the pass is ours or a user's.
 */
public final class Pipeline {
  /** Sizing for a missed period aims a little lower, since its model of storage is coarser. */
  private static final double PERIOD_AIM = 0.97;

  private static final int TRADE_OFF_POINTS = 24;

  public final String name;
  public final Spec spec;
  public final Settings settings;
  public final Technology technology;
  public final Library library;
  final PassCache cache;

  /** Null unless the design enters as logic. */
  private final @Nullable LogicPipeline logic;

  public final Lazy<TopologReader.Result> topolog = new Lazy<>(this::topolog);
  public final Lazy<LayoutStyle> style = new Lazy<>(monitor -> LayoutStyles.of(this, monitor));

  /** The circuit before sizing, and its graph with estimated wires. */
  final Lazy<Circuit> unsized = new Lazy<>(this::unsized);

  public final Lazy<TimingGraph> estimated = new Lazy<>(this::estimate);
  final Lazy<CheckedLayout> plain = new Lazy<>(monitor -> layOut(unsized.get(monitor), monitor));
  public final Lazy<Optional<Goal>> goal = new Lazy<>(this::goal);
  public final Lazy<SizedLayout> closure = new Lazy<>(this::close);
  final Lazy<CheckedLayout> drawn = new Lazy<>(this::build);

  /** The delay gates that this pipeline's circuit has for its hold times. */
  public final List<DelayGates.Delay> delays;

  /** The pipeline that has none, and whose gates this one shares. */
  public final Pipeline undelayed;

  /** This pipeline, or one with more delay gates: the one whose masks are handed over. */
  public final Lazy<Pipeline> repaired =
      new Lazy<>(monitor -> mayRace(monitor) ? HoldRepair.of(this, monitor) : this);

  public final Lazy<CheckedLayout> checked =
      new Lazy<>(monitor -> repaired.get(monitor).drawn.get(monitor));

  /** Why the design has no delay, if it has none. */
  public final Lazy<Optional<Diagnostic>> whyUntimed = new Lazy<>(this::whyUntimed);

  public Pipeline(String name, Spec spec, Settings settings) {
    this(name, spec, settings, new PassCache(), List.of(), null);
  }

  private Pipeline(
      String name,
      Spec spec,
      Settings settings,
      PassCache cache,
      List<DelayGates.Delay> delays,
      @Nullable Pipeline undelayed) {
    this.undelayed = undelayed == null ? this : undelayed;
    this.delays = delays;
    this.cache = cache;
    this.name = name;
    this.spec = spec;
    this.settings = settings;
    technology = settings.technology();
    library = settings.library(technology);
    logic = spec instanceof Spec.OfLogic given ? new LogicPipeline(given, this) : null;
    if (!has(Level.GATES) && settings.dissolvesInstances()) {
      throw new InputException(
          lacks(Level.GATES).diagnostic().message()
              + " Logic passes, --engine, --rules and --required are for gates.");
    }
    if (spec instanceof Spec.OfSticks && !settings.style().equals(LayoutStyles.AUTO)) {
      throw new InputException(
          "%s is drawn as sticks, so the style '%s' does not apply to it."
              .formatted(name, settings.style()));
    }
  }

  /** The same spec under other settings, sharing the levels that those do not reach. */
  public Pipeline with(Settings other) {
    return new Pipeline(name, spec, other, cache, List.of(), null);
  }

  Pipeline delayed(List<DelayGates.Delay> more) {
    return new Pipeline(
        name,
        spec,
        settings,
        cache,
        Stream.concat(delays.stream(), more.stream()).toList(),
        undelayed);
  }

  /** Whether the design is mapped gates with registers, whose hold times only masks can show. */
  public boolean mayRace(Monitor monitor) {
    return has(Level.GATES)
        && technology.electrical() != null
        && library.hasTransistors()
        && logic().synthesis.get(monitor).gates().flipFlops().stream()
            .anyMatch(gate -> !gate.type().isTriState());
  }

  /** How the masks came out against a goal, if they were sized for one. */
  public Optional<Sizing> sizing(Monitor monitor) {
    Pipeline last = repaired.get(monitor);
    return last.goal.get(monitor).map(aim -> last.closure.get(monitor).sizing());
  }

  /** The style, if the design is built from a library's finished cells. */
  public Optional<DieStyle> dieStyle(Monitor monitor) {
    return has(Level.GATES) && style.get(monitor) instanceof DieStyle finished
        ? Optional.of(finished)
        : Optional.empty();
  }

  /** The die of such a design, once its masks have passed their checks. */
  public Optional<FinishedDie> die(Monitor monitor) {
    Optional<DieStyle> finished = dieStyle(monitor);
    finished.ifPresent(unused -> checked.get(monitor));
    return finished.map(own -> own.fit.get(monitor).orElseThrow());
  }

  /** Whether the transistors can be timed. */
  public boolean isTimed(Monitor monitor) {
    return has(Level.STICKS) && dieStyle(monitor).isEmpty() && whyUntimed.get(monitor).isEmpty();
  }

  public boolean isMet(Monitor monitor) {
    Constraints due = settings.recipe().constraints();
    return (settings.goal().isEmpty() || sizing(monitor).orElseThrow().met())
        && (!due.hasDeadline()
            || dieStyle(monitor).isPresent()
            || checked.get(monitor).timing.get(monitor).slackNs(due) >= 0)
        && verdict(monitor).map(TimingVerdict::isMet).orElse(true);
  }

  /** The sign-off of the masks, if they can be timed and have registers or were given a clock. */
  public Optional<TimingVerdict> verdict(Monitor monitor) {
    if (dieStyle(monitor).isPresent()) {
      return die(monitor).map(FinishedDie::worst);
    }
    boolean isAsked = !settings.conditions().constraints().directives().isEmpty();
    return isAsked || (isTimed(monitor) && !FlipFlops.of(circuit(monitor)).isEmpty())
        ? Optional.of(checked.get(monitor).verdict.get(monitor))
        : Optional.empty();
  }

  /** Known before the spec is read, since no design is a PLA by default. */
  public boolean has(Level level) {
    return switch (level) {
      case LOGIC -> logic != null;
      case GATES -> logic != null && !settings.style().equals(LayoutStyles.PLA);
      case STICKS -> !(spec instanceof Spec.OfMasks);
      case CIRCUIT, MASKS -> true;
    };
  }

  public LogicPipeline logic() {
    if (logic == null) {
      throw lacks(Level.LOGIC);
    }
    return logic;
  }

  public InputException lacks(Level level) {
    return new InputException(
        name
            + (spec instanceof Spec.OfMasks
                ? " was read from masks"
                : has(Level.LOGIC) ? " is a PLA" : " was given as transistors")
            + ", so it has no "
            + (level == Level.STICKS
                ? "sticks or placement."
                : level.name().toLowerCase(Locale.ROOT) + "."));
  }

  /** The circuit that the masks hold. Without a goal or registers, that needs no layout. */
  public Circuit circuit(Monitor monitor) {
    return dieStyle(monitor).isPresent() || mayRace(monitor) || goal.get(monitor).isPresent()
        ? checked.get(monitor).circuit
        : unsized.get(monitor);
  }

  TimingGraph graph(Circuit circuit, Parasitics parasitics, Monitor monitor) {
    Optional<DieStyle> finished = dieStyle(monitor);
    if (finished.isPresent()) {
      throw finished
          .get()
          .refusal(
              "its transistors are neither timed nor sized. %timing and signoff() time it by the"
                  + " library's tables, and --period chooses the cells' drive strengths");
    }
    return TimingGraph.of(circuit, technology, parasitics, settings.conditions(), monitor);
  }

  public TimingGraph estimatedGraph(Circuit circuit, Monitor monitor) {
    return graph(circuit, Parasitics.estimate(circuit, technology.requireElectrical()), monitor);
  }

  /** The positions of the transistors that sizing leaves alone. */
  public Set<Integer> fixed(Circuit circuit) {
    return Stream.of(
            settings.fixed().stream().flatMap(pattern -> Widths.matching(pattern, circuit)),
            FlipFlops.of(circuit).stream().flatMap(FlipFlops.Found::keepers),
            SharedNets.ratioed(circuit).boxed())
        .flatMap(devices -> devices)
        .collect(Collectors.toSet());
  }

  public Sizing size(TimingGraph graph, Goal aim, Monitor monitor) {
    return Sizer.of(
        graph, aim, fixed(graph.circuit()), settings.sizing(), settings.seed(), monitor);
  }

  /** What the spec asks of the layout. */
  public Requests requests(Monitor monitor) {
    return spec instanceof Spec.OfCircuit ? topolog.get(monitor).requests() : Requests.NONE;
  }

  boolean encodesStates() {
    return logic != null && logic.reader.encodesStates();
  }

  /** The files that the spec includes. */
  public List<Path> included(Monitor monitor) {
    return logic != null
        ? logic.included(monitor)
        : spec instanceof Spec.OfCircuit ? topolog.get(monitor).included() : List.of();
  }

  public Layout layout(Monitor monitor) {
    if (!has(Level.STICKS)) {
      throw lacks(Level.STICKS);
    }
    return requireNonNull(checked.get(monitor).layout);
  }

  public List<Sticks> sticks(Monitor monitor) {
    return Stream.concat(
            style.get(monitor).sticks(circuit(monitor), monitor).stream(),
            layout(monitor).cells().stream().map(use -> use.cell().sticks()))
        .toList();
  }

  public List<Sizing.Step> tradeOff(Monitor monitor) {
    TimingGraph graph = estimated.get(monitor);
    return Sizer.tradeOff(graph, fixed(graph.circuit()), TRADE_OFF_POINTS, monitor);
  }

  /** The files that the settings name. */
  public List<Path> filesNamed() {
    List<String> named = new ArrayList<>(List.of(settings.tech(), settings.lib()));
    settings.memory().ifPresent(named::add);
    settings.resources().library().ifPresent(named::add);
    return UserFiles.existing(named);
  }

  /** Draws the final circuit once more, past the cache, for a monitor that records the work. */
  public Layout layOutAgain(Monitor monitor) {
    layout(monitor);
    Circuit circuit = checked.get(monitor).circuit;
    Pipeline last = repaired.get(monitor);
    return last.style.get(monitor).layOut(circuit, last.layoutOptions(monitor), monitor);
  }

  private LayoutStyle.Options layoutOptions(Monitor monitor) {
    return new LayoutStyle.Options(
        style.get(monitor).name(),
        technology,
        library,
        settings.top(),
        settings.floorplanning(),
        settings.placement(),
        settings.seed());
  }

  /** Lays a circuit out, and checks the masks against it. */
  CheckedLayout layOut(Circuit circuit, Monitor monitor) {
    LayoutStyle.Options options = layoutOptions(monitor);
    // A die also depends on the timing constraints, which the options do not hold.
    return new CheckedLayout(
        this,
        dieStyle(monitor).isPresent()
            ? draw(circuit, options, monitor)
            : cache.run(CheckedLayout.Artwork.class, this::draw, circuit, options, monitor));
  }

  private CheckedLayout.Artwork draw(
      Circuit circuit, LayoutStyle.Options options, Monitor monitor) {
    UnmetRules unmet = new UnmetRules(settings.tech(), options.style());
    Layout layout = unmet.draw(() -> style.get(monitor).layOut(circuit, options, monitor));
    MaskCheck.Result check =
        style
            .get(monitor)
            .check(layout, circuit, logic == null ? null : logic.implemented(monitor), monitor);
    if (!check.isClean()) {
      throw unmet.failure(name, check.violations(), technology);
    }
    return CheckedLayout.Artwork.of(circuit, layout.masks(), layout, check);
  }

  /** The goal that was asked for, or else a deadline or a period that the unsized masks miss. */
  private Optional<Goal> goal(Monitor monitor) {
    if (settings.goal().isPresent() || dieStyle(monitor).isPresent()) {
      return settings.goal();
    }
    Constraints due = settings.recipe().constraints();
    double dueNs = due.requiredAtRegisters();
    if (Double.isFinite(dueNs)
        && dueNs > 0
        && plain.get(monitor).timing.get(monitor).slackNs(due) < 0) {
      return Optional.of(Goal.delay(dueNs));
    }
    if (settings.conditions().constraints().directives().isEmpty() || !has(Level.GATES)) {
      return Optional.empty();
    }
    CheckedLayout first = plain.get(monitor);
    return first
        .verdict
        .get(monitor)
        .worstSetup()
        .filter(end -> !end.isMet() && end.edgesApartNs() > 0)
        .map(
            end ->
                first.timing.get(monitor).delayNs()
                    * PERIOD_AIM
                    * end.requiredNs()
                    / end.arrivalNs())
        .filter(aimNs -> aimNs > 0)
        .map(Goal::delay);
  }

  private TopologReader.Result topolog(Monitor monitor) {
    boolean written = settings.series() == Settings.Series.WRITTEN;
    return TopologReader.read(((Spec.OfCircuit) spec).source(), name, technology, written, monitor);
  }

  private Circuit unsized(Monitor monitor) {
    if (has(Level.GATES)) {
      logic().requireHeap(monitor);
    }
    return has(Level.STICKS)
        ? style.get(monitor).circuit(monitor).knowing(LibraryReader.recognised(library))
        : checked.get(monitor).circuit;
  }

  private TimingGraph estimate(Monitor monitor) {
    return has(Level.STICKS)
        ? estimatedGraph(unsized.get(monitor), monitor)
        : checked.get(monitor).graph.get(monitor);
  }

  private Optional<Diagnostic> whyUntimed(Monitor monitor) {
    if (technology.electrical() == null) {
      return Optional.of(
          new Diagnostic(
              "There is no delay, since " + technology.name() + " has no 'electrical' section."));
    }
    circuit(monitor);
    try {
      // Mapped gates have no loop without a flip-flop, which spares them a trial.
      if (has(Level.STICKS) && !has(Level.GATES)) {
        estimated.get(monitor);
      }
      return Optional.empty();
    } catch (InputException refused) {
      // A latch can still be laid out, but whoever asks for timing conditions must hear that they
      // cannot be applied.
      if (!settings.conditions().equals(Conditions.DEFAULT)) {
        throw refused;
      }
      return Optional.of(refused.diagnostic());
    }
  }

  private SizedLayout close(Monitor monitor) {
    if (!has(Level.STICKS)) {
      throw new InputException(
          name + " was read from masks, so it cannot be laid out again at other sizes.");
    }
    return SizedLayout.of(this, goal.get(monitor).orElseThrow(), monitor);
  }

  private CheckedLayout build(Monitor monitor) {
    if (goal.get(monitor).isPresent()) {
      return closure.get(monitor).checked();
    }
    if (!(spec instanceof Spec.OfMasks file)) {
      return plain.get(monitor);
    }
    Masks masks = file.read(settings.top().orElse(null), technology, monitor);
    MaskCheck.Result check = MaskCheck.of(masks, monitor);
    return new CheckedLayout(
        this,
        CheckedLayout.Artwork.of(
            check.extracted().knowing(LibraryReader.recognised(library)), masks, null, check));
  }
}
