package dev.maskbook.views;

import dev.maskbook.flow.Minimization;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.source.Name;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/** Tables of a cover that was minimised in two levels. */
public final class CoverTables {

  private CoverTables() {}

  /** The terms, literals and connections, before and after. */
  public static Table summary(Minimization result) {
    Function<String, Cover> cover =
        row -> row.equals("given") ? result.given().cover() : result.cover();
    return new TableBuilder<>(
            "Two levels of " + result.given().name(), List.of("given", "minimised"))
        .text("cover", row -> row)
        .whole("terms", row -> cover.apply(row).terms())
        .whole("literals", row -> cover.apply(row).literals())
        .whole("connections", row -> cover.apply(row).connections())
        .table();
  }

  /** One row for each term. */
  public static Table cubes(Minimization result) {
    List<Name> outputs = result.minimized().outputs();
    return new TableBuilder<>("Terms of " + result.given().name(), result.cover().cubes())
        .text("inputs", Cube::product)
        .whole("literals", cube -> cube.literals().length)
        .list("feeds", " ", cube -> Arrays.stream(cube.outputs()).mapToObj(outputs::get))
        .table();
  }

  /** One row for each state. */
  public static Table codes(Minimization result) {
    return new TableBuilder<>("States of " + result.given().name(), result.codes().entrySet())
        .text("state", Map.Entry::getKey)
        .text("code", Map.Entry::getValue)
        .table();
  }
}
