package dev.maskbook.processor;

import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where the trails that entered a goal come out. */
record Outcome(List<Flow> successes, List<Flow> failures, List<TailCall> tailCalls) {
  /** A call that goes round a loop. */
  record TailCall(Flow flow, String predicate, List<Meaning> arguments, List<Overlap> overlaps) {}

  /** An alternative that would run if a tail call failed, and whether it changes the memory. */
  record Overlap(InputException refusal, boolean writes) {}

  Outcome() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** Adds trails that fail with the same cut as a flow. */
  void fail(List<Trail> trails, Flow flow) {
    if (!trails.isEmpty()) {
      failures.add(new Flow(Map.of(), trails, flow.isCut));
    }
  }

  /** Takes over all but the successes of another outcome, and returns those. */
  List<Flow> absorb(Outcome other) {
    failures.addAll(other.failures);
    tailCalls.addAll(other.tailCalls);
    return other.successes;
  }

  void add(Outcome other) {
    successes.addAll(absorb(other));
  }

  Stream<Flow> flows() {
    return Stream.of(successes, failures, tailCalls.stream().map(TailCall::flow).toList())
        .flatMap(List::stream);
  }

  static List<Trail> trails(List<Flow> flows) {
    return flows.stream().flatMap(flow -> flow.trails.stream()).toList();
  }
}
