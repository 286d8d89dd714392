package dev.maskbook.mux;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every design of the manual's two scopes, with none of the solver's code, bounds or symmetries.
 * For each assignment of codes it works from the outputs back: any compatible set of the signals
 * that are still wanted may be given any part on any select lines.
 */
final class BruteForce {
  /** A design's figures. */
  record Point(double cost, double power, int packages, double delay) {
    boolean covers(Point other) {
      return cost <= other.cost
          && power <= other.power
          && packages <= other.packages
          && delay <= other.delay;
    }
  }

  /**
   * A signal that a pin or an output wants.
   *
   * @param values by row, an input or −1
   * @param paths the lines that each path from an output has read
   * @param owner the component whose pin wants it
   */
  private record Want(
      List<Integer> values,
      double due,
      double behind,
      Set<Integer> paths,
      Set<Integer> outputs,
      int owner) {}

  private final Problem problem;
  private final List<MuxPart> parts;
  private final boolean treesOnly;
  private final BiPredicate<Point, Point> beats;
  private final List<Point> best = new ArrayList<>();
  private final int[] codes;
  private final int[][] counts;

  private BruteForce(
      Problem problem, Catalog catalog, Scope scope, BiPredicate<Point, Point> beats) {
    this.problem = problem;
    this.beats = beats;
    parts = catalog.parts();
    treesOnly = scope == Scope.TREES;
    codes = new int[problem.rows()];
    counts = new int[parts.size()][1 << problem.bits()];
    assign(0);
  }

  /** The most merit of any design that is on time. */
  static OptionalDouble merit(Problem problem, Catalog catalog, Scope scope) {
    return new BruteForce(problem, catalog, scope, (a, b) -> merit(problem, a) >= merit(problem, b))
        .best.stream().mapToDouble(point -> merit(problem, point)).max();
  }

  static List<Point> pareto(Problem problem, Catalog catalog) {
    return new BruteForce(problem, catalog, Scope.TREES, Point::covers).best;
  }

  private static double merit(Problem problem, Point point) {
    Map<Measure, Target> targets = problem.merit().targets();
    double sum = 0;
    for (Map.Entry<Measure, Target> entry : targets.entrySet()) {
      Target target = entry.getValue();
      double value =
          entry.getKey() == Measure.COST
              ? point.cost()
              : entry.getKey() == Measure.POWER ? point.power() : point.packages();
      sum +=
          value > target.value()
              ? (target.value() / value - 1) * target.over()
              : (1 - value / target.value()) * target.under();
    }
    return targets.isEmpty()
        ? -point.cost()
        : sum / targets.values().stream().mapToDouble(Target::under).sum();
  }

  private void assign(int row) {
    if (row == codes.length) {
      List<Want> wants =
          IntStream.range(0, problem.outputs().size())
              .mapToObj(
                  output ->
                      new Want(
                          IntStream.range(0, row).mapToObj(r -> problem.cell(r, output)).toList(),
                          problem.deadlineNs(output),
                          0,
                          Set.of(0),
                          Set.of(output),
                          -1 - output))
              .toList();
      search(withoutRepeats(wants), new Point(0, 0, 0, 0), 0, 0);
      return;
    }
    for (int code = 0; code < 1 << problem.bits(); code++) {
      int tried = code;
      if (Arrays.stream(codes, 0, row).noneMatch(other -> other == tried)) {
        codes[row] = code;
        assign(row + 1);
      }
    }
  }

  /** Drops each output that can be the same wire as another, which is due no later. */
  private static List<Want> withoutRepeats(List<Want> wants) {
    List<Want> kept = new ArrayList<>(wants);
    for (int i = kept.size() - 1; i >= 0; i--) {
      Want want = kept.get(i);
      if (inputs(want.values()).size() > 1
          && kept.stream()
              .anyMatch(
                  other ->
                      other.owner() != want.owner()
                          && other.due() <= want.due()
                          && other.values().equals(overlay(other.values(), want.values())))) {
        kept.remove(i);
      }
    }
    return kept;
  }

  /**
   * Two components that do not feed each other are made in one order only.
   *
   * @param passed how many of the first wants the last component passed over
   */
  private void search(List<Want> wants, Point spent, int made, int passed) {
    double delay = spent.delay();
    List<Want> open = new ArrayList<>();
    for (Want want : wants) {
      Set<Integer> inputs = inputs(want.values());
      double latest = inputs.stream().mapToDouble(problem::arrivalNs).max().orElse(0);
      if (latest > want.due()) {
        return;
      }
      delay = Math.max(delay, latest + want.behind());
      if (inputs.size() > 1) {
        open.add(want);
      }
    }
    Point point = new Point(spent.cost(), spent.power(), spent.packages(), delay);
    if (best.stream().anyMatch(known -> beats.test(known, point))) {
      return;
    }
    if (open.isEmpty()) {
      best.removeIf(known -> beats.test(point, known));
      best.add(point);
    }
    for (int set = 1; set < 1 << open.size(); set++) {
      List<Want> served = new ArrayList<>();
      List<Want> rest = new ArrayList<>();
      for (int i = 0; i < open.size(); i++) {
        ((set >> i & 1) != 0 ? served : rest).add(open.get(i));
      }
      int first = Integer.numberOfTrailingZeros(set);
      Want merged =
          first >= passed || served.get(served.size() - 1).owner() == made - 1
              ? merge(served, made)
              : null;
      if (merged != null) {
        serve(merged, rest, point, made, first);
      }
    }
  }

  private @Nullable Want merge(List<Want> served, int made) {
    List<Integer> values = served.get(0).values();
    Set<Integer> paths = new HashSet<>();
    Map<Integer, Integer> owners = new HashMap<>();
    for (Want want : served) {
      values = overlay(values, want.values());
      paths.addAll(want.paths());
      for (int output : want.outputs()) {
        if (values.isEmpty()
            || (owners.computeIfAbsent(output, first -> want.owner()) != want.owner()
                && treesOnly)) {
          return null;
        }
      }
    }
    for (int output : owners.keySet()) {
      if (treesOnly
          && !IntStream.range(0, codes.length)
              .mapToObj(row -> problem.cell(row, output))
              .toList()
              .containsAll(inputs(values))) {
        return null;
      }
    }
    return new Want(
        values,
        served.stream().mapToDouble(Want::due).min().orElseThrow(),
        served.stream().mapToDouble(Want::behind).max().orElseThrow(),
        paths,
        owners.keySet(),
        made);
  }

  private void serve(Want want, List<Want> rest, Point spent, int made, int passed) {
    for (int lines = 1; lines < 1 << problem.bits(); lines++) {
      int read = lines;
      if (want.paths().stream()
          .anyMatch(path -> treesOnly ? (path & read) != 0 : (read & ~path) == 0)) {
        continue;
      }
      TreeMap<Integer, List<Integer>> pins = new TreeMap<>();
      for (int row = 0; row < codes.length; row++) {
        if (want.values().get(row) >= 0) {
          pins.computeIfAbsent(
                  pin(lines, codes[row]),
                  pin -> new ArrayList<>(Collections.nCopies(codes.length, -1)))
              .set(row, want.values().get(row));
        }
      }
      Set<Integer> paths =
          want.paths().stream().map(path -> path | read).collect(Collectors.toSet());
      for (int number = 0; number < parts.size() && pins.size() > 1; number++) {
        MuxPart part = parts.get(number);
        if (pins.lastKey() < part.inputs() && 1 << (Integer.bitCount(lines) - 1) < part.inputs()) {
          List<Want> next = new ArrayList<>(rest);
          pins.values()
              .forEach(
                  values ->
                      next.add(
                          new Want(
                              values,
                              want.due() - part.delayNs(),
                              want.behind() + part.delayNs(),
                              paths,
                              want.outputs(),
                              made)));
          int bought = counts[number][lines]++ % part.perPackage() == 0 ? part.perPackage() : 0;
          search(
              next,
              new Point(
                  spent.cost() + bought * part.cost(),
                  spent.power() + bought * part.power(),
                  spent.packages() + Integer.signum(bought),
                  spent.delay()),
              made + 1,
              passed);
          counts[number][lines]--;
        }
      }
    }
  }

  private int pin(int lines, int code) {
    int pin = 0;
    for (int line = problem.bits() - 1; line >= 0; line--) {
      pin = (lines >> line) % 2 == 0 ? pin : 2 * pin + (code >> line) % 2;
    }
    return pin;
  }

  private static Set<Integer> inputs(List<Integer> values) {
    Set<Integer> inputs = new HashSet<>(values);
    inputs.remove(-1);
    return inputs;
  }

  /** Both signals on one wire; empty if they disagree in some row. */
  private static List<Integer> overlay(List<Integer> a, List<Integer> b) {
    boolean agree =
        !a.isEmpty()
            && IntStream.range(0, a.size())
                .allMatch(row -> a.get(row) < 0 || b.get(row) < 0 || a.get(row).equals(b.get(row)));
    return agree
        ? IntStream.range(0, a.size()).mapToObj(row -> Math.max(a.get(row), b.get(row))).toList()
        : List.of();
  }
}
