package dev.maskbook.flow.frontend;

import dev.maskbook.formats.Reading;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.twolevel.Personality;
import dev.maskbook.run.Monitor;
import java.util.Optional;

/**
 * The pass that reads a spec of logic. It is its own cache key, so a reader with options is a
 * record of the spec and of just those options.
 */
public interface LogicReader {
  Reading read(Monitor monitor);

  /** The same, but with no sum of products factored. */
  default Reading readAsWritten(Monitor monitor) {
    return read(monitor);
  }

  /** The spec as one table. A format that says more than a network can has its own way. */
  default Tabulation tabulate(Monitor monitor) {
    Reading reading = read(monitor);
    return new Tabulation(reading, Personality.of(reading.logic(), monitor));
  }

  /** Where the outputs of the flat logic that was read may be anything, with its ports. */
  default Optional<Logic> dontCares(Logic logic, Monitor monitor) {
    return Optional.empty();
  }

  /** Whether the spec is a state table, whose states get codes. */
  default boolean encodesStates() {
    return false;
  }
}
