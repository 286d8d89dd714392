package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.cli.Arguments;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Multiplexers;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class MuxMagicTest {
  private static Magic.Outcome run(
      Magic magic, String body, Map<String, ?> values, String... arguments) {
    CommandLine parser = Arguments.parser(magic);
    parser.parseArgs(arguments);
    return parser
        .<Magic>getCommand()
        .run(
            new Magic.Context(
                name -> Design.equations("other", "y = a"),
                Source.of("cell", body),
                Monitor.NONE,
                Map.copyOf(values)));
  }

  @Test
  void showsTreesCodesBillAndEffortWithACatalogFromAnotherCell() {
    Map<String, ?> kept =
        run(
                new PartsMagic(),
                "part,inputs,per_package,cost,power,delay\n<pair>,2,1,3,1,1\n",
                Map.of(),
                "shelf")
            .made();
    Magic.Outcome outcome =
        run(new MuxMagic(), "y,Y\n<a>,<a>\nb,b\nc,d\n", kept, "bus", "--catalog", "shelf");
    assertThat(Multiplexers.behind((Design) outcome.made().get("bus")).cost()).isEqualTo(9);
    assertThat(outcome.shown()).hasSize(5);
    assertThat(outcome.shown().get(1).data().get("image/svg+xml"))
        .contains("&lt;a&gt;", "U3 &lt;pair&gt;")
        .containsOnlyOnce("#fbd5b5");
    assertThat(outcome.shown().get(2).toString()).contains("Select codes");
    assertThat(outcome.shown().get(3).toString()).contains("Bill of materials");
  }

  @Test
  void viewsAreChosenByName() {
    assertThat(
            run(new MuxMagic(), "y\na\nb\n", Map.of(), "--show", "pareto")
                .shown()
                .get(1)
                .toString())
        .contains("The Pareto set")
        .doesNotContain("as far as");
    assertThatThrownBy(() -> run(new MuxMagic(), "y\na\nb\n", Map.of(), "--show", "tres"))
        .hasMessageContaining("Did you mean 'trees'?");
  }
}
