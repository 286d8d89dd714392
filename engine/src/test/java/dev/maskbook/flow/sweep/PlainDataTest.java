package dev.maskbook.flow.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Settings;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlainDataTest {
  static Stream<Design> designs() {
    Settings rich =
        Settings.DEFAULT
            .withTech("scmos")
            .withAllow("undriven")
            .withWidth("*", 5)
            .withGoal(Goal.delay(2.5))
            .withConditions(Conditions.DEFAULT.with(Constraints.NONE.withPeriod(3)))
            .withRecipe(
                Recipe.SOCRATES.without(Recipe.Step.SIMPLIFY).withRules(Recipe.DEFAULT.rules()));
    return Stream.of(
        Design.equations("größe", "y = a*b").with(rich),
        Adders.of("carry-select", 3),
        Design.parse(
            Source.of("cell", "%%pla\n.i 1\n.o 1\n0 1\n").rest("cell", 6), "pla", Settings.DEFAULT),
        Design.parse(Source.of("inverter", "y = compl(a)."), "topo", Settings.DEFAULT));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void aNodeGetsTheSameDesign(Design design) {
    Trial sent = new Trial("row", Map.of("seed", 1L), new Trial.Given(design), design.settings());
    SlurmTask.Parcel parcel =
        PlainData.read(PlainData.write(SlurmTask.Parcel.of(sent, "key")), SlurmTask.Parcel.class);
    Design arrived =
        Design.enter(parcel.specName(), parcel.spec().open(Monitor.NONE), parcel.settings());
    assertThat(
            new PointKeys(null)
                .key(
                    new Trial("row", parcel.values(), new Trial.Given(arrived), parcel.settings())))
        .isEqualTo(new PointKeys(null).key(sent));
    assertThat(arrived.estimatedTiming().delayNs()).isEqualTo(design.estimatedTiming().delayNs());
  }
}
