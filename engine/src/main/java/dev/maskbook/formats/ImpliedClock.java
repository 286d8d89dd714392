package dev.maskbook.formats;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the clock of a netlist whose flip-flops name none. ABC and Yosys keep it among the inputs,
 * where nothing reads it.
 */
public final class ImpliedClock {
  /** Not {@code clk_en} or {@code clk_n}, which are no clocks or act on the other edge. */
  private static final Pattern NAME =
      Pattern.compile("(?i)(?!n_?c)(\\w*(clk|clock)|(\\w+_)?ck)(_?(in?|\\d+)|_[ac-mo-z]|\\[0])?");

  private ImpliedClock() {}

  /** The one of the unused inputs that is named like a clock. Several may be several clocks. */
  public static Optional<Name> among(List<Name> unusedInputs) {
    List<Name> clocks =
        unusedInputs.stream().filter(input -> NAME.matcher(input.text()).matches()).toList();
    if (clocks.size() > 1) {
      throw new InputException(
          clocks.get(1).span(),
          ("The unused inputs '%s' and '%s' both look like clocks, and the flip-flops do not say"
                  + " which is theirs. All registers must be on one clock. If they are, remove or"
                  + " rename the other input.")
              .formatted(clocks.get(0), clocks.get(1)));
    }
    return clocks.stream().findFirst();
  }
}
