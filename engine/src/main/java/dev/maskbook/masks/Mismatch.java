package dev.maskbook.masks;

import dev.maskbook.geometry.Region;
import java.util.List;

/**
 * One way in which masks differ from the circuit that they should hold.
 *
 * @param violation its rule is {@code open}, {@code short}, {@code exchange}, {@code missing},
 *     {@code extra}, {@code size} or {@code port}, and its place is where the fault probably lies
 * @param nets the circuit's names of the net that is open, or of those that are shorted
 * @param shapes each piece of an open net, the largest first, or the whole of a short
 */
public record Mismatch(Violation violation, List<String> nets, List<Region> shapes) {
  public Mismatch {
    nets = List.copyOf(nets);
    shapes = List.copyOf(shapes);
  }

  @Override
  public String toString() {
    return violation.message();
  }
}
