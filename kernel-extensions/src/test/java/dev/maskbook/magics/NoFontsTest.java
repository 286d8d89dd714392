package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.course.Workplace;
import dev.maskbook.output.ChartStyle;
import dev.maskbook.output.Shown;
import dev.maskbook.source.InputException;
import dev.maskbook.viewer.Bundle;
import dev.maskbook.views.Charts;
import dev.maskbook.views.Saving;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs cells in a JVM of their own, to which fontconfig gives no font. */
@EnabledOnOs(OS.LINUX)
class NoFontsTest {
  private static final String ADVICE = "Install fontconfig and a font";

  @Test
  void everyFigureIsShownOrSaysWhatToInstall(@TempDir Path folder) throws Exception {
    Path none = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    new Workplace(folder, Map.of("FONTCONFIG_FILE", none.toString()))
        .succeed(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-Djava.awt.headless=true",
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            NoFontsTest.class.getName());
  }

  public static void main(String[] arguments) {
    ChartStyle.install();
    Notebook notebook = new Notebook();
    for (String picture :
        List.of(
            "%%logic d\ny = a ^ b\nz = a*b + c",
            "%masks d --sticks",
            "%masks d --region 0,0,40,40",
            "%schematic d",
            "%simulate d a=0,1 b=1 c=0",
            "%minimize d",
            "%%mux m\ny\na\nb")) {
      assertThat(shown(notebook, picture)).as(picture).contains("<svg", ADVICE);
    }
    for (String chart : List.of("%size d --reduce 10%", "%compare ripple sklansky --width 2,3")) {
      assertThat(shown(notebook, chart)).as(chart).contains("cannot be drawn", ADVICE);
    }
    notebook.run("%save table.csv");
    assertThatThrownBy(() -> notebook.run("%save figure.png"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(ADVICE);
    assertThatThrownBy(() -> Saving.save(Charts.annealing(notebook.get("d")), Path.of("c.pdf")))
        .hasMessageContaining(ADVICE);
  }

  private static String shown(Notebook notebook, String cell) {
    return notebook.run(cell).stream()
        .map(output -> Bundle.interactive(output).getOrDefault(Shown.HTML, ""))
        .toList()
        .toString();
  }
}
