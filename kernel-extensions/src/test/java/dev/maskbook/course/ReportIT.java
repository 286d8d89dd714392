package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private Workplace.Finished report(Object... arguments) throws Exception {
    return new Workplace(folder, Map.of()).report(arguments);
  }

  private Path notebook(String prose, String... code) throws IOException {
    ObjectNode notebook = JSON.createObjectNode().put("nbformat", 4).put("nbformat_minor", 4);
    notebook.putObject("metadata");
    ArrayNode cells = notebook.putArray("cells");
    cells.addObject().put("cell_type", "markdown").put("source", prose).putObject("metadata");
    for (String source : code) {
      ObjectNode cell =
          cells
              .addObject()
              .put("cell_type", "code")
              .put("source", source)
              .putNull("execution_count");
      cell.putObject("metadata");
      cell.putArray("outputs");
    }
    return Files.writeString(folder.resolve("my study.ipynb"), notebook.toString());
  }

  @Test
  void aReportIsOnePageThatNeedsNothingElse() throws Exception {
    Path notebook =
        notebook(
            "# Gates & more\n\nIt takes $t^2$.",
            "%%logic gate\n# </pre><b>bold\ny = !(a*b)",
            "%provenance");
    String before = Files.readString(notebook);
    assertThat(report(notebook.getFileName()).status()).isZero();
    assertThat(Files.readString(folder.resolve("my study.html")))
        .contains(
            "<title>Gates &amp; more</title>",
            "<msup>",
            "data:image/png",
            "scn3me (",
            "default-src 'none'",
            "&lt;b&gt;bold")
        .doesNotContainPattern("(src|href)=[\"']?(https?:)?//");
    assertThat(Files.readString(notebook)).isEqualTo(before);
  }

  @Test
  void rawCellsAreKeptUnlessTheyAreForAnotherFormat() throws Exception {
    Path notebook = notebook("first");
    JsonNode content = JSON.readTree(notebook.toFile());
    for (String type : List.of("Text/HTML", "text/latex", "")) {
      ObjectNode cell = ((ArrayNode) content.get("cells")).addObject().put("cell_type", "raw");
      ObjectNode metadata = cell.put("source", "<i>for " + type + "</i>").putObject("metadata");
      if (!type.isEmpty()) {
        metadata.put("raw_mimetype", type);
      }
    }
    Files.writeString(notebook, content.toString());
    assertThat(report(notebook).status()).isZero();
    assertThat(Files.readString(folder.resolve("my study.html")))
        .containsSubsequence("first", "<i>for Text/HTML</i>", "<i>for </i>")
        .doesNotContain("text/latex");
  }

  @Test
  void nbconvertWritesLatexOfEveryKindOfOutputWithoutInkscape() throws Exception {
    Path notebook =
        notebook(
            "# Gates",
            "%%logic gate\ny = !(a*b) + c\nz = a ^ c",
            "%masks gate --sticks",
            "Charts.annealing(gate)",
            "Tables.violations(gate)",
            "System.out.println(\"printed\")");
    Path bin = Workplace.environment().resolve("bin");
    new Workplace(folder, Map.of("PATH", bin + File.pathSeparator + System.getenv("PATH")))
        .succeed(
            bin.resolve("jupyter"),
            "nbconvert",
            "--to=latex",
            "--execute",
            "--ExecutePreprocessor.kernel_name=maskbook",
            "--SVG2PDFPreprocessor.inkscape=" + folder.resolve("absent"),
            notebook);
    assertThat(Files.readString(folder.resolve("my study.tex")))
        .contains("Violations in gate", "No rows.", "printed", ".png}");
    assertThat(folder.resolve("my study_files").toFile().list())
        .hasSizeGreaterThan(2)
        .allMatch(file -> file.endsWith(".png"));
  }

  @Test
  void aCellThatFailsIsNamedAndTheEarlierPageStays() throws Exception {
    Path page = Files.writeString(folder.resolve("page.html"), "earlier");
    Workplace.Finished finished = report(notebook("", "%%logic gate\ny = (a"), "-o", page);
    assertThat(finished.status()).isEqualTo(1);
    assertThat(finished.output())
        .contains("cell 2 (%%logic gate)", "never closed")
        .doesNotContain("Traceback");
    assertThat(page).hasContent("earlier");
  }

  @Test
  void keepingGoingWritesThePageWithItsErrorsAndStillFails() throws Exception {
    Path notebook = notebook("", "%%logic gate\ny = (a", "y = a*b + !c", "6 * 707");

    Workplace.Finished finished = report(notebook, "--keep-going");

    assertThat(finished.status()).isEqualTo(1);
    assertThat(finished.output()).contains("cell 2 (%%logic gate)", "cell 3 (y = a*b + !c)");
    assertThat(Files.readString(folder.resolve("my study.html")))
        .containsSubsequence("never closed", "Put %%logic", "4242");
  }

  @Test
  void badInputIsRefusedBeforeAnythingRuns() throws Exception {
    Path notebook = notebook("");
    Files.writeString(folder.resolve("text.ipynb"), "y = a");
    Files.writeString(folder.resolve("list.ipynb"), "[]");
    Workplace.Finished unreadable = report("missing.ipynb", "text.ipynb", "list.ipynb");
    assertThat(unreadable.status()).isEqualTo(2);
    assertThat(unreadable.output())
        .contains(
            "Cannot read missing.ipynb",
            "text.ipynb is not a notebook",
            "list.ipynb is not a notebook");
    assertThat(report(notebook, "-o", notebook).output()).contains("in place of a notebook");
  }
}
