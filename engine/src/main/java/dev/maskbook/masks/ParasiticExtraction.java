package dev.maskbook.masks;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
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

  /** Progress is reported once in so many boxes or edges. */
  private static final int STEPS_PER_REPORT = 4096;

  /** One level of the stack, with the net of each of its pieces. */
  private record Conductor(Layer layer, Pieces pieces, IntList nets) {
    Region region() {
      return pieces.region();
    }

    int netAt(Box box) {
      int piece = pieces.at(box);
      return piece < 0 ? -1 : nets.get(piece);
    }
  }

  /** Some of a conductor in front of an edge. */
  private record Neighbour(int gapNm, Edge stretch, int net) {}

  private final List<Conductor> stack;
  private final Materials materials;
  private final Electrical electrical;
  private final Monitor monitor;

  /** The share of each level's edges that is done. The threads share it only to show it. */
  private final double[] done;

  private final double[] attofarads;
  private final double[] ohms;

  /** Both ends of each stretch of the edge in hand that has met no conductor, level after level. */
  private final IntList open = new IntList();

  private int steps;

  private ParasiticExtraction(
      Materials materials, List<Conductor> stack, int nets, double[] done, Monitor monitor) {
    this.materials = materials;
    this.stack = stack;
    this.done = done;
    this.monitor = monitor;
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
    List<Conductor> stack = new ArrayList<>();
    for (Layer layer : materials.technology().conductors()) {
      Pieces pieces = materials.pieces(layer);
      stack.add(new Conductor(layer, pieces, pieces.map(box -> netAt.applyAsInt(layer, box))));
    }
    double[] done = new double[stack.size()];
    Supplier<ParasiticExtraction> fresh =
        () -> new ParasiticExtraction(materials, stack, nets, done, monitor);
    ParasiticExtraction extraction = fresh.get();
    Supplier<Map<Polarity, List<Parasitics.Junction>>> diffusion =
        Parallel.start(
            () ->
                Map.of(
                    Polarity.N,
                    extraction.junctions(circuit, Polarity.N),
                    Polarity.P,
                    extraction.junctions(circuit, Polarity.P)));
    List<ParasiticExtraction> levels =
        Parallel.all(
            IntStream.range(1, stack.size())
                .<Supplier<ParasiticExtraction>>mapToObj(level -> () -> fresh.get().measure(level))
                .toList());
    for (ParasiticExtraction level : levels) {
      for (int net = 0; net <= nets; net++) {
        extraction.attofarads[net] += level.attofarads[net];
        extraction.ohms[net] += level.ohms[net];
      }
    }
    Map<Polarity, List<Parasitics.Junction>> junctions = diffusion.get();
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

  private ParasiticExtraction measure(int level) {
    areas(level);
    resistance(stack.get(level), edges(level));
    return this;
  }

  private void step() {
    if (++steps % STEPS_PER_REPORT == 0) {
      monitor.progress("Extracting parasitics", Arrays.stream(done).sum() / (done.length - 1));
    }
  }

  private void areas(int level) {
    Conductor upper = stack.get(level);
    Region exposed = upper.layer().is(Role.POLY) ? materials.of(Role.FIELD_POLY) : upper.region();
    for (int below = level - 1; below >= 0; below--) {
      monitor.checkpoint();
      Conductor lower = stack.get(below);
      double perArea =
          electrical.coupling(upper.layer(), lower.layer()).areaAf() / (NM_PER_UM * NM_PER_UM);
      exposed
          .and(lower.region())
          .forEachBox(
              box -> {
                step();
                couple(upper.netAt(box), lower.netAt(box), perArea * box.area());
              });
      exposed = exposed.minus(lower.region());
    }
    double perArea = electrical.coupling(upper.layer(), null).areaAf() / (NM_PER_UM * NM_PER_UM);
    exposed.forEachBox(
        box -> {
          step();
          attofarads[1 + upper.netAt(box)] += perArea * box.area();
        });
  }

  /** Adds the capacitance of a layer's edges, and returns their length on each net. */
  private double[] edges(int level) {
    double[] perimeters = new double[ohms.length];
    Conductor own = stack.get(level);
    List<Electrical.Coupling> pairs =
        IntStream.range(0, stack.size())
            .mapToObj(
                other ->
                    electrical.coupling(
                        stack.get(Math.max(level, other)).layer(),
                        other == level ? null : stack.get(Math.min(level, other)).layer()))
            .toList();
    double[] whole = pairs.stream().mapToDouble(pair -> pair.edgeAf() / NM_PER_UM).toArray();
    Map<Integer, double[]> byGap = new HashMap<>();
    Function<Integer, double[]> cutShort =
        gapNm ->
            pairs.stream()
                .mapToDouble(pair -> pair.edgeAfWithin(gapNm / NM_PER_UM) / NM_PER_UM)
                .toArray();
    Electrical.Sidewall sidewall = electrical.sidewalls().get(own.layer());
    int haloNm = HALO_SPACINGS * materials.technology().spacing(own.layer());
    Box bounds = own.region().bounds();
    own.region()
        .forEachEdge(
            edge -> {
              step();
              if (steps % STEPS_PER_REPORT == 0) {
                done[level] = (double) (edge.strip(0).top() - bounds.bottom()) / bounds.height();
              }
              int net = own.netAt(edge.strip(-1));
              perimeters[1 + net] += edge.length();
              if (sidewall == null) {
                fringe(edge, net, level, whole);
                return;
              }
              List<Edge> rest = List.of(edge);
              List<Neighbour> near = neighbours(edge, own, haloNm);
              for (int i = 0; i < near.size() && !rest.isEmpty(); i++) {
                Neighbour next = near.get(i);
                List<Edge> faced = new ArrayList<>();
                rest = split(rest, next.stretch(), faced);
                for (Edge part : faced) {
                  // The neighbour's own edge adds its share.
                  if (next.net() != net) {
                    attofarads[1 + net] +=
                        sidewall.afPerUm(next.gapNm() / NM_PER_UM) * part.length() / NM_PER_UM;
                  }
                  fringe(part, net, level, byGap.computeIfAbsent(next.gapNm(), cutShort));
                }
              }
              rest.forEach(part -> fringe(part, net, level, whole));
            });
    done[level] = 1;
    return perimeters;
  }

  /** What an edge faces on its own layer, the nearest first. */
  private static List<Neighbour> neighbours(Edge edge, Conductor own, int haloNm) {
    List<Neighbour> near = new ArrayList<>();
    own.pieces()
        .forEachIn(
            edge.strip(haloNm),
            (box, piece) ->
                near.add(
                    new Neighbour(edge.distanceTo(box), edge.beside(box), own.nets().get(piece))));
    near.sort(Comparator.comparingInt(Neighbour::gapNm));
    return near;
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
   * @param afPerNm to each level, where the edge's own stands for the substrate
   */
  private void fringe(Edge edge, int net, int level, double[] afPerNm) {
    for (int direction = 1; direction >= -1; direction -= 2) {
      open.truncate(0);
      open.add(edge.from());
      open.add(edge.to());
      int first = 0;
      for (int other = level + direction; other >= 0 && other < stack.size(); other += direction) {
        int end = open.size();
        for (; first < end; first += 2) {
          face(edge.part(open.get(first), open.get(first + 1)), net, other, afPerNm[other]);
        }
      }
      for (; direction < 0 && first < open.size(); first += 2) {
        attofarads[1 + net] += afPerNm[level] * (open.get(first + 1) - open.get(first));
      }
    }
  }

  /** Couples an edge to what it faces on another level, and adds the rest of it to the open. */
  private void face(Edge edge, int net, int level, double afPerNm) {
    Conductor facing = stack.get(level);
    open.add(edge.from());
    facing
        .pieces()
        .forEachIn(
            edge.strip(1),
            (box, piece) -> {
              couple(net, facing.nets().get(piece), afPerNm * box.area());
              Edge faced = edge.beside(box);
              closeAt(faced.from());
              open.add(faced.to());
            });
    closeAt(edge.to());
  }

  /** Ends the last open stretch, or drops it if it has no length. */
  private void closeAt(int end) {
    if (open.get(open.size() - 1) < end) {
      open.add(end);
    } else {
      open.removeLast();
    }
  }

  /**
   * Metal and vias count as if all in series. A net's pieces of poly are in parallel, and each is
   * fed from its middle.
   */
  private void resistance(Conductor own, double[] perimeters) {
    Layer layer = own.layer();
    double[] areas = new double[ohms.length];
    int[] counts = new int[ohms.length];
    long[] ofPiece = own.pieces().areas();
    for (int piece = 0; piece < ofPiece.length; piece++) {
      areas[1 + own.nets().get(piece)] += (double) ofPiece[piece];
      counts[1 + own.nets().get(piece)]++;
    }

    for (int net = 0; net < ohms.length; net++) {
      // A long wire's length is half its perimeter, and its width is its area over that.
      double squares = areas[net] == 0 ? 0 : perimeters[net] * perimeters[net] / 4 / areas[net];
      ohms[net] +=
          electrical.resistances().getOrDefault(layer, 0.0)
              * squares
              / (layer.is(Role.POLY) ? Math.max(1, 4.0 * counts[net] * counts[net]) : 1);
    }
    for (Layer cut : materials.technology().cuts()) {
      if (cut.below().equals(layer)) {
        double each = electrical.resistances().getOrDefault(cut, 0.0);
        for (Materials.Join join : materials.joins(cut)) {
          ohms[join.below() < 0 ? 0 : 1 + own.nets().get(join.below())] += each;
        }
      }
    }
  }

  private List<Parasitics.Junction> junctions(Circuit circuit, Polarity polarity) {
    Conductor active = stack.get(0);
    Region doped =
        active
            .region()
            .and(materials.of(polarity == Polarity.N ? Role.N_DIFFUSION : Role.P_DIFFUSION));
    double[] areas = new double[ohms.length];
    double[] perimeters = new double[ohms.length];
    double[] widths = new double[ohms.length];
    doped.forEachBox(box -> areas[1 + active.netAt(box)] += box.area());
    doped.forEachEdge(
        edge -> {
          step();
          perimeters[1 + active.netAt(edge.strip(-1))] += edge.length();
        });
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

  private void couple(int a, int b, double capacitance) {
    if (a != b) {
      attofarads[1 + a] += capacitance;
      attofarads[1 + b] += capacitance;
    }
  }
}
