package dev.maskbook.output;

import dev.maskbook.formats.svg.Svg;
import java.awt.AlphaComposite;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.MultipleGradientPaint;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.batik.ext.awt.RenderingHintsKeyExt;
import org.apache.batik.ext.awt.g2d.DefaultGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;
import org.jspecify.annotations.Nullable;

/**
 * Records painting as PDF operators. Strokes and letters become filled outlines, so no font is
 * needed to read it.
 */
final class PdfCanvas extends DefaultGraphics2D {
  private static final double FLATNESS_POINTS = 0.02;

  private final StringBuilder content;
  private final Set<Integer> alphas;
  private final List<String> images;
  private final Graphics2D measure =
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB).createGraphics();

  PdfCanvas() {
    super(true);
    gc = new GraphicContext();
    gc.setRenderingHint(
        RenderingHintsKeyExt.KEY_TRANSCODING, RenderingHintsKeyExt.VALUE_TRANSCODING_VECTOR);
    content = new StringBuilder();
    alphas = new TreeSet<>();
    images = new ArrayList<>();
  }

  private PdfCanvas(PdfCanvas parent) {
    super(parent);
    content = parent.content;
    alphas = parent.alphas;
    images = parent.images;
  }

  String content() {
    return content.toString();
  }

  /** The entries of the page's graphics states. */
  String opacities() {
    return alphas.stream()
        .map(alpha -> "/A" + alpha + "<</ca " + Svg.number(alpha / 255.0) + ">>")
        .collect(Collectors.joining());
  }

  /** The objects that the content calls I0, I1 and so on. */
  List<String> images() {
    return images;
  }

  @Override
  public Graphics create() {
    return new PdfCanvas(this);
  }

  @Override
  public void draw(Shape shape) {
    fill(getStroke().createStrokedShape(shape));
  }

  @Override
  public void fill(Shape shape) {
    Color colour =
        getPaint() instanceof Color plain
            ? plain
            : getPaint() instanceof MultipleGradientPaint gradient
                ? gradient.getColors()[0]
                : Color.GRAY;
    int alpha =
        Math.round(
            colour.getAlpha()
                * (getComposite() instanceof AlphaComposite blend ? blend.getAlpha() : 1));
    alphas.add(alpha);
    content.append("q ");
    if (getClip() != null && !getClip().contains(shape.getBounds2D())) {
      path(getClip(), "W");
      content.append("n ");
    }
    content.append(
        Svg.path(
            "/A" + alpha,
            "gs",
            colour.getRed() / 255.0,
            colour.getGreen() / 255.0,
            colour.getBlue() / 255.0,
            "rg "));
    path(shape, "f");
    content.append("Q\n");
  }

  @Override
  public boolean drawImage(
      Image image, int x, int y, java.awt.image.@Nullable ImageObserver observer) {
    BufferedImage opaque =
        new BufferedImage(image.getWidth(null), image.getHeight(null), BufferedImage.TYPE_INT_RGB);
    opaque.getGraphics().drawImage(image, 0, 0, Color.WHITE, null);
    int width = opaque.getWidth();
    int height = opaque.getHeight();
    ByteArrayOutputStream samples = new ByteArrayOutputStream();
    for (int rgb : opaque.getRGB(0, 0, width, height, null, 0, width)) {
      samples.write(rgb >> 16);
      samples.write(rgb >> 8);
      samples.write(rgb);
    }
    AffineTransform onPage = getTransform();
    onPage.translate(x, y + height);
    onPage.scale(width, -height);
    content.append(
        Svg.path(
            "q",
            onPage.getScaleX(),
            onPage.getShearY(),
            onPage.getShearX(),
            onPage.getScaleY(),
            onPage.getTranslateX(),
            onPage.getTranslateY(),
            "cm /I" + images.size(),
            "Do Q\n"));
    images.add(
        Pdf.stream(
            "/Subtype/Image/ColorSpace/DeviceRGB/BitsPerComponent 8/Width "
                + width
                + "/Height "
                + height,
            samples.toByteArray()));
    return true;
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    return measure.getDeviceConfiguration();
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return measure.getFontMetrics(font);
  }

  @Override
  public void dispose() {
    measure.dispose();
  }

  private void path(Shape shape, String operator) {
    double[] at = new double[6];
    PathIterator path = shape.getPathIterator(getTransform(), FLATNESS_POINTS);
    if (path.isDone()) {
      content.append("0 0 0 0 re ");
    }
    for (; !path.isDone(); path.next()) {
      int kind = path.currentSegment(at);
      content.append(
          kind == PathIterator.SEG_CLOSE
              ? "h "
              : Svg.path(at[0], at[1], kind == PathIterator.SEG_MOVETO ? "m " : "l "));
    }
    content
        .append(operator)
        .append(path.getWindingRule() == PathIterator.WIND_EVEN_ODD ? "* " : " ");
  }
}
