package dev.maskbook.masks;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;

/**
 * Says which net or transistor lies at a place in masks. Nets are numbered as in {@link MaskCheck}.
 */
public final class Probe {
  private final Extraction.Result extraction;
  private final Region gates;

  public Probe(Masks masks, Monitor monitor) {
    Materials materials = new Materials(masks, monitor);
    extraction = materials.extraction();
    gates = materials.of(Role.GATE);
  }

  /** The circuit that the geometry holds. */
  public Circuit circuit() {
    return extraction.circuit();
  }

  /** The net of a box that is drawn on a layer, or -1 unless it is on exactly one. */
  public int net(Layer layer, Box box) {
    boolean conducts = layer.conducts() && !(layer.is(Role.ACTIVE) && gates.overlaps(box));
    return conducts ? extraction.netAt().applyAsInt(layer, box) : -1;
  }

  /** The channel of one of the circuit's transistors; of a bent one, a part. */
  public Box channel(int transistor) {
    return extraction.terminals().get(transistor).gate();
  }
}
