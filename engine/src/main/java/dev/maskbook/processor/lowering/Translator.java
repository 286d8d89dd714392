package dev.maskbook.processor.lowering;

import dev.maskbook.processor.lowering.GoalExits.TailCall;
import dev.maskbook.processor.lowering.SymbolicValue.Cell;
import dev.maskbook.processor.lowering.SymbolicValue.Known;
import dev.maskbook.processor.spec.ArithmeticLoops;
import dev.maskbook.processor.spec.Clause;
import dev.maskbook.processor.spec.InstructionFormat;
import dev.maskbook.processor.spec.InstructionSet;
import dev.maskbook.processor.spec.Subgoal;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Nesting;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Turns the spec into basic blocks by running it on unknown values. Calls are expanded in place,
 * tail recursion becomes a jump, and failure a branch to the next alternative.
 */
final class Translator {
  static final Limit GOALS = new Limit("Instruction set", 200_000, "goals, with calls expanded");

  static final Limit OPERATIONS =
      new Limit("Instruction set", 10_000, "operations and tests, with calls expanded");

  private static final int MOST_TRAILS = 32;

  /** What follows a goal. */
  enum Context {
    /** Something that may fail, and so ask for another solution. */
    OPEN,
    /** Nothing that asks for another solution. */
    COMMITTED,
    /** The halt, whether the goal succeeds or fails. */
    LAST
  }

  /** A use of a clause, whose variables are the cells from {@code base} on. */
  private record Frame(int base, Span span) {}

  /** A clause or a side of a disjunction. */
  record Alternative(Span span, Function<PathSet, GoalExits> run) {}

  final InstructionSet spec;
  final Emitter emitter;
  final Determinacy determinacy;
  private final Monitor monitor;
  private final ValueNumbering values;
  private final boolean hasMultiplier;
  private final Map<List<Object>, Operand> quotients = new HashMap<>();
  private int cells;
  private int goals;
  private final Nesting nesting = new Nesting();

  Translator(
      InstructionSet spec,
      InstructionFormat encoding,
      Set<Integer> gapped,
      boolean hasMultiplier,
      Monitor monitor) {
    this.spec = spec;
    this.hasMultiplier = hasMultiplier;
    this.monitor = monitor;
    emitter = new Emitter(encoding, spec.files, gapped);
    values = emitter.values;
    determinacy = new Determinacy(emitter, monitor);
  }

  /** Returns the first block. */
  OpenBlock translate() {
    SymbolicPath start = new SymbolicPath();
    PathSet flow = new PathSet(Map.of(), List.of(start), false);
    call(flow, InstructionSet.MAIN, List.of(), Context.LAST, spec.mainSpan());
    return start.block;
  }

  Cell newCell() {
    return new Cell(cells++);
  }

  private GoalExits solve(Subgoal goal, PathSet flow, Frame frame, Context context) {
    monitor.checkpoint();
    GOALS.check(++goals, frame.span());
    OPERATIONS.check(emitter.operations, frame.span());
    nesting.enter(frame.span());
    GoalExits outcome;
    if (goal instanceof Subgoal.Sequence sequence) {
      outcome = sequence(sequence.goals(), flow, frame, context);
    } else if (goal instanceof Subgoal.Either either) {
      outcome = either(either, flow, frame, context);
    } else if (goal instanceof Subgoal.Conditional conditional) {
      outcome = conditional(conditional, flow, frame, context);
    } else if (goal instanceof Subgoal.Call call) {
      outcome = call(call, flow, frame, context);
    } else if (goal instanceof Subgoal.Compute compute) {
      outcome = compute(compute, flow, frame);
    } else if (goal instanceof Subgoal.Divide divide) {
      outcome = divide(divide, flow, frame);
    } else {
      outcome = new GoalExits();
      outcome.fail(simple(goal, flow, frame), flow);
      if (!flow.trails.isEmpty()) {
        outcome.successes().add(flow);
      }
    }
    nesting.leave();
    return outcome;
  }

  /** Returns the trails that fail. */
  private List<SymbolicPath> simple(Subgoal goal, PathSet flow, Frame frame) {
    if (goal instanceof Subgoal.Unify unify) {
      SymbolicValue left = meaning(unify.left(), flow, frame);
      SymbolicValue right = meaning(unify.right(), flow, frame);
      if (!unify.binds()) {
        requireBound(left, flow, unify.left().span());
        requireBound(right, flow, unify.right().span());
      }
      return emitter.unify(flow, left, unify.left().span(), right, unify.right().span());
    }
    if (goal instanceof Subgoal.Compare compare) {
      Operand a = number(compare.left(), flow, frame);
      Operand b = number(compare.right(), flow, frame);
      return emitter.compare(flow, compare.operator(), a, b, compare.expected(), compare.span());
    }
    if (goal instanceof Subgoal.Use use) {
      return emitter.use(
          flow, use, meaning(use.address(), flow, frame), meanings(use.fields(), flow, frame));
    }
    if (goal == Subgoal.Control.CUT) {
      flow.isCut = true;
      return List.of();
    }
    List<SymbolicPath> ended = List.copyOf(flow.trails);
    flow.trails.clear();
    return goal == Subgoal.Control.FAIL ? ended : List.of();
  }

  private void requireBound(SymbolicValue meaning, PathSet flow, Span span) {
    flow.filled(meaning, span).leaves().forEach(leaf -> emitter.known(leaf, span));
  }

  private GoalExits divide(Subgoal.Divide goal, PathSet flow, Frame frame) {
    Operand a = number(goal.left(), flow, frame);
    Operand b = number(goal.right(), flow, frame);
    Cell result = new Cell(frame.base() + goal.result().index());
    if (a.isConstant() && b.isConstant() && !b.is(0)) {
      return bind(
          result,
          Operand.constant(spec.word.wrap(goal.exact(a.constant(), b.constant()).longValue())),
          flow);
    }
    Cell unused = newCell();
    List<SymbolicValue> arguments =
        List.of(
            Known.number(a),
            Known.number(b),
            goal.isRemainder() ? unused : result,
            goal.isRemainder() ? result : unused);
    String predicate = goal.floors() ? ArithmeticLoops.FLOOR : ArithmeticLoops.TRUNCATE;
    GoalExits loop = call(flow, predicate, arguments, Context.COMMITTED, goal.span());
    Operand same =
        quotients.computeIfAbsent(
            List.of(predicate, goal.isRemainder(), a, b),
            key -> values.opaque(ValueNumbering.Origin.OTHER, -1));
    return assumeEqual(loop, goal.result(), same, frame);
  }

  /** Proofs cannot see into a loop, but should know that two of them give the same result. */
  private GoalExits assumeEqual(
      GoalExits loop, Subgoal.Variable result, Operand same, Frame frame) {
    for (PathSet done : loop.successes()) {
      done.single(values)
          .assume(values.apply(Operator.EQUAL, number(result, done, frame), same), values);
    }
    return loop;
  }

  private static GoalExits bind(Cell result, Operand value, PathSet flow) {
    flow.bindings.put(result, Known.number(value));
    GoalExits outcome = new GoalExits();
    outcome.successes().add(flow);
    return outcome;
  }

  private GoalExits compute(Subgoal.Compute goal, PathSet flow, Frame frame) {
    Operand a = number(goal.left(), flow, frame);
    Operand b = number(goal.right(), flow, frame);
    Cell result = new Cell(frame.base() + goal.result().index());
    if (goal.operator() == Operator.MULTIPLY
        && !hasMultiplier
        && !a.isConstant()
        && !b.isConstant()) {
      // The loop ends when its second argument runs out of bits.
      boolean swap = Long.compareUnsigned(values.possibleOnes(a), values.possibleOnes(b)) < 0;
      Known zero = Known.number(Operand.constant(0));
      List<SymbolicValue> arguments =
          List.of(Known.number(swap ? b : a), Known.number(swap ? a : b), zero, result);
      GoalExits loop = call(flow, ArithmeticLoops.MULTIPLY, arguments, Context.OPEN, goal.span());
      return assumeEqual(loop, goal.result(), values.apply(Operator.MULTIPLY, a, b), frame);
    }
    return bind(result, emitter.compute(flow, goal.operator(), a, b, goal.span()), flow);
  }

  private GoalExits sequence(List<Subgoal> body, PathSet flow, Frame frame, Context context) {
    GoalExits outcome = new GoalExits();
    List<PathSet> flows = List.of(flow);
    for (int i = 0; i < body.size(); i++) {
      Context following = contextBefore(body.subList(i + 1, body.size()), context);
      List<PathSet> next = new ArrayList<>();
      for (PathSet each : flows) {
        next.addAll(outcome.absorb(solve(body.get(i), each, frame, following)));
      }
      flows = next.size() > 1 ? Joins.of(next, cells, emitter, frame.span()) : next;
    }
    outcome.successes().addAll(flows);
    return outcome;
  }

  private static Context contextBefore(List<Subgoal> rest, Context after) {
    for (Subgoal goal : rest) {
      if (goal == Subgoal.Control.CUT || goal == Subgoal.Control.HALT) {
        return rest.size() == 1 && after == Context.LAST ? after : Context.COMMITTED;
      }
      if (!(goal instanceof Subgoal.Compute)
          && !(goal instanceof Subgoal.Divide)
          && !(goal instanceof Subgoal.Use use && use.access().strobe().changesMemory())) {
        return Context.OPEN;
      }
    }
    return rest.isEmpty() || after == Context.OPEN ? after : Context.COMMITTED;
  }

  private GoalExits conditional(
      Subgoal.Conditional goal, PathSet flow, Frame frame, Context context) {
    PathSet uncut = new PathSet(flow.bindings, flow.trails, false);
    GoalExits test = solve(goal.condition(), uncut, frame, Context.COMMITTED);
    test.successes().forEach(success -> success.isCut = flow.isCut);
    GoalExits outcome = new GoalExits();
    for (PathSet success : Joins.of(test.successes(), cells, emitter, frame.span())) {
      outcome.add(solve(goal.then(), success, frame, context));
    }
    if (!test.failures().isEmpty()) {
      PathSet failed = new PathSet(flow.bindings, GoalExits.trails(test.failures()), flow.isCut);
      outcome.add(solve(goal.otherwise(), failed, frame, context));
    }
    return outcome;
  }

  private GoalExits either(Subgoal.Either goal, PathSet flow, Frame frame, Context context) {
    Alternative first =
        new Alternative(goal.firstSpan(), f -> solve(goal.first(), f, frame, notLast(context)));
    Alternative second =
        new Alternative(goal.secondSpan(), f -> solve(goal.second(), f, frame, context));
    GoalExits outcome = choose(List.of(first, second), flow, context);
    outcome.flows().forEach(each -> each.isCut |= flow.isCut);
    return outcome;
  }

  private static Context notLast(Context context) {
    return context == Context.LAST ? Context.COMMITTED : context;
  }

  private GoalExits call(Subgoal.Call call, PathSet flow, Frame frame, Context context) {
    List<SymbolicValue> arguments = meanings(call.arguments(), flow, frame);
    if (!spec.calls.isRecursive(call)) {
      return call(flow, call.predicate(), arguments, context, call.span());
    }
    return enter(flow, call.predicate(), arguments, context);
  }

  private GoalExits call(
      PathSet flow, String predicate, List<SymbolicValue> arguments, Context context, Span span) {
    int older = cells;
    boolean wasCut = flow.isCut;
    GoalExits outcome =
        spec.calls.loops(predicate)
            ? new Loop(this, flow, arguments, context, span).run(predicate)
            : clauses(flow, predicate, arguments, context);
    outcome.flows().forEach(each -> each.isCut = wasCut);
    return new GoalExits(
        new ArrayList<>(Joins.of(outcome.successes(), older, emitter, span)),
        outcome.failures(),
        outcome.tailCalls());
  }

  /** A call of a predicate that is part of the current loop. */
  GoalExits enter(PathSet flow, String predicate, List<SymbolicValue> arguments, Context context) {
    if (!spec.calls.isHeader(predicate)) {
      return clauses(flow, predicate, arguments, context);
    }
    GoalExits outcome = new GoalExits();
    outcome.tailCalls().add(new TailCall(flow, predicate, arguments, new ArrayList<>()));
    return outcome;
  }

  GoalExits clauses(
      PathSet flow, String predicate, List<SymbolicValue> arguments, Context context) {
    List<Clause> clauses = spec.clauses(predicate);
    List<Alternative> alternatives = new ArrayList<>();
    for (Clause clause : clauses) {
      Context own = alternatives.size() == clauses.size() - 1 ? context : notLast(context);
      alternatives.add(new Alternative(clause.span(), f -> clause(clause, f, arguments, own)));
    }
    GoalExits outcome = choose(alternatives, flow, context);
    outcome.flows().forEach(each -> each.isCut = flow.isCut);
    return outcome;
  }

  private GoalExits clause(
      Clause clause, PathSet flow, List<SymbolicValue> arguments, Context context) {
    monitor.checkpoint();
    OPERATIONS.check(emitter.operations, clause.span());
    Frame frame = new Frame(cells, clause.span());
    cells += clause.variables();
    GoalExits outcome = new GoalExits();
    for (int i = 0; i < arguments.size() && !flow.trails.isEmpty(); i++) {
      Subgoal.Argument formal = clause.head().get(i);
      outcome.fail(
          emitter.unify(
              flow, arguments.get(i), formal.span(), meaning(formal, flow, frame), formal.span()),
          flow);
    }
    if (!flow.trails.isEmpty()) {
      flow.trails.stream()
          .filter(trail -> trail.block.clause == null && trail.block.transfers.isEmpty())
          .forEach(trail -> trail.block.clause = clause.span());
      outcome.add(solve(clause.body(), flow, frame, context));
    }
    return outcome;
  }

  /** Tries alternatives in turn. The flows that come out say whether they passed a cut within. */
  private GoalExits choose(List<Alternative> alternatives, PathSet flow, Context context) {
    GoalExits outcome = new GoalExits();
    PathSet waiting = new PathSet(flow.bindings, flow.trails, false);
    for (int i = 0; i < alternatives.size() && !waiting.trails.isEmpty(); i++) {
      if (waiting.trails.size() > MOST_TRAILS) {
        waiting.single(values);
      }
      GoalExits tried = alternatives.get(i).run().apply(waiting);
      determinacy.check(alternatives.subList(i, alternatives.size()), tried, flow, context);
      List<PathSet> retried = tried.failures().stream().filter(failed -> !failed.isCut).toList();
      tried.failures().removeAll(retried);
      outcome.add(tried);
      waiting = new PathSet(flow.bindings, GoalExits.trails(retried), false);
    }
    outcome.fail(waiting.trails, waiting);
    return outcome;
  }

  private Operand number(Subgoal.Argument argument, PathSet flow, Frame frame) {
    return emitter.number(meaning(argument, flow, frame), argument.span());
  }

  private List<SymbolicValue> meanings(
      List<Subgoal.Argument> arguments, PathSet flow, Frame frame) {
    return arguments.stream().map(argument -> meaning(argument, flow, frame)).toList();
  }

  private SymbolicValue meaning(Subgoal.Argument argument, PathSet flow, Frame frame) {
    if (argument instanceof Subgoal.Variable variable) {
      SymbolicValue meaning = flow.resolve(new Cell(frame.base() + variable.index()));
      if (meaning instanceof Known known) {
        values.name(known.operand(), variable.name());
      }
      return meaning;
    }
    if (argument instanceof Subgoal.Structure structure) {
      return new SymbolicValue.Structure(
          structure.name(), meanings(structure.parts(), flow, frame));
    }
    return Emitter.constant(argument);
  }
}
