package dev.maskbook.gates.resubstitution;

import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.run.IntList;

/**
 * Hands out the nodes of a netlist by the levels that they had when added, each once until it is
 * cleared.
 */
public final class LevelQueue {
  private final MappedNetwork netlist;
  private final long[] heap;
  private final int[] stamps;
  private int stamp;
  private int size;
  private final int direction;

  /** With a direction of 1 the lowest come first, and with -1 the highest. */
  public LevelQueue(MappedNetwork netlist, int direction) {
    this.direction = direction;
    this.netlist = netlist;
    heap = new long[netlist.capacity() + 1];
    stamps = new int[netlist.capacity()];
  }

  public void clear() {
    stamp++;
    size = 0;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  boolean hasMet(int node) {
    return stamps[node] == stamp;
  }

  int lowestLevel() {
    return size == 0 ? Integer.MAX_VALUE : (int) (heap[1] >>> Integer.SIZE);
  }

  public void addReaders(int node) {
    IntList readers = netlist.readers[node];
    for (int i = 0; i < readers.size(); i++) {
      add(readers.get(i));
    }
  }

  public void add(int node) {
    if (!hasMet(node)) {
      stamps[node] = stamp;
      long key = ((long) direction * netlist.levels[node]) << Integer.SIZE | node;
      int at = ++size;
      for (; at > 1 && heap[at / 2] > key; at /= 2) {
        heap[at] = heap[at / 2];
      }
      heap[at] = key;
    }
  }

  public int remove() {
    int node = (int) heap[1];
    long key = heap[size--];
    int at = 1;
    for (int child = 2; child <= size; child = 2 * at) {
      child += child < size && heap[child + 1] < heap[child] ? 1 : 0;
      if (heap[child] >= key) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = key;
    return node;
  }
}
