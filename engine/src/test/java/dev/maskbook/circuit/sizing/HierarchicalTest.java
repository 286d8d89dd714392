package dev.maskbook.circuit.sizing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.testing.Samples;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HierarchicalTest {
  @Test
  void theBitsOfAnAdderShareAFewSetsOfWidths() {
    for (Design adder :
        List.of(
            Adders.of("ripple", 32),
            Samples.topolog("use(standard). rippleAdder(32, a, b, c, s, co).", Settings.DEFAULT))) {
      Sizing optimal = adder.size(Goal.reduce(30));
      Sizing result =
          adder.with(adder.settings().withAlgorithm(Algorithm.HIERARCHICAL)).size(Goal.reduce(30));
      Map<InstancePath, List<Integer>> widths =
          result.circuit().transistors().stream()
              .collect(
                  Collectors.groupingBy(
                      Transistor::path,
                      Collectors.mapping(Transistor::widthNm, Collectors.toList())));
      assertThat(result.met()).isTrue();
      assertThat(result.lowerBound()).isLessThanOrEqualTo(optimal.size());
      assertThat(result.size()).isLessThan(1.15 * optimal.size());
      assertThat(result.cells()).hasSizeLessThan(widths.size() / 4);
      assertThat(result.cells().stream().flatMap(cell -> cell.instances().stream()))
          .containsExactlyInAnyOrderElementsOf(widths.keySet());
      for (Sizing.Cell cell : result.cells()) {
        assertThat(cell.instances().stream().map(widths::get).distinct()).hasSize(1);
        assertThat(cell.budgetNs()).isPositive().isLessThan(result.delayNs());
      }
    }
  }

  @Test
  void aFixedTransistorSetsItsCellApart() {
    Settings settings =
        Settings.DEFAULT
            .withAlgorithm(Algorithm.HIERARCHICAL)
            .withWidth("c/n1", 3)
            .withFixed("c/n1");
    Sizing result =
        Samples.topolog("b = compl(a). c = compl(b). d = compl(c). y = compl(d).", settings)
            .size(Goal.reduce(20));
    assertThat(result.met()).isTrue();
    assertThat(result.cells().stream().map(Sizing.Cell::instances))
        .contains(Stream.of("c").map(InstancePath::of).toList());
    assertThat(result.circuit().transistors())
        .anyMatch(device -> device.name().equals("c/n1") && device.widthNm() == 900);
  }
}
