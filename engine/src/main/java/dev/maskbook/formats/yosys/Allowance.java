package dev.maskbook.formats.yosys;

import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Span;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A way in which a chip would differ from a simulator, and which is refused unless it is allowed.
 */
public enum Allowance {
  INITIAL_VALUES("it starts with any value"),
  SENSITIVITY("it follows every signal that it reads"),
  UNDRIVEN("it is 0");

  private final String effect;

  Allowance(String effect) {
    this.effect = effect;
  }

  /** The warning for a fault of this kind, if the kind is allowed. */
  Diagnostic warning(Set<Allowance> allowed, @Nullable Span span, String fault, String remedy) {
    if (!allowed.contains(this)) {
      throw new InputException(
          span,
          fault
              + " "
              + remedy
              + ", or give --allow "
              + Keys.of(this)
              + " to build it so that "
              + effect
              + ".");
    }
    return new Diagnostic(fault + " As built, " + effect + ".", span);
  }
}
