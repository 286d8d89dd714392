package dev.maskbook.views;

import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.flow.analog.AnalogResult;
import dev.maskbook.output.Plot;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.data.xy.XYSeries;

/** Charts of what ngspice found. */
public final class AnalogCharts {
  /** A long curve is drawn by its extremes in so many stretches, so that no spike is lost. */
  private static final int STRETCHES = 500;

  private static final double LEAST_ON_LOG_SCALE = 1e-9;

  private AnalogCharts() {}

  /** One chart for each graph of a result. */
  public static List<JFreeChart> of(AnalogResult result) {
    return result.graphs().stream().map(AnalogCharts::chart).toList();
  }

  private static JFreeChart chart(AnalogResult.Graph graph) {
    Plot plot = new Plot(graph.across(), graph.lanes().get(0).up());
    for (int i = 0; i < graph.lanes().size(); i++) {
      AnalogResult.Lane lane = graph.lanes().get(i);
      if (i > 0) {
        plot.below(lane.up());
      }
      if (lane.up().endsWith("(V)")) {
        plot.fromZero();
      }
      lane.series().forEach(series -> plot.add(thinned(series), look(series.kind())));
    }
    if (graph.scale() == AnalogResult.Scale.LOG_ACROSS) {
      plot.logarithmicAcross();
    } else if (graph.scale() == AnalogResult.Scale.LOG_UP) {
      plot.logarithmicUp(LEAST_ON_LOG_SCALE);
    }
    return plot.chart(graph.title());
  }

  private static Plot.Look look(AnalogResult.Kind kind) {
    return switch (kind) {
      case SIMULATED -> Plot.Look.LINE;
      case TRIALS -> Plot.Look.MARKED_LINE;
      case POINTS -> Plot.Look.MARKS;
      case GUIDE -> Plot.Look.BOUND;
    };
  }

  private static XYSeries thinned(AnalogResult.Series series) {
    Curve curve = series.curve();
    XYSeries points = new XYSeries(series.name(), false);
    int stride = Math.max(1, curve.size() / STRETCHES);
    Comparator<Integer> byValue = Comparator.comparingDouble(curve::value);
    for (int first = 0; first < curve.size(); first += stride) {
      List<Integer> stretch =
          IntStream.range(first, Math.min(first + stride, curve.size()))
              .boxed()
              .sorted(byValue)
              .toList();
      Stream.of(stretch.get(0), stretch.get(stretch.size() - 1))
          .distinct()
          .sorted()
          .forEach(point -> points.add(curve.across(point), curve.value(point), false));
    }
    return points;
  }
}
