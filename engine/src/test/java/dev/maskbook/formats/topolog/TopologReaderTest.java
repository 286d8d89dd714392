package dev.maskbook.formats.topolog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.masks.Label;
import dev.maskbook.source.InputException;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologReaderTest {
  @Test
  void theMirrorAdderHasItsTransistorsAndItsPortsOnTheirEdges(@TempDir Path folder) {
    Design design =
        Samples.topolog(
            Samples.MIRROR_ADDER
                + "leftEdge(a). leftEdge(b). bottomEdge(ci). topEdge(co). rightEdge(s).",
            Settings.DEFAULT);
    assertThat(design.circuit().transistors()).hasSize(28);
    Box inner = design.masks().bounds().grow(-1200);
    Map<String, Point> at =
        design.masks().top().labels().stream().collect(Collectors.toMap(Label::text, Label::at));
    assertThat(
            List.of(
                at.get("a").x() < inner.left(),
                at.get("b").x() < inner.left(),
                at.get("ci").y() < inner.bottom(),
                at.get("co").y() > inner.top(),
                at.get("s").x() > inner.right()))
        .containsOnly(true);
    Judges.assertClean(
        design,
        folder,
        "gds",
        BlifWriter.write(
            Samples.logic("eqn", "s = a^b^ci; co = a*b + ci*(a+b)"), Samples.PROVENANCE));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 100})
  void passAndTransmissionGatesOfAnyWidthPassTheJudges(int width, @TempDir Path folder) {
    Settings settings = Settings.DEFAULT.withWidth("*/n1", width).withWidth("*/p2", width);
    Judges.assertClean(
        Samples.topolog("t = compl(s). y = transmit(a, s). y = transmit(b, t).", settings),
        folder,
        "cif",
        BlifWriter.write(Samples.logic("eqn", "y = s*a + !s*b"), Samples.PROVENANCE));
    Judges.assertClean(
        Samples.topolog("k = pass(a, s). m = pass(k, t). y = compl(and(m, vdd)).", settings),
        folder,
        "gds",
        null);
  }

  @Property(seed = "1", tries = 40)
  void anyWidthsFoldCleanly(@ForAll long seed) {
    Random random = new Random(seed);
    Settings settings = Settings.DEFAULT;
    for (Transistor device :
        Samples.topolog(Samples.MIRROR_ADDER, settings).circuit().transistors()) {
      settings =
          settings.withWidth(
              device.name(), 3 + 0.5 * random.nextInt(random.nextBoolean() ? 200 : 10));
    }
    assertThat(Samples.topolog(Samples.MIRROR_ADDER, settings).check().isClean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          y = compl(a)                    | line 1, column 13 | a full stop
          y = compel(a).                  | line 1, column 5  | Did you mean 'compl'?
          y = compl(xor(a, b)).           | line 1, column 11 | not 'xor'
          y = pass(a).                    | line 1, column 5  | takes 2 arguments
          y = compl(a).~y = compl(b).     | line 2, column 1  | already defined on line 1
          y = compl(not(vdd)).            | line 1, column 15 | is a supply
          y = compl(a).~size(y, pass, 4, 4). | line 2, column 9 | No 'pass' drives 'y'
          y = compl(a).~leftedge(a).      | line 2, column 1  | Did you mean 'leftEdge'?
          sum = compl(a).~leftEdge(sun).  | line 2, column 10 | Did you mean 'sum'?
          % nothing                       | line 1, column 1  | no equations
          """)
  void locatesMistakes(String text, String place, String message) {
    assertThatThrownBy(() -> Samples.topolog(text.replace('~', '\n'), Settings.DEFAULT).circuit())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place + ":", message);
  }
}
