package dev.maskbook.layout.rows;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.geometry.Edge;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.library.Block;
import dev.maskbook.library.PassGate;
import dev.maskbook.library.Switches;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.LeafCells;
import dev.maskbook.sticks.RowFrame;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A circuit as leaf cells and the nets between their pins.
 *
 * @param cells the leaf cell of each stage and pass gate
 * @param nets the nets that leave a cell, ports first
 */
record CellNetlist(RowFrame frame, List<LeafCell> cells, List<Net> nets) {
  /** A pin of one of the cells. */
  record Pin(int cell, LeafCell.Pin pin) {}

  /**
   * A net, with its port if it is one and the sides at which that may leave. A supply is listed
   * only for the gates that are tied to it.
   */
  record Net(List<Pin> pins, @Nullable Port port, Set<Edge.Facing> exits) {
    boolean isSupply() {
      return port != null && port.direction() == Port.Direction.SUPPLY;
    }
  }

  /** A block, and the net on each of its signals. */
  private record Use(Block block, ToIntFunction<String> net) {}

  static CellNetlist of(
      Circuit circuit, Map<String, Edge.Facing> edges, Pitches pitches, Monitor monitor) {
    StaticStages.Result found = StaticStages.of(circuit);
    List<Use> uses =
        Stream.concat(
                found.stages().stream().map(stage -> new Use(stage.stage(), stage::net)),
                found.switches().stream()
                    .flatMap(
                        devices ->
                            passGates(devices.stream().map(circuit.transistors()::get).toList())))
            .toList();
    Labels names = new Labels();
    names.fresh(Labels.cell(circuit.name()));
    LeafCells.Result leaves =
        LeafCells.of(
            uses.stream().map(Use::block).distinct().toList(),
            names,
            pitches.technology(),
            new LeafCells.Options(pitches.columnNm(), pitches.trackNm()),
            monitor);
    List<LeafCell> cells = new ArrayList<>();
    List<List<Pin>> pins =
        circuit.nets().stream().<List<Pin>>map(net -> new ArrayList<>()).toList();
    for (Use use : uses) {
      LeafCell cell = requireNonNull(leaves.cells().get(use.block()));
      cell.pins()
          .forEach(
              pin -> pins.get(use.net().applyAsInt(pin.signal())).add(new Pin(cells.size(), pin)));
      cells.add(cell);
    }
    List<Net> nets =
        IntStream.range(0, pins.size())
            .mapToObj(
                net -> {
                  Port port = net < circuit.ports().size() ? circuit.ports().get(net) : null;
                  Edge.Facing edge = port == null ? null : edges.get(port.label());
                  return new Net(
                      pins.get(net),
                      port,
                      port == null || port.direction() == Port.Direction.SUPPLY
                          ? Set.of()
                          : edge == null ? EnumSet.allOf(Edge.Facing.class) : EnumSet.of(edge));
                })
            .filter(net -> !net.exits().isEmpty() || !net.pins().isEmpty())
            .toList();
    return new CellNetlist(leaves.frame(), cells, nets);
  }

  /** A cell for each finger of a pass or transmission gate. */
  private static Stream<Use> passGates(List<Transistor> devices) {
    Map<String, Integer> nets =
        new HashMap<>(
            Map.of("a", devices.get(0).source(), StaticStages.OUTPUT, devices.get(0).drain()));
    Function<Transistor, String> control =
        device -> device.polarity().name().toLowerCase(Locale.ROOT);
    devices.forEach(device -> nets.put(control.apply(device), device.gate()));
    return IntStream.range(0, devices.stream().mapToInt(Transistor::fingers).max().orElseThrow())
        .mapToObj(
            finger ->
                new Use(
                    new PassGate(
                        "a",
                        StaticStages.OUTPUT,
                        devices.stream()
                            .filter(device -> finger < device.fingers())
                            .collect(
                                Collectors.toMap(
                                    Transistor::polarity,
                                    device ->
                                        new Switches.Single(
                                            control.apply(device), device.fingerNm())))),
                    signal -> requireNonNull(nets.get(signal))));
  }
}
