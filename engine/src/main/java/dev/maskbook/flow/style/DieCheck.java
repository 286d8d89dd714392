package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.DiePlan;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.DieLayout;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.masks.FrameCheck;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.masks.Probe;
import dev.maskbook.masks.Violation;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checks the masks of a die as far as its library's files allow, and refuses any that fail. */
final class DieCheck {
  private DieCheck() {}

  static MaskCheck.Result of(
      DieLayout layout, Circuit circuit, Optional<DiePlan> plan, Monitor monitor) {
    Masks masks = layout.masks();
    MaskCheck.Result result =
        layout.placement().core().library().hasMasks()
            ? MaskCheck.against(masks, circuit, null, monitor)
            : ofAbstracts(layout, circuit, monitor);
    List<Violation> faults = new ArrayList<>(result.violations());
    plan.flatMap(DiePlan::frame)
        .ifPresent(frame -> faults.addAll(FrameCheck.of(masks, frame, monitor)));
    if (faults.isEmpty()) {
      return result;
    }
    Violation first = faults.get(0);
    String where =
        layout.cells().stream()
            .filter(cell -> cell.box().hull(first.place()).equals(cell.box()))
            .findFirst()
            .map(cell -> " It lies within the cell " + cell.master() + ".")
            .orElse("");
    throw new InputException(
        ("The masks of %s fail our checks in %s, so they are not handed over. The first is %s.%s"
                + " Either the library's files disagree with each other or with the rules of %s,"
                + " or this is a fault in Maskbook.")
            .formatted(
                circuit.name(),
                Plural.of(faults.size(), "place"),
                first.describe(masks.technology()),
                where,
                masks.technology()));
  }

  /**
   * Without transistors to compare, a label on every pin shows the opens and the shorts. Abstracts
   * have slivers and notches of their own, so only those that the wires add are faults.
   */
  private static MaskCheck.Result ofAbstracts(DieLayout layout, Circuit circuit, Monitor monitor) {
    Masks masks = layout.masks();
    Technology technology = masks.technology();
    MaskCell.Builder labelled = new MaskCell.Builder(masks.top().name());
    labelled.addContentsOf(masks.top());
    MacroNetlist netlist = layout.placement().netlist();
    List<String> nets = new ArrayList<>(netlist.nets());
    for (DieLayout.Cell cell : layout.cells()) {
      cell.master()
          .tiedTo()
          .ifPresent(
              rail -> cell.instance().pins().values().forEach(net -> nets.set(net, rail.name())));
    }
    for (Label port : masks.top().labels()) {
      int net = netlist.nets().indexOf(port.text());
      labelled.add(new Label(net < 0 ? port.text() : nets.get(net), port.at(), port.layer()));
    }
    MaskCell.Builder bare = new MaskCell.Builder(masks.top().name());
    for (DieLayout.Cell cell : layout.cells()) {
      bare.place(layout.placement().core().library().masks(cell.master()), cell.transform());
      for (CellAbstract.Pin pin : cell.master().pins()) {
        Integer net = cell.instance().pins().get(pin.name());
        if (!pin.shapes().isEmpty() && (net != null || pin.isSupply())) {
          LayerBox shape = pin.shapes().get(0).moved(cell.transform());
          String name = net == null ? pin.name() : nets.get(net);
          labelled.add(new Label(name, shape.box().centre(), shape.layer()));
        }
      }
    }
    MaskCheck.Result wiring = MaskCheck.of(new Masks(technology, labelled.build()), monitor);
    Set<Violation> own =
        Set.copyOf(MaskCheck.of(new Masks(technology, bare.build()), monitor).violations());
    Circuit extracted = new Probe(masks, monitor).circuit();
    return new MaskCheck.Result(
        wiring.violations().stream().filter(fault -> !own.contains(fault)).toList(),
        extracted,
        extracted.ports().stream().map(port -> circuit.port(port.label())).toList());
  }
}
