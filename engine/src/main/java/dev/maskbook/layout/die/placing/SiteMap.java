package dev.maskbook.layout.die.placing;

import dev.maskbook.layout.die.Core;
import dev.maskbook.run.IntList;
import java.util.Arrays;

/**
 * Which cell lies on each site. A cell is put in by pushing its neighbours aside, and all changes
 * since the last {@link #keep} can be undone.
 */
final class SiteMap {
  static final int EMPTY = -1;
  static final int WALL = -2;

  final int[] widths;

  /** Each cell's row, or {@link #EMPTY} while it is out, and its leftmost site. */
  final int[] rows;

  final int[] sites;

  /** Triples of a cell that has changed, and its row and site before that. */
  final IntList journal = new IntList();

  /** With a wall at each end, so that site s has index s + 1. */
  private final int[][] cells;

  SiteMap(Core core, int[] widths) {
    this.widths = widths;
    rows = new int[widths.length];
    sites = new int[widths.length];
    Arrays.fill(rows, EMPTY);
    cells = new int[core.rows()][core.sites() + 2];
    for (int row = 0; row < core.rows(); row++) {
      Arrays.fill(cells[row], WALL);
      for (int site = 0; site < core.sites(); site++) {
        cells[row][site + 1] = core.site(row, site) == Core.Site.FREE ? EMPTY : WALL;
      }
    }
  }

  int at(int row, int site) {
    return cells[row][site + 1];
  }

  void remove(int cell) {
    move(cell, EMPTY, 0);
  }

  /** Puts a cell with its left end near a site, pushing at most so many cells on either side. */
  boolean insert(int cell, int row, int wanted, int mostPushed) {
    int width = widths[cell];
    int split = Math.max(0, Math.min(cells[row].length - 3, wanted + width / 2));
    int under = at(row, split);
    if (under >= 0) {
      split = sites[under] + (2 * (split - sites[under]) < widths[under] ? 0 : widths[under]);
    }
    int gapLeft = room(row, split - 1, -1, width, 0);
    int gapRight = room(row, split, 1, width, 0);
    int least = width - gapRight;
    int most = gapLeft;
    if (least > most) {
      least = Math.max(gapLeft, width - room(row, split, 1, width, mostPushed));
      most = Math.min(width - gapRight, room(row, split - 1, -1, width, mostPushed));
      if (least > most) {
        return false;
      }
    }
    int left = split - Math.max(least, Math.min(most, split - wanted));
    pushLeft(row, split - 1, left);
    pushRight(row, split, left + width);
    move(cell, row, left);
    return true;
  }

  /** The empty sites, up to some number, before a wall or too many cells. */
  private int room(int row, int from, int step, int enough, int mostPassed) {
    int found = 0;
    int passed = 0;
    for (int site = from; found < enough; ) {
      int cell = at(row, site);
      if (cell == WALL || (cell >= 0 && ++passed > mostPassed)) {
        break;
      }
      found += cell == EMPTY ? 1 : 0;
      site += step * (cell == EMPTY ? 1 : widths[cell]);
    }
    return found;
  }

  /** Empties the sites from one down to a limit. */
  private void pushLeft(int row, int from, int limit) {
    for (int site = from; site >= limit; site--) {
      int cell = at(row, site);
      if (cell >= 0) {
        pushLeft(row, sites[cell] - 1, limit - widths[cell]);
        move(cell, row, limit - widths[cell]);
        return;
      }
    }
  }

  /** Empties the sites from one up to, but without, a limit. */
  private void pushRight(int row, int from, int limit) {
    for (int site = from; site < limit; site++) {
      int cell = at(row, site);
      if (cell >= 0) {
        pushRight(row, site + widths[cell], limit + widths[cell]);
        move(cell, row, limit);
        return;
      }
    }
  }

  private void move(int cell, int row, int site) {
    journal.add(cell);
    journal.add(rows[cell]);
    journal.add(sites[cell]);
    set(cell, row, site);
  }

  private void set(int cell, int row, int site) {
    paint(cell, EMPTY);
    rows[cell] = row;
    sites[cell] = site;
    paint(cell, cell);
  }

  private void paint(int cell, int value) {
    if (rows[cell] != EMPTY) {
      Arrays.fill(cells[rows[cell]], sites[cell] + 1, sites[cell] + 1 + widths[cell], value);
    }
  }

  void keep() {
    journal.truncate(0);
  }

  void undo() {
    while (!journal.isEmpty()) {
      int site = journal.removeLast();
      int row = journal.removeLast();
      set(journal.removeLast(), row, site);
    }
  }
}
