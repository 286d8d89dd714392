package dev.maskbook.layout.tree;

import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Chooses the rows of each subtree, from the leaves up. It tries the thesis's way, each operator in
 * a row above its operands, and rows that are filled in the order of the dataflow up to a width,
 * and keeps the smaller. The whole is planned for a few such widths.
 */
final class Planner {
  /** The widths that are tried for the whole, over the side of a square of its leaves. */
  private static final List<Double> WIDTHS = List.of(1.0, 2.0, 2.8, 4.0, 8.0);

  /** The widest subtree for which one strip is tried beside the other ways. */
  private static final int LONGEST_STRIP = 2 * Strip.MOST_COLUMNS;

  /** A layout more oblong than this counts as larger than it is. */
  private static final double FAIR_ASPECT = 4;

  /** How far an estimate may be above the best, and its way still be routed. */
  private static final double CLOSE = 1.1;

  private static final int FINE_DOUBLINGS = 2;

  private interface Cost {
    double of(int columns, long heightNm);

    default double of(Tile tile) {
      return of(tile.columns(), tile.heightNm());
    }
  }

  private record Way(List<List<RowPlacer.Child>> rows, double unplaced) {}

  private record Rows(Subtree subtree, List<List<RowPlacer.Child>> rows) {}

  private record Task(Subtree subtree, int columns) {}

  /** A subtree's parts with small neighbours bundled: in one line, and in levels in two ways. */
  private record Groupings(List<Subtree.Part> line, List<List<List<Subtree.Part>>> levelled) {}

  private final Subtrees subtrees;
  private final Strips strips;
  private final Supplies supplies;
  private final Monitor monitor;
  private final Map<Task, Tile> tiles = new HashMap<>();
  private final Map<Subtree, Groupings> groupings = new HashMap<>();
  private final Map<Subtree, Tile> stripTiles = new HashMap<>();
  private final Map<Rows, RowPlacer.Result> placements = new HashMap<>();
  private final IdentityHashMap<RowPlacer.Result, Tile> branches = new IdentityHashMap<>();

  private Planner(Subtrees subtrees, Strips strips, Supplies supplies, Monitor monitor) {
    this.subtrees = subtrees;
    this.strips = strips;
    this.supplies = supplies;
    this.monitor = monitor;
  }

  static Tile of(
      Subtree whole, Subtrees subtrees, Strips strips, Supplies supplies, Monitor monitor) {
    return new Planner(subtrees, strips, supplies, monitor).whole(whole);
  }

  private Tile whole(Subtree subtree) {
    if (isStrip(subtree)) {
      return tile(subtree, 0);
    }
    if (subtree.parts.size() == 1) {
      Subtree.Part only = subtree.parts.get(0);
      return branch(
          subtree,
          placement(subtree, List.of(List.of(new RowPlacer.Child(whole(only.subtree()), only)))));
    }
    int columnNm = strips.rules.columnNm();
    // Each port takes a column at an edge, so many ports make a wide layout anyway.
    double side =
        Math.max(
            subtree.ports.size() / 2.0,
            Math.sqrt((double) subtree.columns * strips.frame.heightNm() / columnNm));
    List<List<List<RowPlacer.Child>>> ways = new ArrayList<>();
    for (int i = 0; i < WIDTHS.size(); i++) {
      monitor.progress("Planning the tree", (double) i / (WIDTHS.size() + 1));
      ways.addAll(ways(subtree, (int) (WIDTHS.get(i) * side)));
    }
    monitor.progress("Planning the tree", (double) WIDTHS.size() / (WIDTHS.size() + 1));
    return best(
        subtree,
        ways,
        (columns, heightNm) -> {
          double aspect = (double) columns * columnNm / heightNm;
          return area(columns, heightNm)
              * Math.sqrt(Math.max(1, Math.max(aspect, 1 / aspect) / FAIR_ASPECT));
        });
  }

  private Tile tile(Subtree subtree, int wanted) {
    if (isStrip(subtree)) {
      return stripTiles.computeIfAbsent(subtree, key -> new StripTile(key, strips));
    }
    // No cell is much narrower than its ports, or wider than its leaves in one row.
    int width = Math.min(Math.max(wanted, subtree.ports.size()), 3 * subtree.columns / 2);
    Task task = new Task(subtree, rounded(width));
    Tile tile = tiles.get(task);
    if (tile == null) {
      monitor.checkpoint();
      Cost cost =
          (columns, heightNm) ->
              area(columns, heightNm) * Math.max(1, (double) columns / task.columns());
      tile = best(subtree, ways(subtree, task.columns()), cost);
      tiles.put(task, tile);
    }
    return tile;
  }

  private static boolean isStrip(Subtree subtree) {
    return subtree.columns <= Strip.MOST_COLUMNS
        || subtree.leaf != null
        || (subtree.parts.size() == 1 && subtree.parts.get(0).subtree().leaf != null);
  }

  /**
   * Widths go in steps of √2, and large ones in steps of 2, so that a subtree is planned for few of
   * them.
   */
  private static int rounded(int columns) {
    double doublings =
        StrictMath.log(Math.max(1, (double) columns / Strip.MOST_COLUMNS)) / StrictMath.log(2);
    double step = doublings < FINE_DOUBLINGS ? 0.5 : 1;
    return (int) (Strip.MOST_COLUMNS * StrictMath.pow(2, step * Math.round(doublings / step)));
  }

  private List<List<List<RowPlacer.Child>>> ways(Subtree subtree, int columns) {
    Groupings grouped = groupings.computeIfAbsent(subtree, this::group);
    List<List<List<RowPlacer.Child>>> ways = new ArrayList<>();
    for (List<List<Subtree.Part>> levels : grouped.levelled()) {
      ways.add(levels.stream().map(level -> sideBySide(level, columns)).toList());
    }
    ways.add(List.of(sideBySide(grouped.line(), columns)));
    Function<Subtree.Part, RowPlacer.Child> child =
        part -> new RowPlacer.Child(tile(part.subtree(), columns), part);
    ways.add(filled(grouped.line().stream().map(child).toList(), columns));
    return ways;
  }

  /**
   * Places the ways that might win if their channels had no height, and routes the best by their
   * channels' densities, and the second if it is close.
   */
  private Tile best(Subtree subtree, List<List<List<RowPlacer.Child>>> ways, Cost cost) {
    List<Way> promising = new ArrayList<>();
    for (List<List<RowPlacer.Child>> rows : new LinkedHashSet<>(ways)) {
      int columns = new Passage(subtree, rows).leastColumns();
      promising.add(new Way(rows, cost.of(columns, RowPlacer.heightNm(rows, supplies))));
    }
    promising.sort(Comparator.comparingDouble(Way::unplaced));
    List<Tile> routed = new ArrayList<>();
    if (subtree.columns <= LONGEST_STRIP) {
      routed.add(stripTiles.computeIfAbsent(subtree, key -> new StripTile(key, strips)));
    }
    double least = routed.isEmpty() ? Double.POSITIVE_INFINITY : cost.of(routed.get(0));
    ToDoubleFunction<RowPlacer.Result> estimate =
        placed -> cost.of(placed.columns(), placed.estimateNm());
    List<RowPlacer.Result> placed = new ArrayList<>();
    for (Way way : promising) {
      if (way.unplaced() < least) {
        placed.add(placement(subtree, way.rows()));
        least = Math.min(least, estimate.applyAsDouble(placed.get(placed.size() - 1)));
      }
    }
    double close = CLOSE * least;
    placed.stream()
        .filter(placement -> estimate.applyAsDouble(placement) <= close)
        .sorted(Comparator.comparingDouble(estimate))
        .limit(2)
        .forEach(placement -> routed.add(branch(subtree, placement)));
    return Collections.min(routed, Comparator.comparingDouble(cost::of));
  }

  private RowPlacer.Result placement(Subtree subtree, List<List<RowPlacer.Child>> rows) {
    return placements.computeIfAbsent(
        new Rows(subtree, rows), key -> RowPlacer.of(subtree, rows, supplies, monitor));
  }

  private Tile branch(Subtree subtree, RowPlacer.Result placement) {
    return branches.computeIfAbsent(
        placement, key -> new BranchTile(subtree, placement, supplies, monitor));
  }

  /** Lays parts out to share a width by their sizes. */
  private List<RowPlacer.Child> sideBySide(List<Subtree.Part> parts, int columns) {
    double share = (double) columns / parts.stream().mapToInt(Subtree.Part::columns).sum();
    return parts.stream()
        .map(
            part -> new RowPlacer.Child(tile(part.subtree(), (int) (share * part.columns())), part))
        .toList();
  }

  /** The trunks take about a column on either side. */
  private static double area(int columns, long heightNm) {
    return (columns + 2.0) * heightNm;
  }

  /** Breaks a line into the fewest rows of about the width, as even as they come. */
  private static List<List<RowPlacer.Child>> filled(List<RowPlacer.Child> line, int columns) {
    double total = line.stream().mapToInt(child -> child.tile().columns()).sum();
    double each = total / Math.ceil(total / columns);
    Map<Integer, List<RowPlacer.Child>> rows = new TreeMap<>();
    int before = 0;
    for (RowPlacer.Child child : line) {
      rows.computeIfAbsent(
              (int) ((before + child.tile().columns() / 2.0) / each), row -> new ArrayList<>())
          .add(child);
      before += child.tile().columns();
    }
    return List.copyOf(rows.values());
  }

  private Groupings group(Subtree subtree) {
    Dataflow flow = new Dataflow(subtree.parts, subtree::uses);
    List<Integer> order = flow.order();
    List<List<List<Subtree.Part>>> levelled = new ArrayList<>();
    for (int[] levels : List.of(flow.latestLevels(), flow.earliestLevels())) {
      Map<Integer, List<Subtree.Part>> rows = new TreeMap<>();
      for (int part : order) {
        rows.computeIfAbsent(levels[part], level -> new ArrayList<>()).add(subtree.parts.get(part));
      }
      levelled.add(rows.values().stream().map(row -> bundled(subtree, row)).toList());
    }
    return new Groupings(
        bundled(subtree, order.stream().map(subtree.parts::get).toList()), levelled);
  }

  /** Neighbours that together fit a strip become one. So does a bare leaf, which has no trunks. */
  private List<Subtree.Part> bundled(Subtree parent, List<Subtree.Part> parts) {
    List<Subtree.Part> bundles = new ArrayList<>();
    for (int first = 0; first < parts.size(); ) {
      int columns = parts.get(first).columns();
      int end = first + 1;
      for (;
          end < parts.size() && columns + parts.get(end).columns() <= Strip.MOST_COLUMNS;
          end++) {
        columns += parts.get(end).columns();
      }
      List<Subtree.Part> run = parts.subList(first, end);
      bundles.add(
          run.get(0).subtree().leaf != null
              ? subtrees.group(null, run, parent::uses)
              : subtrees.bundle(run, parent::uses));
      first = end;
    }
    return bundles;
  }
}
