package dev.maskbook.processor.lowering;

import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where the trails that entered a goal come out. */
record GoalExits(List<PathSet> successes, List<PathSet> failures, List<TailCall> tailCalls) {
  /** A call that goes round a loop. */
  record TailCall(
      PathSet flow, String predicate, List<SymbolicValue> arguments, List<Overlap> overlaps) {}

  /** An alternative that would run if a tail call failed, and whether it changes the memory. */
  record Overlap(InputException refusal, boolean writes) {}

  GoalExits() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** Adds trails that fail with the same cut as a flow. */
  void fail(List<SymbolicPath> trails, PathSet flow) {
    if (!trails.isEmpty()) {
      failures.add(new PathSet(Map.of(), trails, flow.isCut));
    }
  }

  /** Takes over all but the successes of another outcome, and returns those. */
  List<PathSet> absorb(GoalExits other) {
    failures.addAll(other.failures);
    tailCalls.addAll(other.tailCalls);
    return other.successes;
  }

  void add(GoalExits other) {
    successes.addAll(absorb(other));
  }

  Stream<PathSet> flows() {
    return Stream.of(successes, failures, tailCalls.stream().map(TailCall::flow).toList())
        .flatMap(List::stream);
  }

  static List<SymbolicPath> trails(List<PathSet> flows) {
    return flows.stream().flatMap(flow -> flow.trails.stream()).toList();
  }
}
