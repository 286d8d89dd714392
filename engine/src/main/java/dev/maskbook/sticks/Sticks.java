package dev.maskbook.sticks;

import dev.maskbook.geometry.Point;
import dev.maskbook.technology.Polarity;
import java.util.List;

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

  /** A cut from a conductor up to the next metal. */
  public record Contact(Conductor below, Point at, String net) implements Element {}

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
   * A transistor of the least length. Its terminals lie on one line: source, gate and drain, from
   * left to right or bottom to top.
   */
  public record Fet(
      Polarity polarity, Terminal source, Terminal gate, Terminal drain, int widthNm, Growth growth)
      implements Element {}

  /** A port on metal, with room for a via from above. */
  public record Pin(Conductor conductor, Point at, String net) implements Element {}

  /** The edge of the well, which diffusion on either side must keep clear of. */
  public record Demarcation(Point from, Point to) implements Element {}

  @Override
  public String toString() {
    return name + ": " + elements.size() + " sticks";
  }
}
