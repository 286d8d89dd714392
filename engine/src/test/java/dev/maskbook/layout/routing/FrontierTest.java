package dev.maskbook.layout.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FrontierTest {
  @Test
  void itGivesWhatAHeapGives() {
    Random random = new Random(1);
    Frontier frontier = new Frontier();
    for (int search = 0; search < 50; search++) {
      frontier.clear();
      PriorityQueue<Integer> heap = new PriorityQueue<>();
      for (int step = 0; step < 3000; step++) {
        if (random.nextInt(5) < 2) {
          assertThat(frontier.take()).isEqualTo(heap.isEmpty() ? -1 : heap.remove());
        } else {
          int node = random.nextInt(5000);
          heap.add(node);
          frontier.add(node, node / 2f);
        }
      }
    }
  }
}
