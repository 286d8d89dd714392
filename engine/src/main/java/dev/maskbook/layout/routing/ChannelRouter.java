package dev.maskbook.layout.routing;

import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Routes a channel on two metals by the constrained left-edge algorithm (Hashimoto and Stevens,
 * "Wire Routing by Optimizing Channel Assignment within Large Apertures"), with doglegs.
 *
 * <p>A cycle of vertical constraints is broken by giving one of its top pins a trunk of its own,
 * joined to its net by a dogleg in the nearest free column. Where the channel has none, it grows at
 * an end, so every channel is routed.
 */
public final class ChannelRouter {
  /**
   * The channel's ends, and the step in which a dogleg moves away from its pin, which keeps it on
   * the pins' grid if they have one.
   */
  public record Options(int leftNm, int rightNm, int doglegStepNm) {}

  private final List<ChannelPin> pins;
  private final Options options;
  private final ChannelRules rules;
  private final Monitor monitor;

  private ChannelRouter(
      Collection<ChannelPin> pins, Options options, ChannelRules rules, Monitor monitor) {
    this.pins = pins.stream().distinct().sorted(Comparator.comparingInt(ChannelPin::xNm)).toList();
    this.options = options;
    this.rules = rules;
    this.monitor = monitor;
  }

  /** Routes between two ends, with pins at any x. */
  public static Channel of(
      Collection<ChannelPin> pins,
      int leftNm,
      int rightNm,
      Technology technology,
      Monitor monitor) {
    return of(pins, new Options(leftNm, rightNm, technology.gridNm()), technology, monitor);
  }

  /**
   * Pins on one side must be {@link ChannelRules#columnNm} apart, and so must a net's poly from its
   * other pins.
   */
  public static Channel of(
      Collection<ChannelPin> pins, Options options, Technology technology, Monitor monitor) {
    ChannelRouter router = new ChannelRouter(pins, options, ChannelRules.of(technology), monitor);
    router.requireRoom();
    Channel plain = router.route(false);
    if (plain.tracks() == plain.density()) {
      return plain;
    }
    Channel doglegged = router.route(true);
    return doglegged.heightNm() < plain.heightNm() || doglegged.widthNm() < plain.widthNm()
        ? doglegged
        : plain;
  }

  private void requireRoom() {
    for (int i = 0; i < pins.size(); i++) {
      ChannelPin pin = pins.get(i);
      for (int j = i - 1; j >= 0 && pin.xNm() - pins.get(j).xNm() < rules.columnNm(); j--) {
        ChannelPin other = pins.get(j);
        boolean mixed = pin.isOnCrossMetal() != other.isOnCrossMetal();
        if (!pin.isExit()
            && !other.isExit()
            && (pin.side() == other.side() || (mixed && pin.net() == other.net()))) {
          throw new IllegalArgumentException(other + " is too close to " + pin + ".");
        }
      }
    }
  }

  private Channel route(boolean atPins) {
    Map<ChannelPin, Integer> detours = new HashMap<>();
    NavigableSet<Integer> taken =
        pins.stream()
            .filter(ChannelPin::isOnCrossMetal)
            .map(ChannelPin::xNm)
            .collect(Collectors.toCollection(TreeSet::new));
    while (true) {
      monitor.checkpoint();
      IntSummaryStatistics used =
          IntStream.concat(
                  pins.stream().filter(pin -> !pin.isExit()).mapToInt(ChannelPin::xNm),
                  taken.stream().mapToInt(x -> x))
              .summaryStatistics();
      int left = Math.min(options.leftNm() + reachNm(), used.getMin()) - reachNm();
      int right = Math.max(options.rightNm() - reachNm(), used.getMax()) + reachNm();
      Trunks trunks =
          new Trunks(
              withExitsAt(left + rules.trunkNm() / 2, right - rules.trunkNm() / 2),
              detours,
              atPins,
              rules.columnNm());
      List<Trunks.Constraint> cycle = trunks.cycle();
      if (cycle.isEmpty()) {
        return IntStream.range(0, 4)
            .mapToObj(way -> leftEdge(trunks, way % 2 == 0, way < 2))
            .map(tracks -> new Channel(trunks, tracks, left, right, detours.size(), rules))
            .min(Comparator.comparingInt(Channel::heightNm).thenComparingInt(Channel::vias))
            .orElseThrow();
      }
      Map.Entry<ChannelPin, Integer> detour =
          cycle.stream()
              .map(
                  constraint ->
                      Map.entry(constraint.cause(), freeColumn(constraint.cause(), taken)))
              .min(Comparator.comparingInt(way -> Math.abs(way.getValue() - way.getKey().xNm())))
              .orElseThrow();
      detours.put(detour.getKey(), detour.getValue());
      taken.add(detour.getValue());
    }
  }

  private int reachNm() {
    return Math.max(rules.padNm(), rules.branchNm()) / 2;
  }

  private List<ChannelPin> withExitsAt(int left, int right) {
    return pins.stream()
        .map(
            pin ->
                pin.isExit()
                    ? new ChannelPin(
                        pin.net(), pin.side(), pin.side() == ChannelPin.Side.LEFT ? left : right)
                    : pin)
        .sorted(Comparator.comparingInt(ChannelPin::xNm))
        .toList();
  }

  /** The nearest place for a dogleg between the ends, or else the nearest beyond them. */
  private int freeColumn(ChannelPin pin, NavigableSet<Integer> taken) {
    NavigableSet<Integer> poly =
        pins.stream()
            .filter(other -> other.net() == pin.net() && other.side() == ChannelPin.Side.POLY)
            .map(ChannelPin::xNm)
            .collect(Collectors.toCollection(TreeSet::new));
    return IntStream.of(-options.doglegStepNm(), options.doglegStepNm())
        .mapToObj(
            step ->
                IntStream.iterate(pin.xNm(), x -> x + step)
                    .filter(x -> isClear(x, taken) && isClear(x, poly))
                    .findFirst()
                    .orElseThrow())
        .min(
            Comparator.<Integer, Boolean>comparing(
                    x -> x - reachNm() < options.leftNm() || x + reachNm() > options.rightNm())
                .thenComparingInt(x -> Math.abs(x - pin.xNm())))
        .orElseThrow();
  }

  private boolean isClear(int x, NavigableSet<Integer> others) {
    Integer next = others.higher(x - rules.columnNm());
    return next == null || next >= x + rules.columnNm();
  }

  /**
   * Fills one track after another from a corner, and returns each trunk's track from the bottom.
   */
  private int[] leftEdge(Trunks graph, boolean fromBottom, boolean fromLeft) {
    List<Trunks.Trunk> trunks =
        graph.trunks.stream()
            .map(t -> fromLeft ? t : new Trunks.Trunk(t.net(), -t.rightNm(), -t.leftNm()))
            .toList();
    int[] waiting = new int[trunks.size()];
    Map<Integer, List<Integer>> freed = new HashMap<>();
    for (Trunks.Constraint constraint : graph.constraints) {
      int later = fromBottom ? constraint.upper() : constraint.lower();
      waiting[later]++;
      freed
          .computeIfAbsent(
              fromBottom ? constraint.lower() : constraint.upper(), first -> new ArrayList<>())
          .add(later);
    }
    List<Integer> open =
        IntStream.range(0, trunks.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(trunk -> trunks.get(trunk).leftNm())
                    .thenComparingInt(trunk -> -trunks.get(trunk).rightNm()))
            .collect(Collectors.toCollection(ArrayList::new));
    int[] tracks = new int[trunks.size()];
    int count = 0;
    for (; !open.isEmpty(); count++) {
      for (int trunk :
          LeftEdge.takeTrack(
              open,
              next -> waiting[next] == 0,
              (last, next) -> fitsAfter(trunks.get(last), trunks.get(next)))) {
        tracks[trunk] = count;
        freed.getOrDefault(trunk, List.of()).forEach(later -> waiting[later]--);
      }
    }
    int top = count - 1;
    return fromBottom ? tracks : Arrays.stream(tracks).map(track -> top - track).toArray();
  }

  private boolean fitsAfter(Trunks.Trunk last, Trunks.Trunk next) {
    return next.leftNm() - last.rightNm() >= rules.trackNm()
        || (next.net() == last.net() && next.leftNm() == last.rightNm());
  }
}
