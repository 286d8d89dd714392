package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UnionFind;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Connects the separate pieces of each net, such as the rails of a supply, by A* search on the
 * grid. Only topology matters, since the compactor makes room for whatever is drawn.
 */
final class Straps {
  private static final int BEND = 6;
  private static final int CUT = 12;
  private static final int POLY_STEP = 4;
  private static final int MOST_SAMPLES = 24;
  private static final int NEIGHBOURS = 8;
  private static final int MOST_STEPS = 400_000;
  private static final int FREE = -1;
  private static final int BLOCKED = -2;

  /** How often the grid is made finer for straps that find no way. */
  private static final int MOST_REFINEMENTS = 2;

  /** The sticks with their straps, on a grid that is so many times finer. */
  record Result(Sticks sticks, int scale) {}

  /** The sticks with the straps that were found, and a net that is still in pieces, if any is. */
  private record Attempt(Sticks sticks, Optional<String> open) {}

  /** A grid point on one of the conductors, counted from poly up. */
  private record Node(Point at, int level) {}

  private record Step(Node node, @Nullable Step before, int cost, int promise, int order) {}

  private final List<Conductor> levels;
  private final Parts parts;
  private final UnionFind pieces;
  private final Box room;
  private final Monitor monitor;
  private final List<Sticks.Element> added = new ArrayList<>();

  /** For each node of a strap, a part that it is connected to. */
  private final Map<Node, Integer> drawn = new HashMap<>();

  private final Set<Point> cuts = new HashSet<>();

  private Straps(Sticks sticks, Technology technology, int margin, Monitor monitor) {
    this.monitor = monitor;
    levels =
        Stream.iterate(Conductor.POLY, Conductor::above)
            .limit(1L + Math.min(Conductor.METALS, technology.metals().size()))
            .toList();
    parts = new Parts(sticks);
    pieces = parts.pieces(monitor);
    room = sticks.bounds().grow(margin);
  }

  /** Makes some nets whole, in sticks that leave lines free between those that they use. */
  static Result add(
      Sticks sticks, Predicate<String> wanted, Technology technology, Monitor monitor) {
    Attempt attempt = attempt(sticks, wanted, technology, 0, monitor);
    int refinements = 0;
    while (attempt.open().isPresent()) {
      if (refinements++ == MOST_REFINEMENTS) {
        throw new InputException(
            ("In %s, the pieces of the net %s are walled in, so no wire can join them. Draw the"
                    + " connection.")
                .formatted(sticks.name(), attempt.open().get()));
      }
      Sticks finer = Elements.spread(attempt.sticks(), 2);
      attempt = attempt(finer, wanted, technology, Implants.STEP, monitor);
    }
    return new Result(attempt.sticks(), 1 << refinements);
  }

  /** Straps may run so many lines outside the sticks. */
  private static Attempt attempt(
      Sticks sticks, Predicate<String> wanted, Technology technology, int margin, Monitor monitor) {
    Straps straps = new Straps(sticks, technology, margin, monitor);
    int[] longest = new int[straps.parts.all().size()];
    for (Parts.Part part : straps.parts.all()) {
      int piece = straps.pieces.find(part.number());
      int length = part.isWiring() ? part.lines().width() + part.lines().height() : 0;
      longest[piece] = Math.max(longest[piece], length);
    }
    Map<String, Map<Integer, List<Node>>> nets = new TreeMap<>();
    for (Parts.Part part : straps.parts.all()) {
      List<Node> ends =
          nets.computeIfAbsent(part.net(), net -> new TreeMap<>())
              .computeIfAbsent(straps.pieces.find(part.number()), piece -> new ArrayList<>());
      // The ends of a piece's long wires are where a strap is least in the way; once that has
      // failed, any end will do.
      boolean trunk =
          margin > 0
              || 2 * (part.lines().width() + part.lines().height())
                  >= longest[straps.pieces.find(part.number())];
      if (trunk && straps.parts.takesPin(part)) {
        int level = straps.levels.indexOf(part.conductor());
        ends.addAll(List.of(new Node(part.low(), level), new Node(part.high(), level)));
      }
    }
    List<String> open = new ArrayList<>();
    nets.forEach(
        (net, ends) -> {
          if (ends.size() > 1 && wanted.test(net) && !straps.connect(net, ends)) {
            open.add(net);
          }
        });
    return new Attempt(Elements.with(sticks, straps.added), open.stream().findFirst());
  }

  private boolean connect(String net, Map<Integer, List<Node>> ends) {
    if (ends.values().stream().anyMatch(List::isEmpty)) {
      return false;
    }
    Comparator<Node> across = Comparator.comparing(Node::at, GridLines.LEFT_TO_RIGHT);
    List<List<Node>> samples =
        ends.values().stream()
            .map(nodes -> sample(nodes.stream().distinct().sorted(across).toList()))
            .sorted(Comparator.comparing(nodes -> nodes.get(0), across))
            .toList();
    for (int i = 1; i < samples.size(); i++) {
      List<Node> earlier =
          samples.subList(Math.max(0, i - NEIGHBOURS), i).stream().flatMap(List::stream).toList();
      List<Node> nearest =
          samples.get(i).stream()
              .flatMap(from -> earlier.stream().map(to -> List.of(from, to)))
              .min(Comparator.comparingInt(pair -> distance(pair.get(0), pair.get(1))))
              .orElseThrow();
      while (pieces.find(owner(nearest.get(0))) != pieces.find(owner(nearest.get(1)))) {
        if (!route(net, nearest.get(0), nearest.get(1))) {
          return false;
        }
      }
    }
    return true;
  }

  private static List<Node> sample(List<Node> nodes) {
    int count = Math.min(nodes.size(), MOST_SAMPLES);
    return IntStream.range(0, count)
        .mapToObj(i -> nodes.get((int) ((long) i * (nodes.size() - 1) / Math.max(1, count - 1))))
        .toList();
  }

  private static int distance(Node a, Node b) {
    return Math.abs(a.at().x() - b.at().x()) + Math.abs(a.at().y() - b.at().y());
  }

  /** Searches towards a goal, and stops at the first other piece of the net. */
  private boolean route(String net, Node start, Node goal) {
    int home = pieces.find(owner(start));
    PriorityQueue<Step> queue =
        new PriorityQueue<>(
            Comparator.comparingInt(Step::promise).thenComparingInt(step -> -step.order()));
    queue.add(new Step(start, null, 0, 0, 0));
    Set<Node> seen = new HashSet<>();
    int order = 0;
    while (!queue.isEmpty() && seen.size() < MOST_STEPS) {
      monitor.checkpoint();
      Step step = queue.remove();
      if (!seen.add(step.node())) {
        continue;
      }
      int owner = owner(step.node());
      if (owner == BLOCKED || (owner != FREE && !parts.all().get(owner).net().equals(net))) {
        continue;
      }
      if (owner != FREE && pieces.find(owner) != home) {
        draw(net, step, home);
        pieces.union(home, owner);
        return true;
      }
      for (Node next : neighbours(step)) {
        if (!seen.contains(next)) {
          int cost = step.cost() + cost(step, next);
          queue.add(new Step(next, step, cost, cost + 2 * distance(next, goal), ++order));
        }
      }
    }
    return false;
  }

  private List<Node> neighbours(Step step) {
    Point at = step.node().at();
    int level = step.node().level();
    List<Node> next = new ArrayList<>();
    for (Point way :
        List.of(new Point(1, 0), new Point(-1, 0), new Point(0, 1), new Point(0, -1))) {
      Point to = new Point(at.x() + way.x(), at.y() + way.y());
      if (room.touches(Box.square(to, 0))) {
        next.add(new Node(to, level));
      }
    }
    Step before = step.before();
    if (before == null || before.node().level() == level) {
      IntStream.of(level - 1, level + 1)
          .filter(
              other -> other >= 0 && other < levels.size() && takesCut(at, Math.min(level, other)))
          .forEach(other -> next.add(new Node(at, other)));
    }
    return next;
  }

  /** Cuts are never stacked, and vias lie on level ground, whatever the technology allows. */
  private boolean takesCut(Point at, int lowerLevel) {
    Predicate<Parts.Part> bars =
        part -> parts.isUneven(part) || (lowerLevel > 0 && part.conductor().equals(Conductor.POLY));
    return !cuts.contains(at)
        && (lowerLevel == 0 || !drawn.containsKey(new Node(at, 0)))
        && parts.at(at).noneMatch(bars);
  }

  private static int cost(Step step, Node next) {
    if (next.level() != step.node().level()) {
      return CUT;
    }
    Step before = step.before();
    boolean bends =
        before != null
            && before.node().at().x() != next.at().x()
            && before.node().at().y() != next.at().y();
    return (next.level() == 0 ? POLY_STEP : 1) + (bends ? BEND : 0);
  }

  /** The part that a node is connected to, or {@link #FREE} or {@link #BLOCKED}. */
  private int owner(Node node) {
    Integer strap = drawn.get(node);
    if (strap != null) {
      return strap;
    }
    List<Parts.Part> here = parts.at(node.at()).toList();
    for (Parts.Part part : here) {
      if (part.conductor().equals(levels.get(node.level())) && !parts.isGate(part)) {
        return part.number();
      }
    }
    boolean underfoot = cuts.contains(node.at()) || here.stream().anyMatch(parts::isUneven);
    return node.level() == 0 && underfoot ? BLOCKED : FREE;
  }

  private void draw(String net, Step last, int part) {
    Point corner = last.node().at();
    for (Step step = last; step != null; step = step.before()) {
      Node node = step.node();
      Node next = step.before() == null ? null : step.before().node();
      boolean straight =
          next != null
              && next.level() == node.level()
              && (next.at().x() == corner.x() || next.at().y() == corner.y());
      if (!straight && !corner.equals(node.at())) {
        added.add(new Sticks.Wire(levels.get(node.level()), corner, node.at(), 0, net));
        corner = node.at();
      }
      if (next != null && next.level() != node.level()) {
        added.add(
            new Sticks.Contact(levels.get(Math.min(node.level(), next.level())), node.at(), net));
        cuts.add(node.at());
      }
      drawn.put(node, part);
    }
  }
}
