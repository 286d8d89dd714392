package dev.maskbook.masks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The conductors and cuts of one extracted net, and where on them a fault probably lies. */
final class NetShapes {
  /** A box on a conductor, or a cut. */
  record Shape(Layer layer, Box box) {
    boolean meets(Shape other) {
      return box.touches(other.box)
          && (layer.equals(other.layer)
              ? box.between(other.box).width() + box.between(other.box).height() > 0
              : joins(other) || other.joins(this));
    }

    private boolean joins(Shape conductor) {
      return layer.joins().contains(conductor.layer) && box.between(conductor.box).area() > 0;
    }
  }

  /** From left to right. */
  final List<Shape> shapes = new ArrayList<>();

  /** The shapes of every net. */
  static List<NetShapes> of(Materials materials, Extraction.Result extraction) {
    List<NetShapes> nets =
        extraction.circuit().nets().stream().map(net -> new NetShapes()).toList();
    for (Layer layer :
        Stream.concat(
                materials.technology().conductors().stream(),
                materials.technology().cuts().stream())
            .toList()) {
      Layer conductor = layer.isCut() ? layer.above() : layer;
      materials
          .of(layer.is(Role.ACTIVE) ? materials.technology().material(Role.BARE_ACTIVE) : layer)
          .forEachBox(
              box -> {
                int net = extraction.netAt().applyAsInt(conductor, box);
                if (net >= 0) {
                  nets.get(net).shapes.add(new Shape(layer, box));
                }
              });
    }
    nets.forEach(net -> net.shapes.sort(Comparator.comparingInt(shape -> shape.box().left())));
    return nets;
  }

  Region region() {
    return Region.of(shapes.stream().map(Shape::box).toList());
  }

  /** Where two nets come closest, preferring places where one box or cut would join them. */
  Box gapTo(NetShapes other) {
    Box best = shapes.get(0).box();
    long least = Long.MAX_VALUE;
    for (Shape ours : shapes) {
      for (Shape theirs : other.shapes) {
        Box a = ours.box();
        Box b = theirs.box();
        long apart =
            Math.max(0L, Math.max(a.left() - b.right(), b.left() - a.right()))
                + Math.max(0L, Math.max(a.bottom() - b.top(), b.bottom() - a.top()));
        if (apart < least) {
          long distance =
              apart + (isJoinable(ours.layer(), theirs.layer()) ? 0 : Integer.MAX_VALUE);
          if (distance < least) {
            least = distance;
            best = a.between(b);
          }
        }
      }
    }
    return best;
  }

  private static boolean isJoinable(Layer a, Layer b) {
    // The lowest metal has contacts to both poly and active.
    Layer lower = a.compareTo(b) < 0 ? a : b;
    Layer upper = a.compareTo(b) < 0 ? b : a;
    return a.equals(b)
        ? !a.is(Role.ACTIVE)
        : upper.isMetal()
            && lower.conducts()
            && upper.level() == (lower.isMetal() ? lower.level() + 1 : 0);
  }

  /**
   * Where a short lies. In a spanning tree of the shapes, each group of terminals needs a subtree;
   * the short is what the two share, or else what leads from one to the other.
   */
  Box bridge(List<Shape> some, List<Shape> others) {
    List<List<Integer>> neighbours = neighbours();
    int root = indexOf(some.get(0));
    int[] parents = new int[shapes.size()];
    Arrays.fill(parents, -1);
    parents[root] = root;
    List<Integer> order = new ArrayList<>(List.of(root));
    for (int i = 0; i < order.size(); i++) {
      for (int next : neighbours.get(order.get(i))) {
        if (parents[next] < 0) {
          parents[next] = order.get(i);
          order.add(next);
        }
      }
    }
    int[] first = below(some, order, parents);
    int[] second = below(others, order, parents);
    int fork =
        order.stream()
            .filter(shape -> second[shape] == second[root])
            .reduce((upper, lower) -> lower)
            .orElse(root);
    List<Integer> found =
        new ArrayList<>(
            order.stream()
                .filter(
                    shape ->
                        first[shape] > 0
                            && second[shape] > 0
                            && (shape == fork || second[shape] < second[root]))
                .toList());
    if (found.isEmpty()) {
      int at = fork;
      for (; first[parents[at]] == 0; at = parents[at]) {
        found.add(parents[at]);
      }
      if (found.isEmpty()) {
        return shapes.get(at).box().between(shapes.get(parents[at]).box());
      }
    }
    return found.stream().map(shape -> shapes.get(shape).box()).reduce(Box::hull).orElseThrow();
  }

  /** How many of the terminals lie at or under each shape of the tree. */
  private int[] below(List<Shape> terminals, List<Integer> order, int[] parents) {
    int[] counts = new int[shapes.size()];
    terminals.forEach(terminal -> counts[indexOf(terminal)]++);
    for (int i = order.size() - 1; i > 0; i--) {
      counts[parents[order.get(i)]] += counts[order.get(i)];
    }
    return counts;
  }

  private int indexOf(Shape terminal) {
    return IntStream.range(0, shapes.size())
        .filter(
            i ->
                shapes.get(i).layer().equals(terminal.layer())
                    && shapes.get(i).box().touches(terminal.box()))
        .findFirst()
        .orElse(0);
  }

  private List<List<Integer>> neighbours() {
    List<List<Integer>> neighbours =
        shapes.stream().<List<Integer>>map(shape -> new ArrayList<>()).toList();
    for (int i = 0; i < shapes.size(); i++) {
      Shape shape = shapes.get(i);
      for (int j = i + 1;
          j < shapes.size() && shapes.get(j).box().left() <= shape.box().right();
          j++) {
        if (shape.meets(shapes.get(j))) {
          neighbours.get(i).add(j);
          neighbours.get(j).add(i);
        }
      }
    }
    return neighbours;
  }
}
