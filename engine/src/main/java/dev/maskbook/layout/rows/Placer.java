package dev.maskbook.layout.rows;

import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Spot;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Makes a floorplan that is likely to route. A global placement shows where wires crowd; the cells
 * there are padded with empty sites and placed again; annealing refines the result; and the rows
 * get the channels that its wires need.
 */
final class Placer {
  /** So few cells are annealed from a random start. */
  private static final int FEW_CELLS = 64;

  /** Less growth than this is not worth another global placement. */
  private static final double NOTABLE_GROWTH = 1.04;

  record Result(Floorplan floorplan, List<Layout.AnnealingStep> trace) {}

  private final CellNetlist netlist;
  private final Pitches pitches;
  private final Hypergraph graph;
  private final double aspect;
  private final int tracksPerRow;
  private int[] widths;
  private Outline outline;

  private Placer(CellNetlist netlist, Pitches pitches, double aspect) {
    this.netlist = netlist;
    this.pitches = pitches;
    this.aspect = aspect;
    graph = Hypergraph.of(netlist);
    tracksPerRow = netlist.frame().heightNm() / pitches.trackNm();
    widths = graph.widths();
    outline = outline(0);
  }

  static Result of(CellNetlist netlist, Pitches pitches, Rows.Options options, Monitor monitor) {
    return new Placer(netlist, pitches, options.aspect())
        .place(new SplittableRandom(options.seed()), monitor);
  }

  private Result place(SplittableRandom random, Monitor monitor) {
    List<List<Integer>> start = widths.length > FEW_CELLS ? roughRows(random, monitor) : List.of();
    AnnealingPlacer.Result annealed =
        AnnealingPlacer.of(
            netlist,
            widths,
            outline,
            start,
            random,
            pitches.technology().toLambda(pitches.columnNm()),
            monitor);
    List<Spot> spots = new ArrayList<>();
    float[] xs = new float[widths.length];
    float[] ys = new float[widths.length];
    for (Spot padded : annealed.spots()) {
      int cell = spots.size();
      int site = padded.site() + (padded.flipped() ? widths[cell] - graph.widths()[cell] : 0);
      spots.add(new Spot(padded.row(), site, padded.flipped()));
      xs[cell] = site + graph.widths()[cell] / 2f;
      ys[cell] = padded.row() + 0.5f;
    }
    return new Result(
        new Floorplan(
            annealed.sites(),
            tracksPerRow,
            new WireDemand(graph, outline, xs, ys).channels(tracksPerRow),
            spots,
            List.of()),
        annealed.trace());
  }

  private List<List<Integer>> roughRows(SplittableRandom random, Monitor monitor) {
    GlobalPlacer rough = GlobalPlacer.spread(graph, outline, random, monitor);
    WireDemand demand = new WireDemand(graph, outline, rough.xs(), rough.ys());
    Outline before = outline;
    widths = demand.paddedWidths();
    outline =
        outline(
            demand.channels(tracksPerRow).stream().mapToInt(Integer::intValue).sum()
                / (double) before.rows());
    if (outline.sites() * outline.rows() > NOTABLE_GROWTH * before.sites() * before.rows()) {
      rough = rough.respread(new Hypergraph(widths, graph.nets()), outline, monitor);
    }
    while (true) {
      Optional<List<List<Integer>>> rows = Evening.rows(rough, widths, outline);
      if (rows.isPresent()) {
        return rows.get();
      }
      outline = new Outline(outline.sites() + 1, outline.rows(), outline.rowPitch());
    }
  }

  private Outline outline(double channelTracks) {
    return Outline.of(
        widths, (tracksPerRow + channelTracks) * pitches.trackNm() / pitches.columnNm(), aspect);
  }
}
