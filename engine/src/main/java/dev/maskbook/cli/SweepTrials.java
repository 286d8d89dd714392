package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.SweepResult;
import dev.maskbook.flow.frontend.VerilogSpec;
import dev.maskbook.flow.sweep.Trial;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UserCode;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spells out the points of a {@link Sweep}, and refuses bad input before any is measured.
 *
 * @param designs none for generated adders, and for a function
 * @param fixed the words of the options that all points have
 */
record SweepTrials(
    Map<String, Design> designs,
    @Nullable Function<Sweep.Values, Design> function,
    List<SweepAxis> axes,
    List<String> fixed) {
  private static final String SEED = "seed";
  private static final List<String> COLUMNS =
      List.of(SweepResult.POINT, SweepResult.DESIGN, SweepResult.STATUS, SweepResult.BUILD);

  /** Some values, and the words that give them. */
  private record Combination(Map<String, Object> values, List<String> words) {}

  /** In the order of the designs and the values, with the last option changing fastest. */
  List<Trial> trials(Monitor monitor) {
    long count = Math.max(1, designs.size());
    for (SweepAxis axis : axes) {
      count *= axis.words().size();
      SweepAxis.POINTS.check(count, null);
    }
    if (function != null) {
      return computed(function);
    }
    PointOptions options = new PointOptions(designs.isEmpty());
    options.requireApart(fixed, axes.stream().map(SweepAxis::name).toList());
    // Parsing takes longer than finding a saved point, so points that differ in their seed alone
    // share that.
    boolean seeded =
        axes.stream()
            .anyMatch(
                axis ->
                    axis.name().equals(SEED)
                        && axis.words().stream().allMatch(word -> word.matches("\\d{1,18}")));
    List<Combination> combinations =
        combinations(
            (name, value) -> seeded && name.equals(SEED) ? List.of() : options.words(name, value));
    Set<Object> checked = new HashSet<>();
    List<Trial> trials = new ArrayList<>();
    for (String name : designs.isEmpty() ? Set.of("adder") : designs.keySet()) {
      Design design = designs.get(name);
      List<Trial> own = new ArrayList<>();
      Map<List<String>, Trial> parsed = new HashMap<>();
      for (Combination point : combinations) {
        monitor.checkpoint();
        try {
          Trial alike =
              parsed.computeIfAbsent(
                  point.words,
                  words -> {
                    Trial trial =
                        design == null
                            ? options.adder(point.values, words)
                            : new Trial(
                                name,
                                point.values,
                                new Trial.Given(design),
                                options.settings(design.settings(), words));
                    check(trial, design, checked);
                    return trial;
                  });
          Settings settings =
              seeded && point.values.get(SEED) instanceof Long seed
                  ? alike.settings().withSeed(seed)
                  : alike.settings();
          own.add(new Trial(alike.name(), point.values, alike.maker(), settings));
        } catch (InputException refused) {
          own.add(
              new Trial(
                  name,
                  point.values,
                  new Trial.Refused(String.valueOf(refused.getMessage())),
                  Settings.DEFAULT));
        }
      }
      requireUseful(own);
      trials.addAll(own);
    }
    return trials;
  }

  private List<Trial> computed(Function<Sweep.Values, Design> maker) {
    for (SweepAxis axis : axes) {
      if (COLUMNS.contains(axis.name())) {
        throw new InputException(
            "The table has a column '" + axis.name() + "' of its own. Vary another name.");
      }
    }
    Object turn = new Object();
    return combinations((name, value) -> List.of()).stream()
        .map(
            point -> {
              Supplier<Design> call =
                  () -> {
                    synchronized (turn) {
                      return UserCode.call(
                          "function", () -> maker.apply(new Sweep.Values(point.values)));
                    }
                  };
              return new Trial(
                  "function", point.values, new Trial.Computed(call), Settings.DEFAULT);
            })
        .toList();
  }

  private List<Combination> combinations(BiFunction<String, String, List<String>> wording) {
    List<Combination> all = List.of(new Combination(Map.of(), fixed));
    for (SweepAxis axis : axes) {
      List<Object> values = axis.values();
      List<List<String>> words =
          axis.words().stream().map(word -> wording.apply(axis.name(), word)).toList();
      List<Combination> longer = new ArrayList<>();
      for (Combination before : all) {
        for (int i = 0; i < values.size(); i++) {
          Map<String, Object> more = new LinkedHashMap<>(before.values);
          more.put(axis.name(), values.get(i));
          longer.add(
              new Combination(
                  Collections.unmodifiableMap(more),
                  Stream.concat(before.words.stream(), words.get(i).stream()).toList()));
        }
      }
      all = longer;
    }
    return all;
  }

  /** Reads the process, and looks for the parameters. What has passed once is not checked again. */
  private static void check(Trial trial, @Nullable Design design, Set<Object> passed) {
    Settings settings = trial.settings();
    if (!passed.contains(settings.processOnly())) {
      settings.library(settings.technologyAsRead());
      passed.add(settings.processOnly());
    }
    List<Object> reading =
        List.of(trial.name(), settings.top(), settings.defines(), settings.parameters());
    if (design != null && !settings.parameters().isEmpty() && !passed.contains(reading)) {
      if (!(design.spec() instanceof VerilogSpec verilog)) {
        throw new InputException("'" + trial.name() + "' is not Verilog, so it has no parameters.");
      }
      verilog.checkParameters(settings);
      passed.add(reading);
    }
  }

  /**
   * A value that no point can take is a mistake. One that fails only beside certain others gives
   * failed rows.
   */
  private void requireUseful(List<Trial> trials) {
    Set<Map.Entry<String, Object>> taken = new HashSet<>();
    trials.stream()
        .filter(trial -> !(trial.maker() instanceof Trial.Refused))
        .forEach(trial -> taken.addAll(trial.values().entrySet()));
    for (Trial trial : trials) {
      if (trial.maker() instanceof Trial.Refused refused
          && (axes.isEmpty() || !taken.containsAll(trial.values().entrySet()))) {
        throw new InputException(refused.reason());
      }
    }
  }
}
