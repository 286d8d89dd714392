package dev.maskbook.layout.rows;

import dev.maskbook.layout.AnnealingCost;
import dev.maskbook.layout.CellPosition;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.PlacementProblem;
import dev.maskbook.layout.Placer;
import dev.maskbook.layout.placement.GlobalPlacer;
import dev.maskbook.layout.placement.Hypergraph;
import dev.maskbook.layout.placement.Outline;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UserCode;
import dev.maskbook.source.InputException;
import dev.maskbook.sticks.LeafCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Makes a floorplan that is likely to route. A global placement shows where wires crowd; the cells
 * there are padded with empty sites and placed again; annealing refines the result; and the rows
 * get the channels that its wires need.
 */
final class RowsPlacer {
  /** So few cells are annealed from a random start. */
  private static final int FEW_CELLS = 64;

  /** Less growth than this is not worth another global placement. */
  private static final double NOTABLE_GROWTH = 1.04;

  /** About what the supplies' trunks add to the width. */
  private static final int SIDE_SITES = 3;

  /** The share by which a chip must be smaller if its aspect is off by a factor of e. */
  private static final double OBLONG_PENALTY = 0.15;

  /** A large design's nets of so many cells count by their spanning trees, and others by boxes. */
  private static final int FEWEST_IN_TREE = 4;

  private static final int MOST_IN_TREE = 200;

  /** Vertical wire counts for less in a large design, whose channels make the rows far apart. */
  private static final double VERTICAL_WEIGHT = 1.3;

  /** The share of the foreseen channels that a large design has before it is routed globally. */
  private static final double SURE_TRACKS = 0.4;

  record Result(Floorplan floorplan, List<Layout.AnnealingStep> trace) {}

  private final CellNetlist netlist;
  private final Pitches pitches;
  private final Hypergraph graph;
  private final double aspect;
  private final int tracksPerRow;
  private int[] widths;
  private Outline outline;

  private RowsPlacer(CellNetlist netlist, Pitches pitches, double aspect) {
    this.netlist = netlist;
    this.pitches = pitches;
    this.aspect = aspect;
    graph = hypergraph(netlist);
    tracksPerRow = netlist.frame().heightNm() / pitches.trackNm();
    widths = graph.widths();
    outline = outline(0);
  }

  static Result of(CellNetlist netlist, Pitches pitches, Rows.Options options, Monitor monitor) {
    RowsPlacer placer = new RowsPlacer(netlist, pitches, options.aspect());
    Placer own = options.placement().placer();
    return own != null ? placer.placeBy(own) : placer.place(options, monitor);
  }

  private Result placeBy(Placer own) {
    PlacementProblem problem =
        new PlacementProblem(
            outline.rows(),
            outline.sites() + Arrays.stream(widths).max().orElse(0),
            IntStream.range(0, widths.length)
                .mapToObj(
                    cell -> new PlacementProblem.Cell(netlist.names().get(cell), widths[cell]))
                .toList(),
            nets());
    List<CellPosition> placed = new ArrayList<>(UserCode.call("placer", () -> own.place(problem)));
    problem.check(placed);
    outline =
        new Outline(
            IntStream.range(0, widths.length)
                .map(cell -> placed.get(cell).site() + widths[cell])
                .max()
                .orElse(1),
            placed.stream().mapToInt(CellPosition::row).max().orElse(0) + 1,
            outline.rowPitch());
    return withChannels(placed, outline.sites(), List.of());
  }

  private List<PlacementProblem.Net> nets() {
    return WireEstimate.wires(netlist).stream()
        .map(
            net ->
                new PlacementProblem.Net(
                    net.name(),
                    net.pins().stream().map(CellNetlist.Pin::cell).distinct().toList(),
                    net.port() != null,
                    WireEstimate.weight(net)))
        .toList();
  }

  /** A user's cost, for a box in sites and rows. */
  private WireEstimate.Cost inSites(AnnealingCost cost, double lambdaPerSite) {
    List<PlacementProblem.Net> nets = nets();
    return (net, sites, rows) -> {
      double value =
          UserCode.call(
              "annealing cost",
              () ->
                  cost.of(
                      nets.get(net),
                      sites * lambdaPerSite,
                      rows * outline.rowPitch() * lambdaPerSite));
      if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
        throw new InputException(
            "Your annealing cost gave "
                + value
                + " for the net '"
                + nets.get(net).name()
                + "'. It must be finite and not negative.");
      }
      return value;
    };
  }

  private Result place(Rows.Options options, Monitor monitor) {
    AnnealingCost cost = options.placement().cost();
    SplittableRandom random = new SplittableRandom(options.seed());
    double lambdaPerSite = pitches.technology().toLambda(pitches.columnNm());
    if (widths.length <= FEW_CELLS) {
      outline = tightest();
    }
    List<List<Integer>> start =
        widths.length > FEW_CELLS ? roughRows(options, random, monitor) : List.of();
    AnnealingPlacer.Result annealed =
        AnnealingPlacer.of(
            netlist,
            widths,
            outline,
            start,
            random,
            lambdaPerSite,
            cost == null ? null : inSites(cost, lambdaPerSite),
            monitor);
    return withChannels(annealed.spots(), annealed.sites(), annealed.trace());
  }

  /** So few cells may fit much better into one row more or fewer than the aspect asks for. */
  private Outline tightest() {
    int[] scratch = new int[widths.length];
    Outline best = outline;
    double least = Double.MAX_VALUE;
    for (int rows = Math.max(1, outline.rows() - 1);
        rows <= Math.min(widths.length, outline.rows() + 1);
        rows++) {
      int sites = RowFilling.deal(widths, rows, scratch, scratch.clone());
      double width = sites + SIDE_SITES;
      double height = rows * outline.rowPitch() + 1;
      double cost =
          width
              * height
              * (1 + OBLONG_PENALTY * StrictMath.pow(StrictMath.log(width / height / aspect), 2));
      if (cost < least) {
        least = cost;
        best = new Outline(sites, rows, outline.rowPitch());
      }
    }
    return best;
  }

  private Result withChannels(
      List<CellPosition> placed, int sites, List<Layout.AnnealingStep> trace) {
    List<CellPosition> spots = new ArrayList<>();
    float[] xs = new float[widths.length];
    float[] ys = new float[widths.length];
    for (CellPosition padded : placed) {
      int cell = spots.size();
      int site = padded.site() + (padded.flipped() ? widths[cell] - graph.widths()[cell] : 0);
      spots.add(new CellPosition(padded.row(), site, padded.flipped()));
      xs[cell] = site + graph.widths()[cell] / 2f;
      ys[cell] = padded.row() + 0.5f;
    }
    List<Integer> channels = new WireDemand(graph, outline, xs, ys).channels(tracksPerRow, pitches);
    if (netlist.isLarge()) {
      channels = channels.stream().map(tracks -> (int) (SURE_TRACKS * tracks)).toList();
    }
    return new Result(new Floorplan(sites, tracksPerRow, channels, spots, List.of()), trace);
  }

  private List<List<Integer>> roughRows(
      Rows.Options options, SplittableRandom random, Monitor monitor) {
    GlobalPlacer rough =
        !options.start().isEmpty()
            ? WarmStart.of(graph, netlist.names(), options.start(), outline, monitor)
            : GlobalPlacer.spread(graph, outline, random, monitor);
    WireDemand demand = new WireDemand(graph, outline, rough.xs(), rough.ys());
    Outline before = outline;
    widths = demand.paddedWidths(pitches);
    outline =
        outline(
            demand.channels(tracksPerRow, pitches).stream().mapToInt(Integer::intValue).sum()
                / (double) before.rows());
    if (outline.sites() * outline.rows() > NOTABLE_GROWTH * before.sites() * before.rows()) {
      rough = rough.respread(new Hypergraph(widths, graph.nets()), outline, monitor);
    }
    while (true) {
      Optional<List<List<Integer>>> rows = Spreading.rows(rough, widths, outline);
      if (rows.isPresent()) {
        return rows.get();
      }
      outline =
          new Outline(
              outline.sites() + 1, outline.rows(), outline.rowPitch(), outline.verticalWeight());
    }
  }

  private Outline outline(double channelTracks) {
    double rowPitch = (tracksPerRow + channelTracks) * pitches.trackNm() / pitches.columnNm();
    Outline even = Outline.of(widths, rowPitch, aspect);
    return netlist.isLarge()
        ? new Outline(even.sites(), even.rows(), rowPitch, VERTICAL_WEIGHT)
        : even;
  }

  static Hypergraph hypergraph(CellNetlist netlist) {
    return new Hypergraph(
        netlist.cells().stream().mapToInt(LeafCell::sites).toArray(),
        WireEstimate.wires(netlist).stream()
            .map(
                net -> {
                  int[] cells =
                      net.pins().stream().mapToInt(CellNetlist.Pin::cell).distinct().toArray();
                  boolean isTree =
                      netlist.isLarge()
                          && cells.length >= FEWEST_IN_TREE
                          && cells.length <= MOST_IN_TREE;
                  return new Hypergraph.Net(
                      cells,
                      WireEstimate.exits(net),
                      (float) WireEstimate.weight(net),
                      isTree ? (float) net.urgency() : 0);
                })
            .toList());
  }
}
