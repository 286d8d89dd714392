package dev.maskbook.display;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.Version;
import dev.maskbook.formats.svg.MuxPicture;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.formats.svg.WaveformPicture;
import dev.maskbook.gates.Gates;
import dev.maskbook.logic.Logic;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.pictures.DataPathPicture;
import dev.maskbook.pictures.replay.Frame;
import dev.maskbook.pictures.schematic.Schematic;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Run;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.source.Name;
import dev.maskbook.viewer.Links;
import dev.maskbook.views.ProcessorTables;
import dev.maskbook.views.SelfCheck;
import dev.maskbook.views.Tables;
import dev.maskbook.views.TimingTables;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** How the engine's values show themselves, whether a magic made them or they end a Java cell. */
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
    return Html.table(
        TableBuilder.transistors(circuit.toString(), circuit)
            .real("width (µm)", device -> device.widthNm() / 1000.0)
            .table());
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
            && Modifier.isPublic(type.getModifiers())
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
    String name = component.getName();
    Stream<Number> numbers = values.stream().map(Number.class::cast);
    if (values.stream().allMatch(value -> value instanceof Integer || value instanceof Long)) {
      return LongColumn.create(name, numbers.mapToLong(Number::longValue));
    }
    return values.stream().allMatch(Number.class::isInstance)
        ? DoubleColumn.create(name, numbers.mapToDouble(Number::doubleValue))
        : StringColumn.create(name, values.stream().map(value -> Objects.toString(value, "")));
  }

  public static Shown dataPath(Processor processor) {
    return Shown.picture(DataPathPicture.of(processor), "The data path of " + processor.name());
  }

  /** The memory that a run left, and how it ended. */
  public static Shown run(Run run) {
    return Html.table(ProcessorTables.memory(run), run.toString());
  }

  /** What a simulation shows by itself: a truth table, or a run's waveforms. */
  public static Shown simulation(Simulation simulation) {
    return simulation.isTruthTable()
        ? Html.table(Tables.simulation(simulation), String.join(" ", simulation.notes()))
        : waveforms(simulation, 0);
  }

  /** The waveforms from a step on. */
  public static Shown waveforms(Simulation simulation, int fromStep) {
    return waveforms(simulation, fromStep, Integer.MAX_VALUE);
  }

  public static Shown waveforms(Simulation simulation, int fromStep, int toStep) {
    return Shown.picture(
        WaveformPicture.of(simulation.waveforms(), simulation.notation(), fromStep, toStep),
        simulation.waveforms().toString());
  }

  public static Shown trees(Multiplexer design) {
    return Shown.picture(
        MuxPicture.of(design.problem(), design.network()),
        "The trees of " + design.problem().name());
  }

  /** A design's headline figures, and what made them. */
  public static Shown summary(Design design) {
    Settings settings = design.settings();
    String made =
        design.has(Level.STICKS) ? ", " + design.style() + " style, seed " + settings.seed() : "";
    String maker = "Maskbook " + Version.number() + ", " + design.technology().name();
    return Html.table(Tables.summary(design), maker + made);
  }

  /** A schematic whose nets are chosen together with those of the design's other figures. */
  public static Shown schematic(Design design, Svg.Picture picture, String description) {
    return Shown.picture(picture, description).withScene(Links.to(design));
  }

  /** Frames under a slider. Where scripts may not run, the last stands for them all. */
  public static Shown replay(Design design, String title, List<Frame> frames) {
    Frame last = frames.get(frames.size() - 1);
    return Shown.picture(last.picture(), title + "\n" + last.caption())
        .withScene(Links.to(design))
        .adding(
            "frames",
            frames.stream()
                .map(frame -> Map.of("svg", frame.picture().markup(), "caption", frame.caption()))
                .toList());
  }

  public static Shown selfCheck(SelfCheck check) {
    return Html.verdict(check.toString(), check.passed());
  }
}
