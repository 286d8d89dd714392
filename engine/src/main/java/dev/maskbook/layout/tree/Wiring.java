package dev.maskbook.layout.tree;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.sticks.RiverRouter;
import dev.maskbook.technology.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * A routed channel between two sides of ports on columns: the lowest of a river, where one will do,
 * and of the ways to turn the {@link ManyToManyRouter}.
 */
final class Wiring {
  /** The edge, if any, that is the edge of its cell and so needs no margin. */
  enum Outside {
    NEITHER,
    TOP,
    BOTTOM
  }

  private final int heightNm;

  /** Draws at a height, from y = 0 up. */
  private final ObjIntConsumer<BiConsumer<Layer, Box>> drawing;

  private Wiring(int heightNm, ObjIntConsumer<BiConsumer<Layer, Box>> drawing) {
    this.heightNm = heightNm;
    this.drawing = drawing;
  }

  /** Routes between two sides, each given as the net in every column or {@link Contour#NONE}. */
  static Wiring of(int[] top, int[] bottom, Outside outside, ColumnRules rules) {
    List<Wiring> ways = new ArrayList<>();
    if (outside == Outside.NEITHER) {
      river(top, bottom, rules).ifPresent(ways::add);
    }
    for (boolean peels : List.of(true, false)) {
      for (boolean upsideDown :
          outside == Outside.NEITHER ? List.of(false, true) : List.of(outside == Outside.TOP)) {
        for (boolean mirrored : List.of(false, true)) {
          ManyToManyRouter router =
              new ManyToManyRouter(
                  turned(upsideDown ? bottom : top, mirrored),
                  turned(upsideDown ? top : bottom, mirrored),
                  peels);
          Transform turn =
              Transform.flip(mirrored, upsideDown)
                  .then(Transform.shift(mirrored ? top.length * rules.columnNm() : 0, 0));
          ways.add(
              new Wiring(
                  router.lay(rules, (layer, box) -> {}).depthNm(outside == Outside.NEITHER),
                  (pen, height) -> {
                    Transform into = turn.then(Transform.shift(0, upsideDown ? 0 : height));
                    router
                        .lay(rules, (layer, box) -> pen.accept(layer, into.apply(box)))
                        .finish(height);
                  }));
        }
      }
      if (outside != Outside.NEITHER) {
        break;
      }
    }
    return Collections.min(ways, Comparator.comparingInt(Wiring::heightNm));
  }

  int heightNm() {
    return heightNm;
  }

  /** The same wires, stretched if need be. */
  Wiring atLeast(int leastNm) {
    return new Wiring(Math.max(heightNm, leastNm), drawing);
  }

  /** Draws with the bottom edge at a height. */
  void draw(int bottomNm, BiConsumer<Layer, Box> pen) {
    Transform up = Transform.shift(0, bottomNm);
    drawing.accept((layer, box) -> pen.accept(layer, up.apply(box)), heightNm);
  }

  private static Optional<Wiring> river(int[] top, int[] bottom, ColumnRules rules) {
    int[] upper = ports(top);
    int[] lower = ports(bottom);
    int[] order = Arrays.stream(upper).map(column -> top[column]).toArray();
    if (!Arrays.equals(order, Arrays.stream(lower).map(column -> bottom[column]).toArray())
        || Arrays.stream(order).distinct().count() < order.length) {
      return Optional.empty();
    }
    Layer metal = rules.portLayer();
    int spacing = rules.spacingNm(metal);
    List<RiverRouter.Wire> wires =
        IntStream.range(0, order.length)
            .mapToObj(
                i ->
                    new RiverRouter.Wire(
                        rules.centreNm(lower[i]),
                        rules.centreNm(upper[i]),
                        rules.wireNm(metal),
                        spacing))
            .toList();
    IntFunction<RiverRouter.Result> river =
        height -> RiverRouter.of(wires, new RiverRouter.Options(spacing, height));
    return Optional.of(
        new Wiring(
            river.apply(rules.largerSpacingNm()).heightNm(),
            (pen, height) ->
                river
                    .apply(height)
                    .paths()
                    .forEach(path -> path.boxes().forEach(box -> pen.accept(metal, box)))));
  }

  private static int[] ports(int[] side) {
    return IntStream.range(0, side.length).filter(column -> side[column] != Contour.NONE).toArray();
  }

  private static int[] turned(int[] side, boolean mirrored) {
    return IntStream.range(0, side.length)
        .map(column -> side[mirrored ? side.length - 1 - column : column])
        .toArray();
  }

  /** A side without ports. */
  static int[] emptySide(int columns) {
    int[] side = new int[columns];
    Arrays.fill(side, Contour.NONE);
    return side;
  }
}
