package dev.maskbook.layout.die.placing;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.Core;
import dev.maskbook.layout.die.Lattice;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.SupplyGrid;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The places on a die's edge for the ports that were given none: every other highest track, or
 * every one if those are too few.
 */
final class EdgePins {
  private final Core core;
  private final List<LayerBox> free = new ArrayList<>();

  EdgePins(Core core, int wanted) {
    this.core = core;
    for (int step = 2; step > 0 && free.size() < wanted; step--) {
      free.clear();
      addSides(true, step);
      addSides(false, step);
    }
  }

  private void addSides(boolean vertical, int step) {
    Technology technology = core.library().technology();
    Layer layer = core.highest(vertical);
    Lattice lattice = core.lattice(vertical);
    Box die = core.die().outline();
    int half = technology.half(technology.width(layer));
    long area = SupplyGrid.leastAreaNm2(technology, layer);
    int depth = technology.roundUp((int) Math.max(2L * half, area / (2L * half) + 1));
    int end = vertical ? core.box().right() : core.box().top();
    for (int line = 0; lattice.at(line) < end; line += step * core.stride(layer)) {
      int low = lattice.at(line) - half;
      int high = lattice.at(line) + half;
      List<Box> boxes =
          vertical
              ? List.of(
                  new Box(low, die.bottom(), high, die.bottom() + depth),
                  new Box(low, die.top() - depth, high, die.top()))
              : List.of(
                  new Box(die.left(), low, die.left() + depth, high),
                  new Box(die.right() - depth, low, die.right(), high));
      boxes.stream().map(box -> new LayerBox(layer, box)).filter(this::isClear).forEach(free::add);
    }
  }

  /** Whether a wire can leave a pin. */
  private boolean isClear(LayerBox pin) {
    List<LayerBox> taken = new ArrayList<>(core.die().blockages());
    taken.addAll(core.die().pins().values());
    core.supplies().straps().forEach(strap -> taken.add(strap.shape()));
    int room = 3 * core.library().tracks(pin.layer()).pitchNm();
    return LayerBox.on(pin.layer(), taken).stream()
        .noneMatch(box -> box.isCloserThan(room, pin.box()));
  }

  int count() {
    return free.size();
  }

  /** Takes the free place that is nearest to any of some points, on a side if one is given. */
  Optional<LayerBox> take(List<Point> points, Edge.@Nullable Facing side) {
    Optional<LayerBox> nearest =
        free.stream()
            .filter(pin -> side == null || liesOn(side, pin.box()))
            .min(Comparator.comparingLong(pin -> distance(pin.box().centre(), points)));
    nearest.ifPresent(free::remove);
    return nearest;
  }

  private boolean liesOn(Edge.Facing side, Box pin) {
    Box die = core.die().outline();
    return switch (side) {
      case LEFT -> pin.left() == die.left();
      case RIGHT -> pin.right() == die.right();
      case DOWN -> pin.bottom() == die.bottom();
      case UP -> pin.top() == die.top();
    };
  }

  private static long distance(Point from, List<Point> points) {
    long least = Long.MAX_VALUE;
    for (Point to : points) {
      least = Math.min(least, (long) Math.abs(to.x() - from.x()) + Math.abs(to.y() - from.y()));
    }
    return least;
  }
}
