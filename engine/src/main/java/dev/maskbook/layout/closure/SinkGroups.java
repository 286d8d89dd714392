package dev.maskbook.layout.closure;

import dev.maskbook.gates.timing.RcTree;
import dev.maskbook.geometry.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Ways to choose the sinks of a net that share a buffer, and to find that buffer a place. */
final class SinkGroups {
  /** A buffer that is planned. */
  record Group(List<Sink> sinks, DriveStrength size, Point at) {}

  private SinkGroups() {}

  /**
   * Divides some sinks of a net among as few buffers as drive them within a transition time, by
   * recursive bisection.
   *
   * @param spreadNs the most that the wire may delay one sink of a buffer
   */
  static List<Group> clusters(
      List<Sink> sinks, SizingLibrary sizes, double transitionNs, double spreadNs) {
    SignalNet net = sinks.get(0).net;
    DriveStrength thrifty = sizes.thriftiest();
    double loads = net.loadPf(centre(sinks), sinks) / sizes.capacityPf(thrifty, transitionNs);
    for (int count = (int) Math.max(1, Math.min(sinks.size(), loads)); ; count += 1 + count / 12) {
      List<List<Sink>> parts = bisect(sinks, Math.min(count, sinks.size()));
      List<Group> groups = new ArrayList<>();
      for (List<Sink> part : parts) {
        Point at = centre(part);
        Optional<DriveStrength> size = sizes.driverOf(net.loadPf(at, part), transitionNs);
        if (part.size() == 1
            || (size.isPresent()
                && elmoreNs(net.wire(at, SignalNet.places(part)), part) <= spreadNs)) {
          groups.add(new Group(part, size.orElse(thrifty), at));
        }
      }
      if (groups.size() == parts.size()) {
        return groups;
      }
    }
  }

  static List<List<Sink>> bisect(List<Sink> sinks, int count) {
    if (count == 1) {
      return List.of(sinks);
    }
    ToIntFunction<Sink> x = sink -> sink.at.x();
    ToIntFunction<Sink> y = sink -> sink.at.y();
    List<Sink> sorted =
        sinks.stream()
            .sorted(Comparator.comparingInt(extent(sinks, x) >= extent(sinks, y) ? x : y))
            .toList();
    int first = (int) ((long) sinks.size() * (count / 2) / count);
    List<List<Sink>> parts = new ArrayList<>(bisect(sorted.subList(0, first), count / 2));
    parts.addAll(bisect(sorted.subList(first, sorted.size()), count - count / 2));
    return parts;
  }

  private static int extent(List<Sink> sinks, ToIntFunction<Sink> coordinate) {
    var range = sinks.stream().mapToInt(coordinate).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  static Point centre(List<Sink> sinks) {
    return new Point(
        (int) sinks.stream().mapToInt(sink -> sink.at.x()).average().orElseThrow(),
        (int) sinks.stream().mapToInt(sink -> sink.at.y()).average().orElseThrow());
  }

  /** The longest delay of a wire to its sinks. */
  static double elmoreNs(RcTree wire, List<Sink> sinks) {
    double[] below = loadsBelowPf(wire, sinks);
    double[] delays = new double[below.length];
    double longest = 0;
    for (int node = 1; node < below.length; node++) {
      RcTree.Node here = wire.nodes().get(node);
      delays[node] = delays[here.parent()] + here.ohm() / 1000 * below[node];
      longest = Math.max(longest, delays[node]);
    }
    return longest;
  }

  private static double[] loadsBelowPf(RcTree wire, List<Sink> sinks) {
    double[] below = new double[wire.nodes().size()];
    for (int i = 0; i < sinks.size(); i++) {
      below[wire.terminals().get(i + 1).node()] = sinks.get(i).loadPf(DriveStrength.SLOW);
    }
    for (int node = below.length - 1; node > 0; node--) {
      below[node] += wire.nodes().get(node).groundFf() / 1000;
      below[wire.nodes().get(node).parent()] += below[node];
    }
    return below;
  }

  /**
   * The movable sinks beyond some links of a net's wire, and all of them. Of branches with about
   * the same load, only one is given.
   */
  static List<List<Sink>> branches(SignalNet net) {
    RcTree wire = net.wire();
    double[] below = loadsBelowPf(wire, net.sinks);
    List<List<Sink>> branches = new ArrayList<>(List.of(net.movable()));
    Set<Integer> seen = new HashSet<>();
    for (int top = 1; top < below.length; top++) {
      if (seen.add((int) (12 * below[top] / below[0]))) {
        boolean[] within = new boolean[below.length];
        within[top] = true;
        for (int node = top + 1; node < below.length; node++) {
          within[node] = within[wire.nodes().get(node).parent()];
        }
        List<Sink> branch = new ArrayList<>();
        for (int i = 0; i < net.sinks.size(); i++) {
          if (within[wire.terminals().get(i + 1).node()] && !net.sinks.get(i).isPinned) {
            branch.add(net.sinks.get(i));
          }
        }
        branches.add(branch);
      }
    }
    return branches.stream().filter(branch -> !branch.isEmpty()).distinct().toList();
  }

  /** The other sinks of a group's net. */
  static List<Sink> rest(List<Sink> group) {
    Set<Sink> taken = new HashSet<>(group);
    return group.get(0).net.sinks.stream().filter(sink -> !taken.contains(sink)).toList();
  }

  /** Where a group's wire leaves the rest of its net: the driver or sink that is nearest to it. */
  static Point fork(List<Sink> group, List<Sink> rest) {
    Point best = group.get(0).net.at;
    int least = distanceNm(best, nearest(group, best).at);
    for (Sink sink : rest) {
      int distance = distanceNm(sink.at, nearest(group, sink.at).at);
      if (distance < least) {
        least = distance;
        best = sink.at;
      }
    }
    return best;
  }

  static Sink nearest(List<Sink> sinks, Point to) {
    Sink best = sinks.get(0);
    for (Sink sink : sinks) {
      best = distanceNm(sink.at, to) < distanceNm(best.at, to) ? sink : best;
    }
    return best;
  }

  static int distanceNm(Point a, Point b) {
    return Math.abs(a.x() - b.x()) + Math.abs(a.y() - b.y());
  }

  /** What is left of a net's load once a buffer at a point has taken all but some sinks. */
  static double leftPf(SignalNet net, List<Sink> rest, Point buffer) {
    List<Point> points = SignalNet.places(rest);
    points.add(buffer);
    return net.detour * net.wire(net.at, points).totalFf() / 1000
        + SignalNet.pinsPf(rest, DriveStrength.SLOW);
  }
}
