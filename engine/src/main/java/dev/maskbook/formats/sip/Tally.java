package dev.maskbook.formats.sip;

import dev.maskbook.prolog.Term;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Nesting;
import java.util.function.Supplier;

/** Counts what a file's expressions make, so that a few lines cannot fill the memory. */
final class Tally {
  static final Limit ELEMENTS = new Limit("SIP", 200_000, "elements in a cell");
  static final Limit ALL_ELEMENTS = new Limit("SIP", 1_500_000, "elements in all joins together");

  private final Nesting nesting = new Nesting();
  private long elements;

  /** Plans an expression, within those that are under way in any cell. */
  Planned plan(Term expression, Supplier<Planned> work) {
    Planned planned = nesting.within(expression.span(), work);
    elements += planned.elements;
    ELEMENTS.check(planned.elements, expression.span());
    ALL_ELEMENTS.check(elements, expression.span());
    return planned;
  }
}
