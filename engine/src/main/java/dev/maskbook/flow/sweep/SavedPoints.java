package dev.maskbook.flow.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.maskbook.flow.SweepPoint;
import dev.maskbook.flow.SweepResult;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The finished points of a sweep, as lines of JSON. The file only ever grows, by one write for each
 * point, so a crash can spoil no more than its last line. A line whose checksum is wrong is no
 * point, and so is measured again.
 */
public final class SavedPoints {
  private static final int FORMAT = 1;
  private static final String KIND = "maskbook-sweep";
  private static final String OTHER_FORMATS =
      "[ct]sv|xls[xmb]?|ods|tex|html?|md|xml|ya?ml|json|ipynb|parquet|pdf|png|svg";

  private final Map<String, SavedPoint> saved = new HashMap<>();
  private final Path file;
  private boolean torn;

  /** Reads the file, or starts it. Any other kind of file is refused and left as it is. */
  SavedPoints(Path file) {
    this.file = file;
    if (!Files.exists(file) || (Files.isRegularFile(file) && file.toFile().length() == 0)) {
      if (UserFiles.suffix(file).matches(OTHER_FORMATS)) {
        throw new InputException(
            "The points of a sweep are saved as JSON Lines, which "
                + file
                + " does not promise. Let the name end in .jsonl.");
      }
      UserFiles.write(
          file,
          JsonNodeFactory.instance.objectNode().put("kind", KIND).put("format", FORMAT) + "\n");
    }
    byte[] bytes = UserFiles.bytes(file);
    Source source = Source.decode(file.toString(), bytes);
    lines(source).forEach(this::remember);
    if (!Files.isWritable(file)) {
      throw new InputException("Cannot write " + file + ": permission is denied.");
    }
    if (bytes[0] == 0 || bytes[1] == 0 || bytes[2] == 0 || bytes[3] == 0) {
      // An editor has saved it as UTF-16, to which our lines cannot be added.
      UserFiles.write(file, source.text());
    }
    torn = !source.text().endsWith("\n");
  }

  /** Whether a file holds the points of a sweep, whatever its name. */
  public static boolean areIn(Path file) {
    return Files.isRegularFile(file)
        && UserFiles.text(file).text().lines().limit(1).anyMatch(line -> line.contains(KIND));
  }

  private static void requireFormat(JsonNode header, Span start) {
    if (!header.path("kind").asText().equals(KIND)) {
      throw new InputException(
          start,
          "This file does not hold the points of a sweep, and is left as it is. Name another.");
    }
    if (header.path("format").asInt() != FORMAT) {
      throw new InputException(
          start,
          "This file has the format '%s', and this Maskbook reads format %s. Name another."
              .formatted(header.path("format").asText(), FORMAT));
    }
  }

  private static Stream<SavedPoint> lines(Source source) {
    List<String> lines = source.plain("").text().lines().filter(line -> !line.isBlank()).toList();
    requireFormat(SavedPoint.parse(lines.isEmpty() ? "" : lines.get(0)), source.span(0, 0));
    return lines.stream().skip(1).map(SavedPoint::of).flatMap(Optional::stream);
  }

  /** The latest point of each row, by design and values. The file is only read. */
  public static List<SweepPoint> read(Path file) {
    Map<String, SavedPoint> latest = new LinkedHashMap<>();
    lines(Source.decode(file.toString(), UserFiles.bytes(file)))
        .forEach(line -> latest.put(line.place(), line));
    // Points of different sweeps or builds must not pass for the seeds of one.
    boolean mixesOptions = latest.values().stream().map(SavedPoint::given).distinct().count() > 1;
    boolean mixesBuilds =
        latest.values().stream().map(line -> line.point().build()).distinct().count() > 1;
    List<SweepPoint> points = new ArrayList<>();
    for (SavedPoint line : latest.values()) {
      Map<String, Object> values = new LinkedHashMap<>(line.point().values());
      if (mixesOptions) {
        values.put("options", line.given());
      }
      if (mixesBuilds) {
        values.put(SweepResult.BUILD, line.point().build());
      }
      points.add(line.point().with(line.point().design(), values, true));
    }
    Comparator<SweepPoint> order = Comparator.comparingInt(point -> point.values().size());
    for (String option :
        points.stream().flatMap(point -> point.values().keySet().stream()).distinct().toList()) {
      order =
          order
              .thenComparingDouble(
                  point ->
                      point.values().get(option) instanceof Number number
                          ? number.doubleValue()
                          : Double.NaN)
              .thenComparing(point -> String.valueOf(point.values().get(option)));
    }
    return points.stream().sorted(order.thenComparing(SweepPoint::design)).toList();
  }

  private void remember(SavedPoint line) {
    if (line.point().failure() == null && !line.key().isEmpty()) {
      saved.put(line.key(), line);
    }
  }

  /** A point that failed is not found, and so is tried again. */
  synchronized Optional<SavedPoint> find(String key) {
    return Optional.ofNullable(saved.get(key));
  }

  synchronized void add(SavedPoint line) {
    UserFiles.append(file, (torn ? "\n" : "") + line.line() + "\n");
    torn = false;
    remember(line);
  }
}
