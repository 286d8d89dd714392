package dev.maskbook.layout.die;

import dev.maskbook.gates.timing.RcTree;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.MacroNetlist.End;
import dev.maskbook.layout.placement.SpanningTree;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * The resistance and capacitance of each net's wire, without those inside the cells. A terminal's
 * gate is its instance, or {@link RcTree#PORT}, and its pin is the place of its end in the net's
 * list in {@link MacroNetlist#ends}.
 */
public record WireParasitics(DiePlacement placement, List<RcTree> trees) {
  /** What a wire that is not yet routed is taken to have. */
  public record Rates(double ffPerUm, double ohmPerUm, double ffPerPin, double ohmPerPin) {
    /** The share of an edge's field that its neighbours leave it. */
    private static final double OPEN_EDGE = 0.9;

    /** A wire on one of the two lowest metals, over cells, with a wire on every other track. */
    public static Rates of(Core core) {
      Technology technology = core.library().technology();
      Electrical electrical = technology.requireElectrical();
      double ff = 0;
      double ohm = 0;
      double vias = 0;
      for (Layer layer : core.die().metals().subList(0, 2)) {
        double width = technology.width(layer) / 1e3;
        double gap = 2 * core.library().tracks(layer).pitchNm() / 1e3 - width;
        Electrical.Sidewall sidewall = electrical.sidewalls().get(layer);
        Electrical.Coupling below = electrical.coupling(layer, null);
        ff += 2 * (sidewall == null ? 0 : sidewall.afPerUm(gap)) / 1e3;
        ff += (below.areaAf() * width + 2 * OPEN_EDGE * below.edgeAf()) / 1e3;
        ohm += electrical.resistances().getOrDefault(layer, 0.0) / width;
        if (layer.level() > 0) {
          Layer cut = technology.cutAbove(technology.metal(layer.level() - 1));
          vias += electrical.resistances().getOrDefault(cut, 0.0);
        }
      }
      double stubUm = core.library().rowNm() / 1e3 / 4;
      return new Rates(ff / 2, ohm / 2, ff / 2 * stubUm, vias);
    }

    /**
     * The shortest spanning tree of some points from the first, with a terminal for each in turn.
     */
    public RcTree tree(List<Point> points) {
      SpanningTree.Distance microns =
          (a, b) ->
              (Math.abs(points.get(a).x() - points.get(b).x())
                      + Math.abs(points.get(a).y() - points.get(b).y()))
                  / 1e3;
      List<SpanningTree.Link> links = SpanningTree.of(points.size(), microns);
      double[] ffs = new double[points.size()];
      for (SpanningTree.Link link : links) {
        double half = microns.between(link.pin(), link.nearest()) * ffPerUm / 2;
        ffs[link.pin()] += half;
        ffs[link.nearest()] += half;
      }
      int[] nodeOf = new int[points.size()];
      List<RcTree.Node> nodes = new ArrayList<>();
      nodes.add(new RcTree.Node(-1, 0, ffs[0] + ffPerPin));
      for (SpanningTree.Link link : links) {
        nodeOf[link.pin()] = nodes.size();
        double ohm = microns.between(link.pin(), link.nearest()) * ohmPerUm + ohmPerPin;
        nodes.add(new RcTree.Node(nodeOf[link.nearest()], ohm, ffs[link.pin()] + ffPerPin));
      }
      List<RcTree.Terminal> terminals = new ArrayList<>();
      for (int point = 0; point < nodeOf.length; point++) {
        terminals.add(new RcTree.Terminal(nodeOf[point], 0, point));
      }
      return new RcTree(nodes, terminals, List.of());
    }
  }

  public WireParasitics {
    trees = List.copyOf(trees);
  }

  /** Estimates each net from the shortest spanning tree of its pins. */
  public static WireParasitics estimate(DiePlacement placement) {
    Rates rates = Rates.of(placement.core());
    return new WireParasitics(
        placement,
        placement.netlist().ends().stream().map(ends -> estimate(placement, ends, rates)).toList());
  }

  private static RcTree estimate(DiePlacement placement, List<End> ends, Rates rates) {
    if (ends.size() < 2) {
      return unwired(ends);
    }
    int driver = placement.driver(ends);
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < ends.size(); i++) {
      points.add(placement.at(ends.get((driver + i) % ends.size())));
    }
    RcTree tree = rates.tree(points);
    return new RcTree(
        tree.nodes(),
        tree.terminals().stream()
            .map(point -> terminal(point.node(), ends, (driver + point.pin()) % ends.size()))
            .toList(),
        List.of());
  }

  /** The tree of a net that has nothing to join. */
  public static RcTree unwired(List<End> ends) {
    return new RcTree(
        List.of(new RcTree.Node(-1, 0, 0)),
        ends.isEmpty() ? List.of() : List.of(terminal(0, ends, 0)),
        List.of());
  }

  /** The terminal at which one of a net's ends meets a node. */
  public static RcTree.Terminal terminal(int node, List<End> ends, int end) {
    return new RcTree.Terminal(
        node, ends.get(end).isPort() ? RcTree.PORT : ends.get(end).instance(), end);
  }

  /**
   * The trees by net, for a timer that has its own numbers for gates and pins.
   *
   * @param terminals gives none or more terminals for a node and the end on it
   */
  public Map<Integer, RcTree> renumbered(
      BiFunction<Integer, End, List<RcTree.Terminal>> terminals) {
    List<List<End>> ends = placement.netlist().ends();
    Map<Integer, RcTree> byNet = new HashMap<>();
    for (int net = 0; net < trees.size(); net++) {
      RcTree tree = trees.get(net);
      List<RcTree.Terminal> theirs = new ArrayList<>();
      for (RcTree.Terminal terminal : tree.terminals()) {
        theirs.addAll(terminals.apply(terminal.node(), ends.get(net).get(terminal.pin())));
      }
      byNet.put(net, new RcTree(tree.nodes(), theirs, tree.couplings()));
    }
    return byNet;
  }
}
