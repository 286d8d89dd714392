package dev.maskbook.prolog;

import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.List;

/** A Prolog term: an atom, or a functor with arguments. */
public record Term(Name functor, List<Term> arguments, Span span) {
  public Term {
    arguments = List.copyOf(arguments);
  }

  public String name() {
    return functor.text();
  }

  public boolean isAtom() {
    return arguments.isEmpty();
  }
}
