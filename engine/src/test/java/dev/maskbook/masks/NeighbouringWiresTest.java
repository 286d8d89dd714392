package dev.maskbook.masks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a neighbour adds to a wire, against Sakurai and Tamaru's formula for coupled lines. */
class NeighbouringWiresTest {
  private static final int LENGTH_NM = 300_000;
  private static final int WIDTH_NM = 900;

  /** The wires of a bus, from the least capacitance to the most. */
  private static double[] capacitancesFf(int... bottomsNm) {
    Layer metal = Samples.SCN3ME.cellMetal();
    MaskCell.Builder cell = new MaskCell.Builder("bus");
    for (int bottom : bottomsNm) {
      cell.add(metal, new Box(0, bottom, LENGTH_NM, bottom + WIDTH_NM));
      cell.add(new Label("w" + bottom, new Point(300, bottom + 300), metal));
    }
    return Extraction.parasitics(new Masks(Samples.SCN3ME, cell.build()), Monitor.NONE)
        .nets()
        .stream()
        .mapToDouble(net -> net.wireFf())
        .filter(ff -> ff > 0)
        .sorted()
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {900, 1200, 2100})
  void eachNeighbourAddsItsShare(int gapNm) {
    double thickUm = 0.6;
    double highUm = 1.1;
    double addedFf =
        34.5e-6
            * LENGTH_NM
            * (0.03 * 0.9 / highUm
                + 0.83 * thickUm / highUm
                - 0.07 * Math.pow(thickUm / highUm, 0.222))
            * Math.pow(gapNm / 1e3 / highUm, -1.34);
    double alone = capacitancesFf(0)[0];
    int pitch = WIDTH_NM + gapNm;
    double[] three = capacitancesFf(0, pitch, 2 * pitch);
    assertThat(three[0] - alone).isCloseTo(addedFf, withinPercentage(15));
    assertThat(three[1]).isCloseTo(three[0], withinPercentage(1e-6));
    assertThat(three[2] - alone).isCloseTo(2 * addedFf, withinPercentage(15));
    assertThat(capacitancesFf(0, 30_000)).containsOnly(alone);
  }
}
