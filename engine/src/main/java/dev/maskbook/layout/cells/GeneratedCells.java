package dev.maskbook.layout.cells;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Draws circuits as standard cells that can be placed and routed as a foundry's are. */
public final class GeneratedCells {
  private static final List<Integer> FILL_SITES = List.of(1, 2, 4, 8);

  private final CellFrame frame;
  private final Labels names = new Labels();
  private final List<CellAbstract> outlines = new ArrayList<>();
  private final Map<String, MaskCell> masks = new HashMap<>();

  GeneratedCells(CellFrame frame, Collection<String> takenNames) {
    this.frame = frame;
    takenNames.forEach(names::reserve);
  }

  /**
   * Whether a process is made for such cells: it has a local interconnect, two metals with given
   * pitches above it, and a rule that says how far apart taps may be.
   */
  public static boolean suit(Technology technology) {
    List<Layer> metals = technology.metals();
    return metals.size() >= 3
        && metals.get(0).is(Role.LOCAL_INTERCONNECT)
        && !metals.get(1).tracks().vertical()
        && metals.get(2).tracks().vertical()
        && metals.get(1).tracks().pitchNm() > 0
        && metals.get(2).tracks().pitchNm() > 0
        && technology.rules(Rule.TapDistance.class).findAny().isPresent();
  }

  /**
   * A library with a cell for each circuit, under its name and with its ports' labels for pins. It
   * also has a tap, a diode and fill, and its row is the lowest that fits the widest fingers.
   */
  public static MacroLibrary of(List<Circuit> circuits, Technology technology, Monitor monitor) {
    List<CellCircuit.Cut> cuts =
        circuits.stream()
            .map(circuit -> CellCircuit.cut(circuit, fingers(circuit), false, circuit::isPort))
            .toList();
    CellFrame frame =
        new CellFrame(
            technology, cuts.stream().flatMap(cut -> cut.cell().fingers().stream()).toList());
    GeneratedCells cells = new GeneratedCells(frame, circuits.stream().map(Circuit::name).toList());
    Map<CellCircuit, Optional<DrawnCell>> drawn =
        cells.draw(cuts.stream().map(CellCircuit.Cut::cell).toList(), monitor);
    for (int i = 0; i < cuts.size(); i++) {
      Circuit circuit = circuits.get(i);
      CellCircuit.Cut cut = cuts.get(i);
      Map<Integer, String> pins = new HashMap<>();
      cut.cell()
          .pins()
          .forEach(net -> pins.put(net, circuit.ports().get(cut.nets().get(net)).label()));
      DrawnCell cell =
          requireNonNull(drawn.get(cut.cell()))
              .orElseThrow(
                  () ->
                      new InputException(
                          "The cell "
                              + circuit.name()
                              + " has too many nets to be wired within one row. Split it in two."));
      cells.add(circuit.name(), cut.cell(), cell, pins);
    }
    return cells.library();
  }

  static List<Finger> fingers(Circuit circuit) {
    return circuit.transistors().stream().flatMap(device -> Finger.of(device).stream()).toList();
  }

  /** Draws each distinct cell once. */
  Map<CellCircuit, Optional<DrawnCell>> draw(List<CellCircuit> cells, Monitor monitor) {
    monitor.progress("Generating cells", 0);
    List<CellCircuit> distinct = cells.stream().distinct().toList();
    List<Supplier<Optional<DrawnCell>>> jobs = new ArrayList<>();
    distinct.forEach(cell -> jobs.add(() -> CellGenerator.draw(cell, frame, monitor)));
    List<Optional<DrawnCell>> results = Parallel.all(jobs);
    Map<CellCircuit, Optional<DrawnCell>> drawn = new HashMap<>();
    for (int i = 0; i < distinct.size(); i++) {
      drawn.put(distinct.get(i), results.get(i));
    }
    return drawn;
  }

  String freshName(String wanted) {
    return names.fresh(wanted);
  }

  void add(String name, CellCircuit cell, DrawnCell drawn, Map<Integer, String> pins) {
    add(drawn, drawn.outline(name, CellAbstract.Kind.CORE, cell.fingers(), pins));
  }

  private void add(DrawnCell drawn, CellAbstract outline) {
    outlines.add(outline);
    masks.put(outline.name(), drawn.masks(outline.name()));
  }

  private void addEmpty(String name, DrawnCell drawn, CellAbstract.Kind kind) {
    add(drawn, drawn.outline(names.fresh(name), kind, List.of(), Map.of()));
  }

  /** Adds the cells without transistors, and gives all. */
  MacroLibrary library() {
    addEmpty("tap", RowCells.tap(frame), CellAbstract.Kind.TAP);
    FILL_SITES.forEach(
        sites -> addEmpty("fill" + sites, RowCells.fill(frame, sites), CellAbstract.Kind.CORE));
    DrawnCell diode = RowCells.diode(frame);
    add(diode, RowCells.diodeOutline(names.fresh("diode"), diode));
    return new MacroLibrary(frame.technology, frame.siteNm, frame.rowNm, Map.of(), outlines, masks);
  }
}
