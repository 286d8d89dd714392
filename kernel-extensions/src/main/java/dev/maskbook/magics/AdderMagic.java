package dev.maskbook.magics;

import dev.maskbook.adders.Adder;
import dev.maskbook.adders.Kind;
import dev.maskbook.cli.AdderOptions;
import dev.maskbook.cli.DesignOptions;
import dev.maskbook.cli.SizingOptions;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.prefix.PrefixPicture;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.views.ComparisonTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "%adder",
    description = "Generates an adder, proves it, and shows its prefix graph and masks.",
    footer = {"Example:", "  %%adder fast kogge-stone --width 16"})
final class AdderMagic implements Magic {
  @Parameters(
      arity = "1..2",
      paramLabel = "[NAME] KIND",
      hideParamSyntax = true,
      description = "The design's name (default: like sklansky16), and " + AdderOptions.KINDS)
  private List<String> words = new ArrayList<>();

  @Option(names = "--width", paramLabel = "N", description = "The number of bits, 1 to 256.")
  private @Nullable Integer width;

  @Option(names = "--no-masks", description = "Show only the structure, and lay nothing out yet.")
  private boolean noMasks;

  @Mixin private AdderOptions shape = new AdderOptions();
  @Mixin private DesignOptions options = new DesignOptions();
  @Mixin private SizingOptions sizing = new SizingOptions();

  @Override
  public Outcome run(Context context) {
    // A kind cannot be mistaken for a name unless both are kinds, so either order will do.
    boolean kindFirst =
        words.size() == 2
            && Kind.find(words.get(0)).isPresent()
            && Kind.find(words.get(1)).isEmpty()
            && VariableName.isValid(words.get(1));
    String kind = words.get(kindFirst ? 0 : words.size() - 1);
    String name = words.size() == 2 ? words.get(kindFirst ? 1 : 0) : null;
    if (name != null && !VariableName.isValid(name)) {
      throw new InputException(
          "'" + name + "' cannot name a design. Write %adder [NAME] KIND --width N.");
    }
    Settings settings = sizing.applyOneTo(options.settings());
    Design design = shape.design(name, kind, width, sizing.withGoal(settings), context.monitor());
    return showing(VariableName.from(design.name()), design, !noMasks, context.monitor());
  }

  /** An adder's figures and prefix graph, and perhaps what any new design shows. */
  static Outcome showing(String variable, Design design, boolean masks, Monitor monitor) {
    Adder adder = Adders.behind(design).orElseThrow();
    Outcome outcome = new Outcome();
    outcome.table(ComparisonTables.summary(adder), "Proved to add.");
    if (adder.graph().isPresent()) {
      outcome.picture(
          PrefixPicture.of(Map.of(design.name(), adder.graph().get())), "Prefix graph of " + adder);
    }
    if (masks) {
      outcome.compile(design, monitor);
    }
    return outcome.keep(variable, design);
  }
}
