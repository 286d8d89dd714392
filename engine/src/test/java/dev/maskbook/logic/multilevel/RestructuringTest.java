package dev.maskbook.logic.multilevel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.logic.Derivation;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.run.Monitor;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RestructuringTest {
  @Property(seed = "1", tries = 60)
  void everyPassKeepsTheFunction(@ForAll long seed, @ForAll boolean table) {
    Logic logic =
        table
            ? Samples.logic("pla", Samples.randomPla(seed, 8, 3, 30))
            : Samples.logic("eqn", new RandomNetwork(seed, 8, 50).equations());
    List<Logic> results =
        List.of(
            Balancing.of(Derivation.of(logic)).logic(),
            Rewriting.forSize(Derivation.of(logic), 4, Monitor.NONE).logic(),
            Rewriting.forDepth(Derivation.of(logic), 6, Monitor.NONE).logic(),
            Rewriting.forDepthEverywhere(Derivation.of(logic), 5, Monitor.NONE).logic(),
            rebuilt(logic, function -> function.expanded(Collapsed.Expansion.SHANNON, 10_000)),
            rebuilt(logic, function -> function.expanded(Collapsed.Expansion.DAVIO, 10_000)),
            rebuilt(
                logic,
                function ->
                    function.extracted(
                        (plain, inverse) -> inverse < plain, 1000, table, Monitor.NONE)));
    assertThat(results).extracting(Samples::columns).containsOnly(Samples.columns(logic));
    assertThat(Networks.depth(results.get(0))).isLessThanOrEqualTo(Networks.depth(logic));
  }

  @Test
  void aCarryChainBecomesShallow() {
    Logic logic =
        Samples.logic(
            "eqn",
            IntStream.range(0, 32)
                .mapToObj(i -> "c%d = g%d + p%d*c%d\n".formatted(i + 1, i, i, i))
                .collect(Collectors.joining()));
    assertThat(Networks.depth(logic)).isEqualTo(64);
    for (int i = 0; i < 8; i++) {
      logic = Rewriting.forDepth(Derivation.of(logic), 6, Monitor.NONE).logic();
    }
    assertThat(Networks.depth(logic)).isLessThanOrEqualTo(12);
  }

  @Test
  void extractionUndoesMultiplyingOut() {
    Logic flat = Samples.logic("eqn", "x = a*c + a*d + b*c + b*d\ny = a*e + b*e");
    assertThat(
            Networks.liveAnds(
                rebuilt(
                    flat,
                    function ->
                        function.extracted((plain, inverse) -> false, 100, false, Monitor.NONE))))
        .hasSize(4);
  }

  @Test
  void aCoverThatWouldExplodeIsGivenUp() {
    Logic parity =
        Samples.logic(
            "eqn",
            IntStream.range(0, 40)
                .mapToObj(i -> "a" + i)
                .collect(Collectors.joining(" ^ ", "y = ", "")));
    assertThat(
            Collapsed.rebuilt(
                parity,
                null,
                100_000,
                new SplittableRandom(1),
                function ->
                    function.extracted((plain, inverse) -> false, 1000, true, Monitor.NONE)))
        .isEmpty();
  }

  private static Logic rebuilt(Logic logic, Function<Collapsed, Logic> how) {
    return Collapsed.rebuilt(logic, null, 1_000_000, new SplittableRandom(1), how).orElseThrow();
  }
}
