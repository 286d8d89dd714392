package dev.maskbook.layout;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Box;
import dev.maskbook.library.Block;
import dev.maskbook.masks.NetGeometry;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One stage or pass gate, where it lies in the masks.
 *
 * @param box around its transistors' gates
 * @param nets the net on each of the block's signals
 */
public record PlacedCell(Block block, Box box, Map<String, String> nets) {
  /** All those of a circuit, from the bottom left. */
  public static List<PlacedCell> of(Circuit circuit, NetGeometry geometry) {
    return BlockUse.of(circuit).stream()
        .map(
            use -> {
              Map<String, String> nets = new TreeMap<>();
              use.nets().forEach((signal, net) -> nets.put(signal, circuit.nets().get(net).text()));
              Box box =
                  use.devices().stream()
                      .map(device -> geometry.gate(circuit.transistors().get(device)))
                      .reduce(Box::hull)
                      .orElseThrow();
              return new PlacedCell(use.block(), box, Collections.unmodifiableMap(nets));
            })
        .sorted(
            Comparator.<PlacedCell>comparingInt(cell -> cell.box.bottom())
                .thenComparingInt(cell -> cell.box.left()))
        .toList();
  }
}
