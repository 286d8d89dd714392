package dev.maskbook.formats.technology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Copies of the built-in technologies, as format 1 had them, mean what the built-in ones do. */
class Format1Test {
  private static final String STORED = "engine/src/test/resources/format-1/";

  private static Technology read(String text) {
    return TechnologyReader.read(Source.of("mine.yaml", text));
  }

  @ParameterizedTest
  @CsvSource({
    "process.yaml, scn3me, rows",
    "scmos.yaml, scmos, channels",
    "scmos.yaml, scmos, tree"
  })
  void aStoredCopyHasTheRulesAndTheMasksOfItsSuccessor(String file, String name, String style) {
    String path = Judges.HOME.resolve(STORED + file).toString();
    Technology old = TechnologyReader.named(path);
    Technology current = TechnologyReader.named(name);
    assertThat(old.layers()).isEqualTo(current.layers());
    assertThat(old.derived()).isEqualTo(current.derived());
    assertThat(old.rules()).containsExactlyInAnyOrderElementsOf(current.rules());
    assertThat(old.ignoredLayers()).isEqualTo(current.ignoredLayers());
    assertThat(old.electrical()).isEqualTo(current.electrical());
    Function<String, byte[]> masks =
        tech ->
            GdsWriter.write(
                Design.equations("adder", Samples.FULL_ADDER)
                    .with(Settings.DEFAULT.withTech(tech).withStyle(style))
                    .masks(),
                Samples.PROVENANCE);
    assertThat(masks.apply(path)).isEqualTo(masks.apply(name));
  }

  @Test
  void anotherProcessGainsNoRules() {
    String text = Samples.file(STORED + "scmos.yaml").replace("id: \"", "id: \"R");
    assertThat(read(text).rules()).allMatch(rule -> rule.id().startsWith("R"));
  }

  @Test
  void rulesAndFiguresMaySpeakOfMasksThatAreLeftOut() {
    String text =
        Samples.file(STORED + "process.yaml").replaceAll("(?m)^  (via2|metal3|glass): .*\n", "");
    assertThat(read(text).metals()).hasSize(2);
    assertThatThrownBy(() -> read(text.replaceAll("(?m)^  via1: .*\n", "")))
        .hasMessageContainingAll("mine.yaml, line ", "'via1' is missing");
  }

  @Test
  void aNumberThatTheFileUsesKeepsItsMeaning() {
    Technology technology = read(Samples.file(STORED + "scmos.yaml").replace("gds: 52", "gds: 25"));
    assertThat(technology.layer(Role.POLY_CONTACT).names().gds()).hasSize(1);
  }
}
