package dev.maskbook.magics;

import dev.maskbook.cli.OperatingOptions;
import dev.maskbook.cli.TechnologyOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.analog.AnalogCircuit;
import dev.maskbook.flow.analog.DeckRun;
import dev.maskbook.formats.spice.UserDeck;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "%%spice",
    description = "Runs the cell's deck in ngspice, with designs and wires as subcircuits.",
    footer = {
      "Example:",
      "  %%%%spice line",
      "  Vin a 0 pulse(0 {supply} 1n 0.1n 0.1n 20n 40n)",
      "  X1 a near inverter",
      "  X2 near far wire layer=poly l=1mm",
      "  .tran 0.05n 40n"
    })
final class DeckMagic implements Magic {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "Keep the result under this name.")
  private @Nullable String variable;

  @Option(names = "--drawn", description = "Leave out the wires and junctions of the masks.")
  private boolean drawn;

  @Mixin private TechnologyOptions process = new TechnologyOptions();
  @Mixin private OperatingOptions operating = new OperatingOptions();
  @Spec private CommandSpec command;

  @Override
  public Outcome run(Context context) {
    Source text = context.body(variable == null ? "deck" : variable);
    Set<String> names = context.kept(Design.class).keySet();
    List<String> used = UserDeck.read(text, context.monitor()).designs(names);
    Function<String, AnalogCircuit> designs =
        name ->
            drawn
                ? AnalogCircuit.drawn(context.design(name))
                : AnalogCircuit.extracted(context.design(name));
    return SpiceMagic.show(
        DeckRun.of(text, names, designs, technology(used, context), context.monitor()), variable);
  }

  /** That of the first design that the deck uses, unless an option says otherwise. */
  private Technology technology(List<String> used, Context context) {
    var parsed = command.commandLine().getParseResult();
    Settings settings = process.settings();
    if (!used.isEmpty() && !parsed.hasMatchedOption("--tech")) {
      Settings own = context.design(used.get(0)).settings();
      String pdk = parsed.matchedOptionValue("--pdk", "");
      settings = pdk.isEmpty() ? own : own.withPdk(pdk);
    }
    // A deck takes the models and the conditions, and none of the fitted figures.
    return operating.applyTo(settings).technologyAsRead();
  }
}
