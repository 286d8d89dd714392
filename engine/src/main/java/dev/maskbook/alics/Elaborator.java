package dev.maskbook.alics;

import dev.maskbook.library.Library;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;

/**
 * Runs a program at compile time. What is known then is worked out; what is not becomes a {@link
 * RawNetlist} (Kelem, 5.3). One object serves one run, and ties together the parts that share it.
 */
final class Elaborator {
  /** Sums of bounds and subscripts stay within an int. */
  private static final int LARGEST_BOUND = 100_000_000;

  final CallStack trail;
  final RawNetlist wiring;
  final LibraryGates cells;
  final Modes modes = new Modes(this);
  final Coercion coercion = new Coercion(this);
  final GuardedChoice multiplexer = new GuardedChoice(this);
  final ValueWires leaves = new ValueWires(this);
  final Calls calls = new Calls(this);
  final BuiltIns builtIns = new BuiltIns(this);
  final RowOperators rows = new RowOperators(this);
  final Variables variables = new Variables(this);
  final Sequences sequences = new Sequences(this);
  final Machines machines = new Machines(this);
  final CycleCounter counter;
  private final Conditionals choices = new Conditionals(this);
  private final Loops loops = new Loops(this);
  private final IdentityHashMap<Unit.Formula, Unit> formulas = new IdentityHashMap<>();

  /** Counts clock cycles up to {@code cycles}, which an earlier run found to be needed. */
  Elaborator(Library library, int cycles, Monitor monitor) {
    trail = new CallStack(monitor);
    wiring = new RawNetlist(trail::checkGates);
    cells = new LibraryGates(library, wiring, trail);
    counter = new CycleCounter(wiring, cycles);
  }

  Value evaluate(Unit unit, SymbolTable scope) {
    trail.descend(unit.span());
    trail.step();
    Value value = valueOf(unit, scope);
    trail.ascend();
    return value;
  }

  private Value valueOf(Unit unit, SymbolTable scope) {
    if (unit instanceof Unit.Identifier identifier) {
      return identifier(identifier, scope);
    }
    if (unit instanceof Unit.Denotation denotation) {
      return denotation.value();
    }
    if (unit instanceof Unit.Formula formula) {
      return evaluate(
          formulas.computeIfAbsent(formula, key -> Priorities.group(key, scope)), scope);
    }
    if (unit instanceof Unit.Operation operation) {
      return calls.operate(operation, scope);
    }
    if (unit instanceof Unit.Call call) {
      return calls.call(call, scope);
    }
    if (unit instanceof Unit.Subscript subscript) {
      return rows.subscript(evaluate(subscript.row(), scope), subscript, scope);
    }
    if (unit instanceof Unit.Selection selection) {
      return selection(selection, scope);
    }
    if (unit instanceof Unit.If choice) {
      return choices.conditional(choice, scope);
    }
    if (unit instanceof Unit.Case choice) {
      return choices.cases(choice, scope);
    }
    if (unit instanceof Unit.Display display) {
      return sequences.lift(
          evaluate(display.elements(), scope), display.span(), Value.Row::display);
    }
    if (unit instanceof Unit.Block block) {
      SymbolTable inner = new SymbolTable(scope);
      inner.declare(block.phrases(), 0);
      return run(block, inner);
    }
    if (unit instanceof Unit.Cast cast) {
      return cast(cast, scope);
    }
    if (unit instanceof Unit.Loop loop) {
      return loops.unroll(loop, scope);
    }
    if (unit instanceof Unit.Machine machine) {
      return machines.build(machine, scope);
    }
    if (unit instanceof Unit.Assignment assignment) {
      return variables.assign(assignment, scope);
    }
    if (unit instanceof Unit.Routine text) {
      return new Value.Routines("routine", List.of(new Value.Closure("routine", text, scope, 0)));
    }
    throw new CompilerFault("A CODE body was taken for a value.");
  }

  List<Value> evaluate(List<Unit> units, SymbolTable scope) {
    List<Value> values = new ArrayList<>(units.size());
    for (Unit unit : units) {
      values.add(evaluate(unit, scope));
    }
    return values;
  }

  /** Runs the phrases of a block in a scope that holds its declarations. */
  Value run(Unit.Block block, SymbolTable scope) {
    Value value = new Value.Skip(block.span());
    Phrase previous = null;
    trail.work(block.phrases().size());
    for (Phrase phrase : block.phrases()) {
      if (previous instanceof Unit unit
          && phrase instanceof Unit
          && !(value instanceof Value.Skip || unit instanceof Unit.Loop)) {
        trail.warn(unit.span(), "This value is not used: a block yields only its last.");
      }
      if (phrase instanceof Unit unit) {
        value = evaluate(unit, scope);
        previous = unit;
      } else if (phrase instanceof Declaration.OfValue declaration) {
        variables.read(declaration.name(), scope);
      } else if (phrase instanceof Declaration.OfMode mode) {
        modes.resolve(new Declarer.Named(mode.mode().span(), mode.name().text()), scope);
      }
    }
    return value;
  }

  /** A bound or a subscript. */
  int integer(Unit unit, SymbolTable scope) {
    return integer(evaluate(unit, scope), unit.span());
  }

  int integer(Value value, Span span) {
    Value whole = coercion.require(value, Mode.Plain.INT, span, () -> "A bound or subscript");
    if (!(whole instanceof Value.Rational number)
        || number.numerator().abs().compareTo(BigInteger.valueOf(LARGEST_BOUND)) > 0) {
      String limit =
          String.format(Locale.ROOT, "A bound or subscript lies within %,d of 0", LARGEST_BOUND);
      throw trail.error(span, limit + ", but this is " + Descriptions.mode(whole) + ".");
    }
    return number.numerator().intValue();
  }

  /** The signal of a value that must be one bit. */
  int signal(Value value, Span span, String place) {
    if (coercion.require(value, Mode.Plain.BIT, span, () -> place) instanceof Value.Bit bit) {
      return bit.signal();
    }
    throw trail.error(span, place + " must be BIT, but this is " + Descriptions.mode(value) + ".");
  }

  InputException undeclared(String name, Span span, SymbolTable scope) {
    return trail.error(
        span,
        "'%s' is not declared.%s%s"
            .formatted(
                name, Spelling.suggestion(name, scope.identifiers()), Spellings.capitals(name)));
  }

  private Value identifier(Unit.Identifier identifier, SymbolTable scope) {
    String name = identifier.name();
    SymbolTable owner =
        scope.innermost(
            candidate -> candidate.slots.containsKey(name) || candidate.routines.containsKey(name));
    if (owner == null) {
      throw undeclared(name, identifier.span(), scope);
    }
    if (owner.slots.containsKey(name)) {
      return sequences.inStep(
          variables.read(new Name(name, identifier.span()), owner), identifier.span());
    }
    List<Value.Closure> closures = calls.visible(name, owner);
    return closures.get(0).text().parameters().isEmpty()
        ? calls.invoke(closures.get(0), List.of(), List.of(), identifier.span())
        : new Value.Routines(name, closures);
  }

  private Value cast(Unit.Cast cast, SymbolTable scope) {
    Mode mode = modes.resolve(cast.mode(), scope);
    Value value = evaluate(cast.operand(), scope);
    // Parentheses around one value make no display, but they can hold the only field of a
    // structure.
    boolean onlyField =
        mode instanceof Mode.Structure structure
            && structure.fields().size() == 1
            && coercion.cost(value, mode) >= Coercion.NEVER;
    Value operand = onlyField ? Value.Row.display(List.of(value)) : value;
    return coercion.require(operand, mode, cast.span(), () -> "The value of this cast");
  }

  private Value selection(Unit.Selection selection, SymbolTable scope) {
    if (selection.structure() instanceof Unit.Subscript subscript) {
      Value base = evaluate(subscript.row(), scope);
      // "sum OF p[3]" can only mean "(sum OF p)[3]" where p is a structure.
      return base instanceof Value.Structure
          ? rows.subscript(field(base, selection), subscript, scope)
          : field(rows.subscript(base, subscript, scope), selection);
    }
    return field(evaluate(selection.structure(), scope), selection);
  }

  private Value field(Value from, Unit.Selection selection) {
    trail.work(1);
    Value value = multiplexer.settle(from);
    String name = selection.field().text();
    if (value instanceof Value.Sequence sequence) {
      return new Value.Sequence(field(sequence.element(), selection), sequence.window());
    }
    if (value instanceof Value.Row row
        && Modes.of(row) instanceof Mode.Row mode
        && !(mode.element() instanceof Mode.Plain)) {
      return row.map(element -> field(element, selection)).renumbered(row.bounds());
    }
    if (!(value instanceof Value.Structure structure)) {
      throw trail.error(
          selection.span(),
          "The field '%s' can only be taken from a structure, but this is %s."
              .formatted(name, Descriptions.mode(value)));
    }
    List<String> names = structure.mode().names();
    trail.work(names.size());
    if (!names.contains(name)) {
      throw trail.error(
          selection.field().span(),
          structure.mode() + " has no field '" + name + "'." + Spelling.suggestion(name, names));
    }
    return structure.fields().get(names.indexOf(name));
  }
}
