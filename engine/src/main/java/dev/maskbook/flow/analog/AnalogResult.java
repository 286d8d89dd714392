package dev.maskbook.flow.analog;

import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;

/**
 * What one analysis in ngspice found.
 *
 * @param figures the headline measurements, under the keys that {@code spice --json} prints
 * @param rows the measurements one by one, such as each edge of an output
 */
public record AnalogResult(
    String title, Figures figures, List<Figures> rows, List<Graph> graphs, List<Diagnostic> notes) {
  private static final MathContext DIGITS = new MathContext(5);

  /** Lanes, one above the other, over one axis. The labels of axes include their units. */
  public record Graph(String title, String across, Scale scale, List<Lane> lanes) {
    static Graph of(String title, String across, String up, List<Series> series) {
      return new Graph(title, across, Scale.LINEAR, List.of(new Lane(up, series)));
    }
  }

  /** Which axis is logarithmic. */
  public enum Scale {
    LINEAR,
    LOG_ACROSS,
    LOG_UP
  }

  /** Curves against one vertical axis. */
  public record Lane(String up, List<Series> series) {}

  /** A named curve. */
  public record Series(String name, Curve curve, Kind kind) {
    static Series of(String name, Curve curve) {
      return new Series(name, curve, Kind.SIMULATED);
    }
  }

  /** What a curve stands for. */
  public enum Kind {
    SIMULATED,
    /** Each point is a simulation of its own. */
    TRIALS,
    /** Separate points that were measured or predicted. */
    POINTS,
    /** A line that helps to read the others. */
    GUIDE
  }

  /** One of the {@link #figures}, such as {@code delay_ns}. */
  public double number(String key) {
    if (figures.get(key) instanceof Number number) {
      return number.doubleValue();
    }
    throw new InputException(Spelling.unknown("This run measured no", key, figures.keySet()));
  }

  /** The first curve of this name. */
  public Curve curve(String name) {
    List<Series> all =
        graphs.stream()
            .flatMap(graph -> graph.lanes().stream())
            .flatMap(lane -> lane.series().stream())
            .toList();
    List<String> names = all.stream().map(Series::name).toList();
    Spelling.require("This run has no curve", name, names);
    return all.get(names.indexOf(name)).curve();
  }

  /** The keys of the {@link #rows}, of which a row may lack some. */
  public List<String> columns() {
    return rows.stream()
        .sorted(Comparator.comparingInt(row -> -row.size()))
        .flatMap(row -> row.keySet().stream())
        .distinct()
        .toList();
  }

  static double rounded(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS).doubleValue() : value;
  }

  @Override
  public String toString() {
    return title + ": " + figures;
  }
}
