package dev.maskbook.layout.pla;

import dev.maskbook.layout.routing.ChannelPin;
import dev.maskbook.run.Cooling;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Anneals the places of a PLA's drivers for the least area. They lie in a row under the channel,
 * and what would make that longer than the planes may go in a second row over it, beside the
 * planes.
 */
final class DriverPlacer {
  private static final int MOVES_PER_DRIVER = 1200;
  private static final long MOST_STEPS = 100_000_000;

  /** As fractions of the area. */
  private static final double FIRST_TEMPERATURE = 0.01;

  private static final double LAST_TEMPERATURE = 0.0002;
  private static final int NEAR = 4;

  /** In the order: an empty site, and the end of the lower row. */
  private static final int BLANK = -1;

  private static final int BREAK = -2;

  /**
   * What surrounds the drivers.
   *
   * @param exits where nets leave the planes
   * @param planeSites how far the planes reach
   * @param upperSite where the second row may begin, if there is room for one
   * @param otherTracks the height of all but the channel, in tracks
   */
  record Frame(
      List<ChannelPin> exits,
      int pitchNm,
      int planeSites,
      OptionalInt upperSite,
      double otherTracks) {}

  /** Where a driver begins. */
  record Position(Driver driver, boolean upper, int site, boolean flipped) {
    int site(Driver.Pin pin) {
      return site + (flipped ? driver.sites() - 1 - pin.site() : pin.site());
    }
  }

  private final List<Driver> drivers;
  private final Frame frame;
  private final ChannelEstimate estimate;

  /** For each driver, the estimate's net and the site of each pin in turn. */
  private final int[][] pins;

  private final long stepsPerMove;

  /** Drivers as twice their position, plus one if flipped, among blanks and the break. */
  private int[] order;

  private DriverPlacer(List<Driver> drivers, Frame frame) {
    this.drivers = drivers;
    this.frame = frame;
    Map<Integer, Integer> numbers = new HashMap<>();
    IntUnaryOperator dense = net -> numbers.computeIfAbsent(net, key -> numbers.size());
    pins =
        drivers.stream()
            .map(
                driver ->
                    driver.pins().stream()
                        .flatMapToInt(pin -> IntStream.of(dense.applyAsInt(pin.net()), pin.site()))
                        .toArray())
            .toArray(int[][]::new);
    List<ChannelPin> exits =
        frame.exits().stream()
            .map(pin -> new ChannelPin(dense.applyAsInt(pin.net()), pin.side(), pin.xNm()))
            .toList();
    order = firstOrder();
    int taken = drivers.stream().mapToInt(Driver::sites).sum();
    int sites = frame.upperSite().orElse(frame.planeSites()) + order.length + taken;
    estimate = new ChannelEstimate(exits, numbers.size(), sites, frame.pitchNm());
    stepsPerMove = (long) sites + taken + exits.size();
  }

  static List<Position> of(List<Driver> drivers, Frame frame, Monitor monitor) {
    DriverPlacer placer = new DriverPlacer(drivers, frame);
    placer.anneal(monitor);
    List<Position> spots = new ArrayList<>();
    placer.walk(
        placer.order,
        (entry, upper, site) ->
            spots.add(new Position(drivers.get(entry / 2), upper, site, entry % 2 == 1)));
    return spots;
  }

  private interface Visitor {
    void visit(int entry, boolean upper, int site);
  }

  /** Visits each driver, and returns the width of the whole. */
  private int walk(int[] entries, Visitor visitor) {
    boolean upper = false;
    int site = 0;
    int width = frame.planeSites();
    for (int entry : entries) {
      if (entry == BLANK) {
        site++;
      } else if (entry == BREAK) {
        upper = true;
        site = frame.upperSite().orElseThrow();
      } else {
        visitor.visit(entry, upper, site);
        site += drivers.get(entry / 2).sites();
        width = Math.max(width, site);
      }
    }
    return width;
  }

  /**
   * One row, in the order of the drivers' wishes and as near to them as the planes' width allows.
   */
  private int[] firstOrder() {
    double[] wishes = wishes();
    int spare = frame.planeSites() - drivers.stream().mapToInt(Driver::sites).sum();
    int blanks = Math.max(spare, 0) + NEAR;
    IntList entries = new IntList();
    int site = 0;
    for (int driver :
        IntStream.range(0, wishes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> wishes[i]))
            .toList()) {
      for (;
          blanks > NEAR && site + drivers.get(driver).sites() / 2.0 < wishes[driver] - 1;
          blanks--, site++) {
        entries.add(BLANK);
      }
      entries.add(2 * driver);
      site += drivers.get(driver).sites();
    }
    IntStream.range(0, blanks).forEach(blank -> entries.add(BLANK));
    frame.upperSite().ifPresent(start -> entries.add(BREAK));
    return entries.toArray();
  }

  /** A driver wants to be at its exits from the planes, or else where a neighbour wants to be. */
  private double[] wishes() {
    Map<Integer, Double> known = new HashMap<>();
    frame.exits().forEach(exit -> known.put(exit.net(), (double) exit.xNm() / frame.pitchNm()));
    double[] wishes = new double[drivers.size()];
    Arrays.fill(wishes, frame.planeSites());
    BitSet settled = new BitSet();
    Map<Integer, Double> learnt = new HashMap<>();
    do {
      learnt.clear();
      for (int i = settled.nextClearBit(0); i < wishes.length; i = settled.nextClearBit(i + 1)) {
        List<Driver.Pin> own = drivers.get(i).pins();
        OptionalDouble mean =
            own.stream()
                .flatMap(pin -> Stream.ofNullable(known.get(pin.net())))
                .mapToDouble(x -> x)
                .average();
        if (mean.isPresent()) {
          settled.set(i);
          wishes[i] = mean.getAsDouble();
          own.forEach(pin -> learnt.put(pin.net(), mean.getAsDouble()));
        }
      }
      learnt.forEach(known::putIfAbsent);
    } while (!learnt.isEmpty());
    return wishes;
  }

  private void anneal(Monitor monitor) {
    Random random = new Random(drivers.size());
    long wanted = (long) MOVES_PER_DRIVER * drivers.size();
    long moves = Math.min(wanted, MOST_STEPS / stepsPerMove);
    // With too few moves to recover from disorder, it only improves on the first order.
    double first = Math.max(LAST_TEMPERATURE, FIRST_TEMPERATURE * moves / wanted * moves / wanted);
    Cooling cooling = new Cooling(first, LAST_TEMPERATURE);
    int[] current = order;
    double cost = cost(current);
    double least = cost;
    for (long move = 0; move < moves; move++) {
      monitor.progress("Placing", (double) move / moves);

      int[] next = changed(current, random);
      double nextCost = cost(next);
      if (nextCost <= cost * (1 + Cooling.allowance(cooling.at((double) move / moves), random))) {
        current = next;
        cost = nextCost;
        order = cost < least ? current : order;
        least = Math.min(least, cost);
      }
    }
  }

  /** Flips a driver, exchanges it with another entry, moves it, or moves another entry to it. */
  private static int[] changed(int[] entries, Random random) {
    int[] next = entries.clone();
    int from = random.nextInt(next.length);
    while (next[from] < 0) {
      from = random.nextInt(next.length);
    }
    int to =
        random.nextBoolean()
            ? random.nextInt(next.length)
            : Math.floorMod(from + random.nextInt(2 * NEAR + 1) - NEAR, next.length);
    next[from] ^= random.nextInt(4) == 0 ? 1 : 0;
    switch (random.nextInt(3)) {
      case 0 -> {
        int other = next[to];
        next[to] = next[from];
        next[from] = other;
      }
      case 1 -> move(next, from, to);
      default -> move(next, to, from);
    }
    return next;
  }

  private static void move(int[] entries, int from, int to) {
    int moved = entries[from];
    if (from < to) {
      System.arraycopy(entries, from + 1, entries, from, to - from);
    } else {
      System.arraycopy(entries, to, entries, to + 1, from - to);
    }
    entries[to] = moved;
  }

  /** The estimated area, in sites times tracks. */
  private double cost(int[] entries) {
    boolean pastBreak = false;
    for (int entry : entries) {
      pastBreak |= entry == BREAK;
      if (pastBreak && entry >= 0 && drivers.get(entry / 2).bearsPort()) {
        return Double.POSITIVE_INFINITY;
      }
    }
    estimate.clear();
    int width =
        walk(
            entries,
            (entry, upper, site) -> {
              int[] own = pins[entry / 2];
              int last = drivers.get(entry / 2).sites() - 1;
              for (int i = 0; i < own.length; i += 2) {
                estimate.add(
                    own[i], site + (entry % 2 == 1 ? last - own[i + 1] : own[i + 1]), upper);
              }
            });
    return width * (frame.otherTracks() + estimate.tracks(width));
  }
}
