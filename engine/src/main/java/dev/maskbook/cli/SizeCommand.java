package dev.maskbook.cli;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Version;
import dev.maskbook.run.Figures;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "size",
    description = "Sizes a spec's transistors for a goal, with estimated wires.")
final class SizeCommand extends Job {
  @Parameters(
      paramLabel = "SPEC",
      completionCandidates = CompileCommand.Suffixes.class,
      description = CompileCommand.SPECS)
  private Path spec;

  @Mixin private SpecOptions reading = new SpecOptions();
  @Mixin private CircuitOptions options = new CircuitOptions();
  @Mixin private SizingOptions sizing = new SizingOptions();

  @Override
  Outcome run(Console console) {
    Goal goal = sizing.requireGoal();
    Design design =
        Design.read(spec, sizing.applyOneTo(reading.applyTo(options.settings())))
            .watchedBy(console);
    Sizing result = design.size(goal);
    Figures json =
        new Figures()
            .with("name", design.name())
            .with("algorithm", result.method())
            .with("initial_delay", result.initialDelayNs())
            .with("delay", result.delayNs())
            .with("initial_size", result.initialSize())
            .with("size", result.size())
            .with("lower_bound", result.lowerBound())
            .with("met", result.met())
            .with("analyses", result.analyses());
    if (result.targetNs() > 0) {
      json.put("target", result.targetNs());
    }
    result.leastDelayNs().ifPresent(least -> json.put("least_delay", least));
    Map<String, Double> widths = new LinkedHashMap<>();
    for (Transistor device : result.circuit().transistors()) {
      widths.put(device.name(), design.technology().toLambda(device.widthNm()));
    }
    json.with("widths", widths)
        .with("version", Version.number())
        .with("technology", design.technology().name())
        .with("model", design.settings().conditions().model().name().toLowerCase(Locale.ROOT))
        .with("seed", design.settings().seed());
    return new Outcome(result.met() ? DONE : FAULTS, json, describe(result));
  }

  static String describe(Sizing result) {
    if (!result.met() && result.targetNs() == 0) {
      return result + ". Even the narrowest transistors exceed the limit.";
    }
    return result
        + (result.leastDelayNs().isPresent()
            ? String.format(
                Locale.ROOT,
                ". No sizes give less than %.3f ns.",
                result.leastDelayNs().getAsDouble())
            : "");
  }
}
