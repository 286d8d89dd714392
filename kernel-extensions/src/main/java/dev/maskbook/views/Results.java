package dev.maskbook.views;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.Gates;
import dev.maskbook.logic.Logic;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.source.Name;
import dev.maskbook.views.schematic.Schematic;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** How the engine's values show themselves, where no magic has a view of them. */
public final class Results {
  private static final int PATHS_LISTED = 5;

  private Results() {}

  public static Shown timing(Timing timing) {
    return Html.table(TimingTables.paths(timing, PATHS_LISTED));
  }

  public static Shown logic(Logic logic) {
    return drawnIfSmall(Schematic.ifSmall(logic), logic);
  }

  public static Shown gates(Gates gates) {
    return drawnIfSmall(Schematic.ifSmall(gates), gates);
  }

  public static Shown circuit(Circuit circuit) {
    List<Transistor> devices = circuit.transistors();
    Function<Integer, String> net = number -> circuit.nets().get(number).text();
    return Html.table(
        Table.create(
            circuit.toString(),
            StringColumn.create("transistor", devices.stream().map(Transistor::name)),
            StringColumn.create(
                "type",
                devices.stream().map(device -> device.polarity().name().toLowerCase(Locale.ROOT))),
            StringColumn.create("gate", devices.stream().map(Transistor::gate).map(net)),
            StringColumn.create("drain", devices.stream().map(Transistor::drain).map(net)),
            StringColumn.create("source", devices.stream().map(Transistor::source).map(net)),
            DoubleColumn.create(
                "width (µm)", devices.stream().mapToDouble(device -> device.widthNm() / 1000.0))));
  }

  public static Shown check(MaskCheck.Result check) {
    return check.isClean()
        ? Shown.text(check.toString())
        : Html.table(
            records(check.violations()).setName(check.toString()), "Places are in nanometres.");
  }

  /**
   * A list of our records of one kind, such as violations or a path's steps, is a table. Any other
   * is text.
   */
  public static Shown list(List<?> values) {
    Class<?> type =
        values.isEmpty() || values.get(0) == null ? Object.class : values.get(0).getClass();
    boolean tabular =
        type.isRecord()
            && java.lang.reflect.Modifier.isPublic(type.getModifiers())
            && type.getName().startsWith("dev.maskbook.")
            && type != Name.class
            && type != Shown.class
            && values.stream().allMatch(type::isInstance);
    return tabular ? Html.table(records(values)) : Shown.text(values.toString());
  }

  private static Shown drawnIfSmall(Optional<Svg.Picture> schematic, Object value) {
    return schematic
        .map(picture -> Shown.picture(picture, value.toString()))
        .orElseGet(() -> Shown.text(value.toString()));
  }

  private static Table records(List<?> values) {
    Table table = Table.create("");
    for (RecordComponent component : values.get(0).getClass().getRecordComponents()) {
      table.addColumns(column(component, values));
    }
    return table;
  }

  private static Column<?> column(RecordComponent component, List<?> records) {
    List<@Nullable Object> values = new ArrayList<>();
    try {
      for (Object row : records) {
        values.add(component.getAccessor().invoke(row));
      }
    } catch (ReflectiveOperationException hidden) {
      throw new CompilerFault("A record cannot be read.", hidden);
    }
    return values.stream().allMatch(Number.class::isInstance)
        ? DoubleColumn.create(
            component.getName(),
            values.stream().map(Number.class::cast).mapToDouble(Number::doubleValue))
        : StringColumn.create(
            component.getName(), values.stream().map(value -> Objects.toString(value, "")));
  }
}
