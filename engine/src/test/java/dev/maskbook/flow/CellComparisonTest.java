package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.maskbook.source.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CellComparisonTest {
  @Test
  void bothKindsOfCellStartFromANandOfThreeSitesAndBuySpeedWithArea() {
    assumeTrue(
        Files.isDirectory(Path.of(System.getenv("PDK_ROOT") + "/sky130A")),
        "PDK_ROOT names no sky130 PDK.");
    CellComparison comparison = CellComparison.of(Design.equations("gate", "y = !(a*b)"));
    for (boolean generated : List.of(true, false)) {
      List<CellComparison.Point> line =
          comparison.points().stream().filter(point -> point.generated() == generated).toList();
      CellComparison.Point last = line.get(line.size() - 1);
      assertThat(line.get(0).cellAreaUm2()).isEqualTo(3 * 460 * 2720 / 1e6);
      assertThat(last.cellAreaUm2()).isGreaterThan(line.get(0).cellAreaUm2());
      assertThat(last.delayNs()).isLessThan(0.7 * line.get(0).delayNs());
    }
  }

  @Test
  void registersAreRefused() {
    assertThatThrownBy(() -> CellComparison.of(Adders.of("serial", 2)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("without registers");
  }
}
