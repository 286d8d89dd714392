package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Folding;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.SeriesOrder;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizer;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.formats.topolog.TopologReader;
import dev.maskbook.gates.Mapper;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.Style;
import dev.maskbook.layout.datapath.ControllerPla;
import dev.maskbook.library.Library;
import dev.maskbook.library.Stage;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.sticks.DiffusionOrder;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The passes from a design's entrance to its checked and timed masks, each run at most once. */
final class Spine {
  final String name;
  final Entrance entrance;
  final Settings settings;
  final Technology technology;
  final Library library;
  final Lazy<Style> style = new Lazy<>(monitor -> Styles.chosen(this, monitor));

  /** Null unless the design enters as sticks. */
  final @Nullable DrawnSticks drawn;

  private final Lazy<Reading> given = new Lazy<>(this::read);
  private final Lazy<SynthesisProblem> problem = new Lazy<>(this::pose);

  /** The spec's logic, with its don't-cares as the gates or the PLA decided them. */
  final Lazy<Reading> reading = new Lazy<>(this::decided);

  final Lazy<TopologReader.Result> topolog = new Lazy<>(this::topolog);
  final TwoLevel twoLevel = new TwoLevel(this);
  final Lazy<Synthesis> synthesis = new Lazy<>(this::synthesise);

  final Lazy<Optional<ControllerPla>> controller = new Lazy<>(this::controller);
  private final Lazy<Circuit> expanded = new Lazy<>(this::expand);

  /** The circuit before sizing, and its graph with estimated wires. */
  final Lazy<Circuit> unsized = new Lazy<>(this::unsized);

  final Lazy<TimingGraph> estimated = new Lazy<>(this::estimate);
  final Lazy<Closure> closure = new Lazy<>(this::close);
  final Lazy<Built> built = new Lazy<>(this::build);

  private final Reuse reuse;

  /** Whether some circuit of this design could be timed, which spares trying another. */
  volatile boolean wasTimed;

  Spine(String name, Entrance entrance, Settings settings) {
    this(name, entrance, settings, new Reuse());
  }

  private Spine(String name, Entrance entrance, Settings settings, Reuse reuse) {
    this.reuse = reuse;
    this.name = name;
    this.entrance = entrance;
    this.settings = settings;
    technology = TechnologyReader.named(settings.tech());
    library = LibraryReader.named(settings.lib(), technology);
    drawn =
        entrance instanceof Entrance.AtSticks sip
            ? new DrawnSticks(sip.source(), name, settings, technology)
            : null;
  }

  /** The same spec under other settings, sharing the levels that those do not reach. */
  Spine with(Settings other) {
    return new Spine(name, entrance, other, reuse);
  }

  boolean has(Level level) {
    return (entrance instanceof Entrance.AtLogic && (level != Level.GATES || !isPla()))
        || level == Level.MASKS
        || level == Level.CIRCUIT
        || (level == Level.STICKS && !(entrance instanceof Entrance.AtMasks));
  }

  /** No design is a PLA by default, so this is known before the spec is read. */
  boolean isPla() {
    return Style.named(settings.style()) == Style.PLA;
  }

  InputException lacks(Level level) {
    return new InputException(
        name
            + (entrance instanceof Entrance.AtMasks
                ? " was read from masks"
                : has(Level.LOGIC) ? " is a PLA" : " was given as transistors")
            + ", so it has no "
            + (level == Level.STICKS
                ? "sticks or placement."
                : level.name().toLowerCase(Locale.ROOT) + "."));
  }

  /** The circuit that the masks hold. Without a goal, that needs no layout. */
  Circuit circuit(Monitor monitor) {
    return settings.goal().isPresent() ? built.get(monitor).circuit : unsized.get(monitor);
  }

  TimingGraph graph(Circuit circuit, Parasitics parasitics, Monitor monitor) {
    TimingGraph graph =
        TimingGraph.of(circuit, technology, parasitics, settings.conditions(), monitor);
    wasTimed = true;
    return graph;
  }

  Sizer.Options sizing(Goal goal, Circuit circuit) {
    return new Sizer.Options(
        goal,
        settings.algorithm(),
        settings.schedule(),
        Stream.concat(
                settings.fixed().stream().flatMap(pattern -> Widths.matching(pattern, circuit)),
                FlipFlops.of(circuit).stream().flatMap(FlipFlops.Found::keepers))
            .collect(Collectors.toSet()),
        settings.seed());
  }

  /** Lays a circuit out, and checks the masks against it. */
  Built layOut(Circuit wanted, Monitor monitor) {
    Circuit circuit = drawn != null ? DrawnSticks.unfolded(wanted) : wanted;
    List<Object> inputs = List.of(settings.untimed(), technology, library, circuit);
    return new Built(this, reuse.level(Built.Artwork.class, inputs, () -> draw(circuit, monitor)));
  }

  private Built.Artwork draw(Circuit circuit, Monitor monitor) {
    Layout layout =
        drawn != null ? drawn.layOut(circuit, monitor) : Styles.draw(this, circuit, monitor);
    MaskCheck.Result check =
        MaskCheck.against(
            layout.masks(),
            circuit,
            has(Level.LOGIC) ? reading.get(monitor).logic() : null,
            monitor);
    if (!check.isClean()) {
      String faults =
          "The masks of "
              + name
              + " fail our own checks in "
              + check.violations().size()
              + " places. The first is "
              + check.violations().get(0).describe(technology)
              + ".";
      throw TechnologyReader.BUILT_IN.contains(settings.tech())
          ? new CompilerFault(faults)
          : new InputException(
              faults
                  + " The "
                  + style.get(monitor).key()
                  + " style cannot meet this rule of "
                  + settings.tech()
                  + ".");
    }
    return Built.Artwork.of(circuit, layout.masks(), layout, check);
  }

  private Reading read(Monitor monitor) {
    if (entrance instanceof Entrance.AtLogic logic) {
      // Of the later options, only a state table's codes use the seed, and only trees the style.
      Settings early =
          settings.forReading(
              logic.read() instanceof Tabulation.KissFile,
              Style.named(settings.style()) == Style.TREE);
      return isPla()
          ? twoLevel.reading(monitor)
          : reuse.level(
              Reading.class,
              List.of(early, technology, library),
              () -> logic.read().apply(settings, monitor));
    }
    throw lacks(Level.LOGIC);
  }

  /** What the spec asks of the layout. */
  Requests requests(Monitor monitor) {
    return entrance instanceof Entrance.AtCircuit ? topolog.get(monitor).requests() : Requests.NONE;
  }

  private TopologReader.Result topolog(Monitor monitor) {
    return TopologReader.read(
        ((Entrance.AtCircuit) entrance).source(),
        name,
        technology,
        settings.series() == Settings.Series.WRITTEN,
        monitor);
  }

  private SynthesisProblem pose(Monitor monitor) {
    Reading read = given.get(monitor);
    return isPla()
        ? SynthesisProblem.of(read.logic(), library)
        : SynthesisProblem.of(read, entrance, settings, library, monitor);
  }

  private Reading decided(Monitor monitor) {
    Reading read = given.get(monitor);
    return problem.get(monitor).dontCares().isEmpty()
        ? read
        : new Reading(synthesis.get(monitor).gates().toLogic(), read.warnings(), read.types());
  }

  private Synthesis synthesise(Monitor monitor) {
    SynthesisProblem posed = problem.get(monitor);
    Mapper.Options options = Mapper.Options.of(settings.aim(), settings.effort(), settings.seed());
    return reuse.level(
        Synthesis.class,
        List.of(posed, options),
        () -> Synthesis.of(posed, options, Equivalence.Options.DEFAULT, monitor));
  }

  private Circuit unsized(Monitor monitor) {
    if (has(Level.LOGIC) && !library.hasTransistors()) {
      throw new InputException(
          "The gates of "
              + library
              + " have no transistors, so they can be synthesised but not laid out.");
    }
    if (drawn != null) {
      return Widths.set(drawn.circuit(monitor), settings.widths(), technology);
    }
    if (entrance instanceof Entrance.AtMasks) {
      return built.get(monitor).circuit;
    }
    Circuit written =
        isPla()
            ? twoLevel.pla.get(monitor).circuit()
            : controller
                .get(monitor)
                .map(ControllerPla::chip)
                .orElseGet(() -> expanded.get(monitor));
    Circuit wide = Widths.set(written, settings.widths(), technology);
    // Planes and slices are regular only as long as their transistors keep their order.
    boolean regular = isPla() || style.get(monitor) == Style.DATAPATH;
    return Styles.drawable(
        this,
        Folding.of(regular ? wide : ordered(wide, monitor), device -> true, technology),
        monitor);
  }

  private Circuit expand(Monitor monitor) {
    return entrance instanceof Entrance.AtCircuit
        ? topolog.get(monitor).circuit()
        : Styles.buffered(
            this,
            Expansion.of(
                synthesis.get(monitor).gates(),
                technology,
                stage ->
                    DiffusionOrder.of(stage, new DiffusionOrder.Options(false), monitor).stage()),
            monitor);
  }

  private Optional<ControllerPla> controller(Monitor monitor) {
    return style.get(monitor) == Style.DATAPATH && has(Level.LOGIC)
        ? ControllerPla.of(
            reading.get(monitor).logic(), expanded.get(monitor), library, technology, monitor)
        : Optional.empty();
  }

  private Circuit ordered(Circuit circuit, Monitor monitor) {
    boolean automatic = settings.series() == Settings.Series.AUTO;
    if (settings.series() == Settings.Series.WRITTEN
        || (automatic && (!has(Level.GATES) || technology.electrical() == null))) {
      return circuit;
    }
    Map<Integer, Timing.Node> nodes =
        new Timing(
                graph(
                    circuit, Parasitics.estimate(circuit, technology.requireElectrical()), monitor))
            .nodes().stream().collect(Collectors.toMap(Timing.Node::net, node -> node));
    Map<Stage, Integer> costs = new HashMap<>();
    ToIntFunction<Stage> cost =
        stage ->
            costs.computeIfAbsent(
                stage,
                key -> DiffusionOrder.of(key, new DiffusionOrder.Options(true), monitor).cost());
    return SeriesOrder.byArrival(
        circuit,
        (net, polarity) ->
            Optional.ofNullable(nodes.get(net))
                .map(node -> polarity == Polarity.N ? node.riseNs() : node.fallNs())
                .filter(Double::isFinite)
                .orElse(0.0),
        (before, after) -> !automatic || cost.applyAsInt(after) <= cost.applyAsInt(before));
  }

  private TimingGraph estimate(Monitor monitor) {
    if (entrance instanceof Entrance.AtMasks) {
      return built.get(monitor).graph.get(monitor);
    }
    Circuit circuit = unsized.get(monitor);
    return graph(circuit, Parasitics.estimate(circuit, technology.requireElectrical()), monitor);
  }

  private Closure close(Monitor monitor) {
    if (!has(Level.STICKS)) {
      throw new InputException(
          name + " was read from masks, so it cannot be laid out again at other sizes.");
    }
    return Closure.of(this, settings.goal().orElseThrow(), monitor);
  }

  private Built build(Monitor monitor) {
    if (settings.goal().isPresent()) {
      return closure.get(monitor).built();
    }
    if (!(entrance instanceof Entrance.AtMasks file)) {
      return layOut(unsized.get(monitor), monitor);
    }
    Masks masks = file.read().read(settings.top().orElse(null), technology, monitor);
    MaskCheck.Result check = MaskCheck.of(masks, monitor);
    return new Built(this, Built.Artwork.of(check.extracted(), masks, null, check));
  }
}
