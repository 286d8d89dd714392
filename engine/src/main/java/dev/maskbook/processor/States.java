package dev.maskbook.processor;

import dev.maskbook.processor.schedule.TransferSchedule;
import dev.maskbook.processor.schedule.TransferSchedule.Step;
import dev.maskbook.processor.transfer.Condition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The controller as a Moore machine, with one state for each clock cycle of the schedule. State 0
 * follows the reset, and the last is the halt. Branches in a row are decided together.
 */
public record States(List<State> states) {
  private static final int MOST_BRANCHES = 512;

  /** A cycle of a block; the halt's block is {@link Transfers#HALT}. */
  public record State(int block, int cycle, List<Step> steps, Next next) {}

  /** How the next state is chosen, by the registers as they are before the clock edge. */
  public sealed interface Next {}

  /** No choice is left. */
  public record Goto(int state) implements Next {}

  /** A choice. */
  public record Branch(Condition condition, Next then, Next otherwise) implements Next {}

  /** One way out of a state, and the outcomes of the conditions that lead there, in their order. */
  public record Arc(int from, int to, Map<Condition, Boolean> outcomes) {}

  public States {
    states = List.copyOf(states);
  }

  public int halt() {
    return states.size() - 1;
  }

  public String name(int state) {
    return state == halt() ? "halt" : "s" + state;
  }

  public List<Arc> arcs() {
    List<Arc> arcs = new ArrayList<>();
    for (int state = 0; state < states.size(); state++) {
      collect(state, states.get(state).next(), Map.of(), arcs);
    }
    return arcs;
  }

  private static void collect(
      int from, Next next, Map<Condition, Boolean> outcomes, List<Arc> arcs) {
    if (next instanceof Branch branch) {
      collect(from, branch.then(), with(outcomes, branch.condition(), true), arcs);
      collect(from, branch.otherwise(), with(outcomes, branch.condition(), false), arcs);
    } else {
      arcs.add(new Arc(from, ((Goto) next).state(), outcomes));
    }
  }

  private static Map<Condition, Boolean> with(
      Map<Condition, Boolean> outcomes, Condition condition, boolean outcome) {
    Map<Condition, Boolean> more = new LinkedHashMap<>(outcomes);
    // That an opcode is one thing says all about what it is not.
    more.keySet().removeIf(other -> outcome && other.operand().equals(condition.operand()));
    more.put(condition, outcome);
    return Collections.unmodifiableMap(more);
  }

  static States of(Transfers machine, TransferSchedule schedule) {
    return new Builder(machine, schedule).build();
  }

  /** Makes states only for the blocks that some branch cannot see through. */
  private static final class Builder {
    private final Transfers machine;
    private final TransferSchedule schedule;
    private final Map<Integer, Integer> firstStates = new HashMap<>();
    private final Deque<Integer> pending = new ArrayDeque<>();
    private int count;
    private int branches;

    Builder(Transfers machine, TransferSchedule schedule) {
      this.machine = machine;
      this.schedule = schedule;
    }

    States build() {
      List<State> states = new ArrayList<>();
      firstState(0);
      while (!pending.isEmpty()) {
        int block = pending.remove();
        List<List<Step>> cycles = schedule.blocks().get(block);
        for (int cycle = 0; cycle < cycles.size(); cycle++) {
          Next next = new Goto(states.size() + 1);
          if (cycle == cycles.size() - 1) {
            branches = 0;
            Set<Integer> written = new HashSet<>();
            cycles.get(cycle).forEach(step -> written.addAll(step.transfer().writes()));
            next = leave(block, written, Map.of(), Set.of(block));
          }
          states.add(new State(block, cycle, cycles.get(cycle), next));
        }
      }
      states.add(new State(Transfers.HALT, 0, List.of(), new Goto(Transfers.HALT)));
      states.replaceAll(s -> new State(s.block(), s.cycle(), s.steps(), numberHalt(s.next())));
      return new States(states);
    }

    private Next numberHalt(Next next) {
      if (next instanceof Branch branch) {
        return new Branch(
            branch.condition(), numberHalt(branch.then()), numberHalt(branch.otherwise()));
      }
      return next.equals(new Goto(Transfers.HALT)) ? new Goto(count) : next;
    }

    private int firstState(int block) {
      return firstStates.computeIfAbsent(
          block,
          key -> {
            pending.add(block);
            count += schedule.blocks().get(block).size();
            return count - schedule.blocks().get(block).size();
          });
    }

    private Next leave(
        int number, Set<Integer> written, Map<Condition, Boolean> facts, Set<Integer> passed) {
      Transfers.Block block = machine.blocks().get(number);
      Condition condition = block.condition();
      Optional<Boolean> known = condition == null ? Optional.of(true) : condition.given(facts);
      if (condition == null || known.isPresent()) {
        return enter(
            known.orElseThrow() ? block.next() : block.otherwise(), written, facts, passed);
      }
      branches++;
      Next then = enter(block.next(), written, with(facts, condition, true), passed);
      Next otherwise = enter(block.otherwise(), written, with(facts, condition, false), passed);
      return then.equals(otherwise) ? then : new Branch(condition, then, otherwise);
    }

    private Next enter(
        int number, Set<Integer> written, Map<Condition, Boolean> facts, Set<Integer> passed) {
      if (number == Transfers.HALT) {
        return new Goto(Transfers.HALT);
      }
      Transfers.Block block = machine.blocks().get(number);
      Condition condition = block.condition();
      if (!block.transfers().isEmpty()
          || passed.contains(number)
          || branches > MOST_BRANCHES
          || (condition != null && written.contains(condition.operand().register()))) {
        return new Goto(firstState(number));
      }
      Set<Integer> more = new HashSet<>(passed);
      more.add(number);
      return leave(number, written, facts, more);
    }
  }
}
