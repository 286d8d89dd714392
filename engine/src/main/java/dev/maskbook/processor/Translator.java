package dev.maskbook.processor;

import dev.maskbook.processor.Meaning.Cell;
import dev.maskbook.processor.Meaning.Known;
import dev.maskbook.processor.Outcome.TailCall;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Nesting;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
  record Alternative(Span span, Function<Flow, Outcome> run) {}

  final InstructionSet spec;
  final Emitter emitter;
  final Determinacy determinacy;
  private final Monitor monitor;
  private final Values values;
  private final boolean hasMultiplier;
  private int cells;
  private int goals;
  private final Nesting nesting = new Nesting();

  Translator(InstructionSet spec, Encoding encoding, boolean hasMultiplier, Monitor monitor) {
    this.spec = spec;
    this.hasMultiplier = hasMultiplier;
    this.monitor = monitor;
    emitter = new Emitter(encoding);
    values = emitter.values;
    determinacy = new Determinacy(emitter, monitor);
  }

  /** Returns the first block. */
  Draft translate() {
    Trail start = new Trail();
    call(
        new Flow(Map.of(), List.of(start), false),
        InstructionSet.MAIN,
        List.of(),
        Context.LAST,
        spec.mainSpan());
    return start.block;
  }

  Cell newCell() {
    return new Cell(cells++);
  }

  private Outcome solve(Goal goal, Flow flow, Frame frame, Context context) {
    monitor.checkpoint();
    GOALS.check(++goals, frame.span());
    OPERATIONS.check(emitter.operations, frame.span());
    nesting.enter(frame.span());
    Outcome outcome;
    if (goal instanceof Goal.Sequence sequence) {
      outcome = sequence(sequence.goals(), flow, frame, context);
    } else if (goal instanceof Goal.Either either) {
      outcome = either(either, flow, frame, context);
    } else if (goal instanceof Goal.Conditional conditional) {
      outcome = conditional(conditional, flow, frame, context);
    } else if (goal instanceof Goal.Call call) {
      outcome = call(call, flow, frame, context);
    } else if (goal instanceof Goal.Compute compute) {
      outcome = compute(compute, flow, frame);
    } else {
      outcome = new Outcome();
      outcome.fail(simple(goal, flow, frame), flow);
      if (!flow.trails.isEmpty()) {
        outcome.successes().add(flow);
      }
    }
    nesting.leave();
    return outcome;
  }

  /** Returns the trails that fail. */
  private List<Trail> simple(Goal goal, Flow flow, Frame frame) {
    if (goal instanceof Goal.Unify unify) {
      Meaning left = meaning(unify.left(), flow, frame);
      Meaning right = meaning(unify.right(), flow, frame);
      if (!unify.binds()) {
        emitter.known(left, unify.left().span());
        emitter.known(right, unify.right().span());
      }
      return emitter.unify(flow, left, unify.left().span(), right, unify.right().span());
    }
    if (goal instanceof Goal.Compare compare) {
      return emitter.compare(
          flow,
          compare.operator(),
          number(compare.left(), flow, frame),
          number(compare.right(), flow, frame),
          compare.expected(),
          compare.span());
    }
    if (goal instanceof Goal.Use use) {
      return emitter.use(
          flow, use, meaning(use.address(), flow, frame), meanings(use.fields(), flow, frame));
    }
    if (goal == Goal.Control.CUT) {
      flow.isCut = true;
      return List.of();
    }
    List<Trail> ended = List.copyOf(flow.trails);
    flow.trails.clear();
    return goal == Goal.Control.FAIL ? ended : List.of();
  }

  private Outcome compute(Goal.Compute goal, Flow flow, Frame frame) {
    Operand a = number(goal.left(), flow, frame);
    Operand b = number(goal.right(), flow, frame);
    Cell result = new Cell(frame.base() + goal.result().index());
    if (goal.operator() == Operator.MULTIPLY
        && !hasMultiplier
        && !a.isConstant()
        && !b.isConstant()) {
      // The loop ends when its second argument runs out of bits.
      boolean swap = Long.compareUnsigned(values.possibleOnes(a), values.possibleOnes(b)) < 0;
      List<Meaning> arguments =
          List.of(
              Known.number(swap ? b : a),
              Known.number(swap ? a : b),
              Known.number(Operand.constant(0)),
              result);
      Outcome loop = call(flow, InstructionSet.MULTIPLY, arguments, Context.OPEN, goal.span());
      // Proofs cannot see into a loop, but should know that two of them make the same product.
      Operand product = values.apply(Operator.MULTIPLY, a, b);
      for (Flow done : loop.successes()) {
        Operand made = number(goal.result(), done, frame);
        done.single(values).assume(values.apply(Operator.EQUAL, made, product), values);
      }
      return loop;
    }
    flow.bindings.put(
        result, Known.number(emitter.compute(flow, goal.operator(), a, b, goal.span())));
    Outcome outcome = new Outcome();
    outcome.successes().add(flow);
    return outcome;
  }

  private Outcome sequence(List<Goal> body, Flow flow, Frame frame, Context context) {
    Outcome outcome = new Outcome();
    List<Flow> flows = List.of(flow);
    for (int i = 0; i < body.size(); i++) {
      Context following = contextBefore(body.subList(i + 1, body.size()), context);
      List<Flow> next = new ArrayList<>();
      for (Flow each : flows) {
        next.addAll(outcome.absorb(solve(body.get(i), each, frame, following)));
      }
      flows = next.size() > 1 ? Joins.of(next, cells, emitter, frame.span()) : next;
    }
    outcome.successes().addAll(flows);
    return outcome;
  }

  private static Context contextBefore(List<Goal> rest, Context after) {
    for (Goal goal : rest) {
      if (goal == Goal.Control.CUT || goal == Goal.Control.HALT) {
        return rest.size() == 1 && after == Context.LAST ? after : Context.COMMITTED;
      }
      if (!(goal instanceof Goal.Compute)
          && !(goal instanceof Goal.Use use && use.access().strobe().changesMemory())) {
        return Context.OPEN;
      }
    }
    return rest.isEmpty() || after == Context.OPEN ? after : Context.COMMITTED;
  }

  private Outcome conditional(Goal.Conditional goal, Flow flow, Frame frame, Context context) {
    Outcome test =
        solve(
            goal.condition(),
            new Flow(flow.bindings, flow.trails, false),
            frame,
            Context.COMMITTED);
    test.successes().forEach(success -> success.isCut = flow.isCut);
    Outcome outcome = new Outcome();
    for (Flow success : Joins.of(test.successes(), cells, emitter, frame.span())) {
      outcome.add(solve(goal.then(), success, frame, context));
    }
    if (!test.failures().isEmpty()) {
      Flow failed = new Flow(flow.bindings, Outcome.trails(test.failures()), flow.isCut);
      outcome.add(solve(goal.otherwise(), failed, frame, context));
    }
    return outcome;
  }

  private Outcome either(Goal.Either goal, Flow flow, Frame frame, Context context) {
    Outcome outcome =
        choose(
            List.of(
                new Alternative(
                    goal.firstSpan(), f -> solve(goal.first(), f, frame, notLast(context))),
                new Alternative(goal.secondSpan(), f -> solve(goal.second(), f, frame, context))),
            flow,
            context);
    outcome.flows().forEach(each -> each.isCut |= flow.isCut);
    return outcome;
  }

  private static Context notLast(Context context) {
    return context == Context.LAST ? Context.COMMITTED : context;
  }

  private Outcome call(Goal.Call call, Flow flow, Frame frame, Context context) {
    List<Meaning> arguments = meanings(call.arguments(), flow, frame);
    if (!spec.calls.isRecursive(call)) {
      return call(flow, call.predicate(), arguments, context, call.span());
    }
    return enter(flow, call.predicate(), arguments, context);
  }

  private Outcome call(
      Flow flow, String predicate, List<Meaning> arguments, Context context, Span span) {
    int older = cells;
    boolean wasCut = flow.isCut;
    Outcome outcome =
        spec.calls.loops(predicate)
            ? new Loop(this, flow, arguments, context).run(predicate)
            : clauses(flow, predicate, arguments, context);
    outcome.flows().forEach(each -> each.isCut = wasCut);
    return new Outcome(
        new ArrayList<>(Joins.of(outcome.successes(), older, emitter, span)),
        outcome.failures(),
        outcome.tailCalls());
  }

  /** A call of a predicate that is part of the current loop. */
  Outcome enter(Flow flow, String predicate, List<Meaning> arguments, Context context) {
    if (!spec.calls.isHeader(predicate)) {
      return clauses(flow, predicate, arguments, context);
    }
    Outcome outcome = new Outcome();
    outcome.tailCalls().add(new TailCall(flow, predicate, arguments, new ArrayList<>()));
    return outcome;
  }

  Outcome clauses(Flow flow, String predicate, List<Meaning> arguments, Context context) {
    List<Clause> clauses = spec.clauses(predicate);
    List<Alternative> alternatives = new ArrayList<>();
    for (Clause clause : clauses) {
      Context own = alternatives.size() == clauses.size() - 1 ? context : notLast(context);
      alternatives.add(new Alternative(clause.span(), f -> clause(clause, f, arguments, own)));
    }
    Outcome outcome = choose(alternatives, flow, context);
    outcome.flows().forEach(each -> each.isCut = flow.isCut);
    return outcome;
  }

  private Outcome clause(Clause clause, Flow flow, List<Meaning> arguments, Context context) {
    monitor.checkpoint();
    OPERATIONS.check(emitter.operations, clause.span());
    Frame frame = new Frame(cells, clause.span());
    cells += clause.variables();
    Outcome outcome = new Outcome();
    for (int i = 0; i < arguments.size() && !flow.trails.isEmpty(); i++) {
      Goal.Argument formal = clause.head().get(i);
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
  private Outcome choose(List<Alternative> alternatives, Flow flow, Context context) {
    Outcome outcome = new Outcome();
    Flow waiting = new Flow(flow.bindings, flow.trails, false);
    for (int i = 0; i < alternatives.size() && !waiting.trails.isEmpty(); i++) {
      if (waiting.trails.size() > MOST_TRAILS) {
        waiting.single(values);
      }
      Outcome tried = alternatives.get(i).run().apply(waiting);
      determinacy.check(alternatives.subList(i, alternatives.size()), tried, flow, context);
      List<Flow> retried = tried.failures().stream().filter(failed -> !failed.isCut).toList();
      tried.failures().removeAll(retried);
      outcome.add(tried);
      waiting = new Flow(flow.bindings, Outcome.trails(retried), false);
    }
    outcome.fail(waiting.trails, waiting);
    return outcome;
  }

  private Operand number(Goal.Argument argument, Flow flow, Frame frame) {
    return emitter.number(meaning(argument, flow, frame), argument.span());
  }

  private List<Meaning> meanings(List<Goal.Argument> arguments, Flow flow, Frame frame) {
    return arguments.stream().map(argument -> meaning(argument, flow, frame)).toList();
  }

  private Meaning meaning(Goal.Argument argument, Flow flow, Frame frame) {
    if (argument instanceof Goal.Variable variable) {
      Meaning meaning = flow.resolve(new Cell(frame.base() + variable.index()));
      if (meaning instanceof Known known) {
        values.name(known.operand(), variable.name());
      }
      return meaning;
    }
    return argument instanceof Goal.Constant constant
        ? Known.number(Operand.constant(constant.value()))
        : new Meaning.Symbol(((Goal.Atom) argument).name());
  }
}
