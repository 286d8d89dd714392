package dev.maskbook.layout.routing;

import static java.util.Objects.requireNonNull;

import dev.maskbook.run.DependencyOrder;
import dev.maskbook.run.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A channel's nets cut into trunks, each of which takes one track, and the vertical constraint
 * graph between them: where a top pin faces a bottom pin, its trunks must lie above the other's.
 */
final class Trunks {
  /**
   * What meets a net's trunks at one place: a pin, pins too close for a via each, or a dogleg,
   * which has no pins.
   */
  record Branch(int net, int xNm, List<ChannelPin> pins, IntList trunks) {
    boolean has(ChannelPin.Side side) {
      return pins.stream().anyMatch(pin -> pin.side() == side);
    }

    boolean isOnCrossMetal() {
      return pins.stream().allMatch(ChannelPin::isOnCrossMetal);
    }

    boolean isStraight() {
      return isOnCrossMetal() && pins.stream().allMatch(pin -> pin.xNm() == xNm);
    }
  }

  record Trunk(int net, int leftNm, int rightNm) {}

  /** One trunk must lie above another, because of a pin on top. */
  record Constraint(int upper, int lower, ChannelPin cause) {}

  final List<Branch> branches = new ArrayList<>();
  final List<Trunk> trunks = new ArrayList<>();
  final List<Constraint> constraints = new ArrayList<>();
  private final Map<ChannelPin, Branch> branchOf = new HashMap<>();
  private final int columnNm;

  /**
   * Cuts the nets.
   *
   * @param pins from left to right, with exits at the x of their ends
   * @param detours the top pins that get a trunk of their own, and the x of the dogleg that joins
   *     it to the rest of the net
   * @param atPins whether a net may change its track at every pin (Deutsch, "A Dogleg Channel
   *     Router")
   */
  Trunks(List<ChannelPin> pins, Map<ChannelPin, Integer> detours, boolean atPins, int columnNm) {
    this.columnNm = columnNm;
    Map<Integer, List<ChannelPin>> nets =
        pins.stream()
            .collect(Collectors.groupingBy(ChannelPin::net, TreeMap::new, Collectors.toList()));
    nets.forEach((net, own) -> cut(net, own, detours, atPins));
    NavigableMap<Integer, ChannelPin> bottoms = new TreeMap<>();
    pins.stream()
        .filter(pin -> pin.side() == ChannelPin.Side.BOTTOM)
        .forEach(pin -> bottoms.put(pin.xNm(), pin));
    for (ChannelPin top : pins) {
      if (top.side() == ChannelPin.Side.TOP) {
        bottoms
            .subMap(top.xNm() - columnNm, false, top.xNm() + columnNm, false)
            .values()
            .forEach(bottom -> constrain(top, bottom));
      }
    }
  }

  /** The constraints of one cycle; none if the graph has no cycle. */
  List<Constraint> cycle() {
    Map<Integer, Map<Integer, Constraint>> over = new HashMap<>();
    constraints.forEach(
        constraint ->
            over.computeIfAbsent(constraint.lower(), lower -> new LinkedHashMap<>())
                .putIfAbsent(constraint.upper(), constraint));
    List<Constraint> cycle = new ArrayList<>();
    DependencyOrder<Integer> downwards =
        new DependencyOrder<>(
            trunk -> over.getOrDefault(trunk, Map.of()).keySet().iterator(),
            loop -> {
              if (cycle.isEmpty()) {
                for (int i = 0; i < loop.size(); i++) {
                  cycle.add(
                      requireNonNull(
                          over.getOrDefault(loop.get(i), Map.of())
                              .get(loop.get((i + 1) % loop.size()))));
                }
              }
            });
    for (int trunk = 0; trunk < trunks.size() && cycle.isEmpty(); trunk++) {
      downwards.add(trunk);
    }
    return cycle;
  }

  private void cut(
      int net, List<ChannelPin> pins, Map<ChannelPin, Integer> detours, boolean atPins) {
    List<Branch> chain = new ArrayList<>();
    List<Branch> doglegs = new ArrayList<>();
    ChannelPin previous = null;
    for (ChannelPin pin : pins) {
      Integer detour = detours.get(pin);
      if (detour != null) {
        Branch dogleg = branch(net, detour);
        doglegs.add(dogleg);
        Branch own = branch(net, pin.xNm());
        attach(pin, own);
        join(detour < pin.xNm() ? List.of(dogleg, own) : List.of(own, dogleg));
        continue;
      }
      if (previous == null
          || !previous.isOnCrossMetal()
          || !pin.isOnCrossMetal()
          || pin.xNm() - previous.xNm() >= columnNm) {
        chain.add(branch(net, pin.xNm()));
      }
      attach(pin, chain.get(chain.size() - 1));
      previous = pin;
    }
    chain.addAll(doglegs);
    chain.sort(Comparator.comparingInt(Branch::xNm));
    if (chain.size() == 1
        && (chain.get(0).isStraight() || chain.get(0).has(ChannelPin.Side.POLY))) {
      return;
    }
    int start = 0;
    for (int i = 1; i < chain.size() - 1; i++) {
      if (chain.get(i).pins().isEmpty() || (atPins && chain.get(i).isStraight())) {
        join(chain.subList(start, i + 1));
        start = i;
      }
    }
    join(chain.subList(start, chain.size()));
  }

  private Branch branch(int net, int xNm) {
    branches.add(new Branch(net, xNm, new ArrayList<>(), new IntList()));
    return branches.get(branches.size() - 1);
  }

  private void attach(ChannelPin pin, Branch branch) {
    branch.pins().add(pin);
    branchOf.put(pin, branch);
  }

  private void join(List<Branch> along) {
    along.forEach(branch -> branch.trunks().add(trunks.size()));
    trunks.add(
        new Trunk(along.get(0).net(), along.get(0).xNm(), along.get(along.size() - 1).xNm()));
  }

  private void constrain(ChannelPin top, ChannelPin bottom) {
    Branch upper = requireNonNull(branchOf.get(top));
    Branch lower = requireNonNull(branchOf.get(bottom));
    if (!upper.pins().contains(bottom)) {
      for (int above : upper.trunks().toArray()) {
        for (int below : lower.trunks().toArray()) {
          constraints.add(new Constraint(above, below, top));
        }
      }
    }
  }
}
