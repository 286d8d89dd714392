package dev.maskbook.flow;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizer;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.gates.Gates;
import dev.maskbook.geometry.Region;
import dev.maskbook.layout.EulerPath;
import dev.maskbook.layout.Layout;
import dev.maskbook.logic.Logic;
import dev.maskbook.masks.Extraction;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Program;
import dev.maskbook.processor.Run;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.TypedPort;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A spec and everything that follows from it. Each level is computed when it is first asked for,
 * and kept; a changed option gives a new design. Mistakes in the spec surface as {@link
 * InputException} from whichever level is asked for first.
 */
public final class Design {
  private static final int TRADE_OFF_POINTS = 24;

  private final Spine spine;
  private final @Nullable Monitor monitor;
  private final @Nullable Path origin;

  private Design(Spine spine, @Nullable Path origin, @Nullable Monitor monitor) {
    this.origin = origin;
    this.spine = spine;
    this.monitor = monitor;
  }

  /** A design from Boolean equations. */
  public static Design equations(String name, String text) {
    return parse(Source.of(name, text), "eqn", Settings.DEFAULT);
  }

  /** A design named like its source, in the format that a file suffix stands for. */
  public static Design parse(Source source, String format, Settings settings) {
    return enter(source.name(), Entrance.ofText(source, format, source.name()), settings);
  }

  /** A design from a spec or mask file, named like the file. */
  public static Design read(Path file) {
    return read(file, Settings.DEFAULT);
  }

  public static Design read(Path file, Settings settings) {
    return read(file, UserFiles.stem(file), settings);
  }

  public static Design read(Path file, String name, Settings settings) {
    UserFiles.requireNoWorkbook(file, "");
    return new Design(new Spine(name, Entrance.ofFile(file, name), settings), file, null);
  }

  /** A design from a network that a program built. */
  public static Design of(Logic logic) {
    if (logic.outputs().isEmpty()) {
      throw new InputException(logic.name() + " has no outputs.");
    }
    return enter(
        logic.name(),
        Entrance.atLogic((settings, monitor) -> new Reading(logic, List.of())),
        Settings.DEFAULT);
  }

  Entrance entrance() {
    return spine.entrance;
  }

  static Design enter(String name, Entrance entrance, Settings settings) {
    return new Design(new Spine(name, entrance, settings), null, null);
  }

  /** The same spec under other settings. */
  public Design with(Settings settings) {
    return settings.equals(spine.settings)
        ? this
        : new Design(spine.with(settings), origin, monitor);
  }

  /**
   * This design, sharing its levels, with a monitor that hears of the work and can stop it.
   * Otherwise interrupting the thread does.
   */
  public Design watchedBy(Monitor watcher) {
    return new Design(spine, origin, watcher);
  }

  /** This design without its monitor. */
  public Design unwatched() {
    return new Design(spine, origin, null);
  }

  public String name() {
    return spine.name;
  }

  public Settings settings() {
    return spine.settings;
  }

  /** The layout style: the one asked for, or else the default for this spec and technology. */
  public String style() {
    return drafter().style();
  }

  /**
   * For each static or precharged stage, the order of its gates and the breaks in its diffusion.
   */
  public List<EulerPath> eulerPaths() {
    return EulerPath.of(circuit(), drafter().requests(monitor()), monitor());
  }

  public Technology technology() {
    return spine.technology;
  }

  public boolean has(Level level) {
    return spine.has(level);
  }

  /** The network as the spec gives it; if the spec has don't-cares, as synthesis decided them. */
  public Logic logic() {
    return spine.logic().reading.get(monitor()).logic();
  }

  /** The logic in two levels, minimised with the spec's don't-cares and proved. */
  public Minimization minimize() {
    return spine.logic().minimization(monitor());
  }

  /** Also writes the cover as a PLA file. */
  public Minimization minimize(Path file) {
    return minimize(file, Overwrite.DEFAULT);
  }

  public Minimization minimize(Path file, Overwrite overwrite) {
    Minimization result = minimize();
    result.write(file, overwrite.reading(filesRead()));
    return result;
  }

  /** Whether the spec is an instruction set. */
  public boolean isProcessor() {
    return spine.entrance instanceof Isa;
  }

  /** The stages from an instruction set to its logic. */
  public Processor processor() {
    if (spine.entrance instanceof Isa isa) {
      return isa.processor(settings().resources(), monitor());
    }
    throw new InputException(name() + " is not made from an instruction set.");
  }

  /** The processor's program: that of {@link Settings#withMemory}, or else the spec's own. */
  public Program program() {
    return Isa.program(processor(), settings().memory(), monitor());
  }

  /** Runs mem facts on the processor at the level spec, transfers, gates or masks. */
  public Run run(String facts, String level) {
    return run(Source.of("program", facts), level);
  }

  /** Runs a program that a notebook keeps. */
  public Run run(Source facts, String level) {
    Program program = processor().assemble(facts, monitor());
    return run(program, level, processor().defaultLimit(program, level, monitor()));
  }

  /** Runs a program for at most so many cycles. */
  public Run run(Program program, String level, long cycles) {
    return Isa.run(this, processor(), program, level, cycles, monitor());
  }

  /** The gates, proved equivalent to the logic. */
  public Gates gates() {
    if (!has(Level.GATES)) {
      throw spine.lacks(Level.GATES);
    }
    return mapped();
  }

  /** Gates for the logic, even where the masks do not come from them. */
  Gates mapped() {
    return spine.logic().synthesis.get(monitor()).gates();
  }

  public Circuit circuit() {
    return spine.circuit(monitor());
  }

  /** The leaf cells with their sticks, and the record of placement and routing. */
  public Layout layout() {
    if (!has(Level.STICKS)) {
      throw spine.lacks(Level.STICKS);
    }
    return requireNonNull(spine.built.get(monitor()).layout);
  }

  /**
   * The masks. Those that we made have passed every check; those read from a file are as they came.
   */
  public Masks masks() {
    return spine.built.get(monitor()).masks;
  }

  /**
   * The sticks that were drawn, flat and with every net named; or else those of a PLA's planes and
   * of the generated leaf cells.
   */
  public List<Sticks> sticks() {
    return Stream.concat(
            drafter().sticks(circuit(), monitor()).stream(),
            layout().cells().stream().map(use -> use.cell().sticks()))
        .toList();
  }

  public MaskCheck.Result check() {
    return spine.built.get(monitor()).check;
  }

  /** Each net's resistance, capacitance and junctions, extracted from the masks. */
  public Parasitics parasitics() {
    return spine.built.get(monitor()).parasitics.get(monitor());
  }

  /** The timing of the masks, with their extracted wires. */
  public Timing timing() {
    return spine.built.get(monitor()).timing.get(monitor());
  }

  /** The timing before sizing and layout, with estimated wires. */
  public Timing estimatedTiming() {
    return new Timing(spine.estimated.get(monitor()));
  }

  /**
   * Sizes the circuit with estimated wires and without laying it out. {@link Settings#withGoal}
   * carries a goal into masks.
   */
  public Sizing size(Goal goal) {
    TimingGraph graph = spine.estimated.get(monitor());
    return Sizer.of(graph, spine.sizing(goal, graph.circuit()), monitor());
  }

  /** The least size for each delay, with estimated wires and real widths. */
  public List<Sizing.Step> tradeOff() {
    TimingGraph graph = spine.estimated.get(monitor());
    return Sizer.tradeOff(
        graph, spine.sizing(Goal.reduce(0), graph.circuit()).fixed(), TRADE_OFF_POINTS, monitor());
  }

  /** If the settings have a goal, how the masks came out against it. */
  public Optional<Sizing> sizing() {
    return settings().goal().map(goal -> spine.closure.get(monitor()).sizing());
  }

  /** The poly and metal of some nets of the circuit. */
  public Region shapes(Collection<Integer> nets) {
    List<Integer> numbers = check().nets();
    return Extraction.shapes(
        masks(),
        IntStream.range(0, numbers.size())
            .filter(net -> nets.contains(numbers.get(net)))
            .boxed()
            .collect(Collectors.toSet()),
        monitor());
  }

  /**
   * The timing of masks that we made, unless the technology has no figures for it or the circuit
   * has a loop.
   */
  Optional<Timing> timingIfAny() {
    return has(Level.STICKS) && spine.whyUntimed.get(monitor()).isEmpty()
        ? Optional.of(timing())
        : Optional.empty();
  }

  /**
   * What the user should know although the design compiles: doubts about the spec, renamed ports,
   * and proofs that were given up.
   */
  public List<Diagnostic> warnings() {
    return Warnings.of(spine, monitor());
  }

  /** The headline figures, under the keys that {@code compile --json} prints. */
  public Map<String, Object> summary() {
    return Summary.of(this);
  }

  /** The suffixes of the files that {@link #export(Path)} writes. */
  public List<String> formats() {
    return Export.formats(this);
  }

  /** Writes every format that the design has into a folder, and returns the files. */
  public List<Path> export(Path folder) {
    return export(folder, List.of());
  }

  /** Writes the formats with these suffixes; all of them if none is given. */
  public List<Path> export(Path folder, List<String> formats) {
    return export(folder, formats, Overwrite.DEFAULT);
  }

  /** With {@link Overwrite#FORCE}, also replaces files that Maskbook did not write. */
  public List<Path> export(Path folder, List<String> formats, Overwrite overwrite) {
    return Export.write(this, folder, formats, overwrite.reading(filesRead()), monitor());
  }

  /** The ports that the spec gives a type. */
  public List<TypedPort> types() {
    return has(Level.LOGIC) ? spine.logic().reading.get(monitor()).types() : List.of();
  }

  /** The spec's file, those that it includes, and those that the settings name. */
  public List<Path> filesRead() {
    Settings settings = settings();
    List<String> named = new ArrayList<>(List.of(settings.tech(), settings.lib()));
    settings.memory().ifPresent(named::add);
    settings.resources().library().ifPresent(named::add);
    List<Path> files = new ArrayList<>(UserFiles.existing(named));
    if (origin != null) {
      files.add(origin);
    }
    if (has(Level.LOGIC)) {
      files.addAll(spine.logic().included(monitor()));
    } else if (spine.entrance instanceof Entrance.AtCircuit) {
      files.addAll(spine.topolog.get(monitor()).included());
    }
    return files;
  }

  private Drafter drafter() {
    return spine.drafter.get(monitor());
  }

  Provenance provenance() {
    return new Provenance(
        Version.number(), technology().name(), spine.library.name(), style(), settings().seed());
  }

  Monitor monitor() {
    return monitor != null ? monitor : Monitor.ofCurrentThread();
  }

  @Override
  public String toString() {
    return "Design " + name() + " (" + settings() + ")";
  }
}
