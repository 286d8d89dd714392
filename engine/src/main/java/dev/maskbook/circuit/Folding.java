package dev.maskbook.circuit;

import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Splits wide transistors into equal fingers, so that one of them does not make every row tall. */
public final class Folding {
  /** The widest fingers to try, in least widths. */
  private static final List<Integer> LIMITS = List.of(4, 5, 7, 10, 14, 20);

  /** About what rails, pins and the well's edge add to a row's height, in least widths. */
  private static final int ROW_OVERHEAD = 10;

  private Folding() {}

  /**
   * Folds at the limit that promises the least area. Counts of fingers are odd, so that a folded
   * transistor still leads from its source to its drain and its Euler path holds. Widths grow to
   * the next that divides evenly on the grid, except those, by position, that must stay exact.
   */
  public static Circuit of(Circuit circuit, IntPredicate exact, Technology technology) {
    int least = technology.minChannelWidthNm();
    int widest = circuit.transistors().stream().mapToInt(Transistor::widthNm).max().orElse(0);
    // Limits beyond the first that folds nothing would all give the same circuit.
    long useful = 1 + LIMITS.stream().filter(limit -> limit * least < widest).count();
    return LIMITS.stream()
        .limit(useful)
        .map(
            limit ->
                circuit.with(
                    IntStream.range(0, circuit.transistors().size())
                        .mapToObj(
                            i ->
                                fold(
                                    circuit.transistors().get(i),
                                    limit * least,
                                    least,
                                    exact.test(i),
                                    technology))
                        .toList()))
        .min(Comparator.comparingDouble(folded -> area(folded, least)))
        .orElseThrow();
  }

  private static Transistor fold(
      Transistor device, int limitNm, int leastNm, boolean exact, Technology technology) {
    int wanted = (device.widthNm() + limitNm - 1) / limitNm | 1;
    int fingers =
        !exact
            ? wanted
            : IntStream.iterate(1, count -> count * leastNm <= device.widthNm(), count -> count + 2)
                .filter(count -> device.widthNm() % (count * technology.gridNm()) == 0)
                .boxed()
                .min(Comparator.comparingInt(count -> Math.abs(count - wanted)))
                .orElse(1);
    int finger = technology.roundUp(Math.max(leastNm, (device.widthNm() + fingers - 1) / fingers));
    return device.folded(fingers * finger, fingers);
  }

  private static double area(Circuit circuit, int least) {
    double height = ROW_OVERHEAD * least;
    double columns = 0;
    for (Polarity polarity : Polarity.values()) {
      List<Transistor> devices =
          circuit.transistors().stream().filter(device -> device.polarity() == polarity).toList();
      height +=
          Math.max(
              LIMITS.get(0) * least,
              devices.stream().mapToInt(Transistor::fingerNm).max().orElse(0));
      columns =
          Math.max(columns, devices.stream().mapToDouble(device -> device.fingers() + 0.4).sum());
    }
    return height * columns;
  }
}
