package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.analog.AnalogCircuit;
import dev.maskbook.flow.analog.AnalogResult;
import dev.maskbook.flow.analog.DeckRun;
import dev.maskbook.flow.frontend.Netlists;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "spice",
    description = "Simulates a design in ngspice, and measures its voltages, times and energy.")
final class SpiceCommand extends Job {
  @Parameters(
      index = "0",
      paramLabel = "SPEC",
      description = "Anything that compile or check reads, or a SPICE netlist.")
  private Path spec;

  @Parameters(
      index = "1..*",
      paramLabel = "INPUT=VALUES",
      description = "Values such as a=0,1 or b=0..7, as in %%simulate.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--deck",
      paramLabel = "FILE",
      description = "Run this deck of your own, in which the design is a subcircuit.")
  private @Nullable Path deck;

  @Mixin private SpiceOptions analysis = new SpiceOptions();
  @Mixin private SpecOptions reading = new SpecOptions();
  @Mixin private DesignOptions options = new DesignOptions();

  @Override
  Outcome run(Console console) {
    AnalogResult result = analyse(console);
    result.notes().forEach(console::warn);
    Figures printed = new Figures().with("name", UserFiles.stem(spec));
    printed.putAll(result.figures());
    printed
        .with("details", result.rows())
        .with("warnings", result.notes().stream().map(Diagnostic::message).toList());
    List<String> parts = new ArrayList<>(List.of(result.title()));
    List<List<String>> figures = new ArrayList<>();
    result.figures().forEach((key, value) -> figures.add(List.of(key, value.toString())));
    if (!figures.isEmpty()) {
      parts.add(TextTable.of(figures, false));
    }
    if (!result.rows().isEmpty()) {
      List<String> keys = result.columns();
      List<List<String>> rows = new ArrayList<>(List.of(keys));
      for (Figures row : result.rows()) {
        rows.add(keys.stream().map(key -> row.getOrDefault(key, "").toString()).toList());
      }
      parts.add(TextTable.of(rows, true));
    }
    return new Outcome(DONE, printed, String.join("\n\n", parts));
  }

  private AnalogResult analyse(Console console) {
    Settings settings = reading.applyTo(options.settings());
    String values = String.join(" ", words);
    analysis.check(values, deck != null);
    if (Netlists.isNetlist(spec)) {
      if (deck != null) {
        throw new InputException("--deck takes a design. Copy a netlist into the deck itself.");
      }
      return analysis.run(AnalogCircuit.read(spec, settings, console), values, settings.seed());
    }
    Design design = Design.read(spec, settings).watchedBy(console);
    return deck == null
        ? analysis.run(design, values)
        : DeckRun.of(
            UserFiles.text(deck),
            Set.of(design.name()),
            name -> analysis.circuit(design),
            design.technology(),
            console);
  }
}
