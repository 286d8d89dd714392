package dev.maskbook.mux;

import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The parts that a design may use. */
public record Catalog(String name, List<MuxPart> parts) {
  public Catalog {
    parts = List.copyOf(parts);
    if (parts.isEmpty()) {
      throw new InputException("The catalog " + name + " has no parts.");
    }
  }

  /** The parts that no other can always stand in for, where only these figures count. */
  public List<MuxPart> undominated(Set<Measure> counted) {
    List<MuxPart> kept = new ArrayList<>();
    for (MuxPart part : parts) {
      Predicate<MuxPart> worse = other -> replaces(part, other, counted);
      boolean beaten =
          kept.stream()
              .anyMatch(
                  other ->
                      replaces(other, part, counted)
                          && !(worse.test(other)
                              && replaces(part, other, EnumSet.allOf(Measure.class))));
      if (!beaten) {
        kept.removeIf(worse);
        kept.add(part);
      }
    }
    return kept;
  }

  private static boolean replaces(MuxPart part, MuxPart other, Set<Measure> counted) {
    return part.inputs() >= other.inputs()
        && part.delayNs() <= other.delayNs()
        && (counted.isEmpty() || part.perPackage() >= other.perPackage())
        && counted.stream()
            .allMatch(measure -> measure.of(part.onePackage()) <= measure.of(other.onePackage()));
  }
}
