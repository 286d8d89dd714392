package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.source.Plural;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import java.util.List;
import java.util.stream.Stream;

/**
 * A symbolic layout on a virtual grid. Its points give only the order of columns and rows, from 0;
 * the {@link Compactor} finds the distances.
 */
public record Sticks(String name, List<Element> elements) {
  public Sticks {
    elements = List.copyOf(elements);
  }

  /** One symbol. */
  public sealed interface Element {}

  /** A horizontal or vertical wire. A width of 0 asks for the least that the technology allows. */
  public record Wire(Conductor conductor, Point from, Point to, int widthNm, String net)
      implements Element {}

  /**
   * A cut from a conductor up to the next metal.
   *
   * @param offset -1, 0 or 1 on each axis: the way that its pad sticks out of a narrower wire
   */
  public record Contact(Conductor below, Point at, String net, Point offset) implements Element {
    public Contact(Conductor below, Point at, String net) {
      this(below, at, net, new Point(0, 0));
    }
  }

  /** A point of a transistor, and the net there. */
  public record Terminal(Point at, String net) {}

  /**
   * Which way a transistor's width goes from its line. Off centre, its other edge is flush with a
   * contact on that line.
   */
  public enum Growth {
    CENTRED,
    UP_OR_RIGHT,
    DOWN_OR_LEFT
  }

  /**
   * A transistor. Its terminals lie on one line: source, gate and drain, from left to right or
   * bottom to top.
   *
   * @param lengthNm 0 for the least that the technology allows
   * @param name empty unless someone must refer to it
   */
  public record Fet(
      Polarity polarity,
      Terminal source,
      Terminal gate,
      Terminal drain,
      int widthNm,
      Growth growth,
      int lengthNm,
      String name)
      implements Element {
    public Fet(
        Polarity polarity,
        Terminal source,
        Terminal gate,
        Terminal drain,
        int widthNm,
        Growth growth) {
      this(polarity, source, gate, drain, widthNm, growth, 0, "");
    }

    /** Whether the current flows along a row. */
    public boolean isHorizontal() {
      return source.at().y() == drain.at().y();
    }

    public Fet sized(int newWidthNm, int newLengthNm) {
      return new Fet(polarity, source, gate, drain, newWidthNm, growth, newLengthNm, name);
    }

    public Fet grown(Growth newGrowth) {
      return new Fet(polarity, source, gate, drain, widthNm, newGrowth, lengthNm, name);
    }

    Fet on(Terminal newSource, Terminal newGate, Terminal newDrain) {
      return new Fet(polarity, newSource, newGate, newDrain, widthNm, growth, lengthNm, name);
    }

    public Fet named(String newName) {
      return new Fet(polarity, source, gate, drain, widthNm, growth, lengthNm, newName);
    }
  }

  /** A port on metal, with room for a via from above. */
  public record Pin(Conductor conductor, Point at, String net) implements Element {}

  /** The edge of the well, which diffusion on either side must keep clear of. */
  public record Demarcation(Point from, Point to) implements Element {}

  /** A rectangle of well or select, which surrounds the diffusion and taps in these grid lines. */
  public record Implant(Role role, Box lines) implements Element {}

  /** The elements of one kind. */
  public <E extends Element> Stream<E> each(Class<E> kind) {
    return elements.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** The outermost grid lines in use. */
  public Box bounds() {
    return elements.stream().map(Elements::lines).reduce(Box::hull).orElse(new Box(0, 0, 0, 0));
  }

  @Override
  public String toString() {
    return name + ": " + Plural.of(elements.size(), "stick");
  }
}
