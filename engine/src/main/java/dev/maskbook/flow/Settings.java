package dev.maskbook.flow;

import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Schedule;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.layout.Style;
import dev.maskbook.logic.states.Encoding;
import dev.maskbook.processor.Resources;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options of a design, under the names that commands and magics give them. Each {@code with}
 * method returns a changed copy.
 */
public final class Settings {
  public static final Settings DEFAULT = new Settings();

  // Written only on a fresh copy, before anyone else sees it.
  private String tech = TechnologyReader.DEFAULT;
  private String lib = LibraryReader.DEFAULT;
  private Style style = Style.AUTO;
  private Encoding encoding = Encoding.SEARCH;
  private Resources resources = Resources.DEFAULT;
  private @Nullable String memory;
  private Floorplanning floorplanning = Floorplanning.DEFAULT;
  private long seed = 1;
  private Effort effort = Effort.NORMAL;
  private Aim aim = Aim.BALANCED;
  private @Nullable String top;
  private Map<String, String> parameters = Map.of();
  private Conditions conditions = Conditions.DEFAULT;
  private Series series = Series.AUTO;
  private Map<String, Double> widths = Map.of();
  private List<String> fixed = List.of();
  private Algorithm algorithm = Algorithm.OPTIMAL;
  private Schedule schedule = Schedule.DEFAULT;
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
    return changed(copy -> copy.tech = nameOrFile);
  }

  /** A built-in gate library's name, or the path of a catalog. */
  public Settings withLib(String nameOrFile) {
    return changed(copy -> copy.lib = nameOrFile);
  }

  public Settings withStyle(String name) {
    return changed(copy -> copy.style = Style.named(name));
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

  /** How long synthesis searches: low, normal or high. */
  public Settings withEffort(String name) {
    return changed(copy -> copy.effort = Effort.named(name));
  }

  /** What synthesis makes small: area, delay or balanced. */
  public Settings withAim(String name) {
    return changed(copy -> copy.aim = Aim.named(name));
  }

  public Effort effort() {
    return effort;
  }

  public Aim aim() {
    return aim;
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
    return changed(copy -> copy.algorithm = other);
  }

  public Settings withSchedule(Schedule other) {
    return changed(copy -> copy.schedule = other);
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
    return algorithm;
  }

  public Schedule schedule() {
    return schedule;
  }

  public Optional<Goal> goal() {
    return Optional.ofNullable(goal);
  }

  public String tech() {
    return tech;
  }

  public String lib() {
    return lib;
  }

  /** The style that was asked for. {@link Design#style} says what {@code auto} came to. */
  public String style() {
    return style.key();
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

  /**
   * These settings without those that act only through the transistors' order, widths and timing.
   */
  Settings untimed() {
    return changed(
        copy -> {
          copy.conditions = DEFAULT.conditions;
          copy.series = DEFAULT.series;
          copy.widths = DEFAULT.widths;
          copy.fixed = DEFAULT.fixed;
          copy.algorithm = DEFAULT.algorithm;
          copy.schedule = DEFAULT.schedule;
          copy.goal = null;
        });
  }

  /** These settings without those that no reader of a spec looks at. */
  Settings forReading(boolean seeded, boolean styled) {
    return untimed()
        .changed(
            copy -> {
              copy.seed = seeded ? seed : DEFAULT.seed;
              copy.style = styled ? style : DEFAULT.style;
              copy.floorplanning = DEFAULT.floorplanning;

              copy.effort = DEFAULT.effort;
            });
  }

  private Settings changed(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.tech = tech;
    copy.lib = lib;
    copy.style = style;
    copy.encoding = encoding;
    copy.resources = resources;
    copy.memory = memory;
    copy.floorplanning = floorplanning;
    copy.seed = seed;
    copy.effort = effort;
    copy.aim = aim;
    copy.top = top;
    copy.parameters = parameters;
    copy.conditions = conditions;
    copy.series = series;
    copy.widths = widths;
    copy.fixed = fixed;
    copy.algorithm = algorithm;
    copy.schedule = schedule;
    copy.goal = goal;
    change.accept(copy);
    return copy;
  }

  List<Object> values() {
    return List.of(
        tech,
        lib,
        style,
        encoding,
        resources,
        memory(),
        floorplanning,
        seed,
        effort,
        aim,
        top(),
        parameters,
        conditions,
        series,
        List.copyOf(widths.entrySet()),
        fixed,
        algorithm,
        schedule,
        goal());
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
    return "--tech "
        + tech
        + " --lib "
        + lib
        + " --style "
        + style()
        + " --seed "
        + seed
        + (encoding == DEFAULT.encoding ? "" : " --encoding " + encoding())
        + (effort == DEFAULT.effort ? "" : " --effort " + effort.key())
        + (aim == DEFAULT.aim ? "" : " --goal " + aim.key())
        + (top == null ? "" : " --top " + top);
  }
}
