package dev.maskbook.views;

import dev.maskbook.adders.Adder;
import dev.maskbook.flow.Comparison;
import dev.maskbook.formats.svg.Svg;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.numbers.IntColumnType;

/** Adders and comparisons as Tablesaw tables. */
public final class ComparisonTables {
  static final String DESIGN = "design";
  static final String KIND = "kind";
  static final String BITS = "bits";
  static final String GOAL = "goal";
  static final String CYCLES = "cycles";
  public static final String AREA = "area (λ²)";
  public static final String DELAY = "delay (ns)";
  public static final String ENERGY = "energy (pJ)";

  private ComparisonTables() {}

  /** A row for each point. What a point lacks is a missing value, and its status says why. */
  public static Table of(Comparison comparison) {
    return new Rows<>("Comparison", comparison.points())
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
        .table();
  }

  /** The table without the columns that say nothing, so that it fits the page. */
  public static Table brief(Table table) {
    Table brief = table.copy();
    brief.removeColumns(KIND);
    if (brief.intColumn(CYCLES).removeMissing().isGreaterThan(1).isEmpty()) {
      brief.removeColumns(CYCLES);
    }
    return brief.removeColumns(
        brief.columns().stream()
            .filter(column -> column.countMissing() == column.size())
            .map(Column::name)
            .toArray(String[]::new));
  }

  /** One row of an adder's structure. */
  public static Table of(Adder adder) {
    return new Rows<>("", List.of(adder))
        .text(KIND, Adder::kind)
        .whole(BITS, Adder::width)
        .whole("nodes", Adder::nodes)
        .whole("depth", Adder::depth)
        .whole("fanout", Adder::fanout)
        .whole(CYCLES, Adder::cycles)
        .table();
  }

  /** The design's name, with its goal if it has one. */
  public static String label(Comparison.Point point) {
    return (point.name() + " " + goal(point)).strip();
  }

  private static String goal(Comparison.Point point) {
    return point
        .goal()
        .map(
            goal ->
                switch (goal.kind()) {
                  case DELAY_NS -> Svg.number(goal.value()) + " ns";
                  case REDUCE_PERCENT -> "-" + Svg.number(goal.value()) + "%";
                  case SIZE_LAMBDA -> Svg.number(goal.value()) + " λ";
                })
        .orElse("");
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
}
