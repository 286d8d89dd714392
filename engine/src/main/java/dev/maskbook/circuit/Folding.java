package dev.maskbook.circuit;

import static java.util.Objects.requireNonNull;

import dev.maskbook.technology.ChannelWidths;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Splits wide transistors into equal fingers, so that one of them does not make every row tall. */
public final class Folding {
  /** The widest fingers to try, in quarters of the widest that fits the lowest row. */
  private static final List<Integer> LIMITS = List.of(4, 5, 7, 10, 14, 20);

  /** About what rails, pins and the well's edge add to a row's height, in the same unit. */
  private static final int ROW_OVERHEAD = 10;

  private final Map<Polarity, ChannelWidths> widths = new EnumMap<>(Polarity.class);

  private Folding(Technology technology) {
    Arrays.stream(Polarity.values())
        .forEach(polarity -> widths.put(polarity, technology.widths(polarity)));
  }

  /**
   * Folds at the limit that promises the least area. Counts of fingers are odd, so that a folded
   * transistor still leads from its source to its drain and its Euler path holds. Widths grow to
   * the next that divides into legal fingers, except those, by position, that must stay exact.
   */
  public static Circuit of(Circuit circuit, IntPredicate exact, Technology technology) {
    return new Folding(technology).best(circuit, exact);
  }

  /** Folds only the transistors that are too wide for the lowest row. */
  public static Circuit intoRow(Circuit circuit, Technology technology) {
    Folding folding = new Folding(technology);
    return circuit.with(
        circuit.transistors().stream()
            .map(
                device ->
                    device.fingerNm() <= folding.widths(device.polarity()).rowNm()
                        ? device
                        : folding.fold(device, ChannelWidths.ROW, false))
            .toList());
  }

  private Circuit best(Circuit circuit, IntPredicate exact) {
    List<Transistor> devices = circuit.transistors();
    // Limits beyond the first that folds nothing would all give the same circuit.
    long useful =
        1
            + LIMITS.stream()
                .filter(
                    limit ->
                        devices.stream()
                            .anyMatch(
                                device -> device.widthNm() > limit * quarterNm(device.polarity())))
                .count();
    return LIMITS.stream()
        .limit(useful)
        .map(
            limit ->
                circuit.with(
                    IntStream.range(0, devices.size())
                        .mapToObj(i -> fold(devices.get(i), limit, exact.test(i)))
                        .toList()))
        .min(Comparator.comparingDouble(this::area))
        .orElseThrow();
  }

  private ChannelWidths widths(Polarity polarity) {
    return requireNonNull(widths.get(polarity));
  }

  private double quarterNm(Polarity polarity) {
    return (double) widths(polarity).rowNm() / ChannelWidths.ROW;
  }

  private Transistor fold(Transistor device, int limit, boolean exact) {
    ChannelWidths legal = widths(device.polarity());
    int nm = device.widthNm();
    int wanted = (int) Math.ceil(nm / (limit * quarterNm(device.polarity()))) | 1;
    int fingers =
        !exact
            ? wanted
            : IntStream.iterate(1, count -> count * legal.leastNm() <= nm, count -> count + 2)
                .filter(count -> nm % count == 0 && legal.allowsFinger(nm / count))
                .boxed()
                .min(Comparator.comparingInt(count -> Math.abs(count - wanted)))
                .orElse(1);
    return device.folded(fingers * legal.fingerAtLeastNm((nm + fingers - 1) / fingers), fingers);
  }

  private double area(Circuit circuit) {
    double height = ROW_OVERHEAD * quarterNm(Polarity.N);
    double columns = 0;
    for (Polarity polarity : Polarity.values()) {
      List<Transistor> devices =
          circuit.transistors().stream().filter(device -> device.polarity() == polarity).toList();
      height +=
          Math.max(
              widths(polarity).rowNm(),
              devices.stream().mapToInt(Transistor::fingerNm).max().orElse(0));
      columns =
          Math.max(columns, devices.stream().mapToDouble(device -> device.fingers() + 0.4).sum());
    }
    return height * columns;
  }
}
