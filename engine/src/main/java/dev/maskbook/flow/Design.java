package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.flow.export.Export;
import dev.maskbook.flow.export.Summary;
import dev.maskbook.flow.frontend.Frontend;
import dev.maskbook.flow.frontend.IsaSpec;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.flow.frontend.VerilogSpec;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.flow.pipeline.Warnings;
import dev.maskbook.flow.style.DieStyle;
import dev.maskbook.flow.synthesis.SynthesisProblem;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.gates.Gates;
import dev.maskbook.geometry.Region;
import dev.maskbook.layout.EulerPath;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.PlacedCell;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.masks.Extraction;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.masks.NetGeometry;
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
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A spec and everything that follows from it. Each level is computed when it is first asked for,
 * and kept; a changed option gives a new design. Mistakes in the spec surface as {@link
 * InputException} from whichever level is asked for first.
 */
public final class Design {
  private final Pipeline pipeline;
  private final @Nullable Monitor monitor;
  private final @Nullable Path origin;
  private final @Nullable String title;

  private Design(
      Pipeline pipeline, @Nullable Path origin, @Nullable Monitor monitor, @Nullable String title) {
    this.title = title;
    this.origin = origin;
    this.pipeline = pipeline;
    this.monitor = monitor;
  }

  /** A design from Boolean equations. */
  public static Design equations(String name, String text) {
    return parse(Source.of(name, text), "eqn", Settings.DEFAULT);
  }

  /** A design named like its source, in the format that a file suffix stands for. */
  public static Design parse(Source source, String format, Settings settings) {
    return enter(source.name(), Frontend.open(source, format), settings);
  }

  /** A design from a spec or mask file, named like the file. */
  public static Design read(Path file) {
    return read(file, Settings.DEFAULT);
  }

  public static Design read(Path file, Settings settings) {
    return read(file, UserFiles.stem(file), settings);
  }

  public static Design read(Path file, String name, Settings settings) {
    return read(List.of(file), name, settings);
  }

  /** A design from one file, or from several of Verilog and then named like its top module. */
  public static Design read(List<Path> files, Settings settings) {
    return read(files, Frontend.name(files, settings), settings);
  }

  public static Design read(List<Path> files, String name, Settings settings) {
    return new Design(
        new Pipeline(name, Frontend.open(files, name), settings), files.get(0), null, null);
  }

  /** A design from a network that a program built. */
  public static Design of(Logic logic) {
    if (logic.outputs().isEmpty()) {
      throw new InputException(logic.name() + " has no outputs.");
    }
    return enter(logic.name(), Spec.of(monitor -> new Reading(logic, List.of())), Settings.DEFAULT);
  }

  /** What the design was made from. */
  public Spec spec() {
    return pipeline.spec;
  }

  /** This design with the Verilog modules of others, where its own text has none of the name. */
  public Design using(Collection<Design> others) {
    return spec() instanceof VerilogSpec own
        ? enter(name(), own.using(others.stream().map(Design::spec).toList()), settings())
        : this;
  }

  /** A design from a spec that is already open. */
  public static Design enter(String name, Spec spec, Settings settings) {
    return new Design(new Pipeline(name, spec, settings), null, null, null);
  }

  /** The same spec under other settings. */
  public Design with(Settings settings) {
    return settings.equals(pipeline.settings)
        ? this
        : new Design(pipeline.with(settings), origin, monitor, title);
  }

  /**
   * This design, sharing its levels, with a monitor that hears of the work and can stop it.
   * Otherwise interrupting the thread does.
   */
  public Design watchedBy(Monitor watcher) {
    return new Design(pipeline, origin, watcher, title);
  }

  /** This design without its monitor and its title. */
  public Design unwatched() {
    return new Design(pipeline, origin, null, null);
  }

  public String name() {
    return pipeline.name;
  }

  /** This design under another name in its figures. Its files and its top cell keep their name. */
  public Design titled(String called) {
    return new Design(pipeline, origin, monitor, called);
  }

  /** What figures call it: its name, unless it was {@link #titled}. */
  public String title() {
    return title != null ? title : name();
  }

  public Settings settings() {
    return pipeline.settings;
  }

  /** The layout style: the one asked for, or else the default for this spec and technology. */
  public String style() {
    return pipeline.style.get(monitor()).name();
  }

  /** For each static or precharged stage, the order of its gates and its breaks in diffusion. */
  public List<EulerPath> eulerPaths() {
    return EulerPath.of(circuit(), pipeline.requests(monitor()), monitor());
  }

  public Technology technology() {
    return pipeline.technology;
  }

  public boolean has(Level level) {
    return pipeline.has(level);
  }

  /** The network as the spec gives it; if the spec has don't-cares, as synthesis decided them. */
  public Logic logic() {
    return pipeline.logic().reading.get(monitor()).logic();
  }

  /** The logic that synthesis starts from: that of the spec, after your own logic passes. */
  public Logic logicAfterPasses() {
    return pipeline.logic().problem.get(monitor()).logic();
  }

  /** For synthesis without masks, onto another library or else the design's own. */
  SynthesisProblem flatProblem(Recipe recipe) {
    Library library = recipe.library();
    if (!has(Level.LOGIC)) {
      throw new InputException(name() + " has no logic to synthesise.");
    }
    return pipeline
        .logic()
        .flatProblem(library != null ? library : pipeline.library, recipe.engine(), monitor());
  }

  /** The logic in two levels, minimised with the spec's don't-cares and proved. */
  public Minimization minimize() {
    return pipeline.logic().minimization(monitor());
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
    return pipeline.spec instanceof IsaSpec;
  }

  /** The stages from an instruction set to its logic. */
  public Processor processor() {
    if (pipeline.spec instanceof IsaSpec isa) {
      return isa.processor(settings().resources(), monitor());
    }
    throw new InputException(name() + " is not made from an instruction set.");
  }

  /** The processor's program: that of {@link Settings#withMemory}, or else the spec's own. */
  public Program program() {
    return IsaSpec.program(processor(), settings().memory(), monitor());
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
    return IsaSpec.run(this, processor(), program, level, cycles, monitor());
  }

  /** The gates, proved equivalent to the logic. */
  public Gates gates() {
    if (!has(Level.GATES)) {
      throw pipeline.lacks(Level.GATES);
    }
    return mapped();
  }

  /** Gates for the logic, even where the masks do not come from them. */
  public Gates mapped() {
    return pipeline.logic().synthesis.get(monitor()).gates();
  }

  public Circuit circuit() {
    return pipeline.circuit(monitor());
  }

  /** The leaf cells with their sticks, and the record of placement and routing. */
  public Layout layout() {
    return pipeline.layout(monitor());
  }

  /** Makes the {@link #layout} again, so that this design's monitor sees it being made. */
  public Layout layOutAgain() {
    return pipeline.layOutAgain(monitor());
  }

  /** The masks. Ours have passed every check; those read from a file are as they came. */
  public Masks masks() {
    return pipeline.checked.get(monitor()).masks;
  }

  /**
   * The sticks that were drawn, flat and with every net named; or else those of a PLA's planes and
   * of the generated leaf cells.
   */
  public List<Sticks> sticks() {
    return pipeline.sticks(monitor());
  }

  public MaskCheck.Result check() {
    return pipeline.checked.get(monitor()).check;
  }

  /** Each net's resistance, capacitance and junctions, extracted from the masks. */
  public Parasitics parasitics() {
    return pipeline.checked.get(monitor()).parasitics.get(monitor());
  }

  /** The timing of the masks, with their extracted wires. */
  public Timing timing() {
    return pipeline.checked.get(monitor()).timing.get(monitor());
  }

  /** The energy of the masks for random inputs. {@link Power} takes other workloads. */
  public Power power() {
    return pipeline.checked.get(monitor()).power(() -> Power.of(this, ""));
  }

  /** The timing before sizing and layout, with estimated wires. */
  public Timing estimatedTiming() {
    return new Timing(pipeline.estimated.get(monitor()));
  }

  /**
   * Sizes the circuit with estimated wires and without laying it out. {@link Settings#withGoal}
   * carries a goal into masks.
   */
  public Sizing size(Goal goal) {
    return pipeline.size(pipeline.estimated.get(monitor()), goal, monitor());
  }

  /** The least size for each delay, with estimated wires and real widths. */
  public List<Sizing.Step> tradeOff() {
    return pipeline.tradeOff(monitor());
  }

  /** If the masks were sized, for a goal or a deadline, how the masks came out against it. */
  public Optional<Sizing> sizing() {
    return pipeline.sizing(monitor());
  }

  /** The masks' checks against clocks, if they have registers or were given a period or SDC. */
  public Optional<TimingVerdict> signoff() {
    return pipeline.verdict(monitor());
  }

  /** For a library's finished cells: the final gates, their places, and each corner's sign-off. */
  public Optional<FinishedDie> die() {
    return pipeline.die(monitor());
  }

  /** The style of such a design, which is known without laying it out. */
  public Optional<DieStyle> dieStyle() {
    return pipeline.dieStyle(monitor());
  }

  /** Whether the masks meet the sizing goal, the required times and their sign-off. */
  public boolean isMet() {
    return pipeline.isMet(monitor());
  }

  /** Every stage and pass gate, where it lies in the masks. */
  public List<PlacedCell> placedCells() {
    return PlacedCell.of(circuit(), geometry());
  }

  /** The shapes of every net in the masks, inside the cells too. */
  public List<NetGeometry.Wire> wires() {
    return geometry().wires();
  }

  private NetGeometry geometry() {
    return new NetGeometry(masks(), circuit(), check(), monitor());
  }

  /** The poly and metal of some nets of the circuit. */
  public Region shapes(Collection<Integer> nets) {
    return Extraction.shapes(masks(), check().extractedNets(nets), monitor());
  }

  /** The timing of generated masks, if the technology has figures and the circuit no loop. */
  public Optional<Timing> timingIfAny() {
    return pipeline.isTimed(monitor()) ? Optional.of(timing()) : Optional.empty();
  }

  /** Doubts about the spec, renamed ports, proofs that were given up, and untimed paths. */
  public List<Diagnostic> warnings() {
    return warnings(Level.MASKS);
  }

  /** Those of the levels up to one; no later level is computed. */
  public List<Diagnostic> warnings(Level last) {
    return Warnings.of(pipeline, last, () -> Power.whyNone(this), monitor());
  }

  /** The headline figures, under the keys that {@code compile --json} prints. */
  public Map<String, Object> summary() {
    return Summary.of(this, Level.MASKS);
  }

  /** The suffixes of the files that {@link #export(Path)} writes. */
  public List<String> formats() {
    return Export.formats(this);
  }

  /** Writes every format that the design has into a folder, and returns the files. */
  public List<Path> export(Path folder) {
    return export(folder, List.of());
  }

  /**
   * Writes the formats with these suffixes, or all if none is given. Only the levels that they need
   * are computed.
   */
  public List<Path> export(Path folder, List<String> formats) {
    return export(folder, formats, Overwrite.DEFAULT);
  }

  /** With {@link Overwrite#FORCE}, also replaces files that Maskbook did not write. */
  public List<Path> export(Path folder, List<String> formats, Overwrite overwrite) {
    return Export.write(this, folder, formats, overwrite.reading(filesRead()), monitor());
  }

  /** The ports that the spec gives a type. */
  public List<TypedPort> types() {
    return has(Level.LOGIC) ? pipeline.logic().reading.get(monitor()).types() : List.of();
  }

  /** The {@link #filesNamed}, and those that the spec includes. */
  public List<Path> filesRead() {
    return Stream.concat(filesNamed().stream(), pipeline.included(monitor()).stream()).toList();
  }

  /** The spec's file, and those that the settings name. */
  public List<Path> filesNamed() {
    return Stream.concat(pipeline.filesNamed().stream(), Stream.ofNullable(origin)).toList();
  }

  public Provenance provenance() {
    return new Provenance(
        Version.number(), technology().name(), pipeline.library.name(), style(), settings().seed());
  }

  public Monitor monitor() {
    return monitor != null ? monitor : Monitor.ofCurrentThread();
  }

  @Override
  public String toString() {
    return "Design " + name() + " (" + settings() + ")";
  }
}
