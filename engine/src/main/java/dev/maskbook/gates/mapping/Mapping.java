package dev.maskbook.gates.mapping;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Gates;
import dev.maskbook.logic.Derivation;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The gates that a {@link Mapper} found, with what it takes to prove them. */
public final class Mapping {
  /** A module's own gates, and the way from its section to them. */
  record Part(Section section, Derivation derivation) {}

  private final Logic logic;
  private final @Nullable Logic dontCares;
  private final Gates gates;
  private final List<Part> parts;

  /** Each part comes after those of the modules that it has instances of. */
  Mapping(Logic logic, @Nullable Logic dontCares, Gates gates, List<Part> parts) {
    this.logic = logic;
    this.dontCares = dontCares;
    this.gates = gates;
    this.parts = List.copyOf(parts);
  }

  public Gates gates() {
    return gates;
  }

  /**
   * Whether the gates compute the logic wherever that matters: by a brief attempt to compare the
   * two, else by way of every network that lay between them, and else by comparing them at length.
   */
  public Equivalence.Result prove(Equivalence.Options options, Monitor monitor) {
    Logic built = gates.toLogic();
    Equivalence.Result direct = Equivalence.of(logic, built, dontCares, options.brief(), monitor);
    if (direct.verdict() != Verdict.UNDECIDED) {
      return direct;
    }
    return provedInSteps(built, options, monitor)
        ? Equivalence.Result.EQUIVALENT
        : Equivalence.of(logic, built, dontCares, options, monitor);
  }

  boolean provedInSteps(Logic built, Equivalence.Options options, Monitor monitor) {
    // Putting the modules together again is proved too, by doing it with their sections as given.
    Logic first = assembled(part -> part.section().logic);
    Logic last = assembled(part -> part.derivation().logic());
    return holds(Equivalence.of(logic, first, options, monitor).verdict())
        && parts.stream()
            .allMatch(part -> holds(part.derivation().prove(dontCares, options, monitor)))
        && holds(Equivalence.of(last, built, options, monitor).verdict());
  }

  private boolean holds(Verdict verdict) {
    if (verdict == Verdict.DIFFERENT) {
      throw new CompilerFault("A step of synthesis changed the function of " + logic.name() + ".");
    }
    return verdict == Verdict.EQUIVALENT;
  }

  private Logic assembled(Function<Part, Logic> version) {
    IdentityHashMap<Logic, Logic> modules = new IdentityHashMap<>();
    for (Part part : parts) {
      modules.put(
          part.section().module,
          part.section()
              .moduleWith(version.apply(part), inner -> modules.getOrDefault(inner, inner)));
    }
    return requireNonNull(modules.get(logic));
  }
}
