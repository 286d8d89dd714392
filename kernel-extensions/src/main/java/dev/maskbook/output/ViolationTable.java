package dev.maskbook.output;

import dev.maskbook.masks.Violation;
import dev.maskbook.technology.Technology;
import java.util.List;
import tech.tablesaw.api.Table;

/** Violations as a table, with their places in λ. */
public final class ViolationTable {
  private ViolationTable() {}

  public static Table of(String title, List<Violation> violations, Technology technology) {
    return new TableBuilder<>(title, violations)
        .text("rule", Violation::rule)
        .text("message", Violation::message)
        .real("left (λ)", fault -> tenths(technology, fault.place().left()))
        .real("bottom (λ)", fault -> tenths(technology, fault.place().bottom()))
        .real("right (λ)", fault -> tenths(technology, fault.place().right()))
        .real("top (λ)", fault -> tenths(technology, fault.place().top()))
        .table();
  }

  private static double tenths(Technology technology, int nm) {
    return Math.round(10 * technology.toLambda(nm)) / 10.0;
  }
}
