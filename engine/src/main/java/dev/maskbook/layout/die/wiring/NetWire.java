package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.ViaShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What is drawn for one net.
 *
 * @param lengthNm along the middles of its wires
 */
public record NetWire(List<LayerBox> metal, List<ViaShape.Placed> vias, long lengthNm) {
  public NetWire {
    metal = List.copyOf(metal);
    vias = List.copyOf(vias);
  }

  /** Draws some elements, which are in order, with one box for each straight run. */
  static NetWire of(TrackGrid grid, PinAccess access, int[] elements) {
    List<LayerBox> metal = new ArrayList<>();
    List<ViaShape.Placed> vias = new ArrayList<>();
    long length = 0;
    for (int element : elements) {
      int node = access.node(element);
      int level = grid.level(node);
      Point at = grid.at(node);
      if (access.isAccess(element)) {
        AccessPattern pattern = access.pattern(element);
        ViaShape.Placed via = pattern.via();
        if (via != null) {
          vias.add(
              new ViaShape.Placed(
                  via.shape(), new Point(at.x() + via.at().x(), at.y() + via.at().y())));
        }
        for (LayerBox wire : pattern.wires()) {
          if (via == null || !via.shapes().contains(wire)) {
            metal.add(wire.shifted(at.x(), at.y()));
          }
        }
      } else if (element % TrackGrid.KINDS == TrackGrid.UP) {
        vias.add(new ViaShape.Placed(grid.via(level), at));
      } else {
        int step = (grid.far(element) - node) * TrackGrid.KINDS;
        if (Arrays.binarySearch(elements, element - step) < 0) {
          int last = element;
          while (Arrays.binarySearch(elements, last + step) >= 0) {
            last += step;
          }
          Box line = Box.spanning(at, grid.at(grid.far(last)));
          length += line.width() + line.height();
          metal.add(new LayerBox(grid.layers.get(level), line.grow(grid.square(level).right())));
        }
      }
    }
    return new NetWire(metal, vias, length);
  }

  /** The wires and the parts of the vias. */
  public List<LayerBox> shapes() {
    List<LayerBox> shapes = new ArrayList<>(metal);
    vias.forEach(via -> shapes.addAll(via.shapes()));
    return shapes;
  }

  NetWire with(List<LayerBox> patches) {
    List<LayerBox> all = new ArrayList<>(metal);
    all.addAll(patches);
    return new NetWire(all, vias, lengthNm);
  }
}
