package dev.maskbook.formats;

import dev.maskbook.logic.Logic;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.TypedPort;
import java.nio.file.Path;
import java.util.List;

/**
 * What a reader made of a spec, and what in it the user should know about.
 *
 * @param types the ports that the spec gives a type; the others form buses by their names
 * @param included the files besides the spec that were read
 */
public record Reading(
    Logic logic, List<Diagnostic> warnings, List<TypedPort> types, List<Path> included) {
  public Reading {
    warnings = List.copyOf(warnings);
    types = List.copyOf(types);
    included = List.copyOf(included);
  }

  public Reading(Logic logic, List<Diagnostic> warnings, List<TypedPort> types) {
    this(logic, warnings, types, List.of());
  }

  public Reading(Logic logic, List<Diagnostic> warnings) {
    this(logic, warnings, List.of());
  }

  public Reading withLogic(Logic other) {
    return new Reading(other, warnings, types, included);
  }

  public Reading including(List<Path> files) {
    return new Reading(logic, warnings, types, files);
  }
}
