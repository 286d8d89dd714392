package dev.maskbook.formats.drafts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.formats.macro.LefWriter;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.masks.Violation;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Nand;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Masks that follow other tools' conventions mean what ours do. */
class ConventionsTest {
  private static final String LABELS =
      "A 3 30 metal1; B 17 30 metal1; %s 30 30 metal3; %s 30 56 metal1; %s 30 2 metal1";

  @TempDir Path folder;

  private static Masks nand(String output, String high, String low) {
    return Nand.masks(Nand.shapes(), Nand.labels(LABELS.formatted(output, high, low)), List.of(0));
  }

  private static List<Violation> faults(Masks masks) {
    return MaskCheck.against(masks, Nand.circuit(2), null, Monitor.NONE).violations();
  }

  @ParameterizedTest
  @CsvSource({"vdd!, gnd!", "VDD, VSS", "VPWR, VGND", "Vcc, vss!"})
  void suppliesUnderTheirUsualNames(String high, String low) {
    assertThat(faults(nand("Y", high, low))).isEmpty();
    assertThat(MaskCheck.of(nand("Y", low, high), Monitor.NONE).violations())
        .extracting(Violation::rule)
        .containsExactly("tap", "tap");
    Masks masks = nand("Y", high, low);
    assertThat(
            LefWriter.write(
                masks, MaskCheck.of(masks, Monitor.NONE).extracted(), Samples.PROVENANCE))
        .containsPattern("USE GROUND ;\\s+PORT\\s+LAYER");
  }

  @Test
  void aDesignsOwnPortMayHaveSuchAName() {
    Design design = Design.equations("odd", "vss = !(vcc * b)");
    Path file = folder.resolve("odd.gds");
    UserFiles.write(Map.of(file, GdsWriter.write(design.masks(), Samples.PROVENANCE)));
    MaskCheck.Result back =
        MaskCheck.against(
            Design.read(file).masks(), design.circuit(), design.logic(), Monitor.NONE);
    assertThat(back.violations()).isEmpty();
    assertThat(back.extracted().ports())
        .filteredOn(port -> port.direction() == Port.Direction.SUPPLY)
        .extracting(Port::label)
        .containsExactlyInAnyOrder("vdd", "gnd");
  }

  /** KLayout moves the contacts to a cell of their own, which is placed with absolute flags. */
  @Test
  void oneLayerForBothContactsAndAbsoluteTransforms() {
    UserFiles.write(
        Map.of(
            folder.resolve("ours.gds"),
            GdsWriter.write(nand("Y", "vdd", "gnd"), Samples.PROVENANCE)));
    Judges.klayout(
        folder,
        """
        import pya
        layout = pya.Layout()
        layout.read("ours.gds")
        top, leaf, cuts = layout.cell("nand2"), layout.cell("leaf"), layout.create_cell("cuts")
        for number in (47, 48):
            cuts.shapes(layout.layer(25, 0)).insert(leaf.shapes(layout.layer(number, 0)), pya.Trans.M0)
            leaf.shapes(layout.layer(number, 0)).clear()
        top.insert(pya.CellInstArray(cuts.cell_index(), pya.Trans.M0))
        layout.write("theirs.gds")
        data = open("theirs.gds", "rb").read()
        mirrored = bytes.fromhex("00061a018000")
        assert mirrored in data
        open("theirs.gds", "wb").write(data.replace(mirrored, bytes.fromhex("00061a018006")))
        """);
    assertThat(faults(Design.read(folder.resolve("theirs.gds")).masks())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"scn3me", "scmos"})
  void theSameInCifWithComments(String process) {
    Settings settings = Settings.DEFAULT.withTech(process);
    Design design = Design.equations("nor", "y = !(a + b)").with(settings);
    String text =
        CifWriter.write(design.masks(), Samples.PROVENANCE)
            .replaceAll("L CC[AP];", "L CCC;")
            .replace("DF;", "L CX; B 2 2 0 0; DF;");
    Masks read = Design.read(Judges.write(folder.resolve("nor.cif"), text), settings).masks();
    assertThat(MaskCheck.against(read, design.circuit(), null, Monitor.NONE).violations())
        .isEmpty();
  }
}
