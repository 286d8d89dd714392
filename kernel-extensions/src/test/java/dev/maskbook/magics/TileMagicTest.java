package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TileMagicTest {
  private final Notebook notebook = new Notebook();

  @Test
  void aTileShowsItsSignOffAndPinoutAndStaysADesign(@TempDir Path folder) {
    assumeTrue(
        Files.isDirectory(Path.of(System.getenv("PDK_ROOT") + "/sky130A")),
        "PDK_ROOT names no sky130 PDK.");
    notebook.run("%%logic half\nsum = a ^ b\ncarry = a*b");
    assertThat(notebook.run("%tile half -o " + folder, "text/html"))
        .contains("Sign-off of tt_um_half", "Pinout of tt_um_half", "carry", "needs an author")
        .doesNotContain("FAILED");
    assertThat(folder.resolve("tt_um_half.gds")).isNotEmptyFile();
    assertThat(notebook.get("tt_um_half").summary()).containsEntry("width_um", 161.0);
  }

  @Test
  void theMagicsWorkOnFinishedCellsOrSayWhyNot() {
    assumeTrue(
        Files.isDirectory(Path.of("/usr/share/qflow/tech/osu050")),
        "qflow-tech-osu050 is not installed.");
    notebook.run("%%logic half --lib /usr/share/qflow/tech/osu050\nsum = a ^ b\ncarry = a*b");
    assertThat(notebook.run("%timing half", "text/html"))
        .contains("Corners of half", "The slowest path");
    assertThat(notebook.run("%check half", "text/html")).contains("every pin of every cell");
    assertThat(
            notebook.run("%schematic half --level circuit", "image/svg+xml") + notebook.outputs())
        .contains("transistors");
    assertThat(notebook.run("%masks half --cell FILL")).hasSize(1);
    assertThatThrownBy(() -> notebook.run("%masks half --sticks"))
        .hasMessageContaining("no sticks");
    assertThatThrownBy(() -> notebook.run("%size half --reduce 10%"))
        .hasMessageContaining("finished cells");
  }
}
