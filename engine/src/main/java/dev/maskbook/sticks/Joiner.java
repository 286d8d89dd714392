package dev.maskbook.sticks;

import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Joins cells in a row or a column by pitch matching or river routing (Bush, Cheng, McGeer and
 * Despain, "A Prototype Silicon Compiler in Prolog", 4.3). Each cell is compacted alone, which
 * gives the heights of its pins. The result is sticks again, so that one last compaction closes the
 * seams, merges the wells and shares the rails.
 */
public final class Joiner {
  /** How the pins of two neighbours are brought together. */
  public enum Method {
    /** The cells stretch until their pins are level. */
    PITCH,
    /** The cells keep their heights, and wires jog between them. */
    RIVER,
    /** Whichever takes less area. */
    SMALLER
  }

  /**
   * How to join.
   *
   * @param vertical whether the cells go from the bottom up, instead of from left to right
   * @param byName whether only pins of one name meet
   */
  public record Options(boolean vertical, Method method, boolean byName) {}

  /** The joined cell, and the method of each seam. */
  public record Result(Sticks sticks, List<Method> seams) {}

  private final String name;
  private final Options options;
  private final Technology technology;
  private final Monitor monitor;

  private Joiner(String name, Options options, Technology technology, Monitor monitor) {
    this.name = name;
    this.options = options;
    this.technology = technology;
    this.monitor = monitor;
  }

  /** Joins at least one cell, each with all its nets named. */
  public static Result of(
      String name, List<Sticks> cells, Options options, Technology technology, Monitor monitor) {
    Map<Sticks, AbuttedCell> compacted = new HashMap<>();
    Function<Sticks, AbuttedCell> compact =
        cell -> new AbuttedCell(cell, options.vertical(), technology, monitor);
    List<AbuttedCell> tiles =
        cells.stream().map(cell -> compacted.computeIfAbsent(cell, compact)).toList();
    List<Seam> seams =
        IntStream.range(1, tiles.size())
            .mapToObj(i -> Seam.between(tiles.get(i - 1), tiles.get(i), options.byName()))
            .toList();
    Joiner joiner = new Joiner(name, options, technology, monitor);
    return options.method() == Method.SMALLER
        ? joiner.smallest(tiles, seams)
        : joiner.join(tiles, seams, Collections.nCopies(seams.size(), options.method()));
  }

  /**
   * The cell with other names for some nets. Nets that get one name are connected when it is
   * compacted.
   */
  public static Sticks renamed(Sticks cell, Map<String, String> names) {
    return Elements.renamed(cell, net -> names.getOrDefault(net, net));
  }

  /** Tries each method throughout, and the mixture of what is best for each pair of neighbours. */
  private Result smallest(List<AbuttedCell> tiles, List<Seam> seams) {
    Set<List<Method>> plans = new LinkedHashSet<>();
    plans.add(Collections.nCopies(seams.size(), Method.PITCH));
    plans.add(Collections.nCopies(seams.size(), Method.RIVER));
    if (seams.size() > 1) {
      Map<List<AbuttedCell>, Method> best = new HashMap<>();
      List<Method> mixed = new ArrayList<>();
      for (int i = 0; i < seams.size(); i++) {
        List<Seam> seam = seams.subList(i, i + 1);
        mixed.add(
            best.computeIfAbsent(
                tiles.subList(i, i + 2), pair -> smallest(pair, seam).seams().get(0)));
      }
      plans.add(mixed);
    }
    Map<Sticks, Result> distinct = new LinkedHashMap<>();
    plans.stream()
        .map(plan -> join(tiles, seams, plan))
        .forEach(result -> distinct.putIfAbsent(result.sticks(), result));
    Map<Sticks, Double> areas = new HashMap<>();
    Function<Sticks, Double> area =
        sticks -> CompactedCell.of(sticks, technology, monitor).masks().areaLambda2();
    return Collections.min(
        distinct.values(),
        Comparator.comparingDouble(result -> areas.computeIfAbsent(result.sticks(), area)));
  }

  private Result join(List<AbuttedCell> tiles, List<Seam> seams, List<Method> methods) {
    monitor.checkpoint();
    Sticks spread =
        Elements.spread(Abutment.of(name, tiles, seams, methods, technology), Implants.STEP);
    // Signals that cross in a seam are connected now. Supplies wait, since the next join may
    // connect them for nothing.
    Sticks joined =
        GridLines.packed(
            Straps.add(spread, net -> !Elements.isSupply(net), technology, monitor).sticks());
    return new Result(
        options.vertical() ? Elements.turned(joined, AbuttedCell.TRANSPOSED) : joined, methods);
  }
}
