package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.wiring.PinAccess.Target;
import dev.maskbook.run.UnionFind;
import dev.maskbook.technology.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the gates that a route endangers. Pads count in full, so it errs on the safe side. */
final class AntennaRatios {
  /** Some gates that have too much metal on one level. */
  record Excess(int level, List<Target> gates) {}

  private final TrackGrid grid;
  private final PinAccess access;
  private final DiePlacement placement;
  private final List<Rule.Antenna> rules;
  private final String diode;

  AntennaRatios(TrackGrid grid, PinAccess access, DiePlacement placement) {
    this.grid = grid;
    this.access = access;
    this.placement = placement;
    rules =
        grid.technology
            .rules(Rule.Antenna.class)
            .filter(rule -> grid.layers.contains(rule.layer()))
            .toList();
    diode = grid.core.library().diode().map(CellAbstract::name).orElse("");
  }

  List<Excess> of(int net, int[] elements) {
    List<Excess> found = new ArrayList<>();
    List<Target> targets = access.targets(net);
    double smallest = Double.MAX_VALUE;
    for (Target target : targets) {
      smallest = gateNm2(target) > 0 ? Math.min(smallest, gateNm2(target)) : smallest;
    }
    RouteGraph graph = null;
    for (Rule.Antenna rule : rules) {
      double[] areas = areas(rule, elements);
      double total = 0;
      for (double area : areas) {
        total += area;
      }
      for (Target target : targets) {
        total += pinArea(rule, target);
      }
      if (total / smallest > rule.ratio()) {
        graph = graph == null ? new RouteGraph(grid, access, net, elements) : graph;
        check(rule, graph, areas, targets, found);
      }
    }
    return found;
  }

  private void check(
      Rule.Antenna rule,
      RouteGraph graph,
      double[] areas,
      List<Target> targets,
      List<Excess> found) {
    int level = grid.layers.indexOf(rule.layer());
    UnionFind parts = new UnionFind(graph.vertices());
    for (int i = 0; i < areas.length; i++) {
      int element = graph.elements[i];
      if (grid.level(access.isAccess(element) ? access.node(element) : grid.far(element))
          <= level) {
        parts.union(graph.near[i], graph.far[i]);
      }
    }
    double[] metal = new double[graph.vertices()];
    double[] gates = new double[graph.pins];
    double[] diffusion = new double[graph.pins];
    for (int i = 0; i < areas.length; i++) {
      // Where an element is not whole yet, only its lower end is there.
      metal[parts.find(access.isAccess(graph.elements[i]) ? graph.far[i] : graph.near[i])] +=
          areas[i];
    }
    for (int pin = 0; pin < graph.pins; pin++) {
      Target target = targets.get(pin);
      metal[parts.find(pin)] += pinArea(rule, target);
      gates[parts.find(pin)] += gateNm2(target);
      diffusion[parts.find(pin)] += diffusionNm2(target);
    }
    for (int part = 0; part < graph.pins; part++) {
      double limit =
          diffusion[part] > 0
              ? rule.diodeRatio() + rule.diodeRatioPerNm2() * diffusion[part]
              : rule.ratio();
      int endangered = part;
      if (gates[part] > 0 && metal[part] > limit * gates[part]) {
        List<Target> pins =
            IntStream.range(0, graph.pins)
                .filter(pin -> parts.find(pin) == endangered && gateNm2(targets.get(pin)) > 0)
                .mapToObj(targets::get)
                .toList();
        found.add(new Excess(level, pins));
      }
    }
  }

  private double[] areas(Rule.Antenna rule, int[] elements) {
    int level = grid.layers.indexOf(rule.layer());
    double across = rule.thicknessNm() > 0 ? 2.0 * rule.thicknessNm() : grid.square(level).width();
    double[] kinds = {
      across * grid.xs.pitchNm(),
      across * grid.ys.pitchNm(),
      area(rule, grid.shapes(level, TrackGrid.UP))
    };
    double below = level > 0 ? area(rule, grid.shapes(level - 1, TrackGrid.UP)) : 0;
    double[] areas = new double[elements.length];
    for (int i = 0; i < elements.length; i++) {
      int element = elements[i];
      if (access.isAccess(element)) {
        areas[i] = area(rule, access.pattern(element).shapes());
      } else if (grid.level(element / TrackGrid.KINDS) == level) {
        areas[i] = kinds[element % TrackGrid.KINDS];
      } else if (grid.level(grid.far(element)) == level) {
        areas[i] = below;
      }
    }
    return areas;
  }

  private double pinArea(Rule.Antenna rule, Target target) {
    CellAbstract.Pin pin = target.pin();
    return area(rule, pin == null ? List.of(placement.pin(target.end().pin())) : pin.shapes());
  }

  private static double area(Rule.Antenna rule, List<LayerBox> shapes) {
    double area = 0;
    for (LayerBox shape : shapes) {
      if (shape.layer().equals(rule.layer())) {
        Box box = shape.box();
        area +=
            rule.thicknessNm() > 0
                ? 2.0 * rule.thicknessNm() * (box.width() + box.height())
                : box.area();
      }
    }
    return area;
  }

  private static double gateNm2(Target target) {
    CellAbstract.Pin pin = target.pin();
    return pin == null ? 0 : pin.gateNm2();
  }

  /** A diode has some diffusion, even if its abstract does not say how much. */
  private double diffusionNm2(Target target) {
    CellAbstract.Pin pin = target.pin();
    if (pin == null) {
      return 0;
    }
    boolean isDiode =
        placement.netlist().instances().get(target.end().instance()).cell().equals(diode);
    return Math.max(pin.diffusionNm2(), isDiode ? 1 : 0);
  }
}
