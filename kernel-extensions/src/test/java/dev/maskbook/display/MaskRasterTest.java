package dev.maskbook.display;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.masks.Masks;
import dev.maskbook.output.Png;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.IntSummaryStatistics;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaskRasterTest {
  @ParameterizedTest
  @ValueSource(ints = {200, 620, 1200})
  void thePixelsAreThoseThatBatikMakesOfTheSvg(int size) throws IOException {
    Masks masks = Design.equations("adder", "sum = a ^ b ^ c\ncarry = a*b + c*(a + b)").masks();
    MaskPicture.Options options =
        MaskPicture.Options.DEFAULT
            .withSize(size)
            .withMarks(List.of(new MaskPicture.Mark(masks.bounds().grow(-3000), "")), List.of());
    byte[] shown =
        Base64.getDecoder()
            .decode(MaskViews.of(masks, options, Monitor.NONE).data().get(Shown.PNG));
    BufferedImage ours = ImageIO.read(new ByteArrayInputStream(shown));
    BufferedImage batiks =
        ImageIO.read(
            new ByteArrayInputStream(Png.of(MaskPicture.of(masks, options, Monitor.NONE), 1)));
    assertThat(List.of(ours.getWidth(), ours.getHeight()))
        .containsExactly(batiks.getWidth(), batiks.getHeight());
    IntSummaryStatistics errors = new IntSummaryStatistics();
    for (int y = 0; y < ours.getHeight(); y++) {
      for (int x = 0; x < ours.getWidth(); x++) {
        for (int shift = 0; shift < 24; shift += 8) {
          errors.accept(
              Math.abs(
                  ((ours.getRGB(x, y) >> shift) & 255) - ((batiks.getRGB(x, y) >> shift) & 255)));
        }
      }
    }
    assertThat(errors.getAverage()).isLessThan(4);
  }
}
