package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Minimization;
import dev.maskbook.output.Shown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MinimizeMagicTest {
  private static final String TOGGLE =
      ".i 1\n.o 1\n.ilb <t>\n0 off off 0\n1 off on 0\n0 on on 1\n1 on off 1";

  @TempDir Path folder;

  private final Notebook notebook = new Notebook();

  @Test
  void showsAMachinesCodesAndADotForEachCrosspoint() {
    notebook.run("%%kiss toggle --style pla\n" + TOGGLE);
    String picture = notebook.run("%minimize --encoding one-hot --as small", Shown.SVG);
    Minimization small = notebook.get("small", Minimization.class);
    assertThat(small.codes()).containsExactly(Map.entry("off", "01"), Map.entry("on", "10"));

    assertThat(picture).contains(">!&lt;t&gt;<", ">next_state[1]<");
    assertThat(Pattern.compile("<circle").matcher(picture).results())
        .hasSize(small.cover().literals() + small.cover().connections());
    assertThat(notebook.run("%masks --sticks").get(0)).hasToString("Sticks of toggle");
  }

  @Test
  void minimisesAFileIntoAnotherButNeverOverItself() throws IOException {
    Path spec = Files.writeString(folder.resolve("in.pla"), ".i 2\n.o 1\n11 1\n10 -\n");
    Path result = folder.resolve("out.pla");
    notebook.run("%minimize " + spec + " -o " + result);
    assertThat(result).content().contains("\n1- 1\n");
    assertThatThrownBy(() -> notebook.with("d", Design.read(spec)).run("%minimize d -o " + spec))
        .hasMessageContaining("would replace");
  }
}
