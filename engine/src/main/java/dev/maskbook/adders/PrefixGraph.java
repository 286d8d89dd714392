package dev.maskbook.adders;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A network of carry operators that gives, for every bit, the carry out of that bit and all below
 * it. Every node is used, and follows the nodes that it reads.
 */
public final class PrefixGraph {
  /** The bits from {@code high} down to {@code low}, written {@code high:low}. */
  public record Group(int high, int low) {
    public static Group bit(int index) {
      return new Group(index, index);
    }

    public boolean isBit() {
      return high == low;
    }

    @Override
    public String toString() {
      return isBit() ? Integer.toString(high) : high + ":" + low;
    }
  }

  /** Joins two groups, which abut or overlap. */
  public record Node(Group upper, Group lower) {
    public Group group() {
      return new Group(upper.high(), lower.low());
    }

    @Override
    public String toString() {
      return group() + " = " + upper + " " + lower;
    }
  }

  /** Any node comes after its two operands in this order. */
  public static final Comparator<Group> ORDER =
      Comparator.comparingInt(Group::high).thenComparingInt(group -> -group.low());

  private final List<Integer> arrivals;
  private final List<Node> nodes;
  private final Map<Group, Integer> levels = new HashMap<>();

  /** Keeps those of the nodes that some carry needs. There is an arrival time for each bit. */
  public PrefixGraph(List<Integer> arrivals, Collection<Node> offered) {
    this.arrivals = List.copyOf(arrivals);
    Set<Group> needed = new HashSet<>();
    for (int bit = 0; bit < arrivals.size(); bit++) {
      needed.add(new Group(bit, 0));
      levels.put(Group.bit(bit), arrivals.get(bit));
    }
    Deque<Node> used = new ArrayDeque<>();
    for (Node node :
        offered.stream().sorted(Comparator.comparing(Node::group, ORDER.reversed())).toList()) {
      if (needed.remove(node.group())) {
        used.push(node);
        needed.add(node.upper());
        needed.add(node.lower());
      }
    }
    if (!needed.stream().allMatch(Group::isBit)) {
      throw new InputException(
          "The prefix graph lacks the group "
              + needed.stream().filter(group -> !group.isBit()).min(ORDER).orElseThrow()
              + ".");
    }
    nodes = List.copyOf(used);
    nodes.forEach(
        node -> levels.put(node.group(), 1 + Math.max(level(node.upper()), level(node.lower()))));
  }

  public int width() {
    return arrivals.size();
  }

  /** By column, and within one from the shortest group to the longest. */
  public List<Node> nodes() {
    return nodes;
  }

  /** When a bit or a node is ready, if each node takes one step. */
  public int level(Group group) {
    Integer level = levels.get(group);
    if (level == null) {
      throw new InputException("The prefix graph has no group " + group + ".");
    }
    return level;
  }

  /** The level of the last carry, which includes the arrival times. */
  public int depth() {
    return Collections.max(levels.values());
  }

  /** The most nodes that read one bit or node. */
  public int fanout() {
    Map<Group, Integer> readers = new HashMap<>();
    for (Node node : nodes) {
      readers.merge(node.upper(), 1, Integer::sum);
      readers.merge(node.lower(), 1, Integer::sum);
    }
    return readers.values().stream().max(Integer::compare).orElse(0);
  }

  /** The graph as a user would type it, with a line for each column. */
  public String text() {
    Map<Integer, StringJoiner> columns = new TreeMap<>();
    for (Node node : nodes) {
      columns
          .computeIfAbsent(node.upper().high(), high -> new StringJoiner(", ", "", "\n"))
          .add(node.toString());
    }
    return "width "
        + width()
        + "\n"
        + columns.values().stream().map(String::valueOf).collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return "%s, %s, depth %s"
        .formatted(Plural.of(width(), "bit"), Plural.of(nodes.size(), "node"), depth());
  }
}
