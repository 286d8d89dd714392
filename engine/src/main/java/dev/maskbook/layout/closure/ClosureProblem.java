package dev.maskbook.layout.closure;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.library.Library;
import java.util.List;
import java.util.function.Function;

/**
 * A mapped netlist that is to be laid out so that it meets its constraints.
 *
 * @param constraints in ns and pF, with any SDC script read already
 * @param corners the library's figures at each corner, the slowest first
 * @param names what the exported netlist calls the nets that are not ports, and then the gates
 */
public record ClosureProblem(
    Gates gates,
    Constraints constraints,
    List<Library> corners,
    MacroLibrary cells,
    Function<Gates, List<String>> names) {
  public ClosureProblem {
    corners = List.copyOf(corners);
    if (corners.isEmpty()) {
      throw new IllegalArgumentException("Timing needs at least one corner.");
    }
  }
}
