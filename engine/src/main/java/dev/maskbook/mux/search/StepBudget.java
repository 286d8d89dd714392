package dev.maskbook.mux.search;

import dev.maskbook.run.Monitor;
import org.jspecify.annotations.Nullable;

/** A budget of search steps. What a share of it spends, the whole spends too. */
public final class StepBudget {
  private static final long BETWEEN_REPORTS = 1 << 15;

  private final @Nullable StepBudget whole;
  private final Monitor monitor;
  private final long limit;
  private long spent;
  private long reported;

  public StepBudget(long limit, Monitor monitor) {
    this(null, limit, monitor);
  }

  private StepBudget(@Nullable StepBudget whole, long limit, Monitor monitor) {
    this.whole = whole;
    this.limit = limit;
    this.monitor = monitor;
  }

  /** At most so many of the steps that are left. */
  public StepBudget share(long steps) {
    return new StepBudget(this, Math.min(steps, left()), monitor);
  }

  /** So many steps, even if fewer are left, for work that is of no use half done. */
  public StepBudget overdraft(long steps) {
    return new StepBudget(this, steps, monitor);
  }

  /** Counts steps, and says whether the work may go on. */
  public boolean spend(long steps) {
    spent += steps;
    if (whole != null) {
      whole.spend(steps);
    } else if (spent - reported > BETWEEN_REPORTS) {
      reported = spent;
      monitor.progress("Searching multiplexers", Math.min(1, (double) spent / limit));
    }
    return spent < limit;
  }

  public boolean isSpent() {
    return spent >= limit;
  }

  public long left() {
    return Math.max(0, limit - spent);
  }

  public long spent() {
    return spent;
  }
}
