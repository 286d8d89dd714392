package dev.maskbook.formats.catalog;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.ReaderContract;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryReaderTest extends ReaderContract {
  @Override
  protected String suffix() {
    return "yaml";
  }

  @Override
  protected String sample() {
    return Samples.file("catalogs/static-cmos.yaml");
  }

  @Override
  protected Object read(Path file) {
    return LibraryReader.named(file.toString(), Samples.SCN3ME).gates().stream()
        .map(gate -> List.of(gate.name(), gate.stages()))
        .toList();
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
          '"!(a*b*c)"'                   | '"a*b*c"'                  | A stage inverts
          '"!(a*b*c)"'                   | '"!(a^b)"'                 | only plain names
          '"!(a*b*c)"'                   | '"!(a*b + a)"'             | does not depend on 'b'
          'pull-up: "a*b + c*(a + b)"'   | 'pull-up: "a*b*c*(a + b)"' | must conduct exactly when
          'inv: [{y: "!a", n: 2, p: 4}]' | ''                         | lack an inverter
          """)
  void locatesMistakesInALibrary(String good, String bad, String message) {
    String text = Samples.file("catalogs/static-cmos.yaml").replace(good, bad);
    assertThatThrownBy(() -> LibraryReader.read(Source.of("mine.yaml", text), Samples.SCN3ME))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("mine.yaml, line ", message);
  }
}
