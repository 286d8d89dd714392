package dev.maskbook.gates.timing;

import dev.maskbook.run.DependencyOrder;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells the multiplexers on a clock's way from its gates, whatever cells they are made of. A gate's
 * other inputs change its output at only one level of the clock. A multiplexer has an input that
 * can do so at both, and thus takes the clock's place.
 */
final class ClockSelection {
  /**
   * What a net can do, as a set of pairs: bit {@code low + 2 * high} says that it can have those
   * values at the clock's two levels.
   */
  private static final int STEADY = 0b1001;

  private static final int CLOCK = 0b0100;

  private final PinGraph graph;

  /** By net; 0 where the clock does not come. */
  private final int[] pairs;

  private final BitSet replacing = new BitSet();

  ClockSelection(PinGraph graph, Collection<Integer> clocks) {
    this.graph = graph;
    pairs = new int[graph.nets];
    clocks.forEach(net -> pairs[net] = CLOCK);
    for (int net : graph.order) {
      if (pairs[net] == 0 && carrying(net).findAny().isPresent()) {
        pairs[net] = graph.hasFunction(graph.driver[net]) ? evaluate(graph.driver[net]) : CLOCK;
      }
    }
  }

  /** The pins on the clock's way to a net whose signals can take its place. */
  List<Integer> alternatives(int net) {
    return replacing.isEmpty()
        ? List.of()
        : way(net).stream().flatMap(own -> pins(own).filter(replacing::get).boxed()).toList();
  }

  /** The nets that the clock takes to a net, and that net. */
  List<Integer> way(int net) {
    return DependencyOrder.of(
        List.of(net), own -> carrying(own).map(pin -> graph.pinNet[pin]).iterator());
  }

  private IntStream pins(int net) {
    return graph.isStart(net)
        ? IntStream.empty()
        : IntStream.range(graph.firstPin[graph.driver[net]], graph.firstPin[graph.driver[net] + 1])
            .filter(graph::passes);
  }

  private IntStream carrying(int net) {
    return pins(net).filter(pin -> pairs[graph.pinNet[pin]] != 0);
  }

  /** Tries all inputs of a gate at both levels of the clock. */
  private int evaluate(int gate) {
    long function = graph.function(gate);
    int first = graph.firstPin[gate];
    int count = graph.firstPin[gate + 1] - first;
    int found = 0;
    for (int low = 0; low < 1 << count; low++) {
      for (int high = 0; high < 1 << count; high++) {
        if (canBe(first, count, low, high)) {
          int pair = pair(function, low, high);
          found |= 1 << pair;
          for (int input = 0; input < count; input++) {
            if (pairs[graph.pinNet[first + input]] == 0
                && pair(function, low ^ (1 << input), high ^ (1 << input)) == 3 - pair) {
              replacing.set(first + input);
            }
          }
        }
      }
    }
    return found;
  }

  private boolean canBe(int first, int count, int low, int high) {
    for (int input = 0; input < count; input++) {
      int own = pairs[graph.pinNet[first + input]];
      int pair = ((low >> input) & 1) + 2 * ((high >> input) & 1);
      if ((((own == 0 ? STEADY : own) >> pair) & 1) == 0) {
        return false;
      }
    }
    return true;
  }

  private static int pair(long function, int low, int high) {
    return (int) (((function >> low) & 1) + 2 * ((function >> high) & 1));
  }
}
