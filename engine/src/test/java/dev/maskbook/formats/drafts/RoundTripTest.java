package dev.maskbook.formats.drafts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.CrossCheck;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.spice.SpiceReader;
import dev.maskbook.formats.svg.Palette;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.MaskReaderContract;
import dev.maskbook.testing.Samples;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Other tools read what we write, awkward names included, and what they then write is our design.
 */
class RoundTripTest {
  private static final String SPEC =
      """
      .model awkward
      .inputs a[0] 1GAT(0) größe VDD x/y
      .outputs $out out<1> time
      .names a[0] 1GAT(0) größe $out
      11- 1
      --0 1
      .names VDD x/y out<1>
      10 1
      .names a[0] x/y time
      00 1
      .end
      """;

  private static final List<String> FORMATS = List.of("cif", "gds");

  @TempDir Path folder;

  private static Design design(String technology) {
    // Magic's deck for scmos turns the brackets of a label into underscores when it writes GDSII.
    String spec = technology.equals("scmos") ? SPEC.replaceAll("[\\[\\]()<>]", "") : SPEC;
    return Design.parse(
        Source.of("2 Übung; (été)", spec), "blif", Settings.DEFAULT.withTech(technology));
  }

  /** Exports under the design's own name, and renames the files for the tools' scripts. */
  private Design exported(Design design) throws IOException {
    for (Path file : design.export(folder)) {
      Files.move(file, folder.resolve("ours." + UserFiles.suffix(file)));
    }
    return design;
  }

  private Design assertHolds(String file, Design design) {
    Design back = Design.read(folder.resolve(file), design.settings());
    CrossCheck cross = CrossCheck.of(back, design);
    assertThat(cross.withThoseOf(back)).as(file).isEmpty();
    assertThat(cross.matches()).as(file).isTrue();
    return back;
  }

  @Test
  void ourOwnReadersGetEveryShapeLabelAndCell() throws IOException {
    Design design = exported(design("scn3me"));
    for (String format : FORMATS) {
      assertThat(MaskReaderContract.meaning(assertHolds("ours." + format, design).masks()))
          .isEqualTo(MaskReaderContract.meaning(design.masks()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"scn3me", "scmos"})
  void throughMagic(String technology) throws IOException {
    // The submicron deck knows the metals and vias only by their second CIF names.
    String secondNames =
        Samples.file("technology/" + technology + ".yaml")
            .replaceAll("\\[C\\w\\w, (C[MV]\\d)]", "$1");
    Design design = design(technology);
    if (technology.equals("scn3me")) {
      Path file = Judges.write(folder.resolve("magic.yaml"), secondNames);
      design = design.with(design.settings().withTech(file.toString()));
    }
    exported(design);
    String top = design.masks().top().name();
    for (String format : FORMATS) {
      String log =
          Judges.magic(
              folder,
              technology,
              format
                  + " read ours; load "
                  + top
                  + "\n"
                  + "cif write cells; gds write cells\n"
                  + "select top cell; expand; flatten flat; load flat\n"
                  + "cif arealabels yes; cif write flat; gds write flat");
      assertThat(log).doesNotContainIgnoringCase("error");
      for (String file : List.of("cells.cif", "cells.gds", "flat.cif", "flat.gds")) {
        assertHolds(file, design);
        Files.delete(folder.resolve(file));
      }
    }
  }

  @Test
  void magicsExtractionIsTheCircuitOfOurMasks() throws IOException {
    Design design = exported(Design.equations("adder", Samples.FULL_ADDER));
    Judges.magic(
        folder,
        "scn3me",
        """
        gds read ours; load adder; select top cell; expand; flatten flat; load flat
        select top cell; port makeall; extract all
        ext2spice subcircuit top on; ext2spice cthresh 0; ext2spice -o flat.spice
        """);
    assertThat(CrossCheck.of(design, folder.resolve("flat.spice")).mismatches()).isEmpty();
  }

  /** Magic keeps an array in GDSII, writes it out in CIF, and in both has its own scale. */
  @Test
  void arraysFromMagicAreWhatMagicFlattens() {
    Judges.magic(
        folder,
        "scn3me",
        """
        load leaf; box 0 0 3 9; paint m1; box 0 0 7 3; paint m1; save leaf
        load top
        foreach {turn x} {{} 0 {clockwise 90} 200 sideways 400 upsidedown 600 {clockwise 270} 800} {
          box $x 0 $x 0; getcell leaf; box size 20 30; array 3 2; eval $turn
        }
        cif write cells; gds write cells
        select top cell; expand; flatten flat; load flat; gds write flat
        """);
    Region flat =
        Design.read(folder.resolve("flat.gds")).masks().region(Samples.SCN3ME.cellMetal());
    assertThat(new Pieces(flat).count()).isEqualTo(30);
    for (String format : FORMATS) {
      assertThat(
              Design.read(folder.resolve("cells." + format))
                  .masks()
                  .region(Samples.SCN3ME.cellMetal()))
          .isEqualTo(flat);
    }
  }

  @Test
  void throughKlayout() throws IOException {
    Design design = exported(design("scn3me"));
    String log =
        Judges.klayout(
            folder,
            """
            import pya
            for source, copies in ("cif", ["cif"]), ("gds", ["cif", "gds"]):
                layout = pya.Layout()
                layout.read("ours." + source)
                for copy in copies:
                    layout.write(f"from-{source}.{copy}")
            layout.top_cell().flatten(True)
            layout.write("flat.gds")
            view = pya.LayoutView()
            view.load_layout("ours.gds")
            view.load_layer_props("ours.lyp")
            for layer in view.each_layer():
                if not layer.bbox().empty():
                    print(layer.name, "#%06x" % (layer.fill_color & 0xFFFFFF))
            """);
    Masks masks = design.masks();
    assertThat(log.lines())
        .containsExactlyElementsOf(
            masks.technology().layers().stream()
                .filter(layer -> !masks.region(layer).isEmpty())
                .map(layer -> layer.key() + " " + Palette.of(layer).colour())
                .toList());
    for (String file : List.of("from-cif.cif", "from-gds.cif", "from-gds.gds", "flat.gds")) {
      assertThat(MaskReaderContract.meaning(assertHolds(file, design).masks()).get(0))
          .isEqualTo(MaskReaderContract.meaning(masks).get(0));
    }
  }

  @Test
  void ngspiceMeasuresTheDeck() throws IOException {
    Judges.require("ngspice", "ngspice");
    exported(design("scn3me"));
    assertThat(Judges.run(folder, "ngspice", "-b", "ours.cir").output())
        .containsPattern("delay\\s*=\\s*\\d\\.\\d+e-(09|1[01])")
        .doesNotContainIgnoringCase("error");
  }

  @Test
  void theLabelsOfSomeonesMasksStayNamesInSpice() throws IOException {
    exported(Design.equations("nand", "y = !(a*b)"));
    String cif =
        UserFiles.text(folder.resolve("ours.cif"))
            .text()
            .replace("94 a ", "94 'a\\012.end' ")
            .replace("94 b ", "94 'b; c=1' ");
    Design drawn = Design.read(Judges.write(folder.resolve("drawn.cif"), cif));
    Path spice = drawn.export(folder, List.of("spice")).get(0);
    assertThat(SpiceReader.read(UserFiles.text(spice), null, Samples.SCN3ME, Monitor.NONE).ports())
        .extracting(Port::label)
        .containsOnly("a_.end", "b_c_1", "y", "vdd", "gnd");
  }

  @Test
  void everyFileHasTheSameBytesInAnyLocale() {
    Map<String, String> files = written(Locale.ROOT);
    assertThat(files).hasSizeGreaterThan(10);
    for (String tag : List.of("tr-TR", "de-DE", "ar-EG-u-nu-arab")) {
      assertThat(written(Locale.forLanguageTag(tag))).as(tag).isEqualTo(files);
    }
  }

  private Map<String, String> written(Locale locale) {
    Locale before = Locale.getDefault();
    Locale.setDefault(locale);
    try {
      Path own = folder.resolve(locale.toLanguageTag());
      Design design = design("scn3me");
      design.export(own);
      design.export(own, List.of("lef", "lib"));
      Simulation.of(design, "").writeVcd(own.resolve("waves.vcd"));
      design.minimize().write(own.resolve("cover.pla"), Overwrite.DEFAULT);
      return Arrays.stream(own.toFile().listFiles())
          .collect(
              Collectors.toMap(
                  File::getName,
                  file -> new String(UserFiles.bytes(file.toPath()), StandardCharsets.ISO_8859_1)));
    } finally {
      Locale.setDefault(before);
    }
  }
}
