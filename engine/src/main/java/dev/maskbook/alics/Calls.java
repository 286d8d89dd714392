package dev.maskbook.alics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Resolves overloaded functions and operators by the modes of their arguments, and calls them. */
final class Calls {
  /** A routine, the arguments in the order that it takes them, and the cost of their coercion. */
  private record Match(
      Value.Closure closure, List<Value> arguments, List<Span> spans, int cost, int openRows) {}

  private static final int CANDIDATES_SHOWN = 12;

  private final Elaborator elaborator;

  private final Set<Unit.Routine> used = Collections.newSetFromMap(new IdentityHashMap<>());

  Calls(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  /** Whether a routine has been called. */
  boolean used(Unit.Routine text) {
    return used.contains(text);
  }

  /** The routines of a name, the innermost and latest first. */
  List<Value.Closure> visible(String name, SymbolTable from) {
    List<Value.Closure> closures = new ArrayList<>();
    for (SymbolTable scope = from; scope != null; scope = scope.parent) {
      closures.addAll(scope.routines.getOrDefault(name, List.of()));
      SymbolTable.Slot slot = scope.slots.get(name);
      if (slot != null
          && !slot.isBusy
          && elaborator.variables.read(Name.of(name), scope) instanceof Value.Routines routines) {
        closures.addAll(routines.closures());
      }
    }
    elaborator.trail.work(closures.size());
    return closures;
  }

  Value operate(Unit.Operation operation, SymbolTable scope) {
    String name = operation.operator().text();
    List<Unit> operands = operation.operands();
    if ((name.equals("ANDIF") || name.equals("ORIF")) && operands.size() == 2) {
      return elaborator.builtIns.conditionally(name.equals("ANDIF"), operation, scope);
    }
    List<Value> arguments = elaborator.evaluate(operands, scope);
    boolean commutes = operands.size() == 2 && scope.lookUp(block -> block.commutes, name, false);
    return resolve(
        name, visible(name, scope), arguments, spans(operands), commutes, operation.span());
  }

  Value call(Unit.Call call, SymbolTable scope) {
    String name;
    List<Value.Closure> closures;
    if (call.callee() instanceof Unit.Identifier identifier) {
      name = identifier.name();
      closures = visible(name, scope);
      if (closures.isEmpty() && !ConstantFolding.FUNCTIONS.contains(name)) {
        closures = callee(call, scope).closures();
      }
    } else {
      Value.Routines routines = callee(call, scope);
      name = routines.name();
      closures = routines.closures();
    }
    List<Value> arguments = elaborator.evaluate(call.arguments(), scope);
    if (closures.size() == 1 && !ConstantFolding.FUNCTIONS.contains(name)) {
      return invoke(closures.get(0), arguments, spans(call.arguments()), call.span());
    }
    return resolve(name, closures, arguments, spans(call.arguments()), false, call.span());
  }

  /** Calls a routine, in a frame of its own. One made for single elements takes sequences too. */
  Value invoke(Value.Closure closure, List<Value> arguments, List<Span> spans, Span span) {
    List<Declarer.Field> parameters = closure.text().parameters();
    if (parameters.size() != arguments.size()) {
      throw elaborator.trail.error(
          span,
          "%s takes %s, not %s: %s."
              .formatted(
                  closure.name(),
                  Plural.of(parameters.size(), "argument"),
                  arguments.size(),
                  Descriptions.signature(closure)));
    }
    SymbolTable scope = new SymbolTable(closure.scope());
    List<Value> values = new ArrayList<>();
    boolean elementwise = false;
    for (int i = 0; i < parameters.size(); i++) {
      Name name = parameters.get(i).name();
      Mode mode = elaborator.modes.resolve(parameters.get(i).mode(), scope);
      Supplier<String> place = () -> "The parameter '" + name + "' of " + closure.name();
      Value value = elaborator.coercion.require(arguments.get(i), mode, spans.get(i), place);
      elementwise |= value instanceof Value.Sequence && !(mode instanceof Mode.Sequence);
      scope.bind(name.text(), value);
      values.add(value);
    }
    return elementwise
        ? elaborator.sequences.lift(values, span, elements -> framed(closure, elements, span))
        : framed(closure, values, span);
  }

  /** The result of a routine's body for arguments of the right modes. */
  Value body(Value.Closure closure, List<Value> arguments, Span span) {
    Unit.Routine text = closure.text();
    used.add(text);
    SymbolTable scope = new SymbolTable(closure.scope());
    for (int i = 0; i < arguments.size(); i++) {
      scope.bind(text.parameters().get(i).name().text(), arguments.get(i));
    }
    Mode mode = elaborator.modes.resolve(text.result(), scope);
    Value value;
    if (text.body() instanceof Unit.Code code) {
      List<Integer> inputs = elaborator.leaves.encode(Value.Row.display(arguments), span);
      value = elaborator.cells.use(code, inputs, closure.scope().isPrelude(), span);
    } else {
      value = elaborator.evaluate(text.body(), scope);
    }
    if (mode instanceof Mode.Row row
        && row.bounds() != null
        && text.body() instanceof Unit.Operation last
        && last.operator().text().equals("REV")) {
      elaborator.trail.warn(
          last.span(),
          "REV exchanges the bounds and moves no element, so it has no effect where bounds are"
              + " declared. x[RIB x : LEB x] mirrors a row.");
    }
    return elaborator.coercion.require(
        value, mode, text.body().span(), () -> "The result of " + closure.name());
  }

  private Value framed(Value.Closure closure, List<Value> arguments, Span span) {
    RawNetlist wiring = elaborator.wiring;
    // A cell is an instance already.
    if (closure.text().body() instanceof Unit.Code && !closure.scope().isPrelude()) {
      return body(closure, arguments, span);
    }
    elaborator.trail.enter(closure.name(), arguments, span);
    wiring.enter(closure.name());
    Value result = body(closure, arguments, span);
    RawNetlist.Frame frame = wiring.frame();
    if (wiring.size() > frame.first) {
      for (int i = 0; i < arguments.size(); i++) {
        frame.parameters.add(
            new RawNetlist.Label(closure.text().parameters().get(i).name(), arguments.get(i)));
      }
      frame.results.add(new RawNetlist.Label(new Name("out", span), result));
    }
    wiring.leave();
    elaborator.trail.leave();
    return result;
  }

  private Value.Routines callee(Unit.Call call, SymbolTable scope) {
    Value value = elaborator.evaluate(call.callee(), scope);
    if (value instanceof Value.Routines routines) {
      return routines;
    }
    String advice = value instanceof Value.Row ? " Subscripts go in square brackets." : "";
    String message = "Only a function can be called, but this is " + Descriptions.mode(value) + ".";
    throw elaborator.trail.error(call.callee().span(), message + advice);
  }

  /**
   * A declared routine wins over a built-in one, unless it would make bits of numbers that the
   * built-in one can work with, or a row of a single element.
   */
  private Value resolve(
      String name,
      List<Value.Closure> closures,
      List<Value> arguments,
      List<Span> spans,
      boolean commutes,
      Span span) {
    List<Match> matches = new ArrayList<>();
    for (Value.Closure closure : closures) {
      match(closure, arguments, spans, 0).ifPresent(matches::add);
      if (commutes) {
        List<Value> swapped = List.of(arguments.get(1), arguments.get(0));
        List<Span> places = List.of(spans.get(1), spans.get(0));
        match(closure, swapped, places, Coercion.UNITING).ifPresent(matches::add);
      }
    }
    int least = matches.stream().mapToInt(Match::cost).min().orElse(Coercion.NEVER);
    boolean numbers = arguments.stream().allMatch(Value.Rational.class::isInstance);
    if (least >= (numbers ? Coercion.UNITING : Coercion.ROWING)) {
      Value builtIn = elaborator.builtIns.apply(name, arguments, span);
      if (builtIn != null) {
        return builtIn;
      }
    }
    if (matches.isEmpty()) {
      throw unresolved(
          "No " + name + " takes", arguments, closures, BuiltIns.signatures(name), span);
    }
    Match best = best(matches.stream().filter(match -> match.cost() == least).toList(), span);
    return invoke(best.closure(), best.arguments(), best.spans(), span);
  }

  /** Of matches at one cost: the innermost and latest, and among those the one with most bounds. */
  private Match best(List<Match> matches, Span span) {
    Value.Closure first = matches.get(0).closure();
    List<Match> rivals = new ArrayList<>(matches);
    rivals.removeIf(
        m -> m.closure().scope() != first.scope() || m.closure().cell() != first.cell());
    rivals.sort(Comparator.comparingInt(Match::openRows));
    Match best = rivals.get(0);
    rivals.removeIf(match -> match.openRows() != best.openRows());
    List<Value.Closure> equals = rivals.stream().map(Match::closure).toList();
    // A commutative operator may match in both orders.
    if (equals.stream()
        .anyMatch(other -> !other.text().span().equals(best.closure().text().span()))) {
      throw unresolved(
          "More than one " + first.name() + " takes", best.arguments(), equals, List.of(), span);
    }
    return best;
  }

  private Optional<Match> match(
      Value.Closure closure, List<Value> arguments, List<Span> spans, int surcharge) {
    List<Declarer.Field> parameters = closure.text().parameters();
    if (parameters.size() != arguments.size()) {
      return Optional.empty();
    }
    SymbolTable scope = new SymbolTable(closure.scope());
    int cost = surcharge;
    int openRows = 0;
    for (int i = 0; i < parameters.size(); i++) {
      Mode mode = elaborator.modes.resolve(parameters.get(i).mode(), scope);
      cost += elaborator.coercion.cost(arguments.get(i), mode);
      if (cost >= Coercion.NEVER) {
        return Optional.empty();
      }
      openRows += mode instanceof Mode.Row row && row.bounds() == null ? 1 : 0;
      scope.bind(parameters.get(i).name().text(), arguments.get(i));
    }
    return Optional.of(new Match(closure, arguments, spans, cost, openRows));
  }

  private InputException unresolved(
      String opening,
      List<Value> arguments,
      List<Value.Closure> declared,
      List<String> builtIn,
      Span span) {
    List<String> candidates =
        Stream.concat(
                declared.stream().limit(CANDIDATES_SHOWN).map(Descriptions::signature).distinct(),
                builtIn.stream())
            .toList();
    for (Value argument : arguments) {
      if (argument instanceof Value.Skip skip && skip.missing() != null) {
        return elaborator.trail.error(
            skip.missing(), "This clause gives no value here, but one is needed.");
      }
    }
    String advice =
        candidates.isEmpty()
            ? "None is declared in this block or around it."
            : "The candidates are:\n  " + String.join("\n  ", candidates);
    String modes = Descriptions.list(arguments, Descriptions::mode);
    return elaborator.trail.error(span, opening + " " + modes + ". " + advice);
  }

  private static List<Span> spans(List<Unit> units) {
    return units.stream().map(Unit::span).toList();
  }
}
