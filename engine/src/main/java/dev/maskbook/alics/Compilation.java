package dev.maskbook.alics;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.TypedPort;
import dev.maskbook.source.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the function that is the chip, elaborates it, and checks the routines that it leaves
 * unused.
 */
record Compilation(Alics program, Alics.Options options, Monitor monitor) {
  Alics.Result design(String name) {
    monitor.progress("Elaborating", 0);
    Elaborator elaborator = new Elaborator(options.library(), 0, monitor);
    Ports ports = ports(elaborator);
    if (elaborator.counter.needed() > 0) {
      elaborator = new Elaborator(options.library(), elaborator.counter.needed(), monitor);
      ports = ports(elaborator);
    }
    Set<Diagnostic> warnings = new LinkedHashSet<>(elaborator.trail.warnings());
    timing(ports.types().get(ports.types().size() - 1)).ifPresent(warnings::add);
    try {
      tryOutUnused(elaborator);
    } catch (InputException mistake) {
      warnings.add(
          new Diagnostic(
              "In a routine that the design does not use: " + mistake.diagnostic().message(),
              mistake.diagnostic().span()));
    }
    return new Alics.Result(
        LogicEmitter.of(name, elaborator.wiring, ports, options.keepsCalls(), monitor),
        List.copyOf(warnings),
        ports.types());
  }

  Optional<Alics.Note> note() {
    Elaborator elaborator = new Elaborator(options.library(), 0, monitor);
    Value value = yielded(elaborator);
    if (value instanceof Value.Routines
        || !elaborator.leaves.signals(value).stream().allMatch(RawNetlist::isConstant)) {
      return Optional.empty();
    }
    Set<Diagnostic> warnings = new LinkedHashSet<>(elaborator.trail.warnings());
    warnings.addAll(tryOutUnused(elaborator));
    List<String> names =
        Alics.declarations(program.block()).stream()
            .map(declaration -> declaration.name().text())
            .distinct()
            .toList();
    String declared =
        names.isEmpty() ? "Nothing is declared." : "Declared " + String.join(", ", names) + ".";
    return Optional.of(
        new Alics.Note(yields() ? Descriptions.constant(value) : declared, List.copyOf(warnings)));
  }

  /** No pin says when a serial result is there, so the user must be told. */
  private static Optional<Diagnostic> timing(TypedPort out) {
    int length = out.type() instanceof ValueType.Sequence sequence ? sequence.length() : 0;
    int first = out.firstCycle();
    if (length == 0 && first == 0) {
      return Optional.empty();
    }
    String when =
        length > 0
            ? "shows its elements in cycles " + first + " to " + (first + length - 1)
            : "is complete from cycle " + first + " on";
    String rest = ", where cycle 0 is the first after a reset. Hold the inputs until then.";
    return Optional.of(new Diagnostic("The output " + when + rest, null));
  }

  private boolean yields() {
    return program.block().phrases().stream().anyMatch(Unit.class::isInstance);
  }

  private Ports ports(Elaborator elaborator) {
    Value value = yielded(elaborator);
    if (value instanceof Value.Routines routines) {
      return Ports.of(outermost(routines, elaborator), elaborator);
    }
    Span whole = program.block().span();
    if (!yields() && options.top() == null) {
      throw new InputException(
          whole.source().span(whole.end(), whole.end()),
          "The program yields nothing. End it with the name of the function that is the"
              + " design, or give that with --top.");
    }
    List<Phrase> phrases = program.block().phrases();
    Span span =
        !phrases.isEmpty() && phrases.get(phrases.size() - 1) instanceof Unit last
            ? last.span()
            : whole;
    return Ports.of(List.of(), List.of(), elaborator.leaves.wired(value), span, elaborator);
  }

  private Value yielded(Elaborator elaborator) {
    SymbolTable scope = program.scope();
    Value value = elaborator.run(program.block(), scope);
    String top = options.top();
    if (top != null) {
      if (!scope.identifiers().contains(top)) {
        throw new InputException(
            "There is no function '%s'.%s"
                .formatted(top, Spelling.hint(top, new TreeSet<>(scope.routines.keySet()))));
      }
      return elaborator.evaluate(new Unit.Identifier(program.block().span(), top), scope);
    }
    if (yields() && value instanceof Value.Skip skip && skip.missing() != null) {
      throw new InputException(skip.missing(), "The program ends with this, which gives no value.");
    }
    return value;
  }

  /** Of overloaded routines, the latest whose parameters can be ports. */
  private static Value.Closure outermost(Value.Routines routines, Elaborator elaborator) {
    Value.Closure latest = routines.closures().get(0);
    return routines.closures().stream()
        .filter(closure -> closure.scope() == latest.scope() && hasPorts(closure, elaborator))
        .findFirst()
        .orElse(latest);
  }

  private static boolean hasPorts(Value.Closure closure, Elaborator elaborator) {
    SymbolTable scope = new SymbolTable(closure.scope());
    for (Declarer.Field parameter : closure.text().parameters()) {
      Mode mode = elaborator.modes.resolve(parameter.mode(), scope);
      if (!elaborator.leaves.isWired(mode) || mode instanceof Mode.Sequence) {
        return false;
      }
      scope.bind(parameter.name().text(), elaborator.coercion.convert(Value.SKIP, mode));
    }
    return true;
  }

  /**
   * Checks the types of the routines that a run did not call, by calling those whose parameters say
   * enough. Together they get as many steps as one design.
   */
  private List<Diagnostic> tryOutUnused(Elaborator run) {
    List<Diagnostic> warnings = new ArrayList<>();
    long steps = 0;
    for (Declaration declaration : Alics.declarations(program.block())) {
      if (steps <= CallStack.STEPS.most()
          && declaration instanceof Declaration.OfRoutine routine
          && !run.calls.used(routine.text())) {
        Elaborator elaborator = new Elaborator(options.library(), 0, monitor);
        Value.Closure closure =
            new Value.Closure(routine.name().text(), routine.text(), program.scope(), 0);
        if (hasPorts(closure, elaborator)) {
          Ports.call(closure, elaborator, new ArrayList<>(), new ArrayList<>());
        }
        warnings.addAll(elaborator.trail.warnings());
        steps += elaborator.trail.steps() + program.block().phrases().size();
      }
    }
    return warnings;
  }
}
