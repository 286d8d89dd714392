package dev.maskbook.formats;

import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.util.regex.Pattern;

/** What the readers of several formats have to tell the user. */
public final class Notes {
  public static final Diagnostic RESET_ADDED =
      new Diagnostic(
          "A flip-flop has no value at power-up, so a reset input was added. The latches take"
              + " their initial values when it is high at a clock edge.");

  private static final Pattern CARRIED = Pattern.compile("[!-~&&[^#=\\\\]]+");

  private Notes() {}

  /** The name of a library's cell or pin, which the netlists that we write must repeat as it is. */
  public static String cellName(Span name) {
    if (!CARRIED.matcher(name.text()).matches()) {
      throw new InputException(
          name,
          "A netlist could not carry this name. Use ASCII without spaces, '#', '=' and '\\'.");
    }
    return name.text();
  }
}
