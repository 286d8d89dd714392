package dev.maskbook.formats.svg;

import dev.maskbook.geometry.Box;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the ports' names around a picture of masks, spread out so that they do not collide, each
 * with a line to its place.
 */
final class PortNames {
  private static final double LARGEST = 12;
  private static final int PLATE = 17;
  private static final int MOST_TRIES = 16;
  private static final double LEAD = 12;
  private static final int LONGEST = 64;

  /** Where a name goes. Those far from every side are written where they are. */
  enum Side {
    LEFT,
    RIGHT,
    BOTTOM,
    TOP,
    INSIDE
  }

  /** A name and its place, in pixels from the masks' top left corner. */
  record Tag(String text, double x, double y) {}

  private final Map<Side, List<Tag>> sides = new EnumMap<>(Side.class);
  private final double width;
  private final double height;

  /** Sorts the tags to the side that they are within reach of. */
  PortNames(List<Tag> tags, double width, double height, double reach) {
    this.width = width;
    this.height = height;
    for (Tag tag : tags) {
      List<Double> distances = List.of(tag.x(), width - tag.x(), height - tag.y(), tag.y(), reach);
      String text = Svg.shortened(tag.text(), LONGEST);
      Side side = Side.values()[distances.indexOf(Collections.min(distances))];
      sides.computeIfAbsent(side, key -> new ArrayList<>()).add(new Tag(text, tag.x(), tag.y()));
    }
  }

  /** The room that a side's names need. */
  double margin(Side side) {
    return LEAD
        + tags(side).stream()
            .mapToDouble(tag -> LEAD + Svg.textWidth(tag.text(), size(side)))
            .max()
            .orElse(0);
  }

  void draw(Svg svg) {
    List<Box> taken = new ArrayList<>();
    for (Tag tag : tags(Side.INSIDE)) {
      int half = (int) Svg.textWidth(tag.text(), LARGEST) / 2 + 3;
      int x = (int) Math.max(half - margin(Side.LEFT), tag.x());
      // The nearest free line, above or below; if none is free, its own.
      Box plate =
          IntStream.range(0, MOST_TRIES)
              .map(tries -> (int) tag.y() + (tries % 2 == 0 ? -tries : tries + 1) / 2 * PLATE)
              .filter(y -> y >= 0 && y <= height)
              .mapToObj(y -> new Box(x - half, y - 8, x + half, y + 8))
              .filter(box -> taken.stream().noneMatch(box::touches))
              .findFirst()
              .orElse(new Box(x - half, (int) tag.y() - 8, x + half, (int) tag.y() + 8));
      taken.add(plate);
      svg.shape("M", tag.x(), tag.y(), "L", x, plate.centre().y()).stroke(Palette.INK, 0.6);
      svg.rect(plate.left(), plate.bottom(), 2 * half, 16).rounded(3).fill("#ffffff", 0.9);
      svg.text(tag.text(), x, plate.centre().y(), LARGEST, "middle");
    }
    Stream.of(Side.LEFT, Side.RIGHT, Side.BOTTOM, Side.TOP).forEach(side -> draw(svg, side));
  }

  private void draw(Svg svg, Side side) {
    boolean upright = side == Side.LEFT || side == Side.RIGHT;
    ToDoubleFunction<Tag> along = upright ? Tag::y : Tag::x;
    List<Tag> tags = tags(side).stream().sorted(Comparator.comparingDouble(along)).toList();
    double size = size(side);
    double[] places = tags.stream().mapToDouble(along).toArray();
    for (int i = 1; i < places.length; i++) {
      places[i] = Math.max(places[i], places[i - 1] + 1.1 * size);
    }
    for (int i = places.length - 1; i >= 0; i--) {
      places[i] =
          Math.min(places[i], i == places.length - 1 ? length(side) : places[i + 1] - 1.1 * size);
    }
    double outward = side == Side.LEFT || side == Side.TOP ? -1 : 1;
    double edge = outward < 0 ? 0 : upright ? width : height;
    for (int i = 0; i < places.length; i++) {
      Tag tag = tags.get(i);
      double end = edge + outward * LEAD;
      double start = end + outward * 2;
      svg.shape("M", tag.x(), tag.y(), "L", upright ? end : places[i], upright ? places[i] : end)
          .stroke(Palette.INK, 0.6);
      if (upright) {
        svg.text(tag.text(), start, places[i], size, outward < 0 ? "end" : "start");
      } else {
        svg.text(tag.text(), 0, 0, size, outward < 0 ? "start" : "end").upright(places[i], start);
      }
    }
  }

  private List<Tag> tags(Side side) {
    return sides.getOrDefault(side, List.of());
  }

  private double length(Side side) {
    return side == Side.LEFT || side == Side.RIGHT ? height : width;
  }

  private double size(Side side) {
    return Math.min(LARGEST, length(side) / 1.1 / Math.max(1, tags(side).size()));
  }
}
