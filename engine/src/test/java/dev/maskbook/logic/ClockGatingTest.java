package dev.maskbook.logic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.library.Storage;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClockGatingTest {
  /** A word whose enable is one input or its complement, on one edge or the other. */
  private static Logic word(int enableSign, int clockSign) {
    LogicBuilder builder = new LogicBuilder("word");
    int clock = builder.input(Name.of("clk")) ^ clockSign;
    int enable = builder.input(Name.of("en")) ^ enableSign;
    for (int bit = 0; bit < 8; bit++) {
      int data = builder.input(Name.of("d" + bit));
      int value = builder.storage(Name.of("r" + bit));
      int next = builder.or(builder.and(enable, data), builder.and(Literal.not(enable), value));
      builder.define(value, Storage.flipFlop(clock, next, Literal.FALSE, Literal.TRUE));
      builder.output(Name.of("q" + bit), value);
    }
    return builder.build();
  }

  @Test
  void theProofTellsAWrongGateFromTheRightOne() {
    Logic gated = ClockGating.of(word(0, 0), 5, Monitor.NONE);
    assertThat(ClockGating.gatedRegisters(gated)).hasSize(8);
    assertThat(ClockGating.prove(word(0, 0), gated, Monitor.NONE)).isEqualTo(Verdict.EQUIVALENT);
    assertThat(ClockGating.prove(word(1, 0), gated, Monitor.NONE)).isEqualTo(Verdict.DIFFERENT);
    assertThat(ClockGating.prove(word(0, 1), gated, Monitor.NONE)).isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void aGateThatCostsMoreThanItSavesIsLeftOut() {
    Logic word = word(0, 0);
    assertThat(ClockGating.of(word, 25, Monitor.NONE)).isSameAs(word);
  }

  @Test
  void noCutIsSmallerThanTheMinimumCut() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 200; round++) {
      LogicBuilder network = new LogicBuilder("random");
      List<Integer> literals = new ArrayList<>();
      IntStream.range(0, 4).forEach(input -> literals.add(network.free()));
      while (network.size() < 13) {
        int literal =
            network.and(
                literals.get(random.nextInt(literals.size())),
                literals.get(random.nextInt(literals.size())) ^ 1);
        if (Literal.node(literal) > 0) {
          literals.add(literal);
        }
      }
      List<Integer> roots = random.ints(5, 5, 13).boxed().toList();
      BitSet cut = MinimumCut.of(network, roots, node -> !network.isAnd(node));
      assertThat(separates(network, cut.toLongArray()[0], roots)).isTrue();
      assertThat(
              IntStream.range(0, 1 << 13)
                  .filter(nodes -> Integer.bitCount(nodes) < cut.cardinality()))
          .noneMatch(nodes -> separates(network, nodes, roots));
    }
  }

  private static boolean separates(LogicBuilder network, long cut, List<Integer> nodes) {
    return nodes.stream()
        .allMatch(
            node ->
                (cut >> node & 1) != 0
                    || (network.isAnd(node)
                        && separates(
                            network,
                            cut,
                            List.of(
                                Literal.node(network.left(node)),
                                Literal.node(network.right(node))))));
  }
}
