package dev.maskbook.layout.tree;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.library.PassGate;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.LeafCells;
import dev.maskbook.technology.Polarity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a circuit into one subtree: first by its marked instances and gates, and within each by its
 * expression trees, the cones whose results have one reader.
 */
final class Clustering {
  /**
   * An instance with this many levels inside it is dissolved, since each level costs a pass over
   * its ports.
   */
  private static final int DEEPEST = 32;

  /** An instance or a gate. */
  private static final class Scope {
    final @Nullable String module;
    final List<Scope> inner = new ArrayList<>();
    Subtree.@Nullable Part leaf;
    int height;
    int leaves;

    Scope(@Nullable String module) {
      this.module = module;
    }
  }

  private final Subtrees subtrees;
  private final int[] uses;
  private final Monitor monitor;

  private Clustering(Subtrees subtrees, int[] uses, Monitor monitor) {
    this.subtrees = subtrees;
    this.uses = uses;
    this.monitor = monitor;
  }

  /** The whole circuit, with nets numbered by {@link #numbering}. */
  static Subtree.Part of(
      Circuit circuit,
      List<BlockUse> blocks,
      LeafCells.Result cells,
      Subtrees subtrees,
      Monitor monitor) {
    Currents currents = new Currents(circuit, cells.frame().technology());
    IntUnaryOperator numbering = numbering(circuit);
    List<BlockUse> sorted = BlockUse.asWritten(blocks);
    List<Subtree.Part> leaves = new ArrayList<>();
    for (BlockUse use : sorted) {
      List<String> signals = Subtree.signals(use.block());
      leaves.add(
          subtrees.leaf(
              requireNonNull(cells.cells().get(use.block())),
              signals.stream().map(signal -> numbering.applyAsInt(use.net(signal))).toList(),
              port -> drives(use, signals.get(port), circuit),
              currents.chargingMa(use.output())));
    }
    int[] uses = Subtree.uses(leaves, Subtree.FIRST_SIGNAL + circuit.nets().size());
    IntStream.range(0, circuit.ports().size()).map(numbering).forEach(net -> uses[net]++);
    List<InstancePath> owners = sorted.stream().map(use -> use.device(circuit).path()).toList();
    return new Clustering(subtrees, uses, monitor).nest(scopes(circuit, owners, leaves));
  }

  /** From a circuit's nets to a subtree's, which has the supplies first. */
  static IntUnaryOperator numbering(Circuit circuit) {
    int vdd = circuit.supply(Polarity.P);
    int gnd = circuit.supply(Polarity.N);
    return net -> net == vdd ? Subtree.VDD : net == gnd ? Subtree.GND : Subtree.FIRST_SIGNAL + net;
  }

  /** A pass gate has no direction of its own, so at a port it takes the port's. */
  private static boolean drives(BlockUse use, String signal, Circuit circuit) {
    int net = use.net(signal);
    Port.Direction direction =
        net < circuit.ports().size()
            ? circuit.ports().get(net).direction()
            : Port.Direction.UNKNOWN;
    return signal.equals(use.block().output())
        ? direction == Port.Direction.OUTPUT || direction == Port.Direction.UNKNOWN
        : direction == Port.Direction.OUTPUT
            && use.block() instanceof PassGate gate
            && signal.equals(gate.input());
  }

  private static Scope scopes(
      Circuit circuit, List<InstancePath> owners, List<Subtree.Part> leaves) {
    Map<InstancePath, String> modules = new HashMap<>();
    circuit.instances().forEach(instance -> modules.put(instance.path(), instance.module()));
    Scope root = new Scope(circuit.name());
    Map<InstancePath, Scope> byPath = new HashMap<>(Map.of(InstancePath.TOP, root));
    for (int i = 0; i < leaves.size(); i++) {
      Scope scope = new Scope(null);
      scope.leaf = leaves.get(i);
      for (InstancePath path = owners.get(i); ; path = path.parent()) {
        boolean known = byPath.containsKey(path);
        Scope outer = byPath.computeIfAbsent(path, key -> new Scope(modules.get(key)));
        outer.inner.add(scope);
        if (known) {
          break;
        }
        scope = outer;
      }
    }
    List<Scope> downwards = new ArrayList<>(List.of(root));
    for (int i = 0; i < downwards.size(); i++) {
      downwards.addAll(downwards.get(i).inner);
    }
    Collections.reverse(downwards);
    for (Scope scope : downwards) {
      scope.height =
          scope.inner.stream()
              .mapToInt(inner -> inner.height + (inner.module == null ? 0 : 1))
              .max()
              .orElse(0);
      scope.leaves = Math.max(1, scope.inner.stream().mapToInt(inner -> inner.leaves).sum());
    }
    return root;
  }

  private Subtree.Part nest(Scope scope) {
    monitor.checkpoint();
    if (scope.leaf != null) {
      return scope.leaf;
    }
    List<Subtree.Part> parts = contents(scope).stream().map(this::nest).toList();
    if (parts.stream().mapToInt(Subtree.Part::columns).sum() > Strip.MOST_COLUMNS) {
      parts = cones(parts);
    }
    return scope.module == null
        ? subtrees.bundle(parts, net -> uses[net])
        : subtrees.group(scope.module, parts, net -> uses[net]);
  }

  /** What a scope holds, with a recursion that is too deep unrolled to its end. */
  private static List<Scope> contents(Scope scope) {
    List<Scope> contents = new ArrayList<>();
    Set<Scope> unrolled = new HashSet<>();
    Deque<Scope> pending = new ArrayDeque<>(List.of(scope));
    while (!pending.isEmpty()) {
      Scope next = pending.pop();
      if (next != scope && next.height < DEEPEST && !unrolled.contains(next)) {
        contents.add(next);
        continue;
      }
      for (int i = next.inner.size() - 1; i >= 0; i--) {
        Scope inner = next.inner.get(i);
        pending.push(inner);
        if (next != scope && inner.height > 1 && 2 * inner.leaves > next.leaves) {
          unrolled.add(inner);
        }
      }
    }
    return contents;
  }

  /**
   * Gathers each part with those that only it reads. An operand becomes a cell of its own, unless
   * all fit one strip or it is most of the whole, as in a chain.
   */
  private List<Subtree.Part> cones(List<Subtree.Part> parts) {
    Dataflow flow = new Dataflow(parts, net -> uses[net]);
    Map<Integer, List<Cone>> operands = new HashMap<>();
    List<Cone> roots = new ArrayList<>();
    for (int part : flow.order()) {
      List<Cone> own = operands.getOrDefault(part, List.of());
      int columns = parts.get(part).columns() + own.stream().mapToInt(Cone::columns).sum();
      List<Subtree.Part> members = new ArrayList<>();
      for (Cone operand : own) {
        if (columns <= Strip.MOST_COLUMNS) {
          members.addAll(operand.members());
        } else if (operand.columns() > Math.max(Strip.MOST_COLUMNS, 2 * columns / 3)) {
          operand.members().addAll(members);
          members = operand.members();
        } else {
          members.add(subtrees.bundle(operand.members(), net -> uses[net]));
        }
      }
      members.add(parts.get(part));
      Cone cone = new Cone(members, columns);
      flow.onlyReader(part)
          .ifPresentOrElse(
              reader -> operands.computeIfAbsent(reader, key -> new ArrayList<>()).add(cone),
              () -> roots.add(cone));
    }
    return roots.size() == 1
        ? roots.get(0).members()
        : roots.stream().map(cone -> subtrees.bundle(cone.members(), net -> uses[net])).toList();
  }

  private record Cone(List<Subtree.Part> members, int columns) {}
}
