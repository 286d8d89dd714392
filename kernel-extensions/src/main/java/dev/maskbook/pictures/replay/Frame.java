package dev.maskbook.pictures.replay;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.geometry.Box;
import dev.maskbook.run.Sampling;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One step under the slider: a picture, and a sentence or two on what has just happened. */
public record Frame(Svg.Picture picture, String caption) {
  /** More would make a slider too fine to use. */
  private static final int MOST = 60;

  /** A frame is a page of this width, with a drawing on its left and a curve on its right. */
  static final double WIDTH = 640;

  static final double LEFT = 10;
  static final double TOP = 34;
  static final double SIDE = 390;
  static final double TEXT = 11;

  /** A page with a title. */
  static Svg page(String title) {
    Svg svg = new Svg();
    svg.text(Svg.shortened(title, 68), LEFT, 16, 14, "start").bold();
    return svg;
  }

  /** The pixels to a unit at which something fills the drawing's square. */
  static double scale(double width, double height) {
    return SIDE / Math.max(1, Math.max(width, height));
  }

  /** The numbers of those of some states that get a frame. */
  static Stream<Integer> sampled(int states) {
    return Sampling.evenly(IntStream.range(0, states).boxed().toList(), MOST).stream();
  }

  /** Path data for boxes at a scale, with y downwards. */
  static String outline(List<Box> boxes, double scale) {
    return boxes.stream()
        .map(
            box ->
                Svg.path(
                    "M",
                    scale * box.left(),
                    -scale * box.top(),
                    "H",
                    scale * box.right(),
                    "V",
                    -scale * box.bottom(),
                    "H",
                    scale * box.left(),
                    "z"))
        .collect(Collectors.joining());
  }

  /** Ends a page whose drawing is so high. */
  static Frame of(Svg svg, String title, double height, String caption) {
    return new Frame(
        svg.finish(title, WIDTH, TOP + Math.max(RunChart.HEIGHT, height) + 10), caption);
  }
}
