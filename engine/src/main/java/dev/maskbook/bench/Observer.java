package dev.maskbook.bench;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;

/** Hears of a benchmark's progress, and of what it had to leave out. */
public interface Observer extends Monitor {
  void warn(Diagnostic warning);

  default void warn(String warning) {
    warn(new Diagnostic(warning));
  }

  /** Does some work, of which a refusal is only a warning. */
  default void unlessRefused(Runnable work) {
    try {
      work.run();
    } catch (InputException refused) {
      warn(refused.diagnostic());
    }
  }
}
