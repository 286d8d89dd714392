package dev.maskbook.gates;

import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Choices;
import dev.maskbook.logic.CleanUp;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.multilevel.Balancing;
import dev.maskbook.logic.multilevel.Rewriting;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the best netlist of one section. Each starting structure is restructured, mapped with
 * choices and annealed; then, round by round, ever fewer of the best are worked on further. Every
 * task has its own seed and its own count of steps, so the number of cores does not matter.
 */
final class Search {
  static double prop(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }

  private final double heat = prop("HEAT", 0.3);
  private final double structureHeat = prop("SHEAT", 0.5);
  private final double structureShare = prop("SS", 0.4);
  private static final int MOST_BALANCINGS = 16;

  /** How many of the best are worked on in each round after the first. */
  private static final int[] SURVIVORS = {4, 2, 2, 2};

  private record Candidate(Netlist netlist, double score) {}

  private final Section section;
  private final @Nullable Logic dontCares;
  private final Cells cells;
  private final Cells structure = Cells.ofStructure();
  private final Mapper.Options options;
  private final Effort effort;
  private final double delayWeight;
  private final SplittableRandom seeds;
  private final Monitor monitor;

  Search(
      Section section,
      @Nullable Logic dontCares,
      Cells cells,
      Mapper.Options options,
      Monitor monitor) {
    this.section = section;
    this.dontCares = dontCares;
    this.cells = cells;
    this.options = options;
    this.monitor = monitor;
    effort = options.search().orElseThrow();
    delayWeight = prop("W", options.goal().delayWeight);
    seeds = new SplittableRandom(options.seed());
  }

  Netlist run() {
    Logic given = CleanUp.of(section.logic, monitor);
    Netlist plain = Cover.of(Choices.of(given), cells, options.goal(), monitor);
    if (!section.keepsOrder(plain)) {
      return Cover.of(Choices.of(section.logic), cells, options.goal(), monitor);
    }
    if (effort == Effort.LOW || (given.ands() <= 1 && dontCares == null)) {
      return plain;
    }
    List<Logic> starts = Starts.of(given, dontCares, options, seeds, monitor);
    long steps = steps(Networks.liveAnds(starts.get(0)).length);
    List<Candidate> best = List.of(candidate(plain));
    int rounds = effort == Effort.HIGH ? SURVIVORS.length : 1;
    long first = steps * (effort == Effort.HIGH ? 3 : 6) / 10;
    best =
        round(
            best,
            starts.size(),
            (i, random) -> fromStart(starts.get(i), first / starts.size(), random));
    if (Boolean.getBoolean("V")) {
      System.err.println(starts.stream().map(l -> Networks.liveAnds(l).length).toList());
    }
    for (int round = 0; round < rounds; round++) {
      monitor.progress("Searching", (1.0 + round) / (1 + rounds));
      List<Candidate> parents = best;
      int tasks = effort == Effort.HIGH ? SURVIVORS[round] : 1;
      long each = (steps - first) / rounds / tasks;
      int distinct = Math.min(parents.size(), round < rounds / 2 ? tasks : 1);
      int shift = round;
      best =
          round(
              best,
              tasks,
              (i, random) ->
                  further(parents.get(i % distinct).netlist(), (i + shift) % 2 == 1, each, random));
    }
    return best.stream()
        .map(Candidate::netlist)
        .filter(netlist -> options.goal() == Goal.DELAY || netlist.area() <= plain.area())
        .findFirst()
        .orElse(plain);
  }

  private long steps(int ands) {
    double normal = Math.min(4e5 * ands, 5e7 * StrictMath.pow(ands / 100.0, 0.7));
    double high = Math.min(1.5e9 * StrictMath.pow(ands / 100.0, 0.6), 20e9);
    return (long) (prop("X", 1) * (effort == Effort.HIGH ? high : normal)) + 1000;
  }

  /** Runs tasks side by side, and ranks what they find behind the equally good that are known. */
  private List<Candidate> round(
      List<Candidate> known, int tasks, BiFunction<Integer, SplittableRandom, Netlist> task) {
    List<SplittableRandom> randoms = Stream.generate(seeds::split).limit(tasks).toList();
    List<Candidate> found =
        IntStream.range(0, tasks)
            .parallel()
            .mapToObj(i -> task.apply(i, randoms.get(i)))
            .filter(section::keepsOrder)
            .map(this::candidate)
            .toList();
    if (Boolean.getBoolean("V")) {
      System.err.println(
          found.stream()
              .map(
                  c ->
                      c.netlist().area()
                          + "/"
                          + Math.round(10 * new Arrivals(c.netlist()).measure(c.netlist().order())))
              .toList());
    }
    return Stream.concat(known.stream(), found.stream())
        .distinct()
        .sorted(Comparator.comparingDouble(Candidate::score))
        .limit(SURVIVORS[0])
        .toList();
  }

  private Candidate candidate(Netlist netlist) {
    double delay = new Arrivals(netlist).measure(netlist.order());
    return new Candidate(
        netlist, Math.rint(1e9 * Annealer.score(netlist.area(), delay, delayWeight)));
  }

  private Netlist fromStart(Logic start, long steps, SplittableRandom random) {
    long share = (long) (structureShare * steps);
    Logic small = annealed(start, share, random);
    return anneal(map(small, start, random), steps - share, random);
  }

  private Netlist further(
      Netlist parent, boolean restructure, long steps, SplittableRandom random) {
    if (!restructure) {
      return anneal(parent, steps, random);
    }
    Logic logic = parent.toLogic(section.logic);
    return options.goal() != Goal.DELAY
        ? fromStart(logic, steps, random)
        : anneal(map(logic, logic, random), steps, random);
  }

  /** Maps a network with choices: its earlier form, and what rewriting and balancing make of it. */
  private Netlist map(Logic logic, Logic earlier, SplittableRandom random) {
    List<Logic> versions = new ArrayList<>(List.of(logic, Balancing.of(logic)));
    if (options.goal() != Goal.DELAY) {
      versions.add(Rewriting.forSize(logic, 4, monitor));
    } else {
      Logic shallow = Networks.depth(earlier) < 0.7 * Networks.depth(logic) ? earlier : logic;
      shallow = Balancing.of(shallow);
      int leaves = 4 + 2 * random.nextInt(2);
      for (int i = 0; i < (effort == Effort.HIGH ? MOST_BALANCINGS : MOST_BALANCINGS / 2); i++) {
        Logic next =
            Rewriting.forDepth(shallow, i == 0 ? leaves : TruthTable.MOST_VARIABLES, monitor);
        boolean gains = Networks.depth(next) < 0.97 * Networks.depth(shallow);
        versions.set(1, shallow);
        shallow = next;
        if (!gains) {
          break;
        }
      }
      versions.add(0, shallow);
    }
    return Cover.of(Choices.of(versions, monitor), cells, options.goal(), monitor);
  }

  private Logic annealed(Logic logic, long steps, SplittableRandom random) {
    Netlist start = Cover.of(Choices.of(logic), structure, Goal.AREA, monitor);
    Annealer.Plan plan = new Annealer.Plan(steps + 1, structureHeat, delayWeight * prop("SW", 0.3));
    return Annealer.run(start, dontCares, plan, random, monitor).toLogic(logic);
  }

  private Netlist anneal(Netlist netlist, long steps, SplittableRandom random) {
    return Annealer.run(
        netlist, dontCares, new Annealer.Plan(steps + 1, heat, delayWeight), random, monitor);
  }
}
