package dev.maskbook.processor.lowering;

import dev.maskbook.processor.lowering.GoalExits.Overlap;
import dev.maskbook.processor.lowering.GoalExits.TailCall;
import dev.maskbook.processor.lowering.Translator.Alternative;
import dev.maskbook.processor.lowering.Translator.Context;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operation.Strobe;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Hardware never returns to a choice once an alternative has succeeded. This proves that Prolog
 * would find nothing there, by rehearsing each later alternative from the state in which the first
 * ended.
 */
final class Determinacy {
  /** What an alternative can do after an earlier one has succeeded. */
  private record Rehearsal(boolean succeeds, boolean loops, boolean writes) {
    boolean acts() {
      return succeeds || loops || writes;
    }
  }

  /**
   * Choices that are settled by a data word, and so only for as long as that word stays the same.
   */
  final List<InputException> perishable = new ArrayList<>();

  private final Emitter emitter;
  private final Monitor monitor;
  private boolean rehearsing;

  Determinacy(Emitter emitter, Monitor monitor) {
    this.emitter = emitter;
    this.monitor = monitor;
  }

  /** Refuses the first alternative if backtracking into it could make a later one do anything. */
  void check(List<Alternative> alternatives, GoalExits tried, PathSet entry, Context context) {
    Span first = alternatives.get(0).span();
    for (int i = 1; i < alternatives.size() && !rehearsing; i++) {
      Alternative later = alternatives.get(i);
      for (PathSet success : tried.successes()) {
        if (context == Context.OPEN
            && !success.isCut
            && rehearse(later, success, entry, true).acts()) {
          if (rehearse(later, success, entry, false).acts()) {
            throw secondSolution(first, later.span(), false);
          }
          perishable.add(secondSolution(first, later.span(), true));
        }
      }
      for (TailCall call : tried.tailCalls()) {
        if (!call.flow().isCut) {
          check(call, first, later, entry, context);
        }
      }
    }
  }

  private void check(TailCall call, Span first, Alternative later, PathSet entry, Context context) {
    Rehearsal afterWrites = rehearse(later, call.flow(), entry, true);
    if (!afterWrites.acts()) {
      return;
    }
    Rehearsal atOnce = rehearse(later, call.flow(), entry, false);
    InputException refusal = secondSolution(first, later.span(), !atOnce.acts());
    if (atOnce.loops() || (atOnce.acts() && context == Context.OPEN)) {
      throw refusal;
    }
    if (atOnce.acts()) {
      call.overlaps().add(new Overlap(refusal, afterWrites.writes() || afterWrites.loops()));
    } else if (context != Context.LAST || afterWrites.writes() || afterWrites.loops()) {
      perishable.add(refusal);
    }
  }

  private Rehearsal rehearse(Alternative later, PathSet after, PathSet entry, boolean dataChanged) {
    List<SymbolicPath> trails = after.trails.stream().map(SymbolicPath::fork).toList();
    if (dataChanged) {
      trails.forEach(trail -> trail.answers.entrySet().removeIf(Determinacy::canChange));
    }
    int writes = emitter.writes.size();
    int operations = emitter.operations;
    rehearsing = true;
    GoalExits outcome = later.run().apply(new PathSet(entry.bindings, trails, false));
    rehearsing = false;
    emitter.operations = operations;
    List<Operand> own = emitter.writes.subList(writes, emitter.writes.size());
    boolean canWrite = own.stream().anyMatch(this::isPossible);
    own.clear();
    return new Rehearsal(
        isPossible(outcome.successes()),
        isPossible(outcome.tailCalls().stream().map(TailCall::flow).toList()),
        canWrite);
  }

  private static boolean canChange(Map.Entry<SymbolicPath.Question, Operand> answer) {
    Operation.Access access = answer.getKey().access();
    return access.isFile()
        || (!access.code() && (access.strobe() == Strobe.READ || !answer.getValue().is(1)));
  }

  /** Whether the machine can come along any of some flows. */
  boolean isPossible(List<PathSet> flows) {
    List<SymbolicPath> trails = GoalExits.trails(flows);
    // The guards that are known outright mostly settle it, and are far less than the whole history.
    return trails.stream().anyMatch(trail -> isPossible(trail.guards(emitter.values)))
        && isPossible(SymbolicPath.anyTaken(trails, emitter.values));
  }

  private boolean isPossible(Operand truth) {
    return Satisfiability.isPossible(truth, emitter.values, monitor);
  }

  private static InputException secondSolution(Span first, Span later, boolean afterWrites) {
    return new InputException(
        first,
        "After this has succeeded"
            + (afterWrites ? " and the memory has changed" : "")
            + ", backtracking could find a second solution in '"
            + later.text().replaceAll("\\s+", " ")
            + "' on line "
            + later.line()
            + ", and hardware cannot go back. Add a cut"
            + (afterWrites ? "." : ", or guards that exclude each other."));
  }
}
