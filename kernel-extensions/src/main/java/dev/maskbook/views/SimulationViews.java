package dev.maskbook.views;

import dev.maskbook.flow.Simulation;
import dev.maskbook.formats.svg.WaveformPicture;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.LongStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A simulation as a Tablesaw table and as waveforms. */
public final class SimulationViews {
  private SimulationViews() {}

  /**
   * A column for each signal, after one for the step of a run. It holds numbers if every value is a
   * known decimal one, and otherwise text.
   */
  public static Table table(Simulation simulation) {
    Table table = Table.create(simulation.toString());
    Set<String> taken = new HashSet<>();
    for (String signal : simulation.signals()) {
      table.addColumns(column(simulation, signal, unused(signal, taken)));
    }
    if (!simulation.isTruthTable()) {
      String name = unused(simulation.waveforms().samplesPerStep() > 1 ? "cycle" : "step", taken);
      table.insertColumn(
          0, IntColumn.create(name, simulation.steps().stream().mapToInt(step -> step)));
    }
    return table;
  }

  /** The waveforms from a step on. */
  public static Shown waveforms(Simulation simulation, int fromStep) {
    return Shown.picture(
        WaveformPicture.of(simulation.waveforms(), simulation.notation(), fromStep),
        simulation.waveforms().toString());
  }

  /** What a simulation shows by itself: a truth table, or a run's waveforms. */
  public static Shown of(Simulation simulation) {
    return simulation.isTruthTable()
        ? Html.table(table(simulation), String.join(" ", simulation.notes()))
        : waveforms(simulation, 0);
  }

  private static Column<?> column(Simulation simulation, String signal, String name) {
    int bits = simulation.type(signal).bits();
    if (!simulation.hasNumbers(signal) || (bits > 1 && simulation.notation().radix() != 10)) {
      return StringColumn.create(name, simulation.values(signal));
    }
    LongStream numbers = simulation.numbers(signal).stream().mapToLong(number -> number);
    return bits < Integer.SIZE
        ? IntColumn.create(name, numbers.mapToInt(Math::toIntExact))
        : LongColumn.create(name, numbers);
  }

  /** Tablesaw does not tell names apart by letter case. */
  private static String unused(String name, Set<String> taken) {
    String free = name;
    while (!taken.add(free.toLowerCase(Locale.ROOT))) {
      free += "_";
    }
    return free;
  }
}
