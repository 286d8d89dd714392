package dev.maskbook.display;

import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.Masks;
import dev.maskbook.technology.Layer;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Paints the shapes of a {@link MaskPicture} straight into pixels. They are upright boxes, so the
 * share of a pixel that each covers is a product, at a fraction of what a general rasteriser takes.
 */
final class MaskRaster {
  /** Half of the outline that the picture gives every shape. */
  private static final double HALF_OUTLINE_LAMBDA = 0.1;

  private final double leftNm;
  private final double topNm;
  private final int[] pixels;
  private final int width;
  private final int height;
  private final double pixelsPerNm;
  private final float[] covered;

  private MaskRaster(double leftNm, double topNm, double pixelsPerNm, BufferedImage image) {
    this.leftNm = leftNm;
    this.topNm = topNm;
    this.pixelsPerNm = pixelsPerNm;
    pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    width = image.getWidth();
    height = image.getHeight();
    Arrays.fill(pixels, Color.WHITE.getRGB());
    covered = new float[pixels.length];
  }

  /** The picture without its background and its shapes: what lies over them. */
  static Svg.Picture overlay(Svg.Picture picture) {
    String markup =
        picture
            .markup()
            .lines()
            .filter(line -> !line.startsWith("<path class="))
            .filter(line -> !line.startsWith("<rect width=\"100%\""))
            .collect(Collectors.joining("\n"));
    return new Svg.Picture(markup, picture.width(), picture.height());
  }

  /** Paints what {@link #overlay} leaves out, on an image of packed RGB. */
  static void paint(
      MaskPicture.Placed placed, Masks masks, Predicate<Layer> layers, BufferedImage image) {
    MaskRaster raster =
        new MaskRaster(placed.left(), placed.top(), image.getWidth() / placed.width(), image);
    int halfOutline = (int) Math.round(HALF_OUTLINE_LAMBDA * masks.technology().lambdaNm());
    for (var layer : MaskPicture.painted(masks, layers).entrySet()) {
      Color colour = Color.decode(layer.getKey().colour());
      Region region = layer.getValue();
      region.forEachBox(raster::cover);
      raster.blend(colour, (float) layer.getKey().opacity());
      region.forEachEdge(
          edge -> raster.cover(edge.strip(halfOutline).hull(edge.strip(-halfOutline))));
      raster.blend(colour, (float) Math.min(1, 2 * layer.getKey().opacity()));
    }
  }

  /** Paints whole masks from the image's corner, too small for outlines. */
  static void paintSmall(Masks masks, double pixelsPerNm, BufferedImage image) {
    MaskRaster raster =
        new MaskRaster(masks.bounds().left(), masks.bounds().top(), pixelsPerNm, image);
    for (var layer : MaskPicture.painted(masks, MaskPicture.Options.DEFAULT.layers()).entrySet()) {
      layer.getValue().forEachBox(raster::cover);
      raster.blend(Color.decode(layer.getKey().colour()), (float) layer.getKey().opacity());
    }
  }

  private void cover(Box box) {
    double left = Math.max(0, (box.left() - leftNm) * pixelsPerNm);
    double right = Math.min(width, (box.right() - leftNm) * pixelsPerNm);
    double top = Math.max(0, (topNm - box.top()) * pixelsPerNm);
    double bottom = Math.min(height, (topNm - box.bottom()) * pixelsPerNm);
    for (int y = (int) top; y < bottom; y++) {
      double tall = (bottom < y + 1 ? bottom : y + 1) - (top > y ? top : y);
      for (int x = (int) left; x < right; x++) {
        covered[y * width + x] +=
            (float) (tall * ((right < x + 1 ? right : x + 1) - (left > x ? left : x)));
      }
    }
  }

  /** Lays a colour over what is covered, and clears the cover. */
  private void blend(Color colour, float opacity) {
    int rgb = colour.getRGB();
    for (int i = 0; i < pixels.length; i++) {
      if (covered[i] > 0) {
        int share = (int) (256 * opacity * (covered[i] < 1 ? covered[i] : 1) + 0.5f);
        int redAndBlue =
            (pixels[i] & 0xFF00FF) * (256 - share) + (rgb & 0xFF00FF) * share + 0x800080;
        int green = (pixels[i] & 0xFF00) * (256 - share) + (rgb & 0xFF00) * share + 0x8000;
        pixels[i] = ((redAndBlue >>> 8) & 0xFF00FF) | ((green >>> 8) & 0xFF00);
        covered[i] = 0;
      }
    }
  }
}
