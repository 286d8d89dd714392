package dev.maskbook.formats;

import dev.maskbook.source.Diagnostic;

/** What the readers of several formats have to tell the user. */
public final class Notes {
  public static final Diagnostic RESET_ADDED =
      new Diagnostic(
          "A flip-flop has no value at power-up, so a reset input was added. The latches take"
              + " their initial values when it is high at a clock edge.",
          null);

  private Notes() {}
}
