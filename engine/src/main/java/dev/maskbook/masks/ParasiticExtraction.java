package dev.maskbook.masks;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Measures each net's capacitance, resistance and junctions. Area and edge couple to the nearest
 * conductor below, or else to the substrate, and an edge also to the nearest above. Where the
 * technology has figures for sidewalls, an edge also couples to its neighbour on the same layer,
 * which cuts its fringe short.
 */
final class ParasiticExtraction {

  private static final double NM_PER_UM = 1000;

  /** A neighbour counts up to this many of its layer's spacings away. */
  private static final int HALO_SPACINGS = 5;

  private final List<Layer> stack;
  private final Materials materials;
  private final Electrical electrical;
  private final ToIntBiFunction<Layer, Box> netAt;

  private final double[] attofarads;
  private final double[] ohms;

  private ParasiticExtraction(Materials materials, int nets, ToIntBiFunction<Layer, Box> netAt) {
    this.materials = materials;
    this.netAt = netAt;
    stack = materials.technology().conductors();
    electrical = materials.masks().technology().requireElectrical();

    // Shapes that belong to no net of the circuit have the number -1, and are counted in the first
    // place.
    attofarads = new double[nets + 1];
    ohms = new double[nets + 1];
  }

  static Parasitics of(
      Materials materials, Circuit circuit, ToIntBiFunction<Layer, Box> netAt, Monitor monitor) {
    monitor.progress("Extracting parasitics", 0);

    int nets = circuit.nets().size();
    ParasiticExtraction extraction = new ParasiticExtraction(materials, nets, netAt);
    List<ParasiticExtraction> levels =
        IntStream.range(1, extraction.stack.size())
            .parallel()
            .mapToObj(
                level -> {
                  ParasiticExtraction own = new ParasiticExtraction(materials, nets, netAt);
                  own.areas(level);
                  own.resistance(own.stack.get(level), own.edges(level, monitor));
                  return own;
                })
            .toList();
    for (ParasiticExtraction level : levels) {
      for (int net = 0; net <= nets; net++) {
        extraction.attofarads[net] += level.attofarads[net];
        extraction.ohms[net] += level.ohms[net];
      }
    }
    Map<Polarity, List<Parasitics.Junction>> junctions =
        Map.of(
            Polarity.N,
            extraction.junctions(circuit, Polarity.N),
            Polarity.P,
            extraction.junctions(circuit, Polarity.P));
    return new Parasitics(
        IntStream.range(0, circuit.nets().size())
            .mapToObj(
                net ->
                    new Parasitics.Net(
                        extraction.attofarads[net + 1] / 1000,
                        extraction.ohms[net + 1],
                        junctions.entrySet().stream()
                            .filter(all -> all.getValue().get(net).widthUm() > 0)
                            .collect(
                                Collectors.toMap(
                                    Map.Entry::getKey, all -> all.getValue().get(net)))))
            .toList());
  }

  private void areas(int level) {
    Layer upper = stack.get(level);
    Region exposed = upper.is(Role.POLY) ? materials.of(Role.FIELD_POLY) : region(upper);
    for (int below = level - 1; below >= 0; below--) {
      Layer lower = stack.get(below);
      double perArea = electrical.coupling(upper, lower).areaAf() / (NM_PER_UM * NM_PER_UM);
      exposed
          .and(region(lower))
          .forEachBox(
              box ->
                  couple(
                      netAt.applyAsInt(upper, box),
                      netAt.applyAsInt(lower, box),
                      perArea * box.area()));
      exposed = exposed.minus(region(lower));
    }
    double perArea = electrical.coupling(upper, null).areaAf() / (NM_PER_UM * NM_PER_UM);
    exposed.forEachBox(box -> attofarads[1 + netAt.applyAsInt(upper, box)] += perArea * box.area());
  }

  /** Adds the capacitance of a layer's edges, and returns their length on each net. */
  private double[] edges(int level, Monitor monitor) {
    double[] perimeters = new double[ohms.length];
    Layer layer = stack.get(level);
    Electrical.Coupling[] pairs =
        IntStream.range(0, stack.size())
            .mapToObj(
                other ->
                    electrical.coupling(
                        stack.get(Math.max(level, other)),
                        other == level ? null : stack.get(Math.min(level, other))))
            .toArray(Electrical.Coupling[]::new);
    Electrical.Sidewall sidewall = electrical.sidewalls().get(layer);
    int haloNm = HALO_SPACINGS * materials.technology().spacing(layer);
    Region own = region(layer);
    own.forEachEdge(
        edge -> {
          monitor.checkpoint();
          int net = netAt.applyAsInt(layer, edge.strip(-1));
          perimeters[1 + net] += edge.length();
          List<Edge> open = List.of(edge);
          if (sidewall != null) {
            List<Box> near = new ArrayList<>(own.boxesIn(edge.strip(haloNm)));
            near.sort(Comparator.comparingInt(edge::distanceTo));
            for (int i = 0; i < near.size() && !open.isEmpty(); i++) {
              Box box = near.get(i);
              double gapUm = edge.distanceTo(box) / NM_PER_UM;
              List<Edge> faced = new ArrayList<>();
              open = split(open, edge.beside(box), faced);
              for (Edge part : faced) {
                // The neighbour's own edge adds its share.
                if (netAt.applyAsInt(layer, box) != net) {
                  attofarads[1 + net] += sidewall.afPerUm(gapUm) * part.length() / NM_PER_UM;
                }
                fringe(part, net, level, other -> pairs[other].edgeAfWithin(gapUm));
              }
            }
          }
          open.forEach(part -> fringe(part, net, level, other -> pairs[other].edgeAf()));
        });
    return perimeters;
  }

  /** Adds what some edges have within a stretch to a list, and returns the rest. */
  private static List<Edge> split(List<Edge> edges, Edge stretch, List<Edge> within) {
    List<Edge> rest = new ArrayList<>();
    for (Edge edge : edges) {
      int from = Math.max(edge.from(), stretch.from());
      int to = Math.min(edge.to(), stretch.to());
      if (from >= to) {
        rest.add(edge);
        continue;
      }
      within.add(edge.part(from, to));
      if (edge.from() < from) {
        rest.add(edge.part(edge.from(), from));
      }
      if (to < edge.to()) {
        rest.add(edge.part(to, edge.to()));
      }
    }
    return rest;
  }

  /**
   * Couples an edge to the nearest conductors above and below it.
   *
   * @param afPerUm to each level, where the edge's own stands for the substrate
   */
  private void fringe(Edge edge, int net, int level, IntToDoubleFunction afPerUm) {
    for (int direction : new int[] {1, -1}) {
      List<Edge> open = List.of(edge);
      for (int other = level + direction; other >= 0 && other < stack.size(); other += direction) {
        Region facing = region(stack.get(other));
        List<Edge> still = new ArrayList<>();
        for (Edge part : open) {
          List<Box> faced = facing.boxesIn(part.strip(1));
          for (Box box : faced) {
            couple(
                net,
                netAt.applyAsInt(stack.get(other), box),
                afPerUm.applyAsDouble(other) / NM_PER_UM * box.area());
          }
          still.addAll(faced.isEmpty() ? List.of(part) : part.clearOf(facing));
        }
        open = still;
      }
      for (Edge part : open) {
        attofarads[1 + net] +=
            direction < 0 ? afPerUm.applyAsDouble(level) / NM_PER_UM * part.length() : 0;
      }
    }
  }

  /**
   * Metal and vias count as if all in series. A net's pieces of poly are in parallel, and each is
   * fed from its middle.
   */
  private void resistance(Layer layer, double[] perimeters) {
    double[] areas = new double[ohms.length];
    int[] counts = new int[ohms.length];
    Pieces pieces = materials.pieces(layer);
    BitSet counted = new BitSet();
    region(layer)
        .forEachBox(
            box -> {
              int net = 1 + netAt.applyAsInt(layer, box);
              areas[net] += box.area();
              counts[net] += counted.get(pieces.at(box)) ? 0 : 1;
              counted.set(pieces.at(box));
            });

    for (int net = 0; net < ohms.length; net++) {
      // A long wire's length is half its perimeter, and its width is its area over that.
      double squares = areas[net] == 0 ? 0 : perimeters[net] * perimeters[net] / 4 / areas[net];
      ohms[net] +=
          electrical.resistances().getOrDefault(layer, 0.0)
              * squares
              / (layer.is(Role.POLY) ? Math.max(1, 4.0 * counts[net] * counts[net]) : 1);
    }
    materials.technology().cuts().stream()
        .filter(cut -> cut.below().equals(layer))
        .forEach(
            cut ->
                materials
                    .of(cut)
                    .forEachBox(
                        box ->
                            ohms[1 + netAt.applyAsInt(layer, box)] +=
                                electrical.resistances().getOrDefault(cut, 0.0)));
  }

  private List<Parasitics.Junction> junctions(Circuit circuit, Polarity polarity) {
    Layer active = materials.technology().layer(Role.ACTIVE);
    Region doped =
        region(active)
            .and(materials.of(polarity == Polarity.N ? Role.N_DIFFUSION : Role.P_DIFFUSION));
    double[] areas = new double[ohms.length];
    double[] perimeters = new double[ohms.length];
    double[] widths = new double[ohms.length];
    doped.forEachBox(box -> areas[1 + netAt.applyAsInt(active, box)] += box.area());
    doped.forEachEdge(
        edge -> perimeters[1 + netAt.applyAsInt(active, edge.strip(-1))] += edge.length());
    circuit.transistors().stream()
        .filter(device -> device.polarity() == polarity)
        .forEach(
            device -> {
              widths[1 + device.drain()] += device.widthNm();
              widths[1 + device.source()] += device.widthNm();
            });
    return IntStream.range(1, ohms.length)
        .mapToObj(
            net ->
                new Parasitics.Junction(
                    areas[net] / (NM_PER_UM * NM_PER_UM),
                    perimeters[net] / NM_PER_UM,
                    widths[net] / NM_PER_UM))
        .toList();
  }

  private Region region(Layer layer) {
    return materials.conducting(layer);
  }

  private void couple(int a, int b, double capacitance) {
    if (a != b) {
      attofarads[1 + a] += capacitance;
      attofarads[1 + b] += capacitance;
    }
  }
}
