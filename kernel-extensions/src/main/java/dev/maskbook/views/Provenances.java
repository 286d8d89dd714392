package dev.maskbook.views;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Origin;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.run.Figures;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** What someone needs in order to get the same figures again. */
public final class Provenances {
  private Provenances() {}

  /** Whether a value records where it came from: a design, or the table of a comparison. */
  public static boolean accepts(Object value) {
    return value instanceof Design
        || (value instanceof Table table
            && Stream.of(
                    ComparisonTables.TECHNOLOGY, ComparisonTables.LIBRARY, ComparisonTables.SEED)
                .allMatch(table::containsColumn));
  }

  /** The release, and every technology, library and seed behind these designs and comparisons. */
  static Table of(Object... results) {
    List<Origin> origins = new ArrayList<>();
    for (Object result : results) {
      if (!accepts(result)) {
        throw new InputException("Only a design or the table of a comparison has a provenance.");
      }
      if (result instanceof Table table) {
        for (Row row : table.dropWhere(table.column(ComparisonTables.SEED).isMissing())) {
          origins.add(
              new Origin(
                  row.getString(ComparisonTables.TECHNOLOGY),
                  row.getString(ComparisonTables.LIBRARY),
                  row.getLong(ComparisonTables.SEED)));
        }
      } else {
        origins.add(Origin.of((Design) result));
      }
    }
    Function<Stream<?>, String> listed =
        values -> values.distinct().sorted().map(String::valueOf).collect(Collectors.joining(", "));
    Figures items =
        new Figures()
            .with("Maskbook", Origin.build())
            .with(
                "Java",
                Runtime.version().version().stream()
                    .map(String::valueOf)
                    .collect(Collectors.joining(".")))
            .with("technology", listed.apply(origins.stream().map(Origin::technology)))
            .with("gate library", listed.apply(origins.stream().map(Origin::library)))
            .with("seeds", listed.apply(origins.stream().map(Origin::seed)));
    return new TableBuilder<>("Provenance", items.entrySet())
        .text("item", Map.Entry::getKey)
        .text("value (hash)", Map.Entry::getValue)
        .table();
  }
}
