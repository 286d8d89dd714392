package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.gates.Gates;
import dev.maskbook.run.Monitor;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTest {
  private static List<String> contents(Design design, Path folder) {
    return design.export(folder).stream()
        .map(file -> HexFormat.of().formatHex(UserFiles.bytes(file)))
        .toList();
  }

  @Test
  void theFullAdderStaysSmall() {
    assertThat(Design.equations("adder", Samples.FULL_ADDER).masks().areaLambda2())
        .isLessThanOrEqualTo(12_760);
  }

  @Test
  void theSameSeedGivesTheSameBytesOnAnyThread(@TempDir Path folder) {
    String spec = new RandomNetwork(3, 10, 40).equations();
    List<List<String>> runs =
        IntStream.range(0, 3)
            .parallel()
            .mapToObj(run -> contents(Design.equations("d", spec), folder.resolve("run" + run)))
            .toList();
    assertThat(runs).containsOnly(runs.get(0));
    assertThat(Design.equations("d", spec).with(Settings.DEFAULT.withSeed(2)).layout().annealing())
        .isNotEqualTo(Design.equations("d", spec).layout().annealing());
  }

  @Test
  void levelsAreComputedOnDemandAndKept() {
    Set<String> tasks = ConcurrentHashMap.newKeySet();
    Design design =
        Design.equations("adder", Samples.FULL_ADDER)
            .watchedBy((task, fraction) -> tasks.add(task));
    Gates gates = design.gates();
    assertThat(tasks).contains("Mapping", "Proving").doesNotContain("Placing");
    tasks.clear();
    design.masks();
    assertThat(design.gates()).isSameAs(gates);
    assertThat(tasks).contains("Placing", "Checking design rules").doesNotContain("Mapping");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Mapping",
        "Generating cells",
        "Placing",
        "Routing",
        "Checking design rules",
        "Extracting"
      })
  void aCancelledDesignCanBeAskedAgain(String stopAt) {
    Design design = Design.equations("adder", Samples.FULL_ADDER);
    AtomicBoolean cancelled = new AtomicBoolean();
    Monitor monitor =
        new Monitor() {
          @Override
          public void show(String task, double fraction) {
            cancelled.compareAndSet(false, task.equals(stopAt));
          }

          @Override
          public boolean isCancelled() {
            return cancelled.get();
          }
        };
    assertThatThrownBy(design.watchedBy(monitor)::masks).isInstanceOf(CancellationException.class);
    assertThat(design.check().isClean()).isTrue();
  }
}
