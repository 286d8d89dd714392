package dev.maskbook.formats.technology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.ReaderContract;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TechnologyReaderTest extends ReaderContract {
  @Override
  protected String suffix() {
    return "yaml";
  }

  @Override
  protected String sample() {
    return Samples.file("technology/scn3me.yaml");
  }

  @Override
  protected Object read(Path file) {
    return TechnologyReader.named(file.toString());
  }

  @Override
  protected int damagedFiles() {
    return 150;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          format: 2               | format: 3               | reads formats up to 2
          width: metal1, min: 3   | width: metall, min: 3   | Did you mean 'metal1'?
          width: metal1, min: 3   | width: metal1, mni: 3   | Did you mean 'min'?
          width: metal1, min: 3   | width: metal1, min: 3.1 | multiple of 150 nm
          width: metal1, min: 3   | width: metal2, min: 3   | the width and the spacing of metal1
          gds: 46                 | gds: 43                 | of its own
          'rail: 6'               | 'rail: [6'              | not valid YAML
          """)
  void locatesMistakesInATechnology(String good, String bad, String message) {
    String text = Samples.file("technology/scn3me.yaml").replace(good, bad);
    assertThatThrownBy(() -> TechnologyReader.read(Source.of("mine.yaml", text)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("mine.yaml, line ", message, "^");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          to: pselect, min: 0   | to: pselect, min: 1    | to: pselect, min: 1
          with: select, min: 2  | with: select, min: 50  | cannot draw this design
          width: metal3, min: 5 | width: metal3, min: 99 | times the least width of poly
          """)
  void rulesThatNoStyleCanMeetArePointedAt(
      String good, String bad, String message, @TempDir Path folder) {
    Path file = Judges.write(folder.resolve("odd.yaml"), sample().replace(good, bad));
    Settings odd = Settings.DEFAULT.withTech(file.toString());
    assertThatThrownBy(() -> Design.equations("nand", "y = !(a*b)").with(odd).masks())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("odd.yaml, line ", message);
  }

  @Test
  void usersOwnFilesNeedNoChangeOfCode(@TempDir Path folder) {
    Path technology =
        Judges.write(
            folder.resolve("coarse.yaml"),
            Samples.file("technology/scn3me.yaml")
                .replace("lambda-nm: 300", "lambda-nm: 500")
                .replace("space: metal1, min: 3", "space: metal1, min: 5")
                .replace("space: metal2, min: 3", "space: metal2, min: 6")
                .replace("width: poly, min: 2", "width: poly, min: 3")
                .replace("overhang: active, min: 3", "overhang: active, min: 4")
                .replace("width: metal3, min: 5", "width: metal3, min: 8"));
    Path library =
        Judges.write(
            folder.resolve("nor.yaml"),
            """
            format: 1
            name: nor-only
            gates:
              zero: {y: "!vdd", n: 1, p: 1}
              one: {y: "!gnd", n: 1, p: 1}
              inv: {y: "!a", n: 1, p: 2}
              nor2: {y: "!(a + b)", n: 1, p: 7.5}
            """);
    Design design =
        Design.equations("adder", Samples.FULL_ADDER)
            .with(Settings.DEFAULT.withTech(technology.toString()).withLib(library.toString()));
    assertThat(design.gates().gates().stream().map(gate -> gate.type().name()))
        .containsOnly("inv", "nor2");
    assertThat(design.circuit().transistors()).allMatch(device -> device.lengthNm() == 1500);
    assertThat(design.check().isClean()).isTrue();
  }
}
