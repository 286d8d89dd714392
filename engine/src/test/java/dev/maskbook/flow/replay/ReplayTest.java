package dev.maskbook.flow.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.flow.Design;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.routing.RoutingFrame;
import dev.maskbook.layout.rows.PlacementFrame;
import dev.maskbook.sticks.Compaction;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A replay must be of the run that made the design. */
class ReplayTest {
  private static final Design ADDER =
      Design.equations("adder", "sum = a ^ b ^ c\ncarry = a*b + c*(a + b)");

  @Test
  void everyPlacementIsLegalAndTheStepsAreThoseOfTheLayout() {
    List<PlacementFrame> frames = LayoutReplay.placement(ADDER).frames();
    assertThat(frames.stream().skip(1).map(PlacementFrame::step))
        .containsExactlyElementsOf(ADDER.layout().annealing());
    assertThat(frames.get(0).siteOf()).isNotEqualTo(frames.get(frames.size() - 1).siteOf());
    for (PlacementFrame frame : frames) {
      Set<List<Integer>> taken = new HashSet<>();
      for (int cell = 0; cell < frame.widths().length; cell++) {
        for (int site = 0; site < frame.widths()[cell]; site++) {
          assertThat(taken.add(List.of(frame.rowOf()[cell], frame.siteOf()[cell] + site))).isTrue();
        }
      }
    }
  }

  @Test
  void everyNodeThatTwoNetsUseIsMarkedUntilThereIsNone() {
    List<RoutingFrame> rounds = LayoutReplay.routing(ADDER).frames();
    assertThat(rounds).hasSize(ADDER.layout().routing().passes());
    for (RoutingFrame round : rounds) {
      Set<Integer> used = new HashSet<>();
      List<Integer> shared =
          round.trees().stream()
              .flatMap(
                  tree ->
                      tree.stream()
                          .flatMapToInt(branch -> Arrays.stream(branch.nodes()))
                          .distinct()
                          .boxed())
              .filter(node -> !used.add(node))
              .toList();
      assertThat(round.clashes()).containsAll(shared);
    }
    assertThat(rounds.get(rounds.size() - 1).clashes()).isEmpty();
  }

  @Test
  void eachCellsCompactionEndsInThatCell() {
    for (Layout.CellUse use : ADDER.layout().cells()) {
      Compaction run = LayoutReplay.compaction(ADDER, use.cell().name()).compaction();
      assertThat(run.steps().get(0).layout()).isNotEqualTo(run.result());
      assertThat(run.result().boxes()).containsAll(use.cell().spacing().boxes());
      assertThat(run.steps().get(run.steps().size() - 1).conflicts()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void sizingRunsFromTheGivenWidthsToItsResult(Algorithm algorithm) {
    Design design = ADDER.with(ADDER.settings().withAlgorithm(algorithm));
    Sizing plain = design.size(Goal.reduce(20));
    List<SizingReplay.State> states = SizingReplay.of(design, Goal.reduce(20)).states();
    assertThat(states)
        .hasSizeBetween(2, 81)
        .map(SizingReplay.State::step)
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(states.get(0).delayNs()).isCloseTo(plain.initialDelayNs(), within(1e-9));
    assertThat(states.get(states.size() - 1).delayNs()).isCloseTo(plain.delayNs(), within(1e-9));
    assertThat(states.get(states.size() - 1).size()).isCloseTo(plain.size(), within(1e-9));
  }
}
