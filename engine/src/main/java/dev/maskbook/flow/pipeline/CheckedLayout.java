package dev.maskbook.flow.pipeline;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.Power;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.layout.Layout;
import dev.maskbook.masks.Extraction;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Lazy;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Polarity;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Masks, the circuit that they hold, and what follows from the two. */
public final class CheckedLayout {
  final Circuit circuit;
  public final Masks masks;

  /** Null for masks that were read from a file. */
  public final @Nullable Layout layout;

  public final MaskCheck.Result check;
  public final Lazy<Parasitics> parasitics;
  final Lazy<TimingGraph> graph;
  public final Lazy<Timing> timing;
  final Lazy<TimingVerdict> verdict;

  /** Held so that {@link PassCache} remembers it. */
  final Artwork artwork;

  private @Nullable Power power;

  /** The part that timing conditions do not change. */
  record Artwork(
      Circuit circuit,
      Masks masks,
      @Nullable Layout layout,
      MaskCheck.Result check,
      Lazy<Parasitics> parasitics) {
    static Artwork of(
        Circuit circuit, Masks masks, @Nullable Layout layout, MaskCheck.Result check) {
      return new Artwork(
          circuit,
          masks,
          layout,
          check,
          new Lazy<>(monitor -> Extraction.parasitics(masks, monitor).renumbered(check.nets())));
    }
  }

  CheckedLayout(Pipeline pipeline, Artwork artwork) {
    this.artwork = artwork;
    circuit = artwork.circuit();
    masks = artwork.masks();
    layout = artwork.layout();
    check = artwork.check();
    parasitics = artwork.parasitics();
    graph =
        new Lazy<>(
            monitor ->
                pipeline.graph(
                    layout != null ? circuit : timeable(circuit),
                    parasitics.get(monitor),
                    monitor));
    timing = new Lazy<>(monitor -> new Timing(graph.get(monitor)));
    verdict =
        new Lazy<>(
            monitor ->
                HoldRepair.verdict(pipeline, graph.get(monitor), parasitics.get(monitor), monitor));
  }

  /** The energy for random inputs, which is measured the first time. */
  public synchronized Power power(Supplier<Power> measure) {
    if (power == null) {
      power = measure.get();
    }
    return power;
  }

  private static Circuit timeable(Circuit extracted) {
    if (extracted.supply(Polarity.N) < 0 || extracted.supply(Polarity.P) < 0) {
      throw new InputException("Masks can be timed only if they label vdd and gnd.");
    }
    return extracted.merged().directed();
  }
}
