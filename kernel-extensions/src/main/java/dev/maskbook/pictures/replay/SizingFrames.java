package dev.maskbook.pictures.replay;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.replay.SizingReplay;
import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.output.ChartStyle;
import dev.maskbook.source.Plural;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Sizing: a bar for the width of each transistor that changes most, beside delay against size. */
public final class SizingFrames {
  private static final int MOST_BARS = 24;
  private static final double PITCH = 15;
  private static final double NAMES = 170;
  private static final double LONGEST = 170;

  private final SizingReplay run;
  private final List<Transistor> devices;
  private final List<Integer> shown;
  private final double scale;

  private SizingFrames(SizingReplay run) {
    this.run = run;
    devices = run.result().circuit().transistors();
    shown =
        IntStream.range(0, devices.size())
            .boxed()
            .sorted(Comparator.comparingDouble(device -> -swing(device)))
            .limit(MOST_BARS)
            .sorted()
            .toList();
    scale =
        LONGEST
            / run.states().stream()
                .flatMap(state -> shown.stream().map(state.widths()::get))
                .reduce(1.0, Math::max);
  }

  public static List<Frame> of(String title, SizingReplay run) {
    SizingFrames pen = new SizingFrames(run);
    List<SizingReplay.State> states = run.states();
    double goalNs = run.result().targetNs();
    RunChart curve =
        new RunChart(
            "total width (λ)",
            "delay (ns)",
            states.stream().map(state -> RunChart.point(state.size(), state.delayNs())).toList(),
            goalNs > 0 ? goalNs : Double.NaN);
    return IntStream.range(0, states.size())
        .mapToObj(
            i -> {
              Svg svg = Frame.page(title);
              svg.group(() -> pen.draw(svg, states.get(i), states.get(Math.max(0, i - 1))))
                  .at(Frame.LEFT, Frame.TOP);
              curve.draw(svg, i);
              return Frame.of(svg, title, PITCH * (pen.shown.size() + 1), pen.caption(i));
            })
        .toList();
  }

  private double swing(int device) {
    double first = run.states().get(0).widths().get(device);
    return run.states().stream()
        .mapToDouble(state -> Math.abs(state.widths().get(device) - first))
        .max()
        .orElse(0);
  }

  private String caption(int i) {
    SizingReplay.State state = run.states().get(i);
    List<Double> before = run.states().get(Math.max(0, i - 1)).widths();
    List<Integer> changed =
        IntStream.range(0, devices.size())
            .filter(device -> !before.get(device).equals(state.widths().get(device)))
            .boxed()
            .toList();
    String change =
        changed.size() == 1
            ? "%s went from %s to %s λ."
                .formatted(
                    devices.get(changed.get(0)).name(),
                    Svg.number(before.get(changed.get(0))),
                    Svg.number(state.widths().get(changed.get(0))))
            : Plural.of(changed.size(), "width") + " changed.";
    String end =
        i < run.states().size() - 1
            ? ""
            : run.result().met()
                ? " This is the result, and it meets the goal."
                : " This is the result, and it misses the goal.";
    return (i == 0 ? "Before sizing." : "By step " + state.step() + ", " + change)
        + String.format(
            Locale.ROOT,
            " The delay is %.3f ns, with estimated wires, and the widths add up to %.1f λ.",
            state.delayNs(),
            state.size())
        + end;
  }

  private void draw(Svg svg, SizingReplay.State state, SizingReplay.State before) {
    String which =
        shown.size() < devices.size()
            ? "the %s of %s transistors that change most".formatted(shown.size(), devices.size())
            : "the transistors";
    svg.text("Widths in λ of " + which, 0, 6, Frame.TEXT, "start");
    svg.key("width", "#8ecae6");
    svg.key("just changed", ChartStyle.colour(0));
    svg.key("width before sizing", Palette.INK);
    svg.key("its gate is on the critical path", Palette.LIT.colour()).rounded(6);
    for (int row = 0; row < shown.size(); row++) {
      int number = shown.get(row);
      Transistor device = devices.get(number);
      double y = PITCH * (row + 1.5);
      double width = state.widths().get(number);
      String gate = run.result().circuit().nets().get(device.gate()).text();
      svg.group(
              () ->
                  svg.text(
                      Svg.shortened(device.name() + ", gate " + gate, 26),
                      NAMES - 14,
                      y,
                      Frame.TEXT - 1,
                      "end"))
          .set("data-net", gate);
      if (state.critical().contains(device.gate())) {
        svg.circle(NAMES - 7, y, 3.5).fill(Palette.LIT.colour());
      }
      svg.rect(NAMES, y - 5, scale * width, 10)
          .fill(before.widths().get(number) == width ? "#8ecae6" : ChartStyle.colour(0));
      double first = run.states().get(0).widths().get(number);
      svg.line(Svg.path("M", NAMES + scale * first, y - 6, "v 12"), Palette.INK, 1.2);
      svg.text(
          Svg.number(width),
          NAMES + scale * Math.max(first, width) + 4,
          y,
          Frame.TEXT - 1,
          "start");
    }
  }
}
