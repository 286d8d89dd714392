package dev.maskbook.processor.lowering;

import static java.util.Objects.requireNonNull;

import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Transfer;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * Gives values registers by colouring the graph of those that are alive together (Chaitin,
 * "Register Allocation and Spilling via Graph Coloring"). Values that are copied to each other
 * share a register where they can, so that the copy disappears.
 */
final class RegisterSharing {

  private final List<OpenBlock> blocks;
  private final ValueNumbering values;
  private final Word word;
  private final Map<Integer, BitSet> clashes = new TreeMap<>();
  private final Map<Integer, BitSet> groups = new TreeMap<>();

  private RegisterSharing(List<OpenBlock> blocks, ValueNumbering values) {
    this.blocks = blocks;
    this.values = values;
    word = values.word;
  }

  /** Rewrites the drafts onto real registers, leaves no copies in them, and names the registers. */
  static List<Transfers.Register> run(
      OpenBlock entry, ValueNumbering values, RegisterNames taken, Monitor monitor) {
    RegisterSharing sharing = new RegisterSharing(entry.reachable(), values);
    sharing.blocks.forEach(sharing::separateWiring);
    sharing.findClashes(monitor);
    sharing.coalesce();
    List<BitSet> registers = sharing.colour();
    int[] homes = new int[values.size()];
    for (int i = 0; i < registers.size(); i++) {
      int home = i;
      registers.get(i).stream().forEach(value -> homes[value] = home);
    }
    for (OpenBlock block : sharing.blocks) {
      block.rewrite(
          o -> o.replace(r -> Operand.of(homes[r], values.word), values.word), r -> homes[r]);
      sharing.sequenceCopies(block);
    }

    return registers.stream().map(members -> sharing.describe(members, taken)).toList();
  }

  /** A shifted or masked argument is moved first, so that only whole registers change places. */
  private void separateWiring(OpenBlock block) {
    block.copies.replaceAll(
        (target, source) -> {
          if (source.isConstant() || source.isWholeRegister(word)) {
            return source;
          }
          Operand moved = values.opaque(ValueNumbering.Origin.OTHER, -1);
          block.transfers.add(Transfer.move(moved.register(), source));
          return moved;
        });
  }

  private void findClashes(Monitor monitor) {
    Map<OpenBlock, BitSet> liveIn = new HashMap<>();
    for (boolean changed = true; changed; ) {
      monitor.checkpoint();
      changed = false;
      for (int i = blocks.size() - 1; i >= 0; i--) {
        BitSet live = new BitSet();
        blocks.get(i).successors.forEach(next -> live.or(liveIn.getOrDefault(next, live)));
        walkBack(blocks.get(i), live);
        changed |= !live.equals(liveIn.put(blocks.get(i), live));
      }
    }
  }

  private void walkBack(OpenBlock block, BitSet live) {
    if (block.condition != null) {
      live.set(block.condition.operand().register());
    }
    block.copies.keySet().forEach(live::set);
    IntUnaryOperator original = from -> block.copies.containsKey(from) ? Operand.NONE : from;
    block.copies.forEach((to, from) -> define(to, live, original.applyAsInt(from.register())));
    block.copies.keySet().forEach(live::clear);
    block.copies.values().stream()
        .filter(o -> !o.isConstant())
        .forEach(o -> live.set(o.register()));
    for (int i = block.transfers.size() - 1; i >= 0; i--) {
      for (int target : block.transfers.get(i).writes()) {
        define(target, live, Operand.NONE);
        live.clear(target);
      }
      block.transfers.get(i).reads().forEach(live::set);
    }
  }

  /** A value clashes with all that outlive its making, except the one that it is a copy of. */
  private void define(int value, BitSet live, int original) {
    BitSet own = clashesOf(value);
    live.stream()
        .filter(other -> other != value && other != original)
        .forEach(
            other -> {
              own.set(other);
              clashesOf(other).set(value);
            });
  }

  private BitSet clashesOf(int value) {
    return clashes.computeIfAbsent(value, key -> new BitSet());
  }

  private boolean clash(BitSet first, BitSet second) {
    return first.stream().anyMatch(value -> clashesOf(value).intersects(second));
  }

  /** Later blocks come first: theirs are the copies around the loops, which every pass pays for. */
  private void coalesce() {
    for (int value : clashes.keySet()) {
      groups.computeIfAbsent(value, key -> new BitSet()).set(value);
    }
    Map<List<Integer>, Integer> counts = new LinkedHashMap<>();
    for (int i = blocks.size() - 1; i >= 0; i--) {
      blocks.get(i).copies.entrySet().stream()
          .filter(copy -> !copy.getValue().isConstant())
          .forEach(
              c -> counts.merge(List.of(c.getKey(), c.getValue().register()), 1, Integer::sum));
    }
    counts.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .forEach(
            pair -> {
              BitSet first = requireNonNull(groups.get(pair.getKey().get(0)));
              BitSet second = requireNonNull(groups.get(pair.getKey().get(1)));
              if (!clash(first, second)) {
                first.or(second);
                first.stream().forEach(value -> groups.put(value, first));
              }
            });
  }

  private List<BitSet> colour() {
    List<BitSet> registers = new ArrayList<>();
    for (BitSet group :
        groups.values().stream().distinct().sorted(Comparator.comparing(this::origin)).toList()) {
      // The registers that the spec names are the last resort, so that a trace stays readable.
      Optional<BitSet> free =
          registers.stream()
              .filter(register -> isFlag(register) == isFlag(group) && !clash(group, register))
              .min(
                  Comparator.comparing(register -> origin(register) == ValueNumbering.Origin.LOOP));
      free.ifPresentOrElse(r -> r.or(group), () -> registers.add((BitSet) group.clone()));
    }
    return registers;
  }

  private ValueNumbering.Origin origin(BitSet group) {
    return Collections.min(group.stream().mapToObj(value -> values.get(value).origin()).toList());
  }

  private boolean isFlag(BitSet group) {
    ValueNumbering.Formula formula = values.get(group.nextSetBit(0)).formula();
    return formula != null && formula.operator().isComparison();
  }

  /**
   * Moves go before those that overwrite their sources, and a circle of moves becomes exchanges.
   */
  private void sequenceCopies(OpenBlock block) {
    Map<Integer, Operand> pending = block.copies;
    while (true) {
      pending.entrySet().removeIf(copy -> copy.getKey() == copy.getValue().register());
      if (pending.isEmpty()) {
        return;
      }
      Optional<Integer> free =
          pending.keySet().stream()
              .filter(target -> pending.values().stream().noneMatch(o -> o.register() == target))
              .findFirst();
      int target = free.orElse(pending.keySet().iterator().next());
      Operand source = requireNonNull(pending.remove(target));
      if (free.isPresent()) {
        block.transfers.add(Transfer.move(target, source));
      } else {
        block.transfers.add(
            new Transfer(
                Operation.Copy.EXCHANGE, target, List.of(source, Operand.of(target, word)), null));
        pending.replaceAll((other, from) -> from.register() == target ? source : from);
      }
    }
  }

  private Transfers.Register describe(BitSet members, RegisterNames taken) {
    List<ValueNumbering.Value> held =
        members.stream()
            .mapToObj(values::get)
            .sorted(Comparator.comparing(ValueNumbering.Value::origin))
            .toList();
    List<String> variables = held.stream().flatMap(v -> v.names().stream()).distinct().toList();
    String wanted =
        isFlag(members)
            ? "flag"
            : values.get(members.nextSetBit(0)).origin() == ValueNumbering.Origin.FETCH
                ? "ir"
                : variables.stream()
                    .map(variable -> variable.toLowerCase(Locale.ROOT))
                    .filter(name -> name.matches("[a-z]\\w{0,15}"))
                    .findFirst()
                    .orElse("t");
    return new Transfers.Register(taken.fresh(wanted), variables, isFlag(members), 0, -1);
  }
}
