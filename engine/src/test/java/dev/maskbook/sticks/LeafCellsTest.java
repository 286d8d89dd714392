package dev.maskbook.sticks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.spice.SpiceWriter;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.gates.Gates;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.layout.routing.ChannelRules;
import dev.maskbook.layout.rows.Rows;
import dev.maskbook.library.Block;
import dev.maskbook.library.GateType;
import dev.maskbook.library.PassGate;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.logic.Logic;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeafCellsTest {
  private static Switches network(Random random, int first, int count, boolean series) {
    if (count == 1) {
      return new Switches.Single("i" + first, 0);
    }
    int left = 1 + random.nextInt(count - 1);
    List<Switches> parts =
        List.of(
            network(random, first, left, random.nextBoolean()),
            network(random, first + left, count - left, random.nextBoolean()));
    return series ? Switches.series(parts) : Switches.parallel(parts);
  }

  /** Any and-or-invert stage, with any widths from 3 to 30 λ on the half-λ grid. */
  private static Stage stage(long seed, int mostInputs) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Switches shape = network(random, 0, 1 + random.nextInt(mostInputs), random.nextBoolean());
    UnaryOperator<Switches.Single> sized =
        device -> new Switches.Single(device.gate(), 150 * (6 + random.nextInt(55)));
    return new Stage("y", shape.dual().map(sized), shape.map(sized));
  }

  private static Design asDesign(Stage stage) {
    return Design.equations("leaf", "input " + String.join(" ", stage.inputs()) + "\n" + stage);
  }

  private static Circuit circuit(Stage stage) {
    Logic logic = asDesign(stage).logic();
    List<Integer> inputs = IntStream.range(0, logic.inputs().size()).boxed().toList();
    GateType type =
        new GateType("leaf", logic.inputs().stream().map(Port::label).toList(), List.of(stage), 1);
    return Expansion.of(
        new Gates(
            "leaf",
            logic.ports(),
            logic.ports().stream().map(Port::name).toList(),
            List.of(new Gates.Gate("g", type, inputs, inputs.size())),
            List.of()),
        Samples.SCN3ME,
        same -> same);
  }

  private static LeafCells.Result cells(List<Stage> stages) {
    return LeafCells.of(
        stages, new Labels(), Samples.SCN3ME, new LeafCells.Options(2400, 2700), Monitor.NONE);
  }

  @Property(seed = "1", tries = 150)
  void anyStageIsCleanAndHoldsItsCircuit(@ForAll long seed) {
    Stage stage = stage(seed, 12);
    Masks masks = cells(List.of(stage)).cells().get(stage).alone(Samples.SCN3ME);
    assertThat(
            MaskCheck.against(masks, circuit(stage), asDesign(stage).logic(), Monitor.NONE)
                .violations())
        .as(stage.toString())
        .isEmpty();
  }

  @Property(seed = "3", tries = 60)
  void everyPinTakesAViaWhereViasMustBeFlat(@ForAll long seed) {
    Technology scmos = TechnologyReader.named("scmos");
    Random random = new Random(seed);
    UnaryOperator<Switches.Single> sized =
        device -> new Switches.Single(device.gate(), 500 * (6 + random.nextInt(20)));
    Stage stage = stage(seed, 8);
    List<Block> blocks =
        List.of(
            new Stage("y", stage.pullUp().map(sized), stage.pullDown().map(sized)),
            new Stage("y", new Switches.Single("i0", 3000), stage.pullDown().map(sized)),
            new PassGate(
                "a",
                "y",
                Map.of(
                    Polarity.N, sized.apply(new Switches.Single("n", 0)),
                    Polarity.P, sized.apply(new Switches.Single("p", 0)))));
    for (LeafCell cell :
        LeafCells.of(blocks, new Labels(), scmos, new LeafCells.Options(8000, 1000), Monitor.NONE)
            .cells()
            .values()) {
      MaskCell.Builder top = new MaskCell.Builder("top");
      top.place(cell.masks(), Transform.IDENTITY);
      for (LeafCell.Pin pin : cell.pins()) {
        Point at = pin.access().get(0);
        ChannelRules.of(scmos).via().draw(new Point(4000 + 8000 * at.x(), 1000 * at.y()), top::add);
      }
      assertThat(MaskCheck.of(new Masks(scmos, top.build()), Monitor.NONE).violations())
          .as(cell.toString())
          .isEmpty();
    }
  }

  @Test
  void magicAgrees(@TempDir Path folder) {
    Judges.requireMagic();
    LongStream.range(0, 30)
        .parallel()
        .forEach(
            seed -> {
              Stage stage = stage(seed, 10);
              Masks masks =
                  Rows.of(
                          circuit(stage),
                          Samples.SCN3ME,
                          new Rows.Options(1, Map.of(), Map.of(), 1, PlacementOptions.DEFAULT),
                          Monitor.NONE)
                      .masks();
              Path spice =
                  Judges.write(
                      folder.resolve(seed + ".spice"),
                      SpiceWriter.write(circuit(stage), Samples.SCN3ME, Samples.PROVENANCE));
              JsonNode verdict =
                  Judges.masks(
                      Judges.write(
                          folder.resolve(seed + ".cif"),
                          CifWriter.write(masks, Samples.PROVENANCE)),
                      "--spice",
                      spice);
              assertThat(verdict.get("clean").asBoolean()).as(stage + " " + verdict).isTrue();
            });
  }

  @Test
  void everyGateOfTheCatalogFitsTheLowestRowWithoutAGap() {
    List<Stage> stages =
        LibraryReader.named(LibraryReader.DEFAULT, Samples.SCN3ME).gates().stream()
            .filter(gate -> !gate.inputs().isEmpty())
            .flatMap(gate -> gate.stages().stream())
            .map(
                stage ->
                    DiffusionOrder.of(stage, new DiffusionOrder.Options(false), Monitor.NONE)
                        .stage())
            .distinct()
            .toList();
    assertThat(stages)
        .filteredOn(stage -> cells(List.of(stage)).frame().heightNm() > 54 * 300)
        .isEmpty();
    cells(stages)
        .cells()
        .forEach(
            (stage, cell) ->
                assertThat(cell.sites())
                    .as(stage.toString())
                    .isEqualTo(((Stage) stage).pullDown().devices().size() + 1));
  }

  @Property(seed = "2", tries = 120)
  void gapsAreTheFewestOfAnyOrder(@ForAll long seed) {
    Stage stage = stage(seed, 6);
    int kept = DiffusionOrder.of(stage, new DiffusionOrder.Options(true), Monitor.NONE).gaps();
    assertThat(kept)
        .isEqualTo(fewestGaps(edges(stage.pullDown()), edges(stage.pullUp()), -1, -1) - 1);
    assertThat(DiffusionOrder.of(stage, new DiffusionOrder.Options(false), Monitor.NONE).gaps())
        .isLessThanOrEqualTo(kept);
  }

  @Test
  void reorderingSeriesTransistorsClosesAGap() {
    Switches shape =
        Switches.parallel(
            Stream.of("a", "bc", "d", "ef")
                .map(
                    term ->
                        term.length() == 1
                            ? new Switches.Single(term, 900)
                            : Switches.series(
                                term.chars()
                                    .<Switches>mapToObj(
                                        c -> new Switches.Single(Character.toString(c), 900))
                                    .toList()))
                .toList());
    Stage stage = new Stage("y", shape.dual(), shape);
    assertThat(DiffusionOrder.of(stage, new DiffusionOrder.Options(true), Monitor.NONE).gaps())
        .isOne();
    assertThat(DiffusionOrder.of(stage, new DiffusionOrder.Options(false), Monitor.NONE).gaps())
        .isZero();
  }

  private static Map<String, List<Integer>> edges(Switches network) {
    return network.wire(0, 1, new AtomicInteger(1)::incrementAndGet).stream()
        .collect(
            Collectors.toMap(
                edge -> edge.device().gate(), edge -> List.of(edge.drain(), edge.source())));
  }

  /** The fewest strips over every order and orientation, by plain recursion. */
  private static int fewestGaps(
      Map<String, List<Integer>> n, Map<String, List<Integer>> p, int atN, int atP) {
    int best = n.isEmpty() ? 0 : Integer.MAX_VALUE;
    for (String gate : n.keySet()) {
      Map<String, List<Integer>> rest = new HashMap<>(n);
      rest.remove(gate);
      for (int turn = 0; turn < 4; turn++) {
        int gap = n.get(gate).get(turn / 2) == atN && p.get(gate).get(turn % 2) == atP ? 0 : 1;
        if (gap < best) {
          best =
              Math.min(
                  best,
                  gap
                      + fewestGaps(
                          rest, p, n.get(gate).get(1 - turn / 2), p.get(gate).get(1 - turn % 2)));
        }
      }
    }
    return best;
  }
}
