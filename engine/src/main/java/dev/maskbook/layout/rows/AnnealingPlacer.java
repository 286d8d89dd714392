package dev.maskbook.layout.rows;

import dev.maskbook.layout.CellPosition;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.placement.GlobalPlacer;
import dev.maskbook.layout.placement.Outline;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Places cells in rows by simulated annealing. Every move keeps the placement legal: it mirrors a
 * cell, swaps it with its neighbour, or exchanges two stretches of row of equal width. Moves
 * shorten as it cools, to keep a steady share of them accepted (Lam's schedule, as Betz and Rose
 * simplified it). All but small circuits start from the {@link GlobalPlacer}'s work, already cool.
 */
final class AnnealingPlacer {
  private static final int EMPTY = -1;

  private static final double TARGET_ACCEPTANCE = 0.25;
  private static final int MOVES_PER_CELL = 60;

  /** Fewer will do after a global placement. */
  private static final int REFINING_MOVES = 32;

  /** Many cells share so many moves at each temperature, but have no fewer each than this. */
  private static final int MOST_MOVES = 300_000;

  private static final int FEWEST_MOVES = 18;

  /** The first and last temperatures of a large design, whose wires are longer. */
  private static final double LARGE_WARM = 5;

  private static final double LARGE_FROZEN = 1.2;

  /** The box of a net of so few pins is about as long as its tree. */
  private static final int FEW_PINS = 4;

  /** As in {@link WireEstimate}. */
  private static final double REBATE = 0.6;

  /** The least reach of an exchange, in row heights. */
  private static final double LEAST_RANGE = 1.5;

  private static final int LONGEST_STRETCH = 12;
  private static final int PATCH_ROWS = 6;

  /** The first temperature after a global placement, in sites: it undoes only local order. */
  private static final double WARM = 2.8;

  /**
   * The share of moves that leave a cell where it is, give or take a neighbour. The schedule
   * watches only the others.
   */
  private static final double NUDGES = 0.2;

  /** Below this temperature, in sites, one last round keeps only the moves that cost nothing. */
  private static final double FROZEN = 0.7;

  /**
   * The factor between temperatures: where the placement takes shape, and where nearly all moves
   * are kept or nearly none.
   */
  private static final double COOLING = 0.84;

  private static final double QUICK_COOLING = 0.72;

  record Result(int sites, List<CellPosition> spots, List<Layout.AnnealingStep> trace) {}

  /**
   * Quantiles of the exponential distribution: the costs, in temperatures, that chance lets a move
   * get away with. StrictMath gives the same bits, and so the same masks, on every machine.
   */
  private final double[] luck =
      IntStream.range(0, 1024).mapToDouble(i -> -StrictMath.log((i + 0.5) / 1024)).toArray();

  private final SplittableRandom random;
  private final int[] widths;
  private final int[] rowOf;
  private final int[] siteOf;
  private final boolean[] flipped;
  private final int[][] occupants;
  private final CellNetlist netlist;
  private final double rowCost;
  private WireEstimate wires;
  private final int sites;
  private final double sitesPerRow;

  /** The cell, row, site and flip of each part of the move in hand. */
  private final IntList move = new IntList();

  /** Whether the cells start near where they belong, so that annealing only has to refine. */
  private final boolean refines;

  private final @Nullable Confinement confinement;
  private final boolean isLarge;

  /** Whether nets of many pins count by their spanning trees, which are renewed as it cools. */
  private final boolean followsTrees;

  private AnnealingPlacer(
      CellNetlist netlist,
      int[] widths,
      Outline outline,
      List<List<Integer>> start,
      WireEstimate.@Nullable Cost cost,
      @Nullable Confinement confinement,
      SplittableRandom random) {
    this.confinement = confinement;
    this.random = random;
    this.widths = widths;
    rowOf = new int[widths.length];
    siteOf = new int[widths.length];
    flipped = new boolean[widths.length];
    sitesPerRow = outline.rowPitch();
    int rows = outline.rows();
    refines = !start.isEmpty() || confinement != null;
    sites =
        refines
            ? outline.sites()
            : Math.max(RowFilling.deal(widths, rows, rowOf, siteOf), outline.sites());
    spread(start);
    for (int cell = 0; confinement != null && cell < widths.length; cell++) {
      rowOf[cell] = confinement.start().get(cell).row();
      siteOf[cell] = confinement.start().get(cell).site();
      flipped[cell] = confinement.start().get(cell).flipped();
    }
    isLarge = netlist.isLarge() && confinement == null;
    occupants = new int[rows][sites];
    Arrays.stream(occupants).forEach(row -> Arrays.fill(row, EMPTY));
    this.netlist = netlist;
    rowCost = outline.rowCost();
    followsTrees = isLarge && cost == null;
    for (int cell = 0; cell < widths.length; cell++) {
      paint(cell, cell);
    }
    wires = estimate();
    if (cost != null) {
      wires.use(cost);
    }
  }

  /**
   * Anneals cells of some widths, which may be more than their own.
   *
   * @param start the cells of each row from left to right, or no rows for a random start
   */
  static Result of(
      CellNetlist netlist,
      int[] widths,
      Outline outline,
      List<List<Integer>> start,
      SplittableRandom random,
      double lambdaPerSite,
      WireEstimate.@Nullable Cost cost,
      Monitor monitor) {
    AnnealingPlacer placer =
        new AnnealingPlacer(netlist, widths, outline, start, cost, null, random);
    return placer.result(
        placer.anneal(cost == null ? lambdaPerSite : 1 / placer.wires.scale(), monitor));
  }

  static Result confined(
      CellNetlist netlist,
      int[] widths,
      Outline outline,
      Confinement confinement,
      SplittableRandom random,
      double lambdaPerSite,
      Monitor monitor) {
    AnnealingPlacer placer =
        new AnnealingPlacer(netlist, widths, outline, List.of(), null, confinement, random);
    return placer.result(placer.anneal(lambdaPerSite, monitor));
  }

  private Result result(List<Layout.AnnealingStep> trace) {
    return new Result(
        sites,
        IntStream.range(0, widths.length)
            .mapToObj(cell -> new CellPosition(rowOf[cell], siteOf[cell], flipped[cell]))
            .toList(),
        trace);
  }

  /** Lays out each row's cells with the spare sites evenly between them. */
  private void spread(List<List<Integer>> filled) {
    for (int row = 0; row < filled.size(); row++) {
      List<Integer> cells = filled.get(row);
      int spare = sites - cells.stream().mapToInt(cell -> widths[cell]).sum();
      int used = 0;
      for (int i = 0; i < cells.size(); i++) {
        rowOf[cells.get(i)] = row;
        siteOf[cells.get(i)] = used + (spare + 1) * i / cells.size();
        used += widths[cells.get(i)];
      }
    }
  }

  private WireEstimate estimate() {
    WireEstimate estimate =
        new WireEstimate(
            followsTrees ? netlist.inLinks(FEW_PINS, this::distance) : netlist,
            sites,
            occupants.length,
            rowCost,
            followsTrees ? REBATE : 0);
    for (int cell = 0; cell < widths.length; cell++) {
      estimate.move(cell, widths[cell], rowOf[cell], siteOf[cell], flipped[cell]);
    }
    estimate.change();
    estimate.keep();
    return estimate;
  }

  private double distance(int cell, int other) {
    return Math.abs(siteOf[cell] - siteOf[other]) + rowCost * Math.abs(rowOf[cell] - rowOf[other]);
  }

  /** The cells by patches of a few rows, so that those in hand stay in the processor's cache. */
  private int[] byPatches() {
    return IntStream.range(0, widths.length)
        .boxed()
        .sorted(Comparator.comparingInt(cell -> rowOf[cell] / PATCH_ROWS * sites + siteOf[cell]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private List<Layout.AnnealingStep> anneal(double lambdaPerSite, Monitor monitor) {
    List<Layout.AnnealingStep> trace = new ArrayList<>();
    int moves = movesPerCell() * Math.max(widths.length, 8);
    double hottest =
        isLarge
            ? LARGE_WARM
            : refines ? WARM : Math.max(2 * FROZEN, 2 * wires.total() / wires.nets());
    double range = refines ? LEAST_RANGE * sitesPerRow : sites;
    if (confinement != null) {
      moves = confinement.movesPerCell() * confinement.movers().size();
      hottest = confinement.hottest();
      range = Math.max(range, Math.min(sites, 2 * hottest));
    }
    double frozen = isLarge ? LARGE_FROZEN : FROZEN;
    double temperature = hottest;
    record(PlacementFrame.START, lambdaPerSite, monitor);
    while (true) {
      int[] order = isLarge ? byPatches() : new int[0];
      int tried = 0;
      int kept = 0;
      double sum = 0;
      for (int i = 0; i < moves; i++) {
        if (i % 4096 == 0) {
          monitor.progress(
              "Placing", Math.min(1, Math.log(hottest / temperature) / Math.log(hottest / frozen)));
        }
        int cell =
            isLarge
                ? order[(int) ((long) i * order.length / moves)]
                : random.nextInt(widths.length);
        if (confinement != null) {
          cell = confinement.movers().get(i % confinement.movers().size());
        }
        move.truncate(0);
        if (random.nextDouble() < NUDGES) {
          if (nudge(cell)) {
            attempt(temperature);
          }
        } else if (exchange(cell, (int) range)) {
          tried++;
          kept += attempt(temperature) ? 1 : 0;
        }
        sum += wires.total();
      }
      double acceptance = (double) kept / Math.max(1, tried);
      trace.add(
          new Layout.AnnealingStep(
              temperature * lambdaPerSite,
              (temperature == 0 ? wires.total() : sum / moves) * lambdaPerSite,
              acceptance));
      record(trace.get(trace.size() - 1), lambdaPerSite, monitor);
      if (temperature == 0) {
        return List.copyOf(trace);
      }
      wires = followsTrees && trace.size() % 2 == 0 ? estimate() : wires;
      range =
          Math.max(
              LEAST_RANGE * sitesPerRow,
              Math.min(sites, range * (1 - TARGET_ACCEPTANCE + acceptance)));
      temperature =
          temperature < frozen
              ? 0
              : temperature * (acceptance > 0.5 || acceptance <= 0.03 ? QUICK_COOLING : COOLING);
    }
  }

  private int movesPerCell() {
    return !refines
        ? MOVES_PER_CELL
        : Math.max(FEWEST_MOVES, Math.min(REFINING_MOVES, MOST_MOVES / widths.length));
  }

  private void record(Layout.AnnealingStep step, double lambdaPerSite, Monitor monitor) {
    monitor.record(
        PlacementFrame.class,
        () ->
            new PlacementFrame(
                occupants.length,
                sites,
                sitesPerRow,
                widths,
                rowOf.clone(),
                siteOf.clone(),
                wires.total() * lambdaPerSite,
                step));
  }

  /** Mirrors a cell, or swaps it with what is next to it. */
  private boolean nudge(int cell) {
    int direction = random.nextInt(-1, 2);
    if (direction == 0) {
      plan(cell, rowOf[cell], siteOf[cell], !flipped[cell]);
      return true;
    }
    return passNeighbour(cell, direction);
  }

  private int near(int centre, int range, int size) {
    return random.nextInt(Math.max(0, centre - range), Math.min(size, centre + range + 1));
  }

  private boolean passNeighbour(int cell, int direction) {
    int row = rowOf[cell];
    int site = direction > 0 ? siteOf[cell] + widths[cell] : siteOf[cell] - 1;
    if (site < 0 || site >= sites) {
      return false;
    }
    int other = occupants[row][site];
    plan(cell, row, siteOf[cell] + direction * widthOf(other), random.nextBoolean());
    if (other != EMPTY) {
      plan(other, row, siteOf[other] - direction * widths[cell], flipped[other]);
    }
    return true;
  }

  /**
   * Grows one stretch from the cell and one from a place within range, until both end between cells
   * at the same width.
   */
  private boolean exchange(int cell, int range) {
    int row = near(rowOf[cell], Math.max(1, (int) (range / sitesPerRow)), occupants.length);
    if (confinement != null) {
      Confinement.Band band = confinement.bands().get(cell);
      row =
          band.first()
              + near(
                  rowOf[cell] - band.first(),
                  Math.max(1, (int) (range / sitesPerRow)),
                  band.rows());
    }
    int site = near(siteOf[cell], range, sites);
    int direction = random.nextBoolean() ? 1 : -1;
    int home = rowOf[cell];
    int other = occupants[row][site];
    int from = siteOf[cell] + (direction > 0 ? 0 : widths[cell] - 1);
    int to = other == EMPTY ? site : siteOf[other] + (direction > 0 ? 0 : widths[other] - 1);
    int here = 0;
    int there = 0;
    do {
      boolean growHere = here <= there;
      int next = growHere ? from + direction * here : to + direction * there;
      if (next < 0 || next >= sites || Math.min(here, there) > LONGEST_STRETCH) {
        return false;
      }
      int found = occupants[growHere ? home : row][next];
      if (found != EMPTY
          && confinement != null
          && !confinement.bands().get(found).contains(growHere ? row : home)) {
        return false;
      }
      if (found != EMPTY) {
        plan(
            found,
            growHere ? row : home,
            siteOf[found] + (growHere ? to - from : from - to),
            flipped[found]);
      }
      here += growHere ? widthOf(found) : 0;
      there += growHere ? 0 : widthOf(found);
    } while (here != there);
    return row != home || Math.abs(from - to) >= here;
  }

  private void plan(int cell, int row, int site, boolean flip) {
    move.add(cell);
    move.add(row);
    move.add(site);
    move.add(flip ? 1 : 0);
  }

  private boolean attempt(double temperature) {
    for (int i = 0; i < move.size(); i += 4) {
      wires.move(
          move.get(i), widths[move.get(i)], move.get(i + 1), move.get(i + 2), move.get(i + 3) == 1);
    }
    double change = wires.change();
    if (change > 0 && change >= temperature * luck[random.nextInt(luck.length)]) {
      wires.drop();
      return false;
    }
    wires.keep();
    for (int i = 0; i < move.size(); i += 4) {
      paint(move.get(i), EMPTY);
    }
    for (int i = 0; i < move.size(); i += 4) {
      int cell = move.get(i);
      rowOf[cell] = move.get(i + 1);
      siteOf[cell] = move.get(i + 2);
      flipped[cell] = move.get(i + 3) == 1;
      paint(cell, cell);
    }
    return true;
  }

  private void paint(int cell, int occupant) {
    Arrays.fill(occupants[rowOf[cell]], siteOf[cell], siteOf[cell] + widths[cell], occupant);
  }

  private int widthOf(int occupant) {
    return occupant == EMPTY ? 1 : widths[occupant];
  }
}
