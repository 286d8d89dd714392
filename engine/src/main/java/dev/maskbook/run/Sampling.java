package dev.maskbook.run;

import java.util.List;
import java.util.stream.IntStream;

/** Thins out a long run of states. */
public final class Sampling {
  private Sampling() {}

  /** At most so many items, evenly spaced, with the first and the last among them. */
  public static <T> List<T> evenly(List<T> all, int most) {
    return all.size() <= most
        ? List.copyOf(all)
        : IntStream.range(0, most)
            .mapToObj(i -> all.get((int) ((long) i * (all.size() - 1) / (most - 1))))
            .toList();
  }
}
