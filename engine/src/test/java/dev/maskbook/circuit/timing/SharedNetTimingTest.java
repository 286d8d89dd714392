package dev.maskbook.circuit.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Timing and sizing of nets that a stage does not decide alone. */
class SharedNetTimingTest {
  private static Design design(String text) {
    return Samples.topolog(text, Settings.DEFAULT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bus = tristate(a, s).",
        "bus = precharge(s). bus = pulldown(and(s, a)).",
        "bus = compl(a)."
      })
  void pathsReachABusThroughItsPassGateToo(String driver) {
    Design bus =
        design(
            driver
                + " c = compl(b). d = compl(c). e = compl(d). bus = transmit(e, t). y ="
                + " compl(bus).");
    assertThat(bus.estimatedTiming().paths(50))
        .map(TimedPath::toString)
        .anyMatch(path -> path.matches("b[↑↓].* bus[↑↓].*"))
        .anyMatch(path -> path.matches("t[↑↓].* bus[↑↓].*"))
        .anyMatch(path -> path.matches("a[↑↓].* bus[↑↓].*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"m = pseudo(b).", "m = compl(a). m = pulldown(b)."})
  void sizingLetsThePullDownWinStill(String fight) {
    Design plain = design(fight + " y = compl(or(m, a)).");
    Design sized = plain.with(plain.settings().withGoal(Goal.reduce(30)));
    assertThat(Simulation.of(sized, "a=0,0 b=0,1", Simulation.Options.DEFAULT).values("y"))
        .containsExactly("0", "1");
  }

  @Test
  void aBusIsNotChargedThroughASwitchWhileItsOwnPrechargeIsOn() {
    Design buses =
        design(
            """
            m = precharge(clk). m = pulldown(and(clk, a)). m = pass(n, s). y = compl(m).
            n = precharge(clk). n = pulldown(and(clk, b)). z = compl(n).
            """);
    assertThat(buses.estimatedTiming().paths(50))
        .map(TimedPath::toString)
        .anyMatch(path -> path.matches("s↑.* m↓.*"))
        .noneMatch(path -> path.matches("s↑.* m↑.*"));
  }

  @Test
  void triStatesTakeTurnsAndSoMayBeSized() {
    assertThat(SharedNets.ratioed(design("y = tristate(a, s). y = tristate(b, t).").circuit()))
        .isEmpty();
  }
}
