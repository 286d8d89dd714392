package dev.maskbook.flow.fit;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;

/**
 * Finds the factors on some positive figures that give the least squared errors, by Levenberg and
 * Marquardt's method. The factors are held near 1 where the errors say little.
 *
 * @param errors the errors for some factors
 * @param pull doubling a figure costs as much as one error of this size
 * @param nudge the relative step for derivatives, and the relative gain at which the search ends
 */
record FactorFit(UnaryOperator<double[]> errors, double pull, double nudge) {
  double[] factors(int count) {
    double[] start = new double[count];
    var problem =
        new LeastSquaresBuilder()
            .start(start)
            .target(new double[costs(start).length])
            .model(this::costs, this::jacobian)
            .lazyEvaluation(true)
            .maxIterations(Integer.MAX_VALUE)
            .maxEvaluations(Integer.MAX_VALUE)
            .build();
    var optimizer =
        new LevenbergMarquardtOptimizer()
            .withCostRelativeTolerance(nudge)
            .withInitialStepBoundFactor(1);
    return exp(optimizer.optimize(problem).getPoint().toArray());
  }

  private static double[] exp(double[] logs) {
    return Arrays.stream(logs).map(StrictMath::exp).toArray();
  }

  private double[] costs(double[] logs) {
    return DoubleStream.concat(
            Arrays.stream(errors.apply(exp(logs))),
            Arrays.stream(logs).map(log -> pull * log / Math.log(2)))
        .toArray();
  }

  private double[][] jacobian(double[] logs) {
    double[] base = costs(logs);
    double[][] slopes = new double[base.length][logs.length];
    for (int figure = 0; figure < logs.length; figure++) {
      double[] nudged = logs.clone();
      nudged[figure] += nudge;
      double[] moved = costs(nudged);
      for (int row = 0; row < base.length; row++) {
        slopes[row][figure] = (moved[row] - base[row]) / nudge;
      }
    }
    return slopes;
  }
}
