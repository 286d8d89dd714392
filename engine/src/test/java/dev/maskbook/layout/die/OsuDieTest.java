package dev.maskbook.layout.die;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.formats.lef.LefReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.placing.DiePlacer;
import dev.maskbook.layout.die.wiring.DieRouting;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Debian's OSU cells, which have abstracts but no masks. */
class OsuDieTest {
  private static final String LEF = "/usr/share/qflow/tech/osu050/osu050_stdcells.lef";
  private static final Technology PROCESS = TechnologyReader.named("scn3me");
  private static final Monitor NONE = Monitor.NONE;
  private static MacroLibrary library;
  private static MacroNetlist netlist;

  @BeforeAll
  static void read() throws IOException {
    Judges.require(LEF, "qflow-tech-osu050");
    library = LefReader.read(List.of(Dies.source(Path.of(LEF))), PROCESS, NONE);
    List<CellAbstract> cells =
        library.cells().stream()
            .filter(library::fitsRows)
            .filter(cell -> cell.pins().size() > 2)
            .toList();
    netlist =
        Dies.netlist(
            IntStream.range(0, 100).mapToObj(i -> cells.get(i % cells.size())).toList(), 6, 1);
  }

  private static Fit<DieLayout> run(Die die) {
    return PlaceAndRoute.run(netlist, library, die, DiePlacer.Options.DEFAULT, NONE);
  }

  private static Die square(int microns) {
    return Die.of(new Box(0, 0, 1000 * microns, 1000 * microns), library);
  }

  /** The abstracts have slivers and notches of their own, and the wires must add none. */
  private static void assertRight(DieLayout layout) {
    Dies.assertWired(layout);
    MaskCell.Builder bare = new MaskCell.Builder("bare");
    layout.cells().forEach(cell -> bare.place(library.masks(cell.master()), cell.transform()));
    assertThat(MaskCheck.of(layout.masks(), NONE).violations())
        .isSubsetOf(MaskCheck.of(new Masks(PROCESS, bare.build()), NONE).violations());
  }

  @Test
  void aFreeDieIsWiredRightAndTheSameOnAnyNumberOfThreads() {
    List<DieLayout> layouts = new ArrayList<>();
    for (int threads : new int[] {1, 4}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      layouts.add(
          pool.submit(() -> PlaceAndRoute.onFreeDie(netlist, library, 0.8, OsuDieTest::run))
              .join()
              .orElseThrow());
      pool.shutdown();
    }
    assertRight(layouts.get(0));
    assertThat(layouts.get(1).routing().wires()).isEqualTo(layouts.get(0).routing().wires());
  }

  @Test
  void givenPinsAndBlockagesAreKept() {
    Box macro = new Box(0, 0, 75_000, 90_000);
    Box keepOut = new Box(150_000, 150_000, 210_000, 210_000);
    LayerBox pin = new LayerBox(PROCESS.metal(1), new Box(200_100, 327_000, 201_300, 330_000));
    List<LayerBox> blockages =
        PROCESS.metals().stream().map(metal -> new LayerBox(metal, macro)).toList();
    Die die =
        square(330)
            .withPins(Map.of("n0", pin))
            .withBlockages(blockages, List.of(keepOut))
            .withStraps(new Die.Straps(3000, 170_000));
    DieLayout layout = run(die).orElseThrow();
    assertRight(layout);
    assertThat(layout.placement().pin("n0")).isEqualTo(pin);
    PROCESS
        .layers()
        .forEach(layer -> assertThat(layout.masks().region(layer).overlaps(macro)).isFalse());
    assertThat(layout.cells().subList(0, netlist.instances().size()))
        .noneMatch(cell -> cell.box().touches(keepOut.grow(-1)));
  }

  @Test
  void aDesignOfNothingButWiresGetsRoomForItsPorts() {
    List<String> nets = IntStream.range(0, 20).mapToObj(net -> "in" + net).toList();
    List<MacroNetlist.Port> ports = new ArrayList<>();
    for (int net = 0; net < nets.size(); net++) {
      ports.add(new MacroNetlist.Port(nets.get(net), net, true));
      ports.add(new MacroNetlist.Port("out" + net, net, false));
    }
    MacroNetlist wires = new MacroNetlist("wires", nets, List.of(), ports);
    Dies.assertWired(
        PlaceAndRoute.onFreeDie(
                wires,
                library,
                0.8,
                die -> PlaceAndRoute.run(wires, library, die, DiePlacer.Options.DEFAULT, NONE))
            .orElseThrow());
  }

  @Test
  void aHeavyNetIsMadeShorter() {
    Map<String, Double> weights = new HashMap<>();
    IntStream.range(2, 12).forEach(i -> weights.put("n" + 9 * i, 8.0));
    double[] ffs = new double[2];
    for (int weighted = 0; weighted < 2; weighted++) {
      DiePlacer.Options options = new DiePlacer.Options(1, weighted == 1 ? weights : Map.of(), 1);
      WireParasitics wires =
          WireParasitics.estimate(
              PlaceAndRoute.place(netlist, library, square(330), options, NONE).orElseThrow());
      ffs[weighted] =
          IntStream.range(2, 12).mapToDouble(i -> wires.trees().get(9 * i).totalFf()).sum();
    }
    assertThat(ffs[1]).isLessThan(0.85 * ffs[0]);
  }

  @Test
  void aDieThatIsTooSmallNamesOneThatWillDo() {
    Fit.TooSmall<DieLayout> small = (Fit.TooSmall<DieLayout>) run(square(150));
    assertThat(small.lack()).isEqualTo(Fit.Lack.SITES);
    assertThat(small.congestion().peak()).isPositive();
    assertThat(run(square(3 * (int) (Math.sqrt((double) small.neededNm2()) / 3000 + 1))))
        .isInstanceOf(Fit.Fits.class);
  }

  @Test
  void anAddedBufferLeavesMostCellsAndWiresAlone() {
    DieRouting before = run(square(300)).orElseThrow().routing();
    List<String> nets = new ArrayList<>(netlist.nets());
    nets.add("buffered");
    MacroNetlist changed =
        new MacroNetlist(netlist.name(), nets, netlist.instances(), netlist.ports())
            .with(
                List.of(
                    new MacroNetlist.Instance(
                        "first", "BUFX4", Map.of("A", 40, "Y", nets.size() - 1)),
                    new MacroNetlist.Instance("second", "INVX1", Map.of("A", nets.size() - 1))));
    DiePlacement placement =
        DiePlacer.update(before.placement(), changed, Map.of(), NONE).orElseThrow();
    DieRouting after = PlaceAndRoute.reroute(before, placement, NONE).orElseThrow();
    assertRight(PlaceAndRoute.finish(after, true));
    assertThat(
            before.placement().spots().stream().filter(spot -> !placement.spots().contains(spot)))
        .hasSizeLessThan(10);
    assertThat(before.wires().stream().filter(wire -> !after.wires().contains(wire)))
        .hasSizeLessThan(40);
  }
}
