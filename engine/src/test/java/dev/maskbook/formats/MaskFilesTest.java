package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.cif.CifReader;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.gds.GdsReader;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Layer;
import dev.maskbook.testing.Nand;
import dev.maskbook.testing.Samples;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MaskFilesTest {
  private static Masks cif(String text) {
    return CifReader.read(Source.of("f.cif", text), "f", null, Samples.SCN3ME, Monitor.NONE);
  }

  private static Masks gds(byte[] bytes) {
    return GdsReader.read("f.gds", bytes, null, Samples.SCN3ME, Monitor.NONE);
  }

  private static String hex(int type, String data) {
    return String.format(Locale.ROOT, "%04x%04x", 4 + data.length() / 2, type) + data;
  }

  private static String ints(int... values) {
    return Arrays.stream(values)
        .mapToObj(value -> HexFormat.of().toHexDigits(value))
        .collect(Collectors.joining());
  }

  @Test
  void bothFormatsCarryEveryShapeAndLabel() {
    Masks masks = Design.equations("adder", Samples.FULL_ADDER).masks();
    for (Masks copy :
        List.of(
            cif(CifWriter.write(masks, Samples.PROVENANCE)),
            gds(GdsWriter.write(masks, Samples.PROVENANCE)))) {
      Arrays.stream(Layer.values())
          .forEach(layer -> assertThat(copy.region(layer)).isEqualTo(masks.region(layer)));
      assertThat(copy.top().labels()).isEqualTo(masks.top().labels());
      assertThat(copy.cells())
          .extracting(MaskCell::name)
          .isEqualTo(masks.cells().stream().map(MaskCell::name).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "L CMF; B 60 20 30 10; B 20 20 10 30; E",
        "(a (nested) comment) L CM1; P 0,0 60,0 60,20 20,20 20,40 0,40; End",
        "LCMF;W 20 50 10 10 10 10 30;E",
        "DS 1 2 1; L CMF; B 10 30 15 5 0 1; DF; DS 2; L CMF; B 20 20 10 10; DF; C 1; C 2 R 0 1 MX T"
            + " 0 20; E",
        "DS 2; C 1 MY; DF; DS 1; L CMF; B 60 20 30 -10; B 20 20 10 -30; DF; E"
      })
  void readsCifFromOtherTools(String text) {
    assertThat(cif(text).region(Layer.METAL1))
        .isEqualTo(Region.of(List.of(new Box(0, 0, 600, 200), new Box(0, 0, 200, 400))));
  }

  @Test
  void readsGdsPathsAndArraysInOtherUnits() {
    String tenNanometres = hex(0x0305, "3e4189374bc6a7f0" + "3a2af31dc4611874");
    String path =
        hex(0x0900, "")
            + hex(0x0D02, "0031")
            + hex(0x2102, "0002")
            + hex(0x0F03, ints(20))
            + hex(0x1003, ints(10, 10, 50, 10))
            + hex(0x1100, "");
    String array =
        hex(0x0B00, "")
            + hex(0x1206, "6100")
            + hex(0x1302, "00010002")
            + hex(0x1003, ints(0, 0, 100, 0, 0, 200))
            + hex(0x1100, "");
    Masks masks =
        gds(
            HexFormat.of()
                .parseHex(
                    hex(0x0002, "0258")
                        + tenNanometres
                        + hex(0x0606, "6100")
                        + path
                        + hex(0x0700, "")
                        + hex(0x0606, "6200")
                        + array
                        + hex(0x0700, "")
                        + hex(0x0400, "")));
    assertThat(masks.region(Layer.METAL1).boxes())
        .containsExactly(new Box(0, 0, 600, 200), new Box(0, 1000, 600, 1200));
  }

  @Test
  void whatCannotBeAMaskIsAViolationWithItsPlace() {
    assertThat(
            MaskCheck.of(
                    cif("DS 1; L CZZ; B 60 60 30 30; L CMF; P 0 0 90 0 0 90; DF; C 1 T 300 0; E"),
                    Monitor.NONE)
                .violations())
        .extracting(violation -> violation.rule() + violation.place().left())
        .containsExactly("layer3000", "manhattan3000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                  | cut short
          L CMF; B 10 10 0                                    | cut short
          L CMF; B 10 10 0; E                                 | more numbers
          B 10 10 0 0; E                                      | before any L
          DS 1; C 1; DF; C 1; E                               | contains itself
          C 7; E                                              | not defined
          DS 1; DF; C 1; E                                    | is empty
          L CMF; B 10 10 99999999999 0; E                     | 250 mm
          DS 1; L CMF; B 2 2 0 0; DF; DS 2; B 2 2 0 0; DF; E  | before any L
          DS 1; DF; DS 2; DF; E                               | --top
          """)
  void refusesBrokenCif(String text, String message) {
    assertThatThrownBy(() -> cif(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("f.cif", message);
  }

  @Property(seed = "1", tries = 400)
  void damagedFilesGiveAResultOrAMessage(@ForAll long seed) {
    Random random = new Random(seed);
    boolean binary = random.nextBoolean();
    Masks nand = Nand.masks(Nand.shapes(), Nand.labels(), List.of(0));
    byte[] whole =
        binary
            ? GdsWriter.write(nand, Samples.PROVENANCE)
            : CifWriter.write(nand, Samples.PROVENANCE).getBytes(StandardCharsets.UTF_8);
    byte[] bytes =
        Arrays.copyOf(whole, random.nextInt(4) == 0 ? random.nextInt(whole.length) : whole.length);
    random
        .ints(bytes.length == 0 ? 0 : 3, 0, Math.max(1, bytes.length))
        .forEach(at -> bytes[at] = (byte) random.nextInt(binary ? 256 : 128));
    try {
      assertThat(
              MaskCheck.of(
                      binary ? gds(bytes) : cif(new String(bytes, StandardCharsets.UTF_8)),
                      Monitor.NONE)
                  .violations())
          .doesNotContainNull();
    } catch (InputException refused) {
      assertThat(refused).hasMessageStartingWith(binary ? "f.gds" : "f.cif");
    }
  }
}
