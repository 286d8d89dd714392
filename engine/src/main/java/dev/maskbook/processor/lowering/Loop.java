package dev.maskbook.processor.lowering;

import dev.maskbook.processor.lowering.GoalExits.TailCall;
import dev.maskbook.processor.lowering.SymbolicValue.Cell;
import dev.maskbook.processor.lowering.SymbolicValue.Known;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One use of a group of predicates that call each other in tail position. Each header is translated
 * once for every pattern of bound and unbound arguments, and its bound arguments become registers.
 */
final class Loop {
  static final Limit HEADERS =
      new Limit(
          "Instruction set",
          500,
          "mixtures of atoms, numbers and variables that a loop is called with");

  /** A predicate, and its arguments with cells renumbered and words blanked. */
  private record Signature(String predicate, List<SymbolicValue> arguments) {}

  /** The block that a call jumps to, and what it calls the arguments. */
  private record Header(OpenBlock block, List<SymbolicValue> parameters) {}

  private final Translator translator;
  private final ValueNumbering values;
  private final PathSet entry;
  private final SymbolicPath before;
  private final List<SymbolicValue> arguments;
  private final Translator.Context context;

  /**
   * The caller's unbound variables. They travel as hidden arguments, since any pass may bind them.
   */
  private final List<Cell> results;

  private final Map<Signature, Header> headers = new HashMap<>();
  private final GoalExits outcome = new GoalExits();

  Loop(
      Translator translator,
      PathSet entry,
      List<SymbolicValue> arguments,
      Translator.Context context,
      Span span) {
    this.translator = translator;
    this.entry = entry;
    this.arguments = arguments;
    this.context = context;
    values = translator.emitter.values;
    before = entry.single(values).fork();
    before.answers.clear();
    results =
        arguments.stream()
            .flatMap(argument -> entry.filled(argument, span).leaves())
            .filter(Cell.class::isInstance)
            .map(Cell.class::cast)
            .distinct()
            .toList();
  }

  GoalExits run(String predicate) {
    List<InputException> perishable = translator.determinacy.perishable;
    int earlierChoices = perishable.size();
    int earlierWrites = translator.emitter.writes.size();
    outcome.add(translator.enter(entry, predicate, arguments, context));
    for (int i = 0; i < outcome.tailCalls().size(); i++) {
      jump(outcome.tailCalls().get(i));
    }
    // Only a loop that fails goes back to the choices of earlier passes. Even then, a catch-all
    // clause is harmless if it can only end the run.
    boolean writes = translator.emitter.writes.size() > earlierWrites;
    Optional<InputException> refusal =
        Stream.concat(
                outcome.tailCalls().stream()
                    .flatMap(call -> call.overlaps().stream())
                    .filter(overlap -> overlap.writes() || context != Translator.Context.LAST)
                    .map(GoalExits.Overlap::refusal),
                perishable.stream().skip(earlierChoices).filter(choice -> writes))
            .findFirst();
    if (refusal.isPresent() && translator.determinacy.isPossible(outcome.failures())) {
      throw refusal.get();
    }
    outcome.tailCalls().clear();
    return outcome;
  }

  private void jump(TailCall call) {
    Span span = translator.spec.clauses(call.predicate()).get(0).span();
    List<SymbolicValue> actual =
        Stream.concat(call.arguments().stream(), results.stream())
            .map(argument -> call.flow().filled(argument, span))
            .map(
                argument ->
                    argument.map(
                        m ->
                            m instanceof SymbolicValue.Symbol
                                ? translator.emitter.known(m, span)
                                : m))
            .toList();
    List<SymbolicValue> leaves = actual.stream().flatMap(SymbolicValue::leaves).toList();
    Signature signature =
        new Signature(
            call.predicate(),
            actual.stream().map(argument -> argument.map(m -> blank(m, leaves))).toList());
    Header header = headers.get(signature);
    if (header == null) {
      HEADERS.check(headers.size() + 1, span);
      header = translate(signature, call.arguments().size());
      headers.put(signature, header);
    }
    OpenBlock block = call.flow().single(values).block;
    List<SymbolicValue> parameters =
        header.parameters().stream().flatMap(SymbolicValue::leaves).toList();
    for (int i = 0; i < leaves.size(); i++) {
      if (parameters.get(i) instanceof Known parameter) {
        block.copies.put(parameter.operand().register(), ((Known) leaves.get(i)).operand());
      }
    }
    block.jump(header.block());
  }

  private static SymbolicValue blank(SymbolicValue meaning, List<SymbolicValue> all) {
    if (meaning instanceof Known known) {
      return new Known(Operand.constant(0), known.sort());
    }
    return meaning instanceof Cell ? new Cell(all.indexOf(meaning)) : meaning;
  }

  private SymbolicValue parameter(SymbolicValue blank, Map<Cell, Cell> fresh) {
    if (blank instanceof Known known) {
      return new Known(values.opaque(ValueNumbering.Origin.LOOP, -1), known.sort());
    }
    return blank instanceof Cell cell
        ? fresh.computeIfAbsent(cell, key -> translator.newCell())
        : blank;
  }

  private Header translate(Signature signature, int arity) {
    Map<Cell, Cell> fresh = new HashMap<>();
    List<SymbolicValue> parameters =
        signature.arguments().stream()
            .map(argument -> argument.map(blank -> parameter(blank, fresh)))
            .toList();
    SymbolicPath trail = before.fork();
    PathSet flow = new PathSet(entry.bindings, List.of(trail), false);
    for (int i = 0; i < results.size(); i++) {
      Span span = translator.spec.clauses(signature.predicate()).get(0).span();
      translator.emitter.unify(flow, results.get(i), span, parameters.get(arity + i), span);
    }
    outcome.add(
        translator.clauses(flow, signature.predicate(), parameters.subList(0, arity), context));
    return new Header(trail.block, parameters);
  }
}
