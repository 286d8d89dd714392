package dev.maskbook.mux.thesis;

import dev.maskbook.mux.Problem;
import java.util.Collections;
import java.util.List;

/**
 * Inputs that one component would pass to several outputs.
 *
 * @param rows for each of the outputs, the row of each input
 */
record CommonGroup(List<Integer> inputs, List<Integer> outputs, List<List<Integer>> rows) {
  int levels() {
    return Problem.bitsFor(inputs.size());
  }

  /** In how many of its outputs this group has a row that the other has too. */
  long meets(CommonGroup other) {
    return rows.stream()
        .filter(own -> other.rows.stream().anyMatch(theirs -> !Collections.disjoint(own, theirs)))
        .count();
  }
}
