package dev.maskbook.layout.routing;

import dev.maskbook.geometry.Box;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Negotiates a large grid region by region, on all cores (as in Kahng, Wang and Xu's TritonRoute).
 * A region is a problem of its own, in which wires keep the places where they leave it, so the
 * result does not depend on the number of threads. The regions shift from round to round, which
 * frees those places in turn.
 */
public final class RegionRouter {
  /** Wire is kept in square blocks of so many lines, and a region is so many blocks wide. */
  private static final int BLOCK = 32;

  private static final int SPAN = 4;

  /** The passes of a region in one round: while clashes are many, and once they are few. */
  private static final int PASSES = 4;

  private static final int LATE_PASSES = 12;

  /** Clashes are few if there is only one for so many nets. */
  private static final int NETS_PER_CLASH = 20;

  /** Clashes still dwindle if, within some rounds, they fell to this share. */
  private static final double STILL_FALLING = 0.6;

  private static final int PATIENCE = 2;

  private static final int NOBODY = 0;
  private static final int SEVERAL = -1;

  private final Grid grid;
  private final Monitor monitor;
  private final int across;
  private final int up;

  /** Each block's {@link WireLinks}, by their lower nodes. */
  private final long[][] blocks;

  /** For each node, one more than the net on it, unless there are none or several. */
  private final int[] users;

  private final float[] history;

  private RegionRouter(Grid grid, NegotiatedRouter.Result start, Monitor monitor) {
    this.grid = grid;
    this.monitor = monitor;
    across = (grid.columns() - 1) / BLOCK + 1;
    up = (grid.tracks() - 1) / BLOCK + 1;
    users = new int[grid.size()];
    history = start.history();
    List<LongStream.Builder> found =
        Stream.generate(LongStream::builder).limit((long) across * up).toList();
    for (int net = 0; net < start.trees().size(); net++) {
      monitor.checkpoint();
      List<Branch> tree = start.trees().get(net);
      WireLinks.of(net, tree, grid, node -> node, link -> found.get(block(link)).add(link));
      occupy(net, tree, node -> node);
    }
    blocks = found.stream().map(links -> links.build().toArray()).toArray(long[][]::new);
  }

  /** Routes each net along its guides, and then removes the clashes as far as it can. */
  public static NegotiatedRouter.Result of(Grid grid, Guides guides, Monitor monitor) {
    return new RegionRouter(grid, NegotiatedRouter.along(grid, guides, monitor), monitor)
        .negotiate(NegotiatedRouter.GUIDED_PRESSURE);
  }

  /** As {@link NegotiatedRouter#resume}. */
  public static NegotiatedRouter.Result resume(
      NegotiatedRouter.Result before, Grid wider, IntUnaryOperator moved, Monitor monitor) {
    return new RegionRouter(wider, NegotiatedRouter.stretch(before, wider, moved, monitor), monitor)
        .negotiate(NegotiatedRouter.RESUMED_PRESSURE);
  }

  private NegotiatedRouter.Result negotiate(float firstPressure) {
    float pressure = firstPressure;
    IntList counts = new IntList();
    int passes = 1;
    while (true) {
      int[] clashes = clashes();
      counts.add(clashes.length);
      if (clashes.length == 0 || isStuck(counts.toArray())) {
        return result(clashes, passes);
      }
      double done = Math.max(0, 1 - Math.log1p(clashes.length) / Math.log1p(grid.size()));
      int each = NETS_PER_CLASH * clashes.length > grid.nets().size() ? PASSES : LATE_PASSES;
      float now = pressure;
      List<Supplier<Runnable>> jobs = new ArrayList<>();
      for (Box region : regions(clashes, counts.size())) {
        jobs.add(() -> mend(region, now, each, done));
      }
      Parallel.all(jobs).forEach(Runnable::run);
      passes += each;
      pressure = NegotiatedRouter.raised(pressure, each);
    }
  }

  private boolean isStuck(int[] counts) {
    int best = Arrays.stream(counts).min().orElseThrow();
    int patience = PATIENCE + Math.min(2 * SPAN, grid.nets().size() / NETS_PER_CLASH / best);
    return counts.length > patience + 1
        && best
            > STILL_FALLING
                * Arrays.stream(counts, 0, counts.length - patience).min().orElseThrow();
  }

  /** The regions of a round that have clashes, those with the most first. */
  private List<Box> regions(int[] clashes, int round) {
    int side = SPAN * BLOCK;
    // Half a region on, and then a block more, so that no two rounds in a row have near borders.
    int shift = (round % 2 * (SPAN / 2) + round / 2) % SPAN * BLOCK;
    int columns = (grid.columns() + shift - 1) / side + 1;
    int[] counts = new int[columns * ((grid.tracks() + shift - 1) / side + 1)];
    for (int node : clashes) {
      counts[(grid.track(node) + shift) / side * columns + (grid.column(node) + shift) / side]++;
    }
    return IntStream.range(0, counts.length)
        .filter(region -> counts[region] > 0)
        .boxed()
        .sorted((a, b) -> counts[b] - counts[a])
        .map(
            region -> {
              int left = region % columns * side - shift;
              int bottom = region / columns * side - shift;
              return new Box(
                  Math.max(0, left),
                  Math.max(0, bottom),
                  Math.min(grid.columns(), left + side) - 1,
                  Math.min(grid.tracks(), bottom + side) - 1);
            })
        .filter(box -> box.width() > 0 && box.height() > 0)
        .toList();
  }

  /**
   * Negotiates within a region. Others still read its blocks, so their new links are stored only by
   * the action that is returned.
   */
  private Runnable mend(Box region, float pressure, int passes, double done) {
    monitor.progress("Routing", done);
    LongStream.Builder seen = LongStream.builder();
    List<LongStream.Builder> after =
        Stream.generate(LongStream::builder).limit(SPAN * SPAN).toList();
    int left = region.left() / BLOCK;
    int bottom = region.bottom() / BLOCK;
    for (int y = Math.max(0, bottom - 1); y <= region.top() / BLOCK; y++) {
      for (int x = Math.max(0, left - 1); x <= region.right() / BLOCK; x++) {
        for (long link : x < left && y < bottom ? new long[0] : blocks[y * across + x]) {
          boolean isInside = x >= left && y >= bottom;
          if (isInside
              || (x < left
                  ? leaves(link, WireLinks.EAST, region.left() - 1)
                  : leaves(link, WireLinks.NORTH, region.bottom() - 1))) {
            seen.add(link);
          }
          if (isInside
              && (leaves(link, WireLinks.EAST, region.right())
                  || leaves(link, WireLinks.NORTH, region.top()))) {
            after.get((y - bottom) * SPAN + x - left).add(link);
          }
        }
      }
    }
    long[] links = seen.build().toArray();
    Arrays.sort(links);
    Fragments part = new Fragments(grid, region, links, monitor);
    float[] local = new float[part.grid.size()];
    int width = part.grid.columns();
    for (int line = 0; line < local.length; line += width) {
      System.arraycopy(history, part.outer(line), local, line, width);
    }
    List<List<Branch>> trees =
        NegotiatedRouter.within(part.grid, part.trees, local, pressure, passes, monitor);
    for (int line = 0; line < local.length; line += width) {
      System.arraycopy(local, line, history, part.outer(line), width);
      Arrays.fill(users, part.outer(line), part.outer(line) + width, NOBODY);
    }
    for (int fragment = 0; fragment < trees.size(); fragment++) {
      int net = part.nets.get(fragment);
      occupy(net, trees.get(fragment), part::outer);
      // A wire may only touch a corner of the region, and then has no branch in it.
      for (List<Integer> terminal : part.grid.nets().get(fragment).terminals()) {
        if (terminal.size() == 1) {
          occupy(net, part.outer(terminal.get(0)));
        }
      }
      WireLinks.of(
          net,
          trees.get(fragment),
          part.grid,
          part::outer,
          link -> {
            int block = block(link);
            after.get((block / across - bottom) * SPAN + block % across - left).add(link);
          });
    }
    long[][] packed = after.stream().map(own -> own.build().toArray()).toArray(long[][]::new);
    return () -> {
      for (int y = bottom; y <= region.top() / BLOCK; y++) {
        for (int x = left; x <= region.right() / BLOCK; x++) {
          blocks[y * across + x] = packed[(y - bottom) * SPAN + x - left];
        }
      }
    };
  }

  /** Whether a link goes east from a column, or north from a track. */
  private boolean leaves(long link, int kind, int line) {
    return WireLinks.kind(link) == kind
        && line
            == (kind == WireLinks.EAST
                ? grid.column(WireLinks.node(link))
                : grid.track(WireLinks.node(link)));
  }

  private int block(long link) {
    int node = WireLinks.node(link);
    return grid.track(node) / BLOCK * across + grid.column(node) / BLOCK;
  }

  private void occupy(int net, List<Branch> tree, IntUnaryOperator moved) {
    for (Branch branch : tree) {
      for (int node : branch.nodes()) {
        occupy(net, moved.applyAsInt(node));
      }
    }
  }

  private void occupy(int net, int node) {
    users[node] = users[node] == NOBODY || users[node] == net + 1 ? net + 1 : SEVERAL;
  }

  /** The nodes that several nets want, or that are too near another net along their track. */
  private int[] clashes() {
    IntList clashes = new IntList();
    for (int layer = 0; layer < grid.levels().size(); layer++) {
      Pitches.Level level = grid.levels().get(layer);
      int step = grid.stepAlong(layer);
      int clearance = level.clearance();
      int end = grid.node(0, 0, layer + 1);
      for (int node = grid.node(0, 0, layer); node < end; node++) {
        int user = users[node];
        boolean clash = user == SEVERAL;
        for (int away = 1; away <= clearance && user > 0 && node >= away * step; away++) {
          int other = users[node - away * step];
          clash |= other > 0 && other != user && grid.placeAlong(node) >= away;
        }
        if (clash) {
          clashes.add(node);
        }
      }
    }
    return clashes.toArray();
  }

  private NegotiatedRouter.Result result(int[] clashes, int passes) {
    monitor.checkpoint();
    long[] links = Arrays.stream(blocks).flatMapToLong(Arrays::stream).toArray();
    Arrays.sort(links);
    monitor.checkpoint();
    Box all = new Box(0, 0, grid.columns() - 1, grid.tracks() - 1);
    int[] marks = new int[grid.size()];
    List<List<Branch>> trees = new ArrayList<>();
    for (List<Branch> tree : new Fragments(grid, all, links, monitor).wholeTrees()) {
      trees.add(Branch.pruned(tree, marks, trees.size() + 1));
    }
    return new NegotiatedRouter.Result(
        trees, Arrays.stream(clashes).boxed().toList(), passes, history);
  }
}
