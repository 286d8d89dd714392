package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.adders.Kind;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.run.Monitor;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Design GATE = Design.equations("gate", "y = a*b + c");

  @Test
  void aFailedPointLosesNoOther() {
    List<Comparison.Point> points =
        Comparison.of(Comparison.Plan.of(GATE, Design.equations("broken", "y = a +"), GATE))
            .points();
    assertThat(points)
        .extracting(Comparison.Point::name)
        .containsExactly("gate", "broken", "gate (2)");
    assertThat(points.get(1).failure().orElseThrow()).contains("broken, line 1");
    assertThat(points.get(1).figure("delay_ns")).isNaN();
    assertThat(points.get(2).figures()).isEqualTo(GATE.summary());
  }

  @Test
  void allDesignsDriveTheSameLoad() {
    Settings heavy = Settings.DEFAULT.withConditions(Conditions.DEFAULT.withLoad("y", 900));
    Settings common = Settings.DEFAULT.withConditions(Conditions.DEFAULT.withLoad(300));
    assertThat(
            Comparison.of(Comparison.Plan.of(GATE, GATE.with(heavy)).withSettings(common)).points())
        .extracting(point -> point.figure("delay_ns"))
        .containsOnly(GATE.with(common).timing().delayNs());
  }

  @Test
  void everyKindIsMadeAtEveryWidthAndGoal() {
    List<Comparison.Point> points =
        Comparison.of(
                Comparison.Plan.of(List.of("ripple", "redundant"), List.of(2, 3))
                    .withGoals(Goal.reduce(0), Goal.reduce(15)))
            .points();
    assertThat(points.stream().map(Comparison.Point::name).distinct())
        .containsExactly("ripple2", "ripple3", "redundant2", "redundant3");
    for (int i = 0; i < 8; i += 2) {
      assertThat(points.get(i).goal()).isEmpty();
      assertThat(points.get(i + 1).figure("delay_ns"))
          .isLessThanOrEqualTo(0.85 * points.get(i).figure("delay_ns"));
    }
  }

  @Test
  void itReportsProgressAndCanBeStopped() {
    Set<String> heard = ConcurrentHashMap.newKeySet();
    Monitor impatient =
        new Monitor() {
          @Override
          public void show(String task, double fraction) {
            heard.add(task);
          }

          @Override
          public boolean isCancelled() {
            return !heard.isEmpty();
          }
        };
    assertThatThrownBy(
            () -> Comparison.of(Comparison.Plan.of(Kind.keys(), List.of(256)), impatient))
        .isInstanceOf(CancellationException.class);
    assertThat(heard).contains("Comparing (0 of 11 done)");
  }
}
