package dev.maskbook.formats.pla;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.cli.Main;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Minimization;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoLevelFilesTest {
  @TempDir Path folder;

  private static Design design(String format, String text) {
    return Design.parse(Source.of("spec", text.replace(';', '\n')), format, Settings.DEFAULT);
  }

  private record Run(int status, String out, String err) {}

  private static Run run(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Arrays.stream(words).map(String::valueOf).toList(),
            new PrintWriter(out, true),
            new PrintWriter(err, true));
    return new Run(status, out.toString(), err.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          pla  @ .i 2;.o 1;11 1;10 -                                      @ 1- 1
          pla  @ .i 2;.o 1;11 1;10 2;01 0                                 @ 1- 1
          pla  @ .i 2;.o 1;.type f;11 1;10 -                              @ 11 1
          pla  @ .i 2;.o 1;11 1;00 1;00 -                                 @ 11 1
          pla  @ .i 2;.o 1;.type fr;11 1;10 0;00 -                        @ -1 1
          pla  @ .i 2;.o 1;.type fdr;11 1;0- 0;10 -                       @ 1- 1
          pla  @ .i 2;.o 1;.type r;0- 0                                   @ 1- 1
          pla  @ .i 2;.o 1;.type dr;00 0;01 -                             @ 1- 1
          pla  @ .i 2;.o 1;11 1;.exdc;01 1;.e                             @ -1 1
          pla  @ .i 2;.o 1;.p 1;11 1;.e;.exdc;.i 2;.o 1;.p 1;01 1;.e      @ -1 1
          pla  @ .i 2;.o 1;.type fr;11 1;0- 0;10 0;.exdc;10 1             @ 1- 1
          blif @ .inputs a b;.outputs y;.names a b y;11 1;.exdc;.names a y;0 1;.end @ -1 1
          """)
  void usesDontCares(String format, String text, String cover) {
    Minimization result = design(format, text).minimize();
    assertThat(result.cover()).hasToString(cover);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          pla   @ .i 2;.o 2;.ob y z;.type fr;1- ~1;00 00;-1 ~0 @ line 7, column 1 @ inputs 11, the output z is 1 on line 5 and 0 on line 7
          pla   @ .i 4;.o 2;01 1;10 1                          @ line 3, column 1 @ 4 inputs and 2 outputs
          pla   @ .i 4;.o 2;011;101                            @ line 3, column 1 @ 4 inputs and 2 outputs
          pla   @ .i 4;.o 4;01|10;11|00                        @ line 3, column 1 @ 4 inputs and 4 outputs
          pla   @ .i 3;.o 3;01 1;1 01                          @ line 3, column 1 @ 3 inputs and 3 outputs
          pla   @ .i 2;.o 2;.p 3;00 11;01;10                   @ line 5, column 1 @ number of rows that .p gives
          pla   @ .i 3;.o 1;01 11                              @ line 3, column 1 @ 2 inputs before its gap
          pla   @ .i 2;.o 1;11 1;.exdc;.i 3;011 1              @ line 4, column 1 @ inputs and outputs of the table above
          blif  @ .inputs a;.outputs y;.names a y;1 1;.exdc;.inputs b;.names b y;1 1 @ line 6, column 9 @ 'b', which is not an input
          kiss2 @ .i 1;.o 1;0 a b                              @ line 3, column 1 @ four words
          kiss2 @ .i 1;.o 1;00 a b 1                           @ line 3, column 1 @ 2 inputs, but .i gives 1
          kiss2 @ .i 1;.o 1;0 a b x                            @ line 3, column 7 @ cannot stand
          kiss2 @ .i 1;.o 1;.r idel;0 idle idle 1              @ line 3, column 4 @ Did you mean 'idle'?
          kiss2 @ .i 1;.o 1;- a a 1;1 a b 1                    @ line 4, column 1 @ line 3 both apply in state a for the inputs 1, but disagree on the next state
          kiss2 @ .i 1;.o 1;1 * a 1;- a a 0                    @ line 4, column 1 @ disagree on the output z0
          kiss2 @ .i 1;.o 1                                    @ line 1, column 1 @ no row
          """)
  void locatesMistakes(String format, String text, String place, String message) {
    assertThatThrownBy(() -> design(format, text).minimize())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place + ":", message);
  }

  @Test
  void warnsOfWhatIsProbablyASlip() {
    assertThat(design("pla", ".i 2;.o 2;00 11;01;10").minimize().warnings().toString())
        .contains("line 4", "too short");
    assertThat(design("pla", ".i 2;.o 2;01;10").minimize().warnings().toString())
        .contains("line 3", "too short");
    assertThat(design("pla", ".i 2;.o 2;.p 1;01;10").minimize().warnings()).isEmpty();
    assertThat(
            design("kiss2", ".i 1;.o 1;.s 1;0 idle idel 1;1 idle idle 0")
                .minimize()
                .warnings()
                .toString())
        .contains("2 states", "'idel' has no row", "Did you mean 'idle'?");
  }

  @Test
  void theCommandKeepsNamesAndAbcFindsItsResultEquivalent() throws IOException {
    Judges.require("berkeley-abc", "berkeley-abc");
    String names = ".ilb a<0> a<1> b[2] WAIT e f g.h i j\n.ob x y vdd z\n";
    Path spec =
        Judges.write(
            folder.resolve("in.pla"),
            Samples.randomPla(3, 9, 4, 120)
                .replaceAll("(?m)^[01-]{9}", "$0 ")
                .replace(".o 4\n", ".o 4\n" + names));
    Path result = folder.resolve("out.pla");
    Run run = run("minimize", spec, "-o", result, "--json");
    assertThat(run.status()).as(run.err()).isZero();
    int terms = new ObjectMapper().readTree(run.out()).get("terms").asInt();
    assertThat(terms).isLessThan(100);
    assertThat(Files.readString(result)).contains(names);
    assertThat(Files.readAllLines(result))
        .filteredOn(line -> line.matches("[01-]{9} [01]{4}"))
        .hasSize(terms);
    assertThat(Judges.run(folder, "berkeley-abc", "-c", "cec in.pla out.pla").output())
        .contains("Networks are equivalent");
  }

  @Test
  void theCommandNeverReplacesItsSpec() {
    Path spec = Judges.write(folder.resolve("in.pla"), ".i 2\n.o 1\n11 1\n10 -\n");
    assertThat(run("minimize", spec, "-o", spec).status()).isEqualTo(2);
    assertThat(run("minimize", spec).out()).contains(".p 1\n1- 1\n.e");
  }
}
