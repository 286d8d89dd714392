package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.catalog.UnitReader;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.processor.schedule.UnitType;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of each released format still open whole. Those under resources/format-N never change. */
class StoredFilesTest {
  private static final Path STORED = Judges.HOME.resolve("engine/src/test/resources/format-1");

  private static String stored(String name) {
    return STORED.resolve(name).toString();
  }

  @Test
  void aTechnologyAndAGateCatalog() {
    Design design =
        Design.equations("adder", Samples.FULL_ADDER)
            .with(Settings.DEFAULT.withTech(stored("process.yaml")).withLib(stored("gates.yaml")));
    assertThat(design.summary())
        .containsEntry("technology", "stored")
        .containsEntry("library", "stored")
        .containsEntry("clean", true)
        .containsKey("delay_ns");
  }

  @Test
  void masksWithAFlipFlopAreTimedAsTheirReleaseTimedThem() {
    assertThat(Design.read(STORED.resolve("register.cif"), Settings.DEFAULT).timing().delayNs())
        .isCloseTo(1.33, withinPercentage(10));
  }

  @Test
  void aCatalogOfUnits() {
    assertThat(UnitReader.with(Optional.of(stored("units.yaml"))))
        .extracting(UnitType::name)
        .contains("stored");
  }

  @Test
  void aCatalogOfParts() {
    Multiplexer best =
        Multiplexers.solve(
            Multiplexers.table("table", "y\na\nb\n"), Multiplexers.catalog(stored("parts.csv")));
    assertThat(List.of(best.cost(), best.power(), best.delayNs()))
        .containsExactly(36.0, 150.0, 9.0);
  }

  @Test
  void rules() {
    assertThat(
            Recipe.DEFAULT.withRules(UserFiles.text(STORED.resolve("more.rules"))).rules().rules())
        .extracting(rule -> rule.name().text())
        .contains("stored");
  }

  @Test
  void aSavedSweep() {
    assertThat(SweepResult.open(STORED.resolve("sweep.jsonl")).points())
        .extracting(SweepPoint::figures)
        .containsExactly(Map.of("name", "größe", "area_lambda2", 4200, "delay_ns", 1.5));
  }

  @Test
  void aSavedComparisonOpensWholeAndCanGrow(@TempDir Path folder) throws IOException {
    Path copy = Files.copy(STORED.resolve("compare.jsonl"), folder.resolve("compare.jsonl"));
    String before = Files.readString(copy);
    List<Object> stored = new ArrayList<>();
    for (String line : before.lines().skip(1).toList()) {
      stored.add(new ObjectMapper().readValue(line, Map.class).get("figures"));
    }
    SweepResult opened = SweepResult.open(copy);
    assertThat(opened.points())
        .hasSize(4)
        .<Object>extracting(SweepPoint::figures)
        .containsExactlyInAnyOrderElementsOf(stored);
    assertThat(opened.toString()).contains("Measured by Maskbook 0.1.0 (999efda7184b).");

    Comparison.of(Comparison.Plan.of(List.of("ripple"), List.of(2)).savedTo(copy));
    assertThat(Files.readString(copy)).startsWith(before);
    assertThat(SweepResult.open(copy).points())
        .hasSize(5)
        .<Object>extracting(SweepPoint::figures)
        .containsAll(stored);
  }
}
