package dev.maskbook.mux;

import java.util.List;

/**
 * A group of inputs that the thesis's method tried to share among some outputs.
 *
 * @param failedTest the thesis's test, 1 to 5, that refused it; 0 if it is shared
 */
public record Candidate(List<String> inputs, List<String> outputs, int failedTest) {
  private static final List<String> VERDICTS =
      List.of(
          "shared",
          "test 1: earlier groups keep its rows out of one frame",
          "test 2: no frame has rows as wide as its own",
          "test 3: its order leaves a gap in the select code",
          "test 4: it would regroup an earlier group, and leave a gap",
          "test 5: it would regroup an earlier group in two columns, and leave a gap");

  public boolean isShared() {
    return failedTest == 0;
  }

  public String verdict() {
    return VERDICTS.get(failedTest);
  }
}
