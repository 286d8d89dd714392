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

/** Masks, the circuit that they hold, and what follows from the two. */
final class Built {
  final Circuit circuit;
  final Masks masks;

  /** Null for masks that were read from a file. */
  final @Nullable Layout layout;

  final MaskCheck.Result check;
  final Lazy<Parasitics> parasitics;
  final Lazy<TimingGraph> graph;
  final Lazy<Timing> timing;

  Built(
      Spine spine, Circuit circuit, Masks masks, @Nullable Layout layout, MaskCheck.Result check) {
    this.circuit = circuit;
    this.masks = masks;
    this.layout = layout;
    this.check = check;
    parasitics =
        new Lazy<>(monitor -> Extraction.parasitics(masks, monitor).renumbered(check.nets()));
    graph =
        new Lazy<>(
            monitor ->
                spine.graph(
                    layout != null ? circuit : timeable(circuit),
                    parasitics.get(monitor),
                    monitor));
    timing = new Lazy<>(monitor -> new Timing(graph.get(monitor)));
  }

  private static Circuit timeable(Circuit extracted) {
    if (extracted.supply(Polarity.N) < 0 || extracted.supply(Polarity.P) < 0) {
      throw new InputException("Masks can be timed only if they label vdd and gnd.");
    }
    return extracted.merged().directed();
  }
}
