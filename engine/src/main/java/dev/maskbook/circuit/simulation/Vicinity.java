package dev.maskbook.circuit.simulation;

import static dev.maskbook.circuit.simulation.SwitchNetwork.HIGH;
import static dev.maskbook.circuit.simulation.SwitchNetwork.LOW;
import static dev.maskbook.circuit.simulation.SwitchNetwork.UNKNOWN;

/**
 * Finds the steady state of the nets that conducting transistors join to one net (Bryant, "A
 * Switch-Level Model and Simulator for MOS Digital Systems"). A signal is as strong as its path's
 * resistance is low, and goes no further than a net where a stronger one surely overrides it. Where
 * no path surely leads to a source, the nets share their charge.
 */
final class Vicinity {
  /** One side wins a fight, or a sharing of charge, if it is this many times the other. */
  static final float RATIO = 2;

  /** A ratio of exactly {@link #RATIO} must win in spite of rounding. */
  private static final float MARGIN = RATIO * 0.9999f;

  private static final float NO_PATH = Float.POSITIVE_INFINITY;

  /** The nets of the vicinity that was solved last. */
  final int[] members;

  int size;

  /** For each of those nets, its new level. */
  final byte[] next;

  /** For every net, whether no path can lead to a source. */
  final boolean[] floats;

  /** For every net, whether both levels surely reach it and neither wins. */
  final boolean[] fought;

  private final SwitchNetwork network;
  private final byte[] levels;
  private final boolean[] sources;
  private final long[] visited;
  private final float[] sure;
  private final float[] up;
  private final float[] down;
  private final int[] queue;
  private final boolean[] queued;
  private final long[] pooled;
  private long round;
  private long pool;

  Vicinity(SwitchNetwork network, byte[] levels, boolean[] sources) {
    this.network = network;
    this.levels = levels;
    this.sources = sources;
    members = new int[network.nets];
    next = new byte[network.nets];
    floats = new boolean[network.nets];
    fought = new boolean[network.nets];
    visited = new long[network.nets];
    sure = new float[network.nets];
    up = new float[network.nets];
    down = new float[network.nets];
    queue = new int[network.nets];
    queued = new boolean[network.nets];
    pooled = new long[network.nets];
  }

  /** Lets every net be solved once more. */
  void nextRound() {
    round++;
  }

  /** Solves a net's vicinity, unless it is a source or was solved in this round. */
  boolean solve(int start) {
    if (visited[start] == round || sources[start]) {
      return false;
    }
    visited[start] = round;
    members[0] = start;
    size = 1;
    int reached = 0;
    boolean doubtful = false;
    for (int i = 0; i < size; i++) {
      int net = members[i];
      for (int at = network.firstChannel[net]; at < network.firstChannel[net + 1]; at++) {
        byte gate = levels[network.gate[at]];
        if (gate == network.offAt[at]) {
          continue;
        }
        doubtful |= gate == UNKNOWN;
        int other = network.across[at];
        if (sources[other]) {
          reached |= 1 << levels[other];
        } else if (visited[other] != round) {
          visited[other] = round;
          members[size++] = other;
        }
      }
    }
    if (!doubtful && Integer.bitCount(reached) == 1) {
      fill((byte) Integer.numberOfTrailingZeros(reached), false);
    } else if (reached == 0 && size == 1) {
      fill(levels[start], true);
    } else {
      weigh(doubtful);
    }
    return true;
  }

  private void fill(byte level, boolean floating) {
    for (int i = 0; i < size; i++) {
      next[members[i]] = level;
      floats[members[i]] = floating;
      fought[members[i]] = false;
    }
  }

  private void weigh(boolean doubtful) {
    spread(sure, UNKNOWN);
    spread(up, HIGH);
    spread(down, LOW);
    float mayBeHigh = 0;
    float mayBeLow = 0;
    for (int i = 0; i < size; i++) {
      int net = members[i];
      floats[net] = up[net] == NO_PATH && down[net] == NO_PATH;
      fought[net] = !doubtful && up[net] != NO_PATH && down[net] != NO_PATH;
      next[net] = down[net] == NO_PATH ? HIGH : up[net] == NO_PATH ? LOW : UNKNOWN;
      if (sure[net] == NO_PATH) {
        mayBeHigh += levels[net] == LOW ? 0 : network.capacitance[net];
        mayBeLow += levels[net] == HIGH ? 0 : network.capacitance[net];
      }
    }
    pool++;
    for (int i = 0; i < size; i++) {
      if (sure[members[i]] == NO_PATH && pooled[members[i]] != pool) {
        share(members[i], mayBeHigh, mayBeLow);
      }
    }
  }

  /**
   * Finds each net's least resistance to a source: for a level, by any path that may conduct and is
   * not overridden; for {@code UNKNOWN}, to any source by paths that surely conduct.
   */
  private void spread(float[] least, byte level) {
    for (int i = 0; i < size; i++) {
      least[members[i]] = NO_PATH;
    }
    int head = 0;
    int waiting = 0;
    for (int i = 0; i < size; i++) {
      int net = members[i];
      for (int at = network.firstChannel[net]; at < network.firstChannel[net + 1]; at++) {
        int other = network.across[at];
        if (sources[other]
            && conducts(at, level)
            && (level == UNKNOWN || levels[other] != 1 - level)
            && improves(least, net, network.resistance[at], level)) {
          queue[waiting++] = net;
        }
      }
    }
    while (waiting > 0) {
      int net = queue[head];
      head = (head + 1) % size;
      waiting--;
      queued[net] = false;
      for (int at = network.firstChannel[net]; at < network.firstChannel[net + 1]; at++) {
        int other = network.across[at];
        if (!sources[other]
            && conducts(at, level)
            && improves(least, other, least[net] + network.resistance[at], level)) {
          queue[(head + waiting++) % size] = other;
        }
      }
    }
  }

  private boolean conducts(int channel, byte level) {
    byte gate = levels[network.gate[channel]];
    return gate != network.offAt[channel] && (gate != UNKNOWN || level != UNKNOWN);
  }

  /** Records a better path, and tells whether its net must join the queue. */
  private boolean improves(float[] least, int net, float resistance, byte level) {
    if (resistance >= least[net] || (level != UNKNOWN && resistance >= MARGIN * sure[net])) {
      return false;
    }
    least[net] = resistance;
    boolean fresh = !queued[net];
    queued[net] = true;
    return fresh;
  }

  /**
   * Pools the charge of the nets that are surely joined to one. It keeps a level only if that
   * outweighs all the other charge that the vicinity may add, and no source may drive the other.
   */
  private void share(int start, float mayBeHigh, float mayBeLow) {
    float high = 0;
    float low = 0;
    int count = 1;
    queue[0] = start;
    pooled[start] = pool;
    for (int i = 0; i < count; i++) {
      int net = queue[i];
      high += levels[net] == HIGH ? network.capacitance[net] : 0;
      low += levels[net] == LOW ? network.capacitance[net] : 0;
      for (int at = network.firstChannel[net]; at < network.firstChannel[net + 1]; at++) {
        int other = network.across[at];
        if (conducts(at, UNKNOWN) && pooled[other] != pool) {
          pooled[other] = pool;
          queue[count++] = other;
        }
      }
    }
    byte level =
        high >= MARGIN * mayBeLow && down[start] == NO_PATH
            ? HIGH
            : low >= MARGIN * mayBeHigh && up[start] == NO_PATH ? LOW : UNKNOWN;
    for (int i = 0; i < count; i++) {
      next[queue[i]] = level;
    }
  }
}
