package dev.maskbook.layout.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** The step of Hashimoto and Stevens's left-edge algorithm that fills one track. */
public final class LeftEdge {
  private LeftEdge() {}

  /**
   * Takes out as many wires as fit side by side, leftmost first.
   *
   * @param open the wires without a track, by their left ends
   * @param fitsAfter whether the second of two wires can follow the first on a track
   */
  public static <T> List<T> takeTrack(
      List<T> open, Predicate<T> ready, BiPredicate<T, T> fitsAfter) {
    List<T> track = new ArrayList<>();
    int kept = 0;
    for (int i = 0; i < open.size(); i++) {
      T wire = open.get(i);
      if ((track.isEmpty() || fitsAfter.test(track.get(track.size() - 1), wire))
          && ready.test(wire)) {
        track.add(wire);
      } else {
        open.set(kept++, wire);
      }
    }
    open.subList(kept, open.size()).clear();
    return track;
  }
}
