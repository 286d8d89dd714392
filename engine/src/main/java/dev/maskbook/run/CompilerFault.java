package dev.maskbook.run;

import dev.maskbook.source.Internal;

/** A fault of ours, such as masks that fail our own checks. The user's input is not to blame. */
public final class CompilerFault extends RuntimeException {
  @Internal
  public CompilerFault(String message) {
    super(message);
  }

  @Internal
  public CompilerFault(String message, Throwable cause) {
    super(message, cause);
  }
}
