package dev.maskbook.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The system property {@code machines} sets how many are tried, and {@code first} the first seed.
 */
class RandomMachinesTest {
  static IntStream seeds() {
    int first = Integer.getInteger("first", 0);
    return IntStream.range(first, first + Integer.getInteger("machines", 8));
  }

  static IntStream fewerSeeds() {
    return seeds().limit(Integer.getInteger("machines", 5));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyLevelAgreesWithTheSpecAndWithSwiProlog(int seed, @TempDir Path folder) {
    assertAgreement(RandomMachine.of(seed), folder);
  }

  @ParameterizedTest
  @MethodSource("fewerSeeds")
  void soDoMachinesWithRegisterFiles(int seed, @TempDir Path folder) {
    assertAgreement(RandomMachine.withFiles(seed), folder);
  }

  private static void assertAgreement(RandomMachine machine, Path folder) {
    Design design =
        Oracles.design(machine.spec(), Settings.DEFAULT.withResources(machine.resources()));
    Run spec = design.run(machine.program(), "spec");
    Run transfers = design.run(machine.program(), "transfers");
    Run gates = design.run(machine.program(), "gates");
    for (Run run : List.of(transfers, gates)) {
      assertThat(run.memory()).as(run + machine.spec()).isEqualTo(spec.memory());
      assertThat(run.message()).isEqualTo(spec.message());
      assertThat(run.instructions()).isEqualTo(spec.instructions());
    }
    assertThat(gates.trace()).isEqualTo(transfers.trace());
    assertThat(design.processor().dataPath().buses())
        .isLessThanOrEqualTo(machine.resources().buses());
    assertThat(Oracles.prolog(design.processor().registerProlog(), machine.program(), folder))
        .isEqualTo(spec.memory());
    if (spec.halted() && spec.warnings().isEmpty()) {
      assertThat(Oracles.prolog(machine.spec(), machine.program(), folder))
          .isEqualTo(spec.memory());
    }
  }
}
