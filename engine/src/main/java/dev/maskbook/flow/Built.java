package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.layout.Layout;
import dev.maskbook.masks.Extraction;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Polarity;
import org.jspecify.annotations.Nullable;

/**
 * Masks, the circuit that they hold, and what follows from the two. Those that we made have a
 * layout.
 */
record Built(
    Circuit circuit,
    Masks masks,
    @Nullable Layout layout,
    MaskCheck.Result check,
    Lazy<Parasitics> parasitics,
    Lazy<TimingGraph> graph,
    Lazy<Timing> timing) {
  Built(
      Spine spine, Circuit circuit, Masks masks, @Nullable Layout layout, MaskCheck.Result check) {
    this(
        spine,
        circuit,
        masks,
        layout,
        check,
        new Lazy<>(monitor -> Extraction.parasitics(masks, monitor).renumbered(check.nets())));
  }

  private Built(
      Spine spine,
      Circuit circuit,
      Masks masks,
      @Nullable Layout layout,
      MaskCheck.Result check,
      Lazy<Parasitics> parasitics) {
    this(
        circuit,
        masks,
        layout,
        check,
        parasitics,
        new Lazy<>(
            monitor ->
                spine.graph(
                    layout != null ? circuit : timeable(circuit),
                    parasitics.get(monitor),
                    monitor)));
  }

  private Built(
      Circuit circuit,
      Masks masks,
      @Nullable Layout layout,
      MaskCheck.Result check,
      Lazy<Parasitics> parasitics,
      Lazy<TimingGraph> graph) {
    this(
        circuit,
        masks,
        layout,
        check,
        parasitics,
        graph,
        new Lazy<>(monitor -> new Timing(graph.get(monitor))));
  }

  private static Circuit timeable(Circuit extracted) {
    if (extracted.supply(Polarity.N) < 0 || extracted.supply(Polarity.P) < 0) {
      throw new InputException("Masks can be timed only if they label vdd and gnd.");
    }
    return extracted.merged().directed();
  }
}
