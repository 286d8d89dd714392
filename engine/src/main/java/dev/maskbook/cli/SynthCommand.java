package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Optimization;
import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Synthesis;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.flow.Version;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.GateTiming;
import dev.maskbook.library.GateType;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Plural;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "synth",
    description = "Optimises logic, maps it onto a library, and proves the result.")
final class SynthCommand extends Job {
  @Parameters(
      paramLabel = "CIRCUIT",
      description = "A .pla, .blif, .bench, .aig or other spec of logic.")
  private Path circuit;

  @Option(
      names = "--lib",
      paramLabel = "L",
      description =
          "The gates: static-cmos (default), a genlib, Liberty or catalog file, or a PDK's"
              + " library.")
  private String lib = Settings.DEFAULT.lib();

  @Option(
      names = "--pdk",
      paramLabel = "DIR",
      description = "The folder that holds a PDK, such as sky130A (default $PDK_ROOT).")
  private @Nullable String pdk;

  @Mixin private MinimizeOptions spec = new MinimizeOptions();

  @Mixin private SynthesisOptions options = new SynthesisOptions();

  @Mixin private ClockOptions clocks = new ClockOptions();

  @Mixin private OverwriteOptions files = new OverwriteOptions();

  @Override
  Outcome run(Console console) {
    long start = System.nanoTime();
    Path output = options.output();
    Recipe recipe = options.applyTo(Recipe.DEFAULT);
    Settings settings =
        spec.applyTo(Settings.DEFAULT.withLib(lib).withPdk(pdk).withAim(recipe.goal().key()));
    Design design = Design.read(circuit, settings).watchedBy(console);
    if (output != null) {
      files.overwrite().reading(design.filesRead()).requireReplaceable(output);
    }
    String goal = recipe.goal().key();
    String effort = recipe.effort().key();
    Constraints clocked = clocks.constraints();
    Synthesis result = Optimization.synthesis(design, recipe, clocked);
    Optional<TimingVerdict> verdict =
        Optional.of(result.gates())
            .filter(gates -> !clocked.directives().isEmpty())
            .map(gates -> Optimization.signoff(design, recipe, gates, clocked));
    verdict.ifPresent(checked -> checked.warnings().forEach(console::warn));
    GateTiming timing = GateTiming.of(result.gates(), recipe.constraints());
    result.notes().forEach(console::warn);
    Gates gates = result.gates();
    String library = UserFiles.stem(Path.of(lib));
    if (output != null) {
      result.write(
          output,
          "Maskbook %s, library %s, goal %s, effort %s, seed %s"
              .formatted(Version.number(), library, goal, effort, settings.seed()),
          files.overwrite());
    }
    Map<String, Long> cells = new TreeMap<>();
    gates.gates().stream()
        .filter(gate -> !gate.type().equals(GateType.WIRE))
        .forEach(gate -> cells.merge(gate.type().name(), 1L, Long::sum));
    long count = cells.values().stream().mapToLong(Long::longValue).sum();
    Figures figures =
        new Figures()
            .with("name", gates.name())
            .with("area", figure(gates.area()))
            .with("delay", figure(gates.delay()))
            .with("gates", count)
            .with("cells", cells)
            .with("library", library)
            .with("goal", goal)
            .with("effort", effort)
            .with("seconds", secondsSince(start))
            .with("version", Version.number())
            .with("seed", settings.seed())
            .with("files", output == null ? List.of() : List.of(output.toString()));
    String text =
        "%s: %s, area %s, delay %s"
            .formatted(
                gates.name(),
                Plural.of(count, "gate"),
                figure(gates.area()),
                figure(gates.delay()));
    text +=
        timed(timing, figures)
            + verdict.map(checked -> "\n" + checked).orElse("")
            + (output == null ? "" : "\n" + output);
    boolean isMet = timing.isMet() && verdict.map(TimingVerdict::isMet).orElse(true);
    figures.put("met", isMet);
    verdict.ifPresent(checked -> figures.putAll(checked.slacks()));
    return new Outcome(isMet ? DONE : FAULTS, figures, text);
  }

  /** Adds the figures that take loads into account, and puts them in words. */
  private static String timed(GateTiming timing, Map<String, Object> figures) {
    figures.put("loaded_delay", figure(timing.delay()));
    figures.put("met", timing.isMet());
    if (Double.isFinite(timing.slack())) {
      figures.put("slack", figure(timing.slack()));
    }
    String missed = " NOT MET: this is the closest circuit found, with a slack of %s.";
    return " (%s with loads); proved.".formatted(figures.get("loaded_delay"))
        + (timing.isMet() ? "" : missed.formatted(figures.get("slack")));
  }

  /** Without the noise of summing decimal fractions in binary. */
  private static double figure(double sum) {
    return new BigDecimal(sum).round(new MathContext(10)).doubleValue();
  }
}
