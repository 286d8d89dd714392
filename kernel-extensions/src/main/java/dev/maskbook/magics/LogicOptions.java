package dev.maskbook.magics;

import dev.maskbook.cli.DesignOptions;
import dev.maskbook.cli.LookAheadOptions;
import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Settings;
import dev.maskbook.gates.rules.RuleBase;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a magic that takes logic to masks. */
final class LogicOptions {
  @Mixin private DesignOptions design = new DesignOptions();
  @Mixin private LookAheadOptions lookAhead = new LookAheadOptions();
  @Mixin private Using using = new Using();

  /** The notebook's way to give rules. */
  static final class Using {
    @Option(
        names = "--using",
        paramLabel = "NAME",
        description = "The rule base of a %%%%rules cell.")
    private @Nullable String name;

    Recipe applyTo(Recipe before, Context context) {
      if (name == null) {
        return before;
      }
      if (!(context.values().get(name) instanceof RuleBase rules)) {
        throw new InputException(
            Spelling.unknown(
                "No %%rules cell is called", name, context.kept(RuleBase.class).keySet()));
      }
      return before.withRules(rules);
    }

    Settings applyTo(Settings before, Context context) {
      if (name != null && before.recipe().paper().rules() != null) {
        throw new InputException("Give either --using or --rules.");
      }
      return before.withRecipe(applyTo(before.recipe(), context));
    }
  }

  Settings settings(Context context) {
    return lookAhead.applyTo(using.applyTo(design.settings(), context));
  }
}
