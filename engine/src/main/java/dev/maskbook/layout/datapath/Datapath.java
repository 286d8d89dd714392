package dev.maskbook.layout.datapath;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.channels.ChannelModule;
import dev.maskbook.layout.channels.ChannelNetlist;
import dev.maskbook.layout.channels.Channels;
import dev.maskbook.layout.channels.RowPlan;
import dev.maskbook.layout.routing.ChannelRules;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code datapath-pla} style (Bush, Cheng, McGeer and Despain, "A Prototype Silicon Compiler in
 * Prolog"): a row for each bit, with data running along the rows and control across them, and above
 * a channel the controller's PLA beside its state register. It needs only two metals.
 */
public final class Datapath {
  /** The marked instance that becomes the PLA. Registers named within it are its state. */
  static final String CONTROLLER = "controller";

  private final Circuit chip;
  private final Technology technology;
  private final long seed;
  private final Monitor monitor;
  private final Labels names = new Labels();

  private Datapath(Circuit chip, Technology technology, long seed, Monitor monitor) {
    this.chip = chip;
    this.technology = technology;
    this.seed = seed;
    this.monitor = monitor;
  }

  public static Layout of(
      String style,
      Circuit circuit,
      @Nullable ControllerPla controller,
      Technology technology,
      long seed,
      Monitor monitor) {
    ChannelRules.requireTwoMetals(style, technology);
    return new Datapath(circuit, technology, seed, monitor).draw(controller);
  }

  private Layout draw(@Nullable ControllerPla controller) {
    String name = Labels.cell(chip.name());
    names.fresh(name);
    BitSet inPla = controller == null ? new BitSet() : controller.devices();
    int[] slices = Slicing.of(chip, inPla);
    BitSet data = new BitSet();
    BitSet control = new BitSet();
    IntStream.range(0, slices.length)
        .filter(device -> !inPla.get(device))
        .forEach(device -> (slices[device] == Slicing.CONTROL ? control : data).set(device));

    List<Macro> above = new ArrayList<>();
    if (!control.isEmpty()) {
      above.add(stateRegister(Part.of(chip, control, "state")));
    }
    if (controller != null) {
      above.add(controller.draw(chip, names, technology, monitor));
    }
    Set<Integer> rising =
        above.stream()
            .flatMap(macro -> macro.pins().stream())
            .map(ChannelModule.Terminal::net)
            .collect(Collectors.toSet());
    int[] sliceOfDevice = data.stream().map(device -> slices[device]).toArray();
    Macro array = array(Part.of(chip, data, "slices"), sliceOfDevice, rising);
    return Assembly.of(name, chip, array, above, technology, monitor);
  }

  private Macro stateRegister(Part part) {
    ChannelNetlist netlist = netlist(part, net -> Edge.Facing.DOWN);
    RowPlan plan = Channels.place(netlist, seed, monitor);
    ChannelModule module = ChannelModule.of(netlist, plan, names.fresh("state"), names, monitor);
    return Macro.of(module.cell(), module, part, technology);
  }

  private Macro array(Part part, int[] sliceOfDevice, Set<Integer> rising) {
    IntFunction<Edge.Facing> side =
        net ->
            rising.contains(part.outer().get(net))
                ? Edge.Facing.UP
                : part.circuit().isPort(net, Port.Direction.INPUT)
                    ? Edge.Facing.LEFT
                    : Edge.Facing.RIGHT;
    ChannelNetlist netlist = netlist(part, side);
    IntUnaryOperator firstDevice = cell -> netlist.uses().get(cell).devices().get(0);
    Function<Integer, Integer> sliceOf = cell -> sliceOfDevice[firstDevice.applyAsInt(cell)];
    Map<Integer, List<Integer>> slices =
        IntStream.range(0, netlist.uses().size())
            .boxed()
            .sorted(Comparator.comparingInt(firstDevice::applyAsInt))
            .collect(Collectors.groupingBy(sliceOf, TreeMap::new, Collectors.toList()));
    Map<Integer, Double> exits = new HashMap<>();
    for (int net : part.signals().toArray()) {
      if (side.apply(net) != Edge.Facing.UP && part.circuit().nets().get(net).bit().isPresent()) {
        exits.put(net, side.apply(net) == Edge.Facing.LEFT ? 0.0 : 1.0);
      }
    }
    List<List<Integer>> rows =
        SliceOrder.of(netlist, List.copyOf(slices.values()), exits, seed, monitor);
    RowPlan plan = Channels.opened(netlist, RowPlan.packed(netlist, rows), monitor);
    ChannelModule flat = ChannelModule.of(netlist, plan, names.fresh("slices"), names, monitor);
    MaskCell.Builder array = new MaskCell.Builder(flat.cell().name());
    array.addBoxesOf(flat.cell(), Transform.IDENTITY);
    slices.forEach(
        (bit, cells) -> {
          MaskCell.Builder slice = new MaskCell.Builder(names.fresh("slice_" + bit));
          cells.stream()
              .map(flat.cell().placements()::get)
              .forEach(placed -> slice.place(placed.cell(), placed.transform()));
          array.place(slice.build(), Transform.IDENTITY);
        });
    return Macro.of(array.build(), flat, part, technology);
  }

  private ChannelNetlist netlist(Part part, IntFunction<Edge.Facing> side) {
    Map<Integer, Set<Edge.Facing>> edges = new HashMap<>();
    part.signals().forEach(net -> edges.put(net, Set.of(side.apply(net))));
    return new ChannelNetlist(part.circuit(), technology, Requests.ofEdges(edges), names, monitor);
  }
}
