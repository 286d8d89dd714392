package dev.maskbook.layout.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Decides how the pins of a strip are joined. A link from one pin to the next of its net runs on
 * the cross metal over the leaves, above or below the pins, if it crosses nothing there and shuts
 * in no port. The others go down to a channel.
 */
final class StripLinks {
  /** A link over the leaves, on a track counted from 1 outwards from the pins. */
  record Link(int left, int right, int track) {}

  /** The room above or below the pins. */
  final class Side {
    final List<Link> links = new ArrayList<>();
    private final int tracks;

    /** The outermost track in use in each column, and whether a link passes over its pin. */
    private final int[] used = new int[netAt.length];

    private final boolean[] shut = new boolean[netAt.length];

    /** For each net that must leave on this side, its pins that still can. */
    private final int[] ways;

    private Side(int tracks, int nets, IntStream leaving) {
      this.tracks = tracks;
      ways = new int[nets];
      leaving.forEach(net -> ways[net] = pins[net]);
    }

    /**
     * The column, if any, in which a net leaves: the free one of its pins that is nearest the
     * middle.
     */
    OptionalInt exit(int net) {
      return IntStream.range(0, netAt.length)
          .filter(column -> netAt[column] == net && !shut[column])
          .reduce(
              (a, b) -> Math.abs(2 * b - netAt.length) < Math.abs(2 * a - netAt.length) ? b : a);
    }

    /** Links come shortest first, so one that passes over an end of this one crosses it. */
    private boolean add(int left, int right, boolean towardsChannel) {
      if (shut[left] || shut[right]) {
        return false;
      }
      int track = 1;
      for (int column = left + 1; column < right; column++) {
        track = Math.max(track, used[column] + 1);
        if ((towardsChannel && open[column] > 0) || shutsIn(column, left, right)) {
          return false;
        }
      }
      if (track > tracks) {
        return false;
      }
      for (int column = left; column <= right; column++) {
        used[column] = Math.max(used[column], track);
        if (column > left && column < right && isWay(column)) {
          ways[netAt[column]]--;
        }
        shut[column] |= column > left && column < right;
      }
      return links.add(new Link(left, right, track));
    }

    private boolean isWay(int column) {
      return netAt[column] != Contour.NONE && !shut[column] && ways[netAt[column]] > 0;
    }

    private boolean shutsIn(int column, int left, int right) {
      if (!isWay(column)) {
        return false;
      }
      int lost = 0;
      for (int other = left + 1; other < right; other++) {
        lost += netAt[other] == netAt[column] && !shut[other] ? 1 : 0;
      }
      return lost == ways[netAt[column]];
    }
  }

  private final int[] netAt;
  private final int[] pins;

  /** The links at each column that have no place yet. */
  private final int[] open;

  private final List<Link> inChannel = new ArrayList<>();
  final Side above;
  final Side below;

  StripLinks(Strip strip, int tracksAbove, int tracksBelow) {
    netAt = strip.netAt;
    pins = new int[strip.nets];
    open = new int[netAt.length];
    int[] last = new int[strip.nets];
    for (int column = 0; column < netAt.length; column++) {
      int net = netAt[column];
      if (net == Contour.NONE) {
        continue;
      }
      if (pins[net]++ > 0) {
        inChannel.add(new Link(last[net], column, 0));
        open[last[net]]++;
        open[column]++;
      }
      last[net] = column;
    }
    inChannel.sort(Comparator.comparingInt(link -> link.right() - link.left()));
    above = new Side(tracksAbove, strip.nets, leaving(strip.subtree, true));
    IntStream supplies = IntStream.of(Subtree.VDD, Subtree.GND);
    IntStream inputs = IntStream.concat(supplies, leaving(strip.subtree, false));
    below = new Side(tracksBelow, strip.nets, inputs);
    inChannel.removeIf(link -> settles(link, above.add(link.left(), link.right(), false)));
    inChannel.removeIf(link -> settles(link, below.add(link.left(), link.right(), true)));
  }

  /** The tracks of the channel count most, and then the length of the links. */
  int cost() {
    int[] passing = new int[netAt.length];
    int length = 0;
    for (Link link : inChannel) {
      for (int column = link.left(); column < link.right(); column++) {
        passing[column]++;
      }
      length += 2 * (link.right() - link.left());
    }
    for (Side side : List.of(above, below)) {
      for (Link link : side.links) {
        length += link.right() - link.left();
      }
    }
    return netAt.length * Arrays.stream(passing).max().orElse(0) + length;
  }

  /** The top of the channel. Pins that it must join have the column of the first for their net. */
  int[] channelSide() {
    int[] side = Wiring.emptySide(netAt.length);
    for (Link link : inChannel.stream().sorted(Comparator.comparingInt(Link::left)).toList()) {
      side[link.left()] = side[link.left()] == Contour.NONE ? link.left() : side[link.left()];
      side[link.right()] = side[link.left()];
    }
    return side;
  }

  private boolean settles(Link link, boolean placed) {
    if (placed) {
      open[link.left()]--;
      open[link.right()]--;
    }
    return placed;
  }

  private static IntStream leaving(Subtree subtree, boolean outputs) {
    return subtree.ports.stream()
        .filter(port -> port.isOutput() == outputs)
        .mapToInt(Subtree.Terminal::net);
  }
}
