package dev.maskbook.cli;

import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Settings;
import dev.maskbook.gates.timing.Constraints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the passes from logic to transistors. */
public final class CircuitOptions {
  @Mixin private TechnologyOptions technology = new TechnologyOptions();
  @Mixin private RecipeOptions recipe = new RecipeOptions();

  @Option(
      names = "--required",
      paramLabel = "[OUT=]NS",
      description = "When every output, or one, is due on the masks. Synthesis aims for it.")
  private List<String> required = new ArrayList<>();

  @Option(
      names = "--transition",
      paramLabel = "[IN=]NS",
      description = "For synthesis: the transition time of an input.")
  private List<String> transitions = new ArrayList<>();

  @Option(
      names = "--wire-load",
      paramLabel = "FF",
      description = "For synthesis: the wire to each pin of a gate (default: the technology's).")
  private double wireLoad;

  @Option(
      names = "--clock-gating",
      negatable = true,
      description =
          "Gate the clocks of enabled registers where that is smaller (default: with a foundry's"
              + " cells).")
  private @Nullable Boolean clockGating;

  @Mixin private StyleOptions style = new StyleOptions();
  @Mixin private TimingOptions timing = new TimingOptions();

  public Settings settings() {
    return applyTo(Settings.DEFAULT);
  }

  Settings applyTo(Settings before) {
    Settings settings = timing.applyTo(style.applyTo(technology.applyTo(before)));
    settings = clockGating == null ? settings : settings.withClockGating(clockGating);
    Map<String, Double> due = TimingOptions.byPort(required, "--required");
    Map<String, Double> slopes = TimingOptions.byPort(transitions, "--transition");
    Constraints asked = new Constraints(Map.of(), due, Map.of(), slopes, Map.of(), wireLoad);
    return constrained(
        settings.withRecipe(
            recipe
                .applyTo(settings.recipe())
                .withConstraints(before.recipe().constraints().with(asked))));
  }

  /**
   * Where rules run, they work under the loads, drives and arrivals with which the masks are timed.
   */
  static Settings constrained(Settings settings) {
    Recipe recipe = settings.recipe();
    return recipe.isSearchAlone()
        ? settings
        : settings.withRecipe(
            recipe.withConstraints(settings.conditions().constraints().with(recipe.constraints())));
  }
}
