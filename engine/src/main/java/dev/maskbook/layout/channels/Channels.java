package dev.maskbook.layout.channels;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.routing.ChannelRules;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Plural;
import dev.maskbook.sticks.StickRules;
import dev.maskbook.technology.Technology;
import java.util.SplittableRandom;

/**
 * The {@code channels} style, which needs only two metals: Topolog's rows (Bush, Cheng, McGeer and
 * Despain, "A Prototype Silicon Compiler in Prolog"). Each row has a channel between its n-strip
 * and its p-strip, and every other row is upside down, so that all rails are shared.
 */
public final class Channels {
  /** The seed of the placer, and what the spec asks for. */
  public record Options(long seed, Requests requests) {}

  /** A row with its channel is about as high as so many sites are wide. */
  private static final double ROW_HEIGHT_SITES = 14;

  /** The placements that are tried have about this many cells between them. */
  private static final int CELLS_TRIED = 4000;

  /** The numbers of rows to try, in turn, as multiples of the number that looks square. */
  private static final double[] SHAPES = {1, 1.25, 0.8, 1.1, 0.9, 0.6, 1.5, 0.4};

  /**
   * The share by which a chip that is e times as long as it is wide must be smaller to be taken.
   */
  private static final double OBLONG_PENALTY = 0.12;

  private Channels() {}

  public static Layout of(Circuit circuit, Technology process, Options options, Monitor monitor) {
    Technology technology = StickRules.of(process);
    ChannelRules.requireTwoMetals("channels", technology);
    Labels names = new Labels();
    String name = Labels.cell(circuit.name());
    names.fresh(name);
    ChannelNetlist netlist =
        new ChannelNetlist(circuit, technology, options.requests(), names, monitor);
    return ChannelModule.of(netlist, place(netlist, options.seed(), monitor), name, names, monitor)
        .alone(technology)
        .completed(process);
  }

  /** The placement, of several, that is smallest once it is routed. */
  public static RowPlan place(ChannelNetlist netlist, long seed, Monitor monitor) {
    int cells = netlist.cells.size();
    int asked = netlist.requests.rows();
    if (cells == 0 || asked > cells) {
      String has = netlist.circuit.name() + " has " + Plural.of(cells, "cell");
      throw new InputException(
          has + ", too few to fill " + Plural.of(Math.max(1, asked), "row") + ".");
    }
    double square = Math.sqrt(netlist.totalSites() / ROW_HEIGHT_SITES);
    int tries = Math.max(1, Math.min(2 * SHAPES.length, CELLS_TRIED / cells));
    SplittableRandom seeds = new SplittableRandom(seed);
    RoutedRows best = null;
    for (int i = 0; i < tries; i++) {
      monitor.progress("Placing and routing", (double) i / tries);
      int rows =
          asked > 0
              ? asked
              : (int) Math.max(1, Math.min(cells, Math.round(square * SHAPES[i % SHAPES.length])));
      RowPlan cut =
          RowPlan.packed(netlist, MinCutPlacer.of(netlist, rows, seeds.nextLong(), monitor));
      RoutedRows routed = roomy(netlist, Polish.of(netlist, cut, true, monitor), monitor);
      if (best == null || cost(routed) < cost(best)) {
        best = routed;
      }
    }
    return requireNonNull(best).plan;
  }

  /** The same cells in the same order, with as many spare sites as pay. */
  public static RowPlan opened(ChannelNetlist netlist, RowPlan plan, Monitor monitor) {
    return roomy(netlist, plan, monitor).plan;
  }

  /** While nets must go round the ends of the rows, opens the rows for as long as that pays. */
  private static RoutedRows roomy(ChannelNetlist netlist, RowPlan plan, Monitor monitor) {
    RoutedRows best = new RoutedRows(netlist, plan, monitor);
    while (true) {
      int more = Math.max(best.ways.overflow(), 1 + best.plan.sites() / 16);
      RoutedRows wider =
          new RoutedRows(netlist, plan.widened(netlist, best.plan.sites() + more), monitor);
      if (cost(wider) >= cost(best)) {
        return best;
      }
      best = wider;
    }
  }

  private static double cost(RoutedRows routed) {
    double width = routed.rightNm() - routed.leftNm() + 2.0 * routed.netlist.rules.columnNm();
    return width
        * routed.heightNm()
        * (1 + OBLONG_PENALTY * StrictMath.pow(StrictMath.log(width / routed.heightNm()), 2));
  }
}
