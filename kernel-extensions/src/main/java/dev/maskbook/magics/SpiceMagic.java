package dev.maskbook.magics;

import dev.maskbook.cli.SpiceOptions;
import dev.maskbook.cli.TimingOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.analog.AnalogResult;
import dev.maskbook.views.AnalogCharts;
import dev.maskbook.views.AnalogTables;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "%spice",
    description = "Simulates a design in ngspice, and shows its voltages, times and energy.",
    footer = {
      "Examples:",
      "  %%spice inverter --sweep a",
      "  %%spice adder a=0,15 b=1 --watch 'c*' --as carry",
      "  %%spice register --setup-hold"
    })
final class SpiceMagic implements Magic {
  @Parameters(
      paramLabel = "[NAME] [INPUT=VALUES ...]",
      hideParamSyntax = true,
      description = "The design (default: the latest), and values as in %%simulate.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--as",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "Keep the result under this name.")
  private @Nullable String variable;

  @Mixin private SpiceOptions analysis = new SpiceOptions();
  @Mixin private TimingOptions surroundings = new TimingOptions();

  @Override
  public Outcome run(Context context) {
    NamedValues line = NamedValues.of(words);
    Design given = context.design(line.name());
    Design design = given.with(surroundings.applyTo(given.settings()));
    return show(analysis.run(design, line.values()), variable);
  }

  static Outcome show(AnalogResult result, @Nullable String variable) {
    Outcome outcome = new Outcome().warnings(result.notes());
    if (!result.figures().isEmpty()) {
      outcome.table(AnalogTables.figures(result));
    }
    AnalogCharts.of(result).forEach(outcome::chart);
    if (!result.rows().isEmpty()) {
      outcome.table(AnalogTables.details(result));
    }
    return outcome.keep(variable, result);
  }
}
