package dev.maskbook.mux.thesis;

import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.Merit;
import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.Totals;
import dev.maskbook.mux.network.Component;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.network.Wire;
import dev.maskbook.mux.search.Archive;
import dev.maskbook.mux.search.StepBudget;
import dev.maskbook.run.UnionFind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Casavant's optimisation and packaging. Parts are chosen along the paths of each independent
 * block, from the roots, for the best merit without packages. Then the highest level is packed and
 * fixed, and the choice is made again below it.
 */
public final class PartChoice {
  private final Problem problem;
  private final Merit merit;
  private final List<Covering.Site> sites;
  private final int[] drivers;
  private final int[] codes;
  private final List<List<MuxPart>> choices = new ArrayList<>();
  private final MuxPart[] chosen;
  private final MuxPart[] trial;
  private final double[] soonestDataNs;
  private final double[] dueNs;
  private final List<List<Integer>> fed = new ArrayList<>();
  private double bestMerit;

  public PartChoice(Problem problem, Covering.Result covering, List<Integer> codes) {
    this.problem = problem;
    this.codes = codes.stream().mapToInt(code -> code).toArray();
    merit = problem.merit().withoutPackages();
    sites = covering.sites();
    drivers = covering.drivers().stream().mapToInt(wire -> wire).toArray();
    for (int site = 0; site < sites.size(); site++) {
      choices.add(sites.get(site).choices());
      fed.add(new ArrayList<>());
      for (int pin : sites.get(site).pins()) {
        if (Wire.isComponent(pin)) {
          fed.get(pin).add(site);
        }
      }
    }
    chosen = choices.stream().map(PartChoice::fastest).toArray(MuxPart[]::new);
    trial = chosen.clone();
    soonestDataNs = new double[sites.size()];
    dueNs = new double[sites.size()];
  }

  /** Offers the archive a design for each level, and returns the design with the fastest parts. */
  public MuxNetwork run(Archive archive, StepBudget effort) {
    MuxNetwork fastest = network(chosen);
    if (fastest.latenessNs(problem) > Decimals.TOLERANCE) {
      return fastest;
    }
    archive.offer(fastest);
    List<List<Integer>> blocks = blocks();
    for (int level = problem.bits(); level >= 1; level--) {
      for (int site = 0; site < sites.size(); site++) {
        soonestDataNs[site] =
            sites.get(site).pins().stream().mapToDouble(this::soonestNs).max().orElseThrow();
      }
      long share = effort.left() / level / Math.max(1, blocks.size());
      blocks.forEach(block -> optimise(block, effort.share(share)));
      MuxPart[] packed = packed();
      archive.offer(network(packed));
      for (int site = 0; site < sites.size(); site++) {
        if (Problem.bitsFor(sites.get(site).lines() + 1) == level) {
          choices.set(site, List.of(packed[site]));
          chosen[site] = packed[site];
        }
      }
    }
    return fastest;
  }

  /** The sites of trees that share none with the others; each comes after those that it feeds. */
  public List<List<Integer>> blocks() {
    UnionFind joined = new UnionFind(sites.size());
    IntStream.range(0, sites.size())
        .forEach(site -> fed.get(site).forEach(other -> joined.union(site, other)));
    return List.copyOf(
        IntStream.range(0, sites.size())
            .mapToObj(i -> sites.size() - 1 - i)
            .collect(Collectors.groupingBy(joined::find, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private double soonestNs(int wire) {
    return Wire.isComponent(wire)
        ? soonestDataNs[wire] + fastest(choices.get(wire)).delayNs()
        : Wire.isInput(wire) ? problem.arrivalNs(Wire.input(wire)) : 0;
  }

  /**
   * Backtracks over a block. The first descent never fails, so it ends with a choice whatever the
   * budget.
   */
  private void optimise(List<Integer> block, StepBudget effort) {
    int size = block.size();
    Totals[] least = new Totals[size + 1];
    Totals[] spent = new Totals[size + 1];
    least[size] = Totals.NONE;
    spent[0] = Totals.NONE;
    for (int i = size - 1; i >= 0; i--) {
      List<MuxPart> parts = choices.get(block.get(i));
      double cost = parts.stream().mapToDouble(MuxPart::cost).min().orElseThrow();
      double power = parts.stream().mapToDouble(MuxPart::power).min().orElseThrow();
      least[i] = least[i + 1].plus(new Totals(cost, power, 0), 1);
    }
    bestMerit = Double.NEGATIVE_INFINITY;
    int[] next = new int[size + 1];
    int depth = 0;
    while (depth >= 0 && (effort.spend(2) || bestMerit == Double.NEGATIVE_INFINITY)) {
      if (depth == size) {
        bestMerit = merit.of(spent[depth--]);
        block.forEach(site -> chosen[site] = trial[site]);
        continue;
      }
      int site = block.get(depth);
      if (next[depth] == choices.get(site).size()) {
        next[depth--] = 0;
        continue;
      }
      MuxPart part = choices.get(site).get(next[depth]++);
      spent[depth + 1] = spent[depth].plus(part.oneComponent(), 1);
      dueNs[site] = outputDueNs(site) - part.delayNs();
      if (dueNs[site] + Decimals.TOLERANCE >= soonestDataNs[site]
          && merit.of(spent[depth + 1].plus(least[depth + 1], 1)) > bestMerit) {
        trial[site] = part;
        depth++;
      }
    }
  }

  private double outputDueNs(int site) {
    double due = Double.POSITIVE_INFINITY;
    for (int output = 0; output < drivers.length; output++) {
      due = drivers[output] == site ? Math.min(due, problem.deadlineNs(output)) : due;
    }
    for (int other : fed.get(site)) {
      due = Math.min(due, dueNs[other]);
    }
    return due;
  }

  /**
   * Sites of one type and level, fastest first, fill packages of the part that the first of each
   * needs.
   */
  private MuxPart[] packed() {
    MuxPart[] packed = chosen.clone();
    Map<List<Integer>, List<Integer>> alike =
        IntStream.range(0, sites.size())
            .boxed()
            .sorted(Comparator.comparingDouble(site -> chosen[site].delayNs()))
            .collect(
                Collectors.groupingBy(
                    site -> List.of(sites.get(site).lines(), chosen[site].inputs())));
    for (List<Integer> level : alike.values()) {
      int from = 0;
      while (from < level.size()) {
        MuxPart part = chosen[level.get(from)];
        level
            .subList(from, Math.min(level.size(), from + part.perPackage()))
            .forEach(site -> packed[site] = part);
        from += part.perPackage();
      }
    }
    return packed;
  }

  private static MuxPart fastest(List<MuxPart> parts) {
    return Collections.min(parts, Comparator.comparingDouble(MuxPart::delayNs));
  }

  private MuxNetwork network(MuxPart[] parts) {
    List<Component> components = new ArrayList<>();
    sites.forEach(
        site -> components.add(new Component(parts[components.size()], site.lines(), site.pins())));
    return new MuxNetwork(problem, codes, components, drivers);
  }
}
