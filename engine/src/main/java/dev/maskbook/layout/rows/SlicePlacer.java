package dev.maskbook.layout.rows;

import dev.maskbook.layout.CellPosition;
import dev.maskbook.layout.placement.Hypergraph;
import dev.maskbook.layout.placement.Outline;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.layout.rows.Confinement.Band;
import dev.maskbook.layout.rows.SlicedRows.Home;
import dev.maskbook.run.DependencyOrder;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Deals the cells of each slice to its rows in the order of their homes, and anneals them there.
 * Control cells and buffers may move anywhere, and so fill the gaps that short slices leave.
 */
final class SlicePlacer {
  /** A buffer that drives more slices belongs to the control. */
  private static final int NEAR_SLICES = 6;

  private static final double ROUNDING = 0.75;

  /**
   * The first temperatures, in sites: the control starts in no good order, and the slices nearly in
   * place.
   */
  private static final double CONTROL_HEAT = 30;

  private static final double HEAT = 6;
  private static final int MOVES_PER_CELL = 40;

  private final CellNetlist netlist;
  private final Pitches pitches;
  private final Hypergraph graph;
  private final int[] widths;
  private final int tracksPerRow;
  private final int slices;

  /** The band of the control, among those of the slices from the bottom up. */
  private final int middle;

  private final int[] bandOf;
  private final double[] along;
  private final BitSet isFree = new BitSet();

  /** The bands from the bottom up, and a legal place for every cell. */
  private record Dealt(Outline outline, List<Band> bands, List<CellPosition> spots) {}

  SlicePlacer(CellNetlist netlist, Map<String, Home> homes, Pitches pitches) {
    this.netlist = netlist;
    this.pitches = pitches;
    graph = RowsPlacer.hypergraph(netlist);
    widths = graph.widths();
    tracksPerRow = netlist.frame().heightNm() / pitches.trackNm();
    List<Integer> bits =
        netlist.names().stream()
            .map(homes::get)
            .filter(Objects::nonNull)
            .map(Home::slice)
            .filter(bit -> bit != Home.CONTROL)
            .distinct()
            .sorted()
            .toList();
    slices = bits.size();
    middle = (slices + 1) / 2;
    bandOf = new int[netlist.cells().size()];
    along = new double[bandOf.length];
    BitSet homeless = new BitSet();
    for (int cell = 0; cell < bandOf.length; cell++) {
      Home home = homes.get(netlist.names().get(cell));
      int rank = home == null ? -1 : bits.indexOf(home.slice());
      bandOf[cell] = rank < 0 ? middle : rank < middle ? rank : rank + 1;
      along[cell] = home == null ? 0.5 : home.along();
      isFree.set(cell, rank < 0);
      homeless.set(cell, home == null);
    }
    settle(homeless);
  }

  /** From the leaves of each tree up, a buffer goes to the least filled slice among its readers. */
  private void settle(BitSet homeless) {
    int[] lengths = lengths();
    Map<String, CellNetlist.Net> nets =
        netlist.nets().stream()
            .collect(Collectors.toMap(CellNetlist.Net::name, net -> net, (first, second) -> first));
    IntFunction<List<Integer>> readers =
        cell ->
            Optional.ofNullable(nets.get(netlist.names().get(cell))).stream()
                .flatMap(net -> net.pins().stream())
                .map(CellNetlist.Pin::cell)
                .filter(other -> other != cell)
                .toList();
    for (int cell :
        DependencyOrder.of(
            homeless.stream().boxed().toList(),
            buffer -> readers.apply(buffer).stream().filter(homeless::get).iterator())) {
      List<Integer> driven = readers.apply(cell);
      IntSummaryStatistics span =
          driven.stream().mapToInt(reader -> bandOf[reader]).summaryStatistics();
      along[cell] = driven.stream().mapToDouble(reader -> along[reader]).average().orElse(0.5);
      if (!driven.isEmpty()
          && span.getMax() - span.getMin() < NEAR_SLICES
          && span.getAverage() != middle) {
        bandOf[cell] =
            IntStream.rangeClosed(span.getMin(), span.getMax())
                .filter(band -> band != middle)
                .boxed()
                .min(Comparator.comparingInt(band -> lengths[band]))
                .orElseThrow();
        lengths[bandOf[cell]] += widths[cell];
      }
    }
  }

  private int[] lengths() {
    int[] lengths = new int[slices + 1];
    IntStream.range(0, widths.length).forEach(cell -> lengths[bandOf[cell]] += widths[cell]);
    return lengths;
  }

  RowsPlacer.Result place(SplittableRandom random, Monitor monitor) {
    CellNetlist linked = linked();
    double lambdaPerSite = pitches.technology().toLambda(pitches.columnNm());
    Dealt dealt = deal(depth());
    Function<Confinement, AnnealingPlacer.Result> anneal =
        confinement ->
            AnnealingPlacer.confined(
                linked, widths, dealt.outline, confinement, random, lambdaPerSite, monitor);
    List<Integer> all = IntStream.range(0, bandOf.length).boxed().toList();
    List<Band> own = all.stream().map(cell -> dealt.bands.get(bandOf[cell])).toList();
    List<Integer> control = all.stream().filter(cell -> bandOf[cell] == middle).toList();
    List<CellPosition> spots =
        control.isEmpty()
            ? dealt.spots
            : anneal
                .apply(new Confinement(dealt.spots, own, control, CONTROL_HEAT, MOVES_PER_CELL))
                .spots();

    Band anywhere = new Band(0, dealt.outline.rows());
    List<Band> bands =
        all.stream().map(cell -> isFree.get(cell) ? anywhere : own.get(cell)).toList();
    AnnealingPlacer.Result annealed =
        anneal.apply(new Confinement(spots, bands, all, HEAT, MOVES_PER_CELL));
    List<Integer> channels =
        demand(dealt.outline, annealed.spots()).channels(tracksPerRow, pitches);
    return new RowsPlacer.Result(
        new Floorplan(dealt.outline.sites(), tracksPerRow, channels, annealed.spots(), List.of()),
        annealed.trace());
  }

  /**
   * The rows of a slice: those that make the chip square, or rather more, since more rows have more
   * tracks.
   */
  private int depth() {
    double square = Math.sqrt(Arrays.stream(widths).sum() / rowPitch()) / (slices + 1);
    return Math.max(1, (int) (square + ROUNDING));
  }

  private double rowPitch() {
    return (double) tracksPerRow * pitches.trackNm() / pitches.columnNm();
  }

  private WireDemand demand(Outline outline, List<CellPosition> spots) {
    float[] xs = new float[spots.size()];
    float[] ys = new float[spots.size()];
    for (int cell = 0; cell < xs.length; cell++) {
      xs[cell] = spots.get(cell).site() + widths[cell] / 2f;
      ys[cell] = spots.get(cell).row() + 0.5f;
    }
    return new WireDemand(graph, outline, xs, ys);
  }

  /**
   * The netlist with each line across the slices cut into links from one to the next. The box
   * around all its pins would not tell whether the line is straight.
   */
  private CellNetlist linked() {
    List<CellNetlist.Net> nets = new ArrayList<>();
    for (CellNetlist.Net net : WireEstimate.wires(netlist)) {
      List<List<CellNetlist.Pin>> bands =
          List.copyOf(
              net.pins().stream()
                  .collect(
                      Collectors.groupingBy(
                          pin -> bandOf[pin.cell()], TreeMap::new, Collectors.toList()))
                  .values());
      if (bands.size() < 3) {
        nets.add(net);
        continue;
      }
      for (int i = 1; i < bands.size(); i++) {
        nets.add(
            new CellNetlist.Net(
                net.name(),
                Stream.concat(bands.get(i - 1).stream(), bands.get(i).stream()).toList(),
                null,
                i == 1 ? net.exits() : Set.of(),
                net.urgency()));
      }
    }
    return new CellNetlist(netlist.frame(), netlist.cells(), netlist.names(), nets, false);
  }

  /**
   * Gives each slice some rows, as long as the longest slice needs, and the control as many as it
   * fills.
   */
  private Dealt deal(int depth) {
    int[] lengths = lengths();
    int longest =
        IntStream.rangeClosed(0, slices)
            .filter(band -> band != middle)
            .map(band -> lengths[band])
            .max()
            .orElse(1);
    int least = Math.max(Arrays.stream(widths).max().orElse(1), -Math.floorDiv(-longest, depth));
    for (int sites = least; ; sites++) {
      List<Band> bands = new ArrayList<>();
      CellPosition[] spots = new CellPosition[widths.length];
      int rows = 0;
      for (int band = 0; band <= slices; band++) {
        Band own = new Band(rows, band == middle ? -Math.floorDiv(-lengths[band], sites) : depth);
        if (!fill(band, own, sites, spots)) {
          break;
        }
        bands.add(own);
        rows += own.rows();
      }
      if (bands.size() > slices) {
        return new Dealt(new Outline(sites, rows, rowPitch()), bands, List.of(spots));
      }
    }
  }

  /** Places the cells of a band as near to their homes as they fit, if they do. */
  private boolean fill(int band, Band rows, int sites, CellPosition[] spots) {
    List<Integer> cells =
        IntStream.range(0, widths.length)
            .filter(cell -> bandOf[cell] == band)
            .boxed()
            .sorted(Comparator.comparingDouble(cell -> along[cell]))
            .toList();
    int[] own = cells.stream().mapToInt(cell -> widths[cell]).toArray();
    int[] rowOf = new int[own.length];
    int[] used = new int[rows.rows()];
    for (int i = 0; i < own.length; i++) {
      rowOf[i] =
          IntStream.range(0, used.length).reduce((a, b) -> used[b] < used[a] ? b : a).orElseThrow();
      used[rowOf[i]] += own[i];
    }
    Optional<List<List<Integer>>> filled =
        RowFilling.of(
            Comparator.comparingInt(i -> rowOf[i]),
            Comparator.naturalOrder(),
            own,
            rows.rows(),
            sites);
    for (int row = 0; row < rows.rows() && filled.isPresent(); row++) {
      legalise(
          filled.get().get(row).stream().map(cells::get).toList(),
          rows.first() + row,
          sites,
          spots);
    }
    return filled.isPresent();
  }

  /** Each cell lies half-way between where it is pushed from the left and from the right. */
  private void legalise(List<Integer> cells, int row, int sites, CellPosition[] spots) {
    IntUnaryOperator wanted = cell -> (int) (along[cell] * sites - widths[cell] / 2.0);
    int[] pushedRight = new int[cells.size()];
    int left = cells.stream().mapToInt(cell -> widths[cell]).sum();
    int edge = 0;
    for (int i = 0; i < cells.size(); i++) {
      int cell = cells.get(i);
      pushedRight[i] = Math.min(sites - left, Math.max(edge, wanted.applyAsInt(cell)));
      edge = pushedRight[i] + widths[cell];
      left -= widths[cell];
    }
    left = cells.stream().mapToInt(cell -> widths[cell]).sum();
    edge = sites;
    for (int i = cells.size() - 1; i >= 0; i--) {
      int cell = cells.get(i);
      left -= widths[cell];
      edge = Math.max(left, Math.min(edge - widths[cell], wanted.applyAsInt(cell)));
      spots[cell] = new CellPosition(row, (pushedRight[i] + edge) / 2, false);
    }
  }
}
