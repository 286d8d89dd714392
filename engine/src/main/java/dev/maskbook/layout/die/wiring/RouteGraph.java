package dev.maskbook.layout.die.wiring;

import dev.maskbook.run.IntList;
import dev.maskbook.run.UnionFind;
import java.util.Arrays;

/** Some elements of a net as a graph. Its first vertices are the net's pins, and the rest nodes. */
final class RouteGraph {
  final int[] elements;
  final int pins;

  /** Each element's near vertex, and its far one, which for an access is the pin. */
  final int[] near;

  final int[] far;
  private final int[] nodes;

  RouteGraph(TrackGrid grid, PinAccess access, int net, int[] elements) {
    this.elements = elements;
    pins = access.targets(net).size();
    int[] all = new int[2 * elements.length];
    for (int i = 0; i < elements.length; i++) {
      all[2 * i] = access.node(elements[i]);
      all[2 * i + 1] = access.isAccess(elements[i]) ? all[2 * i] : grid.far(elements[i]);
    }
    nodes = sortedOnce(all);
    near = new int[elements.length];
    far = new int[elements.length];
    for (int i = 0; i < elements.length; i++) {
      int element = elements[i];
      near[i] = vertex(access.node(element));
      far[i] = access.isAccess(element) ? access.target(element) : vertex(grid.far(element));
    }
  }

  /** Sorts numbers in place, and returns each once. */
  static int[] sortedOnce(int[] values) {
    Arrays.sort(values);
    int count = 0;
    for (int value : values) {
      if (count == 0 || values[count - 1] != value) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }

  int vertices() {
    return pins + nodes.length;
  }

  /** A node's vertex, or -1. */
  int vertex(int node) {
    int index = Arrays.binarySearch(nodes, node);
    return index < 0 ? -1 : pins + index;
  }

  int node(int vertex) {
    return nodes[vertex - pins];
  }

  /** The connected parts. One that has a pin is named by a pin. */
  UnionFind parts() {
    UnionFind parts = new UnionFind(vertices());
    for (int i = 0; i < elements.length; i++) {
      parts.union(near[i], far[i]);
    }
    return parts;
  }

  boolean joinsAllPins() {
    UnionFind parts = parts();
    for (int pin = 1; pin < pins; pin++) {
      if (parts.find(pin) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The elements that lie between pins, in order. */
  int[] pruned() {
    int[] degrees = new int[vertices()];
    // Once a vertex has one element left, the exclusive or of its elements' indexes is that one.
    int[] incident = new int[vertices()];
    for (int i = 0; i < elements.length; i++) {
      degrees[near[i]]++;
      degrees[far[i]]++;
      incident[near[i]] ^= i;
      incident[far[i]] ^= i;
    }
    boolean[] gone = new boolean[elements.length];
    for (int start = pins; start < degrees.length; start++) {
      for (int leaf = start; leaf >= pins && degrees[leaf] == 1; ) {
        int i = incident[leaf];
        gone[i] = true;
        degrees[leaf] = 0;
        leaf ^= near[i] ^ far[i];
        degrees[leaf]--;
        incident[leaf] ^= i;
      }
    }
    IntList kept = new IntList();
    for (int i = 0; i < elements.length; i++) {
      if (!gone[i]) {
        kept.add(elements[i]);
      }
    }
    return sortedOnce(kept.toArray());
  }
}
