package dev.maskbook.layout.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DensityFieldTest {
  /** The potential of one cosine wave of charge is that wave over its squared frequency. */
  @Test
  void theFieldSolvesPoissonsEquation() {
    int bins = 20;
    double frequency = 2 * Math.PI / bins;
    DensityField field = new DensityField(bins, bins);
    for (int row = 0; row < bins; row++) {
      for (int column = 0; column < bins; column++) {
        field.add(column + 0.5f, row + 0.5f, 1, (float) (3 + Math.cos(frequency * (row + 0.5))));
      }
    }
    field.solve();
    for (int y = 1; y < bins; y++) {
      assertThat((double) field.slopeUp(7, y))
          .isCloseTo(-Math.sin(frequency * y) / frequency, within(0.02));
      assertThat((double) field.slopeAcross(7, y, 2)).isCloseTo(0, within(1e-3));
    }
  }
}
