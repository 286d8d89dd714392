package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import java.util.HashMap;
import java.util.Map;

/**
 * The capacitance of each patch of a raster. Its faces couple to the nearest metal above and below.
 * Each free edge couples to the nearest metal beside it, and its fringe falls on the other layers
 * only as far as that neighbour, by the arc tangent law that Magic's extractor uses.
 */
final class Capacitances {
  /** Takes the capacitance between two patches that lie side by side. */
  interface Neighbours {
    void couple(int patch, int other, double ff);
  }

  /** The area and the length of edge that a layer has in each µm² of the cells. */
  private record Texture(double cover, double edgeUm) {
    static Texture of(Layer layer, DiePlacement placement) {
      Map<String, double[]> known = new HashMap<>();
      double area = 0;
      double edge = 0;
      for (int instance = 0; instance < placement.spots().size(); instance++) {
        CellAbstract cell = placement.cell(instance);
        double[] both = known.computeIfAbsent(cell.name(), name -> measure(layer, cell));
        area += both[0];
        edge += both[1];
      }
      double cells = Math.max(1, placement.cellAreaNm2());
      return new Texture(area / cells, 1e3 * edge / cells);
    }

    private static double[] measure(Layer layer, CellAbstract cell) {
      Box inside = new Box(0, 0, cell.widthNm(), cell.heightNm());
      Region region = Region.of(LayerBox.on(layer, cell.shapes())).and(Region.of(inside));
      double[] both = new double[2];
      region.forEachBox(box -> both[0] += box.area());
      region.forEachEdge(edge -> both[1] += edge.length());
      return both;
    }
  }

  /** Nothing further from an edge counts. */
  private static final double HALO_UM = 8;

  /** A fringe up to a layer, beside the one down from it. */
  private static final double UPWARD = 0.62;

  private final TrackGrid grid;
  private final MetalRaster raster;
  private final Electrical electrical;
  private final Neighbours neighbours;
  private final double[] groundAf;

  /** Between two levels, either way round. */
  private final Electrical.Coupling[][] pairs;

  /** To what lies under the lowest metal, which is mostly poly and diffusion. */
  private final Electrical.Coupling[] silicon;

  /** To the local interconnect, if any, and the share of the cells that it covers. */
  private final Electrical.Coupling[] local;

  private final double localCover;

  /** What each µm² of a level has to the cells under it, the fringes of their edges included. */
  private final double[] cellsAf;

  Capacitances(TrackGrid grid, MetalRaster raster, DiePlacement placement, Neighbours neighbours) {
    this.grid = grid;
    this.raster = raster;
    this.neighbours = neighbours;
    electrical = grid.technology.requireElectrical();
    groundAf = new double[raster.end()];
    pairs = new Electrical.Coupling[grid.levels][grid.levels];
    silicon = new Electrical.Coupling[grid.levels];
    local = new Electrical.Coupling[grid.levels];
    Layer cellMetal = grid.technology.cellMetal();
    for (int level = 0; level < grid.levels; level++) {
      Layer layer = grid.layers.get(level);
      silicon[level] = electrical.coupling(layer, grid.technology.layer(Role.POLY));
      local[level] = electrical.coupling(layer, cellMetal);
      for (int lower = 0; lower < level; lower++) {
        pairs[level][lower] = electrical.coupling(layer, grid.layers.get(lower));
        pairs[lower][level] = pairs[level][lower];
      }
    }
    Texture texture =
        grid.layers.contains(cellMetal) ? new Texture(0, 0) : Texture.of(cellMetal, placement);
    localCover = texture.cover;
    double gapUm = texture.edgeUm == 0 ? 0 : 2 * (1 - localCover) / texture.edgeUm;
    cellsAf = new double[grid.levels];
    for (int level = 0; level < grid.levels; level++) {
      cellsAf[level] =
          localCover * local[level].areaAf()
              + (1 - localCover) * silicon[level].areaAf()
              + texture.edgeUm * UPWARD * local[level].edgeAfWithin(gapUm);
    }
  }

  /** Reports the neighbours, and returns all else that each patch has, in aF. */
  double[] measure(Monitor monitor) {
    for (int patch = 1; patch < raster.end(); patch++) {
      if (patch % 4096 == 0) {
        monitor.progress("Extracting parasitics", (double) patch / raster.end());
      }
      faces(patch);
      for (int sign = -1; sign <= 1; sign += 2) {
        edge(patch, true, sign);
        edge(patch, false, sign);
      }
    }
    return groundAf;
  }

  private void faces(int patch) {
    int node = raster.node(patch);
    int level = grid.level(node);
    double open = raster.sizeUm(patch, true) * raster.sizeUm(patch, false);
    for (int lower = level - 1; lower >= 0; lower--) {
      int other = raster.at(node - (level - lower) * grid.plane);
      across(patch, other, open * raster.cover(other) * pairs[level][lower].areaAf());
      open *= 1 - raster.cover(other);
    }
    groundAf[patch] += open * cellsAf[level];
  }

  private void across(int patch, int other, double af) {
    if (raster.net(patch) != raster.net(other)) {
      groundAf[patch] += af;
      groundAf[other] += af;
    }
  }

  /** The edge that faces along the rows or the columns, one way or the other. */
  private void edge(int patch, boolean horizontal, int sign) {
    int node = raster.node(patch);
    int line = horizontal ? grid.column(node) : grid.row(node);
    double pitch = (horizontal ? grid.xs : grid.ys).pitchNm() / 1e3;
    int room = sign < 0 ? line : (horizontal ? grid.columns : grid.rows) - 1 - line;
    int most = Math.min(room, (int) (HALO_UM / pitch) + 1);
    int step = sign * (horizontal ? 1 : grid.columns);
    int distance = 1;
    while (distance <= most && raster.at(node + distance * step) == 0) {
      distance++;
    }
    int other = distance <= most ? raster.at(node + distance * step) : 0;
    Layer layer = grid.layers.get(grid.level(node));
    double length = raster.sizeUm(patch, !horizontal);
    double gap = HALO_UM;
    if (other != 0) {
      gap =
          distance * pitch
              - (raster.sizeUm(patch, horizontal) + raster.sizeUm(other, horizontal)) / 2;
      boolean same = raster.net(other) == raster.net(patch);
      if (same && distance == 1 && gap < pitch / 2) {
        return;
      }
      gap = Math.max(gap, grid.spacing(layer) / 1e3);
      Electrical.Sidewall sidewall = electrical.sidewalls().get(layer);
      if (!same && sidewall != null && sign > 0) {
        double facing = Math.min(length, raster.sizeUm(other, !horizontal));
        neighbours.couple(patch, other, facing * sidewall.afPerUm(gap) / 1e3);
      }
    }
    fringe(patch, distance > 1 ? node + step : node, length, gap);
  }

  /** Shares an edge's fringe among the layers, by what they have at its node and at the next. */
  private void fringe(int patch, int beside, double length, double gap) {
    int node = raster.node(patch);
    int level = grid.level(node);
    for (int direction = -1; direction <= 1; direction += 2) {
      double open = length;
      for (int to = level + direction; to >= 0 && to < grid.levels; to += direction) {
        int near = raster.at(node + (to - level) * grid.plane);
        int far = raster.at(beside + (to - level) * grid.plane);
        if (near != 0 || far != 0) {
          double af = open * pairs[level][to].edgeAfWithin(gap) * (direction > 0 ? UPWARD : 1) / 2;
          across(patch, near, af * raster.cover(near));
          across(patch, far, af * raster.cover(far));
          open *= 1 - (raster.cover(near) + raster.cover(far)) / 2;
        }
      }
      if (direction < 0 && raster.net(patch) != MetalRaster.FIXED) {
        groundAf[patch] +=
            open
                * (localCover * local[level].edgeAfWithin(gap)
                    + (1 - localCover) * silicon[level].edgeAfWithin(gap));
      }
    }
  }
}
