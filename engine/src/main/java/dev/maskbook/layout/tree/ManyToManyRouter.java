package dev.maskbook.layout.tree;

import dev.maskbook.geometry.Box;
import dev.maskbook.layout.routing.LeftEdge;
import dev.maskbook.run.IntList;
import dev.maskbook.technology.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Routes a channel whose nets have any number of ports on either side (Kelem, section 3.3.11.3):
 * the ports on the top are joined, one wire for each net is permuted, and the ports on the bottom
 * are joined. Only nets that block each other in a cycle need the permutation, so the router may
 * first peel off the others, from the top and from the bottom, and give each a single join.
 */
final class ManyToManyRouter {
  /** A net's columns from left to right: on the top, on the bottom, and on either. */
  private static final class Net {
    final int id;
    final int[] top;
    final int[] bottom;
    final int[] all;

    Net(int id, IntList top, IntList bottom) {
      this.id = id;
      this.top = top.toArray();
      this.bottom = bottom.toArray();
      all =
          IntStream.concat(Arrays.stream(this.top), Arrays.stream(this.bottom))
              .sorted()
              .distinct()
              .toArray();
    }

    /** The closest two of its ports on opposite sides, if it has such. */
    Optional<PermutationRouter.Move> crossing() {
      return Arrays.stream(top)
          .boxed()
          .flatMap(
              from -> Arrays.stream(bottom).mapToObj(to -> new PermutationRouter.Move(from, to)))
          .min(Comparator.comparingInt(move -> Math.abs(move.to() - move.from())));
    }
  }

  private final int[] top;
  private final int[] bottom;
  private final List<Consumer<Contour>> steps = new ArrayList<>();

  /** Plans the routing between two sides, each given as the net in every column. */
  ManyToManyRouter(int[] top, int[] bottom, boolean peels) {
    this.top = top.clone();
    this.bottom = bottom.clone();
    List<Net> open = nets();
    List<Net> upper = peels ? peel(open, this.top, net -> net.top, net -> net.bottom) : List.of();
    List<Net> lower =
        peels ? peel(open, this.bottom, net -> net.bottom, net -> net.top) : new ArrayList<>();
    Collections.reverse(lower);
    Map<Net, PermutationRouter.Move> moves = new LinkedHashMap<>();
    open.forEach(net -> net.crossing().ifPresent(move -> moves.put(net, move)));
    upper.forEach(this::joinWhole);
    for (Net net : byTracks(open, net -> net.top)) {
      int from = moves.containsKey(net) ? moves.get(net).from() : Contour.NONE;
      steps.add(contour -> contour.join(net.top, column -> column == from));
    }
    steps.add(contour -> PermutationRouter.route(List.copyOf(moves.values()), contour));
    for (Net net : byTracks(open, net -> net.bottom)) {
      steps.add(contour -> contour.join(net.bottom, column -> this.bottom[column] == net.id));
    }
    lower.forEach(this::joinWhole);
  }

  /** Lays all wires, and leaves those of the bottom's ports hanging. */
  Contour lay(ColumnRules rules, BiConsumer<Layer, Box> pen) {
    Contour contour = new Contour(top.length, column -> top[column] != Contour.NONE, rules, pen);
    steps.forEach(step -> step.accept(contour));
    return contour;
  }

  private void joinWhole(Net net) {
    steps.add(contour -> contour.join(net.all, column -> bottom[column] == net.id));
  }

  /** The nets that need more than a straight wire, by their left ends. Lone ports are erased. */
  private List<Net> nets() {
    Map<Integer, List<IntList>> columns = new LinkedHashMap<>();
    List<int[]> sides = List.of(top, bottom);
    for (int column = 0; column < top.length; column++) {
      for (int side = 0; side < sides.size(); side++) {
        if (sides.get(side)[column] != Contour.NONE) {
          columns
              .computeIfAbsent(
                  sides.get(side)[column], net -> List.of(new IntList(), new IntList()))
              .get(side)
              .add(column);
        }
      }
    }
    List<Net> nets = new ArrayList<>();
    columns.forEach(
        (id, ports) -> {
          Net net = new Net(id, ports.get(0), ports.get(1));
          if (net.all.length > 1) {
            nets.add(net);
          } else if (net.top.length != net.bottom.length) {
            (net.top.length == 1 ? top : bottom)[net.all[0]] = Contour.NONE;
          }
        });
    return nets;
  }

  /**
   * Takes out, track by track from one side, the nets whose way to the far side is not blocked by
   * the ports of one that is left.
   */
  private static List<Net> peel(
      List<Net> open, int[] side, Function<Net, int[]> near, Function<Net, int[]> far) {
    BitSet waiting = new BitSet();
    open.forEach(net -> Arrays.stream(near.apply(net)).forEach(waiting::set));
    List<Net> peeled = new ArrayList<>();
    while (true) {
      List<Net> track =
          LeftEdge.takeTrack(
              open,
              net ->
                  Arrays.stream(far.apply(net))
                      .noneMatch(column -> waiting.get(column) && side[column] != net.id),
              (last, next) -> isLeftOf(last.all, next.all));
      if (track.isEmpty()) {
        return peeled;
      }
      track.forEach(net -> Arrays.stream(near.apply(net)).forEach(waiting::clear));
      peeled.addAll(track);
    }
  }

  /** The nets with several ports on a side, in the order in which they fill tracks. */
  private static List<Net> byTracks(List<Net> nets, Function<Net, int[]> side) {
    List<Net> open =
        nets.stream()
            .filter(net -> side.apply(net).length > 1)
            .sorted(Comparator.comparingInt(net -> side.apply(net)[0]))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Net> ordered = new ArrayList<>();
    while (!open.isEmpty()) {
      ordered.addAll(
          LeftEdge.takeTrack(
              open, net -> true, (last, next) -> isLeftOf(side.apply(last), side.apply(next))));
    }
    return ordered;
  }

  private static boolean isLeftOf(int[] columns, int[] others) {
    return columns[columns.length - 1] < others[0];
  }
}
