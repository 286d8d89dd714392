package dev.maskbook.bench;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;

/** Hears of a benchmark's progress, and of what it had to leave out. */
public interface Observer extends Monitor {
  void warn(Diagnostic warning);
}
