package dev.maskbook.flow;

import dev.maskbook.flow.sweep.SavedPoints;
import dev.maskbook.run.Figures;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The points of a sweep, in the order of its values. It keeps figures, and no masks. */
public final class SweepResult {
  /** The column that numbers the points, for {@link #design}. */
  public static final String POINT = "point";

  public static final String DESIGN = "design";
  public static final String STATUS = "status";
  public static final String BUILD = "build";

  private final List<SweepPoint> points;
  private final IntFunction<Design> designs;

  public SweepResult(List<SweepPoint> points, IntFunction<Design> designs) {
    this.points = List.copyOf(points);
    this.designs = designs;
  }

  /** The points in a file, whichever build measured them. Nothing is computed or written. */
  public static SweepResult open(Path file) {
    return of(SavedPoints.read(file));
  }

  /** Points without their designs. */
  public static SweepResult of(List<SweepPoint> points) {
    return new SweepResult(
        points,
        point -> {
          throw new InputException(
              "A saved file holds figures, and no designs. Run the sweep that saved it, which takes"
                  + " its points from there and can give their designs.");
        });
  }

  public List<SweepPoint> points() {
    return points;
  }

  /**
   * The design of a point, by its number in the table. Its levels are made again when they are
   * asked for.
   */
  public Design design(int point) {
    if (point < 0 || point >= points.size()) {
      throw new InputException(
          "There is no point "
              + point
              + ": they are numbered from 0 to "
              + (points.size() - 1)
              + ".");
    }
    return designs.apply(point);
  }

  /** The names of the varied options. */
  public List<String> options() {
    return points.stream().flatMap(point -> point.values().keySet().stream()).distinct().toList();
  }

  /** The keys of {@link #rows}, in the order of a table's columns. */
  public List<String> columns() {
    List<String> last = List.of(STATUS, BUILD);
    return Stream.of(
            Stream.of(POINT, DESIGN),
            options().stream(),
            rows().stream()
                .flatMap(row -> row.keySet().stream())
                .filter(key -> !last.contains(key)),
            last.stream())
        .flatMap(Function.identity())
        .distinct()
        .toList();
  }

  /**
   * Each point's values and figures under their keys. Where a figure has the name of a varied
   * option and says something else, as {@code style} does of {@code auto}, its key ends in {@code
   * _result}.
   */
  public List<Map<String, Object>> rows() {
    Set<String> clashing = new HashSet<>();
    for (SweepPoint point : points) {
      point
          .values()
          .forEach(
              (key, value) -> {
                if (!plain(point.figures().getOrDefault(key, value)).equals(plain(value))) {
                  clashing.add(key);
                }
              });
    }
    return IntStream.range(0, points.size()).mapToObj(number -> row(number, clashing)).toList();
  }

  private Map<String, Object> row(int number, Set<String> clashing) {
    SweepPoint point = points.get(number);
    Figures row = new Figures().with(POINT, number).with(DESIGN, point.design());
    row.putAll(point.values());
    point
        .figures()
        .forEach((key, value) -> row.put(clashing.contains(key) ? key + "_result" : key, value));
    row.putAll(point.structure());
    Origin origin = point.origin();
    if (origin != null) {
      row.with("technology_hash", Origin.hash(origin.technology()))
          .with("library_hash", Origin.hash(origin.library()));
    }
    row.with(STATUS, point.status())
        .with(BUILD, point.build())
        .replaceAll((key, value) -> plain(value));
    return row;
  }

  /** A whole number has the same type whether it was measured or read from a file. */
  private static Object plain(Object value) {
    return value instanceof Integer whole ? Long.valueOf(whole) : value;
  }

  /** How many points there are, where they came from, and which builds measured them. */
  @Override
  public String toString() {
    long restored = points.stream().filter(SweepPoint::restored).count();
    long failed = points.stream().filter(point -> point.failure() != null).count();
    return Plural.of(points.size(), "point")
        + (restored == 0 ? "" : ", " + restored + " from the saved file")
        + (failed == 0 ? "" : ", " + failed + " failed")
        + (points.isEmpty()
            ? "."
            : points.stream()
                .map(SweepPoint::build)
                .distinct()
                .collect(Collectors.joining(" and ", ". Measured by Maskbook ", ".")));
  }
}
