package dev.maskbook.formats.prefix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.adders.PrefixGraph;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrefixReaderTest {
  private static PrefixReader.Result read(String text) {
    return PrefixReader.read(Source.of("graph", text), Monitor.NONE);
  }

  @Test
  void operandsAreInferredForTheLeastDepth() {
    assertThat(read("3:0, 2:0; 1 : 0 # any order\r\n3:2 // and comments").graph().text())
        .isEqualTo("width 4\n1:0 = 1 0\n2:0 = 2 1:0\n3:2 = 3 2, 3:0 = 3:2 1:0\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ripple", "carry-skip", "han-carlson", "search"})
  void aGraphReadsBackFromItsText(String kind) {
    for (int width : new int[] {1, 19}) {
      PrefixGraph graph = Adders.behind(Adders.of(kind, width)).orElseThrow().graph().orElseThrow();
      assertThat(read(graph.text()).graph().nodes()).isEqualTo(graph.nodes());
    }
  }

  @Test
  void overlappingOperandsStillAdd() {
    Design design =
        Adders.prefix("overlap", "1:0 2:1 3:2 2:0 = 2:1 1:0 3:1 = 2:1 3:2 3:0 = 3:1 1:0");
    assertThat(design.logic().simulate(1, 1, 1, 1, 1, 0, 0, 0)).containsExactly(0, 0, 0, 0, 1);
  }

  @Test
  void anUnusedGroupIsLeftOutWithAWarning() {
    PrefixReader.Result result = read("1:0 2:1 2:0 = 2 1:0");
    assertThat(result.graph().nodes()).hasSize(2);
    assertThat(result.warnings().toString()).contains("No carry needs 2:1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1:0 3:2 3:0 | 3:2 | lacks 2:0",
        "1:0 2:0 3:0 4:0 4:1 | 4:1 | Adding 3:1",
        "1:0 2:0 0:3 | 0:3 | comes first: 3:0",
        "1:0 2:0 3:0 = 3 1:0 | 3:0 | do not make 3:0",
        "1:0 = 1:0 0 | 1:0 | do not make 1:0",
        "1:0 2:0 3:0 = 3:2 1:0 | 3:2 | no group 3:2",
        "1:0 1:0 | 1:0 | already on line 1",
        "1:0 = 1 | 1 | a second group",
        "width 2 1:0 2:0 | 2:0 | outside the width",
        "width 0 | 0 | 1 to 256",
        "99999999999999:0 | 99999999999999:0 | up to 255",
        "1:0 G | G | Expected a group",
        "1:0 7 | 7 | single bit"
      })
  void aMistakeIsShownWhereItIs(String text, String place, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOfSatisfying(
            InputException.class,
            mistake -> assertThat(mistake.diagnostic().span().text()).isEqualTo(place))
        .hasMessageContaining(message);
  }
}
