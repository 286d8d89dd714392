package dev.maskbook.circuit.timing;

import dev.maskbook.technology.Figure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * The delay of a route when one of its transistors, the trigger, is the last to turn on. It is a
 * sum of terms, each a coefficient times a net's capacitance over a transistor's width, and so a
 * posynomial in the widths.
 *
 * @param trigger the transistor's position, or -1 if the route's input is what changes
 */
record StageDelay(Route route, boolean rising, int trigger) {
  /** The device of a term whose resistance is a wire's or a driver's. */
  static final int FIXED = -1;

  private record Resistance(int device, double value) {}

  /** A stage for each possible trigger of a route. Their terms are added in the same order. */
  static List<StageDelay> of(
      Route route,
      boolean rising,
      Routes routes,
      DeviceModel model,
      Conditions conditions,
      Terms terms,
      IntPredicate mayTrigger) {
    List<List<Resistance>> steps = new ArrayList<>();
    List<Integer> nets = new ArrayList<>();
    if (!routes.isSupply(route.source())) {
      steps.add(
          List.of(
              new Resistance(
                  FIXED,
                  model.resistor(
                      conditions.driveOhm(
                          routes.circuit.ports().get(route.source()),
                          routes.clocking.isClock(route.source()),
                          model.electrical)))));
      nets.add(route.source());
    }
    int firstLink = nets.size();
    boolean inSeries = route.links().stream().filter(link -> !link.isPass()).count() > 1;
    for (Route.Link link : route.links()) {
      steps.add(resistances(link, rising, inSeries, routes, model));
      nets.add(link.to());
    }
    Set<Integer> seen = new HashSet<>(nets);
    List<Map<Integer, Double>> loads =
        nets.stream().map(net -> load(net, route, seen, routes, model)).toList();
    List<StageDelay> stages = new ArrayList<>();
    for (int step = 0; step < nets.size(); step++) {

      for (int trigger :
          step < firstLink ? List.of(FIXED) : route.links().get(step - firstLink).devices()) {
        if (mayTrigger.test(trigger)) {
          stages.add(new StageDelay(route, rising, trigger));
          addTerms(steps, nets, loads, step, model, terms);
        }
      }
    }
    return stages;
  }

  /**
   * Two in parallel are bounded by a sum, each weighted by the square of its share of the current
   * at equal widths. That is exact at equal widths and keeps the delay convex.
   */
  private static List<Resistance> resistances(
      Route.Link link, boolean rising, boolean inSeries, Routes routes, DeviceModel model) {
    List<Resistance> resistances = new ArrayList<>();
    double conductance = 0;
    for (int device : link.devices()) {
      double alone =
          model.resistance(routes.device(device).polarity(), rising, link.isPass(), inSeries);
      resistances.add(new Resistance(device, alone));
      conductance += 1 / alone;
    }
    double total = conductance;
    resistances.replaceAll(one -> new Resistance(one.device(), 1 / (one.value() * total * total)));
    return resistances;
  }

  /** A net of the route and what hangs on it, each with the share of it that is charged. */
  private static Map<Integer, Double> load(
      int net, Route route, Set<Integer> seen, Routes routes, DeviceModel model) {
    Map<Integer, Double> shares = new LinkedHashMap<>(Map.of(net, 1.0));
    if (!model.isLumped()) {
      routes.hangingOn(net, route, seen).forEach(beyond -> shares.put(beyond, 1.0));
      routes
          .branchingFrom(net, route, seen)
          .forEach(branch -> shares.put(branch.to(), model.electrical.get(Figure.SIDE_BRANCH)));
    }
    return shares;
  }

  private static void addTerms(
      List<List<Resistance>> steps,
      List<Integer> nets,
      List<Map<Integer, Double>> loads,
      int trigger,
      DeviceModel model,
      Terms terms) {
    terms.beginStage();
    for (int i = 0; i < nets.size(); i++) {
      double charged = i >= trigger ? 1 : model.refinement(Figure.BEHIND_TRIGGER, 0);
      List<Resistance> upstream = new ArrayList<>();
      steps.subList(0, model.isLumped() ? nets.size() : i + 1).forEach(upstream::addAll);
      upstream.add(new Resistance(FIXED, model.wireResistance(nets.get(i))));
      for (Map.Entry<Integer, Double> share : loads.get(i).entrySet()) {
        for (Resistance resistance : upstream) {
          if (resistance.value() * charged > 0) {
            terms.add(
                resistance.device(),
                share.getKey(),
                resistance.value() * share.getValue() * charged);
          }
        }
      }
    }
  }
}
