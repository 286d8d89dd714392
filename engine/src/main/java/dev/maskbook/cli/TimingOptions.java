package dev.maskbook.cli;

import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Settings;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.source.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how a circuit is timed. What is not given stays as the design has it. */
public final class TimingOptions {
  @Option(
      names = "--load",
      paramLabel = "[OUT=]FF",
      description = "The load on every output, or on one.")
  private List<String> loads = new ArrayList<>();

  @Option(
      names = "--drive",
      paramLabel = "[IN=]OHM",
      description = "The resistance behind every input, or one.")
  private List<String> drives = new ArrayList<>();

  @Option(
      names = "--arrival",
      paramLabel = "[IN=]NS",
      description = "When every input, or one, changes.")
  private List<String> arrivals = new ArrayList<>();

  @Option(
      names = "--exclusive",
      paramLabel = "A,B",
      description = "Signals of which at most one is high.")
  private List<String> exclusive = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "distributed (default), lumped or thesis.")
  private Conditions.@Nullable Model model;

  @Option(
      names = "--series",
      paramLabel = "S",
      description = "The order of series transistors: auto (default), arrival or written.")
  private Settings.@Nullable Series series;

  @Option(
      names = "--set",
      paramLabel = "T=W",
      description = "The width in λ of a transistor; * matches any characters.")
  private List<String> widths = new ArrayList<>();

  @Mixin private OperatingOptions operating = new OperatingOptions();
  @Mixin private ClockOptions clocks = new ClockOptions();

  public Settings applyTo(Settings before) {
    Conditions conditions =
        model == null ? before.conditions() : before.conditions().withModel(model);
    Map<String, Double> times = byPort(arrivals, "--arrival");
    Map<String, Double> ohms = byPort(drives, "--drive");
    conditions =
        conditions.with(
            new Constraints(times, Map.of(), ohms, Map.of(), byPort(loads, "--load"), 0)
                .with(clocks.constraints()));
    for (String group : exclusive) {
      conditions = conditions.withExclusive(List.of(group.split(",", -1)));
    }
    Settings settings =
        before.withConditions(conditions).withSeries(series == null ? before.series() : series);
    for (String width : widths) {
      settings = settings.withWidth(name(width), number(width, "--set"));
    }
    return operating.applyTo(settings);
  }

  static Map<String, Double> byPort(List<String> settings, String option) {
    Map<String, Double> values = new HashMap<>();
    settings.forEach(setting -> values.put(name(setting), number(setting, option)));
    return values;
  }

  /** What comes before the {@code =}, or else the name that stands for all. */
  static String name(String setting) {
    return setting.contains("=") ? setting.substring(0, setting.lastIndexOf('=')) : Conditions.ALL;
  }

  static double number(String setting, String option) {
    String text = setting.substring(setting.lastIndexOf('=') + 1);
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException malformed) {
      throw new InputException(option + " needs a number, not '" + text + "'.");
    }
  }
}
