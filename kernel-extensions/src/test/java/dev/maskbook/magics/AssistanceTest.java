package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssistanceTest {
  private final Assistance assistance =
      new Assistance(
          List.of("adder", "alu", "mux"), List.of("%jars"), Map.of(), name -> Optional.empty());

  /** The whole line after each completion. */
  private List<String> completed(String code) {
    Assistance.Completions found = assistance.complete(code, code.length()).orElseThrow();
    return found.words().stream().map(word -> code.substring(0, found.start()) + word).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %sche                      | %schematic
          %logi                      | %%logic
          %ja                        | %jars
          %masks a                   | %masks adder; %masks alu
          %masks mux --la            | %masks mux --layers
          %masks --layers poly,nw    | %masks --layers poly,nwell
          %%logic d --style=ch       | %%logic d --style=channels
          %%logic d --tech scm       | %%logic d --tech scmos
          %size --algorithm an       | %size --algorithm anneal
          %adder kog                 | %adder kogge-stone
          %stage cpu sch             | %stage cpu schedule
          %check mux --against ad    | %check mux --against adder
          %help tim                  | %help timing
          int x = 1;~  %masks m      | int x = 1;~  %masks mux
          """)
  void completesMagicsOptionsValuesAndDesigns(String typed, String expected) {
    assertThat(completed(typed.replace('~', '\n')))
        .containsExactly(expected.replace('~', '\n').split("; "));
  }

  @Test
  void completesFilesAndQuotesSpaces(@TempDir Path folder) throws IOException {
    Files.createFile(Files.createDirectory(folder.resolve("my specs")).resolve("a.pla"));
    Files.createFile(folder.resolve(".hidden"));
    String inside = "%read \"" + folder + "/my specs/\"";
    assertThat(completed("%read " + folder + "/")).containsExactly(inside);
    assertThat(completed(inside)).containsExactly("%read \"" + folder + "/my specs/a.pla\"");
    assertThat(completed("%read " + folder + "/absent/")).isEmpty();
  }

  @Test
  void leavesJavaToJavaAndExplainsTheMagicAtTheCursor() {
    String cell = "%masks adder\nadder.ma";
    assertThat(assistance.complete(cell, cell.length())).isEmpty();
    assertThat(assistance.explain(cell, cell.length())).isEmpty();
    assertThat(assistance.explain(cell, 3).orElseThrow())
        .contains("Usage: %masks")
        .contains("Example:");
    assertThat(assistance.explain("%%logic d\ny = a", 12).orElseThrow()).contains("Usage: %%logic");
    assertThat(completed("%%pla d\n%m")).isEmpty();
  }

  @Test
  void noPlaceOfTheCursorFails() {
    for (String cell :
        List.of("", "%", "%%", " % '", "%masks \"a b\" --layers=,, -- = '\n\n%read \u0000 -o")) {
      for (int cursor = 0; cursor <= cell.length(); cursor++) {
        assistance.explain(cell, cursor);
        assertThat(assistance.complete(cell, cursor).map(Assistance.Completions::start).orElse(0))
            .isBetween(0, cursor);
      }
    }
  }
}
