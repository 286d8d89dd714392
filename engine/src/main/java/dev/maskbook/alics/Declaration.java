package dev.maskbook.alics;

import dev.maskbook.source.Name;
import org.jspecify.annotations.Nullable;

/** The syntax of whatever gives a meaning to a name. */
sealed interface Declaration extends Phrase {
  Name name();

  /** How operators of one priority group. */
  enum Grouping {
    LEFTASSOC,
    RIGHTASSOC,
    NONASSOC
  }

  record OfMode(Name name, Declarer mode) implements Declaration {}

  record OfRoutine(Name name, Unit.Routine text, boolean isOperator) implements Declaration {}

  /** A constant or a variable. Without a mode, it takes that of its value. */
  record OfValue(Name name, @Nullable Declarer mode, Unit value, boolean isVariable)
      implements Declaration {}

  record OfPriority(Name name, int priority) implements Declaration {}

  record OfGrouping(Name name, Grouping grouping) implements Declaration {}

  record OfCommutativity(Name name, boolean commutes) implements Declaration {}
}
