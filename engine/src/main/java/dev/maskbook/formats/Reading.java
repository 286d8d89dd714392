package dev.maskbook.formats;

import dev.maskbook.logic.Logic;
import dev.maskbook.source.Diagnostic;
import java.util.List;

/** What a reader made of a spec, and what in it the user should know about. */
public record Reading(Logic logic, List<Diagnostic> warnings) {
  public Reading {
    warnings = List.copyOf(warnings);
  }
}
