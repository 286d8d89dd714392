package dev.maskbook.views;

import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.flow.analog.AnalogResult;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.run.Figures;
import java.util.List;
import tech.tablesaw.api.Table;

/** Tables of what ngspice found. */
public final class AnalogTables {
  private AnalogTables() {}

  /** The headline measurements, in one row. */
  public static Table figures(AnalogResult result) {
    return of(result.title(), List.of(result.figures()), List.copyOf(result.figures().keySet()));
  }

  /** The measurements one by one, such as each edge of an output. */
  public static Table details(AnalogResult result) {
    return of(
        "Each measurement",
        result.rows(),
        result.rows().isEmpty() ? List.of("measurement") : result.columns());
  }

  /** Every point of one curve, in the columns x and y and in the units of its chart. */
  public static Table points(AnalogResult result, String name) {
    Curve curve = result.curve(name);
    return TableBuilder.numbered(name, curve.size())
        .real("x", curve::across)
        .real("y", curve::value)
        .table();
  }

  private static Table of(String title, List<Figures> rows, List<String> keys) {
    TableBuilder<Figures> table = new TableBuilder<>(title, rows);
    for (String key : keys) {
      if (rows.stream().anyMatch(row -> row.get(key) instanceof Number)) {
        table.real(key, row -> row.get(key) instanceof Number n ? n.doubleValue() : Double.NaN);
      } else {
        table.text(key, row -> row.getOrDefault(key, ""));
      }
    }
    return table.table();
  }
}
