package dev.maskbook.layout.pla;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.LeafCells;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One of the gates beside a PLA's planes, as leaf cells side by side; or, without cells, a free
 * column for a port that no gate has.
 *
 * @param sites its width, in columns of pins
 * @param bearsPort whether a port leaves from it, so that it must lie at the bottom edge
 */
record Driver(List<LeafCell> cells, List<Pin> pins, int sites, boolean bearsPort) {
  /** A net, and the column and the track of the cells' grid where the cross metal meets it. */
  record Pin(int net, int site, int track) {}

  /** Groups a circuit's stages by the gates that they belong to. */
  static List<Driver> of(Circuit circuit, List<BlockUse> uses, LeafCells.Result leaves) {
    Map<InstancePath, List<BlockUse>> gates = new LinkedHashMap<>();
    for (BlockUse use : BlockUse.asWritten(uses)) {
      gates.computeIfAbsent(use.device(circuit).path(), gate -> new ArrayList<>()).add(use);
    }
    Set<Integer> ports =
        IntStream.range(0, circuit.ports().size())
            .filter(net -> circuit.ports().get(net).direction() != Port.Direction.SUPPLY)
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    List<Driver> drivers = new ArrayList<>();
    for (List<BlockUse> stages : gates.values()) {
      List<LeafCell> cells = new ArrayList<>();
      List<Pin> pins = new ArrayList<>();
      int sites = 0;
      for (BlockUse use : stages) {
        LeafCell cell = requireNonNull(leaves.cells().get(use.block()));
        for (LeafCell.Pin pin : cell.pins()) {
          Point access = pin.access().get(0);
          pins.add(new Pin(use.net(pin.signal()), sites + access.x(), access.y()));
        }
        cells.add(cell);
        sites += cell.sites();
      }
      boolean bearsPort = ports.removeAll(pins.stream().map(Pin::net).collect(Collectors.toSet()));
      drivers.add(new Driver(cells, pins, sites, bearsPort));
    }
    int freeTrack = leaves.frame().middleNm() / leaves.frame().technology().gridNm();
    ports.forEach(
        net -> drivers.add(new Driver(List.of(), List.of(new Pin(net, 0, freeTrack)), 1, true)));
    return drivers;
  }
}
