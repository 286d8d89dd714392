package dev.maskbook.gates.mapping;

import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.gates.covering.Arrivals;
import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.gates.covering.MatchIndex;
import dev.maskbook.gates.resubstitution.ResubstitutionAnnealer;
import dev.maskbook.logic.Derivation;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the best netlist of one section. Each starting structure is restructured, mapped with
 * choices and annealed; then, round by round, ever fewer of the best are worked on further. Every
 * task has its own seed and its own count of steps, so the number of cores does not matter.
 */
final class StructureSearch {
  private static final double HEAT = 0.3;
  private static final double STRUCTURE_HEAT = 0.5;

  /** The parts of a task's steps, and of the delay's weight, that go to the unmapped network. */
  private static final double STRUCTURE_SHARE = 0.4;

  private static final double STRUCTURE_WEIGHT = 0.3;

  /** However large the network, a search ends after so many steps. */
  private static final long MOST_STEPS = 6_000_000_000L;

  private static final int MOST_CYCLES = 6;
  private static final long CYCLE_STEPS_PER_GATE = 2_000_000;
  private static final int SURVIVORS = 4;

  /** Above so many AND nodes there are fewer rounds. */
  private static final int LARGE = 4000;

  /**
   * Above so many AND nodes, memory allows only one netlist to be polished, in windows. It is done
   * cold, which keeps the proof local.
   */
  private static final int HUGE = 100_000;

  /** A quick search only polishes the structure given, unless it has no more inputs than this. */
  private static final int FEW_INPUTS = 12;

  private static final long QUICK_STEPS_PER_AND = 30_000;

  private record Candidate(DerivedNetwork found, double area, double delay, double score) {}

  private final Section section;
  private final @Nullable Logic dontCares;
  private final MatchIndex cells;
  private final MatchIndex structure = MatchIndex.ofStructure();
  private final Mapper.Options options;
  private final Aim goal;
  private final Effort effort;
  private final SplittableRandom seeds;
  private final Monitor monitor;

  StructureSearch(
      Section section,
      @Nullable Logic dontCares,
      MatchIndex cells,
      Mapper.Options options,
      Monitor monitor) {
    this.section = section;
    this.dontCares = dontCares;
    this.cells = cells;
    this.options = options;
    this.monitor = monitor;
    goal = options.goal();
    effort = options.search().orElseThrow();
    seeds = new SplittableRandom(options.seed());
  }

  DerivedNetwork run() {
    Derivation written = Derivation.of(section.logic);
    Derivation given = written.cleaned(monitor);
    int ands = given.logic().ands();
    Candidate plain = candidate(map(given));
    if (!section.keepsOrder(plain.found().netlist())) {
      return map(written);
    }
    if (effort == Effort.LOW || (ands <= 1 && dontCares == null)) {
      return plain.found();
    }
    List<Candidate> best = List.of(plain);
    if (goal == Aim.BALANCED || ands > HUGE) {
      long steps = QUICK_STEPS_PER_AND * ands * (effort == Effort.HIGH ? 100 : 1) + 1;
      boolean global = ands <= HUGE && (!isQuick() || dontCares != null);
      ResubstitutionAnnealer.Plan polish =
          new ResubstitutionAnnealer.Plan(
              Math.min(steps, MOST_STEPS), ands > HUGE ? 0 : HEAT / 2, goal.delayWeight, global);
      best =
          round(
              plain,
              best,
              1,
              (i, random) -> plain.found().annealed(dontCares, polish, random, monitor));
      if (ands > HUGE || (!global && given.logic().inputs().size() > FEW_INPUTS)) {
        return best.get(0).found();
      }
    }
    return search(InitialStructures.of(given, dontCares, options, seeds, monitor), plain, best);
  }

  /** What every design gets on its way to masks, which has to be over in a moment. */
  private boolean isQuick() {
    return goal == Aim.BALANCED && effort == Effort.NORMAL;
  }

  private DerivedNetwork search(List<Derivation> starts, Candidate plain, List<Candidate> known) {
    int ands = Networks.liveAnds(starts.get(0).logic()).length;
    long steps = steps(ands, options);
    int[] widths =
        effort != Effort.HIGH
            ? new int[] {1}
            : ands > LARGE ? new int[] {2, 2} : new int[] {SURVIVORS, 2, 2, 2};
    long first = steps * (effort == Effort.HIGH ? 3 : 6) / 10;
    List<Candidate> best =
        round(
            plain,
            known,
            starts.size(),
            (i, random) -> fromStart(starts.get(i), first / starts.size(), random));
    for (int round = 0; round < widths.length; round++) {
      monitor.progress("Searching", (1.0 + round) / (1 + widths.length));
      List<Candidate> parents = best;
      long each = (steps - first) / widths.length / widths[round];
      int distinct = Math.min(parents.size(), round < widths.length / 2 ? widths[round] : 1);
      int shift = round;
      best =
          round(
              plain,
              best,
              widths[round],
              (i, random) -> {
                Candidate parent = parents.get(i % distinct);
                if (goal == Aim.DELAY) {
                  return faster(parent, parents.get(random.nextInt(parents.size())), each, random);
                }
                return (i + shift) % 2 == 0
                    ? anneal(parent.found(), each, random)
                    : fromStart(parent.found().derivation(), each, random);
              });
    }
    return best.get(0).found();
  }

  static long steps(int ands, Mapper.Options options) {
    Effort effort = options.search().orElse(Effort.LOW);
    double size = ands / 100.0;
    double steps =
        effort == Effort.HIGH
            ? 4.5e8 * StrictMath.pow(size, 0.6)
            : options.goal() == Aim.BALANCED || effort == Effort.LOW
                ? QUICK_STEPS_PER_AND * ands
                : Math.min(4e7 * size, 5e7 * StrictMath.pow(size, 0.7));
    return Math.min((long) steps, MOST_STEPS);
  }

  /** Runs tasks side by side, and ranks what they find behind the equally good that are known. */
  private List<Candidate> round(
      Candidate plain,
      List<Candidate> known,
      int tasks,
      BiFunction<Integer, SplittableRandom, DerivedNetwork> task) {
    List<Supplier<DerivedNetwork>> jobs = new ArrayList<>();
    for (int i = 0; i < tasks; i++) {
      int number = i;
      SplittableRandom random = seeds.split();
      jobs.add(() -> task.apply(number, random));
    }
    List<Candidate> found =
        Parallel.all(jobs).stream()
            .filter(traced -> section.keepsOrder(traced.netlist()))
            .map(this::candidate)
            .filter(
                candidate ->
                    goal != Aim.BALANCED
                        || (candidate.area() <= plain.area()
                            && candidate.delay() <= plain.delay() + 1e-9))
            .toList();
    return Stream.concat(known.stream(), found.stream())
        .distinct()
        .sorted(Comparator.comparingDouble(Candidate::score))
        .limit(SURVIVORS)
        .toList();
  }

  private Candidate candidate(DerivedNetwork found) {
    MappedNetwork netlist = found.netlist();
    double area = netlist.area();
    double delay = new Arrivals(netlist).measure(netlist.order());
    return new Candidate(
        found,
        area,
        delay,
        Math.rint(1e9 * ResubstitutionAnnealer.score(area, delay, goal.delayWeight)));
  }

  private DerivedNetwork fromStart(Derivation start, long steps, SplittableRandom random) {
    long share = (long) (STRUCTURE_SHARE * steps);
    ResubstitutionAnnealer.Plan plan =
        new ResubstitutionAnnealer.Plan(
            share + 1, STRUCTURE_HEAT, STRUCTURE_WEIGHT * goal.delayWeight, true);
    Derivation small =
        DerivedNetwork.mapped(start, structure, Aim.AREA, monitor)
            .annealed(dontCares, plan, random, monitor)
            .derivation();
    Derivation versions =
        goal == Aim.DELAY
            ? StructuralChoices.forDelay(small, start, random, monitor)
            : StructuralChoices.forArea(small, monitor);
    return anneal(map(versions), steps - share, random);
  }

  /**
   * Restructures, maps and anneals a few times. The netlist itself is among the choices, so each
   * mapping is about as fast as the last, and the first may take parts from a partner.
   */
  private DerivedNetwork faster(
      Candidate parent, Candidate partner, long steps, SplittableRandom random) {
    DerivedNetwork current = parent.found();
    long cycles =
        Math.max(
            1, Math.min(MOST_CYCLES, steps / (CYCLE_STEPS_PER_GATE * current.netlist().end())));
    Candidate best = parent;
    for (int cycle = 0; cycle < cycles; cycle++) {
      Derivation other = (cycle == 0 ? partner.found() : current).derivation();
      current =
          anneal(
              map(StructuralChoices.forDelay(current.derivation(), other, random, monitor)),
              steps / cycles,
              random);
      Candidate reached = candidate(current);
      best = reached.score() < best.score() ? reached : best;
    }
    return best.found();
  }

  private DerivedNetwork map(Derivation network) {
    return DerivedNetwork.mapped(network, cells, goal, monitor);
  }

  private DerivedNetwork anneal(DerivedNetwork start, long steps, SplittableRandom random) {
    return start.annealed(
        dontCares,
        new ResubstitutionAnnealer.Plan(steps + 1, HEAT, goal.delayWeight, true),
        random,
        monitor);
  }
}
