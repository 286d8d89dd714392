package dev.maskbook.gates.rules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;

/**
 * The paper's state space search from one gate. Every move there is tried; if none gains, the best
 * few are each made and the search goes on among the gates that they touched.
 */
final class LookAhead {
  private static final int MOST_NEIGHBOURS = 8;
  private static final int MOST_CONFIRMATIONS = 4;
  private static final int SHORT_LIST = 512;
  private static final int LIST_PER_STEP = 128;

  /** How far to look. */
  record Reach(int breadth, int depth, boolean drifts) {}

  /** A move that was kept, and the gates that it took away and added. */
  record Made(String rule, List<Node> removed, List<Node> added) {}

  private record Trial(Move move, double cost, int lot) {}

  private final WorkingNetlist netlist;
  private final Objective objective;
  private final Function<Node, List<Move>> moves;
  private final Random random;
  private final Deque<Made> sequence = new ArrayDeque<>();

  /** How many moves it has tried, where one among long lists counts as several. */
  long steps;

  LookAhead(
      WorkingNetlist netlist,
      Objective objective,
      Function<Node, List<Move>> moves,
      Random random) {
    this.netlist = netlist;
    this.objective = objective;
    this.moves = moves;
    this.random = random;
  }

  /** Makes a sequence of moves that gains, and returns it; or changes nothing. */
  List<Made> improve(Node node, Reach reach) {
    sequence.clear();
    descend(List.of(node), reach, reach.depth(), objective.cost());
    return List.copyOf(sequence);
  }

  /** Makes one move that changes something and costs nothing, if there is one. */
  List<Made> drift(Node node) {
    double cost = objective.cost();
    WorkingNetlist.Mark mark = netlist.mark();
    for (Trial trial : trials(List.of(node))) {
      if (trial.cost() <= cost + Objective.NOISE) {
        make(trial.move());
        if (objective.allows()) {
          return List.of(made(trial.move(), mark));
        }
        netlist.undo(mark);
      }
    }
    return List.of();
  }

  private boolean descend(List<Node> sites, Reach reach, int depth, double baseline) {
    WorkingNetlist.Mark mark = netlist.mark();
    List<Trial> trials = trials(sites);
    for (int i = 0;
        i < Math.min(MOST_CONFIRMATIONS, trials.size())
            && trials.get(i).cost() < baseline - Objective.NOISE;
        i++) {
      make(trials.get(i).move());
      Made made = made(trials.get(i).move(), mark);
      if (objective.allows()) {
        sequence.addLast(made);
        return true;
      }
      netlist.undo(mark);
    }
    for (int i = 0; depth > 1 && i < Math.min(reach.breadth(), trials.size()); i++) {
      make(trials.get(i).move());
      sequence.addLast(made(trials.get(i).move(), mark));
      List<Node> near = neighbours(mark);
      objective.cost();
      if (descend(near, reach, depth - 1, baseline)) {
        return true;
      }
      sequence.removeLast();
      netlist.undo(mark);
    }
    return false;
  }

  /** The moves at some gates, the cheapest first and equal ones in random order. */
  private List<Trial> trials(List<Node> sites) {
    WorkingNetlist.Mark mark = netlist.mark();
    List<Trial> trials = new ArrayList<>();
    for (Node site : sites) {
      long cost = stepsPerMove(site);
      for (Move move : moves.apply(site)) {
        steps += cost;
        make(move);
        if (!isIdle(site, mark)) {
          trials.add(new Trial(move, objective.estimate(), random.nextInt()));
        }
        netlist.undo(mark);
      }
    }
    trials.sort(Comparator.comparingDouble(Trial::cost).thenComparingInt(Trial::lot));
    return trials;
  }

  /** A move goes through the readers of the nets around it, and its timing through all ends. */
  private long stepsPerMove(Node site) {
    int longest = Math.max(netlist.ends.size(), site.readers.size());
    for (Node input : site.inputs) {
      longest = Math.max(longest, input.readers.size());
    }
    return 1L + Math.max(0, longest - SHORT_LIST) / LIST_PER_STEP;
  }

  /** Whether a move only put a gate's like in its place. */
  private boolean isIdle(Node site, WorkingNetlist.Mark mark) {
    if (netlist.nodes.size() != mark.nodes() + 1 || !site.isDead) {
      return false;
    }
    Node made = netlist.nodes.get(mark.nodes());
    return made.type.name().equals(site.type.name()) && Arrays.equals(made.inputs, site.inputs);
  }

  private void make(Move move) {
    WorkingNetlist.Mark mark = netlist.mark();
    move.change().run();
    netlist.sweep(mark);
  }

  private Made made(Move move, WorkingNetlist.Mark mark) {
    List<Node> touched = netlist.touched.subList(mark.touched(), netlist.touched.size());
    List<Node> added = netlist.nodes.subList(mark.nodes(), netlist.nodes.size());
    return new Made(
        move.rule(),
        touched.stream().filter(node -> node.isDead && node.id < mark.nodes()).distinct().toList(),
        added.stream().filter(node -> !node.isDead).toList());
  }

  /** The new gates, their readers even through an inverter, and then the gates that they read. */
  private List<Node> neighbours(WorkingNetlist.Mark mark) {
    List<Node> made = netlist.nodes.subList(mark.nodes(), netlist.nodes.size());
    Set<Node> near = new LinkedHashSet<>(made);
    made.forEach(node -> near.addAll(node.readers));
    for (Node node : netlist.touched.subList(mark.touched(), netlist.touched.size())) {
      near.add(new Signal(node, false).source().node());
      if (node.isRepeater() && node.readers.size() <= 2) {
        near.addAll(node.readers);
      }
    }
    return near.stream()
        .filter(node -> !node.isDead && objective.concerns(node))
        .limit(MOST_NEIGHBOURS)
        .toList();
  }
}
