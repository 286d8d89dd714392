package dev.maskbook.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DependencyOrderTest {
  @Test
  void everyNeedComesFirstOrClosesALoopThatIsReal() {
    Random random = new Random(1);
    int loops = 0;
    for (int trial = 0; trial < 300; trial++) {
      List<List<Integer>> needs =
          Stream.generate(() -> random.ints(random.nextInt(3), 0, 12).boxed().toList())
              .limit(12)
              .toList();
      Set<List<Integer>> passedOver = new HashSet<>();
      DependencyOrder<Integer> order =
          new DependencyOrder<>(
              item -> needs.get(item).iterator(),
              loop -> {
                IntStream.range(0, loop.size())
                    .forEach(
                        i ->
                            assertThat(needs.get(loop.get(i)))
                                .contains(loop.get((i + 1) % loop.size())));
                passedOver.add(List.of(loop.get(loop.size() - 1), loop.get(0)));
              });
      IntStream.range(0, 12).forEach(order::add);
      assertThat(order.items()).hasSize(12).doesNotHaveDuplicates();
      for (int item = 0; item < 12; item++) {
        for (int need : needs.get(item)) {
          assertThat(order.items().indexOf(need) < order.items().indexOf(item))
              .isNotEqualTo(passedOver.contains(List.of(item, need)));
        }
      }
      loops += passedOver.size();
    }
    assertThat(loops).isPositive();
  }

  @Test
  void aLongChainNeedsNoStack() {
    assertThat(
            DependencyOrder.of(
                List.of(200_000), item -> IntStream.range(Math.max(0, item - 1), item).iterator()))
        .isEqualTo(IntStream.rangeClosed(0, 200_000).boxed().toList());
  }

  @Test
  void aLongLoopIsCutShort() {
    assertThat(DependencyOrder.describe(List.of("a", "b"))).isEqualTo("a -> b -> a");
    assertThat(DependencyOrder.describe(IntStream.range(0, 99).boxed().toList()))
        .endsWith("11 -> ... -> 0");
  }
}
