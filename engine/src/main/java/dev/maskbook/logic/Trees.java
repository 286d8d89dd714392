package dev.maskbook.logic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Adds ANDs of many literals to a network, joining the shallowest first. */
public final class Trees {
  private final LogicBuilder builder;
  private int[] depths = new int[256];

  public Trees(LogicBuilder builder) {
    this.builder = builder;
  }

  public int all(int[] literals) {
    PriorityQueue<Integer> open =
        new PriorityQueue<>(
            Comparator.<Integer>comparingInt(this::depth).thenComparingInt(literal -> literal));
    Arrays.stream(literals).distinct().forEach(open::add);
    while (open.size() > 1) {
      int a = open.remove();
      int b = open.remove();
      int joined = builder.and(a, b);
      int node = Literal.node(joined);
      if (node >= depths.length) {
        depths = Arrays.copyOf(depths, 2 * node);
      }
      if (node > Math.max(Literal.node(a), Literal.node(b))) {
        depths[node] = 1 + Math.max(depth(a), depth(b));
      }
      open.add(joined);
    }
    return open.isEmpty() ? Literal.TRUE : open.remove();
  }

  public int any(int[] literals) {
    return Literal.not(all(Arrays.stream(literals).map(Literal::not).toArray()));
  }

  private int depth(int literal) {
    return Literal.node(literal) < depths.length ? depths[Literal.node(literal)] : 0;
  }
}
