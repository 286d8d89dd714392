package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LostWorkTest {
  private final Notebook notebook = new Notebook();
  @TempDir Path folder;

  @BeforeEach
  void design() {
    notebook.run("%%logic t\ny = a*b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%simulate t", "%minimize t", "%synth t", "%compare t --show table"})
  void aResultNeverTakesTheNameOfADesignOrACell(String magic) {
    Design before = notebook.get("t");
    notebook.run("%%program p\nmem(0, 1).");
    for (String name : new String[] {"t", "p"}) {
      assertThatThrownBy(() -> notebook.run(magic + " --as " + name))
          .hasMessageContaining("as '" + name + "' would replace");
    }
    assertThat(notebook.get("t")).isSameAs(before);
    notebook.run(magic + " --as result");
    notebook.run(magic + " --as result");
    assertThat(notebook.get("result", Object.class)).isNotNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "%export t -o @|t.spice",
        "%save @x.csv|x.csv",
        "%save @x.png|x.png",
        "%simulate t a=0,1 b=1 --vcd @x.vcd|x.vcd",
        "%minimize t -o @x.pla|x.pla",
        "%synth t -o @x.blif|x.blif",
        "%compare t --show table --save @x.csv|x.csv"
      })
  void onlyMaskbooksOwnFilesAreReplaced(String magic, String name) throws IOException {
    String line = magic.replace("@", folder + "/");
    Path file = Files.writeString(folder.resolve(name), "by hand\n");
    assertThatThrownBy(() -> notebook.run(line)).hasMessageContaining("did not write");
    assertThat(file).hasContent("by hand");
    notebook.run(line + " --force");
    byte[] first = Files.readAllBytes(file);
    notebook.run("%%logic t\ny = a ^ b");
    notebook.run(line);
    assertThat(Files.readAllBytes(file)).isNotEqualTo(first);
    Files.writeString(file, "my row\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> notebook.run(line)).hasMessageContaining("was changed after");
  }

  @Test
  void aComparisonIsSavedInTheFormatThatItsNameSays() throws IOException {
    String compare = "%compare t --show table --save " + folder + "/results.";
    notebook.run(compare + "csv");
    assertThat(Files.readAllLines(folder.resolve("results.csv")))
        .hasSize(2)
        .first()
        .asString()
        .contains("delay")
        .doesNotContain("{");
    assertThatThrownBy(() -> notebook.run(compare + "xlsx")).hasMessageContaining(".jsonl");
    assertThat(folder.resolve("results.xlsx")).doesNotExist();
    notebook.run(compare + "jsonl");
    Files.move(folder.resolve("results.jsonl"), folder.resolve("results.old.csv"));
    assertThat(notebook.run(compare + "old.csv", "text/plain")).contains("1 of 1 point came from");
  }
}
