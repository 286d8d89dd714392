package dev.maskbook.layout.placement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The shortest tree over a net's pins, by Prim's algorithm. */
public final class SpanningTree {
  /** Between two pins, by their numbers. */
  public interface Distance {
    double between(int pin, int other);
  }

  /** A pin, and the nearest of those that were joined before it. */
  public record Link(int pin, int nearest) {}

  private SpanningTree() {}

  /** A link for each pin but the first, in the order in which they are joined. */
  public static List<Link> of(int count, Distance distance) {
    int[] pins = IntStream.range(0, count).toArray();
    int[] nearest = new int[count];
    double[] distances = new double[count];
    Arrays.fill(distances, Double.MAX_VALUE);
    List<Link> links = new ArrayList<>();
    for (int joined = 1; joined < count; joined++) {
      int last = pins[joined - 1];
      int best = joined;
      for (int i = joined; i < count; i++) {
        double toLast = distance.between(pins[i], last);
        if (toLast < distances[pins[i]]) {
          distances[pins[i]] = toLast;
          nearest[pins[i]] = last;
        }
        best = distances[pins[i]] < distances[pins[best]] ? i : best;
      }
      int pin = pins[best];
      pins[best] = pins[joined];
      pins[joined] = pin;
      links.add(new Link(pin, nearest[pin]));
    }
    return links;
  }
}
