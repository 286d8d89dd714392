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
 *
 * @param drawing draws at a height, from y = 0 up
 */
record Wiring(int heightNm, ObjIntConsumer<BiConsumer<Layer, Box>> drawing) {
  /** The edge, if any, that is the edge of its cell and so needs no margin. */
  enum Outside {
    NEITHER,
    TOP,
    BOTTOM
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
          int[] upper = turned(upsideDown ? bottom : top, mirrored);
          int[] lower = turned(upsideDown ? top : bottom, mirrored);
          ManyToManyRouter router = new ManyToManyRouter(upper, lower, peels);
          int right = mirrored ? top.length * rules.columnNm() : 0;
          ObjIntConsumer<BiConsumer<Layer, Box>> drawing =
              (pen, height) -> {
                Transform into =
                    Transform.flip(mirrored, upsideDown)
                        .then(Transform.shift(right, upsideDown ? 0 : height));
                router
                    .lay(rules, (layer, box) -> pen.accept(layer, into.apply(box)))
                    .finish(height);
              };
          Contour trial = router.lay(rules, (layer, box) -> {});
          ways.add(new Wiring(trial.depthNm(outside == Outside.NEITHER), drawing));
        }
      }
      if (outside != Outside.NEITHER) {
        break;
      }
    }
    return Collections.min(ways, Comparator.comparingInt(Wiring::heightNm));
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
    List<RiverRouter.Wire> wires = new ArrayList<>();
    for (int i = 0; i < order.length; i++) {
      int from = rules.centreNm(lower[i]);
      wires.add(new RiverRouter.Wire(from, rules.centreNm(upper[i]), rules.wireNm(metal), spacing));
    }
    IntFunction<RiverRouter.Result> river =
        height -> RiverRouter.of(wires, new RiverRouter.Options(spacing, height));
    ObjIntConsumer<BiConsumer<Layer, Box>> drawing =
        (pen, height) -> {
          for (RiverRouter.Path path : river.apply(height).paths()) {
            path.boxes().forEach(box -> pen.accept(metal, box));
          }
        };
    return Optional.of(new Wiring(river.apply(rules.largerSpacingNm()).heightNm(), drawing));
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
