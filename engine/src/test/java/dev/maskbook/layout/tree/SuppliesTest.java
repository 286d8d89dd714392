package dev.maskbook.layout.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.library.Block;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.sticks.LeafCells;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuppliesTest {
  private static final Technology SCMOS = TechnologyReader.named("scmos");

  /**
   * Draws the row of Kelem's figure 3.14, and measures the metal over and under each of its cells.
   */
  @Test
  void aRowsBusesHaveTheWidthsOfTable31() {
    ColumnRules rules = ColumnRules.of(SCMOS, SCMOS.crossMetal());
    Block inverter =
        BlockUse.of(
                Design.equations("not", "y = !a")
                    .with(Settings.DEFAULT.withTech("scmos"))
                    .circuit())
            .get(0)
            .block();
    LeafCells.Result leaves =
        LeafCells.of(
            List.of(inverter),
            new Labels(),
            SCMOS,
            new LeafCells.Options(rules.columnNm(), SCMOS.gridNm()),
            Monitor.NONE);
    Supplies supplies = new Supplies(rules, leaves.frame());
    Strips strips = new Strips(leaves, rules, 1);
    Subtrees subtrees = new Subtrees();
    List<Subtree.Part> cells = new ArrayList<>();
    for (double currentMa : List.of(4.0, 2.1, 1.3, 3.3)) {
      int net = Subtree.FIRST_SIGNAL + 2 * cells.size();
      Subtree.Part leaf =
          subtrees.leaf(
              leaves.cells().get(inverter), List.of(net, net + 1), port -> port == 1, currentMa);
      cells.add(subtrees.group("cell", List.of(leaf), any -> 2));
    }
    Subtree row = subtrees.group("row", cells, any -> 2).subtree();
    List<RowPlacer.Child> children =
        row.parts.stream()
            .map(part -> new RowPlacer.Child(new StripTile(part.subtree(), strips), part))
            .toList();
    Tile tile =
        new BranchTile(
            row,
            RowPlacer.of(row, List.of(children), supplies, Monitor.NONE),
            supplies,
            Monitor.NONE);
    Canvas canvas = new Canvas("row", supplies, new Labels(), Monitor.NONE);
    canvas.draw(tile);
    MaskCell drawn = canvas.finish();

    Region metal = Region.of(drawn.boxes(SCMOS.cellMetal()));
    List<List<String>> cuts =
        IntStream.range(0, 3)
            .map(cell -> drawn.placements().get(cell).transform().dx() + rules.columnNm())
            .mapToObj(x -> metal.boxesIn(new Box(x, 0, x + 1, tile.heightNm())))
            .map(
                pieces ->
                    new Pieces(Region.of(pieces))
                        .bounds().stream()
                            .sorted(Comparator.comparingInt(Box::bottom))
                            .map(bus -> SCMOS.number(bus.height()))
                            .toList())
            .toList();
    assertThat(cuts).containsExactly(List.of("5"), List.of("3", "4"), List.of("5", "3"));
    int last = drawn.placements().get(3).transform().dx();
    assertThat(
            Region.of(metal.boxesIn(new Box(last, 0, last + 1, tile.heightNm()))).bounds().height())
        .isEqualTo(5 * SCMOS.lambdaNm());
    assertThat(List.of(supplies.vddTrunk(tile), supplies.gndTrunk(tile)))
        .allMatch(trunk -> metal.covers(trunk) && trunk.width() == 8 * SCMOS.lambdaNm());
  }

  @Test
  void aFasterClockWidensTheSuppliesAndTheyStayClean(@TempDir Path folder) {
    List<Integer> trunks = new ArrayList<>();
    for (int clockMhz : List.of(1, 500, 1000)) {
      Path file =
          Judges.write(
              folder.resolve(clockMhz + ".yaml"),
              Samples.file("technology/scmos.yaml")
                  .replace("clock-mhz: 20", "clock-mhz: " + clockMhz));
      Design design =
          Design.of(Recursions.equality(16))
              .with(Settings.DEFAULT.withTech(file.toString()).withStyle("tree"));
      assertThat(design.check().violations()).isEmpty();
      Region metal = Region.of(design.masks().top().boxes(SCMOS.cellMetal()));
      Box whole = metal.bounds();
      trunks.add(
          metal.boxesIn(whole).stream()
              .filter(box -> box.left() == whole.left())
              .mapToInt(Box::width)
              .min()
              .orElseThrow());
    }
    int narrowest = SCMOS.width(SCMOS.cellMetal());
    int slow = trunks.get(1);
    int fast = trunks.get(2);
    assertThat(trunks.get(0)).isEqualTo(narrowest);
    assertThat(slow).isGreaterThan(2 * narrowest);
    assertThat(fast).isCloseTo(2 * slow, Offset.offset(2 * SCMOS.lambdaNm()));
  }
}
