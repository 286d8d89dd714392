package dev.maskbook.views;

import static java.util.Objects.requireNonNull;

import dev.maskbook.adders.Adder;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.flow.Comparison;
import dev.maskbook.flow.Origin;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.output.TableBuilder;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;
import tech.tablesaw.columns.numbers.LongColumnType;

/** Adders and comparisons as Tablesaw tables. */
public final class ComparisonTables {
  /** The name of the column of areas. */
  public static final String AREA = "area (λ²)";

  /** The name of the column of delays. */
  public static final String DELAY = "delay (ns)";

  /** The name of the column of energies. */
  public static final String ENERGY = "energy (pJ)";

  static final String DESIGN = "design";
  static final String KIND = "kind";
  static final String BITS = "bits";
  static final String GOAL = "goal";
  static final String CYCLES = "cycles";
  static final String TECHNOLOGY = "technology";
  static final String LIBRARY = "library";
  static final String SEED = "seed";

  private ComparisonTables() {}

  /** A row for each point. What a point lacks is a missing value, and its status says why. */
  public static Table points(Comparison comparison) {
    IdentityHashMap<Comparison.Point, Optional<Origin>> origins = new IdentityHashMap<>();
    comparison.points().forEach(point -> origins.put(point, point.design().map(Origin::of)));
    Function<Comparison.Point, Optional<Origin>> origin =
        point -> requireNonNull(origins.get(point));
    return new TableBuilder<>("Comparison", comparison.points())
        .text(DESIGN, Comparison.Point::name)
        .text(KIND, Comparison.Point::kind)
        .whole(BITS, point -> point.width().orElse(IntColumnType.missingValueIndicator()))
        .text(GOAL, ComparisonTables::goal)
        .whole("nodes", point -> ofAdder(point, Adder::nodes))
        .whole("depth", point -> ofAdder(point, Adder::depth))
        .whole("fanout", point -> ofAdder(point, Adder::fanout))
        .whole(CYCLES, point -> ofAdder(point, Adder::cycles))
        .whole("gates", point -> whole(point, "gates"))
        .whole("gate depth", point -> whole(point, "depth"))
        .whole("transistors", point -> whole(point, "transistors"))
        .real(AREA, point -> point.figure("area_lambda2"))
        .real(DELAY, point -> point.figure("delay_ns"))
        .real(ENERGY, point -> point.figure("energy_pj"))
        .text("status", ComparisonTables::status)
        .text(TECHNOLOGY, point -> origin.apply(point).map(Origin::technology).orElse(""))
        .text(LIBRARY, point -> origin.apply(point).map(Origin::library).orElse(""))
        .wide(
            SEED,
            point ->
                origin
                    .apply(point)
                    .map(Origin::seed)
                    .orElse(LongColumnType.missingValueIndicator()))
        .table();
  }

  /**
   * A row for each design and goal, with the mean of its figures over the seeds. A spread is the
   * greatest value less the least, as a share of the mean. Failed points are left out.
   */
  public static Table means(Table table) {
    Map<List<String>, Table> groups = new LinkedHashMap<>();
    for (Row row : table.dropWhere(table.column(AREA).isMissing())) {
      groups
          .computeIfAbsent(
              List.of(row.getString(DESIGN), row.getString(GOAL)), key -> table.emptyCopy())
          .append(row);
    }
    TableBuilder<Table> rows =
        new TableBuilder<>("Means over the seeds", List.copyOf(groups.values()))
            .text(DESIGN, group -> group.getString(0, DESIGN))
            .text(KIND, group -> group.getString(0, KIND))
            .whole(BITS, group -> group.intColumn(BITS).getInt(0))
            .text(GOAL, group -> group.getString(0, GOAL))
            .whole(CYCLES, group -> group.intColumn(CYCLES).getInt(0))
            .whole("seeds", Table::rowCount);
    for (String figure : List.of(AREA, DELAY, ENERGY)) {
      rows.real(figure, group -> group.doubleColumn(figure).mean());
    }
    for (String figure : List.of(AREA, DELAY)) {
      rows.real(
          figure.replaceFirst("\\(.*", "spread (%)"), group -> spread(group.doubleColumn(figure)));
    }
    return rows.table();
  }

  /** The rows that no other beats in both area and delay, from the fastest to the smallest. */
  public static Table front(Table table) {
    return front(
        table, row -> perAddition(table.row(row), DELAY), row -> perAddition(table.row(row), AREA));
  }

  static Table front(
      Table table, ToDoubleFunction<Integer> first, ToDoubleFunction<Integer> second) {
    Table front = table.emptyCopy().setName("Pareto front");
    SeedMarks.unbeaten(IntStream.range(0, table.rowCount()).boxed().toList(), first, second)
        .forEach(row -> front.append(table.row(row)));
    return front;
  }

  /**
   * A figure, or NaN if it is missing. A serial adder's delay and energy are for all its cycles.
   */
  static double perAddition(Row row, String column) {
    boolean perCycle = List.of(DELAY, ENERGY).contains(column) && !row.isMissing(CYCLES);
    return row.isMissing(column)
        ? Double.NaN
        : row.getNumber(column) * (perCycle ? row.getInt(CYCLES) : 1);
  }

  /** One row of an adder's structure. */
  public static Table summary(Adder adder) {
    return new TableBuilder<>("", List.of(adder))
        .text(KIND, Adder::kind)
        .whole(BITS, Adder::width)
        .whole("nodes", Adder::nodes)
        .whole("depth", Adder::depth)
        .whole("fanout", Adder::fanout)
        .whole(CYCLES, Adder::cycles)
        .table();
  }

  private static String status(Comparison.Point point) {
    return point
        .failure()
        .map(reason -> "failed: " + reason.lines().findFirst().orElse(""))
        .orElse(Objects.equals(point.figures().get("met"), false) ? "goal missed" : "ok");
  }

  private static int ofAdder(Comparison.Point point, ToIntFunction<Adder> figure) {
    return point.adder().map(figure::applyAsInt).orElse(IntColumnType.missingValueIndicator());
  }

  private static int whole(Comparison.Point point, String key) {
    return point.figures().get(key) instanceof Integer value
        ? value
        : IntColumnType.missingValueIndicator();
  }

  private static String goal(Comparison.Point point) {
    return point.goal().map(ComparisonTables::text).orElse("");
  }

  private static String text(Goal goal) {
    String value = Svg.number(goal.value());
    return switch (goal.kind()) {
      case DELAY_NS -> value + " ns";
      case REDUCE_PERCENT -> "-" + value + "%";
      case SIZE_LAMBDA -> value + " λ";
    };
  }

  static double spread(DoubleColumn values) {
    return Math.rint(1000 * values.range() / values.mean()) / 10;
  }
}
