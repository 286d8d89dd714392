package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What can be asked of any element of some sticks, or done to it. */
public final class Elements {
  private Elements() {}

  /** The points that fix an element. */
  static List<Point> points(Sticks.Element element) {
    if (element instanceof Sticks.Wire wire) {
      return List.of(wire.from(), wire.to());
    } else if (element instanceof Sticks.Contact contact) {
      return List.of(contact.at());
    } else if (element instanceof Sticks.Fet fet) {
      return List.of(fet.source().at(), fet.gate().at(), fet.drain().at());
    } else if (element instanceof Sticks.Pin pin) {
      return List.of(pin.at());
    } else if (element instanceof Sticks.Demarcation line) {
      return List.of(line.from(), line.to());
    }
    Box lines = ((Sticks.Implant) element).lines();
    return List.of(new Point(lines.left(), lines.bottom()), new Point(lines.right(), lines.top()));
  }

  /** The grid lines that an element spans. */
  static Box lines(Sticks.Element element) {
    List<Point> points = points(element);
    return Box.spanning(points.get(0), points.get(points.size() - 1));
  }

  /** The nets of an element; a transistor's are its source, gate and drain. */
  public static List<String> nets(Sticks.Element element) {
    if (element instanceof Sticks.Wire wire) {
      return List.of(wire.net());
    } else if (element instanceof Sticks.Contact contact) {
      return List.of(contact.net());
    } else if (element instanceof Sticks.Fet fet) {
      return List.of(fet.source().net(), fet.gate().net(), fet.drain().net());
    }
    return element instanceof Sticks.Pin pin ? List.of(pin.net()) : List.of();
  }

  /** The element on other nets, in the order of {@link #nets}. */
  static Sticks.Element on(Sticks.Element element, List<String> nets) {
    return rebuilt(element, points(element), nets);
  }

  static Sticks renamed(Sticks sticks, UnaryOperator<String> naming) {
    return changed(sticks, element -> on(element, nets(element).stream().map(naming).toList()));
  }

  /** The sticks on other grid lines, which must be in the same order. */
  static Sticks moved(Sticks sticks, UnaryOperator<Point> move) {
    return changed(
        sticks,
        element -> rebuilt(element, points(element).stream().map(move).toList(), nets(element)));
  }

  /** The sticks on a grid that is so many times finer. */
  static Sticks spread(Sticks sticks, int factor) {
    return moved(sticks, point -> GridLines.times(point, factor));
  }

  /** The sticks mirrored or turned. */
  public static Sticks turned(Sticks sticks, Transform turn) {
    return changed(moved(sticks, turn::apply), element -> turned(element, turn));
  }

  /** Turns the directions that an element has besides its points. */
  private static Sticks.Element turned(Sticks.Element element, Transform turn) {
    if (element instanceof Sticks.Contact contact) {
      return new Sticks.Contact(
          contact.below(), contact.at(), contact.net(), turn.apply(contact.offset()));
    }
    if (!(element instanceof Sticks.Fet fet)) {
      return element;
    }
    Point up = turn.apply(new Point(1, 1));
    if (fet.growth() == Sticks.Growth.CENTRED || (fet.isHorizontal() ? up.y() : up.x()) >= 0) {
      return ordered(fet);
    }
    boolean grewUp = fet.growth() == Sticks.Growth.UP_OR_RIGHT;
    return ordered(fet.grown(grewUp ? Sticks.Growth.DOWN_OR_LEFT : Sticks.Growth.UP_OR_RIGHT));
  }

  /** The transistor with its source to the left of its drain, or below it. */
  public static Sticks.Fet ordered(Sticks.Fet fet) {
    boolean rising =
        fet.source().at().x() < fet.drain().at().x()
            || fet.source().at().y() < fet.drain().at().y();
    return rising ? fet : fet.on(fet.drain(), fet.gate(), fet.source());
  }

  static Sticks changed(Sticks sticks, UnaryOperator<Sticks.Element> change) {
    return new Sticks(sticks.name(), sticks.elements().stream().map(change).toList());
  }

  static Sticks with(Sticks sticks, List<? extends Sticks.Element> more) {
    return new Sticks(
        sticks.name(), Stream.concat(sticks.elements().stream(), more.stream()).toList());
  }

  static boolean isSupply(String net) {
    return net.equals(Port.VDD) || net.equals(Port.GND);
  }

  private static Sticks.Element rebuilt(Sticks.Element element, List<Point> at, List<String> nets) {
    if (element instanceof Sticks.Wire wire) {
      return new Sticks.Wire(wire.conductor(), at.get(0), at.get(1), wire.widthNm(), nets.get(0));
    } else if (element instanceof Sticks.Contact contact) {
      return new Sticks.Contact(contact.below(), at.get(0), nets.get(0), contact.offset());
    } else if (element instanceof Sticks.Fet fet) {
      IntFunction<Sticks.Terminal> terminal = i -> new Sticks.Terminal(at.get(i), nets.get(i));
      return fet.on(terminal.apply(0), terminal.apply(1), terminal.apply(2));
    } else if (element instanceof Sticks.Pin pin) {
      return new Sticks.Pin(pin.conductor(), at.get(0), nets.get(0));
    } else if (element instanceof Sticks.Implant implant) {
      return new Sticks.Implant(implant.role(), Box.spanning(at.get(0), at.get(1)));
    }
    return new Sticks.Demarcation(at.get(0), at.get(1));
  }
}
