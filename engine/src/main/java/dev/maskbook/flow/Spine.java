package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizer;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.formats.topolog.TopologReader;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Style;
import dev.maskbook.library.Library;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
  final Reuse reuse;

  /** Null unless the design enters as logic. */
  private final @Nullable LogicLevels logic;

  final Lazy<TopologReader.Result> topolog = new Lazy<>(this::topolog);
  final Lazy<Drafter> drafter = new Lazy<>(this::drafter);

  /** The circuit before sizing, and its graph with estimated wires. */
  final Lazy<Circuit> unsized = new Lazy<>(this::unsized);

  final Lazy<TimingGraph> estimated = new Lazy<>(this::estimate);
  final Lazy<Closure> closure = new Lazy<>(this::close);
  final Lazy<Built> built = new Lazy<>(this::build);

  /** Why the design has no delay, if it has none. */
  final Lazy<Optional<Diagnostic>> whyUntimed = new Lazy<>(this::whyUntimed);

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
    logic = entrance instanceof Entrance.AtLogic spec ? new LogicLevels(spec, this) : null;
    if (entrance instanceof Entrance.AtSticks && Style.named(settings.style()) != Style.AUTO) {
      throw new InputException(
          name
              + " is drawn as sticks, so the style '"
              + settings.style()
              + "' does not apply to it.");
    }
  }

  /** The same spec under other settings, sharing the levels that those do not reach. */
  Spine with(Settings other) {
    return new Spine(name, entrance, other, reuse);
  }

  /** Known before the spec is read, since no design is a PLA by default. */
  boolean has(Level level) {
    return switch (level) {
      case LOGIC -> logic != null;
      case GATES -> logic != null && Style.named(settings.style()) != Style.PLA;
      case STICKS -> !(entrance instanceof Entrance.AtMasks);
      case CIRCUIT, MASKS -> true;
    };
  }

  LogicLevels logic() {
    if (logic == null) {
      throw lacks(Level.LOGIC);
    }
    return logic;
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
    return TimingGraph.of(circuit, technology, parasitics, settings.conditions(), monitor);
  }

  TimingGraph estimatedGraph(Circuit circuit, Monitor monitor) {
    return graph(circuit, Parasitics.estimate(circuit, technology.requireElectrical()), monitor);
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
  Built layOut(Circuit circuit, Monitor monitor) {
    List<Object> inputs = List.of(settings.untimed(), technology, library, circuit);
    return new Built(this, reuse.level(Built.Artwork.class, inputs, () -> draw(circuit, monitor)));
  }

  private Built.Artwork draw(Circuit circuit, Monitor monitor) {
    UnmetRules unmet = new UnmetRules(settings.tech(), drafter.get(monitor).style());
    Layout layout = unmet.draw(() -> drafter.get(monitor).layOut(circuit, monitor));
    MaskCheck.Result check =
        MaskCheck.against(
            layout.masks(),
            circuit,
            logic == null ? null : logic.reading.get(monitor).logic(),
            monitor);
    if (!check.isClean()) {
      throw unmet.failure(name, check.violations(), technology);
    }
    return Built.Artwork.of(circuit, layout.masks(), layout, check);
  }

  private Drafter drafter(Monitor monitor) {
    return entrance instanceof Entrance.AtSticks sip
        ? new DrawnSticks(sip.source(), name, settings, technology)
        : GeneratedStyle.of(this, monitor);
  }

  private TopologReader.Result topolog(Monitor monitor) {
    return TopologReader.read(
        ((Entrance.AtCircuit) entrance).source(),
        name,
        technology,
        settings.series() == Settings.Series.WRITTEN,
        monitor);
  }

  private Circuit unsized(Monitor monitor) {
    return has(Level.STICKS) ? drafter.get(monitor).circuit(monitor) : built.get(monitor).circuit;
  }

  private TimingGraph estimate(Monitor monitor) {
    return has(Level.STICKS)
        ? estimatedGraph(unsized.get(monitor), monitor)
        : built.get(monitor).graph.get(monitor);
  }

  private Optional<Diagnostic> whyUntimed(Monitor monitor) {
    if (technology.electrical() == null) {
      return Optional.of(
          new Diagnostic(
              "There is no delay, since " + technology.name() + " has no 'electrical' section.",
              null));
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
