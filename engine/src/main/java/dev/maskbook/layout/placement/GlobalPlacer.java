package dev.maskbook.layout.placement;

import dev.maskbook.run.Cooling;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Finds roughly where each cell belongs. Wires pull the cells together, and a {@link DensityField}
 * that grows ever stronger spreads them over the chip (after ePlace, by Lu and others). Lengths are
 * in bins, which are about as wide as a row is high.
 */
public final class GlobalPlacer {
  private static final int STEPS = 400;

  /** The step from which a placement is spread again, once cells have grown. */
  private static final int RESUMED_STEP = STEPS * 5 / 8;

  /** The step from which a placement of the gates is refined for their cells. */
  private static final int REFINING_STEP = STEPS / 2;

  /**
   * Over these steps a net's spanning tree takes over from its box, if it has a weight for that.
   */
  private static final int FIRST_TREE_STEP = STEPS * 11 / 20;

  private static final int TREE_STEPS = STEPS * 3 / 20;

  /** A spanning tree is renewed after so many steps. */
  private static final int TREE_LIFE = 10;

  private static final int MOST_BINS = 96;

  /** The weight of the field: at first for a chip of one bin, and at last. */
  private static final double FIRST_PUSH = 0.5;

  private static final double LAST_PUSH = 12;

  /**
   * How far the ends of a net are blurred: at first as a share of the chip, and at last in bins.
   */
  private static final double FIRST_BLUR = 0.2;

  private static final double LAST_BLUR = 0.25;

  /** How far a cell moves in one step, in the same units. */
  private static final double FIRST_STRIDE = 0.05;

  private static final double LAST_STRIDE = 0.1;
  private static final float MOMENTUM = 0.9f;
  private static final float MEMORY = 0.95f;

  /** The cells' coordinates along one direction, and the forces on them. */
  private final class Axis {
    final int bins;
    final float weight;
    final float[] places = new float[charges.length];
    final float[] slopes = new float[charges.length];
    final float[] drifts = new float[charges.length];
    final float[] powers = new float[charges.length];

    /** The ends of the net in hand. */
    float low;

    float high;

    /** The cells start at the given shares of the axis. */
    Axis(int bins, double weight, IntToDoubleFunction start) {
      this.bins = bins;
      this.weight = (float) weight;
      for (int cell = 0; cell < places.length; cell++) {
        places[cell] = (float) (bins * start.applyAsDouble(cell));
      }
    }

    float[] scaledTo(int length) {
      float[] scaled = new float[places.length];
      for (int cell = 0; cell < places.length; cell++) {
        scaled[cell] = places[cell] * length / bins;
      }
      return scaled;
    }

    void measure(int[] cells) {
      low = bins;
      high = 0;
      for (int cell : cells) {
        float place = places[cell];
        low = place < low ? place : low;
        high = place > high ? place : high;
      }
    }

    /** Pulls each end of a net inwards, sharing the force among the cells that are near it. */
    void pull(int[] cells, float onLow, float onHigh, float sharpness) {
      float lowSum = 0;
      float highSum = 0;
      for (int i = 0; i < cells.length; i++) {
        lowShares[i] = fading(sharpness * (places[cells[i]] - low));
        highShares[i] = fading(sharpness * (high - places[cells[i]]));
        lowSum += lowShares[i];
        highSum += highShares[i];
      }
      float lowForce = weight * onLow / lowSum;
      float highForce = weight * onHigh / highSum;
      for (int i = 0; i < cells.length; i++) {
        slopes[cells[i]] += highForce * highShares[i] - lowForce * lowShares[i];
      }
    }

    /** Pulls pairs of cells together, with a force that fades within a blur. */
    void pullLinks(int[] pairs, float force, float blur) {
      for (int i = 0; i < pairs.length; i += 2) {
        float apart = places[pairs[i]] - places[pairs[i + 1]];
        float pull = force * weight * apart / (float) Math.sqrt(apart * apart + blur * blur);
        slopes[pairs[i]] += pull;
        slopes[pairs[i + 1]] -= pull;
      }
    }

    /** One step of Kingma and Ba's Adam, which keeps a cell of some size on the chip. */
    void advance(int cell, float size, float stride) {
      float slope = slopes[cell];
      slopes[cell] = 0;
      drifts[cell] += (1 - MOMENTUM) * (slope - drifts[cell]);
      powers[cell] += (1 - MEMORY) * (slope * slope - powers[cell]);
      float place = places[cell] - stride * drifts[cell] / (float) Math.sqrt(powers[cell] + 1e-9f);
      places[cell] = place < size / 2 ? size / 2 : Math.min(place, bins - size / 2);
    }
  }

  private final int[][] nets;
  private final int[] exits;
  private final float[] weights;
  private final float[] linkWeights;

  /** The two cells of each link of each net's spanning tree, once it has one. */
  private final int[][] links;

  private final float[] charges;
  private final float[] widths;
  private final float[] lowShares;
  private final float[] highShares;
  private final Axis x;
  private final Axis y;

  private final Outline outline;
  private final List<Hypergraph.Fixed> fixed;

  private GlobalPlacer(
      Hypergraph graph, Outline outline, IntToDoubleFunction startX, IntToDoubleFunction startY) {
    this.outline = outline;
    fixed = graph.fixed();
    nets = graph.nets().stream().map(Hypergraph.Net::cells).toArray(int[][]::new);
    exits = graph.nets().stream().mapToInt(Hypergraph.Net::exits).toArray();
    weights = new float[nets.length];
    linkWeights = new float[nets.length];
    links = new int[nets.length][0];
    for (int net = 0; net < nets.length; net++) {
      weights[net] = graph.nets().get(net).weight();
      linkWeights[net] = graph.nets().get(net).linkWeight();
    }
    int count = graph.widths().length;
    double across = outline.sites() / outline.rowPitch();
    double coarseness = Math.max(1, Math.sqrt(across * outline.rows()) / MOST_BINS);
    int columns = (int) Math.max(2, Math.round(across / coarseness));
    int rows = (int) Math.max(2, Math.round(outline.rows() / coarseness));
    double total = Arrays.stream(graph.widths()).sum();
    charges = new float[count];
    widths = new float[count];
    for (int cell = 0; cell < count; cell++) {
      double width = graph.widths()[cell];
      charges[cell] = (float) (width * count / total);
      widths[cell] = (float) Math.max(1, width * columns / outline.sites());
    }
    lowShares = new float[count];
    highShares = new float[count];
    x = new Axis(columns, 1, startX);
    y =
        new Axis(
            rows, outline.rowCost() * outline.rows() / rows * columns / outline.sites(), startY);
  }

  public static GlobalPlacer spread(
      Hypergraph graph, Outline outline, SplittableRandom random, Monitor monitor) {
    IntToDoubleFunction middle = cell -> random.nextDouble(0.45, 0.55);
    GlobalPlacer placer = new GlobalPlacer(graph, outline, middle, middle);
    placer.run(0, monitor);
    return placer;
  }

  /** Refines a placement in which the cells are at some shares of the chip's width and height. */
  public static GlobalPlacer from(
      Hypergraph graph, Outline outline, double[] xs, double[] ys, Monitor monitor) {
    GlobalPlacer placer = new GlobalPlacer(graph, outline, cell -> xs[cell], cell -> ys[cell]);
    for (int cell = 0; cell < placer.widths.length; cell++) {
      placer.x.advance(cell, placer.widths[cell], 0);
      placer.y.advance(cell, 1, 0);
    }
    placer.run(REFINING_STEP, monitor);
    return placer;
  }

  /** Goes on from this placement with other widths. */
  public GlobalPlacer respread(Hypergraph graph, Outline larger, Monitor monitor) {
    GlobalPlacer placer =
        new GlobalPlacer(
            graph, larger, cell -> x.places[cell] / x.bins, cell -> y.places[cell] / y.bins);
    // A cell that has grown at an edge must come back onto the chip.
    for (int cell = 0; cell < placer.widths.length; cell++) {
      placer.x.advance(cell, placer.widths[cell], 0);
    }
    placer.run(RESUMED_STEP, monitor);
    return placer;
  }

  /** The cells' centres, in sites. */
  public float[] xs() {
    return x.scaledTo(outline.sites());
  }

  /** The same in rows. */
  public float[] ys() {
    return y.scaledTo(outline.rows());
  }

  private void run(int firstStep, Monitor monitor) {
    double bins = Math.sqrt((double) x.bins * y.bins);
    DensityField field = new DensityField(x.bins, y.bins);
    float perCell = (float) x.bins * y.bins / charges.length;
    for (int step = firstStep; step < STEPS; step++) {
      monitor.progress("Placing globally", (double) step / STEPS);
      for (Hypergraph.Fixed cell : fixed) {
        x.places[cell.cell()] = (float) (cell.x() * x.bins);
        y.places[cell.cell()] = (float) (cell.y() * y.bins);
      }
      double share = step / (STEPS - 1.0);
      float push = between(FIRST_PUSH / bins, LAST_PUSH, share);
      float sharpness = 1 / between(FIRST_BLUR * bins, LAST_BLUR, share);
      float stride = between(FIRST_STRIDE * bins, LAST_STRIDE, share);
      float byTrees = Math.max(0, Math.min(1, (float) (step - FIRST_TREE_STEP) / TREE_STEPS));
      for (int net = 0; net < nets.length; net++) {
        float byTree = linkWeights[net] > 0 ? byTrees : 0;
        if (byTree < 1 || exits[net] != 0) {
          pull(net, (1 - byTree) * weights[net], sharpness);
        }
        if (byTree > 0) {
          if (links[net].length == 0 || (step + net) % TREE_LIFE == 0) {
            links[net] = tree(nets[net]);
          }
          x.pullLinks(links[net], byTree * linkWeights[net], 2 / sharpness);
          y.pullLinks(links[net], byTree * linkWeights[net], 2 / sharpness);
        }
      }
      for (int cell = 0; cell < charges.length; cell++) {
        if (charges[cell] > 0) {
          field.add(x.places[cell], y.places[cell], widths[cell], perCell * charges[cell]);
        }
      }
      field.solve();
      for (int cell = 0; cell < charges.length; cell++) {
        float force = push * charges[cell];
        x.slopes[cell] += force * field.slopeAcross(x.places[cell], y.places[cell], widths[cell]);
        y.slopes[cell] += force * field.slopeUp(x.places[cell], y.places[cell]);
        x.advance(cell, widths[cell], stride);
        y.advance(cell, 1, stride);
      }
    }
  }

  private int[] tree(int[] cells) {
    int[] pairs = new int[2 * (cells.length - 1)];
    int next = 0;
    for (SpanningTree.Link link :
        SpanningTree.of(
            cells.length,
            (a, b) ->
                Math.abs(x.places[cells[a]] - x.places[cells[b]])
                    + y.weight * Math.abs(y.places[cells[a]] - y.places[cells[b]]))) {
      pairs[next++] = cells[link.pin()];
      pairs[next++] = cells[link.nearest()];
    }
    return pairs;
  }

  private void pull(int net, float force, float sharpness) {
    int[] cells = nets[net];
    x.measure(cells);
    y.measure(cells);
    int side = exits[net] == 0 ? -1 : nearestSide(exits[net]);
    x.pull(cells, side == 0 ? force - 1 : force, side == 1 ? force - 1 : force, sharpness);
    y.pull(cells, side == 2 ? force - 1 : force, side == 3 ? force - 1 : force, sharpness);
  }

  private int nearestSide(int allowed) {
    float[] ways = {x.low, x.bins - x.high, y.weight * y.low, y.weight * (y.bins - y.high)};
    int nearest = Integer.numberOfTrailingZeros(allowed);
    for (int side = nearest + 1; side < ways.length; side++) {
      nearest = (allowed >> side & 1) == 1 && ways[side] < ways[nearest] ? side : nearest;
    }
    return nearest;
  }

  /** Falls much as exp(−distance) does, and gives the same bits on every machine. */
  private static float fading(float distance) {
    float root = 1 + distance / 4;
    root *= root;
    return 1 / (root * root);
  }

  private static float between(double first, double last, double share) {
    return (float) new Cooling(first, last).at(share);
  }
}
