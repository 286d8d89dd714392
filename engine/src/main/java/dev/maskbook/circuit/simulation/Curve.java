package dev.maskbook.circuit.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** An analog quantity at the points of a sweep or in time, taken as straight between them. */
public final class Curve {
  /** Where a curve passes a level. */
  public record Crossing(double at, boolean rising) {}

  private final double[] across;
  private final double[] values;

  /** The arrays are kept, not copied. Look-ups need {@code across} to ascend. */
  public Curve(double[] across, double[] values) {
    this.across = across;
    this.values = values;
  }

  public int size() {
    return across.length;
  }

  public double across(int point) {
    return across[point];
  }

  public double value(int point) {
    return values[point];
  }

  public double last() {
    return values[values.length - 1];
  }

  /** The same curve in other units. */
  public Curve map(DoubleUnaryOperator ofAcross, DoubleUnaryOperator ofValue) {
    return new Curve(
        Arrays.stream(across).map(ofAcross).toArray(),
        Arrays.stream(values).map(ofValue).toArray());
  }

  /** This curve less a function of the place. */
  public Curve less(DoubleUnaryOperator other) {
    double[] rest = new double[size()];
    Arrays.setAll(rest, i -> values[i] - other.applyAsDouble(across[i]));
    return new Curve(across, rest);
  }

  /** The same points with the axes exchanged. */
  public Curve transposed() {
    return new Curve(values, across);
  }

  /** The value at a place; beyond an end, the value there. */
  public double at(double place) {
    int next = firstFrom(place);
    if (next == 0 || next == size()) {
      return next == 0 ? values[0] : last();
    }
    double share = (place - across[next - 1]) / (across[next] - across[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
  }

  /** The stretch between two places. */
  public Curve between(double from, double to) {
    int first = firstFrom(from);
    int count = Math.max(0, firstFrom(to) - first);
    double[] places = new double[count + 2];
    double[] inside = new double[count + 2];
    System.arraycopy(across, first, places, 1, count);
    System.arraycopy(values, first, inside, 1, count);
    places[0] = from;
    inside[0] = at(from);
    places[count + 1] = to;
    inside[count + 1] = at(to);
    return new Curve(places, inside);
  }

  public List<Crossing> crossings(double level) {
    List<Crossing> found = new ArrayList<>();
    for (int i = 1; i < size(); i++) {
      if ((values[i - 1] < level) != (values[i] < level)) {
        double share = (level - values[i - 1]) / (values[i] - values[i - 1]);
        double place = across[i - 1] + share * (across[i] - across[i - 1]);
        found.add(new Crossing(place, values[i] > values[i - 1]));
      }
    }
    return found;
  }

  /** The slope of each piece, at its middle. */
  public Curve slope() {
    return new Curve(
        IntStream.range(1, size()).mapToDouble(i -> (across[i - 1] + across[i]) / 2).toArray(),
        IntStream.range(1, size())
            .mapToDouble(i -> (values[i] - values[i - 1]) / (across[i] - across[i - 1]))
            .toArray());
  }

  public double integral() {
    return IntStream.range(1, size())
        .mapToDouble(i -> (across[i] - across[i - 1]) * (values[i - 1] + values[i]) / 2)
        .sum();
  }

  /** The greatest value less the least. */
  public double swing() {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private int firstFrom(double place) {
    int found = Arrays.binarySearch(across, place);
    return found >= 0 ? found : -found - 1;
  }
}
