package dev.maskbook.circuit.characterisation;

import java.util.List;

/**
 * Where a cell is measured. Transitions run from 20% to 80% of the supply.
 *
 * @param transitionsNs of the input, for delays
 * @param loadsFf outside the cell, for delays
 * @param checkTransitionsNs of the clock and of the pin that is checked against it
 * @param usualLoadFf for all but delays
 */
public record TableAxes(
    List<Double> transitionsNs,
    List<Double> loadsFf,
    List<Double> checkTransitionsNs,
    double usualLoadFf) {
  static double[] array(List<Double> axis) {
    return axis.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
