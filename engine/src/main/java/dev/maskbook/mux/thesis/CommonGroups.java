package dev.maskbook.mux.thesis;

import dev.maskbook.mux.Candidate;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.search.StepBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Casavant's commonality search. Candidates are tried by priority, the largest first and then those
 * common to the most outputs, and each that passes the five tests is kept for good.
 */
public final class CommonGroups {
  /** Limits on the sets of outputs of one size, and on the candidates tried for one set. */
  private static final int MOST_SETS = 256;

  private static final int MOST_CANDIDATES = 300;
  private static final int MOST_REFUSALS_LISTED = 200;

  /**
   * What the search found.
   *
   * @param positions each row's position, which is its select code
   * @param steps the staircase's width at each position, dummy rows included
   */
  public record Result(
      List<CommonGroup> groups,
      List<Integer> positions,
      List<Integer> steps,
      List<Candidate> tried) {}

  private final Problem problem;
  private final Staircase staircase;
  private final StepBudget effort;

  /** By output, the row of each input that stands in its column once. */
  private final List<Map<Integer, Integer>> rows = new ArrayList<>();

  private final List<BitSet> covered = new ArrayList<>();
  private final List<CommonGroup> groups = new ArrayList<>();
  private final List<Candidate> tried = new ArrayList<>();
  private List<Integer> steps;
  private int[] positions;

  private CommonGroups(Problem problem, Staircase staircase, StepBudget effort) {
    this.problem = problem;
    this.staircase = staircase;
    this.effort = effort;
    steps = staircase.steps();
    positions = new RowOrdering(problem, staircase, steps, groups).find(effort).orElseThrow();
    List<Integer> byPosition = new ArrayList<>(IntStream.range(0, problem.rows()).boxed().toList());
    byPosition.sort(Comparator.comparingInt(row -> positions[row]));
    for (int output = 0; output < problem.outputs().size(); output++) {
      Map<Integer, Integer> once = new LinkedHashMap<>();
      for (int row : byPosition) {
        once.merge(problem.cell(row, output), row, (first, second) -> -1);
      }
      once.entrySet()
          .removeIf(entry -> entry.getKey() == Problem.DONT_CARE || entry.getValue() < 0);
      rows.add(once);
      covered.add(new BitSet());
    }
  }

  /** Finds groups of the sizes that cover these numbers of levels. */
  public static Result of(
      Problem problem, Staircase staircase, NavigableSet<Integer> levels, StepBudget effort) {
    CommonGroups search = new CommonGroups(problem, staircase, effort);
    for (int level : levels.descendingSet()) {
      List<List<List<Integer>>> sets = search.outputSets(1 << level);
      for (int size = sets.size() - 1; size >= 1; size--) {
        sets.get(size).forEach(outputs -> search.tryAll(outputs, 1 << level));
      }
    }
    List<Integer> positions = Arrays.stream(search.positions).boxed().toList();
    return new Result(search.groups, positions, search.steps, search.tried);
  }

  /** The sets of one output, of two, and so on, that have so many inputs in common. */
  private List<List<List<Integer>>> outputSets(int size) {
    List<Integer> columns = staircase.columns();
    List<List<List<Integer>>> sets = new ArrayList<>();
    List<List<Integer>> last = columns.stream().map(List::of).toList();
    while (!last.isEmpty()) {
      sets.add(last);
      last =
          last.stream()
              .flatMap(
                  set ->
                      columns.stream()
                          .skip(columns.indexOf(set.get(set.size() - 1)) + 1L)
                          .map(next -> Stream.concat(set.stream(), Stream.of(next)).toList()))
              .takeWhile(set -> effort.spend(problem.rows()))
              .filter(set -> common(set).size() >= size)
              .limit(MOST_SETS)
              .toList();
    }
    return sets;
  }

  private List<Integer> common(List<Integer> outputs) {
    return rows.get(outputs.get(0)).keySet().stream()
        .filter(input -> outputs.stream().allMatch(output -> rows.get(output).containsKey(input)))
        .toList();
  }

  private boolean isFree(int input, List<Integer> outputs) {
    return outputs.stream().noneMatch(output -> covered.get(output).get(input));
  }

  private void tryAll(List<Integer> outputs, int size) {
    if (!effort.spend(problem.rows())) {
      return;
    }
    List<Integer> common = common(outputs);
    boolean inherited =
        groups.stream()
            .anyMatch(
                group ->
                    group.outputs().containsAll(outputs) && group.inputs().containsAll(common));
    if (common.size() == size
        && !inherited
        && !common.stream().allMatch(input -> isFree(input, outputs))) {
      note(common, outputs, 1);
    }
    Set<List<Integer>> seen = new HashSet<>();
    while (tryNext(
        common.stream().filter(input -> isFree(input, outputs)).toList(), outputs, size, seen)) {
      effort.spend(problem.rows());
    }
  }

  /** Tries runs of neighbouring inputs and then other choices, until one is shared. */
  private boolean tryNext(
      List<Integer> free, List<Integer> outputs, int size, Set<List<Integer>> seen) {
    Stream<List<Integer>> runs =
        IntStream.rangeClosed(0, free.size() - size)
            .mapToObj(from -> free.subList(from, from + size));
    List<List<Integer>> choices = new ArrayList<>(runs.toList());
    choose(free, size, new ArrayList<>(), choices);
    for (List<Integer> inputs : choices) {
      if (effort.isSpent()) {
        return false;
      }
      if (seen.add(inputs)) {
        List<List<Integer>> own = new ArrayList<>();
        outputs.forEach(output -> own.add(inputs.stream().map(rows.get(output)::get).toList()));
        CommonGroup group = new CommonGroup(inputs, outputs, own);
        int failed = test(group);
        note(inputs, outputs, failed);
        if (failed == 0) {
          groups.add(group);
          outputs.forEach(output -> inputs.forEach(covered.get(output)::set));
          return true;
        }
      }
    }
    return false;
  }

  private static void choose(
      List<Integer> from, int count, List<Integer> chosen, List<List<Integer>> choices) {
    if (count == 0) {
      choices.add(List.copyOf(chosen));
    }
    for (int i = 0;
        count > 0 && i + count <= from.size() && choices.size() < MOST_CANDIDATES;
        i++) {
      chosen.add(from.get(i));
      choose(from.subList(i + 1, from.size()), count - 1, chosen, choices);
      chosen.remove(chosen.size() - 1);
    }
  }

  /** The test that a candidate fails; or 0, once the rows have been moved to suit it. */
  private int test(CommonGroup group) {
    effort.spend(4L * problem.rows() * problem.bits());
    List<CommonGroup> larger =
        Stream.concat(
                groups.stream().filter(old -> old.levels() > group.levels()), Stream.of(group))
            .toList();
    if (new RowOrdering(problem, staircase, steps, larger).collides()) {
      return 1;
    }
    List<List<Integer>> widths =
        group.rows().stream()
            .map(column -> column.stream().map(staircase::width).toList())
            .toList();
    List<List<Integer>> framed =
        paddings(group.inputs().size())
            .filter(padded -> widths.stream().allMatch(own -> hasFrame(padded, own)))
            .toList();
    if (framed.isEmpty()) {
      return 2;
    }
    if (!widths.stream().allMatch(own -> own.equals(descending(own)))) {
      return 3;
    }
    List<CommonGroup> all = Stream.concat(groups.stream(), Stream.of(group)).toList();
    RowOrdering placement = new RowOrdering(problem, staircase, framed.get(0), all);
    Optional<int[]> found = placement.collides() ? Optional.empty() : placement.find(effort);
    if (found.isPresent()) {
      positions = found.get();
      steps = framed.get(0);
      return 0;
    }
    return groups.stream().anyMatch(old -> old.levels() > group.levels() && group.meets(old) > 1)
        ? 5
        : 4;
  }

  /**
   * The staircase as it is, and then with dummy rows on one step, as far as the select code has
   * room.
   */
  private Stream<List<Integer>> paddings(int size) {
    int room = Math.min(size - 1, (1 << problem.bits()) - steps.size());
    Stream<List<Integer>> padded =
        IntStream.rangeClosed(1, room)
            .boxed()
            .flatMap(count -> steps.stream().distinct().map(width -> padded(count, width)));
    return Stream.concat(Stream.of(steps), padded);
  }

  private List<Integer> padded(int count, int width) {
    List<Integer> widths = new ArrayList<>(steps);
    widths.addAll(Collections.nCopies(count, width));
    return descending(widths);
  }

  private boolean hasFrame(List<Integer> padded, List<Integer> widths) {
    int size = widths.size();
    List<Integer> wanted = descending(widths);
    effort.spend(padded.size());
    return IntStream.range(0, padded.size() / size)
        .anyMatch(frame -> padded.subList(frame * size, (frame + 1) * size).equals(wanted));
  }

  private static List<Integer> descending(List<Integer> widths) {
    return widths.stream().sorted(Comparator.reverseOrder()).toList();
  }

  private void note(List<Integer> inputs, List<Integer> outputs, int failedTest) {
    if (failedTest == 0 || tried.size() - groups.size() < MOST_REFUSALS_LISTED) {
      tried.add(
          new Candidate(
              inputs.stream().map(input -> problem.inputs().get(input).text()).toList(),
              outputs.stream().map(output -> problem.outputs().get(output).text()).toList(),
              failedTest));
    }
  }
}
