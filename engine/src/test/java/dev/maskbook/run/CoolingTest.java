package dev.maskbook.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoolingTest {
  @Test
  void temperaturesFallByEqualFactors() {
    Cooling cooling = new Cooling(8, 2);
    assertThat(List.of(cooling.at(0), cooling.at(0.5), cooling.at(1)))
        .containsExactly(8.0, 4.0, 2.0);
  }

  @Test
  void aRiseIsAllowedWithBoltzmannsChance() {
    SplittableRandom random = new SplittableRandom(1);
    long allowed =
        IntStream.range(0, 100_000).filter(move -> Cooling.allowance(2, random) >= 3).count();
    assertThat(allowed / 1e5).isCloseTo(Math.exp(-1.5), within(0.005));
  }
}
