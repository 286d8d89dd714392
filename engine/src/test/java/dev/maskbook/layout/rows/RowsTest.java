package dev.maskbook.layout.rows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.layout.Layout;
import dev.maskbook.testing.Samples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowsTest {
  @Test
  void filledRowsHoldEveryCellOnceAndFit() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int[] widths = random.ints(random.nextInt(60, 400), 2, 12).toArray();
      int rows = random.nextInt(2, 12);
      int sites = Arrays.stream(widths).sum() / rows + 1;
      List<List<Integer>> filled =
          RowFilling.of(Comparator.naturalOrder(), Comparator.reverseOrder(), widths, rows, sites)
              .orElseThrow();
      assertThat(filled.stream().flatMap(List::stream).sorted())
          .isEqualTo(IntStream.range(0, widths.length).boxed().toList());
      assertThat(filled)
          .hasSize(rows)
          .allMatch(row -> row.stream().mapToInt(cell -> widths[cell]).sum() <= sites);
    }
  }

  @ParameterizedTest
  @CsvSource({"!(a ^ b), 6", "a*b, 4"})
  void twoStagesShareDiffusionAndAColumn(String formula, int sites) {
    Design design = Design.equations("pair", "y = " + formula);
    assertThat(design.layout().cells())
        .singleElement()
        .satisfies(use -> assertThat(use.cell().sites()).isEqualTo(sites));
    assertThat(design.check().violations()).isEmpty();
  }

  @Test
  void theSlaveOfAFlipFlopIsOneCell() {
    Design design = Adders.of("serial", 2);
    assertThat(design.layout().cells())
        .filteredOn(use -> use.cell().name().startsWith("aoi21_aoi21"))
        .allMatch(use -> use.cell().sites() == 7)
        .extracting(Layout.CellUse::copies)
        .satisfies(
            copies ->
                assertThat(copies.stream().mapToInt(Integer::intValue).sum())
                    .isGreaterThan(design.gates().flipFlops().size() / 2));
    assertThat(design.check().violations()).isEmpty();
  }

  @Test
  void dealtRowsAreEvenedOut() {
    int[] widths = {3, 3, 2, 2, 2};
    assertThat(RowFilling.deal(widths, 2, new int[5], new int[5])).isEqualTo(6);
  }

  @Test
  void widthsThatCannotFitAreRefused() {
    assertThat(
            RowFilling.of(
                Comparator.naturalOrder(), Comparator.naturalOrder(), new int[] {4, 4, 4}, 2, 6))
        .isEmpty();
  }

  @Test
  void aChainNeedsNoMoreWirePerBitWhenItIsLong() {
    ToDoubleFunction<Integer> wirePerBit =
        width -> (double) Adders.of("ripple", width).layout().routing().wireNm() / width;
    // The ports' way to the edge grows with the root of the width, and the rest must not grow.
    assertThat(wirePerBit.applyAsDouble(64)).isLessThan(2 * wirePerBit.applyAsDouble(8));
  }

  @Test
  void aCrowdedDesignGetsRoomAndTheSameMasksEveryTime() {
    Design design = Adders.of("kogge-stone", 40);
    Layout.Routing routing = design.layout().routing();
    assertThat(routing.addedColumns() + routing.addedTracks()).isPositive();
    assertThat(design.check().isClean()).isTrue();
    assertThat(Adders.of("kogge-stone", 40).masks().region(Samples.SCN3ME.crossMetal()))
        .isEqualTo(design.masks().region(Samples.SCN3ME.crossMetal()));
  }
}
