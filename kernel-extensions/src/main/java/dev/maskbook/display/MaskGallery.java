package dev.maskbook.display;

import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.geometry.Box;
import dev.maskbook.masks.Masks;
import dev.maskbook.output.ChartStyle;
import dev.maskbook.output.Fonts;
import dev.maskbook.output.Png;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Masks side by side at one scale. At that scale most shapes are smaller than a pixel, so each
 * layer is painted by the share of every pixel that it covers, and the picture is a PNG only.
 */
final class MaskGallery {
  /** Sizes are in page pixels, of which each is drawn as {@link #ZOOM} by {@link #ZOOM}. */
  private static final int PAGE = 860;

  private static final int ZOOM = 2;
  private static final int GAP = 14;
  private static final int CAPTION = 38;
  private static final int SCALE_BAR = 24;
  private static final int MOST_IN_LINE = 4;
  private static final int TEXT = 13;
  private static final int KEYS_IN_LINE = 7;
  private static final int KEY_HEIGHT = 19;
  private static final double MOST_PIXELS_PER_LAMBDA = 3;

  private record Tile(String name, Masks masks, Box bounds) {
    double widthLambda() {
      return masks.technology().toLambda(bounds.width());
    }

    double heightLambda() {
      return masks.technology().toLambda(bounds.height());
    }
  }

  private MaskGallery() {}

  /** The masks under their names, with the same number of pixels to a λ in all. */
  static Shown of(Map<String, Masks> masks, Monitor monitor) {
    String description = "Masks at one scale: " + String.join(", ", masks.keySet());
    if (!Fonts.arePresent()) {
      return Shown.undrawn(description);
    }
    List<Tile> tiles = new ArrayList<>();
    masks.forEach((name, own) -> tiles.add(new Tile(name, own, own.bounds())));
    int inLine = Math.max(1, Math.min(MOST_IN_LINE, tiles.size()));
    int pitch = PAGE / inLine;
    double longest =
        tiles.stream()
            .mapToDouble(tile -> Math.max(tile.widthLambda(), tile.heightLambda() / 2))
            .max()
            .orElse(1);
    double scale = Math.min(MOST_PIXELS_PER_LAMBDA, (pitch - GAP) / longest);
    int[] tops = new int[(tiles.size() + inLine - 1) / inLine + 1];
    for (int i = 0; i < tiles.size(); i++) {
      int height = CAPTION + GAP + (int) Math.ceil(scale * tiles.get(i).heightLambda());
      tops[i / inLine + 1] = Math.max(tops[i / inLine + 1], tops[i / inLine] + height);
    }
    int bottom = tops[tops.length - 1];
    List<Palette.Paint> paints =
        masks.values().stream()
            .flatMap(
                own ->
                    MaskPicture.painted(own, MaskPicture.Options.DEFAULT.layers())
                        .keySet()
                        .stream())
            .distinct()
            .toList();
    int whole = bottom + SCALE_BAR + KEY_HEIGHT * ((paints.size() - 1) / KEYS_IN_LINE + 1);
    BufferedImage image = new BufferedImage(ZOOM * PAGE, ZOOM * whole, BufferedImage.TYPE_INT_RGB);
    Graphics2D page = image.createGraphics();
    page.scale(ZOOM, ZOOM);
    page.fillRect(0, 0, PAGE, whole);
    page.setColor(Color.decode(Palette.INK));
    page.setFont(ChartStyle.TICKS.deriveFont((float) TEXT));
    page.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    for (int i = 0; i < tiles.size(); i++) {
      monitor.progress("Drawing", (double) i / tiles.size());
      Tile tile = tiles.get(i);
      int left = i % inLine * pitch + 2;
      int top = tops[i / inLine];
      page.drawString(tile.name(), left, top + TEXT + 2);
      String size =
          String.format(Locale.ROOT, "%,.0f × %,.0f λ", tile.widthLambda(), tile.heightLambda());
      page.drawString(size, left, top + 2 * TEXT + 5);
      BufferedImage painted = paint(tile, ZOOM * scale);
      image.getRaster().setDataElements(ZOOM * left, ZOOM * (top + CAPTION), painted.getRaster());
    }
    double barLambda = Math.pow(10, Math.floor(Math.log10(PAGE / 3.0 / scale)));
    page.fillRect(2, bottom + 6, (int) Math.round(barLambda * scale), 3);
    page.drawString(Svg.number(barLambda) + " λ", (int) (barLambda * scale) + 10, bottom + 12);
    legend(page, paints, bottom + SCALE_BAR);
    page.dispose();
    return Shown.raster(Png.written(image), description);
  }

  private static void legend(Graphics2D page, List<Palette.Paint> paints, int top) {
    for (int i = 0; i < paints.size(); i++) {
      Palette.Paint paint = paints.get(i);
      int x = 2 + i % KEYS_IN_LINE * (PAGE / KEYS_IN_LINE);
      int y = top + i / KEYS_IN_LINE * KEY_HEIGHT;
      page.setColor(
          new Color(
              (Color.decode(paint.colour()).getRGB() & 0xFFFFFF)
                  | ((int) (255 * paint.opacity()) << 24),
              true));
      page.fillRect(x, y, TEXT, TEXT);
      page.setColor(Color.decode(Palette.INK));
      page.drawString(paint.title(), x + TEXT + 4, y + TEXT - 1);
    }
  }

  private static BufferedImage paint(Tile tile, double pixelsPerLambda) {
    int width = 1 + (int) (pixelsPerLambda * tile.widthLambda());
    int height = 1 + (int) (pixelsPerLambda * tile.heightLambda());
    double perNm = pixelsPerLambda / tile.masks().technology().lambdaNm();
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    MaskRaster.paintSmall(tile.masks(), perNm, image);
    return image;
  }
}
