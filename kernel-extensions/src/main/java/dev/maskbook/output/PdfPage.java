package dev.maskbook.output;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.run.CompilerFault;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Date;
import java.util.TimeZone;
import java.util.regex.Pattern;
import org.apache.batik.bridge.BridgeContext;
import org.apache.batik.transcoder.TranscoderException;
import org.apache.batik.transcoder.TranscoderInput;
import org.apache.batik.transcoder.TranscoderOutput;
import org.apache.fop.pdf.PDFInfo;
import org.apache.fop.svg.PDFTranscoder;
import org.apache.xmlgraphics.util.DateFormatUtil;

/** A picture as a one-page PDF of its own size, by FOP's transcoder. */
final class PdfPage {
  /** What FOP takes from the clock and from its jar. All these entries are optional. */
  private static final Pattern STAMPS =
      Pattern.compile(
          "/Producer \\(-+\\)\\s/CreationDate \\(D:[^)]*\\)|/ID \\[<\\p{XDigit}+> <\\p{XDigit}+>]");

  /**
   * What the transcoder cannot set as text: the scripts from Arabic to Myanmar, whose letters join
   * or change places, and characters beyond U+FFFF.
   */
  private static final Pattern OUTLINED =
      Pattern.compile("[\\x{600}-\\x{109f}\\x{10000}-\\x{10ffff}]");

  private PdfPage() {}

  static byte[] bytes(Svg.Picture picture) {
    PDFTranscoder transcoder =
        new PDFTranscoder() {
          @Override
          public BridgeContext createBridgeContext(String version) {
            evenStamps(graphics.getPDFDocument().getInfo());
            if (OUTLINED.matcher(picture.markup()).find()
                || !PdfFonts.register(picture.markup(), graphics.getFontInfo())) {
              // Batik's own bridge has Java draw the letters, as outlines.
              return new BridgeContext(new SVGAbstractTranscoderUserAgent() {});
            }
            return super.createBridgeContext(version);
          }
        };
    // FOP's own search would read the whole working folder, and leave a cache in the user's home.
    transcoder.addTranscodingHint(PDFTranscoder.KEY_AUTO_FONTS, false);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      transcoder.transcode(
          new TranscoderInput(new StringReader(picture.markup())), new TranscoderOutput(bytes));
    } catch (TranscoderException failure) {
      throw new CompilerFault("A picture could not be turned into PDF.", failure);
    }
    // Spaces keep the offsets in the file's index right.
    return STAMPS
        .matcher(bytes.toString(StandardCharsets.ISO_8859_1))
        .replaceAll(stamp -> " ".repeat(stamp.group().length()))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** A date's length depends on the time zone, so the producer's entry makes up the difference. */
  private static void evenStamps(PDFInfo info) {
    Date date = Date.from(Instant.EPOCH);
    info.setCreationDate(date);
    info.setProducer(
        "-".repeat(32 - DateFormatUtil.formatPDFDate(date, TimeZone.getDefault()).length()));
  }
}
