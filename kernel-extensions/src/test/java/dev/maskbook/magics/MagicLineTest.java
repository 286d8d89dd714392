package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.maskbook.cli.ArgumentParser;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MagicLineTest {
  private static final List<String> PIECES =
      List.of(
          "%",
          "%%",
          "\n%",
          "\n",
          "\r\n",
          " ",
          " ",
          "\t",
          "\u00A0",
          "'",
          "\"",
          "\"\"\"",
          "“",
          "”",
          "’",
          "–",
          "-",
          "--",
          "=",
          ",",
          "#",
          "//",
          "/*",
          "*/",
          "\\",
          ";",
          "~/",
          "a",
          "x.eqn",
          "7",
          "-1",
          "1e99",
          "99999999999",
          "ﬁ",
          "🙂",
          "\0",
          "\u2028",
          "--help");

  private static List<String> words(String line) {
    Source source = Source.of("cell", line);
    return MagicLine.words(source.span(0, source.text().length())).stream()
        .map(Name::text)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          –eﬀort\u00A0high —seed=3 ‐‐ﬁx T –o x | --effort;high;--seed=3;--fix;T;-o;x
          kogge–stone –no–masks a=−1            | kogge-stone;--no-masks;a=-1
          --reduce 40\u202F%                    | --reduce;40%
          “my specs/a.eqn” ‘Jan’s ﬁle’ ’b c’    | my specs/a.eqn;Jan’s ﬁle;b c
          --top=„a b“ "c d” 'e “f”'             | --top=a b;c d;e “f”
          --param A=4'h1 --param B=4'h2         | --param;A=4'h1;--param;B=4'h2
          Jan's.eqn Jan’s.eqn 1990–91.csv # it's | Jan's.eqn;Jan’s.eqn;1990–91.csv
          "a b/"c.eqn //server/a.eqn // a note  | a b/c.eqn;//server/a.eqn
          """)
  void aPastedLineGivesTheWordsThatWereTyped(String line, String words) {
    assertThat(words(line)).containsExactly(words.split(";"));
  }

  @Test
  void aPathIsTakenAsItIsUnlessOnlyItsPlainFormExists(@TempDir Path folder) throws IOException {
    Path plain = Files.createFile(folder.resolve("full-adder.eqn"));
    Path dashed = folder.resolve("full–adder.eqn");

    assertThat(words(dashed.toString())).containsExactly(plain.toString());
    assertThat(words(Files.createFile(dashed).toString())).containsExactly(dashed.toString());
    assertThat(words("~/a.eqn")).containsExactly(System.getProperty("user.home") + "/a.eqn");
  }

  @Test
  void aPastedCellCompilesAndPathsMayHaveSpacesAndAccents(@TempDir Path folder) throws IOException {
    Notebook notebook = new Notebook();
    Path spec =
        Files.writeString(
            Files.createDirectory(folder.resolve("Übung")).resolve("décodeur à 2.EQN"), "y = a*b");

    notebook.run("\uFEFF\u00A0%%logic\u00A0d –seed\u00A07 –eﬀort low\r\ny\u00A0=\u00A0!a");
    notebook.run("%read quoted “" + spec + "”\n%read " + spec + "\n%save “" + spec + ".PDF”");

    assertThat(notebook.get("d").settings().seed()).isEqualTo(7);
    assertThat(notebook.get("quoted").logic().inputs()).hasSize(2);
    assertThat(notebook.get("décodeur_à_2").logic().inputs()).hasSize(2);
    assertThat(Path.of(spec + ".PDF")).isNotEmptyFile();
  }

  /**
   * Up to the point at which a magic would run. {@code -Dmaskbook.fuzz=N} sets the number of cells.
   */
  @Test
  void anyCellIsSplitAndParsedOrRefusedAtAPlace() {
    Random random = new Random(11);
    Assistance assistance =
        new Assistance(List.of("adder"), List.of("%jars"), Map.of(), name -> Optional.empty());
    Map<String, List<String>> options =
        Magics.names().stream()
            .collect(
                Collectors.toMap(
                    name -> name,
                    name ->
                        List.copyOf(Magics.parser(name).getCommandSpec().optionsMap().keySet())));
    int parsed = 0;
    int cells = Integer.getInteger("maskbook.fuzz", 1000);
    for (int i = 0; i < cells; i++) {
      String magic = pick(Magics.names(), random);
      StringBuilder text =
          new StringBuilder(random.nextInt(4) == 0 ? pick(PIECES, random) : "")
              .append(magic)
              .append(' ');
      for (int count = random.nextInt(10); count > 0; count--) {
        text.append(
            random.nextInt(4) == 0
                ? " " + pick(options.get(magic), random) + " "
                : pick(PIECES, random));
      }
      String cell = text.toString();
      int cursor = random.nextInt(cell.length() + 1);
      Throwable failure =
          catchThrowable(
              () -> {
                assistance.complete(cell, cursor);
                assistance.explain(cell, cursor);
                parse(cell);
              });
      parsed += failure == null ? 1 : 0;
      if (failure != null) {
        assertThat(failure)
            .as(cell)
            .isInstanceOf(InputException.class)
            .hasMessageContaining("cell, line ");
      }
    }
    assertThat(parsed).isBetween(cells / 10, cells * 9 / 10);
  }

  @Test
  void aHugeLineNeedsNoStack() {
    assertThat(words("a\"b\"".repeat(200_000) + " c")).hasSize(2);
    assertThat(
            new Assistance(List.of(), List.of(), Map.of(), name -> Optional.empty())
                .complete("%help " + "a\"b\"".repeat(200_000), 800_000))
        .isPresent();
  }

  private static void parse(String cell) {
    for (Step step : Step.of(Source.of("cell", cell), Magics.names()::contains)) {
      if (step.isMagic() && Magics.names().contains(step.name().text())) {
        List<Name> words = MagicLine.words(step.span());
        ArgumentParser.parse(
            Magics.parser(step.name().text()), words.subList(1, words.size()), step.span());
      }
    }
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
