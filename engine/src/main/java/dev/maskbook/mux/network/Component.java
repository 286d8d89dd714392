package dev.maskbook.mux.network;

import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Problem;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One multiplexer of a design.
 *
 * @param lines a bit for each select line that it reads; the lowest goes to its first select pin
 * @param pins the {@link Wire} on each data pin that those lines can reach
 */
public record Component(MuxPart part, int lines, List<Integer> pins) {
  public Component {
    pins = List.copyOf(pins);
  }

  /** The data pin that a select code picks. */
  public static int pin(int lines, int code) {
    int pin = 0;
    int place = 0;
    for (int rest = lines; rest != 0; rest &= rest - 1) {
      pin |= (code >> Integer.numberOfTrailingZeros(rest) & 1) << place++;
    }
    return pin;
  }

  /** The select lines, lowest first. */
  public List<Integer> selects() {
    return IntStream.range(0, Problem.MOST_BITS)
        .filter(line -> (lines >> line & 1) != 0)
        .boxed()
        .toList();
  }
}
