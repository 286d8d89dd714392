package dev.maskbook.magics;

import dev.maskbook.run.CompilerFault;
import dev.maskbook.source.InputException;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CancellationException;

/** Turns whatever ends a cell into something that the kernel survives and the user can act on. */
public final class Failures {
  private Failures() {}

  /** The failure as it should be thrown on. It may have come from any thread. */
  public static RuntimeException explained(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return new InputException(Memory.exhausted());
      }
      if (cause instanceof StackOverflowError) {
        return new InputException(
            "The kernel ran out of stack: this is nested too deeply. Earlier designs and variables"
                + " are kept.");
      }
    }
    if (failure instanceof InvalidPathException path) {
      return new InputException("This is not a valid path: " + path.getMessage() + ".");
    }
    return failure instanceof InputException
            || failure instanceof CancellationException
            || failure instanceof CompilerFault
        ? (RuntimeException) failure
        : new CompilerFault(failure.toString(), failure);
  }
}
