package dev.maskbook.layout.rows;

import dev.maskbook.layout.CellPosition;
import dev.maskbook.layout.routing.Guides;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Routes a floorplan coarsely, and gives it the room that this shows to be lacking: tracks for the
 * channels that stay overfull, and empty sites for the wires that must pass through rows.
 */
final class GlobalRouting {
  /** The width of a bin, in sites. */
  private static final int BIN = 8;

  /** The rounds of negotiation, and the first of them, after which no room is added yet. */
  private static final int ROUNDS = 7;

  private static final int SETTLING_ROUNDS = 2;

  /** New sites go into all rows of a strip of so many bins, so that the rows stay in step. */
  private static final int STRIP = 12;

  /**
   * The wires that can pass through a row for each empty site, and each pin with a choice of
   * places.
   */
  private static final float PER_EMPTY_SITE = 0.85f;

  private static final float PER_LOOSE_PIN = 0.3f;

  /**
   * The shares of their tracks that wires can fill: above the rails, beside them, and further up.
   */
  private static final float TRACK_SHARE = 0.85f;

  private static final float RAIL_METAL_SHARE = 0.75f;
  private static final float UPPER_SHARE = 0.6f;

  /** The sites of track that the vias of a pin take. */
  private static final float SITES_PER_PIN = 1f;

  /**
   * The mean overflows of a bin that are left to the detailed router: along rows, and through them.
   */
  private static final float SLIGHT_ALONG = 0.12f;

  private static final float SLIGHT_THROUGH = 0.04f;

  private final CellNetlist netlist;
  private final Floorplan plan;
  private final Pitches pitches;
  private final int columns;
  private final BinRouter router;
  private final int[] channels;

  /** For each bin of a row. */
  private final int[] newSites;

  /** The nets' pins must be {@link RowGrid#inRoutingOrder in routing order}. */
  GlobalRouting(CellNetlist netlist, Floorplan plan, Pitches pitches) {
    this.netlist = netlist;
    this.plan = plan;
    this.pitches = pitches;
    columns = Math.max(1, plan.sites() / BIN);
    channels = plan.channels().stream().mapToInt(Integer::intValue).toArray();
    router =
        new BinRouter(
            columns,
            plan.rows() + 1,
            netlist.nets().stream()
                .map(
                    net ->
                        new BinRouter.Net(
                            net.isSupply()
                                ? new int[0]
                                : net.pins().stream().mapToInt(this::bin).toArray(),
                            WireEstimate.exits(net)))
                .toArray(BinRouter.Net[]::new));
    float[] filled = new float[columns * plan.rows()];
    float[] passable = new float[filled.length];
    newSites = new int[filled.length];
    for (int cell = 0; cell < plan.spots().size(); cell++) {
      CellPosition spot = plan.spots().get(cell);
      for (int site = 0; site < netlist.cells().get(cell).sites(); site++) {
        filled[spot.row() * columns + column(spot.site() + site)]++;
      }
    }
    for (CellNetlist.Net net : netlist.nets()) {
      for (CellNetlist.Pin pin : net.pins()) {
        int bin = bin(pin);
        passable[bin] += pin.pin().access().size() > 1 ? PER_LOOSE_PIN : 0;
        router.uses[2 * bin] += SITES_PER_PIN / BIN / 2;
        router.uses[2 * (bin + columns)] += SITES_PER_PIN / BIN / 2;
      }
    }
    countCrossings(filled, passable);
    IntStream.range(0, channels.length).forEach(this::countTracks);
  }

  private int column(int site) {
    return Math.max(0, Math.min(columns - 1, site * columns / plan.sites()));
  }

  private int bin(CellNetlist.Pin pin) {
    CellPosition spot = plan.spots().get(pin.cell());
    int x = pin.pin().access().get(0).x();
    return spot.row() * columns
        + column(
            spot.site() + (spot.flipped() ? netlist.cells().get(pin.cell()).sites() - 1 - x : x));
  }

  /**
   * Sets the room through the rows, given the sites of cells in each bin and the wires that can
   * pass those. Fractions of a wire are passed on along the row.
   */
  private void countCrossings(float[] filled, float[] passable) {
    float[] sites = new float[columns];
    IntStream.range(0, plan.sites()).forEach(site -> sites[column(site)]++);
    float[] open = sites.clone();
    for (int strap : plan.straps()) {
      IntStream.range(strap, strap + SupplyStraps.PAIR).forEach(site -> open[column(site)]--);
    }
    float upper = UPPER_SHARE * (float) Math.max(0, pitches.tracksPerLine(true) - 1);
    float owed = 0;
    for (int bin = 0; bin < filled.length; bin++) {
      owed +=
          passable[bin]
              + upper * sites[bin % columns]
              + PER_EMPTY_SITE * (open[bin % columns] - filled[bin]);
      router.capacities[2 * bin + 1] = (int) owed;
      owed -= (int) owed;
    }
  }

  private void countTracks(int line) {
    boolean isOuter = line == 0 || line == plan.rows();
    float tracks = channels[line] + plan.tracksPerRow() * (isOuter ? 0.5f : 1);
    float room =
        tracks * (TRACK_SHARE + UPPER_SHARE * (float) Math.max(0, pitches.tracksPerLine(false) - 1))
            + RAIL_METAL_SHARE * Math.max(0, channels[line] - (isOuter ? 0 : 1));
    for (int bin = line * columns; bin < (line + 1) * columns; bin++) {
      router.capacities[2 * bin] = room;
    }
  }

  /** Negotiates, and between rounds adds tracks, and sites too if that is allowed. */
  void negotiate(boolean addsSites, Monitor monitor) {
    for (int round = 0; round < ROUNDS; round++) {
      router.negotiate(monitor, (double) round / ROUNDS);
      if (round >= SETTLING_ROUNDS && round < ROUNDS - 1) {
        IntStream.range(0, channels.length).forEach(this::addTrack);
        int strips = Math.max(1, columns / STRIP);
        for (int strip = 0; addsSites && strip < strips; strip++) {
          addSites(strip * columns / strips, (strip + 1) * columns / strips);
        }
      }
    }
  }

  private void addTrack(int line) {
    double overflow =
        IntStream.range(line * columns, (line + 1) * columns - 1)
            .mapToDouble(bin -> Math.max(0, router.overflow(2 * bin) - 0.5))
            .sum();
    if (overflow > SLIGHT_ALONG * columns) {
      channels[line] += 1 + (int) (overflow / columns / 2);
      countTracks(line);
    }
  }

  /** Gives each row of a strip as many new sites, each where it is most wanted. */
  private void addSites(int left, int right) {
    double overflow = 0;
    for (int row = 0; row < plan.rows(); row++) {
      for (int column = left; column < right; column++) {
        overflow += router.overflow(2 * (row * columns + column) + 1);
      }
    }
    double lacking = overflow / plan.rows() - SLIGHT_THROUGH * (right - left);
    for (int site = 0; site < lacking / 2; site++) {
      for (int row = 0; row < plan.rows(); row++) {
        int worst =
            IntStream.range(row * columns + left, row * columns + right)
                .boxed()
                .max(Comparator.comparingDouble(bin -> want(2 * bin + 1)))
                .orElseThrow();
        newSites[worst]++;
        router.capacities[2 * worst + 1]++;
      }
    }
  }

  private double want(int border) {
    return router.uses[border] - router.capacities[border] + router.histories[border];
  }

  /** The floorplan with the new tracks and sites. Only one without straps can take sites. */
  Floorplan widened() {
    int[] shifts = newSites.clone();
    for (int bin = 0; bin < shifts.length; bin++) {
      shifts[bin] += bin % columns == 0 ? 0 : shifts[bin - 1];
    }
    List<CellPosition> spots = new ArrayList<>();
    for (CellPosition spot : plan.spots()) {
      // The new sites go into the middle of their bin.
      int column = column(spot.site() + BIN / 2) - 1;
      int shift = column < 0 ? 0 : shifts[spot.row() * columns + column];
      spots.add(new CellPosition(spot.row(), spot.site() + shift, spot.flipped()));
    }
    return new Floorplan(
        plan.sites() + shifts[columns - 1],
        plan.tracksPerRow(),
        Arrays.stream(channels).boxed().toList(),
        spots,
        plan.straps());
  }

  /** The routes, for the grid of the {@link #widened} floorplan, which must have no new sites. */
  Guides guides() {
    int[] bottoms = widened().bottoms();
    int[] ofTrack = new int[bottoms[plan.rows()] + 1];
    int pins = netlist.frame().middleNm() / pitches.trackNm();
    for (int row = 0; row < plan.rows(); row++) {
      int first = bottoms[row] + (Floorplan.isUpsideDown(row) ? plan.tracksPerRow() - pins : pins);
      Arrays.fill(ofTrack, first, ofTrack.length, (row + 1) * columns);
    }
    return new Guides(
        columns * (plan.rows() + 1),
        IntStream.range(-RowGrid.MARGIN, plan.sites() + RowGrid.MARGIN).map(this::column).toArray(),
        ofTrack,
        IntStream.range(0, netlist.nets().size()).mapToObj(router::bins).toArray(int[][]::new));
  }
}
