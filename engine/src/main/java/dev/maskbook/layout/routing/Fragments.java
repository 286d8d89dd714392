package dev.maskbook.layout.routing;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The wires inside a box, as a routing problem of their own. Each connected piece of a net becomes
 * a net, and each place where it leaves the box becomes a terminal that cannot move. Any routing of
 * these nets thus leaves the whole nets connected.
 */
final class Fragments {
  /** What a node is to the net in hand: one bit for each of its six links, and these. */
  private static final int LINKS = 63;

  private static final int ANCHOR = 64;
  private static final int EXIT = 128;
  private static final int SEEN = 256;

  /** The box, with the fragments for its nets. */
  final Grid grid;

  final List<List<Branch>> trees = new ArrayList<>();

  /** The net of the whole grid that each fragment is a piece of. */
  final IntList nets = new IntList();

  private final Grid whole;
  private final Box box;
  private final int[] steps;
  private final short[] roles;

  /** One more than the position in {@link #pins} of the pin that each node reaches. */
  private final int[] pinAt;

  private final List<List<Integer>> pins = new ArrayList<>();
  private final IntList touched = new IntList();
  private final IntList path = new IntList();
  private final IntList forks = new IntList();
  private List<List<Integer>> terminals = new ArrayList<>();
  private List<Branch> branches = new ArrayList<>();
  private Set<Edge.Facing> exits = Set.of();
  private int net;

  /** The links, which ascend, are all those with an end in the box. */
  Fragments(Grid whole, Box box, long[] links, Monitor monitor) {
    this.whole = whole;
    this.box = box;
    grid = whole.part(box);
    int plane = grid.columns() * grid.tracks();
    steps = new int[] {1, grid.columns(), plane, -1, -grid.columns(), -plane};
    roles = new short[grid.size()];
    pinAt = new int[grid.size()];
    for (int next = 0; next < links.length; ) {
      monitor.checkpoint();
      net = WireLinks.net(links[next]);
      for (; next < links.length && WireLinks.net(links[next]) == net; next++) {
        note(links[next]);
      }
      split();
    }
  }

  /** The node of the whole grid for one of the box. */
  int outer(int node) {
    return whole.node(
        box.left() + grid.column(node), box.bottom() + grid.track(node), grid.layer(node));
  }

  /** The reverse, or -1. */
  private int inner(int column, int track, int layer) {
    return column < box.left() || column > box.right() || track < box.bottom() || track > box.top()
        ? -1
        : grid.node(column - box.left(), track - box.bottom(), layer);
  }

  private void note(long link) {
    int node = WireLinks.node(link);
    int kind = WireLinks.kind(link);
    int column = whole.column(node);
    int track = whole.track(node);
    int layer = whole.layer(node);
    int from = inner(column, track, layer);
    if (kind == WireLinks.EXIT) {
      mark(from, EXIT);
      return;
    }
    int to =
        inner(
            column + (kind == WireLinks.EAST ? 1 : 0),
            track + (kind == WireLinks.NORTH ? 1 : 0),
            layer + (kind == WireLinks.UP ? 1 : 0));
    if (from < 0 || to < 0) {
      mark(Math.max(from, to), ANCHOR);
    } else {
      mark(from, 1 << kind);
      mark(to, 8 << kind);
    }
  }

  private void mark(int node, int role) {
    if (roles[node] == 0) {
      touched.add(node);
    }
    roles[node] = (short) (roles[node] | role);
  }

  /** Makes fragments of the net's links, and forgets them. */
  private void split() {
    for (List<Integer> terminal : whole.nets().get(net).terminals()) {
      List<Integer> inside = new ArrayList<>(terminal.size());
      for (int node : terminal) {
        int at = inner(whole.column(node), whole.track(node), whole.layer(node));
        if (at >= 0) {
          inside.add(at);
          pinAt[at] = pins.size() + 1;
        }
      }
      if (!inside.isEmpty()) {
        pins.add(inside);
      }
    }
    // A fragment starts at a pin if it has one, and at its exit only if it has nothing else.
    pins.forEach(pin -> trace(pin.get(0)));
    for (int role : new int[] {ANCHOR, EXIT}) {
      for (int i = 0; i < touched.size(); i++) {
        if ((roles[touched.get(i)] & role) != 0) {
          trace(touched.get(i));
        }
      }
    }
    for (int i = 0; i < touched.size(); i++) {
      roles[touched.get(i)] = 0;
    }
    pins.forEach(pin -> pin.forEach(node -> pinAt[node] = 0));
    touched.truncate(0);
    pins.clear();
  }

  /** Follows all links from a node, unless it is part of an earlier fragment. */
  private void trace(int root) {
    if ((roles[root] & SEEN) != 0) {
      return;
    }
    terminals = new ArrayList<>();
    branches = new ArrayList<>();
    exits = Set.of();
    path.truncate(0);
    arrive(root);
    while (!forks.isEmpty()) {
      int node = forks.get(forks.size() - 1);
      if ((roles[node] & LINKS) == 0) {
        forks.removeLast();
      } else {
        follow(node);
      }
    }
    if (terminals.isEmpty()) {
      branches = List.of(new Branch(new int[] {root, root}, Branch.EDGE));
    }
    grid.addPart(new Grid.Net(terminals, exits), branches, node -> whole.isOwned(outer(node)));
    trees.add(branches);
    nets.add(net);
  }

  /** Makes one branch. A link that would close a loop is dropped. */
  private void follow(int start) {
    path.truncate(0);
    path.add(start);
    int node = start;
    while ((roles[node] & LINKS) != 0) {
      int way = Integer.numberOfTrailingZeros(roles[node]);
      int next = node + steps[way];
      roles[node] = (short) (roles[node] & ~(1 << way));
      roles[next] = (short) (roles[next] & ~(1 << (way + 3) % 6));
      if ((roles[next] & SEEN) == 0) {
        if (arrive(next)) {
          return;
        }
        node = next;
      }
    }
    if (path.size() > 1) {
      branches.add(new Branch(path.toArray(), Branch.FORK));
    }
  }

  /** Adds a node to the path, and returns whether that ended a branch. */
  private boolean arrive(int node) {
    path.add(node);
    mark(node, SEEN);
    forks.add(node);
    boolean isEnd = pinAt[node] > 0 || (roles[node] & (ANCHOR | EXIT)) != 0;
    if (pinAt[node] > 0) {
      List<Integer> pin = pins.get(pinAt[node] - 1);
      for (int access : pin) {
        mark(access, SEEN);
        forks.add(access);
      }
      join(pin, node);
      for (int access : pin) {
        if ((roles[access] & ANCHOR) != 0 && access != node) {
          path.truncate(0);
          path.add(access);
          join(List.of(access), access);
        }
      }
      path.truncate(0);
      path.add(node);
    }
    if ((roles[node] & ANCHOR) != 0) {
      join(List.of(node), node);
    }
    if ((roles[node] & EXIT) != 0) {
      exits = EnumSet.copyOf(whole.nets().get(net).exits());
      exits.removeIf(side -> !reaches(side));
      branches.add(new Branch(path.toArray(), Branch.EDGE));
    }
    return isEnd;
  }

  private void join(List<Integer> terminal, int end) {
    if (!terminals.isEmpty()) {
      branches.add(new Branch(path.toArray(), terminals.size()));
    }
    terminals.add(terminal);
    path.truncate(0);
    path.add(end);
  }

  private boolean reaches(Edge.Facing side) {
    return switch (side) {
      case LEFT -> box.left() == 0;
      case RIGHT -> box.right() == whole.columns() - 1;
      case DOWN -> box.bottom() == 0;
      case UP -> box.top() == whole.tracks() - 1;
    };
  }

  /** The nets' trees, if the box is the whole grid. Terminals are numbered as that has them. */
  List<List<Branch>> wholeTrees() {
    List<List<Branch>> all = new ArrayList<>();
    whole.nets().forEach(unused -> all.add(List.of()));
    for (int fragment = 0; fragment < trees.size(); fragment++) {
      List<List<Integer>> wanted = whole.nets().get(nets.get(fragment)).terminals();
      for (int terminal = 0; terminal < wanted.size(); terminal++) {
        for (int node : wanted.get(terminal)) {
          pinAt[node] = terminal;
        }
      }
      all.set(
          nets.get(fragment),
          trees.get(fragment).stream()
              .map(one -> one.terminal() < 0 ? one : new Branch(one.nodes(), pinAt[one.end()]))
              .toList());
    }
    return all;
  }
}
