package dev.maskbook.layout.die;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.gds.GdsReader;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.formats.lef.LefReader;
import dev.maskbook.formats.spef.SpefWriter;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.gates.timing.RcTree;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.die.placing.DiePlacer;
import dev.maskbook.layout.die.wiring.WireExtraction;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Sky130DieTest {
  private static final String HD = "sky130_fd_sc_hd";
  private static final Technology PROCESS = TechnologyReader.named("sky130");
  private static final Monitor NONE = Monitor.NONE;
  private static final Provenance SOURCE = new Provenance("1", "sky130", HD, "die", 1);
  private static Path folder;
  private static MacroLibrary library;

  @BeforeAll
  static void read() throws IOException {
    folder = Judges.sky130A().resolve("libs.ref").resolve(HD);
    byte[] gds = Files.readAllBytes(folder.resolve("gds/" + HD + ".gds"));
    library =
        LefReader.read(
                List.of(
                    Dies.source(folder.resolve("techlef/" + HD + "__nom.tlef")),
                    Dies.source(folder.resolve("lef/" + HD + ".lef"))),
                PROCESS,
                NONE)
            .withMasks(GdsReader.library("cells.gds", gds, PROCESS, NONE));
  }

  private static Fit<DieLayout> run(MacroNetlist netlist, Die die) {
    return PlaceAndRoute.run(netlist, library, die, DiePlacer.Options.DEFAULT, NONE);
  }

  @Test
  void everyPinOfTheLibraryIsReachedInFullRows() {
    // Some releases of these cells break a rule by themselves; probes are not meant for routing.
    Pattern faulty = Pattern.compile("__(a2111oi_0|buf_16|clkdly|probe|lpflow|macro)");
    List<CellAbstract> cells =
        library.cells().stream()
            .filter(cell -> library.fitsRows(cell) && !cell.signalPins().isEmpty())
            .filter(cell -> !faulty.matcher(cell.name()).find())
            .toList();
    MacroNetlist netlist = Dies.netlist(cells, 8, 1);
    DieLayout layout =
        PlaceAndRoute.onFreeDie(netlist, library, 0.92, die -> run(netlist, die)).orElseThrow();
    assertThat(layout.placement().fill()).isGreaterThan(0.9);
    assertThat(MaskCheck.of(layout.masks(), NONE).violations()).isEmpty();
    Dies.assertWired(layout);
  }

  @Test
  void aFewCellsUnderARowOfPinsAreRouted() {
    List<MacroNetlist.Instance> ties = new ArrayList<>();
    List<MacroNetlist.Port> ports = new ArrayList<>();
    Map<String, LayerBox> pins = new HashMap<>();
    LayerBox first = new LayerBox(PROCESS.metal(4), new Box(30_670, 110_520, 30_970, 111_520));
    for (int net = 0; net < 24; net++) {
      ties.add(new MacroNetlist.Instance("tie" + net, HD + "__conb_1", Map.of("LO", net)));
      ports.add(new MacroNetlist.Port("out" + net, net, false));
      pins.put("out" + net, first.shifted(2760 * net, 0));
    }
    MacroNetlist netlist =
        new MacroNetlist("ties", ports.stream().map(MacroNetlist.Port::name).toList(), ties, ports);
    DieLayout layout =
        run(netlist, Die.of(new Box(0, 0, 161_000, 111_520), library).withPins(pins)).orElseThrow();
    Dies.assertWired(layout);
    assertThat(layout.routing().congestion().use()).allMatch(use -> use <= 1);
  }

  /** Two gates at the bottom of a tall die, fed from its top. */
  private static DieLayout farFromItsInput(int topLevel) {
    MacroNetlist netlist =
        new MacroNetlist(
            "far",
            List.of("in[0]", "a/b[1]", "out"),
            List.of(
                new MacroNetlist.Instance("u[1]", HD + "__buf_1", Map.of("A", 0, "X", 1)),
                new MacroNetlist.Instance("v.2", HD + "__inv_1", Map.of("A", 1, "Y", 2))),
            List.of(
                new MacroNetlist.Port("in[0]", 0, true), new MacroNetlist.Port("out", 2, false)));
    Die die = Die.of(new Box(0, 0, 12_000, 260_000), library).upTo(PROCESS.metal(topLevel));
    LayerBox pin = new LayerBox(PROCESS.metal(2), new Box(5850, 0, 6150, 1000));
    return run(
            netlist,
            die.withPins(Map.of("out", pin, "in[0]", pin.shifted(0, 259_000)))
                .withBlockages(
                    List.of(new LayerBox(PROCESS.metal(1), new Box(0, 15_000, 12_000, 260_000))),
                    List.of()))
        .orElseThrow();
  }

  @Test
  void anAntennaGetsAHopOrElseADiode() {
    DieLayout hopped = farFromItsInput(4);
    assertThat(hopped.placement().netlist().instances()).hasSize(2);
    assertThat(MaskCheck.of(hopped.masks(), NONE).violations()).isEmpty();
    DieLayout guarded = farFromItsInput(2);
    assertThat(guarded.placement().netlist().instances())
        .anyMatch(cell -> cell.cell().contains("diode"));
    assertThat(MaskCheck.of(guarded.masks(), NONE).violations()).isEmpty();
  }

  @Test
  void capacitancesAreNearMagics(@TempDir Path work) throws IOException {
    Assumptions.assumeTrue(System.getenv("MAGIC") != null, "MAGIC names no recent Magic.");
    List<CellAbstract> cells =
        IntStream.range(0, 90)
            .mapToObj(i -> library.cell(HD + (i % 2 == 0 ? "__a21oi_1" : "__xor2_1")))
            .toList();
    MacroNetlist netlist = Dies.netlist(cells, 4, 2);
    DieLayout layout =
        PlaceAndRoute.onFreeDie(netlist, library, 0.8, die -> run(netlist, die)).orElseThrow();
    double[] routed = magicFf(layout, true, work);
    double[] bare = magicFf(layout, false, work);
    List<RcTree> trees = WireExtraction.of(layout.routing(), NONE).trees();
    int compared = 0;
    for (int net = 0; net < trees.size(); net++) {
      if (layout.routing().wires().get(net).lengthNm() > 15_000) {
        assertThat(trees.get(net).totalFf())
            .isCloseTo(routed[net] - bare[net], withinPercentage(15));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(10);
  }

  /** What Magic finds on each net's pins, with the wires or with the cells alone. */
  private static double[] magicFf(DieLayout layout, boolean wired, Path work) throws IOException {
    MaskCell.Builder flat = new MaskCell.Builder("flat");
    if (wired) {
      layout.masks().top().walk(Transform.IDENTITY, flat::addBoxesOf);
    }
    int labels = 0;
    for (DieLayout.Cell cell : layout.cells()) {
      library.masks(cell.master()).walk(cell.transform(), flat::addBoxesOf);
      for (Map.Entry<String, Integer> pin : cell.instance().pins().entrySet()) {
        LayerBox shape = cell.master().pin(pin.getKey()).shapes().get(0).moved(cell.transform());
        Point at = new Point(shape.box().left() + 10, shape.box().bottom() + 10);
        flat.add(new Label("N" + pin.getValue() + "_" + labels++, at, shape.layer()));
      }
    }
    Files.write(
        work.resolve("flat.gds"), GdsWriter.write(new Masks(PROCESS, flat.build()), SOURCE));
    Judges.write(
        work.resolve("job.tcl"),
        """
        drc off; scalegrid 1 2; gds read flat.gds; load flat; extract do local; extract all
        ext2spice lvs; ext2spice cthresh 0; ext2spice; quit -noprompt
        """);
    Path rules = Judges.sky130A().resolve("libs.tech/magic/sky130A.tech");
    Judges.run(
        work, System.getenv("MAGIC"), "-dnull", "-noconsole", "-norcfile", "-T", rules, "job.tcl");
    double[] ffs = new double[layout.placement().netlist().nets().size()];
    Matcher card =
        Pattern.compile("(?m)^C\\d+ (?:N(\\d+)_\\d+|\\S+) (?:N(\\d+)_\\d+|\\S+) ([\\d.]+)([fp])")
            .matcher(Files.readString(work.resolve("flat.spice")));
    while (card.find()) {
      for (int end = 1; end <= 2 && !Objects.equals(card.group(1), card.group(2)); end++) {
        if (card.group(end) != null) {
          ffs[Integer.parseInt(card.group(end))] +=
              Double.parseDouble(card.group(3)) * (card.group(4).equals("p") ? 1e3 : 1);
        }
      }
    }
    return ffs;
  }

  @Test
  void openStaReadsTheWires(@TempDir Path work) {
    Judges.require("sta", "opensta");
    WireParasitics wires = WireExtraction.of(farFromItsInput(4).routing(), NONE);
    Judges.write(work.resolve("far.spef"), SpefWriter.write(wires, SOURCE));
    Judges.write(
        work.resolve("far.v"),
        """
        module far(in, out); input [0:0] in; output out; wire \\a/b[1] ;
          sky130_fd_sc_hd__buf_1 \\u[1] (.A(in[0]), .X(\\a/b[1] ));
          sky130_fd_sc_hd__inv_1 \\v.2 (.A(\\a/b[1] ), .Y(out));
        endmodule
        """);
    Judges.write(
        work.resolve("job.tcl"),
        "read_liberty "
            + folder.resolve("lib/" + HD + "__tt_025C_1v80.lib")
            + "\nread_verilog far.v; link_design far; read_spef far.spef\n"
            + "report_net -connections -verbose -digits 5 {in[0]}\n");
    String log = Judges.run(work, "sta", "-no_splash", "-exit", "job.tcl").output();
    assertThat(log).doesNotContain("far.spef");
    Matcher wire = Pattern.compile("Wire capacitance:[ r]+([\\d.]+)").matcher(log);
    assertThat(wire.find()).as(log).isTrue();
    double ff = wires.trees().get(0).totalFf();
    assertThat(1e3 * Double.parseDouble(wire.group(1))).isBetween(0.95 * ff, 1.01 * ff);
    assertThat(ff).isBetween(15.0, 50.0);
  }
}
