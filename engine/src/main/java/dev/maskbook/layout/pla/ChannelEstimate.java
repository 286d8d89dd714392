package dev.maskbook.layout.pla;

import dev.maskbook.layout.routing.ChannelPin;
import dev.maskbook.run.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * Guesses quickly how many tracks a channel needs, from its density and from its chains of vertical
 * constraints. The pins of the planes are fixed; those of the drivers lie in columns, the sites.
 */
final class ChannelEstimate {
  /** Means count too, so that a move which helps away from the worst place is not lost. */
  private static final double WEIGHT_OF_MEANS = 0.5;

  private static final double TRACKS_PER_CYCLE = 1.5;
  private static final int NONE = -1;

  private final int pitchNm;
  private final List<ChannelPin> fixed;
  private final int[] lefts;
  private final int[] rights;
  private final int[] depths;
  private final int[] firstEdges;
  private final int[] below;
  private final int[] changes;
  private final IntList above = new IntList();
  private final IntList edges = new IntList();
  private final IntList path = new IntList();
  private int cycles;

  /** The nets are numbered from 0 without gaps. */
  ChannelEstimate(List<ChannelPin> fixed, int nets, int sites, int pitchNm) {
    this.fixed = fixed;
    this.pitchNm = pitchNm;
    lefts = new int[nets];
    rights = new int[nets];
    depths = new int[nets];
    firstEdges = new int[nets];
    below = new int[sites + 2];
    changes = new int[sites + 2];
  }

  /** Forgets the drivers' pins. */
  void clear() {
    Arrays.fill(lefts, Integer.MAX_VALUE);
    Arrays.fill(rights, Integer.MIN_VALUE);
    Arrays.fill(below, NONE);
    above.truncate(0);
    for (ChannelPin pin : fixed) {
      stretch(pin.net(), pin.xNm());
      int fromFirst = Math.max(0, pin.xNm() - pitchNm / 2);
      for (int site = fromFirst / pitchNm; site <= (fromFirst + pitchNm - 1) / pitchNm; site++) {
        above.add(site);
        above.add(pin.net());
      }
    }
  }

  void add(int net, int site, boolean onTop) {
    stretch(net, site * pitchNm + pitchNm / 2);
    if (onTop) {
      above.add(site);
      above.add(net);
    } else {
      below[site] = net;
    }
  }

  /** The estimate, for pins within so many sites. */
  double tracks(int sites) {
    Arrays.fill(changes, 0);
    Arrays.fill(firstEdges, NONE);
    Arrays.fill(depths, 0);
    edges.truncate(0);
    for (int i = 0; i < above.size(); i += 2) {
      int upper = above.get(i + 1);
      int lower = below[above.get(i)];
      if (lower != NONE && lower != upper) {
        edges.add(lower);
        edges.add(firstEdges[upper]);
        firstEdges[upper] = edges.size() - 2;
      }
    }
    cycles = 0;
    int most = 0;
    double chains = 0;
    for (int net = 0; net < lefts.length; net++) {
      if (lefts[net] < rights[net]) {
        changes[lefts[net] / pitchNm]++;
        changes[rights[net] / pitchNm + 1]--;
        most = Math.max(most, depth(net));
        chains += depths[net];
      }
    }
    int density = 0;
    double length = 0;
    for (int site = 0; site <= sites; site++) {
      density += changes[site];
      most = Math.max(most, density);
      length += density;
    }
    return most
        + WEIGHT_OF_MEANS * (length / sites + chains / lefts.length)
        + TRACKS_PER_CYCLE * cycles;
  }

  private void stretch(int net, int xNm) {
    lefts[net] = Math.min(lefts[net], xNm);
    rights[net] = Math.max(rights[net], xNm);
  }

  /** The longest chain of nets that must lie under one, itself included. */
  private int depth(int net) {
    if (depths[net] == 0) {
      open(net);
    }
    while (!path.isEmpty()) {
      int upper = path.get(path.size() - 1);
      int edge = firstEdges[upper];
      if (edge == NONE) {
        depths[upper] = -depths[path.removeLast()];
      } else if (depths[edges.get(edge)] == 0) {
        open(edges.get(edge));
      } else {
        int under = depths[edges.get(edge)];
        cycles += under < 0 ? 1 : 0;
        depths[upper] = Math.min(depths[upper], -1 - under);
        firstEdges[upper] = edges.get(edge + 1);
      }
    }
    return depths[net];
  }

  /** While a net is on the path, its depth so far is negated. */
  private void open(int net) {
    depths[net] = -1;
    path.add(net);
  }
}
