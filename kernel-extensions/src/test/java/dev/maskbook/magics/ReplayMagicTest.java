package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.output.Shown;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.viewer.Bundle;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayMagicTest {
  private static final Notebook NOTEBOOK = new Notebook();

  @BeforeAll
  static void compile() {
    NOTEBOOK.run("%%logic narrow --style channels\ny = !(a*b)");
    NOTEBOOK.run("%%logic d\ny = a ^ b ^ c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "%replay | before annealing",
        "%replay routing d | Round 1",
        "%replay d compaction | virtual grid",
        "%replay --reduce 10% | Before sizing",
        "%section d --line 0,0,40,30 | The wafer"
      })
  void theStillPictureIsTheLastFrame(String line, String first) {
    Shown figure = NOTEBOOK.run(line).get(0);
    List<?> frames = (List<?>) figure.scene().get("frames");
    assertThat(((Map<?, ?>) frames.get(0)).get("caption")).asString().contains(first);
    assertThat(((Map<?, ?>) frames.get(frames.size() - 1)).get("svg"))
        .isEqualTo(figure.picture().markup());
    assertThat(Bundle.compact(figure)).containsOnlyKeys(Shown.TEXT, Shown.PNG);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "%replay d routeing | 'routing'",
        "%replay d routing --reduce 10% | for one of sizing",
        "%replay d --cell nothing | has no cell",
        "%replay narrow routing | channels style",
        "%section d --line 1,2,3 | four numbers",
        "%section d --line 5,5,5,5 | no length",
        "%section d --x 9000 | misses the masks",
        "%section d --y NaN | NaN",
        "%section d --line 0,9,90000,9 | a shorter one",
        "%section d --x 1 --y 1 | one line",
        "%schematic d --module alu | no modules"
      })
  void aMistakeIsNamed(String line, String message) {
    assertThatThrownBy(() -> NOTEBOOK.run(line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void modulesFoldAtEveryDepth() {
    String spec =
        """
        .model nest
        .inputs a k
        .outputs y
        .subckt four i=a e=k o=b
        .cname lo
        .subckt four i=b e=k o=y
        .cname hi
        .end
        .model four
        .inputs i e
        .outputs o
        .subckt pair p=i q=e r=m
        .cname one
        .subckt pair p=m q=e r=o
        .cname two
        .end
        .model pair
        .inputs p q
        .outputs r
        .names p q r
        11 0
        .end
        """;
    Notebook notebook =
        new Notebook()
            .with("nest", Design.parse(Source.of("nest", spec), "blif", Settings.DEFAULT));
    assertThat(notebook.run("%schematic nest", Shown.SVG)).doesNotContain("data-module");
    for (String level : List.of("gates", "circuit")) {
      Shown part = notebook.run("%schematic nest --unfold lo --level " + level).get(0);
      assertThat(part.picture().markup())
          .contains("data-module=\"hi\"", "data-module=\"lo/one\"")
          .doesNotContain("data-module=\"lo\"");
      assertThat(((Map<?, ?>) part.scene().get("sheets")).get("hi"))
          .asString()
          .contains("data-module=\"hi/two\"", "data-net=\"y\"", ">o</text>")
          .doesNotContain("data-net=\"a\"");
    }
  }
}
