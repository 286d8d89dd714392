package dev.maskbook.flow.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Comparison;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedPointsTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("points.jsonl");
  }

  private Comparison.Plan gates() {
    return Comparison.Plan.of(
            Design.equations("nand", "y = !(a*b)"), Design.equations("nor", "y = !(a + b)"))
        .withSeeds(1, 2);
  }

  private static List<Boolean> restored(Comparison comparison) {
    return comparison.points().stream().map(Comparison.Point::restored).toList();
  }

  private static List<Double> figures(Comparison comparison) {
    return comparison.points().stream()
        .flatMap(
            point -> Stream.of("area_lambda2", "delay_ns", "energy_pj", "seed").map(point::figure))
        .toList();
  }

  @Test
  void aSweepThatCrashedInMidLineResumesWithTheSameFigures() throws IOException {
    Comparison.of(gates().savedTo(file()));
    String whole = Files.readString(file());
    Files.writeString(file(), whole.substring(0, whole.length() - 40));
    Comparison resumed = Comparison.of(gates().savedTo(file()));
    assertThat(restored(resumed)).containsExactlyInAnyOrder(true, true, true, false);
    assertThat(figures(resumed)).isEqualTo(figures(Comparison.of(gates())));
    assertThat(restored(Comparison.of(gates().savedTo(file())))).containsOnly(true);
  }

  @Test
  void anInterruptKeepsWhatWasFinished() {
    Comparison.Plan plan =
        gates()
            .withSeeds(
                LongStream.range(0, 2L * Runtime.getRuntime().availableProcessors()).toArray())
            .savedTo(file());
    Monitor afterOnePoint =
        new Monitor() {
          @Override
          public void show(String task, double fraction) {}

          @Override
          public boolean isCancelled() {
            return file().toFile().length() > 100;
          }
        };
    assertThatThrownBy(() -> Comparison.of(plan, afterOnePoint))
        .isInstanceOf(CancellationException.class);
    assertThat(restored(Comparison.of(plan))).contains(true, false);
  }

  @Test
  void aPointIsTakenOnlyIfNothingBehindItHasChanged() throws IOException {
    Path process = folder.resolve("process.yaml");
    String rules = UserFiles.packed("technology", "scn3me.yaml").text();
    Files.writeString(process, rules);
    Settings own = Settings.DEFAULT.withTech(process.toString());
    BiFunction<String, Settings, Comparison.Plan> plan =
        (text, settings) ->
            Comparison.Plan.of(Design.equations("gate", text).with(settings)).savedTo(file());
    Comparison.of(plan.apply("y = a*b", own));
    Files.writeString(process, "# A comment.\n", StandardOpenOption.APPEND);
    assertThat(restored(Comparison.of(plan.apply("y = a*b", own)))).containsExactly(true);
    for (Comparison.Plan other :
        List.of(
            plan.apply("y = a + b", own),
            plan.apply("y = a*b", own.withSeed(2)),
            plan.apply("y = a*b", own.withStyle("channels")),
            plan.apply("y = a*b", own).withGoals(Goal.reduce(5)),
            plan.apply("y = a*b", own)
                .withSettings(own.withConditions(Conditions.DEFAULT.withLoad(9))))) {
      assertThat(restored(Comparison.of(other))).containsExactly(false);
    }
    Files.writeString(process, rules.replace("supply-v: 5", "supply-v: 3"));
    assertThat(restored(Comparison.of(plan.apply("y = a*b", own)))).containsExactly(false);
  }

  @Test
  void otherFilesAreRefusedAndLeftAlone() throws IOException {
    Map<String, String> refusals =
        Map.of(
            "y = a*b\n",
            "does not hold",
            "\n",
            "does not hold",
            "{\"kind\":\"maskbook-sweep\",\"format\":2}\n",
            "format '2'");
    for (Map.Entry<String, String> refusal : refusals.entrySet()) {
      Files.writeString(file(), refusal.getKey());
      assertThatThrownBy(() -> Comparison.of(gates().savedTo(file())))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(refusal.getValue());
      assertThat(file()).hasContent(refusal.getKey());
    }
    assertThatThrownBy(() -> Comparison.of(gates().savedTo(folder)))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aFileThatAnEditorRewroteStillServes() throws IOException {
    Comparison.of(gates().savedTo(file()));
    Files.writeString(
        file(), "\uFEFF" + Files.readString(file()).strip().replace("\n", "\r\n\r\n"));
    assertThat(restored(Comparison.of(gates().savedTo(file())))).containsOnly(true);
  }
}
