package dev.maskbook.circuit.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassLatchesTest {
  private static final String COUNTER =
      "rippleAdder(3, step, count, gnd, next, over). register(3, next, clk, count).";

  @TempDir Path folder;

  private static Design design(String text) {
    return Samples.topolog("use(standard). " + text, Settings.DEFAULT);
  }

  private static List<String> paths(String text) {
    return design(text).estimatedTiming().paths(200).stream().map(TimedPath::toString).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"latch(d, clk, q).", "flipFlop(d, clk, q).", COUNTER})
  void ngspiceConfirmsTheSlowestPath(String text) {
    Judges.require("ngspice", "ngspice");
    Design design = design(text);
    Path deck = design.export(folder, List.of("cir")).get(0);
    Matcher delay =
        Pattern.compile("(?m)^delay\\s*=\\s*(\\S+)")
            .matcher(Judges.run(folder, "ngspice", "-b", deck).output());
    assertThat(delay.find()).isTrue();
    double measuredNs = 1e9 * Double.parseDouble(delay.group(1));
    assertThat(design.timing().stimulus().orElseThrow().expectedNs())
        .isBetween(0.8 * measuredNs, 1.5 * measuredNs);
    assertThat(design.timing().delayNs()).isBetween(0.8 * measuredNs, 1.6 * measuredNs);
  }

  @Test
  void pathsRunFromTheClockAndTheDataButNeverThroughAFlipFlop() {
    List<String> paths = paths("flipFlop(d, clk, q).");
    assertThat(paths).anyMatch(path -> path.matches("clk↑.* q↑"));
    assertThat(paths).anyMatch(path -> path.matches("d↓.*Master↓.*"));
    assertThat(paths).noneMatch(path -> path.matches("d[↑↓].* q[↑↓]"));
  }

  @Test
  void aLongerShiftRegisterIsNoSlower() {
    String two = "flipFlop(d, clk, a). flipFlop(a, clk, q).";
    String four =
        "flipFlop(d, clk, a). flipFlop(a, clk, b). flipFlop(b, clk, c). flipFlop(c, clk, q).";
    assertThat(design(four).estimatedTiming().delayNs())
        .isCloseTo(design(two).estimatedTiming().delayNs(), withinPercentage(10));
  }

  @Test
  void aLoopOfTwoPhasesEndsAtEachLatch() {
    assertThat(
            paths(
                "latch(n, first, m). nand([m, go], x). latch(x, second, q). nand([q, run], n). y ="
                    + " compl(q)."))
        .anyMatch(path -> path.matches("first↑.* x[↑↓].*Held[↑↓]"))
        .anyMatch(path -> path.matches("second↑.* n[↑↓].*Held[↑↓]"));
  }

  @Test
  void theMasksOfACounterAreSizedForAShorterPeriod() {
    Design plain = design(COUNTER);
    Design sized = plain.with(plain.settings().withGoal(Goal.reduce(20)));
    assertThat(sized.timing().delayNs()).isLessThanOrEqualTo(0.8 * plain.timing().delayNs());
  }

  @Test
  void whatHasNoSetUpTimeGetsNoLibertyFileAndARingHasNoDelay() {
    assertThatThrownBy(() -> design("flipFlop(d, clk, q).").export(folder, List.of("lib")))
        .hasMessageContaining("has no set-up and hold times");
    assertThatThrownBy(
            () -> design("nand([go, c], a). inv(a, b). inv(b, c). inv(c, y).").estimatedTiming())
        .hasMessageContaining("in a loop without a register");
  }
}
