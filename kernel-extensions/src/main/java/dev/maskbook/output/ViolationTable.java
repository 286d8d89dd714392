package dev.maskbook.output;

import dev.maskbook.masks.Violation;
import dev.maskbook.technology.Technology;
import java.util.List;
import tech.tablesaw.api.Table;

/** Violations as a table, with their places in λ. */
public final class ViolationTable {
  private ViolationTable() {}

  public static Table of(String title, List<Violation> violations, Technology technology) {
    String unit = technology.unit().symbol();
    return new TableBuilder<>(title, violations)
        .text("rule", Violation::rule)
        .text("message", Violation::message)
        .real("left (" + unit + ")", fault -> rounded(technology, fault.place().left()))
        .real("bottom (" + unit + ")", fault -> rounded(technology, fault.place().bottom()))
        .real("right (" + unit + ")", fault -> rounded(technology, fault.place().right()))
        .real("top (" + unit + ")", fault -> rounded(technology, fault.place().top()))
        .table();
  }

  private static double rounded(Technology technology, int nm) {
    return Double.parseDouble(technology.unit().number(nm));
  }
}
