package dev.maskbook.display;

import dev.maskbook.adders.Adder;
import dev.maskbook.adders.PrefixGraph;
import dev.maskbook.flow.Comparison;
import dev.maskbook.formats.prefix.PrefixPicture;
import dev.maskbook.masks.Masks;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.views.ComparisonCharts;
import dev.maskbook.views.ComparisonTables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * What the notebook shows of a comparison. Where there are several seeds, that is their means.
 *
 * @param table a row for each point
 * @param asked the figures to show, or none for all
 */
public record ComparisonViews(
    Comparison.Plan plan, Comparison comparison, Table table, List<View> asked) {
  private static final int MOST_PICTURES = 24;

  /** What can be shown below the table. */
  public enum View {
    TABLE,
    WIDTH,
    PARETO,
    GRAPHS,
    MASKS
  }

  /** A sentence for each point that failed. */
  public List<String> failures() {
    return IntStream.range(0, table.rowCount())
        .boxed()
        .flatMap(row -> point(row).failure().stream().map(why -> label(row) + " failed. " + why))
        .toList();
  }

  /** The table without the columns that say nothing, so that it fits the page. */
  public Table brief() {
    Table brief = averaged(table).copy().removeColumns("kind");
    Stream.of("technology", "library", "seed")
        .filter(
            name ->
                brief.containsColumn(name) && brief.column(name).removeMissing().countUnique() < 2)
        .forEach(brief::removeColumns);
    return brief.intColumn("cycles").removeMissing().isGreaterThan(1).isEmpty()
        ? brief.removeColumns("cycles")
        : brief;
  }

  /** Only adders of one width are rivals, so all but the charts against width show the widest. */
  public List<Shown> figures(Monitor monitor) {
    IntSummaryStatistics widths =
        plan.adders().stream().mapToInt(Adder.Options::width).summaryStatistics();
    boolean sweeps = widths.getMin() < widths.getMax();
    int widest = widths.getMax();
    int[] rivals =
        IntStream.range(0, table.rowCount())
            .filter(row -> point(row).failure().isEmpty())
            .filter(row -> !sweeps || point(row).width().orElse(widest) == widest)
            .toArray();
    List<Shown> shown = new ArrayList<>();
    if (wants(View.WIDTH) && sweeps && failures().size() < table.rowCount()) {
      Stream.of(ComparisonTables.AREA, ComparisonTables.DELAY, ComparisonTables.ENERGY)
          .forEach(column -> shown.add(Shown.chart(ComparisonCharts.againstWidth(table, column))));
    }
    if (wants(View.PARETO) && rivals.length > 1) {
      shown.add(Shown.chart(ComparisonCharts.pareto(table.rows(rivals))));
    }
    shown.addAll(pictures(rivals, monitor));
    return shown;
  }

  private List<Shown> pictures(int[] rows, Monitor monitor) {
    Map<String, PrefixGraph> graphs = new LinkedHashMap<>();
    Map<String, Masks> masks = new LinkedHashMap<>();
    Set<String> labels = new HashSet<>();
    for (int row : rows) {
      Comparison.Point point = point(row);
      if (labels.size() < MOST_PICTURES && labels.add(label(row))) {
        point.adder().flatMap(Adder::graph).ifPresent(graph -> graphs.put(point.name(), graph));
        // A saved point has no masks, and they are made again only for someone who asks by name.
        if (point.restored() ? asked.contains(View.MASKS) : wants(View.MASKS)) {
          masks.put(label(row), point.design().orElseThrow().watchedBy(monitor).masks());
        }
      }
    }
    List<Shown> shown = new ArrayList<>();
    if (wants(View.GRAPHS) && !graphs.isEmpty()) {
      shown.add(Shown.picture(PrefixPicture.of(graphs), "Prefix graphs"));
    }
    if (!masks.isEmpty()) {
      shown.add(MaskGallery.of(masks, monitor));
    }
    return shown;
  }

  private Table averaged(Table points) {
    return plan.seeds().size() > 1 ? ComparisonTables.means(points) : points;
  }

  private boolean wants(View view) {
    return asked.isEmpty() || asked.contains(view);
  }

  private Comparison.Point point(int row) {
    return comparison.points().get(row);
  }

  /** A point's design, with its goal if it has one. */
  private String label(int row) {
    return (table.getString(row, "design") + " " + table.getString(row, "goal")).strip();
  }
}
