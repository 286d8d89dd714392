package dev.maskbook.circuit.simulation;

import dev.maskbook.source.Plural;
import dev.maskbook.source.ValueType;
import java.util.List;

/**
 * What some signals showed each time that a design had come to rest.
 *
 * @param samplesPerStep 2 if a step is a clock cycle, low and then high; otherwise 1
 * @param firstStep the number of the first step, which is -1 if it is an automatic reset
 */
public record Waveforms(
    String name, List<Trace> traces, int samples, int samplesPerStep, int firstStep) {
  /** What a signal is to the simulation. */
  public enum Role {
    /** The automatic clock or reset. */
    CONTROL,
    INPUT,
    OUTPUT,
    /** An inner net. */
    WATCHED
  }

  /**
   * One signal.
   *
   * @param states the bits of each sample in turn, as {@link State} symbols, but with L and H for
   *     levels that only stored charge holds
   */
  public record Trace(String name, ValueType type, Role role, String states) {
    /** A sample's bits from left to right, as 0, 1, X and Z. */
    public String bits(int sample) {
      return raw(sample).replace('L', '0').replace('H', '1');
    }

    /** Whether any bit of a sample is only stored charge. */
    public boolean isStored(int sample) {
      return raw(sample).contains("L") || raw(sample).contains("H");
    }

    private String raw(int sample) {
      int width = type.bits();
      return states.substring(sample * width, (sample + 1) * width);
    }
  }

  public Waveforms {
    traces = List.copyOf(traces);
  }

  /** The number of the step that holds a sample. */
  public int step(int sample) {
    return firstStep + sample / samplesPerStep;
  }

  /** The first sample of a step. */
  public int sample(int step) {
    return (step - firstStep) * samplesPerStep;
  }

  @Override
  public String toString() {
    return "Waveforms of %s: %s, %s"
        .formatted(name, Plural.of(traces.size(), "signal"), Plural.of(samples, "sample"));
  }
}
