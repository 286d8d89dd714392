package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UnionFind;
import dev.maskbook.source.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * The conductors of some sticks, by their place on the grid. Used lines must be at least two apart,
 * so that a source can stop one line short of its gate.
 */
final class Parts {
  /**
   * What one element has on one conductor.
   *
   * @param terminal which of the element's nets it is on
   */
  record Part(int number, int element, int terminal, Conductor conductor, Box lines, String net) {
    /** Whether it can take a label, or a wire from elsewhere. */
    boolean isWiring() {
      return !conductor.isActive();
    }

    Point low() {
      return new Point(lines.left(), lines.bottom());
    }

    Point high() {
      return new Point(lines.right(), lines.top());
    }
  }

  static final Limit TOUCHES =
      new Limit("Sticks", 5_000_000, "pairs of elements that touch or cross");

  private final Sticks sticks;
  private final List<Part> all = new ArrayList<>();
  private final BoxIndex index;

  Parts(Sticks sticks) {
    this.sticks = sticks;
    for (int i = 0; i < sticks.elements().size(); i++) {
      Sticks.Element element = sticks.elements().get(i);
      Box lines = Elements.lines(element);
      if (element instanceof Sticks.Wire wire) {
        add(i, 0, wire.conductor(), lines);
      } else if (element instanceof Sticks.Pin pin) {
        add(i, 0, pin.conductor(), lines);
      } else if (element instanceof Sticks.Contact contact) {
        add(i, 0, contact.below(), lines);
        add(i, 0, contact.below().above(), lines);
      } else if (element instanceof Sticks.Fet fet) {
        Point gate = fet.gate().at();
        int dx = fet.isHorizontal() ? 1 : 0;
        Conductor diffusion = Conductor.diffusion(fet.polarity());
        Point before = new Point(gate.x() - dx, gate.y() - 1 + dx);
        Point after = new Point(gate.x() + dx, gate.y() + 1 - dx);
        add(i, 0, diffusion, Box.spanning(fet.source().at(), before));
        add(i, 1, Conductor.POLY, Box.spanning(gate, gate));
        add(i, 2, diffusion, Box.spanning(after, fet.drain().at()));
      }
    }
    index = new BoxIndex(all.stream().map(Part::lines).toList());
  }

  /** Refuses sticks that lie so thickly on one another that every later step would take minutes. */
  void requireSparse() {
    long[] pairs = {0};
    for (Part part : all) {
      index.visit(part.lines(), other -> pairs[0] += other < part.number() ? 1 : 0);
      TOUCHES.check(pairs[0], null);
    }
  }

  List<Part> all() {
    return all;
  }

  Sticks.Element element(Part part) {
    return sticks.elements().get(part.element());
  }

  Stream<Part> touching(Box lines) {
    return index.touching(lines).mapToObj(all::get);
  }

  Stream<Part> at(Point point) {
    return touching(Box.spanning(point, point));
  }

  /** The parts of one conductor at a point. */
  Stream<Part> at(Point point, Conductor conductor) {
    return at(point).filter(part -> part.conductor().equals(conductor));
  }

  /** The transistors whose gates lie on some lines. */
  Stream<Sticks.Fet> fets(Box lines) {
    return touching(lines).filter(this::isGate).map(gate -> (Sticks.Fet) element(gate));
  }

  boolean isGate(Part part) {
    return part.terminal() == 1;
  }

  /** Whether a pin, or a wire from elsewhere, can land on a part. */
  boolean takesPin(Part part) {
    return part.isWiring() && !isGate(part);
  }

  /**
   * Whether a part is diffusion, a gate or a contact, over which no cut and no poly may be added.
   */
  boolean isUneven(Part part) {
    return !takesPin(part) || element(part) instanceof Sticks.Contact;
  }

  /**
   * Visits each pair of parts that are connected: those that touch on one conductor, and the two
   * sides of a contact.
   */
  void forEachJoint(BiConsumer<Part, Part> visitor, Monitor monitor) {
    for (Part part : all) {
      monitor.checkpoint();
      touching(part.lines())
          .filter(
              other ->
                  other.number() < part.number()
                      && (other.conductor().equals(part.conductor())
                          || (other.element() == part.element()
                              && other.terminal() == part.terminal())))
          .forEach(other -> visitor.accept(other, part));
    }
  }

  /** The sets of parts that are connected. */
  UnionFind pieces(Monitor monitor) {
    UnionFind pieces = new UnionFind(all.size());
    forEachJoint((a, b) -> pieces.union(a.number(), b.number()), monitor);
    return pieces;
  }

  private void add(int element, int terminal, Conductor conductor, Box lines) {
    String net = Elements.nets(sticks.elements().get(element)).get(terminal);
    all.add(new Part(all.size(), element, terminal, conductor, lines, net));
  }
}
