package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class SaveMagicTest {
  private static final List<String> NAMES =
      List.of("=1+1", "@SUM(A1)", " +cmd", "a,\"b\"\n=c", "-1-0", "-01", "[\\input{x}$%&_#^~");
  private static final Table TABLE =
      Table.create(
          "nets",
          StringColumn.create("=net", NAMES),
          DoubleColumn.create("slack (λ²)", NAMES.stream().mapToDouble(name -> -1.0 / 3)));

  @TempDir Path folder;

  private void save(List<Shown> recent, String file, String... options) {
    Notebook notebook = new Notebook();
    recent.forEach(notebook::display);
    notebook.run("%save " + folder.resolve(file) + " " + String.join(" ", options));
  }

  private static Shown figure(String text) {
    Svg svg = new Svg();
    svg.text(text, 0, 10, 12, "start");
    return Shown.picture(svg.finish(text, 80, 20), text);
  }

  @Test
  void aSpreadsheetReadsNamesAsTextAndNumbersInFull() {
    save(List.of(Html.table(TABLE), figure("later")), "t.csv");
    Table read = Table.read().csv(folder.resolve("t.csv").toFile());
    assertThat(read.stringColumn("'=net").asList())
        .containsExactly(
            "'=1+1", "'@SUM(A1)", "' +cmd", NAMES.get(3), "'-1-0", "-01", NAMES.get(6));
    assertThat(read.doubleColumn(1).asList()).containsOnly(-1.0 / 3);
  }

  @Test
  void latexGetsNoCommandFromAName() throws IOException {
    save(List.of(Html.table(TABLE)), "t.tex");
    assertThat(Files.readString(folder.resolve("t.tex")))
        .contains(
            "{[}\\textbackslash{}input\\{x\\}",
            "\\$\\%\\&\\_\\#\\textasciicircum{}",
            " & -0.3333 ",
            "$\\lambda$")
        .doesNotContain("\\input", "λ");
  }

  @Test
  void savesTheFigureThatIsAskedForAndOtherwiseNothing() throws IOException {
    List<Shown> recent = List.of(figure("first"), figure("second"));
    save(recent, "f.svg", "--back", "1");
    assertThatThrownBy(() -> save(recent, "f.svg", "--back", "2"))
        .hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> save(recent, "f.jpg")).hasMessageContaining(".svg, .png or .pdf");
    assertThatThrownBy(() -> save(recent, "f.csv")).hasMessageContaining("no table");
    assertThat(Files.readString(folder.resolve("f.svg"))).contains(">first<");
    assertThat(folder.toFile().list()).containsOnly("f.svg", ".maskbook-written");
  }
}
