package dev.maskbook.masks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaggerTest {
  @ParameterizedTest
  @CsvSource({
    "scn3me, 3, 0, true",
    "scn3me, 3, 0.5, false",
    "scn3me, 3, 3.5, false",
    "scn3me, 3, 4, true",
    "scn3me, 3.5, 1, true",
    "scmos, 2, 0, true",
    "scmos, 2.5, 1, false",
    "scmos, 3, 1, true"
  })
  void ourCheckerAndMagicAgreeOnContactsOutOfLine(
      String process, double gap, double offset, boolean clean, @TempDir Path folder) {
    Technology technology = TechnologyReader.named(process);
    int lambda = technology.lambdaNm();
    MaskCell.Builder cell = new MaskCell.Builder("pair");
    Box ground = Box.square(new Point(0, 0), 20 * lambda);
    cell.add(technology.layer(Role.POLY), ground);
    cell.add(technology.cellMetal(), ground);
    cell.add(technology.layer(Role.POLY_CONTACT), Box.square(new Point(0, 0), 2 * lambda));
    cell.add(
        technology.layer(Role.POLY_CONTACT),
        Box.square(new Point((int) ((2 + gap) * lambda), (int) (offset * lambda)), 2 * lambda));
    Masks masks = new Masks(technology, cell.build());
    assertThat(MaskCheck.of(masks, Monitor.NONE).violations())
        .extracting(Violation::rule)
        .isEqualTo(clean ? List.of() : List.of("5.3"));
    JsonNode verdict =
        Judges.masks(
            Judges.write(folder.resolve("pair.cif"), CifWriter.write(masks, Samples.PROVENANCE)),
            "--deck",
            process);
    assertThat(verdict.get("drc_errors").asInt(-1) == 0).as(verdict.toString()).isEqualTo(clean);
  }
}
