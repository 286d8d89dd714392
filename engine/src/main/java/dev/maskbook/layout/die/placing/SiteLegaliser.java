package dev.maskbook.layout.die.placing;

import dev.maskbook.layout.die.Core;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.Comparator;
import java.util.List;

/**
 * Puts cells on sites, each where it and the cells that it pushes aside move least. The widest go
 * first, so that narrow ones fill the holes.
 */
final class SiteLegaliser {
  /**
   * Where a cell would like its middle to be.
   *
   * @param x in sites
   * @param y in rows
   */
  record Wish(int cell, double x, double y) {}

  /** The sites between the places that are tried in a row. */
  private static final int STRIDE = 6;

  private static final int MOST_PUSHED = 40;
  private static final double PUSH_COST = 0.7;

  private final Core core;
  private final SiteMap map;
  private final double rowSites;

  SiteLegaliser(Core core, SiteMap map) {
    this.core = core;
    this.map = map;
    rowSites = (double) core.library().rowNm() / core.library().siteNm();
  }

  /** Returns whether there was room for all. */
  boolean place(List<Wish> wishes, Monitor monitor) {
    for (Wish wish :
        wishes.stream().sorted(Comparator.comparingInt(wish -> -map.widths[wish.cell])).toList()) {
      monitor.checkpoint();
      if (!place(wish) && !displace(wish)) {
        return false;
      }
    }
    return true;
  }

  private boolean place(Wish wish) {
    int home = Math.max(0, Math.min(core.rows() - 1, (int) wish.y));
    int left = (int) Math.round(wish.x - map.widths[wish.cell] / 2.0);
    double least = Double.MAX_VALUE;
    int bestRow = -1;
    int bestSite = 0;
    for (int ring = 0; ring * STRIDE < least + STRIDE && ring <= rings(); ring++) {
      int reach = (int) ((ring + 1) * STRIDE / rowSites);
      for (int row = Math.max(0, home - reach); row <= home + reach && row < core.rows(); row++) {
        int across = ring - (int) (Math.abs(row - home) * rowSites / STRIDE);
        for (int side = across == 0 ? 1 : -1; across >= 0 && side <= 1; side += 2) {
          int site = left + side * across * STRIDE;
          if (map.insert(wish.cell, row, site, MOST_PUSHED)) {
            double cost =
                Math.abs(map.sites[wish.cell] - left)
                    + rowSites * Math.abs(row + 0.5 - wish.y)
                    + PUSH_COST * pushed();
            map.undo();
            if (cost < least) {
              least = cost;
              bestRow = row;
              bestSite = site;
            }
          }
        }
      }
    }
    boolean placed = bestRow >= 0 && map.insert(wish.cell, bestRow, bestSite, MOST_PUSHED);
    map.keep();
    return placed;
  }

  private int rings() {
    return (int) ((core.sites() + core.rows() * rowSites) / STRIDE) + 1;
  }

  /** How far the last insertion pushed other cells, in all. */
  private int pushed() {
    IntList journal = map.journal;
    int sum = 0;
    for (int i = 0; i < journal.size() - 3; i += 3) {
      sum += Math.abs(map.sites[journal.get(i)] - journal.get(i + 2));
    }
    return sum;
  }

  /**
   * Where no stretch of a row has room, takes the place of the nearest narrower cell that helps.
   */
  private boolean displace(Wish wish) {
    int best = -1;
    double least = Double.MAX_VALUE;
    for (int cell = 0; cell < map.widths.length; cell++) {
      int row = map.rows[cell];
      int site = map.sites[cell];
      double distance = Math.abs(site - wish.x) + rowSites * Math.abs(row + 0.5 - wish.y);
      if (row != SiteMap.EMPTY && map.widths[cell] < map.widths[wish.cell] && distance < least) {
        map.remove(cell);
        if (map.insert(wish.cell, row, site, MOST_PUSHED)) {
          best = cell;
          least = distance;
        }
        map.undo();
      }
    }
    if (best < 0) {
      return false;
    }
    int row = map.rows[best];
    int site = map.sites[best];
    map.remove(best);
    map.insert(wish.cell, row, site, MOST_PUSHED);
    map.keep();
    Wish evicted = new Wish(best, site + map.widths[best] / 2.0, row + 0.5);
    return place(evicted) || displace(evicted);
  }
}
