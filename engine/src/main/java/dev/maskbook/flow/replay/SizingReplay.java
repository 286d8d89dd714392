package dev.maskbook.flow.replay;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.circuit.sizing.SizingFrame;
import dev.maskbook.circuit.timing.TimedPath;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.flow.Design;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A run of sizing, and some of the states that it went through. The last is its result. */
public record SizingReplay(Sizing result, List<State> states) {
  private static final int MOST_STATES = 80;

  /**
   * The circuit after some steps.
   *
   * @param widths in λ, by transistor
   * @param critical the nets on its slowest path
   */
  public record State(long step, List<Double> widths, double delayNs, List<Integer> critical) {
    public double size() {
      return widths.stream().mapToDouble(Double::doubleValue).sum();
    }
  }

  /** Sizes as {@link Design#size} does. */
  public static SizingReplay of(Design design, Goal goal) {
    LayoutReplay.requireSmall(design);
    Recorder recorder = new Recorder(design.monitor(), MOST_STATES, SizingFrame.class);
    Timing before = design.estimatedTiming();
    Sizing result = design.watchedBy(recorder).size(goal);
    List<SizingFrame> frames = recorder.frames(SizingFrame.class);
    List<Long> steps = recorder.numbers();
    List<State> states = new ArrayList<>();
    for (int i = 0; i < frames.size(); i++) {
      design.monitor().checkpoint();
      states.add(state(before, steps.get(i), frames.get(i).widths()));
    }
    double[] widths =
        result.circuit().transistors().stream()
            .mapToInt(Transistor::widthNm)
            .mapToDouble(design.technology()::toLambda)
            .toArray();
    if (!Arrays.equals(widths, frames.get(frames.size() - 1).widths())) {
      states.add(
          state(before, Math.max(recorder.offered() - 1, steps.get(steps.size() - 1) + 1), widths));
    }
    return new SizingReplay(result, List.copyOf(states));
  }

  private static State state(Timing before, long step, double[] widths) {
    Timing timing = before.withWidths(widths);
    return new State(
        step,
        Arrays.stream(widths).boxed().toList(),
        timing.delayNs(),
        timing.criticalPath().map(TimedPath::nets).orElse(List.of()));
  }
}
