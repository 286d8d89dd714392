package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the boxes that touch a window. It is a packed R-tree, in which long horizontal, long
 * vertical and small boxes lie under different branches, since one long wire would widen every node
 * above it.
 */
final class BoxIndex {
  private static final int LEAF = 8;
  private static final int LONG = 6;

  private final List<Box> boxes;
  private final int[] order;
  private final List<Node> roots = new ArrayList<>();

  private record Node(Box bounds, int from, int to, List<Node> children) {}

  BoxIndex(List<Box> boxes) {
    this.boxes = boxes;
    order = new int[boxes.size()];
    int end = 0;
    for (int kind = 0; kind < 3; kind++) {
      int start = end;
      for (int i = 0; i < order.length; i++) {
        if (kind(boxes.get(i)) == kind) {
          order[end++] = i;
        }
      }
      if (end > start) {
        roots.add(build(start, end));
      }
    }
  }

  /** Visits the position of each box that shares at least a point with the window. */
  void visit(Box window, IntConsumer visitor) {
    for (Node root : roots) {
      find(
          root,
          window,
          box -> {
            visitor.accept(box);
            return false;
          });
    }
  }

  /** The same positions, in rising order. */
  IntStream touching(Box window) {
    IntStream.Builder found = IntStream.builder();
    visit(window, found);
    return found.build().sorted();
  }

  boolean touches(Box window) {
    return roots.stream().anyMatch(root -> find(root, window, box -> true));
  }

  private boolean find(Node node, Box window, IntPredicate stop) {
    if (!node.bounds().touches(window)) {
      return false;
    }
    if (!node.children().isEmpty()) {
      return find(node.children().get(0), window, stop)
          || find(node.children().get(1), window, stop);
    }
    for (int i = node.from(); i < node.to(); i++) {
      if (boxes.get(order[i]).touches(window) && stop.test(order[i])) {
        return true;
      }
    }
    return false;
  }

  private static int kind(Box box) {
    return box.width() / LONG > box.height() + 1
        ? 0
        : box.height() / LONG > box.width() + 1 ? 1 : 2;
  }

  /** Cuts in the middle of the axis on which the boxes are spread widest for their size. */
  private Node build(int from, int to) {
    Box bounds = boxes.get(order[from]);
    Box centres = Box.square(bounds.centre(), 0);
    double widths = to - from;
    double heights = to - from;
    for (int i = from; i < to; i++) {
      Box box = boxes.get(order[i]);
      bounds = bounds.hull(box);
      centres = centres.hull(Box.square(box.centre(), 0));
      widths += box.width();
      heights += box.height();
    }
    if (to - from <= LEAF || centres.width() + centres.height() == 0) {
      return new Node(bounds, from, to, List.of());
    }
    boolean sideways = centres.width() / widths > centres.height() / heights;
    Point cut = centres.centre();
    int middle = from;
    for (int i = from; i < to; i++) {
      Point centre = boxes.get(order[i]).centre();
      if (sideways ? centre.x() <= cut.x() : centre.y() <= cut.y()) {
        int moved = order[i];
        order[i] = order[middle];
        order[middle++] = moved;
      }
    }
    return new Node(bounds, from, to, List.of(build(from, middle), build(middle, to)));
  }
}
