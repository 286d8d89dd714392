package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.svg.Palette;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SticksMagicTest {
  private static final String PASS =
      """
      trans(nd, pt(0,1), pt(1,1), pt(2,1), 6, 2, a, '<on>', b).
      cont(m1nd, pt(0,1), nof). cont(m1nd, pt(2,1), nof).
      wire(p, pt(1,1), pt(1,7), 2).
      """;

  private static Magic.Context cell(String body) {
    return new Magic.Context(
        name -> {
          throw new AssertionError(name);
        },
        Source.of("cell", body),
        Monitor.NONE,
        Map.of());
  }

  @Test
  void showsTheSticksOnTheirGridBesideTheMasks() {
    var outcome = new SticksMagic().run(cell(PASS));
    assertThat(outcome.made()).containsOnlyKeys("design");
    assertThat(outcome.shown().get(outcome.shown().size() - 1).data().get("image/svg+xml"))
        .contains("Sticks of design", ">7<", ">&lt;on&gt;<", " λ in scn3me")
        .doesNotContain(Palette.ALARM);
  }

  @Test
  void ringsAMistakeAndThenFails() {
    Magic.Context context = cell(PASS + "cont(m1p, pt(2,7), nof).");
    List<Shown> shown = new ArrayList<>();
    Job job =
        new Job(
            new Frontend() {
              @Override
              public void show(String id, Shown output) {
                shown.add(output);
              }

              @Override
              public void replace(String id, Shown output) {
                shown.add(output);
              }
            },
            () -> false);
    assertThatThrownBy(() -> job.run(() -> new SticksMagic().run(context)))
        .hasMessageContainingAll("line 4", "pt(2, 7)", "nothing under it");
    assertThat(shown.get(shown.size() - 1).data().get("image/svg+xml"))
        .containsOnlyOnce(Palette.ALARM);
  }
}
