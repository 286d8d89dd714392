package dev.maskbook.flow;

import dev.maskbook.adders.Adder;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.flow.sweep.ComparisonTrials;
import dev.maskbook.flow.sweep.SavedPoints;
import dev.maskbook.run.Monitor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.LongStream;

/**
 * Several designs, laid out and timed on all cores under equal loads and drivers. A design that
 * fails is a point like the others, with the reason in place of its figures.
 */
public record Comparison(List<Point> points) {
  /**
   * What to compare: every design, and every adder, at every goal.
   *
   * @param designs under the names that their points will have, in order
   * @param goals none, or a reduction by 0%, to take the designs as they are
   * @param settings those of the adders; its loads, drivers and delay model also go for the designs
   * @param seeds each point is measured once with each; none leaves every design its own
   * @param file where finished points are saved, and from where a later run takes them
   */
  public record Plan(
      Map<String, Design> designs,
      List<Adder.Options> adders,
      List<Goal> goals,
      Settings settings,
      List<Long> seeds,
      Optional<Path> file) {

    public Plan {
      seeds = List.copyOf(seeds);
      designs = Collections.unmodifiableMap(new LinkedHashMap<>(designs));
      adders = List.copyOf(adders);
      goals = List.copyOf(goals);
    }

    /** Designs under their own names, which are numbered where they repeat. */
    public static Plan of(Design... designs) {
      Map<String, Design> named = new LinkedHashMap<>();
      for (Design design : designs) {
        String name = design.name();
        for (int copy = 2; named.containsKey(name); copy++) {
          name = design.name() + " (" + copy + ")";
        }
        named.put(name, design);
      }
      return new Plan(named, List.of(), List.of(), Settings.DEFAULT, List.of(), Optional.empty());
    }

    /** Every kind at every width. */
    public static Plan of(List<String> kinds, List<Integer> widths) {
      List<Adder.Options> adders = new ArrayList<>();
      kinds.forEach(kind -> widths.forEach(width -> adders.add(Adder.Options.of(kind, width))));
      return new Plan(Map.of(), adders, List.of(), Settings.DEFAULT, List.of(), Optional.empty());
    }

    public Plan withGoals(Goal... others) {
      return new Plan(designs, adders, List.of(others), settings, seeds, file);
    }

    public Plan withSettings(Settings others) {
      return new Plan(designs, adders, goals, others, seeds, file);
    }

    public Plan withSeeds(long... others) {
      return new Plan(
          designs,
          adders,
          goals,
          settings,
          LongStream.of(others).distinct().boxed().toList(),
          file);
    }

    /** Saves each finished point to a file, and measures none again that is already there. */
    public Plan savedTo(Path other) {
      return new Plan(designs, adders, goals, settings, seeds, Optional.of(other));
    }
  }

  /**
   * One design at one goal.
   *
   * @param kind the kind of a generated adder, else the design's name
   * @param design empty if not even its logic could be made
   * @param figures those of {@link Design#summary}; none if the point failed
   * @param restored whether the figures came from the plan's file
   */
  public record Point(
      String name,
      String kind,
      OptionalInt width,
      Optional<Goal> goal,
      Optional<Design> design,
      Map<String, Object> figures,
      Optional<String> failure,
      boolean restored) {
    public Optional<Adder> adder() {
      return design.flatMap(Adders::behind);
    }

    /** A figure by its key, such as {@code delay_ns}; NaN if the point has none. */
    public double figure(String key) {
      return figures.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
  }

  public Comparison {
    points = List.copyOf(points);
  }

  public static Comparison of(Plan plan) {
    return of(plan, Monitor.ofCurrentThread());
  }

  public static Comparison of(Plan plan, Monitor monitor) {
    return new Comparison(ComparisonTrials.measure(plan, monitor));
  }

  /** Whether a file holds the points that an earlier comparison saved. */
  public static boolean isSavedIn(Path file) {
    return SavedPoints.areIn(file);
  }
}
