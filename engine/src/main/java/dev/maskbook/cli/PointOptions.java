package dev.maskbook.cli;

import dev.maskbook.adders.Adder;
import dev.maskbook.adders.Kind;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Schedule;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.sweep.Trial;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.logic.algebra.WeakDivision;
import dev.maskbook.processor.Resources;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/**
 * Turns the words of one point into its settings, with the very options of {@code compile} or
 * {@code adder}. One parser serves all points, since making one takes far longer than using it.
 */
final class PointOptions {
  /**
   * The options that have a default, and how to take that from the design instead. The others
   * change nothing unless they are given.
   */
  private static final Map<String, Function<Settings, @Nullable Object>> KEPT = new HashMap<>();

  /** The same for the schedule of annealing, which is kept unless another is chosen. */
  private static final Map<String, Function<Schedule, @Nullable Object>> ANNEALING =
      new HashMap<>();

  static {
    KEPT.put("--tech", Settings::tech);
    KEPT.put("--lib", Settings::lib);
    KEPT.put("--seed", Settings::seed);
    KEPT.put("--style", Settings::style);
    KEPT.put("--fanout", own -> own.floorplanning().fanout());
    KEPT.put("--aspect", own -> BigDecimal.valueOf(own.floorplanning().aspect()).toPlainString());
    KEPT.put("--effort", own -> own.effort().key());
    KEPT.put("--breadth", own -> own.recipe().paper().breadth());
    KEPT.put("--depth", own -> own.recipe().paper().depth());
    KEPT.put("--skip", own -> List.copyOf(own.recipe().paper().skipped()));
    KEPT.put("--division", own -> own.recipe().paper().mode());
    KEPT.put("--divisors", own -> division(own).divisors());
    KEPT.put("--distil-above", own -> division(own).distilAbove());
    KEPT.put("--all-kernels", own -> division(own).allLevels());
    KEPT.put("--no-complements", own -> !division(own).complements());
    KEPT.put("--any-divisor", own -> !division(own).sharedFirst());
    KEPT.put("--delay-model", own -> division(own).limit().model());
    KEPT.put("--critical", own -> division(own).limit().critical());
    KEPT.put("--allowance", own -> division(own).limit().allowance());
    KEPT.put(
        "--buses",
        own ->
            own.resources().buses()
                    == (own.resources().asap() ? Resources.ANY : Resources.DEFAULT.buses())
                ? null
                : own.resources().buses());
    KEPT.put("--units", own -> own.resources().units());
    KEPT.put("--asap", own -> own.resources().asap());
    KEPT.put("--unit-library", own -> own.resources().library().orElse(null));
    ANNEALING.put("--schedule", Schedule::kind);
    ANNEALING.put("--cost", own -> own.kind() == Schedule.Kind.THESIS ? own.cost() : null);
    ANNEALING.put("--step", Schedule::step);
    ANNEALING.put("--heat", Schedule::heat);
    ANNEALING.put("--moves", Schedule::moves);
    ANNEALING.put("--cooling", Schedule::cooling);
    ANNEALING.put("--patience", Schedule::patience);
    ANNEALING.put("--shrink", Schedule::shrinking);
    ANNEALING.put("--no-screening", own -> !own.screening());
    ANNEALING.put("--heuristic-start", Schedule::heuristicStart);
  }

  /** The options for a design. */
  @Command(name = "A sweep")
  static final class OfDesign {
    @Mixin SpecOptions reading = new SpecOptions();
    @Mixin DesignOptions design = new DesignOptions();
    @Mixin SizingOptions sizing = new SizingOptions();
  }

  /** The options for a generated adder. */
  @Command(name = "A sweep of adders")
  static final class OfAdder {
    @Option(names = "--kind")
    String kind = "";

    @Option(names = "--width")
    int width;

    @Mixin AdderOptions shape = new AdderOptions();
    @Mixin DesignOptions design = new DesignOptions();
    @Mixin SizingOptions sizing = new SizingOptions();
  }

  private final Object options;
  private final CommandLine parser;

  PointOptions(boolean forAdders) {
    options = forAdders ? new OfAdder() : new OfDesign();
    parser = ArgumentParser.parser(options);
  }

  private static WeakDivision.Options division(Settings settings) {
    return settings.recipe().paper().division();
  }

  /** Every option that a point may have, of either kind. */
  static List<OptionSpec> all() {
    Map<String, OptionSpec> all = new LinkedHashMap<>();
    Stream.of(false, true)
        .flatMap(adders -> new PointOptions(adders).parser.getCommandSpec().options().stream())
        .forEach(option -> all.putIfAbsent(option.longestName(), option));
    return List.copyOf(all.values());
  }

  /** The option behind a name such as {@code seed} or {@code param.N}. */
  private OptionSpec option(String name) {
    Map<String, OptionSpec> known = new LinkedHashMap<>();
    parser
        .getCommandSpec()
        .options()
        .forEach(
            option ->
                known.put(
                    option.longestName().replaceFirst("^-+", "").replaceFirst("^D$", "define"),
                    option));
    String head = name.replaceFirst("\\..*", "");
    OptionSpec option = known.get(head);
    if (option == null) {
      String hint =
          head.matches("[A-Z]\\w*|width")
              ? " A Verilog parameter is varied as param." + head + "."
              : Spelling.suggestion(head, known.keySet());
      throw new InputException("There is no design option '" + head + "' to vary." + hint);
    }
    boolean isKeyed = !head.equals(name);
    if (isKeyed ? !option.paramLabel().contains("=") : option.typeInfo().isMap()) {
      throw new InputException(
          isKeyed
              ? "--" + head + " takes no name, so vary it as " + head + "."
              : "Say which one to vary, as in " + head + ".NAME.");
    }
    return option;
  }

  /** The words that give an option a value. */
  List<String> words(String name, String value) {
    OptionSpec option = option(name);
    String flag = option.longestName();
    if (!option.typeInfo().isBoolean()) {
      return List.of(
          flag
              + "="
              + (name.contains(".") ? name.substring(name.indexOf('.') + 1) + "=" : "")
              + value);
    }
    Spelling.require(name + " cannot be", value, List.of("true", "false"));
    return List.of(
        !option.negatable() ? flag + "=" + value : value.equals("true") ? flag : "--no-" + name);
  }

  /** Refuses an option that is both given and varied. */
  void requireApart(List<String> fixed, Collection<String> varied) {
    parse(fixed);
    for (String name : varied) {
      OptionSpec option = option(name);
      String key = name.contains(".") ? name.substring(name.indexOf('.') + 1) : "";
      if (parser.getParseResult().hasMatchedOption(option)
          && option.originalStringValues().stream()
              .anyMatch(
                  value ->
                      key.equals(
                          value.contains("=") ? value.substring(0, value.indexOf('=')) : ""))) {
        throw new InputException(
            "'" + name + "' is both given and varied. Leave out one of the two.");
      }
    }
  }

  private void parse(List<String> words) {
    try {
      parser.parseArgs(words.toArray(String[]::new));
    } catch (CommandLine.ParameterException mistake) {
      // Once more, for our own wording of the mistake.
      Source line = Source.of("the options", String.join(" ", words));
      try {
        ArgumentParser.parse(
            parser, words.stream().map(word -> new Name(word, null)).toList(), line.span(0, 0));
      } catch (InputException worded) {
        throw new InputException(worded.diagnostic().message());
      }
    }
  }

  /** A design's settings with some options changed. */
  Settings settings(Settings own, List<String> words) {
    parse(words);
    keep(KEPT, own);
    if (!own.schedule().equals(Schedule.DEFAULT)
        && !parser.getParseResult().hasMatchedOption("--schedule")) {
      keep(ANNEALING, own.schedule());
    }
    OfDesign all = (OfDesign) options;
    Optional<Goal> replaced = all.sizing.goal().flatMap(goal -> own.goal());
    Conditions conditions = own.conditions();
    Settings before =
        own.withRecipe(
                own.recipe().withConstraints(yielding(own.recipe().constraints(), replaced, true)))
            .withConditions(
                new Conditions(
                    conditions.model(),
                    yielding(conditions.constraints(), replaced, false),
                    conditions.exclusive()));
    return all.sizing.withGoal(
        all.sizing.applyOneTo(all.reading.applyTo(all.design.applyTo(before))));
  }

  /**
   * Constraints without the deadline of a goal that is replaced. A recipe also loses what the
   * options give anew, which it then takes from the conditions again.
   */
  private Constraints yielding(Constraints old, Optional<Goal> replaced, boolean ofRecipe) {
    Predicate<String> stays =
        option -> !ofRecipe || !parser.getParseResult().hasMatchedOption(option);
    Map<String, Double> required = new HashMap<>(old.required());
    replaced.ifPresent(goal -> required.remove(Constraints.ALL, goal.value()));
    return new Constraints(
        stays.test("--arrival") ? old.arrivals() : Map.of(),
        required,
        stays.test("--drive") ? old.drives() : Map.of(),
        old.transitions(),
        stays.test("--load") ? old.loads() : Map.of(),
        old.wireLoad(),
        stays.test("--period") && stays.test("--sdc") ? old.directives() : List.of());
  }

  private <T> void keep(Map<String, Function<T, @Nullable Object>> values, T own) {
    values.forEach(
        (name, value) -> {
          OptionSpec option = parser.getCommandSpec().findOption(name);
          if (!parser.getParseResult().hasMatchedOption(option)) {
            option.setValue(value.apply(own));
          }
        });
  }

  /**
   * The trial of a generated adder. Of the options for its shape, it takes those that apply to its
   * kind.
   */
  Trial adder(Map<String, Object> values, List<String> words) {
    parse(words);
    OfAdder all = (OfAdder) options;
    if (all.kind.isEmpty() || !parser.getParseResult().hasMatchedOption("--width")) {
      throw new InputException(
          "Name a design to sweep, or else give or vary the kind and the width of an adder.");
    }
    Adder.Options adder = all.shape.applicable(Kind.named(all.kind), all.width);
    return new Trial(
        adder.name(),
        values,
        new Trial.Generated(adder),
        all.sizing.withGoal(all.sizing.applyOneTo(all.design.settings())));
  }
}
