package dev.maskbook.output;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.run.CompilerFault;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.batik.transcoder.TranscoderException;
import org.apache.batik.transcoder.TranscoderInput;
import org.apache.batik.transcoder.TranscoderOutput;
import org.apache.batik.transcoder.image.ImageTranscoder;

/** Rasterises our pictures with Batik. */
public final class Png {
  private static final double MOST_PIXELS = 16e6;

  private static final int BINS = 1 << 12;

  private Png() {}

  /** The picture at a multiple of its size, or smaller if that would be enormous. */
  public static byte[] of(Svg.Picture picture, double zoom) {
    return over(
        image -> image.createGraphics().fillRect(0, 0, image.getWidth(), image.getHeight()),
        picture,
        zoom);
  }

  /** The same over a background that something else paints. */
  public static byte[] over(Consumer<BufferedImage> background, Svg.Picture picture, double zoom) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageTranscoder transcoder =
        new ImageTranscoder() {
          @Override
          public BufferedImage createImage(int width, int height) {
            BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
            background.accept(image);
            return image;
          }

          @Override
          public void writeImage(BufferedImage image, TranscoderOutput unused) {
            bytes.writeBytes(written(image));
          }
        };
    double scale = Math.min(zoom, Math.sqrt(MOST_PIXELS / picture.width() / picture.height()));
    transcoder.addTranscodingHint(ImageTranscoder.KEY_WIDTH, (float) (scale * picture.width()));
    transcoder.addTranscodingHint(ImageTranscoder.KEY_HEIGHT, (float) (scale * picture.height()));

    try {
      transcoder.transcode(
          new TranscoderInput(new StringReader(picture.markup())), new TranscoderOutput());
    } catch (TranscoderException failure) {
      throw new CompilerFault("A picture could not be rasterised.", failure);
    }
    return bytes.toByteArray();
  }

  /**
   * A PNG in its 256 commonest colours, shrunk if that is what it takes to fit in so many bytes.
   */
  public static byte[] reduced(byte[] png, int mostBytes) {
    BufferedImage image = read(png);
    byte[] smaller = indexed(image);
    while (smaller.length > mostBytes) {
      int width = Math.max(1, image.getWidth() * 3 / 4);
      int height = Math.max(1, image.getHeight() * 3 / 4);
      BufferedImage shrunk = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
      Graphics2D painter = shrunk.createGraphics();
      painter.setRenderingHint(
          RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
      painter.drawImage(image, 0, 0, shrunk.getWidth(), shrunk.getHeight(), null);
      image = shrunk;
      smaller = indexed(image);
    }
    return smaller;
  }

  /** A picture that holds only a PNG. */
  static Svg.Picture framed(byte[] png) {
    BufferedImage image = read(png);
    Svg svg = new Svg();
    svg.add("image")
        .set("xmlns:xlink", "http://www.w3.org/1999/xlink")
        .set("width", image.getWidth())
        .set("height", image.getHeight())
        .set("xlink:href", "data:image/png;base64," + Base64.getEncoder().encodeToString(png));
    return svg.finish("", image.getWidth(), image.getHeight());
  }

  private static byte[] indexed(BufferedImage image) {
    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    // Colours that differ only in their low bits share a bin, or the edges of text would crowd out
    // small marks.
    // A bin stands for its majority (Boyer and Moore), so flat colours stay exact.
    int[] counts = new int[BINS];
    int[] colours = new int[BINS];
    int[] leads = new int[BINS];
    for (int rgb : pixels) {
      int bin = bin(rgb);
      counts[bin]++;
      colours[bin] = leads[bin] == 0 ? rgb : colours[bin];
      leads[bin] += colours[bin] == rgb ? 1 : -1;
    }
    int[] palette =
        IntStream.range(0, BINS)
            .filter(bin -> counts[bin] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(bin -> -counts[bin]))
            .limit(256)
            .mapToInt(bin -> colours[bin])
            .toArray();
    int[] entries = new int[BINS];
    Arrays.setAll(entries, bin -> counts[bin] == 0 ? 0 : nearest(colours[bin], palette));
    Arrays.setAll(pixels, i -> entries[bin(pixels[i])]);
    var model = new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
    BufferedImage indexed =
        new BufferedImage(width, image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    indexed.getRaster().setPixels(0, 0, width, image.getHeight(), pixels);
    return written(indexed);
  }

  private static int bin(int rgb) {
    return (rgb >> 12 & 0xF00) | (rgb >> 8 & 0xF0) | (rgb >> 4 & 0xF);
  }

  private static int nearest(int rgb, int[] palette) {
    int best = 0;
    for (int i = 1; i < palette.length; i++) {
      best = distance(rgb, palette[i]) < distance(rgb, palette[best]) ? i : best;
    }
    return best;
  }

  private static int distance(int a, int b) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int apart = (a >> shift & 0xFF) - (b >> shift & 0xFF);
      sum += apart * apart;
    }
    return sum;
  }

  private static BufferedImage read(byte[] png) {
    try {
      return ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(png)));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static byte[] written(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }
}
