package dev.maskbook.formats;

import dev.maskbook.logic.Logic;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.TypedPort;
import java.util.List;

/**
 * What a reader made of a spec, and what in it the user should know about.
 *
 * @param types the ports that the spec gives a type; the others form buses by their names
 */
public record Reading(Logic logic, List<Diagnostic> warnings, List<TypedPort> types) {
  public Reading {
    warnings = List.copyOf(warnings);
    types = List.copyOf(types);
  }

  public Reading(Logic logic, List<Diagnostic> warnings) {
    this(logic, warnings, List.of());
  }
}
