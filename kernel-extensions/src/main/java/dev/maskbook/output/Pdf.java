package dev.maskbook.output;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.run.CompilerFault;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import org.apache.batik.transcoder.SVGAbstractTranscoder;
import org.apache.batik.transcoder.TranscoderException;
import org.apache.batik.transcoder.TranscoderInput;
import org.apache.batik.transcoder.TranscoderOutput;
import org.w3c.dom.Document;

/** A picture as a one-page PDF of its own size. Batik paints it on a {@link PdfCanvas}. */
final class Pdf {
  private static final double POINTS_PER_PIXEL = 0.75;

  private Pdf() {}

  static byte[] of(Svg.Picture picture) {
    PdfCanvas canvas = canvas(picture.height());
    try {
      new SVGAbstractTranscoder() {
        @Override
        protected void transcode(Document document, String uri, TranscoderOutput output)
            throws TranscoderException {
          super.transcode(document, uri, output);
          root.paint(canvas);
        }
      }.transcode(new TranscoderInput(new StringReader(picture.markup())), new TranscoderOutput());
    } catch (TranscoderException failure) {
      throw new CompilerFault("A picture could not be turned into PDF.", failure);
    }
    return page(canvas, picture.width(), picture.height());
  }

  static byte[] of(BufferedImage raster) {
    PdfCanvas canvas = canvas(raster.getHeight());
    canvas.drawImage(raster, 0, 0, null);
    return page(canvas, raster.getWidth(), raster.getHeight());
  }

  private static PdfCanvas canvas(int height) {
    PdfCanvas canvas = new PdfCanvas();
    canvas.translate(0, POINTS_PER_PIXEL * height);
    canvas.scale(POINTS_PER_PIXEL, -POINTS_PER_PIXEL);
    return canvas;
  }

  private static byte[] page(PdfCanvas canvas, int width, int height) {
    List<String> images = canvas.images();
    List<String> objects =
        new ArrayList<>(
            List.of(
                "<</Type/Catalog/Pages 2 0 R>>",
                "<</Type/Pages/Kids[3 0 R]/Count 1>>",
                "<</Type/Page/Parent 2 0 R/Contents 4 0 R/MediaBox["
                    + Svg.path(0, 0, POINTS_PER_PIXEL * width, POINTS_PER_PIXEL * height)
                    + "]/Resources<</ExtGState<<"
                    + canvas.opacities()
                    + ">>/XObject<<"
                    + IntStream.range(0, images.size())
                        .mapToObj(i -> "/I" + i + " " + (i + 5) + " 0 R")
                        .collect(Collectors.joining())
                    + ">>>>>>",
                stream("", canvas.content().getBytes(StandardCharsets.US_ASCII))));
    objects.addAll(images);
    StringBuilder file = new StringBuilder("%PDF-1.4\n");
    StringBuilder index =
        new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      index.append(String.format(Locale.ROOT, "%010d 00000 n \n", file.length()));
      file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    return (file.toString()
            + index
            + "trailer\n<</Size "
            + (objects.size() + 1)
            + "/Root 1 0 R>>\nstartxref\n"
            + file.length()
            + "\n%%EOF\n")
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** A compressed stream object, with a character for each byte. */
  static String stream(String entries, byte[] content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(content);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return "<<"
        + entries
        + "/Filter/FlateDecode/Length "
        + bytes.size()
        + ">>\nstream\n"
        + bytes.toString(StandardCharsets.ISO_8859_1)
        + "\nendstream";
  }
}
