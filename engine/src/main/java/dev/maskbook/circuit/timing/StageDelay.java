package dev.maskbook.circuit.timing;

import dev.maskbook.technology.Figure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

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

  /** The length of the series for which the figures of stacks hold without correction. */
  private static final int USUAL_STACK = 3;

  private record Resistance(int device, double value) {}

  /** Takes the terms of a delay. */
  interface Sum {
    void add(int device, int net, double coefficient);
  }

  /** A net of a route, the nets that pass gates hang on it, and those of its side branches. */
  record Rung(int net, List<Integer> hanging, List<Integer> branches) {}

  /** The nets that a route charges, from its source on. An input is the first of them. */
  record Ladder(List<Rung> rungs) {
    static Ladder of(Route route, Routes routes, DeviceModel model) {
      List<Integer> nets = new ArrayList<>();
      if (!routes.isSupply(route.source())) {
        nets.add(route.source());
      }
      route.links().forEach(link -> nets.add(link.to()));
      Set<Integer> seen = new HashSet<>(nets);
      List<Rung> rungs = new ArrayList<>();
      for (int net : nets) {
        rungs.add(
            model.isLumped()
                ? new Rung(net, List.of(), List.of())
                : new Rung(
                    net,
                    routes.hangingOn(net, route, seen),
                    routes.branchingFrom(net, route, seen).stream().map(Route.Link::to).toList()));
      }
      return new Ladder(rungs);
    }
  }

  /** A stage for each possible trigger of a route. Their terms are added in the same order. */
  static List<StageDelay> of(
      Route route,
      boolean rising,
      Routes routes,
      DeviceModel model,
      Conditions conditions,
      Terms terms,
      IntPredicate mayTrigger) {
    Ladder ladder = Ladder.of(route, routes, model);
    List<List<Resistance>> steps =
        new StageDelay(route, rising, FIXED).steps(routes, model, conditions);
    List<StageDelay> stages = new ArrayList<>();
    for (int step = 0; step < steps.size(); step++) {
      for (Resistance trigger : steps.get(step)) {
        StageDelay stage = new StageDelay(route, rising, trigger.device());
        if (mayTrigger.test(trigger.device()) && !stage.onlyHelps(steps.get(step), routes, model)) {
          stages.add(stage);
          terms.beginStage();
          stage.addTerms(ladder, steps, model, terms::add);
        }
      }
    }
    return stages;
  }

  /**
   * Whether a transistor of a transmission gate passes the level badly, and turns on just one
   * inverter after the other. The gate has opened by then.
   */
  private boolean onlyHelps(List<Resistance> link, Routes routes, DeviceModel model) {
    if (link.size() != 2 || model.isLumped() || !model.levels.passesWeakly(trigger, rising)) {
      return false;
    }
    int other = link.get(link.get(0).device() == trigger ? 1 : 0).device();
    return routes
        .stage(routes.device(trigger).gate())
        .filter(control -> control.inputs().equals(List.of(routes.device(other).gate())))
        .isPresent();
  }

  /** The share of this delay that its slope adds to the next stage's. */
  double slope(DeviceModel model) {
    return model.refinement(rising ? Figure.RISE_SLOPE : Figure.FALL_SLOPE, 0)
        * (isWeak(model) ? model.refinement(Figure.WEAK_SLOPE, 1) : 1)
        * model.forLength(Figure.STACK_SLOPE, Math.max(USUAL_STACK, route.stack()), USUAL_STACK);
  }

  void addTerms(Ladder ladder, Routes routes, DeviceModel model, Conditions conditions, Sum sum) {
    addTerms(ladder, steps(routes, model, conditions), model, sum);
  }

  private int passes() {
    return route.links().size() - route.stack();
  }

  private boolean isWeak(DeviceModel model) {
    for (Route.Link link : route.links()) {
      if (model.levels.weakens(link, rising)) {
        return true;
      }
    }
    return false;
  }

  /** The resistances before each net of the ladder. */
  private List<List<Resistance>> steps(Routes routes, DeviceModel model, Conditions conditions) {
    List<List<Resistance>> steps = new ArrayList<>();
    if (!routes.isSupply(route.source())) {
      double ohm =
          conditions.driveOhm(
              routes.circuit.ports().get(route.source()),
              routes.isClock(route.source()),
              model.electrical);
      steps.add(List.of(new Resistance(FIXED, model.resistor(ohm))));
    }
    int stack = route.stack();
    double inStack =
        model.forLength(
                rising ? Figure.P_LONG_STACK : Figure.N_LONG_STACK,
                Math.max(USUAL_STACK, stack),
                USUAL_STACK)
            * model.forLength(Figure.CHAIN_DRIVER, passes() + 1, 1);
    for (int i = 0; i < route.links().size(); i++) {
      Route.Link link = route.links().get(i);
      boolean isStacked = i < stack;
      steps.add(
          parallel(
              link,
              device ->
                  model.resistance(routes.device(device).polarity(), rising, !isStacked, stack > 1)
                      * (isStacked ? inStack : inChain(link, device, passes(), model))
                      * model.weakGate(device, rising)));
    }
    return steps;
  }

  /** The correction for a transistor in one of so many pass gates. */
  private double inChain(Route.Link link, int device, int length, DeviceModel model) {
    boolean isWeak = model.levels.passesWeakly(device, rising);
    if (link.devices().size() == 1) {
      return model.forLength(isWeak ? Figure.WEAK_CHAIN : Figure.PASS_CHAIN, length, 1);
    }
    return model.refinement(isWeak ? Figure.TRANSMIT_WEAK : Figure.TRANSMIT_STRONG, 1)
        * model.forLength(isWeak ? Figure.TRANSMIT_CHAIN : Figure.PASS_CHAIN, length, 1);
  }

  /**
   * Two in parallel are bounded by a sum, each weighted by the square of its share of the current
   * at equal widths. That is exact at equal widths and keeps the delay convex.
   */
  private static List<Resistance> parallel(Route.Link link, IntToDoubleFunction resistance) {
    List<Resistance> resistances = new ArrayList<>();
    double conductance = 0;
    for (int device : link.devices()) {
      double alone = resistance.applyAsDouble(device);
      resistances.add(new Resistance(device, alone));
      conductance += 1 / alone;
    }
    double total = conductance;
    resistances.replaceAll(one -> new Resistance(one.device(), 1 / (one.value() * total * total)));
    return resistances;
  }

  private void addTerms(Ladder ladder, List<List<Resistance>> steps, DeviceModel model, Sum sum) {
    int stack = route.stack();
    double swing =
        model.forLength(
            rising ? Figure.P_STACK_SWING : Figure.N_STACK_SWING,
            Math.max(USUAL_STACK, stack),
            USUAL_STACK);
    double side = model.refinement(Figure.SIDE_BRANCH, 0);
    List<Resistance> upstream = new ArrayList<>();
    if (model.isLumped()) {
      steps.forEach(upstream::addAll);
    }
    boolean isTriggered = false;
    for (int i = 0; i < steps.size(); i++) {
      for (Resistance resistance : steps.get(i)) {
        isTriggered |= resistance.device() == trigger;
      }
      if (!model.isLumped()) {
        upstream.addAll(steps.get(i));
      }
      Rung rung = ladder.rungs().get(i);
      double charged =
          (isTriggered ? 1 : model.refinement(Figure.BEHIND_TRIGGER, 0))
              * (i < stack - 1 ? swing : 1);
      upstream.add(new Resistance(FIXED, model.wireResistance(rung.net())));
      charge(upstream, List.of(rung.net()), charged, sum);
      charge(upstream, rung.hanging(), charged, sum);
      charge(upstream, rung.branches(), side * charged, sum);
      upstream.remove(upstream.size() - 1);
    }
  }

  private static void charge(List<Resistance> upstream, List<Integer> nets, double share, Sum sum) {
    for (int net : nets) {
      for (Resistance resistance : upstream) {
        if (resistance.value() * share > 0) {
          sum.add(resistance.device(), net, resistance.value() * share);
        }
      }
    }
  }
}
