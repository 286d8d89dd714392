package dev.maskbook.layout.cells;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Wires a cell on poly, the local interconnect and the first metal. Nets negotiate for room as in
 * McMurchie and Ebeling's PathFinder. Each pin keeps a landing on the chip's tracks free, so that
 * all of a cell's pins can be reached at once.
 */
final class CellRouter {
  private static final int ROUNDS = 45;

  /** A cell that still has this many clashes half way is given up. */
  private static final int HOPELESS = 6;

  private static final float HISTORY = 0.5f;
  private static final float GROWTH = 1.12f;
  private static final float FORBIDDEN = 1000;

  /** Draws a cell from each net's shapes, and tells where that breaks a rule. */
  interface Checker {
    List<Box> faults(List<List<LayerBox>> wires);
  }

  private final CellGrid grid;
  private final CellSearch search;
  private final Monitor monitor;
  private final List<List<int[]>> groups = new ArrayList<>();
  private final List<Route> routes = new ArrayList<>();

  /** How many nets each element would be too near to. */
  private final int[] crowds;

  private final float[] history;

  /** Where a net has broken a rule by itself. */
  private final float[] faulty;

  /** The middle of every clash so far. */
  private final IntList clashesNm = new IntList();

  /**
   * A net's route.
   *
   * @param room its shapes and its landing
   * @param shadow the elements that it is in the way of
   */
  private record Route(List<LayerBox> drawn, List<LayerBox> room, BitSet shadow) {
    static final Route NONE = new Route(List.of(), List.of(), new BitSet());
  }

  CellRouter(CellCircuit cell, CellStrips strips, Monitor monitor) {
    this.monitor = monitor;
    grid = new CellGrid(strips);
    search = new CellSearch(grid);
    crowds = new int[grid.size()];
    history = new float[grid.size()];
    faulty = new float[grid.size()];
    for (int net = 0; net < cell.nets(); net++) {
      groups.add(new ArrayList<>(net <= Finger.TIED_HIGH ? List.of(grid.rail(net)) : List.of()));
      routes.add(Route.NONE);
    }
    strips.terminals.forEach(terminal -> groups.get(terminal.net()).add(grid.entries(terminal)));
    cell.pins().forEach(net -> groups.get(net).add(grid.landings(net)));
  }

  /** Each net's shapes, if all fit. */
  Optional<List<List<LayerBox>>> route(Checker checker) {
    BitSet pending = new BitSet();
    pending.set(0, routes.size());
    float present = 0.6f;
    for (int round = 0; round < ROUNDS; round++, present *= GROWTH) {
      float price = present;
      for (int net : pending.stream().toArray()) {
        if (!reroute(
            net, at -> faulty[at] + history[at] + price * crowds[at] * (1 + history[at]))) {
          return Optional.empty();
        }
      }
      pending.clear();
      List<LayerBox> clashes = clashes(pending);
      if (clashes.isEmpty()) {
        shorten();
        List<List<LayerBox>> wires = routes.stream().map(Route::drawn).toList();
        List<Box> faults = checker.faults(wires);
        if (faults.isEmpty()) {
          return Optional.of(wires);
        }
        faults.forEach(fault -> avoid(fault, pending));
      } else if (round >= ROUNDS / 2 && pending.cardinality() >= HOPELESS) {
        break;
      }
      remember(clashes);
      if (round % 4 == 3) {
        pending.set(0, routes.size());
      }
    }
    return Optional.empty();
  }

  int[] clashesNm() {
    return clashesNm.toArray();
  }

  private void remember(List<LayerBox> clashes) {
    BitSet contested = new BitSet();
    for (LayerBox clash : clashes) {
      clashesNm.add(clash.box().centre().x());
      grid.near(clash, requireNonNull(grid.spacings.get(clash.layer())) / 2, contested::set);
    }
    contested.stream().forEach(element -> history[element] += HISTORY);
  }

  private void avoid(Box fault, BitSet pending) {
    BitSet near = new BitSet();
    grid.spacings.keySet().forEach(layer -> grid.near(new LayerBox(layer, fault), 1, near::set));
    near.stream().forEach(element -> faulty[element] += 2 * HISTORY);
    for (int net = 0; net < routes.size(); net++) {
      if (routes.get(net).shadow.intersects(near)) {
        pending.set(net);
      }
    }
  }

  /** Takes out the detours that are no longer needed. */
  private void shorten() {
    for (int net = 0; net < routes.size(); net++) {
      Route old = routes.get(net);
      if (!reroute(net, at -> faulty[at] + FORBIDDEN * crowds[at])
          || !clashes(new BitSet()).isEmpty()) {
        lay(net, old);
      }
    }
  }

  private boolean reroute(int net, CellSearch.Tolls tolls) {
    monitor.checkpoint();
    if (groups.get(net).size() < 2) {
      return true;
    }
    lay(net, Route.NONE);
    Optional<CellSearch.Tree> tree = search.join(net, groups.get(net), tolls);
    tree.ifPresent(found -> lay(net, route(found)));
    return tree.isPresent();
  }

  private void lay(int net, Route route) {
    routes.set(net, route).shadow.stream().forEach(element -> crowds[element]--);
    route.shadow.stream().forEach(element -> crowds[element]++);
  }

  /** A pin that needs no metal of its own ends on the local interconnect, under its landing. */
  private Route route(CellSearch.Tree tree) {
    Map<Layer, List<Box>> boxes = new TreeMap<>();
    boolean usesMetal = false;
    for (int i = 0; i < tree.links().size(); i += 2) {
      LayerBox from = grid.shapes(tree.links().get(i)).get(0);
      Box wire = from.box().hull(grid.shapes(tree.links().get(i + 1)).get(0).box());
      boxes.computeIfAbsent(from.layer(), layer -> new ArrayList<>()).add(wire);
      usesMetal |= grid.piece(tree.links().get(i)) == CellGrid.Piece.METAL;
    }
    for (int element : tree.elements().toArray()) {
      for (LayerBox shape : grid.shapes(element)) {
        boxes.computeIfAbsent(shape.layer(), layer -> new ArrayList<>()).add(shape.box());
      }
    }
    List<LayerBox> room = new ArrayList<>();
    boxes.forEach(
        (layer, all) -> Region.of(all).forEachBox(box -> room.add(new LayerBox(layer, box))));
    BitSet shadow = new BitSet();
    room.forEach(shape -> grid.inTheWay(shape, shadow::set));
    Layer top = usesMetal ? grid.strips.frame.metal : grid.strips.frame.local;
    return new Route(
        room.stream().filter(shape -> shape.layer().compareTo(top) <= 0).toList(), room, shadow);
  }

  /** The gaps that are too narrow between two nets, which it notes. */
  private List<LayerBox> clashes(BitSet nets) {
    List<LayerBox> clashes = new ArrayList<>();
    for (int net = 0; net < routes.size(); net++) {
      for (LayerBox shape : routes.get(net).room) {
        int spacing = grid.spacings.getOrDefault(shape.layer(), 0);
        for (int other = 0; other < net; other++) {
          for (LayerBox near : routes.get(other).room) {
            if (near.box().isCloserThan(spacing, shape.box())
                && near.layer().equals(shape.layer())) {
              clashes.add(new LayerBox(shape.layer(), shape.box().between(near.box())));
              nets.set(net);
              nets.set(other);
            }
          }
        }
      }
    }
    return clashes;
  }
}
