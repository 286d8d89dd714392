package dev.maskbook.library;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A figure as a function of the input's transition time and the output's load: bilinear between the
 * points of a grid, and straight on beyond them.
 */
public final class Lookup {
  public static final Lookup ZERO = linear(0, 0);

  /** For an edge that never comes through an arc, or that is not checked. */
  public static final Lookup ABSENT = constant(Pin.Arc.ABSENT);

  private final double[] transitions;
  private final double[] loads;
  private final double[] values;

  /** Both axes ascend, and may have one point. The values come one row for each transition. */
  public Lookup(double[] transitions, double[] loads, double[] values) {
    if (values.length == 0 || values.length != transitions.length * loads.length) {
      throw new IllegalArgumentException("A table needs a value for each point of its grid.");
    }
    this.transitions = transitions.clone();
    this.loads = loads.clone();
    this.values = values.clone();
  }

  /** The model of genlib, which knows no transition times. */
  public static Lookup linear(double unloaded, double perLoad) {
    return new Lookup(
        new double[] {0}, new double[] {0, 1}, new double[] {unloaded, unloaded + perLoad});
  }

  public static Lookup constant(double value) {
    return new Lookup(new double[] {0}, new double[] {0}, new double[] {value});
  }

  /** The same figure where some load is always there beside the one that is looked up. */
  public Lookup besides(double load) {
    return new Lookup(
        transitions, Arrays.stream(loads).map(point -> point - load).toArray(), values);
  }

  /** The same figure and some more, by loads in another unit, of which the old is so many. */
  public Lookup in(double unit, double more) {
    return new Lookup(
        transitions,
        Arrays.stream(loads).map(point -> point * unit).toArray(),
        Arrays.stream(values).map(value -> value + more).toArray());
  }

  public double at(double transition, double load) {
    int row = segment(transitions, transition);
    double first = inRow(row, load);
    return transitions.length == 1
        ? first
        : first + (inRow(row + 1, load) - first) * fraction(transitions, row, transition);
  }

  private double inRow(int row, double load) {
    int column = segment(loads, load);
    int at = row * loads.length + column;
    return loads.length == 1
        ? values[at]
        : values[at] + (values[at + 1] - values[at]) * fraction(loads, column, load);
  }

  private static int segment(double[] axis, double value) {
    int segment = 0;
    while (segment + 2 < axis.length && value > axis[segment + 1]) {
      segment++;
    }
    return segment;
  }

  private static double fraction(double[] axis, int segment, double value) {
    return (value - axis[segment]) / (axis[segment + 1] - axis[segment]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lookup table
        && Arrays.equals(transitions, table.transitions)
        && Arrays.equals(loads, table.loads)
        && Arrays.equals(values, table.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
