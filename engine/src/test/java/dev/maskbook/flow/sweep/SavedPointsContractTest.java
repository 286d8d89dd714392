package dev.maskbook.flow.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.SweepPoint;
import dev.maskbook.testing.ReaderContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class SavedPointsContractTest extends ReaderContract {
  private static final Map<String, Object> FIGURES =
      Map.of("name", "größe-1", "area_lambda2", 4200, "delay_ns", 1.5e-4, "met", true);

  @TempDir static Path scratch;
  private static String sample;

  @BeforeAll
  static void save() throws IOException {
    Path file = scratch.resolve("points.jsonl");
    SavedPoints points = new SavedPoints(file);
    points.add(line("one"));
    points.add(line("two"));
    sample = Files.readString(file);
  }

  private static SavedPoint line(String key) {
    SweepPoint point =
        new SweepPoint(
            "größe", Map.of("seed", 1), FIGURES, Map.of(), null, null, "test build", false);
    return new SavedPoint(key, key, point, Map.of(), 0.5, "");
  }

  private static Optional<Map<String, Object>> figures(SavedPoints points, String key) {
    return points.find(key).map(line -> line.point().figures());
  }

  @Override
  protected String suffix() {
    return "jsonl";
  }

  @Override
  protected String sample() {
    return sample;
  }

  @Override
  protected String commented(String words) {
    return sample + "# " + words + "\n";
  }

  /** A point can still be added, and the others are there after that. */
  @Override
  protected Object read(Path file) {
    new SavedPoints(file).add(line("three"));
    SavedPoints points = new SavedPoints(file);
    assertThat(Stream.of("one", "two", "three").map(key -> figures(points, key)))
        .containsOnly(Optional.of(FIGURES));
    return FIGURES;
  }

  /** A damaged point is lost, and never changed. */
  @Override
  protected void use(Path file) {
    SavedPoints points = new SavedPoints(file);
    assertThat(Stream.of("one", "two").map(key -> figures(points, key)).flatMap(Optional::stream))
        .allMatch(FIGURES::equals);
  }
}
