package dev.maskbook.source;

import java.util.function.Supplier;

/** Counts how deep a recursive reader is, and refuses the input before the stack runs out. */
public final class Nesting {
  private final Limit limit;
  private int depth;

  public Nesting() {
    this(Limit.NESTING);
  }

  public Nesting(Limit limit) {
    this.limit = limit;
  }

  /** Does some work one level deeper. The span is what an error points at. */
  public <T> T within(Span span, Supplier<T> work) {
    try {
      enter(span);
      return work.get();
    } finally {
      leave();
    }
  }

  /** Goes one level deeper, until {@link #leave}. */
  public void enter(Span span) {
    limit.check(++depth, span);
  }

  public void leave() {
    depth--;
  }
}
