package dev.maskbook.views;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.run.CompilerFault;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.batik.transcoder.TranscoderException;
import org.apache.batik.transcoder.TranscoderInput;
import org.apache.batik.transcoder.TranscoderOutput;
import org.apache.batik.transcoder.image.ImageTranscoder;

/** Rasterises our pictures with Batik. */
public final class Png {
  private static final double MOST_PIXELS = 16e6;

  private Png() {}

  /** The picture at a multiple of its size, or smaller if that would be enormous. */
  public static byte[] of(Svg.Picture picture, double zoom) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageTranscoder transcoder =
        new ImageTranscoder() {
          @Override
          public BufferedImage createImage(int width, int height) {
            return new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
          }

          @Override
          public void writeImage(BufferedImage image, TranscoderOutput unused)
              throws TranscoderException {
            try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
              ImageIO.write(image, "png", out);
            } catch (IOException failure) {
              throw new TranscoderException(failure);
            }
          }
        };
    double scale = Math.min(zoom, Math.sqrt(MOST_PIXELS / picture.width() / picture.height()));
    transcoder.addTranscodingHint(ImageTranscoder.KEY_WIDTH, (float) (scale * picture.width()));
    transcoder.addTranscodingHint(ImageTranscoder.KEY_HEIGHT, (float) (scale * picture.height()));
    transcoder.addTranscodingHint(ImageTranscoder.KEY_BACKGROUND_COLOR, Color.WHITE);
    try {
      transcoder.transcode(
          new TranscoderInput(new StringReader(picture.markup())), new TranscoderOutput());
    } catch (TranscoderException failure) {
      throw new CompilerFault("A picture could not be rasterised.", failure);
    }
    return bytes.toByteArray();
  }
}
