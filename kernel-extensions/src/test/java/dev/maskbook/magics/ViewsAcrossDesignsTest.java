package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.output.Shown;
import dev.maskbook.pictures.schematic.Schematic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.views.Charts;
import dev.maskbook.views.Tables;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class ViewsAcrossDesignsTest {
  @Test
  void aStyleWithoutAnAnnealingCurveSaysSo() {
    Design design = Design.equations("d", "y = a*b").with(Settings.DEFAULT.withStyle("tree"));
    assertThatThrownBy(() -> Charts.annealing(design))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("rows style");
  }

  @Test
  void bothEndsOfADrawnPassGateAreWiredToTheirPorts() {
    String sticks =
        """
        trans(nd, pt(0,1), pt(1,1), pt(2,1), 6, 2, a, enable, b).
        cont(m1nd, pt(0,1), nof, a).  cont(m1nd, pt(2,1), nof, b).
        wire(p, pt(1,1), pt(1,2), 2, enable).
        """;
    Design drawn = Design.parse(Source.of("pass", sticks), "sip", Settings.DEFAULT);
    Design written =
        Design.parse(Source.of("pass", "b = pass(a, enable)."), "topo", Settings.DEFAULT);
    assertThat(strokes(drawn)).isEqualTo(strokes(written));
  }

  private static long strokes(Design design) {
    String svg =
        Shown.picture(Schematic.of(design, Level.CIRCUIT, Monitor.NONE), "")
            .data()
            .get("image/svg+xml");
    return Pattern.compile("<path").matcher(svg).results().count();
  }

  @Test
  void masksWithFlipFlopsAreResetAndClockedLikeTheirSpec(@TempDir Path folder) {
    Design spec =
        Design.parse(
            Source.of("toggle", ".i 1\n.o 1\n0 a a 0\n1 a b 0\n0 b b 1\n1 b a 1\n"),
            "kiss2",
            Settings.DEFAULT);
    Design masks = Design.read(spec.export(folder, List.of("cif")).get(0));
    Table wanted = Tables.simulation(Simulation.of(spec, "x0=1", Simulation.Options.DEFAULT));
    Table found = Tables.simulation(Simulation.of(masks, "x0=1", Simulation.Options.DEFAULT));
    assertThat(wanted.column("z0").countUnique()).isEqualTo(2);
    assertThat(found.column("z0").asList()).isEqualTo(wanted.column("z0").asList());
  }
}
