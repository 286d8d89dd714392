package dev.maskbook.views;

import dev.maskbook.flow.SweepResult;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Sweeps as Tablesaw tables. The varied options are the columns between {@code design} and {@code
 * name}, so what takes such a table also takes any selection of its rows.
 */
public final class SweepTables {
  static final String SEED = "seed";
  private static final String NAME = "name";
  private static final String SEEDS = "seeds";
  private static final List<String> HEADLINES = List.of("area_um2", "delay_ns", "energy_pj");

  private SweepTables() {}

  /**
   * A row for each point, and a typed column for each varied option and each figure. What a point
   * lacks is a missing value.
   */
  public static Table points(SweepResult sweep) {
    List<Map<String, Object>> rows = sweep.rows();
    List<String> keys = new ArrayList<>(sweep.columns());
    keys.remove(NAME);
    keys.add(
        2 + (int) sweep.options().stream().filter(option -> !option.equals(NAME)).count(), NAME);
    Table table = Table.create("Sweep");
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String key : keys) {
      String name = key;
      // Tablesaw does not tell param.N from param.n.
      while (!taken.add(name)) {
        name += "_";
      }
      table.addColumns(
          column(name, rows.stream().map(row -> Optional.ofNullable(row.get(key))).toList()));
    }
    return table;
  }

  private static Column<?> column(String name, List<Optional<Object>> cells) {
    List<Object> values = cells.stream().flatMap(Optional::stream).toList();
    if (name.equals(SweepResult.POINT)
        || (!values.isEmpty() && values.stream().allMatch(Long.class::isInstance))) {
      return name.equals(SEED)
              || values.stream()
                  .anyMatch(value -> Math.abs(((Long) value).doubleValue()) > Integer.MAX_VALUE)
          ? filled(LongColumn.create(name), cells, Long.class::cast)
          : filled(IntColumn.create(name), cells, value -> ((Long) value).intValue());
    } else if (!values.isEmpty() && values.stream().allMatch(Number.class::isInstance)) {
      return filled(DoubleColumn.create(name), cells, value -> ((Number) value).doubleValue());
    } else if (!values.isEmpty() && values.stream().allMatch(Boolean.class::isInstance)) {
      return filled(BooleanColumn.create(name), cells, Boolean.class::cast);
    }
    return filled(StringColumn.create(name), cells, Object::toString);
  }

  private static <T> Column<T> filled(
      Column<T> column, List<Optional<Object>> cells, Function<Object, T> type) {
    cells.forEach(cell -> cell.map(type).ifPresentOrElse(column::append, column::appendMissing));
    return column;
  }

  /**
   * A row for each point but for its seed, with the mean of every figure. A spread is the greatest
   * value less the least, as a share of the mean. Failed points are left out.
   */
  public static Table means(Table table) {
    List<String> options = options(table);
    Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      if (!table.getString(row, SweepResult.STATUS).startsWith("failed")) {
        groups.computeIfAbsent(identity(table, options, row), key -> new ArrayList<>()).add(row);
      }
    }
    List<int[]> rows =
        groups.values().stream()
            .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
            .toList();
    int[] firsts = rows.stream().mapToInt(group -> group[0]).toArray();
    Table means = Table.create("Means over the seeds");
    Stream.concat(
            Stream.of(SweepResult.DESIGN), options.stream().filter(option -> !option.equals(SEED)))
        .forEach(option -> means.addColumns(table.column(option).subset(firsts)));
    means.addColumns(IntColumn.create(SEEDS, rows.stream().mapToInt(group -> group.length)));
    for (NumericColumn<?> figure : table.numericColumns()) {
      if (!means.containsColumn(figure.name())
          && !List.of(SweepResult.POINT, SEED).contains(figure.name())) {
        means.addColumns(
            DoubleColumn.create(
                figure.name(), rows.stream().mapToDouble(group -> of(figure, group).mean())));
      }
    }
    HEADLINES.stream()
        .filter(table::containsColumn)
        .forEach(
            figure ->
                means.addColumns(
                    DoubleColumn.create(
                        figure.replaceFirst("_.*", " spread (%)"),
                        rows.stream()
                            .mapToDouble(
                                group ->
                                    ComparisonTables.spread(
                                        of(table.numberColumn(figure), group))))));
    return means;
  }

  private static DoubleColumn of(NumericColumn<?> figure, int[] rows) {
    return DoubleColumn.create("", IntStream.of(rows).mapToDouble(row -> number(figure, row)));
  }

  /**
   * The rows that no other beats in both figures, of which less is better, in the order of the
   * first.
   */
  public static Table front(Table table, String first, String second) {
    NumericColumn<?> x = figure(table, first);
    NumericColumn<?> y = figure(table, second);
    return ComparisonTables.front(table, row -> number(x, row), row -> number(y, row));
  }

  /** The columns that fit a page: what was varied, and the headline figures. */
  public static Table brief(Table table) {
    List<String> wanted = new ArrayList<>(List.of(SweepResult.POINT));
    if (table.column(SweepResult.DESIGN).countUnique() > 1
        && !(table.containsColumn("kind")
            && table.containsColumn("width")
            && table.column("width").countMissing() == 0)) {
      wanted.add(SweepResult.DESIGN);
    }
    wanted.addAll(options(table));
    wanted.addAll(List.of(SEEDS, "gates", "transistors"));
    wanted.addAll(HEADLINES);
    wanted.addAll(
        List.of("area spread (%)", "delay spread (%)", "setup_slack_ns", SweepResult.STATUS));
    if (table.containsColumn(SweepResult.BUILD)
        && table.column(SweepResult.BUILD).countUnique() > 1) {
      wanted.add(SweepResult.BUILD);
    }
    return table.selectColumns(
        wanted.stream().distinct().filter(table::containsColumn).toArray(String[]::new));
  }

  static List<String> options(Table table) {
    List<String> names = table.columnNames();
    int end = names.contains(SEEDS) ? names.indexOf(SEEDS) : names.indexOf(NAME);
    if (!names.contains(SweepResult.DESIGN) || end < names.indexOf(SweepResult.DESIGN)) {
      throw new InputException(
          "This is not the table of a sweep, whose options are the columns between 'design' and"
              + " 'name'.");
    }
    return names.subList(names.indexOf(SweepResult.DESIGN) + 1, end);
  }

  /** What the seeds of one point have in common. */
  static List<String> identity(Table table, List<String> options, int row) {
    return Stream.concat(
            Stream.of(SweepResult.DESIGN), options.stream().filter(option -> !option.equals(SEED)))
        .map(name -> text(table.column(name), row))
        .toList();
  }

  static String text(Column<?> column, int row) {
    return !column.isMissing(row) && column.get(row) instanceof Double real
        ? BigDecimal.valueOf(real).stripTrailingZeros().toPlainString()
        : column.isMissing(row) ? "" : String.valueOf(column.get(row));
  }

  static NumericColumn<?> figure(Table table, String name) {
    if (Stream.of("area_um2", "area_lambda2").noneMatch(table::containsColumn)) {
      // No point has figures, so none can be told from a misspelt one.
      return table.containsColumn(name) && table.column(name) instanceof NumericColumn<?> known
          ? known
          : DoubleColumn.create(name, table.rowCount());
    }
    Spelling.require(
        "The table has no column of numbers",
        name,
        table.numericColumns().stream().map(Column::name).toList());
    return table.numberColumn(name);
  }

  static double number(NumericColumn<?> column, int row) {
    return column.isMissing(row) ? Double.NaN : column.getDouble(row);
  }
}
