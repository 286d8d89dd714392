package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A changed option recomputes only the levels after it, and gives what a fresh design would. */
class ReuseTest {
  private static final String ADDER = "sum = a ^ b ^ c\ncarry = a*b + c*(a + b)";
  private static final String MACHINE =
      ".i 1\n.o 1\n0 a a 0\n1 a b 0\n0 b c 0\n1 b d 1\n0 c a 1\n1 c e 0\n- d e 1\n- e a 0\n";
  private static final Settings WRITTEN = Settings.DEFAULT.withSeries(Settings.Series.WRITTEN);

  @Test
  void aLoadRedoesOnlyTheTiming() {
    Design first = Design.equations("adder", ADDER).with(WRITTEN);
    double light = first.timing().delayNs();
    Design second = first.with(WRITTEN.withConditions(Conditions.DEFAULT.withLoad(500)));
    assertThat(second.timing().delayNs()).isGreaterThan(light);
    assertThat(second.gates()).isSameAs(first.gates());
    assertThat(second.masks()).isSameAs(first.masks());
    assertThat(second.parasitics()).isSameAs(first.parasitics());
  }

  @Test
  void aWidthOrAStyleKeepsTheGatesAndASeedTheLogic() {
    Design first = Design.equations("adder", ADDER);
    Masks masks = first.masks();
    assertThat(first.with(Settings.DEFAULT.withSeed(2)).logic()).isSameAs(first.logic());
    for (Settings settings :
        List.of(Settings.DEFAULT.withWidth("*", 12), Settings.DEFAULT.withStyle("channels"))) {

      Design second = first.with(settings);
      assertThat(second.logic()).isSameAs(first.logic());
      assertThat(second.gates()).isSameAs(first.gates());
      assertThat(second.masks()).isNotSameAs(masks);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"eqn", "kiss2"})
  void sharingChangesNoResult(String format) {
    Source spec = Source.of("m", format.equals("eqn") ? ADDER : MACHINE);
    List<Design> family = new ArrayList<>(List.of(Design.parse(spec, format, Settings.DEFAULT)));
    family.get(0).summary();
    for (Settings settings :
        List.of(
            Settings.DEFAULT.withSeed(5),
            Settings.DEFAULT.withTech("scmos"),
            Settings.DEFAULT.withStyle("pla"),
            Settings.DEFAULT.withStyle("channels"),
            Settings.DEFAULT.withEncoding("one-hot"),
            Settings.DEFAULT.withConditions(
                Conditions.DEFAULT.withLoad(900).withDrive(Conditions.ALL, 9000)),
            Settings.DEFAULT.withSeries(Settings.Series.ARRIVAL))) {
      Design shared = family.get(0).with(settings);
      family.add(shared);
      assertThat(shared.summary())
          .as(settings.toString())
          .isEqualTo(Design.parse(spec, format, settings).summary());
    }
  }
}
