package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.flow.export.Export;
import dev.maskbook.flow.export.Summary;
import dev.maskbook.flow.frontend.Frontend;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.run.Figures;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compile",
    description = "Compiles a spec to checked masks, and writes them with their netlists.")
final class CompileCommand extends Job {
  static final String SPECS = "A file whose suffix is one of ${COMPLETION-CANDIDATES}.";

  /** For the help. */
  static final class Suffixes implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Frontend.allSuffixes().iterator();
    }
  }

  @Parameters(
      paramLabel = "SPEC",
      arity = "1..*",
      completionCandidates = Suffixes.class,
      description = SPECS + " Several Verilog files make one design.")
  private List<Path> specs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for the files; it is made if need be.")
  private Path folder = Path.of("");

  @Option(
      names = "--macro",
      description =
          "Also write the .lef and .lib with which another flow can place and time the .gds.")
  private boolean macro;

  @Option(
      names = "--formats",
      split = ",",
      paramLabel = "F",
      description =
          "Write only these of cif, gds, lyp, svg, spice, cir, sip, blif, v, vt, lef, lib, sdc and"
              + " spef, and compute only the levels that they need.")
  private List<String> formats = new ArrayList<>();

  @Mixin private SpecOptions reading = new SpecOptions();
  @Mixin private DesignOptions options = new DesignOptions();

  @Mixin private SizingOptions sizing = new SizingOptions();

  @Mixin private OverwriteOptions files = new OverwriteOptions();

  @Override
  Outcome run(Console console) {
    long start = System.nanoTime();
    Settings settings = sizing.applyOneTo(reading.applyTo(options.settings()));
    Design design =
        Design.read(specs, sizing.goal().map(settings::withGoal).orElse(settings))
            .watchedBy(console);
    if (!design.has(Level.STICKS)) {
      throw new InputException(
          specs.get(0)
              + " holds masks, not a spec. To check them, run: maskbook check "
              + specs.get(0));
    }
    List<String> wanted = new ArrayList<>(formats);
    if (macro) {
      wanted.addAll(formats.isEmpty() ? design.formats() : List.of());
      wanted.addAll(List.of("lef", "lib"));
    }
    return compile(design, folder, wanted, files.overwrite(), start, json, console);
  }

  /**
   * Writes a design's files, in some formats or else all, and reports on the levels that they need.
   * The job began at {@code start}, in nanoseconds.
   */
  static Outcome compile(
      Design design,
      Path folder,
      List<String> formats,
      Overwrite overwrite,
      long start,
      boolean json,
      Console console) {
    Level last = Export.level(design, formats);
    // Only the JSON and a macro's tables hold the energy, which takes a simulation.
    boolean needsEnergy = json || formats.stream().anyMatch("lib"::equalsIgnoreCase);
    Level reported = last == Level.MASKS && !needsEnergy ? Level.STICKS : last;
    design.warnings(reported).forEach(console::warn);
    List<String> files =
        design.export(folder, formats, overwrite).stream().map(Path::toString).toList();
    Map<String, Object> result = new LinkedHashMap<>(Summary.of(design, reported));
    result.put("seconds", secondsSince(start));
    result.put(
        "labels",
        (design.has(Level.LOGIC) ? design.logic().ports() : design.circuit().ports())
            .stream()
                .filter(Port::isRenamed)
                .map(
                    port ->
                        new Figures().with("name", port.name().text()).with("label", port.label()))
                .toList());
    result.put("files", files);
    if (last != Level.MASKS) {
      String made =
          last == Level.CIRCUIT
              ? design.circuit().toString()
              : !design.has(Level.LOGIC)
                  ? design.name()
                  : last == Level.GATES ? design.mapped() + ", proved" : design.logic().toString();
      return new Outcome(DONE, result, made + "; no masks were made.\n" + String.join("\n", files));
    }
    return new Outcome(
        design.isMet() ? DONE : FAULTS,
        result,
        String.format(
            Locale.ROOT,
            "%s, %,.0f %s², %d transistors%s; %s.\n%s%s",
            design.masks(),
            design.technology().unit().ofArea(design.masks().bounds().area()),
            design.technology().unit().symbol(),
            design.circuit().transistors().size(),
            result.get("delay_ns") instanceof Double delayNs
                ? String.format(Locale.ROOT, ", %.3f ns", delayNs)
                : "",
            design.signoff().map(TimingVerdict::isMet).orElse(true)
                ? "all checks are clean"
                : "the masks are clean, but miss their timing",
            design.sizing().map(sized -> SizeCommand.describe(sized) + "\n").orElse("")
                + slacks(design),
            String.join("\n", files)));
  }

  private static String slacks(Design design) {
    Constraints due = design.settings().recipe().constraints();
    double slackNs =
        due.hasDeadline() && design.dieStyle().isEmpty()
            ? design.timing().slackNs(due)
            : Double.POSITIVE_INFINITY;
    boolean isAsked =
        design.dieStyle().isPresent()
            || !design.settings().conditions().constraints().directives().isEmpty();
    return (Double.isFinite(slackNs)
            ? String.format(
                Locale.ROOT,
                "The required times are %s, with a slack of %.3f ns.\n",
                slackNs < 0 ? "NOT MET" : "met",
                slackNs)
            : "")
        + design
            .signoff()
            .filter(verdict -> isAsked || !verdict.isMet())
            .map(TimingVerdict::describe)
            .orElse("");
  }
}
