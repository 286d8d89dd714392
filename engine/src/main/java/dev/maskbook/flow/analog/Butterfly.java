package dev.maskbook.flow.analog;

import static dev.maskbook.flow.analog.AnalogResult.rounded;

import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.flow.analog.AnalogResult.Graph;
import dev.maskbook.flow.analog.AnalogResult.Kind;
import dev.maskbook.flow.analog.AnalogResult.Series;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The two transfer curves of a loop of two inverting stages. Its static noise margin is the side of
 * the largest square that fits in the smaller eye (Seevinck, List and Lohstroh, "Static-Noise
 * Margin Analysis of MOS SRAM Cells").
 */
public final class Butterfly {
  private Butterfly() {}

  /**
   * A square between the curves, by a corner on one of them; a negative side goes down and left.
   */
  private record Square(double x, double y, double side) {
    Series outline(String name) {
      double[] across = {x, x + side, x + side, x, x};
      double[] up = {y, y, y + side, y + side, y};
      return new Series(name, new Curve(across, up), Kind.GUIDE);
    }
  }

  /**
   * Forces each net in turn, and records the other.
   *
   * @param nets the two nets of the loop, or none for the first loop of two that is found
   * @param values of the inputs; those without one are chosen so that the loop holds its value
   * @return the curves, with {@code static_noise_margin_v}
   */
  public static AnalogResult of(
      AnalogCircuit subject, List<String> nets, String values, AnalogOptions options) {
    HeldInputs held = new HeldInputs(subject, values, options);
    ChannelGroups groups = new ChannelGroups(subject.circuit, held.levels.keySet());
    List<Integer> pair = nets.isEmpty() ? firstLoop(subject, groups) : named(subject, nets, groups);
    held.choose(() -> pair.stream().allMatch(net -> held.model.get(net) == State.X) ? 1 : 0, 1);
    String forcing =
        "vloop.sweep loop.sweep 0 0\nrloop.0 loop.sweep %s 1e15\nrloop.1 loop.sweep %s 1e15\n"
            .formatted(subject.far(pair.get(0)), subject.far(pair.get(1)));
    List<Curve> curves = new ArrayList<>();
    try (Ngspice ngspice = subject.start(held.sources(), pair, forcing)) {
      for (int forced = 0; forced < 2; forced++) {
        String commands =
            "alter rloop.%s = 1e-3\nalter rloop.%s = 1e15\n".formatted(forced, 1 - forced)
                + TransferCurve.sweep(subject, "vloop.sweep");
        curves.add(subject.volts(ngspice.analyse(commands, 0), pair.get(1 - forced)));
      }
    }
    String first = subject.name(pair.get(0));
    String second = subject.name(pair.get(1));
    List<Square> squares = squares(curves.get(0), curves.get(1));
    Square upper = squares.stream().reduce((a, b) -> b.side() < a.side() ? b : a).orElseThrow();
    Square lower = squares.stream().reduce((a, b) -> b.side() > a.side() ? b : a).orElseThrow();
    double margin = Math.max(0, Math.min(-upper.side(), lower.side()));
    List<Series> series = new ArrayList<>();
    series.add(Series.of(second + " from " + first, curves.get(0)));
    series.add(Series.of(first + " from " + second, curves.get(1).transposed()));
    List<Diagnostic> notes = held.notes();
    if (margin < subject.supplyV / TransferCurve.POINTS) {
      margin = 0;
      notes.add(new Diagnostic("The curves enclose no two eyes, so the loop cannot hold a bit."));
    } else {
      series.add(upper.outline("largest squares"));
      series.add(lower.outline(""));
    }
    String title = "Butterfly plot of " + subject;
    return new AnalogResult(
        title,
        new Figures()
            .with("nets", first + ", " + second)
            .with("static_noise_margin_v", rounded(margin)),
        List.of(),
        List.of(Graph.of(title, first + " (V)", second + " (V)", series)),
        notes);
  }

  /** From each point of the first curve, the square whose diagonal ends on the mirrored second. */
  private static List<Square> squares(Curve forward, Curve back) {
    // Along the second curve, y - x rises with y.
    Curve diagonal = back.less(volts -> volts).map(y -> y, difference -> -difference).transposed();
    List<Square> found = new ArrayList<>(List.of(new Square(0, 0, 0)));
    boolean hasOpened = false;
    for (int point = 0; point < forward.size(); point++) {
      double x = forward.across(point);
      double y = forward.value(point);
      double side = diagonal.at(y - x) - y;
      boolean isWithin = y - x >= diagonal.across(0) && y - x <= diagonal.across(back.size() - 1);
      // The upper eye comes first. Outside the eyes the sides have the opposite order of signs.
      hasOpened |= isWithin && side < 0;
      if (isWithin && hasOpened) {
        found.add(new Square(x, y, side));
      }
    }
    int lastOfLower =
        IntStream.range(0, found.size()).filter(i -> found.get(i).side() > 0).max().orElse(0);
    return found.subList(0, lastOfLower + 1);
  }

  private static List<Integer> firstLoop(AnalogCircuit subject, ChannelGroups groups) {
    for (int net : groups.order.stream().sorted().toList()) {
      for (int other : groups.controlling(net)) {
        if (groups.of(other) != groups.of(net) && groups.controlling(other).contains(net)) {
          return List.of(net, other);
        }
      }
    }
    throw new InputException(
        subject.circuit.name()
            + " has no two nets that drive each other. Name two nets of a loop with --watch.");
  }

  private static List<Integer> named(
      AnalogCircuit subject, List<String> nets, ChannelGroups groups) {
    List<Integer> pair = nets.stream().map(subject::net).distinct().toList();
    if (pair.size() != 2 || pair.stream().anyMatch(groups::isSource)) {
      throw new InputException("A butterfly plot takes two nets of a loop, as in --watch q,qb.");
    }
    return pair;
  }
}
