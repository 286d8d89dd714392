package dev.maskbook.flow.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.circuit.Folding;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.characterisation.CellTiming;
import dev.maskbook.circuit.characterisation.TableAxes;
import dev.maskbook.circuit.characterisation.Transient;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Version;
import dev.maskbook.flow.fit.Refit;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.formats.lef.LibraryLefWriter;
import dev.maskbook.formats.liberty.LibertyWriter;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.spice.NgspiceCell;
import dev.maskbook.formats.spice.SpiceWriter;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.cells.GeneratedCells;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.library.DriveStrengths;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Stage;
import dev.maskbook.masks.Extraction;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.simulation.power.PinEnergies;
import dev.maskbook.simulation.power.RcNetwork;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.OperatingPoint;
import dev.maskbook.technology.Technology;
import dev.maskbook.technology.TileFrame;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * A catalog's cells in several drive strengths, drawn, checked, extracted and characterised, as the
 * files of a standard-cell library.
 */
public final class OwnLibrary {
  /** What measures the cells. */
  public enum Simulator {
    /** With the process's real models. */
    NGSPICE,
    /** Maskbook's own, with the technology's approximation of them. */
    BUILT_IN
  }

  /** The transitions of the tables, in delays of a transistor that drives its own like. */
  private static final double[] TRANSITIONS = {2, 6, 18, 54, 162};

  private static final double[] CHECK_TRANSITIONS = {4, 32, 128};

  /** The loads of the tables, in inputs of an inverter that is as strong as the cell. */
  private static final double[] LOADS = {0.4, 3, 14, 70};

  private static final double USUAL_LOAD = 3;

  private record Cell(GateType type, Circuit circuit, Parasitics parasitics) {}

  private final Technology technology;
  private final Library catalog;
  private final String name;
  private final Map<String, String> rails;
  private final Provenance provenance;

  public OwnLibrary(Settings settings) {
    technology = settings.technology();
    catalog = settings.library(technology);
    if (!catalog.hasTransistors()) {
      throw new InputException(
          "The gates of " + catalog + " have no transistors, so Maskbook cannot draw them.");
    }
    if (!GeneratedCells.suit(technology)) {
      throw new InputException(
          "A library needs a process with a local interconnect, tracks and tap cells, such as"
              + " sky130. "
              + technology
              + " lacks them.");
    }
    name =
        (technology.name() + "_" + catalog.name())
            .replaceAll("[\\W_]+", "_")
            .replaceFirst("^(?![a-zA-Z])", "l");
    rails = rails(technology);
    provenance = new Provenance(Version.number(), technology.name(), catalog.name(), "library", 1);
  }

  /** What its files are called, and what the names of its cells begin with. */
  public String name() {
    return name;
  }

  /**
   * Writes the files into a folder, with a Liberty file for each corner, or for the one that was
   * set.
   */
  public List<Path> write(Path folder, Simulator simulator, Overwrite overwrite, Monitor monitor) {
    if (simulator == Simulator.NGSPICE) {
      requireModels();
    }
    List<GateType> types = DriveStrengths.of(catalog, name + "__", technology);
    List<Circuit> circuits =
        types.stream()
            .map(type -> Folding.intoRow(Expansion.cell(type, technology), technology))
            .toList();
    MacroLibrary drawn = labelled(GeneratedCells.of(circuits, technology, monitor));
    List<Supplier<Cell>> checks = new ArrayList<>();
    for (GateType type : types) {
      Circuit circuit = circuits.get(checks.size());
      checks.add(() -> new Cell(type, circuit, extracted(drawn, circuit, monitor)));
    }
    List<Cell> cells = Parallel.all(checks);
    Map<Path, Supplier<byte[]>> writers = new LinkedHashMap<>();
    writers.put(
        folder.resolve(name + ".gds"),
        () ->
            GdsWriter.library(
                drawn.cells().stream().map(drawn::masks).toList(), technology, provenance));
    Map<String, Supplier<String>> texts = new LinkedHashMap<>();
    texts.put(".tlef", () -> LibraryLefWriter.layers(drawn, provenance));
    texts.put(".lef", () -> LibraryLefWriter.cells(drawn, name + "_site", provenance));
    texts.put(
        ".spice",
        () ->
            SpiceWriter.library(
                withInert(circuits, inert(drawn, types)), rails, technology, provenance));
    texts.put(".v", () -> VerilogWriter.library(types, inert(drawn, types), provenance));
    for (OperatingPoint point : technology.requireElectrical().corners()) {
      String corner = point.name();
      texts.put(
          "__" + corner + ".lib",
          () ->
              liberty(cells, drawn, Refit.of(technology.at(corner), monitor), simulator, monitor));
    }
    texts.forEach(
        (ending, text) ->
            writers.put(folder.resolve(name + ending), () -> text.get().getBytes(UTF_8)));
    writers.keySet().forEach(overwrite::requireReplaceable);
    Map<Path, byte[]> files = new LinkedHashMap<>();
    writers.forEach((file, content) -> files.put(file, content.get()));
    overwrite.write(files);
    return List.copyOf(files.keySet());
  }

  private void requireModels() {
    try {
      DeckWriter.models(technology);
    } catch (InputException missing) {
      throw new InputException(
          missing.diagnostic().message() + " With --no-ngspice, the library needs no models.");
    }
  }

  /** Where there is a shuttle, the supplies have its names, so that the cells can make a tile. */
  private static Map<String, String> rails(Technology technology) {
    if (!technology.name().equals(ShuttleReader.technology())) {
      return Map.of();
    }
    TileFrame.Straps straps =
        ShuttleReader.frame(ShuttleReader.sizes().get(0), technology).straps();
    return Map.of(Port.VDD, straps.power().get(0), Port.GND, straps.ground().get(0));
  }

  private MacroLibrary labelled(MacroLibrary library) {
    List<CellAbstract> cells = new ArrayList<>();
    Map<String, MaskCell> masks = new LinkedHashMap<>();
    for (CellAbstract plain : library.cells()) {
      List<CellAbstract.Pin> pins =
          plain.pins().stream()
              .map(
                  pin ->
                      new CellAbstract.Pin(
                          rails.getOrDefault(pin.name(), pin.name()),
                          pin.use(),
                          pin.shapes(),
                          pin.gateNm2(),
                          pin.diffusionNm2()))
              .toList();
      CellAbstract cell =
          new CellAbstract(
              plain.name(),
              plain.kind(),
              plain.widthNm(),
              plain.heightNm(),
              pins,
              plain.obstructions());
      MaskCell.Builder builder = new MaskCell.Builder(cell.name());
      builder.addContentsOf(library.masks(plain));
      labels(cell).forEach(builder::add);
      cells.add(cell);
      masks.put(cell.name(), builder.build());
    }
    return new MacroLibrary(technology, library.siteNm(), library.rowNm(), Map.of(), cells, masks);
  }

  private static List<Label> labels(CellAbstract cell) {
    List<Label> labels = new ArrayList<>();
    for (CellAbstract.Pin pin : cell.pins()) {
      LayerBox shape =
          Collections.max(pin.shapes(), Comparator.comparingLong(part -> part.box().area()));
      labels.add(new Label(pin.name(), shape.box().centre(), shape.layer()));
    }
    return labels;
  }

  /** A cell has no taps of its own, so it is checked beside one. */
  private static Masks tapped(MacroLibrary library, CellAbstract cell) {
    MaskCell.Builder row = new MaskCell.Builder(cell.name() + "_tapped");
    row.place(library.masks(cell), Transform.IDENTITY);
    row.place(library.masks(library.tap().orElseThrow()), Transform.shift(cell.widthNm(), 0));
    labels(cell).forEach(row::add);
    return new Masks(library.technology(), row.build());
  }

  private static Parasitics extracted(MacroLibrary library, Circuit circuit, Monitor monitor) {
    Masks masks = tapped(library, library.cell(circuit.name()));
    MaskCheck.Result check = MaskCheck.against(masks, circuit, null, monitor);
    if (!check.isClean()) {
      throw new CompilerFault(
          "The cell "
              + circuit.name()
              + " is drawn wrongly: "
              + check.violations().get(0).describe(library.technology()));
    }
    return Extraction.parasitics(masks, monitor).renumbered(check.nets());
  }

  /** A cell without devices has an empty circuit. The diode is bare diffusion, and so is one. */
  private static List<Circuit> withInert(List<Circuit> circuits, Map<String, List<String>> inert) {
    List<Circuit> all = new ArrayList<>(circuits);
    inert.forEach(
        (cell, pins) -> {
          List<Port> ports = new ArrayList<>();
          pins.forEach(pin -> ports.add(Port.of(pin, Port.Direction.INPUT)));
          ports.add(Port.of(Port.VDD, Port.Direction.SUPPLY));
          ports.add(Port.of(Port.GND, Port.Direction.SUPPLY));
          all.add(
              new Circuit(
                  cell, ports, ports.stream().map(Port::name).toList(), List.of(), List.of()));
        });
    return all;
  }

  /** The pins of each cell that has no function. */
  private static Map<String, List<String>> inert(MacroLibrary library, List<GateType> types) {
    Map<String, List<String>> inert = new LinkedHashMap<>();
    for (CellAbstract cell : library.cells()) {
      inert.put(cell.name(), cell.signalPins().stream().map(CellAbstract.Pin::name).toList());
    }
    types.forEach(type -> inert.remove(type.name()));
    return inert;
  }

  private String liberty(
      List<Cell> cells,
      MacroLibrary drawn,
      Technology corner,
      Simulator simulator,
      Monitor monitor) {
    Electrical electrical = corner.requireElectrical();
    AtomicInteger done = new AtomicInteger();
    List<Supplier<LibertyWriter.Measured>> jobs = new ArrayList<>();
    for (Cell cell : cells) {
      jobs.add(
          () -> {
            monitor.progress(
                "Characterising at " + electrical.corner().name(),
                done.getAndIncrement() / (double) cells.size());
            TableAxes axes = axes(cell.type(), electrical);
            Conditions loaded = Conditions.DEFAULT.withLoad(axes.usualLoadFf());
            RcNetwork network = new RcNetwork(cell.circuit(), cell.parasitics(), loaded, corner);
            return new LibertyWriter.Measured(
                measured(cell, axes, corner, simulator, monitor),
                areaUm2(drawn.cell(cell.type().name())),
                axes,
                PinEnergies.of(network, cell.type(), axes.transitionsNs(), Monitor.NONE));
          });
    }
    List<LibertyWriter.Inert> others = new ArrayList<>();
    inert(drawn, cells.stream().map(Cell::type).toList())
        .forEach(
            (cell, pins) ->
                others.add(
                    new LibertyWriter.Inert(
                        cell,
                        areaUm2(drawn.cell(cell)),
                        pins,
                        electrical.get(Figure.WIRE_FF_PER_PIN))));
    return LibertyWriter.write(
        name + "__" + electrical.corner().name(),
        Parallel.all(jobs),
        others,
        rails,
        electrical,
        provenance);
  }

  private static double areaUm2(CellAbstract cell) {
    return cell.widthNm() / 1e3 * cell.heightNm() / 1e3;
  }

  private static GateType measured(
      Cell cell, TableAxes axes, Technology corner, Simulator simulator, Monitor monitor) {
    if (simulator == Simulator.BUILT_IN || cell.type().inputs().isEmpty()) {
      return CellTiming.of(
          cell.type(), new Transient(cell.circuit(), cell.parasitics(), corner), axes, monitor);
    }
    try (NgspiceCell ngspice =
        new NgspiceCell(cell.circuit(), cell.parasitics(), corner, monitor)) {
      return CellTiming.of(cell.type(), ngspice, axes, monitor);
    }
  }

  private TableAxes axes(GateType cell, Electrical electrical) {
    Stage inverter = catalog.inverter().orElseThrow().stages().get(0);
    int inverterNm =
        inverter.pullDown().devices().get(0).widthNm()
            + inverter.pullUp().devices().get(0).widthNm();
    double strength =
        inverter.resistance() / cell.stages().get(cell.stages().size() - 1).resistance();
    double unitFf = strength * inverterNm / 1000 * electrical.get(Figure.GATE_FF_UM);
    double stepNs = Transient.stepNs(electrical);
    return new TableAxes(
        times(TRANSITIONS, stepNs),
        times(LOADS, unitFf),
        times(CHECK_TRANSITIONS, stepNs),
        USUAL_LOAD * unitFf);
  }

  private static List<Double> times(double[] multiples, double unit) {
    return DoubleStream.of(multiples).mapToObj(multiple -> multiple * unit).toList();
  }
}
