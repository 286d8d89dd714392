package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.processor.Resources;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarningsTest {
  private static List<String> warnings(String format, String spec, Settings settings) {
    return Design.parse(Source.of("spec", spec), format, settings).warnings().stream()
        .map(Diagnostic::message)
        .toList();
  }

  @Test
  void aStyleSaysWhichRequestsItIgnores() {
    String spec = "y = compl(and(a, b)). leftEdge(a). order(y, [b, a]).";
    assertThat(warnings("topo", spec, Settings.DEFAULT)).isEmpty();
    assertThat(warnings("topo", spec, Settings.DEFAULT.withStyle("tree")))
        .satisfiesExactly(
            first -> assertThat(first).contains("edges"),
            second -> assertThat(second).contains("orders"));
  }

  @Test
  void optionsForAnotherKindOfSpecAreNamed() {
    Settings encoded = Settings.DEFAULT.withEncoding("one-hot");
    assertThat(warnings("kiss2", ".i 1\n.o 1\n- a b 0\n1 b a 1\n0 b b 1\n", encoded)).isEmpty();
    assertThat(warnings("eqn", "y = !a", encoded))
        .singleElement()
        .asString()
        .contains("--encoding");
    assertThat(
            warnings(
                "eqn", "y = !a", Settings.DEFAULT.withResources(Resources.DEFAULT.withBuses(4))))
        .singleElement()
        .asString()
        .contains("--buses");
  }
}
