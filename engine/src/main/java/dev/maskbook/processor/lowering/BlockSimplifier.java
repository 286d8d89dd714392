package dev.maskbook.processor.lowering;

import static java.util.Objects.requireNonNull;

import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operation.Strobe;
import dev.maskbook.processor.transfer.Transfer;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.run.Monitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Removes from the drafts what has no effect, and joins blocks that follow each other. */
final class BlockSimplifier {
  /**
   * A block on a run of jumps, or the halt, with the arguments it gets and the memory's uses up to
   * there.
   */
  private record Arrival(
      @Nullable OpenBlock block, Map<Integer, Operand> arguments, List<Transfer> uses) {}

  private final Word word;
  private List<OpenBlock> blocks = List.of();

  private BlockSimplifier(Word word) {
    this.word = word;
  }

  static void run(OpenBlock entry, Word word, Monitor monitor) {
    BlockSimplifier tidying = new BlockSimplifier(word);
    List<BooleanSupplier> passes =
        List.of(
            tidying::dropProbes,
            tidying::dropUniformArguments,
            tidying::dropUnusedValues,
            tidying::skipEmptyBlocks,
            tidying::joinBlocks,
            tidying::dropOverwrittenErasures);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (BooleanSupplier pass : passes) {
        monitor.checkpoint();
        tidying.blocks = entry.reachable();
        changed |= pass.getAsBoolean();
      }
    }
  }

  /** The passes that remain valid once values share registers. */
  static void straighten(OpenBlock entry, Word word) {
    BlockSimplifier tidying = new BlockSimplifier(word);
    for (boolean changed = true; changed; ) {
      tidying.blocks = entry.reachable();
      changed = tidying.skipEmptyBlocks();
      tidying.blocks = entry.reachable();
      changed |= tidying.joinBlocks();
    }
  }

  /** A probe whose two outcomes do the same, as before a retract and an assert, is not needed. */
  private boolean dropProbes() {
    Map<Integer, Transfer> probes = new HashMap<>();
    transfers().filter(t -> t.uses(Strobe.PROBE)).forEach(t -> probes.put(t.target(), t));
    boolean changed = false;
    for (OpenBlock block : blocks) {
      Transfer probe =
          block.condition == null ? null : probes.get(block.condition.operand().register());
      // Erasing is harmless where there is nothing, but only while the answer is fresh.
      if (probe != null
          && !Collections.disjoint(
              arrivals(block.successors.get(0), isLastUse(probe, block) ? probe : null),
              arrivals(block.successors.get(1), isLastUse(probe, block) ? probe : null))) {
        block.jump(block.successors.get(0));
        changed = true;
      }
    }
    return changed;
  }

  private static boolean isLastUse(Transfer probe, OpenBlock block) {
    return !block.transfers.isEmpty()
        && block.transfers.get(block.transfers.size() - 1).equals(probe);
  }

  private List<Arrival> arrivals(OpenBlock start, @Nullable Transfer probe) {
    List<Arrival> arrivals = new ArrayList<>();
    Map<Integer, Operand> passed = new HashMap<>();
    UnaryOperator<Operand> current =
        operand -> operand.replace(r -> passed.getOrDefault(r, Operand.of(r, word)), word);
    List<Transfer> uses = new ArrayList<>();
    Set<OpenBlock> seen = new HashSet<>();

    for (OpenBlock block = start; seen.add(block); block = block.successors.get(0)) {
      for (Transfer transfer : block.transfers) {
        if (transfer.operation() instanceof Operation.Access access
            && !(uses.isEmpty() && probe != null && erases(transfer, probe))) {
          List<Operand> operands = transfer.operands().stream().map(current).toList();
          uses.add(new Transfer(access, transfer.target(), operands, null));
        }
      }
      if (block.successors.isEmpty()) {
        arrivals.add(new Arrival(null, Map.of(), List.copyOf(uses)));
      }
      if (!block.isJump()) {
        break;
      }
      Map<Integer, Operand> arguments = new HashMap<>();
      block.copies.forEach((target, source) -> arguments.put(target, current.apply(source)));
      passed.putAll(arguments);
      arrivals.add(new Arrival(block.successors.get(0), arguments, List.copyOf(uses)));
    }
    return arrivals;
  }

  /** Whether a transfer erases the word that another uses. */
  private static boolean erases(Transfer transfer, Transfer other) {
    return other.operation() instanceof Operation.Access access
        && transfer.operation().equals(access.with(Strobe.ERASE))
        && transfer.operands().get(0).equals(other.operands().get(0));
  }

  private boolean dropOverwrittenErasures() {
    boolean changed = false;
    for (OpenBlock block : blocks) {
      Map<Integer, Transfer> following = new HashMap<>();
      for (int i = block.transfers.size() - 1; i >= 0; i--) {
        Transfer transfer = block.transfers.get(i);
        Transfer next = following.get(transfer.file());
        if (next != null && next.uses(Strobe.WRITE) && erases(transfer, next)) {
          block.transfers.remove(i);
          changed = true;
        } else if (transfer.operation() instanceof Operation.Access) {
          following.put(transfer.file(), transfer);
        }
      }
    }
    return changed;
  }

  /** An argument that is the same in every call needs no register of its own. */
  private boolean dropUniformArguments() {
    Map<Integer, Set<Operand>> sources = new TreeMap<>();
    for (OpenBlock block : blocks) {
      block.copies.forEach(
          (target, source) -> sources.computeIfAbsent(target, t -> new HashSet<>()).add(source));
    }
    Map<Integer, Operand> uniform = new HashMap<>();
    sources.forEach(
        (target, all) -> {
          all.remove(Operand.of(target, word));
          if (all.size() == 1 && all.iterator().next().register() != target) {
            uniform.put(target, all.iterator().next());
          }
        });
    for (OpenBlock block : blocks) {
      block.copies.keySet().removeAll(uniform.keySet());
      block.rewrite(operand -> resolve(operand, uniform), IntUnaryOperator.identity());
    }
    return !uniform.isEmpty();
  }

  private Operand resolve(Operand operand, Map<Integer, Operand> uniform) {
    Operand at = operand;
    while (uniform.containsKey(at.register())) {
      at = requireNonNull(uniform.get(at.register())).through(at.wiring(), word);
    }
    return at;
  }

  private boolean dropUnusedValues() {
    Map<Integer, List<Operand>> inputs = new HashMap<>();
    Deque<Operand> needed = new ArrayDeque<>();
    for (OpenBlock block : blocks) {
      block.copies.forEach(
          (target, source) -> inputs.computeIfAbsent(target, t -> new ArrayList<>()).add(source));
      for (Transfer transfer : block.transfers) {
        (isEssential(transfer)
                ? needed
                : inputs.computeIfAbsent(transfer.target(), t -> new ArrayList<>()))
            .addAll(transfer.operands());
      }
      if (block.condition != null) {
        needed.add(block.condition.operand());
      }
    }
    Set<Integer> used = new HashSet<>();
    while (!needed.isEmpty()) {
      int register = needed.remove().register();
      if (used.add(register)) {
        needed.addAll(inputs.getOrDefault(register, List.of()));
      }
    }
    boolean changed = false;
    for (OpenBlock block : blocks) {
      changed |= block.copies.keySet().retainAll(used);
      changed |= block.transfers.removeIf(t -> !isEssential(t) && !used.contains(t.target()));
      block.transfers.replaceAll(
          t -> used.contains(t.target()) ? t : t.with(Operand.NONE, UnaryOperator.identity()));
    }
    return changed;
  }

  /**
   * Even a read of the memory that nothing uses stays, since it stops the run if its word was never
   * written.
   */
  private static boolean isEssential(Transfer transfer) {
    return transfer.operation() instanceof Operation.Access access
        && (access.strobe().changesMemory()
            || (!access.isFile() && access.strobe() == Strobe.READ));
  }

  private boolean skipEmptyBlocks() {
    boolean changed = false;
    for (OpenBlock block : blocks) {
      if (block.condition == null) {
        continue;
      }
      Optional<Boolean> known = block.condition.given(Map.of());
      List<OpenBlock> ends = block.successors.stream().map(BlockSimplifier::firstWork).toList();
      if (known.isPresent()) {
        block.jump(block.successors.get(known.get() ? 0 : 1));
        changed = true;
      } else if (ends.get(0) == ends.get(1)
          || ends.stream().allMatch(end -> end.isEmpty() && end.successors.isEmpty())) {
        block.jump(ends.get(0));
        changed = true;
      }
    }
    return changed;
  }

  /** Where a block leads if it is empty and only jumps. */
  static OpenBlock firstWork(OpenBlock start) {
    Set<OpenBlock> seen = new HashSet<>();
    OpenBlock block = start;
    while (block.isEmpty() && block.isJump() && seen.add(block)) {
      block = block.successors.get(0);
    }
    return block;
  }

  private boolean joinBlocks() {
    Map<OpenBlock, Integer> entries = new HashMap<>();
    blocks.forEach(block -> block.successors.forEach(next -> entries.merge(next, 1, Integer::sum)));
    Set<OpenBlock> gone = new HashSet<>();
    for (OpenBlock block : blocks) {
      while (!gone.contains(block)
          && block.isJump()
          && block.copies.isEmpty()
          && block.successors.get(0) != block
          && entries.getOrDefault(block.successors.get(0), 0) == 1) {
        OpenBlock next = block.successors.remove(0);
        gone.add(next);
        block.transfers.addAll(next.transfers);
        block.copies.putAll(next.copies);
        block.successors.addAll(next.successors);
        block.condition = next.condition;
        block.clause = block.clause == null ? next.clause : block.clause;
      }
    }
    return !gone.isEmpty();
  }

  private Stream<Transfer> transfers() {
    return blocks.stream().flatMap(block -> block.transfers.stream());
  }
}
