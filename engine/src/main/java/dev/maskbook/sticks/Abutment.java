package dev.maskbook.sticks;

import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Point;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Draws tiles from left to right on one grid. Each keeps its own columns, and their rows are
 * interleaved by their compacted heights.
 */
final class Abutment {
  private final List<AbuttedCell> tiles;
  private final List<Seam> seams;
  private final Technology technology;
  private final JoinedNames names;

  /** The height of each tile's rows, which is also their place on the common grid. */
  private final List<int[]> rows;

  private final List<Sticks.Element> elements = new ArrayList<>();
  private int column;

  private Abutment(List<AbuttedCell> tiles, List<Seam> seams, Technology technology) {
    this.tiles = tiles;
    this.seams = seams;
    this.technology = technology;
    names = new JoinedNames(tiles, seams);
    rows = tiles.stream().map(AbuttedCell::rowsNm).toList();
  }

  static Sticks of(
      String name,
      List<AbuttedCell> tiles,
      List<Seam> seams,
      List<Joiner.Method> methods,
      Technology technology) {
    Abutment abutment = new Abutment(tiles, seams, technology);
    for (int seam = 0; seam < seams.size(); seam++) {
      if (methods.get(seam) == Joiner.Method.PITCH) {
        abutment.matchPitch(seam);
      } else {
        abutment.slide(seam);
      }
    }
    int bottom = abutment.rows.stream().mapToInt(heights -> heights[0]).min().orElseThrow();
    int top =
        abutment.rows.stream().mapToInt(heights -> heights[heights.length - 1]).max().orElseThrow();
    for (int tile = 0; tile < tiles.size(); tile++) {
      abutment.drawTile(tile, bottom, top);
      if (tile < seams.size()) {
        abutment.drawSeam(tile);
      }
    }
    return GridLines.packed(new Sticks(name, abutment.elements));
  }

  private int rise(int seam, Seam.Link link) {
    return rows.get(seam + 1)[link.rightRow()] - rows.get(seam)[link.leftRow()];
  }

  /** Stretches whichever side is the shorter just below each pair of pins. */
  private void matchPitch(int seam) {
    List<Seam.Link> links = seams.get(seam).planar();
    int[] right = rows.get(seam + 1);
    int first = links.isEmpty() ? rows.get(seam)[0] - right[0] : -rise(seam, links.get(0));
    raise(right, right[0], first);
    for (Seam.Link link : links) {
      int rise = rise(seam, link);
      int from = rows.get(seam)[link.leftRow()];
      if (rise < 0) {
        raise(right, right[link.rightRow()], -rise);
      } else if (rise > 0) {
        rows.subList(0, seam + 1).forEach(left -> raise(left, from, rise));
      }
    }
  }

  /**
   * Lines up the median pair of pins, as far as the lower tile stays within the height of the
   * taller.
   */
  private void slide(int seam) {
    int[] left = rows.get(seam);
    int[] right = rows.get(seam + 1);
    int bottoms = left[0] - right[0];
    int tops = left[left.length - 1] - right[right.length - 1];
    int[] wishes =
        seams.get(seam).planar().stream().mapToInt(link -> -rise(seam, link)).sorted().toArray();
    int wish = wishes.length == 0 ? bottoms : wishes[wishes.length / 2];
    int by = Math.max(Math.min(bottoms, tops), Math.min(Math.max(bottoms, tops), wish));
    raise(right, right[0], by);
  }

  private static void raise(int[] heights, int from, int by) {
    Arrays.setAll(heights, row -> heights[row] + (heights[row] >= from ? by : 0));
  }

  /**
   * Pins on the top and the bottom are carried out to the edge of the whole, where they can be
   * joined again.
   */
  private void drawTile(int number, int bottom, int top) {
    AbuttedCell tile = tiles.get(number);
    int left = column;
    UnaryOperator<Point> move = point -> new Point(left + point.x(), rows.get(number)[point.y()]);
    Sticks placed =
        Elements.renamed(Elements.moved(tile.sticks, move), net -> names.net(number, net));
    for (int i = 0; i < placed.elements().size(); i++) {
      Sticks.Element element = placed.elements().get(i);
      if (element instanceof Sticks.Fet fet) {
        elements.add(fet.named(names.transistor(number, fet.name())));
      } else if (!(element instanceof Sticks.Pin pin
          && tile.sticks.elements().get(i) instanceof Sticks.Pin own)) {
        elements.add(element);
      } else if (!names.isJoined(number, own)) {
        int y =
            tile.pins(Edge.Facing.UP).contains(own)
                ? top
                : tile.pins(Edge.Facing.DOWN).contains(own) ? bottom : pin.at().y();
        Point end = new Point(pin.at().x(), y);
        wire(pin.conductor(), pin.at(), end, tile.widthNm(own), pin.net());
        elements.add(new Sticks.Pin(pin.conductor(), end, pin.net()));
      }
    }
    column += tile.bounds.right();
  }

  /**
   * From the left: contacts that bring each wire to the layer of its right pin, and then a river on
   * each layer.
   */
  private void drawSeam(int seam) {
    int edge = column;
    int bank = edge + Conductor.METALS + 1;
    Map<Conductor, List<Seam.Link>> layers = new TreeMap<>();
    for (Seam.Link link : seams.get(seam).planar()) {
      layers.computeIfAbsent(link.right().conductor(), layer -> new ArrayList<>()).add(link);
    }
    Map<Seam.Link, List<Point>> bends = new LinkedHashMap<>();
    layers.forEach(
        (conductor, links) -> {
          List<RiverRouter.Path> paths = river(seam, conductor, links);
          for (int i = 0; i < links.size(); i++) {
            List<Point> points = paths.get(i).points();
            bends.put(links.get(i), points.subList(1, points.size() - 1));
          }
        });
    int[] tracks =
        bends.values().stream()
            .flatMap(List::stream)
            .mapToInt(Point::y)
            .distinct()
            .sorted()
            .toArray();
    column = bank + tracks.length;
    bends.forEach(
        (link, corners) -> {
          String net = names.net(seam, link.left().net());
          Point at = changeLayer(link, new Point(edge, rows.get(seam)[link.leftRow()]), net);
          List<Point> path = new ArrayList<>();
          for (Point corner : corners) {
            path.add(new Point(bank + Arrays.binarySearch(tracks, corner.y()), corner.x()));
          }
          path.add(new Point(column, rows.get(seam + 1)[link.rightRow()]));
          for (Point next : path) {
            wire(link.right().conductor(), at, next, link.widthNm(), net);
            at = next;
          }
        });
  }

  private Point changeLayer(Seam.Link link, Point start, String net) {
    Point at = start;
    Conductor goal = link.right().conductor();
    for (Conductor on = link.left().conductor(); !on.equals(goal); ) {
      boolean up = on.compareTo(goal) < 0;
      Point next = new Point(at.x() + 1, at.y());
      wire(on, at, next, 0, net);
      elements.add(new Sticks.Contact(up ? on : on.below(), next, net));
      on = up ? on.above() : on.below();
      at = next;
    }
    return at;
  }

  /**
   * The river only has to give the order of the bends, so where pins are closer than its pitch, it
   * is routed at theirs.
   */
  private List<RiverRouter.Path> river(int seam, Conductor conductor, List<Seam.Link> links) {
    Layer layer = conductor.layer(technology);
    int[] lefts = links.stream().mapToInt(link -> rows.get(seam)[link.leftRow()]).toArray();
    int[] rights = links.stream().mapToInt(link -> rows.get(seam + 1)[link.rightRow()]).toArray();
    int pitch =
        IntStream.range(1, links.size())
            .map(i -> Math.min(lefts[i] - lefts[i - 1], rights[i] - rights[i - 1]))
            .reduce(technology.width(layer) + technology.spacing(layer), Math::min);
    IntFunction<RiverRouter.Wire> wire = i -> new RiverRouter.Wire(lefts[i], rights[i], 0, pitch);
    List<RiverRouter.Wire> wires = IntStream.range(0, links.size()).mapToObj(wire).toList();
    return RiverRouter.of(wires, new RiverRouter.Options(pitch, 0)).paths();
  }

  private void wire(Conductor conductor, Point from, Point to, int widthNm, String net) {
    if (!from.equals(to)) {
      elements.add(new Sticks.Wire(conductor, from, to, widthNm, net));
    }
  }
}
