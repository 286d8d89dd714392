package dev.maskbook.layout.die.wiring;

import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Detailed routing by negotiation. In each pass, every net that is too close to another loses its
 * wire around those places and is joined again, within a window. Nets whose windows are apart are
 * joined at the same time, against an occupancy that changes only between such batches, so the
 * result does not depend on the number of threads.
 */
final class Negotiation {
  private static final float FIRST_PRESENT = 2f;
  private static final float GROWTH = 1.12f;
  private static final float MOST_PRESENT = 30f;
  private static final int HISTORY = 2;
  private static final int FAULT_HISTORY = 8;

  /** The nodes around a conflict that are cleared: at first, and at most. */
  private static final int FIRST_RADIUS = 5;

  private static final int MOST_RADIUS = 24;

  /**
   * Negotiation ends after so many passes without progress, or sooner if many nets are at fault.
   */
  private static final int PATIENCE = 300;

  private static final int ANTENNA_TRIES = 6;
  private static final int MOST_THREADS = 8;

  /** The squares that a batch must search before other threads are worth waking. */
  private static final int WORTH_SHARING = 150;

  /** One net's state. */
  private static final class Route {
    int[] elements = {};

    /** The pressure that the net puts on each of its own elements. */
    int[] own = {};

    int failures;
    boolean checked;
    AntennaRepair repair = AntennaRepair.NONE;
    List<AntennaRatios.Excess> antennas = List.of();
  }

  /**
   * A net to be joined again.
   *
   * @param conflicts the indexes of its elements that were in conflict; none if it must be done
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Job(int net, int[] kept, int[] cuts, int[] window, int[] conflicts) {}

  private final TrackGrid grid;
  private final PinAccess access;
  private final Occupancy occupancy;
  private final AntennaRatios ratios;
  private final SameNetRules rules;
  private final List<String> names;
  private final Route[] routes;
  private final @Nullable PathSearch[] searches;
  private final List<Job> first = new ArrayList<>();
  private float present = FIRST_PRESENT;
  private int passes;

  Negotiation(
      TrackGrid grid,
      PinAccess access,
      Occupancy occupancy,
      AntennaRatios ratios,
      List<String> names) {
    this.grid = grid;
    this.access = access;
    this.occupancy = occupancy;
    this.ratios = ratios;
    this.names = names;
    rules = new SameNetRules(grid);
    routes = new Route[access.nets()];
    Arrays.setAll(routes, net -> new Route());
    searches = new PathSearch[Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors())];
  }

  /**
   * Starts a net from some wire, and if that does not join its pins, routes it near some squares.
   */
  void start(int net, int[] elements, Supplier<int[]> squares) {
    if (new RouteGraph(grid, access, net, elements).joinsAllPins()) {
      lay(net, elements);
      return;
    }
    first.add(new Job(net, elements, new int[0], widened(squares.get(), 1), new int[0]));
    // Until the net is routed, the best access of each pin keeps other nets off it.
    IntList held = new IntList();
    Arrays.stream(elements).forEach(held::add);
    access.targets(net).forEach(target -> held.add(target.from()));
    lay(net, RouteGraph.sortedOnce(held.toArray()));
  }

  /** Makes conflicts dear from the start, so that wire which is already there mostly stays. */
  void favourOldWire() {
    present = MOST_PRESENT / 2;
  }

  /** Returns the number of nets that are still at fault. */
  int run(Monitor monitor) {
    first.sort((a, b) -> a.window.length - b.window.length);
    List<Job> jobs = first;
    Random random = new Random(1);
    int fewest = Integer.MAX_VALUE;
    int most = Math.max(1, first.size());
    for (int stalled = 0; ; passes++) {
      double done = 1 - Math.log1p(Math.min(most, fewest)) / Math.log1p(most);
      for (List<Job> batch : batches(jobs)) {
        monitor.progress("Routing", done);
        run(batch);
      }
      jobs = review();
      monitor.plot(new Monitor.Series("routing", "round", "nets at fault"), passes, jobs.size());
      // Among many nets, a small gain is no sign that all will be routed.
      stalled = jobs.size() < 0.9 * fewest ? 0 : stalled + 1 + Math.min(jobs.size(), PATIENCE) / 8;
      fewest = stalled == 0 ? jobs.size() : fewest;
      if (jobs.isEmpty() || stalled > PATIENCE) {
        passes++;
        return jobs.size();
      }
      Collections.shuffle(jobs, random);
      present = Math.min(MOST_PRESENT, present * GROWTH);
    }
  }

  /** Each job goes in the first batch after all earlier jobs that it could see or disturb. */
  private List<List<Job>> batches(List<Job> jobs) {
    int[] searched = new int[grid.squareColumns * grid.squareRows];
    int[] lifted = new int[searched.length];
    List<List<Job>> batches = new ArrayList<>();
    for (Job job : jobs) {
      int[] wire = squares(job.kept);
      int batch = 0;
      for (int square : job.window) {
        batch = Math.max(batch, Math.max(searched[square], lifted[square]));
      }
      for (int square : wire) {
        batch = Math.max(batch, searched[square]);
      }
      if (batch == batches.size()) {
        batches.add(new ArrayList<>());
      }
      batches.get(batch).add(job);
      for (int square : job.window) {
        searched[square] = batch + 1;
      }
      for (int square : wire) {
        lifted[square] = Math.max(lifted[square], batch + 1);
      }
    }
    return batches;
  }

  private void run(List<Job> batch) {
    List<Job> jobs = new ArrayList<>();
    int work = 0;
    for (Job job : batch) {
      if (isStillNeeded(job)) {
        jobs.add(job);
        work += job.window.length;
      }
    }
    jobs.forEach(job -> occupancy.add(routes[job.net].elements, -1));
    int[][] trees = new int[jobs.size()][];
    AtomicInteger next = new AtomicInteger();
    IntConsumer worker =
        thread -> {
          for (int at = next.getAndIncrement(); at < trees.length; at = next.getAndIncrement()) {
            trees[at] = join(jobs.get(at), search(thread));
          }
        };
    int threads = Math.min(jobs.size(), work < WORTH_SHARING ? 1 : searches.length);
    IntStream.range(0, threads).parallel().forEach(worker);
    for (int i = 0; i < trees.length; i++) {
      if (trees[i].length == 0) {
        throw new InputException(
            "Blockages cut off a pin of the net "
                + names.get(jobs.get(i).net)
                + " from the others.");
      }
      lay(jobs.get(i).net, trees[i]);
    }
  }

  private boolean isStillNeeded(Job job) {
    Route route = routes[job.net];
    for (int index : job.conflicts) {
      if (occupancy.pressure(route.elements[index]) > route.own[index]) {
        return true;
      }
    }
    return job.conflicts.length == 0;
  }

  private PathSearch search(int worker) {
    PathSearch search = searches[worker];
    if (search == null) {
      search = new PathSearch(grid, access, occupancy);
      searches[worker] = search;
    }
    return search;
  }

  private int[] join(Job job, PathSearch search) {
    search.prepare(job.window, present, routes[job.net].repair);
    return new NetJoiner(grid, access, search, job.net, job.kept, job.cuts).join();
  }

  private void lay(int net, int[] elements) {
    Route route = routes[net];
    route.elements = elements;
    route.own = new int[elements.length];
    route.checked = false;
    for (int i = 0; i < elements.length; i++) {
      route.own[i] = -occupancy.pressure(elements[i]);
    }
    occupancy.add(elements, 1);
    for (int i = 0; i < elements.length; i++) {
      route.own[i] += occupancy.pressure(elements[i]);
    }
  }

  /** The jobs for the nets that are at fault. */
  private List<Job> review() {
    List<Job> jobs = new ArrayList<>();
    IntList conflicts = new IntList();
    for (int net = 0; net < routes.length; net++) {
      Route route = routes[net];
      conflicts.truncate(0);
      for (int i = 0; i < route.elements.length; i++) {
        if (occupancy.pressure(route.elements[i]) > route.own[i]) {
          conflicts.add(i);
        }
      }
      if (conflicts.isEmpty() && route.checked) {
        continue;
      }
      int[] indexes = conflicts.toArray();
      int[] faulty = Arrays.stream(indexes).map(i -> route.elements[i]).toArray();
      if (faulty.length > 0) {
        Arrays.stream(faulty).forEach(element -> occupancy.remember(element, HISTORY));
      } else {
        faulty = ownFaults(net, route);
        route.checked = faulty.length == 0;
      }
      if (faulty.length > 0) {
        jobs.add(ripAround(net, faulty, indexes));
      }
    }
    return jobs;
  }

  /** The elements with which a net breaks a rule by itself, or which make an antenna. */
  private int[] ownFaults(int net, Route route) {
    List<LayerBox> faults = rules.check(NetWire.of(grid, access, route.elements).shapes()).faults();
    if (!faults.isEmpty()) {
      int[] faulty =
          Arrays.stream(route.elements).filter(element -> touchesAny(element, faults)).toArray();
      Arrays.stream(faulty).forEach(element -> occupancy.remember(element, FAULT_HISTORY));
      return faulty;
    }
    route.antennas = ratios.of(net, route.elements);
    if (route.antennas.isEmpty() || route.repair.tries() == ANTENNA_TRIES) {
      return new int[0];
    }
    AntennaRepair repair = route.repair.and(route.antennas, grid.levels);
    route.repair = repair;
    return Arrays.stream(route.elements)
        .filter(
            element -> {
              int node = access.node(element);
              int level = grid.level(node);
              return repair.shuns(level)
                  || repair.mustHop(level, grid.column(node), grid.row(node));
            })
        .toArray();
  }

  private boolean touchesAny(int element, List<LayerBox> faults) {
    for (LayerBox shape : access.shapes(element)) {
      for (LayerBox fault : faults) {
        if (fault.layer().equals(shape.layer()) && fault.box().touches(shape.box())) {
          return true;
        }
      }
    }
    return false;
  }

  /** A net that fails often loses more wire, and may look further. */
  private Job ripAround(int net, int[] faulty, int[] conflicts) {
    Route route = routes[net];
    int radius = FIRST_RADIUS + 2 * route.failures++ % (MOST_RADIUS - FIRST_RADIUS);
    int[] columns =
        Arrays.stream(faulty).map(element -> grid.column(access.node(element))).toArray();
    int[] rows = Arrays.stream(faulty).map(element -> grid.row(access.node(element))).toArray();
    IntList kept = new IntList();
    IntList cuts = new IntList();
    for (int element : route.elements) {
      int node = access.node(element);
      int column = grid.column(node);
      int row = grid.row(node);
      boolean near = false;
      for (int i = 0; i < faulty.length && !near; i++) {
        near = Math.abs(columns[i] - column) <= radius && Math.abs(rows[i] - row) <= radius;
      }
      if (near) {
        cuts.add(node);
        cuts.add(access.isAccess(element) ? node : grid.far(element));
      } else {
        kept.add(element);
      }
    }
    int[] nodes = RouteGraph.sortedOnce(cuts.toArray());
    int[] squares = RouteGraph.sortedOnce(Arrays.stream(nodes).map(grid::squareOf).toArray());
    return new Job(
        net, kept.toArray(), nodes, widened(squares, route.failures > 12 ? 2 : 1), conflicts);
  }

  private int[] squares(int[] elements) {
    int[] squares = new int[elements.length];
    Arrays.setAll(squares, i -> grid.squareOf(access.node(elements[i])));
    return squares;
  }

  private int[] widened(int[] squares, int by) {
    IntList wide = new IntList();
    for (int square : squares) {
      int column = square % grid.squareColumns;
      int row = square / grid.squareColumns;
      for (int y = Math.max(0, row - by); y <= row + by && y < grid.squareRows; y++) {
        for (int x = Math.max(0, column - by); x <= column + by && x < grid.squareColumns; x++) {
          wide.add(y * grid.squareColumns + x);
        }
      }
    }
    return RouteGraph.sortedOnce(wide.toArray());
  }

  int passes() {
    return passes;
  }

  int[] elements(int net) {
    return routes[net].elements;
  }

  /** The antennas that no hop has cured. */
  List<AntennaRatios.Excess> antennas(int net) {
    return routes[net].antennas;
  }
}
