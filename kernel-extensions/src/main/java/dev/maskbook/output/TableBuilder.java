package dev.maskbook.output;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.source.Name;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Builds a Tablesaw table with a row for each item of a list, one column at a time. */
public final class TableBuilder<T> {
  private final Table table;
  private final List<T> items;
  private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  public TableBuilder(String title, Collection<T> items) {
    this.table = Table.create(title);
    this.items = List.copyOf(items);
  }

  /** Rows whose items are their numbers, from 0. */
  public static TableBuilder<Integer> numbered(String title, int count) {
    return new TableBuilder<>(title, IntStream.range(0, count).boxed().toList());
  }

  /** A row for each transistor, so far with its name, type and nets. */
  public static TableBuilder<Transistor> transistors(String title, Circuit circuit) {
    List<Name> nets = circuit.nets();
    return new TableBuilder<>(title, circuit.transistors())
        .text("transistor", Transistor::name)
        .word("type", Transistor::polarity)
        .text("gate", device -> nets.get(device.gate()))
        .text("drain", device -> nets.get(device.drain()))
        .text("source", device -> nets.get(device.source()));
  }

  /** A table without the columns in which no row has a value. */
  public static Table filled(Table table) {
    return table.isEmpty()
        ? table
        : Table.create(
            table.name(),
            table.columns().stream().filter(column -> column.countMissing() < column.size()));
  }

  public TableBuilder<T> text(String name, Function<T, Object> value) {
    return add(StringColumn.create(name, items.stream().map(item -> value.apply(item).toString())));
  }

  /** A column whose cells each hold several things, with a separator between them. */
  public TableBuilder<T> list(String name, String separator, Function<T, Stream<?>> values) {
    return text(
        name,
        item -> values.apply(item).map(Object::toString).collect(Collectors.joining(separator)));
  }

  /** A column of constants, as lower-case words. */
  public TableBuilder<T> word(String name, Function<T, Enum<?>> value) {
    return text(name, item -> value.apply(item).name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  public TableBuilder<T> whole(String name, ToIntFunction<T> value) {
    return add(IntColumn.create(name, items.stream().mapToInt(value)));
  }

  /** A column of whole numbers that need more than 32 bits. */
  public TableBuilder<T> wide(String name, ToLongFunction<T> value) {
    return add(LongColumn.create(name, items.stream().mapToLong(value)));
  }

  public TableBuilder<T> real(String name, ToDoubleFunction<T> value) {
    return add(DoubleColumn.create(name, items.stream().mapToDouble(value)));
  }

  public Table table() {
    return table;
  }

  /** Columns may be named by a spec, and Tablesaw does not tell names apart by letter case. */
  private TableBuilder<T> add(Column<?> column) {
    while (!taken.add(column.name())) {
      column.setName(column.name() + "_");
    }
    table.addColumns(column);
    return this;
  }
}
