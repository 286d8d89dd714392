package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Role;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A box of one element whose edges hang on grid lines.
 *
 * @param layer null for what only takes room
 * @param materials what design rules may call it
 * @param net empty for what must not merge with anything: channels and cuts
 * @param element the position of its element in the sticks
 */
record Shape(
    @Nullable Layer layer, Set<Material> materials, String net, int element, Extent x, Extent y) {
  /** From an offset off one grid line to an offset off another, or the same. */
  record Extent(int lowLine, int lowOffset, int highLine, int highOffset) {
    static Extent around(int line, int half) {
      return new Extent(line, -half, line, half);
    }

    static Extent between(int a, int b, int past) {
      return new Extent(Math.min(a, b), -past, Math.max(a, b), past);
    }

    Extent grow(int by) {
      return new Extent(lowLine, lowOffset - by, highLine, highOffset + by);
    }

    /** Whether moving grid lines can part this from the other. */
    boolean isApartFrom(Extent other) {
      return highLine < other.lowLine || other.highLine < lowLine;
    }
  }

  Box box(int[] xs, int[] ys) {
    return Box.spanning(
        new Point(xs[x.lowLine] + x.lowOffset, ys[y.lowLine] + y.lowOffset),
        new Point(xs[x.highLine] + x.highOffset, ys[y.highLine] + y.highOffset));
  }

  /** The grid lines that it hangs on. */
  Box lines() {
    return new Box(x.lowLine, y.lowLine, x.highLine, y.highLine);
  }

  boolean isImplant() {
    return layer != null && layer.role().isImplant();
  }

  boolean is(Role role) {
    return layer != null && layer.is(role);
  }

  boolean sharesLayer(Shape other) {
    return layer != null && layer.equals(other.layer);
  }

  boolean mayMergeWith(Shape other) {
    return sharesLayer(other) && !net.isEmpty() && net.equals(other.net);
  }
}
