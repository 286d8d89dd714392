package dev.maskbook.gates.covering;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.resubstitution.LevelQueue;
import dev.maskbook.logic.Covers;
import dev.maskbook.logic.Derivation;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.run.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gates that can be changed in place. Node 0 is the constant, and the inputs follow. Inverters are
 * not nodes: a node's gate drives one of its two literals, and the other costs an inverter while
 * anything reads it. So one move can turn a gate into its dual.
 */
public final class MappedNetwork {
  /** Levels are this far apart, which leaves room for moves to put nodes between them. */
  private static final int LEVEL_STEP = 32;

  /** A trial frees no more gates than this, so that long chains do not cost quadratic time. */
  private static final int MOST_FREED = 24;

  /** Searching a list of up to this length counts as no work. */
  private static final int SHORT_LIST = 1024;

  public final MatchIndex cells;
  public final int inputs;
  public final int[] outputs;

  /** By node: its gate, a number above those of all that it reads, and who reads it. */
  public final @Nullable MatchedGate[] uses;

  public final int[] levels;
  public final IntList[] readers;

  /** By node: a literal of an earlier network that it once computed, as a hint for the proof. */
  public final int[] origins;

  /** By literal: how many pins and outputs read it, and how many of those are outputs. */
  public final int[] references;

  public final int[] shown;

  /** The work of searching long lists of readers and outputs. */
  public long steps;

  /** What the netlist has to meet, if anything. */
  public @Nullable RequiredTimes required;

  private final IntList unused = new IntList();
  private final IntList trials = new IntList();
  private final IntList pending = new IntList();
  private final LevelQueue raised;
  private int end;
  private int mayFree;

  /** An empty netlist with room for about so many gates. */
  public MappedNetwork(MatchIndex cells, int inputs, int outputs, int gates) {
    this.cells = cells;
    this.inputs = inputs;
    this.outputs = new int[outputs];
    int capacity = inputs + gates + gates / 2 + 32;
    uses = new MatchedGate[capacity];
    levels = new int[capacity];
    origins = new int[capacity];
    Arrays.fill(origins, Derivation.NO_HINT);
    readers = new IntList[capacity];
    for (int node = 0; node <= inputs; node++) {
      readers[node] = new IntList();
    }
    references = new int[2 * capacity];
    shown = new int[2 * capacity];
    references[Literal.FALSE] = outputs;
    shown[Literal.FALSE] = outputs;
    end = inputs + 1;
    raised = new LevelQueue(this, 1);
  }

  /** The same gates, numbered afresh, with the origins that a table gives them. */
  public MappedNetwork copy(int[] originOf) {
    return copy(originOf, cells);
  }

  /** The same with another index of the same library. */
  public MappedNetwork copy(int[] originOf, MatchIndex index) {
    int[] order = order();
    MappedNetwork copy = new MappedNetwork(index, inputs, outputs.length, order.length);
    copy.required = required;
    int[] copies = new int[end];
    Arrays.setAll(copies, Literal::of);
    for (int node : order) {
      copies[node] =
          Literal.of(copy.add(use(node).with(literal -> Literal.through(copies, literal))));
      copy.origins[Literal.node(copies[node])] = originOf[node];
    }
    for (int i = 0; i < outputs.length; i++) {
      copy.show(i, Literal.through(copies, outputs[i]));
    }
    return copy;
  }

  public int capacity() {
    return uses.length;
  }

  /** No node has a number as high as this. */
  public int end() {
    return end;
  }

  public boolean isGate(int node) {
    return uses[node] != null;
  }

  public MatchedGate use(int node) {
    return requireNonNull(uses[node]);
  }

  public boolean isRead(int node) {
    return references[2 * node] + references[2 * node + 1] > 0;
  }

  public boolean isShown(int node) {
    return shown[2 * node] + shown[2 * node + 1] > 0;
  }

  /** Whether a literal comes from an inverter. */
  public boolean isInverted(int literal) {
    MatchedGate use = uses[Literal.node(literal)];
    return literal > Literal.TRUE
        && Literal.isComplemented(literal) != (use != null && use.inverts());
  }

  /** Whether reading a literal would add an inverter. */
  public boolean needsInverter(int literal) {
    return references[literal] == 0 && isInverted(literal);
  }

  /** The number that the next node will have, or -1 if there is no room. */
  public int spare() {
    return !unused.isEmpty() ? unused.get(unused.size() - 1) : end < uses.length ? end : -1;
  }

  public int add(MatchedGate use) {
    int node = unused.isEmpty() ? end++ : unused.removeLast();
    levels[node] = 0;
    origins[node] = Derivation.NO_HINT;
    readers[node] = new IntList();
    set(node, use);
    return node;
  }

  /** Gives a node another gate, and deletes those that nothing reads any more. */
  public void set(int node, MatchedGate use) {
    MatchedGate old = uses[node];
    uses[node] = use;
    for (int fanin : use.fanins()) {
      references[fanin]++;
      readers[Literal.node(fanin)].add(node);
    }
    if (old != null) {
      disconnect(node, old);
      collect();
    }
    raise(node);
  }

  void show(int output, int literal) {
    int old = outputs[output];
    outputs[output] = literal;
    references[literal]++;
    shown[literal]++;
    references[old]--;
    shown[old]--;
    pending.add(Literal.node(old));
    collect();
  }

  /** Lets all that read a node read a literal instead. */
  public void replace(int node, int literal) {
    IntUnaryOperator change = old -> Literal.node(old) == node ? literal ^ (old & 1) : old;
    while (!readers[node].isEmpty()) {
      int reader = readers[node].get(0);
      set(reader, use(reader).with(change));
    }
    for (int i = 0; i < outputs.length && isShown(node); i++) {
      steps += i < SHORT_LIST ? 0 : 1;
      if (Literal.node(outputs[i]) == node) {
        show(i, change.applyAsInt(outputs[i]));
      }
    }
  }

  /** Until {@link #undo}, counts as if a node had no gate. Returns the area that goes with it. */
  public double release(int node) {
    mayFree = MOST_FREED;
    int inverted = Literal.notIf(!use(node).inverts(), Literal.of(node));
    return releaseGate(use(node)) + (references[inverted] > 0 ? cells.inverter.area : 0);
  }

  /** Until {@link #undo}, counts one more reader of a literal. Returns the area that comes back. */
  public double take(int literal) {
    MatchedGate use = uses[Literal.node(literal)];
    double area = needsInverter(literal) ? cells.inverter.area : 0;
    if (use != null && !isRead(Literal.node(literal))) {
      area += use.cell().area;
      for (int fanin : use.fanins()) {
        area += take(fanin);
      }
    }
    references[literal]++;
    trials.add(literal);
    return area;
  }

  public int mark() {
    return trials.size();
  }

  public void undo(int mark) {
    while (trials.size() > mark) {
      int entry = trials.removeLast();
      references[entry < 0 ? ~entry : entry] += entry < 0 ? 1 : -1;
    }
  }

  /** The gates, each after those that it reads. */
  public int[] order() {
    IntList order = new IntList();
    // Its own stack, since the tasks of a search read one netlist side by side.
    IntList path = new IntList();
    byte[] pinsSeen = new byte[end];
    for (int output : outputs) {
      if (isGate(Literal.node(output)) && pinsSeen[Literal.node(output)] == 0) {
        path.add(Literal.node(output));
      }
      while (!path.isEmpty()) {
        int node = path.get(path.size() - 1);
        int[] fanins = use(node).fanins();
        if (pinsSeen[node] == fanins.length) {
          order.add(path.removeLast());
        } else {
          int next = Literal.node(fanins[pinsSeen[node]++]);
          if (isGate(next) && pinsSeen[next] == 0) {
            path.add(next);
          }
        }
      }
    }
    return order.toArray();
  }

  public void spreadLevels(int[] order) {
    for (int node : order) {
      levels[node] = highestFanin(node) + LEVEL_STEP;
    }
  }

  /** The area, with two inverters for each output that repeats another. */
  public double area() {
    double area = 0;
    for (int literal = 2; literal < 2 * end; literal++) {
      MatchedGate use = uses[Literal.node(literal)];
      area += use != null && !Literal.isComplemented(literal) ? use.cell().area : 0;
      area += references[literal] > 0 && isInverted(literal) ? cells.inverter.area : 0;
      area += Math.max(0, shown[literal] - 1) * 2 * cells.inverter.area;
    }
    return area;
  }

  /** The function, with the ports of a model. The literal of each node goes into the table. */
  public Logic toLogic(Logic model, int[] literals) {
    return Networks.like(
        model,
        (builder, wires) -> {
          System.arraycopy(wires, 0, literals, 1, inputs);
          for (int node : order()) {
            MatchedGate use = use(node).with(literal -> Literal.through(literals, literal));
            literals[node] =
                Literal.notIf(use.inverts(), Covers.add(builder, use.cell().covers, use.fanins()));
          }
          return Arrays.stream(outputs)
              .map(literal -> Literal.through(literals, literal))
              .toArray();
        });
  }

  private double releaseGate(MatchedGate use) {
    double area = use.cell().area;
    for (int fanin : use.fanins()) {
      int node = Literal.node(fanin);
      boolean last = isGate(node) && references[2 * node] + references[2 * node + 1] == 1;
      if (!last || mayFree-- > 0) {
        references[fanin]--;
        trials.add(~fanin);
        area +=
            (needsInverter(fanin) ? cells.inverter.area : 0) + (last ? releaseGate(use(node)) : 0);
      }
    }
    return area;
  }

  private void disconnect(int node, MatchedGate use) {
    for (int fanin : use.fanins()) {
      references[fanin]--;
      IntList others = readers[Literal.node(fanin)];
      int at = position(others, node);
      others.set(at, others.get(others.size() - 1));
      others.removeLast();
      pending.add(Literal.node(fanin));
    }
  }

  /**
   * The last place of a reader in a list; but {@link #replace} finds its own first in a long one.
   */
  private int position(IntList list, int reader) {
    int at = list.size() - 1;
    while (list.get(at) != reader) {
      at = list.size() - at == SHORT_LIST && list.get(0) == reader ? 0 : at - 1;
    }
    steps += list.get(0) == reader ? 0 : Math.max(0, list.size() - at - SHORT_LIST);
    return at;
  }

  private void collect() {
    while (!pending.isEmpty()) {
      int node = pending.removeLast();
      if (isGate(node) && !isRead(node)) {
        disconnect(node, use(node));
        uses[node] = null;
        unused.add(node);
      }
    }
  }

  private void raise(int first) {
    raised.clear();
    raised.add(first);
    while (!raised.isEmpty()) {
      int node = raised.remove();
      int least = highestFanin(node) + 1;
      if (levels[node] < least) {
        levels[node] = least;
        raised.addReaders(node);
      }
    }
  }

  private int highestFanin(int node) {
    int highest = 0;
    for (int fanin : use(node).fanins()) {
      highest = Math.max(highest, levels[Literal.node(fanin)]);
    }
    return highest;
  }
}
