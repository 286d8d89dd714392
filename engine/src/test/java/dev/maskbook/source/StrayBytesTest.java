package dev.maskbook.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.csv.MuxCatalogs;
import dev.maskbook.formats.csv.MuxTableReader;
import dev.maskbook.formats.rules.RuleReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.testing.Samples;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrayBytesTest {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Charset CYRILLIC = Charset.forName("windows-1251");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          eqn    @ 2 @ x = a~y = x * %s
          eqn    @ 1 @ "%s" = a
          pla    @ 3 @ .i 1~.o 1~.ilb %s~1 1
          kiss2  @ 3 @ .i 1~.o 1~1 %s b 1
          blif   @ 1 @ .inputs %s~.outputs y~.names y
          blif   @ 1 @ .model %s~.outputs y~.names y
          bench  @ 1 @ INPUT(%s)~OUTPUT(y)~y = vdd
          aag    @ 4 @ aag 1 1 0 1 0~2~2~i0 %s
          csv    @ 1 @ %s,,y~0,,1
          txt    @ 1 @ %s | y~0 | 1
          topo   @ 1 @ y = compl(%s).
          topo   @ 1 @ y = compl('%s').
          pl     @ 1 @ %s(a).
          sip    @ 1 @ %s(a).
          alics  @ 1 @ BEGIN %s END
          prefix @ 1 @ %s
          cif    @ 2 @ L CMF; B 400 400 0 0;~94 %s 0 0 CMF;~E
          v      @ 1 @ module m(input %s, output y); assign y = 1; endmodule
          mux    @ 2 @ y~%s~b
          parts  @ 2 @ part,inputs,per_package,cost,power,delay~%s,2,1,1,1,1
          rules  @ 1 @ gate %s(a) = !a
          genlib @ 1 @ GATE %s 1 y=!a; PIN * INV 1 9 1 1 1 1
          lib    @ 2 @ library(l) {~cell(%s) { area : 1; } }
          """)
  void inANameTheyAreRefusedAtTheirLine(String format, int line, String text) throws IOException {
    String lines = text.replace('~', '\n');
    for (byte[] bytes :
        new byte[][] {
          lines.formatted("größe").getBytes(WESTERN), lines.formatted("вход").getBytes(CYRILLIC)
        }) {
      Path file = Files.write(folder.resolve("m." + format), bytes);
      assertThatThrownBy(() -> read(file, format))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("line " + line, "Save the file as UTF-8");
    }
  }

  private static void read(Path file, String format) {
    switch (format) {
      case "mux" -> MuxTableReader.read(UserFiles.text(file), "m");
      case "parts" -> MuxCatalogs.read(UserFiles.text(file), "m");
      case "rules" -> RuleReader.read(UserFiles.text(file), RuleReader.standard());
      case "genlib", "lib" -> LibraryReader.named(file.toString(), Samples.SCN3ME);
      case "cif" -> Design.read(file, Settings.DEFAULT).masks();
      default -> Design.read(file, Settings.DEFAULT).circuit();
    }
  }

  @Test
  void aTechnologyOpensWithThemInCommentsButNotInItsName() throws IOException {
    String text = Samples.file("technology/scn3me.yaml").replace("\n", " # 5 µm – “Maß”\n");
    Path file = Files.write(folder.resolve("own.yaml"), text.getBytes(WESTERN));
    assertThat(TechnologyReader.named(file.toString()).name()).isEqualTo("scn3me");
    Files.write(file, text.replace("name: scn3me", "name: größe").getBytes(WESTERN));
    assertThatThrownBy(() -> TechnologyReader.named(file.toString()))
        .hasMessageContainingAll("line ", "Save the file as UTF-8");
  }

  @Test
  void aCatalogOpensWithThemInANote() {
    byte[] bytes =
        "part,inputs,per_package,cost,power,delay,note\nm,2,1,1,1,1,groß".getBytes(WESTERN);
    assertThat(MuxCatalogs.read(Source.decode("c", bytes), "c").parts()).hasSize(1);
  }

  @Test
  void inACommentTheyAreNotBlamedForAMistake() {
    Source source = Source.decode("s", "y = a + # Größe".getBytes(WESTERN));
    assertThatThrownBy(() -> Design.parse(source, "eqn", Settings.DEFAULT).logic())
        .hasMessageContaining("must follow")
        .hasMessageNotContaining("UTF-8");
  }
}
