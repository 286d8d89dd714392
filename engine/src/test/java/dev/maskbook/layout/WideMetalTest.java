package dev.maskbook.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.masks.Violation;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Nand;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** KLayout judges the wide-metal rules, which Magic's decks lack. */
class WideMetalTest {
  @TempDir Path folder;

  /**
   * For each metal, KLayout's count of wide pieces, and then of gaps beside them that are too
   * small.
   */
  private List<Integer> judge(Masks masks) {
    Technology technology = masks.technology();
    UserFiles.write(Map.of(folder.resolve("chip.gds"), GdsWriter.write(masks, Samples.PROVENANCE)));
    String rules = technology.lambdaNm() == 300 ? "{49: 6, 51: 6, 62: 6}" : "{49: 4, 51: 6}";
    String script =
        """
        import pya
        layout = pya.Layout()
        layout.read("chip.gds")
        unit, pieces, faults = %d, 0, 0
        for number, space in %s.items():
            metal = pya.Region(layout.top_cell().begin_shapes_rec(layout.layer(number, 0))).merged()
            wide = metal.sized(-5 * unit).sized(5 * unit)
            pieces += wide.count()
            pairs = list(wide.separation_check(metal - wide, space * unit).each()) + list(wide.space_check(space * unit).each())
            for pair in pairs:
                gap = pya.Region(pair.polygon(0)) - metal
                faults += not gap.is_empty()
        print(pieces, faults)
        """;
    return Arrays.stream(
            Judges.klayout(folder, script.formatted(technology.lambdaNm(), rules))
                .strip()
                .split(" "))
        .map(Integer::valueOf)
        .toList();
  }

  private static String parity(int bits) {
    return IntStream.range(0, bits)
        .mapToObj(i -> "y[%1$d] = a[%1$d] ^ b[%1$d] ^ (c * a[%2$d])\n".formatted(i, (i + 1) % bits))
        .collect(Collectors.joining());
  }

  /** Each row changes the technology, if need be, so that a small design has wide supplies. */
  @ParameterizedTest(name = "{0} {1} {4}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          scn3me | rows     | 64 | strap-spacing: 2000 | strap-spacing: 300
          scn3me | rows     | 6  | rail: 6             | rail: 12
          scn3me | channels | 96 | rail: 6             | rail: 6
          scmos  | channels | 96 | rail: 6             | rail: 6
          scmos  | channels | 6  | rail: 6             | rail: 12
          scn3me | tree     | 40 | rail: 6             | rail: 6
          scn3me | tree     | 12 | clock-mhz: 100      | clock-mhz: 1500
          scn3me | tree     | 6  | rail: 6             | rail: 12
          scmos  | tree     | 24 | clock-mhz: 20       | clock-mhz: 300
          scn3me | pla      | 3  | rail: 6             | rail: 12
          scmos  | pla      | 3  | rail: 6             | rail: 12
          scn3me | datapath-pla | 20 | rail: 6             | rail: 6
          scmos  | datapath | 20 | rail: 6             | rail: 6
          """)
  void noStyleComesTooNearItsWideSupplies(
      String process, String style, int bits, String old, String changed) {
    Path file =
        Judges.write(
            folder.resolve("own.yaml"),
            Samples.file("technology/" + process + ".yaml").replace(old, changed));
    Masks masks =
        Design.equations("wide", parity(bits))
            .with(Settings.DEFAULT.withTech(file.toString()).withStyle(style))
            .masks();
    List<Integer> counts = judge(masks);
    assertThat(counts.get(0)).as("wide pieces").isPositive();
    assertThat(counts.get(1)).as("faults").isZero();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          beside                | w metal1 60 0 71 30; x metal1 76 0 79 30                       | 7.4
          far enough            | w metal1 60 0 71 30; x metal1 77 0 80 30                       | ''
          exactly ten wide      | w metal1 60 0 70 30; x metal1 73 0 76 30                       | ''
          round a corner        | w metal2 60 0 71 30; x metal2 75 34 79 38                      | 9.4
          clear of a corner     | w metal2 60 0 71 30; x metal2 75.5 34.5 79 38                  | ''
          two narrow ones merge | w metal3 60 0 66 30; v metal3 66 0 72 30; x metal3 76 0 82 30  | 15.4
          a branch              | w metal1 60 0 72 30; x metal1 72 9 90 12                       | ''
          a branch turns back   | w metal1 60 0 72 30; x metal1 72 9 79 12; y metal1 76 9 79 28  | 7.4
          """)
  void ourCheckerAgreesOnSeededFaults(String title, String edits, String rule) {
    Masks masks = Nand.masks(Nand.edited(Nand.shapes(), edits), Nand.labels(), List.of(0));
    assertThat(
            MaskCheck.of(masks, Monitor.NONE).violations().stream()
                .map(Violation::rule)
                .distinct()
                .collect(Collectors.joining()))
        .isEqualTo(rule);
    assertThat(judge(masks).get(1) == 0).isEqualTo(rule.isEmpty());
  }

  @Test
  void withoutTheRuleTheJudgeFindsTrunksTooNearToRails() {
    String lax = Samples.file("technology/scn3me.yaml").replaceAll(".*wider-than.*\n", "");
    Settings settings =
        Settings.DEFAULT.withTech(Judges.write(folder.resolve("lax.yaml"), lax).toString());
    Masks masks = Design.equations("wide", parity(64)).with(settings).masks();
    assertThat(MaskCheck.of(new Masks(Samples.SCN3ME, masks.top()), Monitor.NONE).violations())
        .allMatch(violation -> violation.rule().equals("7.4"))
        .isNotEmpty()
        .hasSize(judge(masks).get(1));
  }

  @Test
  void theCompactorLeavesRoomBesideWideSticks() {
    String sticks =
        "wire(m1, pt(0, 0), pt(0, 1), 12, a). wire(m1, pt(1, 0), pt(1, 1), 3, b). wire(m2, pt(0,"
            + " 0), pt(3, 0), 0, c). wire(m2, pt(2, 2), pt(2, 3), 20, d). wire(m2, pt(3, 2), pt(3,"
            + " 3), 20, e). wire(m1, pt(4, 0), pt(5, 0), 14, f). wire(m1, pt(4, 1), pt(5, 1), 30,"
            + " g).";
    assertThat(judge(Design.parse(Source.of("wide", sticks), "sip", Settings.DEFAULT).masks()))
        .satisfies(counts -> assertThat(counts.get(0)).isPositive())
        .endsWith(0);
  }
}
