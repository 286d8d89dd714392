package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

/** Completion, help and hints in a notebook that has designs. */
class HelpTest {
  private static final Notebook NOTEBOOK = new Notebook();

  @BeforeAll
  static void makeDesigns() {
    NOTEBOOK.run("%%logic pair --effort low\ninput d[1:0]\nboth = !(d[0]*d[1])");
    NOTEBOOK.run("%%logic gate --effort low\ninner = !(a*b)\ny = !(inner + cin)");
    NOTEBOOK.with("unused", "text");
    NOTEBOOK.run("%%program count\nmem(0, 1).");
    NOTEBOOK.run("%%genlib tiny --from pairs\nGATE big 9 O=!a; PIN * INV 1 9 1 1 1 1");
  }

  private static List<String> offered(String line) {
    return NOTEBOOK.assistance().complete(line, line.length()).orElseThrow().words();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %%logic d --goal d                       | delay
          %%logic d --effort=h                     | high
          %%logic d --tech sky130 --corner s       | ss
          %%logic d --lib sky                      | sky130_fd_sc_hd
          %%logic gate --side a,ci                 | cin=
          %%logic gate --side a,cin=l              | left
          %%verilog d --allow undriven,i           | initial-values
          %%mux m --catalog 7                      | 74-series
          %%mux m --target cost=3,po               | power=
          %%isa cpu --units add                    | adder=
          %adder fast skl                          | sklansky
          %compare gate bre                        | brent-kung
          %replay gate r                           | routing
          %schematic --unfold a                    | all
          %tile --tiles 1                          | 1x1 1x2
          %simulate gate a=1 c                     | cin=
          %simulate pair d                         | d= d[1]= d[0]=
          %simulate --watch i                      | inner
          %simulate --memory cou                   | count
          %simulate --level g                      | gates
          %spice pair --outputs b                  | both
          %timing pair --load b                    | both=
          %timing --arrival c                      | cin=
          %synth --lib ti                          | tiny
          %export --formats gds,le                 | lef
          %sweep --vary go                         | goal=
          %sweep --vary tech=scmos,sk              | sky130
          %sweep --vary kind=kog                   | kogge-stone
          %sweep --engine so                       | socrates
          %sweep --vary seed=1,2 --against s       | seed
          """)
  void tabOffersTheValuesOfAnOptionAndTheNamesInADesign(String line, String words) {
    assertThat(offered(line)).containsExactlyInAnyOrder(words.split(" "));
  }

  @Test
  void theNetsAndTransistorsThatAreOfferedAreAccepted() {
    assertThat(offered("%size gate --set "))
        .hasSize(NOTEBOOK.get("gate").circuit().transistors().size());
    NOTEBOOK.run("%timing gate --set " + offered("%timing gate --set ").get(0) + "12");
    for (String line :
        List.of("%simulate gate --watch ", "%simulate gate --level circuit --watch ")) {
      assertThat(NOTEBOOK.run(line + String.join(",", offered(line)))).isNotEmpty();
    }
    assertThat(offered("%%logic fresh --load ")).isEmpty();
  }

  /** A new option that takes a word must get its completions, or be listed here. */
  @Test
  void everyOptionThatTakesAWordIsCompleted() {
    Set<String> free =
        Set.of(
            "--as",
            "--top",
            "--param",
            "-D",
            "--aspect",
            "--reduce",
            "--name",
            "--title",
            "--author",
            "--partition",
            "--account",
            "--time",
            "--mem",
            "--deadline");
    Set<String> needMore = Set.of("--using", "--by", "--against", "--module");
    List<String> bare = new ArrayList<>();
    for (String magic : Magics.names()) {
      for (OptionSpec option : Magics.parser(magic).getCommandSpec().options()) {
        String name = option.longestName();
        if (option.auxiliaryTypes()[0] == String.class
            && !option.hidden()
            && !free.contains(name)
            && !needMore.contains(name)
            && !(magic.equals("%%mux") && name.equals("--arrival"))
            && offered(magic + " gate " + name + " ").isEmpty()) {
          bare.add(magic + " " + name);
        }
      }
    }
    assertThat(bare).isEmpty();
  }

  @Test
  void helpOnEquationsBeginsWithAnExampleAndTheOperators() {
    String help = NOTEBOOK.run("%help logic", "text/plain");

    assertThat(help)
        .containsSubsequence("%%logic adder", "NOT", "AND", "XOR", "OR", "Usage:", "--tech")
        .doesNotContain("--period", "clock-gating", "--distil-above", "--breadth", "--param");
    assertThat(NOTEBOOK.run("%%logic --help", "text/plain")).isEqualTo(help);
    assertThat(NOTEBOOK.run("%help synth", "text/plain")).contains("--distil-above", "--breadth");
    assertThat(NOTEBOOK.run("%help verilog", "text/plain")).contains("--period");
    assertThat(NOTEBOOK.run("%help adder", "text/plain")).contains("--depth");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%masks gate;",
        "%export gate -o out;",
        "%masks gate ; // all",
        "%%logic d;\ny = a"
      })
  void aSemicolonAfterAMagicIsPointedAt(String cell) {
    assertThatThrownBy(() -> NOTEBOOK.run(cell))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Remove this semicolon");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          sum = a ^ b ^ c?carry = a*b + c*(a + b)          @ %%logic
          // a gate, 2 wide?y = a'b + 1;                     @ %%logic
          input a[3:0]?output y?y = a[3] & ~a[2]            @ %%logic
          module m(input a, output y);?assign y = a;?endmodule @ %%verilog
          total = a + b                                     @
          n = 42                                            @
          d = Design.read(file)                             @
          y = twice(a)                                      @
          var y = a * b;                                    @
          y == a                                            @
          """)
  void aSpecWithoutItsMagicGetsAHintAndJavaDoesNot(String cell, String magic) {
    var hint = MissingMagic.in(Source.of("cell", cell.replace('?', '\n')), "total"::equals);

    assertThat(
            hint.map(found -> found.getMessage().replaceAll("(?s).*Put (\\S+).*", "$1"))
                .orElse(null))
        .isEqualTo(magic);
  }
}
