package dev.maskbook.run;

/** A fault of ours, such as masks that fail our own checks. The user's input is not to blame. */
public final class CompilerFault extends RuntimeException {
  public CompilerFault(String message) {
    super(message);
  }

  public CompilerFault(String message, Throwable cause) {
    super(message, cause);
  }
}
