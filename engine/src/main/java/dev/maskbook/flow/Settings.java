package dev.maskbook.flow;

import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Schedule;
import dev.maskbook.circuit.sizing.Sizer;
import dev.maskbook.circuit.sizing.SizingPass;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.style.LayoutStyles;
import dev.maskbook.formats.pdk.FoundryLibrary;
import dev.maskbook.formats.yosys.Allowance;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.layout.AnnealingCost;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.layout.Placer;
import dev.maskbook.library.Library;
import dev.maskbook.logic.LogicPass;
import dev.maskbook.logic.states.Encoding;
import dev.maskbook.processor.Resources;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.technology.Technology;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options of a design, under the names that commands and magics give them. Each {@code with}
 * method returns a changed copy. The pipeline hands each pass its own part.
 */
public final class Settings implements Cloneable {
  public static final Settings DEFAULT = new Settings();

  // Written only on a fresh copy, before anyone else sees it.
  private ProcessChoice process = ProcessChoice.DEFAULT;
  private @Nullable Boolean clockGating;
  private long seed = 1;
  private @Nullable String top;
  private Map<String, String> parameters = Map.of();
  private List<String> includes = List.of();
  private Map<String, String> defines = Map.of();
  private Set<Allowance> allowed = Set.of();
  private Encoding encoding = Encoding.SEARCH;
  private Resources resources = Resources.DEFAULT;
  private @Nullable String memory;
  private List<LogicPass> logicPasses = List.of();
  private Recipe recipe = Recipe.DEFAULT.withGoal(Aim.BALANCED);
  private String style = LayoutStyles.AUTO;
  private Series series = Series.AUTO;
  private Map<String, Double> widths = Map.of();
  private Floorplanning floorplanning = Floorplanning.DEFAULT;
  private PlacementOptions placement = PlacementOptions.DEFAULT;
  private Conditions conditions = Conditions.DEFAULT;
  private Sizer.Options sizing = Sizer.Options.DEFAULT;
  private List<String> fixed = List.of();
  private @Nullable Goal goal;

  /** How transistors in series are ordered. */
  public enum Series {
    /** By arrival in mapped gates, wherever that makes no cell larger; as written in Topolog. */
    AUTO,
    /** The latest input nearest to the output, everywhere. */
    ARRIVAL,
    /** As the spec or the catalog has them. */
    WRITTEN
  }

  private Settings() {}

  /** A built-in technology's name, or the path of a technology file. */
  public Settings withTech(String nameOrFile) {
    return changed(copy -> copy.process = process.withTech(nameOrFile));
  }

  /** The name of a built-in or a PDK's library, or the path of a library's file or folder. */
  public Settings withLib(String nameOrFile) {
    return changed(copy -> copy.process = process.withLib(nameOrFile));
  }

  /** The folder that holds a PDK's variants, such as sky130A, if it is not {@code $PDK_ROOT}. */
  public Settings withPdk(@Nullable String folder) {
    return changed(copy -> copy.process = process.withPdk(folder));
  }

  /** The corner of the process at which transistors are timed, sized and simulated, such as ss. */
  public Settings withCorner(@Nullable String name) {
    return changed(copy -> copy.process = process.withCorner(name));
  }

  /** The supply in volts, in place of the corner's. */
  public Settings withSupply(double volts) {
    return changed(copy -> copy.process = process.withSupply(volts));
  }

  /** The temperature in °C, in place of the corner's. */
  public Settings withTemperature(double degreesC) {
    return changed(copy -> copy.process = process.withTemperature(degreesC));
  }

  /** The process at its corner, supply and temperature, with figures that hold there. */
  public Technology technology() {
    return process.fitted();
  }

  /** The same with the figures of its file, which may not hold there. */
  public Technology technologyAsRead() {
    return process.asRead();
  }

  public Settings processOnly() {
    return DEFAULT.changed(copy -> copy.process = process);
  }

  public Library library(Technology technology) {
    return process.library(technology);
  }

  /** The library's files, if it is one of finished cells. */
  public Optional<FoundryLibrary> foundry() {
    return process.foundry();
  }

  /**
   * Whether enabled registers get gated clocks where that is smaller; by default, for a foundry.
   */
  public Settings withClockGating(boolean wanted) {
    return changed(copy -> copy.clockGating = wanted);
  }

  public Optional<Boolean> clockGating() {
    return Optional.ofNullable(clockGating);
  }

  public Settings withStyle(String name) {
    return changed(copy -> copy.style = LayoutStyles.known(name));
  }

  /** How the states of a state table get their codes: search, binary or one-hot. */
  public Settings withEncoding(String name) {
    return changed(copy -> copy.encoding = Encoding.named(name));
  }

  /** The units and buses that a processor may have. */
  public Settings withResources(Resources other) {
    return changed(copy -> copy.resources = other);
  }

  /** The file of mem facts that a processor runs, and that its test bench holds. */
  public Settings withMemory(String file) {
    return changed(copy -> copy.memory = file);
  }

  /**
   * How synthesis goes from logic to gates. The recipe's constraints are in ns, fF and Ω, and hold
   * for the masks: its loads, drives and arrivals join the conditions.
   */
  public Settings withRecipe(Recipe other) {
    if (other.library() != null) {
      throw new InputException(
          "A design takes its gates from Settings.withLib, not from a recipe.");
    }
    return changed(
        copy -> {
          copy.recipe = other;
          copy.conditions =
              other.constraints().equals(recipe.constraints())
                  ? conditions
                  : conditions.with(other.constraints());
        });
  }

  /** Adds a pass of your own, which runs after earlier ones and before synthesis. */
  public Settings withLogicPass(LogicPass pass) {
    return changed(
        copy -> copy.logicPasses = Stream.concat(logicPasses.stream(), Stream.of(pass)).toList());
  }

  /** Places the cells of the rows style with your own code. */
  public Settings withPlacer(Placer placer) {
    return changed(copy -> copy.placement = new PlacementOptions(placer, placement.cost()));
  }

  /** Has the placer of the rows style anneal a cost of your own. */
  public Settings withAnnealingCost(AnnealingCost cost) {
    return changed(copy -> copy.placement = new PlacementOptions(placement.placer(), cost));
  }

  /** Sizes transistors with your own code, until an algorithm is chosen again. */
  public Settings withSizer(SizingPass sizer) {
    return changed(copy -> copy.sizing = new Sizer.Options(algorithm(), schedule(), sizer));
  }

  public Recipe recipe() {
    return recipe;
  }

  public List<LogicPass> logicPasses() {
    return logicPasses;
  }

  public PlacementOptions placement() {
    return placement;
  }

  public Sizer.Options sizing() {
    return sizing;
  }

  /** Whether marked instances are dissolved, as the rules and a user's logic passes need. */
  public boolean dissolvesInstances() {
    return !recipe.isSearchAlone() || !logicPasses.isEmpty();
  }

  /** How long synthesis searches: low, normal or high. */
  public Settings withEffort(String name) {
    return withRecipe(recipe.withEffort(name));
  }

  /** What synthesis makes small: area, delay or balanced. */
  public Settings withAim(String name) {
    return withRecipe(recipe.withGoal(name));
  }

  public Effort effort() {
    return recipe.effort();
  }

  public Aim aim() {
    return recipe.goal();
  }

  /** The aspect ratio, the sides of the ports, and the limit on fanout. */
  public Settings withFloorplanning(Floorplanning other) {
    return changed(copy -> copy.floorplanning = other);
  }

  public Floorplanning floorplanning() {
    return floorplanning;
  }

  public Settings withSeed(long newSeed) {
    return changed(copy -> copy.seed = newSeed);
  }

  /** The model or cell to take from a file that has several. */
  public Settings withTop(String name) {
    return changed(copy -> copy.top = name);
  }

  /** Sets a parameter of the top Verilog module to a number or a quoted string. */
  public Settings withParameter(String name, String value) {
    Map<String, String> more = new TreeMap<>(parameters);
    more.put(name, value);
    return changed(copy -> copy.parameters = Collections.unmodifiableMap(more));
  }

  public Map<String, String> parameters() {
    return parameters;
  }

  /** Adds a folder in which Verilog's `include and $readmemh may look, as -I does. */
  public Settings withInclude(String folder) {
    return changed(
        copy -> copy.includes = Stream.concat(includes.stream(), Stream.of(folder)).toList());
  }

  public List<String> includes() {
    return includes;
  }

  /** Defines a Verilog macro, as -D does. */
  public Settings withDefine(String name, String value) {
    if (!name.matches("[A-Za-z_][\\w$]*")) {
      throw new InputException(
          "'" + name + "' cannot name a macro. Give -D NAME or -D NAME=VALUE.");
    }
    Map<String, String> more = new TreeMap<>(defines);
    more.put(name, value);
    return changed(copy -> copy.defines = Collections.unmodifiableMap(more));
  }

  public Map<String, String> defines() {
    return defines;
  }

  /** Turns a refusal of Verilog into a warning: initial-values, sensitivity or undriven. */
  public Settings withAllow(String kind) {
    Set<Allowance> more = EnumSet.of(Keys.find(Allowance.values(), kind, "kind to allow"));
    more.addAll(allowed);
    return changed(copy -> copy.allowed = Collections.unmodifiableSet(more));
  }

  public Set<Allowance> allowed() {
    return allowed;
  }

  /** The delay model, loads, drivers, arrival times and exclusive signals. */
  public Settings withConditions(Conditions other) {
    return changed(copy -> copy.conditions = other);
  }

  public Settings withSeries(Series other) {
    return changed(copy -> copy.series = other);
  }

  /**
   * Sets the width in λ of the transistors that a name matches, in which {@code *} stands for any
   * characters. Later calls win.
   */
  public Settings withWidth(String transistors, double lambda) {
    Map<String, Double> more = new LinkedHashMap<>(widths);
    more.remove(transistors);
    more.put(transistors, lambda);
    return changed(copy -> copy.widths = Collections.unmodifiableMap(more));
  }

  /** Keeps sizing from changing the transistors that a name matches. */
  public Settings withFixed(String transistors) {
    return changed(
        copy -> copy.fixed = Stream.concat(fixed.stream(), Stream.of(transistors)).toList());
  }

  public Settings withAlgorithm(Algorithm other) {
    return changed(copy -> copy.sizing = new Sizer.Options(other, schedule(), null));
  }

  public Settings withSchedule(Schedule other) {
    return changed(copy -> copy.sizing = new Sizer.Options(algorithm(), other, sizing.own()));
  }

  /** Sizes the masks for a goal, which is confirmed on what is extracted from them. */
  public Settings withGoal(Goal other) {
    return changed(copy -> copy.goal = other);
  }

  public Conditions conditions() {
    return conditions;
  }

  public Series series() {
    return series;
  }

  public Map<String, Double> widths() {
    return widths;
  }

  public List<String> fixed() {
    return fixed;
  }

  public Algorithm algorithm() {
    return sizing.algorithm();
  }

  public Schedule schedule() {
    return sizing.schedule();
  }

  public Optional<Goal> goal() {
    return Optional.ofNullable(goal);
  }

  public String tech() {
    return process.tech();
  }

  public String lib() {
    return process.lib();
  }

  /** The style that was asked for. {@link Design#style} says what {@code auto} came to. */
  public String style() {
    return style;
  }

  public String encoding() {
    return encoding.key();
  }

  public Resources resources() {
    return resources;
  }

  public Optional<String> memory() {
    return Optional.ofNullable(memory);
  }

  public long seed() {
    return seed;
  }

  public Optional<String> top() {
    return Optional.ofNullable(top);
  }

  private Settings changed(Consumer<Settings> change) {
    try {
      Settings copy = (Settings) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Everything that can differ, by the passes that read it. */
  public List<Object> values() {
    return List.of(
        process,
        seed,
        List.of(top(), parameters, includes, defines, allowed),
        List.of(encoding, resources, memory()),
        List.of(logicPasses, recipe, clockGating()),
        List.of(style, series, List.copyOf(widths.entrySet()), floorplanning, placement),
        List.of(conditions, sizing, fixed, goal()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return "--tech %s --lib %s --style %s --seed %s".formatted(tech(), lib(), style, seed)
        + (encoding == DEFAULT.encoding ? "" : " --encoding " + encoding())
        + (effort() == DEFAULT.effort() ? "" : " --effort " + effort().key())
        + (aim() == DEFAULT.aim() ? "" : " --goal " + aim().key())
        + (recipe.engine() == Recipe.Engine.SEARCH ? "" : " --engine socrates")
        + process.conditions()
        + (top == null ? "" : " --top " + top);
  }
}
