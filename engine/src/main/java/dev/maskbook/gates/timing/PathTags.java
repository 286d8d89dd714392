package dev.maskbook.gates.timing;

import dev.maskbook.gates.timing.Directive.PathRule;
import dev.maskbook.gates.timing.Directive.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps apart the paths that are judged differently: by the clock edge that launched them, and by
 * how far they have come in matching each {@link PathRule}.
 */
final class PathTags {
  private static final int UNMATCHED = -1;

  /** What paths start at. */
  enum Start {
    PORT,
    REGISTER,
    CLOCK
  }

  /**
   * What some paths have in common.
   *
   * @param generation how many dividers come before the edge that starts them
   * @param passed for each rule, how many of its lists of points they have passed
   */
  record Tag(int clock, int clockEdge, boolean fromPort, int generation, List<Integer> passed) {}

  /**
   * A rule with its points as the nets where paths start, and the pins that they pass or end at.
   *
   * @param through has two bits for each pin: the first for its net, the second for itself
   */
  private record Rule(PathRule given, BitSet fromNets, List<BitSet> through, BitSet toPins) {}

  private final PinGraph graph;
  private final ClockRelations clocks;

  /** The strongest first. */
  private final List<Rule> rules = new ArrayList<>();

  private final BitSet watched = new BitSet();
  private final List<Tag> tags = new ArrayList<>();
  private final Map<Tag, Integer> numbers = new HashMap<>();

  PathTags(PinGraph graph, ClockRelations clocks, List<PathRule> given) {
    this.graph = graph;
    this.clocks = clocks;
    for (PathRule rule : given) {
      BitSet from = new BitSet();
      rule.from().stream()
          .filter(point -> point.kind() != Point.Kind.CLOCK)
          .forEach(point -> from.set(start(point)));
      List<BitSet> through = rule.through().stream().map(this::passes).toList();
      through.forEach(watched::or);
      rules.add(0, new Rule(rule, from, through, ends(rule.to())));
    }
    rules.sort(
        Comparator.comparingInt(
                (Rule rule) ->
                    switch (rule.given().kind()) {
                      case FALSE_PATH -> 0;
                      case DELAY -> 1;
                      case CAPTURE_CYCLES, LAUNCH_CYCLES -> 2;
                    })
            .thenComparing(rule -> rule.fromNets().isEmpty())
            .thenComparing(rule -> rule.toPins().isEmpty())
            .thenComparing(rule -> rule.through().isEmpty())
            .thenComparing(rule -> rule.given().from().isEmpty())
            .thenComparing(rule -> rule.given().to().isEmpty()));
  }

  private int start(Point point) {
    return graph.net(
        point.kind() == Point.Kind.PIN ? new Point(Point.Kind.CELL, point.name()) : point);
  }

  private BitSet passes(List<Point> points) {
    BitSet places = new BitSet();
    for (Point point : points.stream().filter(point -> point.kind() != Point.Kind.CLOCK).toList()) {
      if (graph.input(point) >= 0) {
        places.set(2 * graph.input(point) + 1);
      } else {
        Arrays.stream(graph.readers[graph.net(point)]).forEach(pin -> places.set(2 * pin));
      }
    }
    return places;
  }

  private BitSet ends(List<Point> points) {
    BitSet pins = new BitSet();
    for (Point point : points.stream().filter(point -> point.kind() != Point.Kind.CLOCK).toList()) {
      int net = graph.net(point);
      if (graph.input(point) >= 0) {
        pins.set(graph.input(point));
      } else if (point.kind() == Point.Kind.NET) {
        Arrays.stream(graph.readers[net]).forEach(pins::set);
      } else if (point.kind() == Point.Kind.CELL) {
        pins.set(graph.firstPin[graph.driver[net]], graph.firstPin[graph.driver[net] + 1]);
      } else if (point.kind() == Point.Kind.PORT && net >= graph.inputs) {
        pins.set(graph.portPin(net));
      }
    }
    return pins;
  }

  Tag get(int tag) {
    return tags.get(tag);
  }

  /** The tag of the paths that a clock's edge starts at a net. */
  int start(int clock, int clockEdge, int net, Start start) {
    int generation = clocks.generation(clock) - (start == Start.CLOCK ? 1 : 0);
    Predicate<Rule> starts = rule -> rule.fromNets().get(net) || admits(rule.given().from(), clock);
    return number(
        new Tag(
            clock,
            clockEdge,
            start == Start.PORT,
            generation,
            rules.stream().map(rule -> starts.test(rule) ? 0 : UNMATCHED).toList()));
  }

  /** What a tag becomes at a pin. */
  int at(int pin, int tag) {
    return past(2 * pin + 1, past(2 * pin, tag));
  }

  private int past(int place, int tag) {
    if (!watched.get(place)) {
      return tag;
    }
    Tag before = tags.get(tag);
    List<Integer> passed =
        IntStream.range(0, rules.size())
            .mapToObj(
                rule -> {
                  int count = before.passed().get(rule);
                  List<BitSet> through = rules.get(rule).through();
                  return count != UNMATCHED
                          && count < through.size()
                          && through.get(count).get(place)
                      ? count + 1
                      : count;
                })
            .toList();
    return number(
        new Tag(
            before.clock(), before.clockEdge(), before.fromPort(), before.generation(), passed));
  }

  /** The strongest of some rules for the paths that end at a pin; null if none applies. */
  @Nullable PathRule rule(Tag tag, int pin, int capture, Predicate<PathRule> among) {
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = rules.get(i);
      if (tag.passed().get(i) == rule.through().size()
          && among.test(rule.given())
          && (rule.toPins().get(pin) || admits(rule.given().to(), capture))) {
        return rule.given();
      }
    }
    return null;
  }

  private boolean admits(List<Point> points, int clock) {
    return points.isEmpty() || points.contains(new Point(Point.Kind.CLOCK, clocks.name(clock)));
  }

  private int number(Tag tag) {
    return numbers.computeIfAbsent(
        tag,
        key -> {
          tags.add(key);
          return tags.size() - 1;
        });
  }
}
