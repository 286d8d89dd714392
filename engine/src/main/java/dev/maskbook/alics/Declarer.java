package dev.maskbook.alics;

import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.List;

/** The syntax of a mode. */
sealed interface Declarer {
  Span span();

  /** A parameter, or a field of a structure. */
  record Field(Name name, Declarer mode) {}

  record Named(Span span, String name) implements Declarer {}

  record Row(Span span, List<Unit.Trim> bounds, Declarer element) implements Declarer {}

  record Structure(Span span, List<Field> fields) implements Declarer {}

  record Union(Span span, List<Declarer> members) implements Declarer {}

  record Sequence(Span span, Declarer element) implements Declarer {}

  record Plan(Span span, List<Declarer> parameters, Declarer result) implements Declarer {}
}
