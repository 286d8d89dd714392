package dev.maskbook.alics;

import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the modes of declarers and of values. */
record Modes(Elaborator elaborator) {
  static final Limit PARTS =
      new Limit("ALICS", 10_000, "parts of a mode, with its names written out");

  /** The mode that a value has by itself. A display takes that of its first element with wires. */
  static Mode of(Value value) {
    if (value instanceof Value.Row row) {
      Value typical =
          row.elements().stream()
              .filter(element -> !isOpenEnded(element))
              .findFirst()
              .orElse(row.size() == 0 ? Value.SKIP : row.elements().get(0));
      return new Mode.Row(
          row.size() == 0 ? null : row.bounds(), of(typical), row.rank(), row.name());
    }
    if (value instanceof Value.Structure structure) {
      List<String> names = structure.mode().names();
      return new Mode.Structure(
          IntStream.range(0, names.size())
              .mapToObj(i -> new Mode.Field(names.get(i), of(structure.fields().get(i))))
              .toList(),
          structure.mode().name());
    }
    if (value instanceof Value.United united) {
      return united.mode();
    }
    if (value instanceof Value.Sequence sequence) {
      return new Mode.Sequence(of(sequence.element()));
    }
    return value instanceof Value.Rational ? Mode.Plain.INT : Mode.Plain.BIT;
  }

  /** A mode with BIT in place of INT. */
  static Mode wired(Mode mode) {
    return mode instanceof Mode.Row row
        ? new Mode.Row(row.bounds(), wired(row.element()), row.rank(), row.name())
        : mode == Mode.Plain.INT ? Mode.Plain.BIT : mode;
  }

  /** Whether a value can take its mode from a neighbour. */
  static boolean isOpenEnded(Value value) {
    return value instanceof Value.Row row
        ? row.isDisplay() || row.size() == 0
        : !(value instanceof Value.Bit
            || value instanceof Value.Structure
            || value instanceof Value.United);
  }

  /** Whether two modes agree wherever both give bounds. */
  static boolean agree(Mode a, Mode b) {
    if (a instanceof Mode.Row x && b instanceof Mode.Row y) {
      return (x.bounds() == null
              || y.bounds() == null
              || x.bounds().length() == y.bounds().length())
          && agree(x.element(), y.element());
    }
    if (a instanceof Mode.Structure x && b instanceof Mode.Structure y) {
      return x.names().equals(y.names());
    }
    if (a instanceof Mode.Sequence x) {
      return agree(x.element(), b);
    }
    if (b instanceof Mode.Sequence y) {
      return agree(a, y.element());
    }
    return a instanceof Mode.Plain ? a == b : a.getClass() == b.getClass();
  }

  Mode resolve(Declarer declarer, SymbolTable scope) {
    elaborator.trail.descend(declarer.span());
    Mode mode = modeOf(declarer, scope);
    elaborator.trail.work(parts(mode, 1, 0, declarer.span()));
    elaborator.trail.ascend();
    return mode;
  }

  /**
   * Names let a short text stand for a mode too deep or too large to be walked.
   *
   * @param letters what the fields around this part add to the names of its wires
   */
  private int parts(Mode mode, int depth, int letters, Span span) {
    elaborator.trail.check(Limit.NESTING, depth, span);
    elaborator.trail.check(Lexeme.LENGTH, letters, span);
    List<Mode> inner = mode.inner();
    int parts = 1;
    for (int i = 0; i < inner.size(); i++) {
      int added =
          mode instanceof Mode.Structure structure ? structure.fields().get(i).name().length() : 0;
      parts += parts(inner.get(i), depth + 1, letters + added, span);
      elaborator.trail.check(PARTS, parts, span);
    }
    return parts;
  }

  private Mode modeOf(Declarer declarer, SymbolTable scope) {
    if (declarer instanceof Declarer.Named named) {
      return named(named, scope);
    }
    if (declarer instanceof Declarer.Row row) {
      Mode mode = resolve(row.element(), scope);
      for (int i = row.bounds().size() - 1; i >= 0; i--) {
        mode =
            new Mode.Row(bounds(row.bounds().get(i), scope), mode, row.bounds().size() - i, null);
      }
      return mode;
    }
    if (declarer instanceof Declarer.Structure structure) {
      return new Mode.Structure(
          structure.fields().stream()
              .map(field -> new Mode.Field(field.name().text(), resolve(field.mode(), scope)))
              .toList(),
          null);
    }
    if (declarer instanceof Declarer.Union union) {
      List<Mode> members = new ArrayList<>();
      for (Declarer member : union.members()) {
        Mode mode = resolve(member, scope);
        members.addAll(mode instanceof Mode.Union inner ? inner.members() : List.of(mode));
      }
      return new Mode.Union(members);
    }
    if (declarer instanceof Declarer.Sequence sequence) {
      return new Mode.Sequence(resolve(sequence.element(), scope));
    }
    Declarer.Plan plan = (Declarer.Plan) declarer;
    return new Mode.Plan(
        plan.parameters().stream().map(parameter -> resolve(parameter, scope)).toList(),
        resolve(plan.result(), scope));
  }

  private @Nullable Bounds bounds(Unit.Trim pair, SymbolTable scope) {
    if (pair.left() == null && pair.right() == null) {
      return null;
    }
    int first = pair.left() == null ? 1 : elaborator.integer(pair.left(), scope);
    Bounds bounds =
        pair.isRange()
            ? new Bounds(first, pair.right() == null ? 1 : elaborator.integer(pair.right(), scope))
            : new Bounds(1, first);
    if (!pair.isRange() && first < 1) {
      throw elaborator.trail.error(
          pair.span(), "A row cannot be declared with " + Plural.of(first, "element") + ".");
    }
    elaborator.trail.checkLength(bounds.length(), pair.span());
    return bounds;
  }

  private Mode named(Declarer.Named use, SymbolTable scope) {
    String name = use.name();
    SymbolTable owner = scope.innermost(candidate -> candidate.declarers.containsKey(name));
    if (owner == null) {
      if (!DeclaredWords.BUILT_IN.modes().contains(name)) {
        throw elaborator.trail.error(
            use.span(), "The mode " + name + " is not declared in this block or around it.");
      }
      return Mode.Plain.valueOf(name);
    }
    Optional<Mode> known = owner.modes.putIfAbsent(name, Optional.empty());
    if (known != null) {
      return known.orElseThrow(
          () -> elaborator.trail.error(use.span(), "The mode " + name + " contains itself."));
    }
    Mode mode;
    try {
      mode = resolve(Objects.requireNonNull(owner.declarers.get(name)), owner);
    } finally {
      owner.modes.remove(name);
    }
    if (mode instanceof Mode.Row row) {
      mode = new Mode.Row(row.bounds(), row.element(), row.rank(), name);
    } else if (mode instanceof Mode.Structure structure) {
      mode = new Mode.Structure(structure.fields(), name);
    }
    owner.modes.put(name, Optional.of(mode));
    return mode;
  }
}
