package dev.maskbook.layout.die.wiring;

import dev.maskbook.gates.timing.RcTree;
import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.MacroNetlist.End;
import dev.maskbook.layout.die.ViaShape;
import dev.maskbook.layout.die.WireParasitics;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Turns routed nets into trees of resistors, with a node at each pin and branch. */
public final class WireExtraction {
  /** A longer stretch of wire is cut into several resistors. */
  private static final int MOST_STEPS = 48;

  /** A smaller coupling counts as capacitance to ground. */
  private static final double LEAST_COUPLING_FF = 0.02;

  /** One net's resistors, and which of its nodes each vertex of its route belongs to. */
  private static final class Ladder {
    final IntList parents = new IntList();
    final List<Double> ohms = new ArrayList<>();
    final List<RcTree.Coupling> couplings = new ArrayList<>();
    final RouteGraph graph;
    final int[] nodeOfVertex;

    /** The nodes of all nets are also numbered through, and this is the first of its own. */
    int first;

    Ladder(RouteGraph graph) {
      this.graph = graph;
      nodeOfVertex = new int[graph.vertices()];
    }
  }

  private final TrackGrid grid;
  private final PinAccess access;
  private final Map<Layer, Double> resistances;
  private final MetalRaster raster;
  private final List<Ladder> ladders = new ArrayList<>();
  private final IntList netOfNode = new IntList();

  private WireExtraction(DieRouting routing) {
    grid = routing.grid;
    access = routing.access;
    resistances = grid.technology.requireElectrical().resistances();
    raster = new MetalRaster(grid);
  }

  public static WireParasitics of(DieRouting routing, Monitor monitor) {
    return new WireExtraction(routing).extract(routing, monitor);
  }

  private WireParasitics extract(DieRouting routing, Monitor monitor) {
    DiePlacement placement = routing.placement();
    List<List<End>> ends = placement.netlist().ends();
    for (int net = 0; net < ends.size(); net++) {
      monitor.checkpoint();
      int owner = net;
      routing.wires().get(net).shapes().forEach(shape -> raster.add(shape, owner));
      Ladder ladder = new Ladder(new RouteGraph(grid, access, net, routing.elements(net)));
      if (ladder.graph.pins > 0) {
        build(ladder, placement.driver(ends.get(net)));
      }
      ladder.first = netOfNode.size();
      ladder.ohms.forEach(node -> netOfNode.add(owner));
      ladders.add(ladder);
    }
    routing.fixed.forEach(shape -> raster.add(shape, MetalRaster.FIXED));
    double[] groundFf = capacitances(placement, monitor);
    List<RcTree> trees = new ArrayList<>();
    for (int net = 0; net < ends.size(); net++) {
      Ladder ladder = ladders.get(net);
      List<RcTree.Node> nodes = new ArrayList<>();
      for (int node = 0; node < ladder.ohms.size(); node++) {
        nodes.add(
            new RcTree.Node(
                ladder.parents.get(node), ladder.ohms.get(node), groundFf[ladder.first + node]));
      }
      List<RcTree.Terminal> terminals = new ArrayList<>();
      for (int pin = 0; pin < ladder.graph.pins; pin++) {
        terminals.add(WireParasitics.terminal(ladder.nodeOfVertex[pin], ends.get(net), pin));
      }
      trees.add(
          nodes.isEmpty()
              ? WireParasitics.unwired(ends.get(net))
              : new RcTree(nodes, terminals, ladder.couplings));
    }
    return new WireParasitics(placement, trees);
  }

  /** Walks from the driver. Each half of a stretch belongs to the node at its end. */
  private void build(Ladder ladder, int driver) {
    RouteGraph graph = ladder.graph;
    List<IntList> incident = Stream.generate(IntList::new).limit(graph.vertices()).toList();
    for (int i = 0; i < graph.elements.length; i++) {
      incident.get(graph.near[i]).add(i);
      incident.get(graph.far[i]).add(i);
    }
    boolean[] walked = new boolean[graph.elements.length];
    IntList vertices = new IntList();
    vertices.add(driver);
    ladder.parents.add(-1);
    ladder.ohms.add(0.0);
    IntList stretch = new IntList();
    for (int node = 0; node < vertices.size(); node++) {
      IntList ways = incident.get(vertices.get(node));
      for (int way = 0; way < ways.size(); way++) {
        int vertex = vertices.get(node);
        double ohm = 0;
        stretch.truncate(0);
        for (int i = ways.get(way); !walked[i]; ) {
          walked[i] = true;
          ohm += ohms(graph.elements[i]);
          vertex ^= graph.near[i] ^ graph.far[i];
          stretch.add(vertex);
          IntList next = incident.get(vertex);
          if (vertex >= graph.pins && next.size() == 2 && stretch.size() < MOST_STEPS) {
            i ^= next.get(0) ^ next.get(1);
          }
        }
        for (int i = 0; i < stretch.size(); i++) {
          ladder.nodeOfVertex[stretch.get(i)] =
              2 * (i + 1) <= stretch.size() ? node : vertices.size();
        }
        if (!stretch.isEmpty()) {
          vertices.add(vertex);
          ladder.parents.add(node);
          ladder.ohms.add(ohm);
        }
      }
    }
  }

  private double ohms(int element) {
    int level = grid.level(access.node(element));
    Layer layer = grid.layers.get(level);
    int kind = element % TrackGrid.KINDS;
    if (access.isAccess(element)) {
      ViaShape.Placed via = access.pattern(element).via();
      return resistances.getOrDefault(via == null ? layer : via.shape().cut().layer(), 0.0);
    }
    if (kind == TrackGrid.UP) {
      return resistances.getOrDefault(grid.via(level).cut().layer(), 0.0);
    }
    int length = (kind == TrackGrid.EAST ? grid.xs : grid.ys).pitchNm();
    return resistances.getOrDefault(layer, 0.0) * length / grid.square(level).width();
  }

  /** Gives the ladders their couplings, and returns what each node has to ground. */
  private double[] capacitances(DiePlacement placement, Monitor monitor) {
    int[] nodes = new int[raster.end()];
    Arrays.setAll(nodes, this::nodeOf);
    double[] groundFf = new double[netOfNode.size() + 1];
    int ground = netOfNode.size();
    Map<Long, Double> pairs = new TreeMap<>();
    Capacitances.Neighbours neighbours =
        (patch, other, ff) -> {
          int low = Math.min(nodes[patch], nodes[other]);
          int high = Math.max(nodes[patch], nodes[other]);
          if (high == ground) {
            groundFf[low] += ff;
          } else {
            pairs.merge((long) low << Integer.SIZE | high, ff, Double::sum);
          }
        };
    double[] groundAf = new Capacitances(grid, raster, placement, neighbours).measure(monitor);
    for (int patch = 1; patch < groundAf.length; patch++) {
      groundFf[nodes[patch]] += groundAf[patch] / 1e3;
    }
    addOverhangs(groundFf);
    pairs.forEach(
        (pair, ff) -> {
          int[] both = {(int) (pair >> Integer.SIZE), pair.intValue()};
          for (int side = 0; side < 2; side++) {
            Ladder own = ladders.get(netOfNode.get(both[side]));
            int otherNet = netOfNode.get(both[1 - side]);
            int otherNode = both[1 - side] - ladders.get(otherNet).first;
            if (ff < LEAST_COUPLING_FF) {
              groundFf[both[side]] += ff;
            } else {
              own.couplings.add(
                  new RcTree.Coupling(both[side] - own.first, otherNet, otherNode, ff));
            }
          }
        });
    return groundFf;
  }

  /**
   * The raster cuts off the half of a pin's pad that lies past its node. It counts as usual wire.
   */
  private void addOverhangs(double[] groundFf) {
    double ffPerNm = WireParasitics.Rates.of(grid.core).ffPerUm() / 1e3;
    for (Ladder ladder : ladders) {
      RouteGraph graph = ladder.graph;
      for (int i = 0; i < graph.elements.length; i++) {
        if (access.isAccess(graph.elements[i])) {
          Box pad = access.pattern(graph.elements[i]).wires().get(0).box();
          groundFf[ladder.first + ladder.nodeOfVertex[graph.near[i]]] +=
              ffPerNm * Math.max(pad.width(), pad.height()) / 2;
        }
      }
    }
  }

  /** The node that a patch belongs to; fixed metal has the one after the last. */
  private int nodeOf(int patch) {
    if (raster.net(patch) == MetalRaster.FIXED) {
      return netOfNode.size();
    }
    Ladder ladder = ladders.get(raster.net(patch));
    int node = raster.node(patch);
    // The stub of an access may cover a node that the route does not pass.
    for (int near :
        new int[] {node, node - 1, node + 1, node - grid.columns, node + grid.columns}) {
      if (ladder.graph.vertex(near) >= 0) {
        return ladder.first + ladder.nodeOfVertex[ladder.graph.vertex(near)];
      }
    }
    return ladder.first;
  }
}
