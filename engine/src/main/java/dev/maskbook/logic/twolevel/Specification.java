package dev.maskbook.logic.twolevel;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An incompletely specified function. A cover meets it if it holds every point of {@code on} that
 * is not in {@code dontCare}, and no point of the OFF-set.
 *
 * @param off the OFF-set, with all that no set holds left free; if absent, the OFF-set is whatever
 *     the other two leave
 */
public record Specification(Cover on, Cover dontCare, Optional<Cover> off) {
  /** A cube of the ON-set and one of the OFF-set that meet, by position, and what they share. */
  public record Clash(int on, int off, Cube shared) {}

  public Specification {
    for (Cover other : List.of(dontCare, off.orElse(on))) {
      if (other.inputs() != on.inputs() || other.outputs() != on.outputs()) {
        throw new InputException("The sets of a function differ in their inputs or outputs.");
      }
    }
  }

  /** Exactly the function of a cover. */
  public static Specification of(Cover on) {
    return of(on, Cover.empty(on.inputs(), on.outputs()));
  }

  public static Specification of(Cover on, Cover dontCare) {
    return new Specification(on, dontCare, Optional.empty());
  }

  /** A function that is free wherever neither set speaks. */
  public static Specification between(Cover on, Cover off) {
    return new Specification(on, Cover.empty(on.inputs(), on.outputs()), Optional.of(off));
  }

  /** Whether it is given by an ON-set alone, and so leaves nothing free. */
  boolean isComplete() {
    return off.isEmpty() && dontCare.terms() == 0;
  }

  /** The same function, but free wherever a cover says so, whichever set held those points. */
  public Specification freed(Cover free, Monitor monitor) {
    return new Specification(
        on, dontCare.plus(free), off.map(zeros -> zeros.without(free, monitor)));
  }

  /** The first contradiction, if there is one. */
  public Optional<Clash> clash(Monitor monitor) {
    List<Cube> zeros = off.map(Cover::cubes).orElse(List.of());
    for (int i = 0; i < on.terms(); i++) {
      monitor.checkpoint();
      for (int j = 0; j < zeros.size(); j++) {
        Optional<Cube> shared = on.cubes().get(i).intersection(zeros.get(j));
        if (shared.isPresent()) {
          return Optional.of(new Clash(i, j, shared.get()));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Proves that a cover meets the specification, by containment of each cube.
   *
   * @return nothing if it does, and else inputs for which the cube's outputs are wrong
   */
  Optional<Cube> counterexample(Cover cover, Monitor monitor) {
    Optional<Cube> missing = outside(on, cover.plus(dontCare), monitor);
    if (missing.isPresent()) {
      return missing;
    }
    return off.isPresent()
        ? between(cover, off.get()).clash(monitor).map(Clash::shared)
        : outside(cover, on.plus(dontCare), monitor);
  }

  private static Optional<Cube> outside(Cover inner, Cover outer, Monitor monitor) {
    CubeSpace space = inner.space();
    Tautology tautology = new Tautology(space, new CubeBudget(monitor));
    List<long[]> cubes = outer.bits();
    return inner.cubes().stream()
        .flatMap(cube -> Stream.ofNullable(tautology.outside(cubes, cube.bits)))
        .findFirst()
        .map(bits -> new Cube(space, bits));
  }
}
