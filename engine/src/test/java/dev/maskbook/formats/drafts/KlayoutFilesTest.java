package dev.maskbook.formats.drafts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.masks.Violation;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** We read what KLayout writes as KLayout itself reads it. */
class KlayoutFilesTest {
  @TempDir static Path folder;

  @BeforeAll
  static void draw() {
    Judges.klayout(folder, UserFiles.packed("formats/drafts", "drawings.py").text());
  }

  private static void assertSameGeometry(String file, Settings settings) {
    List<Box> boxes =
        UserFiles.text(folder.resolve(file + ".boxes"))
            .text()
            .lines()
            .map(line -> Arrays.stream(line.split(" ")).mapToInt(Integer::parseInt).toArray())
            .map(sides -> new Box(sides[0], sides[1], sides[2], sides[3]))
            .toList();
    Masks masks = Design.read(folder.resolve(file), settings).masks();
    assertThat(boxes).isNotEmpty();
    assertThat(masks.region(Samples.SCN3ME.cellMetal())).as(file).isEqualTo(Region.of(boxes));
    assertThat(masks.cells()).allMatch(cell -> cell.unreadable().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"wires", "holes", "comb", "transforms", "coarse", "fine", "arrays"})
  void inBothFormats(String drawing) {
    assertSameGeometry(drawing + ".cif", Settings.DEFAULT);
    assertSameGeometry(drawing + ".gds", Settings.DEFAULT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "comb-in-one-piece.gds",
        "magnified.gds",
        "properties.gds",
        "context.gds",
        "zipped.cif.gz",
        "zipped.gds.gz"
      })
  void withItsOptions(String file) {
    assertSameGeometry(file, Settings.DEFAULT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"several.cif", "several.gds"})
  void ofSeveralTopCellsOneMustBeChosen(String file) {
    assertThatThrownBy(() -> Design.read(folder.resolve(file)).masks())
        .hasMessageContainingAll("2 top cells", "other", "--top");
    assertSameGeometry(file, Settings.DEFAULT.withTop("top"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"round-and-labelled.cif", "round-and-labelled.gds"})
  void labelsKeepTheirTextAndRoundEndsAreViolations(String file) {
    MaskCell top = Design.read(folder.resolve(file)).masks().top();
    assertThat(top.labels()).extracting(Label::text).containsOnly("a[0]", "it's a; b", "Größe");
    assertThat(top.labels()).extracting(Label::layer).containsOnly(Samples.SCN3ME.cellMetal());
    assertThat(top.unreadable()).extracting(Violation::rule).containsExactly("manhattan");
  }
}
