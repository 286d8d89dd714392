package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.cli.Arguments;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Optimization;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class SynthMagicTest {
  private static final Design DESIGN =
      Design.equations("pair", "f = !(a + b)*e + c*e*!d\ng = !(a + d) + c*!b\nh = !(c + e)");

  private final Map<String, Object> values = new HashMap<>();

  private List<Shown> run(Magic magic, String arguments, String body) {
    CommandLine parser = Arguments.parser(magic);
    parser.parseArgs(arguments.split(" ", -1));
    Magic.Outcome outcome =
        parser
            .<Magic>getCommand()
            .run(new Magic.Context(name -> DESIGN, Source.of("cell", body), Monitor.NONE, values));
    values.putAll(outcome.made());
    return outcome.shown();
  }

  private Optimization synth(String arguments) {
    run(new SynthMagic(), "--effort low --show steps --as result " + arguments, "");
    return (Optimization) values.get("result");
  }

  @Test
  void showsThePapersStepsAndMarksAMissedDeadline() {
    assertThat(
            run(new SynthMagic(), "--lib pairs --effort low --skip match --delay 0.1", "")
                .toString())
        .contains(
            "NOT MET",
            "Factored forms",
            "Kernel table",
            "Rules applied",
            "Critical path",
            "Before: pair",
            "After: pair");
  }

  @Test
  void dearNorGatesVanish() {
    assertThat(synth("--engine socrates --lib pairs").gateCounts()).containsKey("nor2");
    run(new GenlibMagic(), "dear --from pairs", "GATE nor2 20 y=!(a+b); PIN * INV 1 999 5 1 5 1");
    assertThat(synth("--engine socrates --lib dear").gateCounts()).doesNotContainKey("nor2");
  }

  @Test
  void aCellsRulesAreProvedAndUsed() {
    run(new RulesMagic(), "mine --alone", "rule mine: nor2(and2(a, b), c) -> aoi21(a, b, c)");
    assertThat(synth("--lib pairs --skip match --using mine").applications())
        .anyMatch(move -> move.rule().equals("mine"));
    assertThatThrownBy(() -> run(new RulesMagic(), "mine", "rule bad: nor2(a, b) -> nand2(a, b)"))
        .hasMessageContaining("when a=1 b=0");
    assertThatThrownBy(() -> synth("--using nine")).hasMessageContaining("Did you mean 'mine'?");
    assertThatThrownBy(() -> synth("--engine search --all-kernels"))
        .hasMessageContaining("--engine socrates");
  }
}
