package dev.maskbook.layout.die.placing;

import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.Core;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.MacroNetlist.End;
import dev.maskbook.run.Cooling;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Shortens the wires of a legal placement by annealing from a low temperature. A move exchanges,
 * moves or flips cells, and pushes their neighbours aside. Bins that hold more than their share of
 * inflated cells cost extra, which keeps the room that global placement left for wires. Lengths are
 * in sites.
 */
final class DetailedPlacer {
  private static final int STEPS = 24;

  /** In row heights. */
  private static final Cooling COOLING = new Cooling(0.9, 0.04);

  private static final int MOST_PUSHED = 3;

  /** One cell does little to the box of a net with more pins. */
  private static final int MOST_PINS = 40;

  private static final int BIN_ROWS = 4;
  private static final float CROWDING_COST = 0.3f;

  private final Core core;
  private final SiteMap map;
  private final boolean[] flipped;
  private final float rowSites;
  private final float verticalWeight;

  /** The pins of net n are those from starts[n]. A port's offsets are its place. */
  private final int[] starts;

  private final float[] offsetsX;
  private final float[] offsetsY;
  private final float[] pinXs;
  private final float[] pinYs;
  private final int[][] pinsOfCell;
  private final int[] pinNets;
  private final float[] weights;
  private final float[] costs;

  private final double[] loads;
  private final int binSites;
  private final int binColumns;
  private final int[] bins;

  /** Each bin's load less its free sites. */
  private final float[] excess;

  private final IntList moved = new IntList();
  private final IntList touched = new IntList();
  private final float[] newCosts;
  private final int[] seen;
  private int stamp;

  DetailedPlacer(DiePlacement start, SiteMap map, float[] netWeights, double[] loads) {
    this.map = map;
    this.loads = loads;
    core = start.core();
    int count = loads.length;
    flipped = new boolean[count];
    float site = core.library().siteNm();
    rowSites = core.library().rowNm() / site;
    verticalWeight = (float) Inflation.verticalWeight(core);
    List<List<End>> ends = start.netlist().ends();
    int pins = ends.stream().mapToInt(List::size).sum();
    starts = new int[ends.size() + 1];
    pinNets = new int[pins];
    offsetsX = new float[pins];
    offsetsY = new float[pins];
    weights = new float[ends.size()];
    List<IntList> ofCell = Stream.generate(IntList::new).limit(count).toList();
    int pin = 0;
    for (int net = 0; net < ends.size(); net++) {
      int size = ends.get(net).size();
      weights[net] = (float) (netWeights[net] * WireDensity.branching(size));
      for (End end : size < 2 || size > MOST_PINS ? List.<End>of() : ends.get(net)) {
        Point at =
            end.isPort()
                ? start.at(end)
                : start.cell(end.instance()).pin(end.pin()).bounds().centre();
        offsetsX[pin] = (at.x() - (end.isPort() ? core.box().left() : 0)) / site;
        offsetsY[pin] = (at.y() - (end.isPort() ? core.box().bottom() : 0)) / site;
        pinNets[pin] = net;
        if (!end.isPort()) {
          ofCell.get(end.instance()).add(pin);
        }
        pin++;
      }
      starts[net + 1] = pin;
    }
    pinXs = offsetsX.clone();
    pinYs = offsetsY.clone();
    pinsOfCell = ofCell.stream().map(IntList::toArray).toArray(int[][]::new);
    costs = new float[ends.size()];
    newCosts = new float[ends.size()];
    seen = new int[ends.size()];
    binColumns = Math.max(1, Math.round(core.sites() / (BIN_ROWS * rowSites)));
    binSites = (core.sites() + binColumns - 1) / binColumns;
    excess = new float[binColumns * (core.rows() / BIN_ROWS + 1)];
    bins = new int[count];
    measure();
  }

  private void measure() {
    for (int row = 0; row < core.rows(); row++) {
      for (int site = 0; site < core.sites(); site++) {
        excess[bin(row, site)] -= core.site(row, site) == Core.Site.FREE ? 1 : 0;
      }
    }
    for (int cell = 0; cell < bins.length; cell++) {
      bins[cell] = bin(map.rows[cell], map.sites[cell] + map.widths[cell] / 2);
      excess[bins[cell]] += (float) loads[cell];
      locate(cell, map.rows[cell], map.sites[cell]);
    }
    for (int net = 0; net < costs.length; net++) {
      costs[net] = starts[net] == starts[net + 1] ? 0 : cost(net);
    }
  }

  /** Anneals with so many moves for each cell, and returns which cells are then flipped. */
  boolean[] anneal(int movesPerCell, SplittableRandom random, Monitor monitor) {
    for (int step = 0; step < STEPS; step++) {
      double share = step / (STEPS - 1.0);
      double temperature = step == STEPS - 1 ? 0 : rowSites * COOLING.at(share);
      float[] allowances = new float[1024];
      for (int i = 0; i < allowances.length; i++) {
        allowances[i] = (float) Cooling.allowance(temperature, random);
      }
      int rows = share < 0.5 ? 2 : 1;
      int sites = (int) (rowSites * (3 - share));
      for (int sweep = 0; sweep < Math.max(1, movesPerCell / STEPS); sweep++) {
        monitor.progress("Placing", share);
        for (int cell = 0; cell < bins.length; cell++) {
          long bits = random.nextLong();
          int row = map.rows[cell] + within(rows, bits);
          int site = map.sites[cell] + within(sites, bits >> 16);
          float allowance = allowances[(int) (bits >> 32 & 1023)];
          int kind = (int) (bits >> 42 & 15);
          if (kind == 0) {
            flip(cell, allowance);
          } else if (row >= 0 && row < core.rows()) {
            move(cell, row, site, kind > 3, allowance);
          }
        }
      }
    }
    return flipped;
  }

  /** A number that is at most so far from 0, from 16 random bits. */
  private static int within(int reach, long bits) {
    return (int) (((bits & 0xFFFF) * (2 * reach + 1)) >> 16) - reach;
  }

  private void flip(int cell, float allowance) {
    flipped[cell] = !flipped[cell];
    moved.truncate(0);
    moved.add(cell);
    if (!keepIfWithin(allowance)) {
      flipped[cell] = !flipped[cell];
      settle();
    }
  }

  private void move(int cell, int row, int wanted, boolean exchange, float allowance) {
    int width = map.widths[cell];
    int site = Math.max(0, Math.min(core.sites() - width, wanted));
    int other = exchange ? map.at(row, site + width / 2) : SiteMap.EMPTY;
    int oldRow = map.rows[cell];
    int otherSite = 0;
    moved.truncate(0);
    moved.add(cell);
    if (other >= 0 && other != cell) {
      site = map.sites[other] + (map.widths[other] - width) / 2;
      otherSite = map.sites[cell] + (width - map.widths[other]) / 2;
      moved.add(other);
      locate(other, oldRow, otherSite);
    }
    locate(cell, row, site);
    // Most moves are hopeless even before anything is pushed aside.
    if (wireChange() > allowance + 1) {
      relocate();
      return;
    }
    boolean two = moved.size() == 2;
    map.remove(cell);
    if (two) {
      map.remove(other);
    }
    boolean fits =
        map.insert(cell, row, site, MOST_PUSHED)
            && (!two || map.insert(other, oldRow, otherSite, MOST_PUSHED));
    for (int i = 0; i < map.journal.size(); i += 3) {
      int changed = map.journal.get(i);
      if (changed != cell && !(two && changed == other)) {
        moved.add(changed);
      }
    }
    if (fits && keepIfWithin(allowance)) {
      map.keep();
    } else {
      map.undo();
      settle();
    }
  }

  private boolean keepIfWithin(float allowance) {
    if (settle() + wireChange() > allowance) {
      return false;
    }
    for (int i = 0; i < touched.size(); i++) {
      costs[touched.get(i)] = newCosts[touched.get(i)];
    }
    return true;
  }

  /** Brings the moved cells' pins and bins up to date, and returns the change in crowding. */
  private float settle() {
    relocate();
    float change = 0;
    for (int i = 0; i < moved.size(); i++) {
      int cell = moved.get(i);
      int bin = bin(map.rows[cell], map.sites[cell] + map.widths[cell] / 2);
      if (bin != bins[cell]) {
        change += load(bins[cell], (float) -loads[cell]) + load(bin, (float) loads[cell]);
        bins[cell] = bin;
      }
    }
    return change;
  }

  private float load(int bin, float more) {
    float before = Math.max(0, excess[bin]);
    excess[bin] += more;
    float after = Math.max(0, excess[bin]);
    return CROWDING_COST * (after * after - before * before);
  }

  private int bin(int row, int site) {
    return row / BIN_ROWS * binColumns + site / binSites;
  }

  private void relocate() {
    for (int i = 0; i < moved.size(); i++) {
      int cell = moved.get(i);
      locate(cell, map.rows[cell], map.sites[cell]);
    }
  }

  private void locate(int cell, int row, int site) {
    for (int pin : pinsOfCell[cell]) {
      pinXs[pin] = site + (flipped[cell] ? map.widths[cell] - offsetsX[pin] : offsetsX[pin]);
      pinYs[pin] = row * rowSites + ((row & 1) == 1 ? rowSites - offsetsY[pin] : offsetsY[pin]);
    }
  }

  private float wireChange() {
    stamp++;
    touched.truncate(0);
    float change = 0;
    for (int i = 0; i < moved.size(); i++) {
      for (int pin : pinsOfCell[moved.get(i)]) {
        int net = pinNets[pin];
        if (seen[net] != stamp) {
          seen[net] = stamp;
          touched.add(net);
          newCosts[net] = cost(net);
          change += newCosts[net] - costs[net];
        }
      }
    }
    return change;
  }

  private float cost(int net) {
    int first = starts[net];
    float left = pinXs[first];
    float right = left;
    float bottom = pinYs[first];
    float top = bottom;
    for (int pin = first + 1; pin < starts[net + 1]; pin++) {
      float x = pinXs[pin];
      float y = pinYs[pin];
      left = x < left ? x : left;
      right = x > right ? x : right;
      bottom = y < bottom ? y : bottom;
      top = y > top ? y : top;
    }
    return weights[net] * (right - left + verticalWeight * (top - bottom));
  }
}
