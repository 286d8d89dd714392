package dev.maskbook.layout.placement;

import java.util.Arrays;

/**
 * The electric field of cells that are charged in proportion to their area. It pushes them from
 * crowded bins to empty ones, and vanishes when all are equally full. Lengths are in bins.
 */
final class DensityField {
  private final int columns;
  private final int rows;
  private final Cosines across;
  private final Cosines up;
  private final float[][] charges;
  private final float[][] scratch;
  private final float[][] potentials;

  /** The orthonormal cosine transform of one axis, its inverse, and each wave's curvature. */
  private static final class Cosines {
    final float[][] forward;
    final float[][] backward;
    final float[] curvatures;

    Cosines(int size) {
      forward = new float[size][size];
      backward = new float[size][size];
      curvatures = new float[size];
      for (int wave = 0; wave < size; wave++) {
        double frequency = Math.PI * wave / size;
        curvatures[wave] = (float) (frequency * frequency);
        for (int bin = 0; bin < size; bin++) {
          forward[wave][bin] =
              (float)
                  (Math.sqrt((wave == 0 ? 1.0 : 2.0) / size)
                      * StrictMath.cos(frequency * (bin + 0.5)));
          backward[bin][wave] = forward[wave][bin];
        }
      }
    }
  }

  DensityField(int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
    across = new Cosines(columns);
    up = new Cosines(rows);
    charges = new float[rows][columns];
    scratch = new float[rows][columns];
    potentials = new float[rows][columns];
  }

  /** Spreads a charge over a box that is one bin high, and at least as wide. */
  void add(float x, float y, float width, float charge) {
    int row = Math.min(rows - 2, (int) (y - 0.5f));
    float upper = y - 0.5f - row;
    float left = x - width / 2;
    float right = x + width / 2;
    for (int column = (int) left; column < right && column < columns; column++) {
      float share = charge / width * (Math.min(right, column + 1) - Math.max(left, column));
      charges[row][column] += share * (1 - upper);
      charges[row + 1][column] += share * upper;
    }
  }

  /** Solves Poisson's equation for the charges, and removes them. */
  void solve() {
    multiply(up.forward, charges, scratch);
    multiply(scratch, across.backward, potentials);
    for (int row = 0; row < rows; row++) {
      Arrays.fill(charges[row], 0);
      for (int column = 0; column < columns; column++) {
        float curvature = up.curvatures[row] + across.curvatures[column];
        potentials[row][column] = curvature == 0 ? 0 : potentials[row][column] / curvature;
      }
    }
    multiply(up.backward, potentials, scratch);
    multiply(scratch, across.forward, potentials);
  }

  /** The slope of the potential to the right, over a box of some width. */
  float slopeAcross(float x, float y, float width) {
    return (potential(x + width / 2, y) - potential(x - width / 2, y)) / width;
  }

  float slopeUp(float x, float y) {
    return potential(x, y + 0.5f) - potential(x, y - 0.5f);
  }

  private float potential(float x, float y) {
    float fromLeft = x < 0.5f ? 0 : x > columns - 0.5f ? columns - 1 : x - 0.5f;
    float fromBottom = y < 0.5f ? 0 : y > rows - 0.5f ? rows - 1 : y - 0.5f;
    int column = Math.min(columns - 2, (int) fromLeft);
    int row = Math.min(rows - 2, (int) fromBottom);
    float right = fromLeft - column;
    float upper = fromBottom - row;
    float[] below = potentials[row];
    float[] above = potentials[row + 1];
    return (1 - upper) * ((1 - right) * below[column] + right * below[column + 1])
        + upper * ((1 - right) * above[column] + right * above[column + 1]);
  }

  private static void multiply(float[][] left, float[][] right, float[][] product) {
    for (int row = 0; row < product.length; row++) {
      float[] sums = product[row];
      Arrays.fill(sums, 0);
      for (int inner = 0; inner < right.length; inner++) {
        float factor = left[row][inner];
        float[] terms = right[inner];
        for (int column = 0; column < sums.length; column++) {
          sums[column] += factor * terms[column];
        }
      }
    }
  }
}
