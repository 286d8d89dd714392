package dev.maskbook.logic;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.Storage;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;

/**
 * Removes the flip-flops that never change or always equal another, and registers that nothing
 * reads (van Eijk, "Sequential Equivalence Checking Based on Structural Similarities"). All are
 * first taken to keep their reset values, and classes are split until what is left is proved to
 * last through any clock edge and any reset. So the result does what the spec does from one of the
 * states that it may wake up in.
 */
public final class RegisterSweep {
  /** The leader of the flip-flops that are constant. */
  private static final int CONSTANT = -1;

  private static final int CONFLICTS = 200;
  private static final int WORDS = 2;

  /** The nodes that may be copied in all, after which the search is given up. */
  private static final long MOST_STEPS = 30_000_000;

  private final Logic flat;
  private final List<Logic.Register> registers;
  private final Monitor monitor;

  /** By register: the first of its class, and 1 if it holds the complement of the class's value. */
  private final int[] leaders;

  private final int[] phases;

  private RegisterSweep(Logic flat, Monitor monitor) {
    this.flat = flat;
    this.monitor = monitor;
    registers = flat.registers();
    leaders = new int[registers.size()];
    phases = new int[registers.size()];
    Map<String, Resets.Value> resets = Resets.of(flat).values();
    for (int i = 0; i < leaders.length; i++) {
      Storage<Integer> storage = registers.get(i).storage();
      Resets.Value reset = resets.get(registers.get(i).name().text());
      boolean isHigh =
          storage.initial() != Storage.Initial.UNKNOWN
              ? storage.initial() == Storage.Initial.ONE
              : reset != null ? reset.level() : storage.set() != Literal.FALSE;
      phases[i] = isHigh ? 1 : 0;
      boolean mayStay = (isHigh ? storage.clear() : storage.set()) == Literal.FALSE;
      leaders[i] = storage.trigger() == Storage.Trigger.EDGE && mayStay ? CONSTANT : i;
    }
  }

  /** The logic, flat, with the registers that it needs. */
  public static Logic of(Logic logic, Monitor monitor) {
    if (!logic.isSequential()) {
      return logic.flatten();
    }
    monitor.progress("Sweeping registers", 0);
    RegisterSweep sweep = new RegisterSweep(logic.flatten(), monitor);
    if (!sweep.refine()) {
      Arrays.setAll(sweep.leaders, register -> register);
    }
    BitSet kept = new BitSet();
    IntStream.range(0, sweep.leaders.length).filter(i -> sweep.leaders[i] == i).forEach(kept::set);
    Logic merged = CleanUp.of(reduced(sweep.flat, kept, sweep::follower), monitor);
    return reduced(merged, read(merged), (register, copies) -> -1);
  }

  /** Whether the classes became stable in time. */
  private boolean refine() {
    SplittableRandom random = new SplittableRandom(1);
    for (long steps = 0; steps < MOST_STEPS; steps += flat.size()) {
      monitor.checkpoint();
      LogicBuilder network = new LogicBuilder(flat.name());
      int[] copies =
          Networks.withInputs(
              flat, flat.inputs().stream().mapToInt(port -> network.free()).toArray());
      for (int i = 0; i < leaders.length; i++) {
        copies[registers.get(i).node()] = leaders[i] == i ? network.free() : follower(i, copies);
      }
      Networks.through(flat, copies, network::and);
      int[] next = new int[leaders.length];
      Arrays.setAll(next, i -> registers.get(i).normalised(network, copies).data() ^ phases[i]);
      boolean changed = false;
      for (int word = 0; word < WORDS; word++) {
        long[] values = simulate(network, random);
        changed |= split(i -> Literal.value(values[Literal.node(next[i])], next[i]), 0L);
      }
      SatProof proof = new SatProof(network, node -> SatProof.NO_ALTERNATIVES, monitor);
      int[] before = leaders.clone();
      IntFunction<Object> follows =
          i -> {
            int wanted = before[i] == CONSTANT ? Literal.FALSE : next[before[i]];
            return next[i] == wanted
                || proof.compare(next[i], wanted, CONFLICTS, SatProof.Reach.WHOLE)
                    == Verdict.EQUIVALENT;
          };
      if (!changed && !split(follows, true)) {
        return true;
      }
    }
    return false;
  }

  /** Keeps together those of a class that show the same and, unless constant, have one clock. */
  private boolean split(IntFunction<Object> shown, Object ofConstant) {
    Map<List<Object>, Integer> firsts = new HashMap<>();
    boolean changed = false;
    for (int i = 0; i < leaders.length; i++) {
      Object value = shown.apply(i);
      if (leaders[i] != CONSTANT || !value.equals(ofConstant)) {
        Storage<Integer> own = registers.get(i).storage();
        List<Object> key =
            List.of(leaders[i], value, own.clock(), phases[i] == 0 ? own.clear() : own.set());
        firsts.putIfAbsent(key, i);
        changed |= leaders[i] != requireNonNull(firsts.get(key));
        leaders[i] = requireNonNull(firsts.get(key));
      }
    }
    return changed;
  }

  private static long[] simulate(LogicBuilder network, SplittableRandom random) {
    long[] values = new long[network.size()];
    for (int node = 1; node < values.length; node++) {
      int left = network.left(node);
      int right = network.right(node);
      values[node] =
          network.isAnd(node)
              ? Literal.value(values[Literal.node(left)], left)
                  & Literal.value(values[Literal.node(right)], right)
              : random.nextLong();
    }
    return values;
  }

  /** The literal of a register that does not lead its class. */
  private int follower(int register, int[] copies) {
    int leader = leaders[register];
    return phases[register]
        ^ (leader == CONSTANT
            ? Literal.FALSE
            : copies[registers.get(leader).node()] ^ phases[leader]);
  }

  /** The positions of the registers that some output depends on, in any number of cycles. */
  private static BitSet read(Logic logic) {
    BitSet cone = new BitSet();
    IntStream.range(0, logic.outputs().size())
        .forEach(output -> cone.set(Literal.node(logic.driver(output))));
    BitSet read = new BitSet();
    for (int before = -1; before != read.cardinality(); ) {
      before = read.cardinality();
      logic.addOperands(cone);
      for (int i = 0; i < logic.registers().size(); i++) {
        if (cone.get(logic.registers().get(i).node())) {
          read.set(i);
          logic
              .registers()
              .get(i)
              .storage()
              .signals()
              .forEach(signal -> cone.set(Literal.node(signal)));
        }
      }
    }
    return read;
  }

  /** Logic with only some registers, and with literals for the others. */
  private static Logic reduced(Logic logic, BitSet kept, ToIntBiFunction<Integer, int[]> others) {
    LogicBuilder builder = new LogicBuilder(logic.name());
    int[] copies =
        Networks.withInputs(
            logic, logic.inputs().stream().mapToInt(port -> builder.input(port.name())).toArray());
    List<Logic.Register> registers = logic.registers();
    for (int i = 0; i < registers.size(); i++) {
      copies[registers.get(i).node()] =
          kept.get(i) ? builder.storage(registers.get(i).name()) : others.applyAsInt(i, copies);
    }
    Networks.through(
        logic, copies, (left, right) -> left < 0 || right < 0 ? -1 : builder.and(left, right));
    kept.stream()
        .mapToObj(registers::get)
        .forEach(
            own ->
                builder.define(
                    copies[own.node()],
                    own.storage().map(literal -> Literal.through(copies, literal))));
    return builder.finishLike(logic, copies);
  }
}
