package dev.maskbook.views;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Builds a Tablesaw table with a row for each item of a list, one column at a time. */
final class Rows<T> {
  private final Table table;
  private final List<T> items;

  Rows(String title, List<T> items) {
    this.table = Table.create(title);
    this.items = items;
  }

  Rows<T> text(String name, Function<T, Object> value) {
    return add(StringColumn.create(name, items.stream().map(item -> value.apply(item).toString())));
  }

  Rows<T> whole(String name, ToIntFunction<T> value) {
    return add(IntColumn.create(name, items.stream().mapToInt(value)));
  }

  Rows<T> real(String name, ToDoubleFunction<T> value) {
    return add(DoubleColumn.create(name, items.stream().mapToDouble(value)));
  }

  Table table() {
    return table;
  }

  private Rows<T> add(Column<?> column) {
    table.addColumns(column);
    return this;
  }
}
