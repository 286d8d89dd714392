package dev.maskbook.run;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers below a size. A set is named by its least member. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int size) {
    parent = IntStream.range(0, size).toArray();
  }

  public int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  public void union(int a, int b) {
    int rootA = find(a);
    int rootB = find(b);
    parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }
}
