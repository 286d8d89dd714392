package dev.maskbook.layout.die;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.MacroNetlist.End;
import dev.maskbook.layout.die.MacroNetlist.Instance;
import dev.maskbook.layout.die.placing.DiePlacer;
import dev.maskbook.layout.die.wiring.DetailedRouter;
import dev.maskbook.layout.die.wiring.DieRouting;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * From a netlist of library cells to masks. {@link #run} does all; a flow that changes the netlist
 * on the way calls {@link #place}, {@link DiePlacer#update}, {@link #route}, {@link #reroute} and
 * {@link #finish}. Routing may add antenna diodes after the netlist's last instance.
 */
public final class PlaceAndRoute {
  private static final int DIODE_ROUNDS = 4;

  /** How often a free die is grown before the design is given up. */
  private static final int GROWTHS = 8;

  private PlaceAndRoute() {}

  public static Fit<DieLayout> run(
      MacroNetlist netlist,
      MacroLibrary library,
      Die die,
      DiePlacer.Options options,
      Monitor monitor) {
    return place(netlist, library, die, options, monitor)
        .then(placement -> route(placement, monitor))
        .then(routing -> new Fit.Fits<>(finish(routing, true)));
  }

  /**
   * Runs a flow on a square die that the cells fill to some share, and on larger ones until the
   * design fits.
   */
  public static <T> Fit<T> onFreeDie(
      MacroNetlist netlist, MacroLibrary library, double fill, Function<Die, Fit<T>> flow) {
    return onFreeDie(netlist, library, fill, 1, flow);
  }

  /** The same on dies with about some ratio of width to height. */
  public static <T> Fit<T> onFreeDie(
      MacroNetlist netlist,
      MacroLibrary library,
      double fill,
      double aspect,
      Function<Die, Fit<T>> flow) {
    if (!(fill > 0 && fill <= 1)) {
      throw new IllegalArgumentException("A fill must be more than 0, and at most 1.");
    }
    int[] widths =
        netlist.instances().stream()
            .mapToInt(one -> library.sites(library.cell(one.cell())))
            .toArray();
    double sites = Arrays.stream(widths).sum() / fill;
    int widest = Arrays.stream(widths).max().orElse(1);
    for (int growths = 0; ; growths++) {
      Die die = freeDie(library, sites, widest, aspect);
      Fit<T> result = flow.apply(die);
      if (!(result instanceof Fit.TooSmall<T> small) || growths == GROWTHS) {
        return result;
      }
      double used =
          (double) new Core(library, die).box().area() / library.siteNm() / library.rowNm();
      sites = used * small.neededNm2() / small.dieAreaNm2();
    }
  }

  /** Each row also has room for the widest cell between two straps. */
  private static Die freeDie(MacroLibrary library, double sites, int widest, double aspect) {
    Die die = Die.of(new Box(0, 0, 0, 0), library);
    int rows =
        (int)
            Math.max(1, Math.round(Math.sqrt(sites * library.siteNm() / library.rowNm() / aspect)));
    int strap = die.straps().widthNm() / library.siteNm() + 3;
    int across = (int) Math.max(Math.ceil(sites / rows), 2 * (widest + 2 * strap));
    rows = (int) Math.max(1, Math.min(rows, Math.ceil(sites / across)));
    int margins = 2 * Core.marginNm(library, die);
    return die.withOutline(
        new Box(0, 0, across * library.siteNm() + margins, rows * library.rowNm() + margins));
  }

  public static Fit<DiePlacement> place(
      MacroNetlist netlist,
      MacroLibrary library,
      Die die,
      DiePlacer.Options options,
      Monitor monitor) {
    return DiePlacer.place(netlist, new Core(library, die), options, monitor);
  }

  /** Routes all nets, and leaves no antenna. */
  public static Fit<DieRouting> route(DiePlacement placement, Monitor monitor) {
    return DetailedRouter.route(placement, monitor).then(routing -> protect(routing, 0, monitor));
  }

  /** The same for a placement that has changed a little since it was routed. */
  public static Fit<DieRouting> reroute(
      DieRouting before, DiePlacement placement, Monitor monitor) {
    return DetailedRouter.update(before, placement, monitor)
        .then(routing -> protect(routing, 0, monitor));
  }

  /** Fills the empty sites, with decoupling cells or only with plain ones, and draws the masks. */
  public static DieLayout finish(DieRouting routing, boolean decoupling) {
    return DieLayout.of(routing, decoupling);
  }

  private static Fit<DieRouting> protect(DieRouting routing, int round, Monitor monitor) {
    if (routing.antennas().isEmpty()) {
      return new Fit.Fits<>(routing);
    }
    DiePlacement placement = routing.placement();
    Optional<CellAbstract> diode = placement.core().library().diode();
    if (diode.isEmpty() || round == DIODE_ROUNDS) {
      long area = placement.core().die().outline().area();
      return new Fit.TooSmall<>(
          Fit.Lack.ANTENNA_DIODES,
          placement.cellAreaNm2(),
          area,
          area * 11 / 10,
          routing.congestion());
    }
    MacroNetlist netlist = placement.netlist();
    Set<String> names = new HashSet<>();
    netlist.instances().forEach(instance -> names.add(instance.name()));
    List<Instance> diodes = new ArrayList<>();
    Map<String, Point> wanted = new HashMap<>();
    String pin = diode.get().signalPins().get(0).name();
    for (End gate : routing.antennas()) {
      int number = diodes.size();
      while (!names.add("diode_" + number)) {
        number++;
      }
      Integer net = requireNonNull(netlist.instances().get(gate.instance()).pins().get(gate.pin()));
      diodes.add(new Instance("diode_" + number, diode.get().name(), Map.of(pin, net)));
      wanted.put("diode_" + number, placement.at(gate));
    }
    return DiePlacer.update(placement, netlist.with(diodes), wanted, monitor)
        .then(more -> DetailedRouter.update(routing, more, monitor))
        .then(more -> protect(more, round + 1, monitor));
  }
}
