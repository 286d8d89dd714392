package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.cli.Arguments;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Minimization;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class MinimizeMagicTest {
  private static final String TOGGLE =
      ".i 1\n.o 1\n.ilb <t>\n0 off off 0\n1 off on 0\n0 on on 1\n1 on off 1";

  @TempDir Path folder;

  private static Magic.Outcome run(Magic magic, Design design, String body, String... arguments) {
    CommandLine parser = Arguments.parser(magic);
    parser.parseArgs(arguments);
    return parser
        .<Magic>getCommand()
        .run(new Magic.Context(name -> design, Source.of("cell", body), Monitor.NONE, Map.of()));
  }

  @Test
  void showsAMachinesCodesAndADotForEachCrosspoint() {
    Design design =
        (Design)
            run(new KissMagic(), null, TOGGLE, "toggle", "--style", "pla").made().get("toggle");
    Magic.Outcome outcome =
        run(new MinimizeMagic(), design, "", "--encoding", "one-hot", "--as", "small");
    Minimization small = (Minimization) outcome.made().get("small");
    assertThat(small.codes()).containsExactly(Map.entry("off", "01"), Map.entry("on", "10"));
    String picture = outcome.shown().get(2).data().get("image/svg+xml");
    assertThat(picture).contains(">!&lt;t&gt;<", ">next_state[1]<");
    assertThat(Pattern.compile("<circle").matcher(picture).results())
        .hasSize(small.cover().literals() + small.cover().connections());
    assertThat(run(new MasksMagic(), design, "", "--sticks").shown().get(0))
        .hasToString("Sticks of toggle");
  }

  @Test
  void minimisesAFileIntoAnotherButNeverOverItself() throws IOException {
    Path spec = Files.writeString(folder.resolve("in.pla"), ".i 2\n.o 1\n11 1\n10 -\n");
    Path result = folder.resolve("out.pla");
    run(new MinimizeMagic(), null, "", spec.toString(), "-o", result.toString());
    assertThat(result).content().contains("\n1- 1\n");
    assertThatThrownBy(() -> run(new MinimizeMagic(), Design.read(spec), "", "-o", spec.toString()))
        .hasMessageContaining("would replace");
  }
}
