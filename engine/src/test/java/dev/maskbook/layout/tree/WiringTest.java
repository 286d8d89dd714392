package dev.maskbook.layout.tree;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UnionFind;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WiringTest {
  private static final Technology SCMOS = TechnologyReader.named("scmos");

  /** The thesis has its ports on metal 1. */
  private static final ColumnRules THESIS = ColumnRules.of(SCMOS, SCMOS.cellMetal());

  private static final int SEEDS = Integer.getInteger("channels", 150);

  private static int[] side(String letters) {
    return letters.chars().map(letter -> letter == '.' ? Contour.NONE : letter - 'a').toArray();
  }

  @Test
  void thePermutationOfTheThesisTakesAtMost36Lambda() {
    int[] top = side("adgcfbe");
    int[] bottom = side("abcdefg");
    MaskCell.Builder masks = new MaskCell.Builder("channel");
    Contour contour = new Contour(top.length, column -> true, THESIS, masks::add);
    PermutationRouter.route(
        IntStream.range(0, top.length)
            .mapToObj(column -> new PermutationRouter.Move(column, top[column]))
            .toList(),
        contour);
    int depth = contour.depthNm(false);
    contour.finish(depth);

    assertThat(SCMOS.toLambda(depth)).isLessThanOrEqualTo(36);
    assertSound(masks, top, bottom, new Box(0, -depth, 0, 0), THESIS);
  }

  @Test
  void theOneToManyChannelOfTheThesisRoutes() {
    assertRoutes(side("dadgabeccbefe"), side("....abcdefg.."), THESIS);
  }

  @Test
  void aReversalNeedsNoSpareColumn() {
    assertRoutes(side("hgfedcba"), side("abcdefgh"), THESIS);
  }

  @Test
  void wiresInOrderNeedNoVias() {
    MaskCell masks = assertRoutes(side("..a.b.c.d."), side("a..b...c.d"), THESIS);
    assertThat(masks.boxes(SCMOS.pinVia())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"permutation", "one-to-many", "many-to-many"})
  void randomChannelsRouteClean(String kind) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int columns = 2 + random.nextInt(30);
      int nets = 1 + random.nextInt(columns);
      ColumnRules rules =
          ColumnRules.of(
              seed % 2 == 0 ? SCMOS : Samples.SCN3ME,
              seed % 4 < 2 ? SCMOS.cellMetal() : SCMOS.crossMetal());
      assertRoutes(
          random(random, columns, nets, !kind.equals("permutation")),
          random(random, columns, nets, kind.equals("many-to-many")),
          rules);
    }
  }

  @Test
  void magicFindsNoFaultInADenseChannel(@TempDir Path folder) {
    Random random = new Random(1);
    MaskCell masks =
        assertRoutes(random(random, 60, 35, true), random(random, 60, 35, true), THESIS);
    JsonNode verdict =
        Judges.masks(
            Judges.write(
                folder.resolve("channel.cif"),
                CifWriter.write(new Masks(SCMOS, masks), Samples.PROVENANCE)),
            "--deck",
            "scmos");
    assertThat(verdict.get("drc_errors").asInt(-1)).as(verdict.toString()).isZero();
  }

  private static int[] random(Random random, int columns, int nets, boolean repeats) {
    List<Integer> side =
        IntStream.range(0, columns)
            .mapToObj(
                i ->
                    i < nets
                        ? i
                        : repeats && random.nextInt(4) > 0 ? random.nextInt(nets) : Contour.NONE)
            .collect(Collectors.toList());
    Collections.shuffle(side, random);
    return side.stream().mapToInt(net -> net).toArray();
  }

  private static MaskCell assertRoutes(int[] top, int[] bottom, ColumnRules rules) {
    Wiring wiring = Wiring.of(top, bottom, Wiring.Outside.NEITHER, rules);
    MaskCell.Builder masks = new MaskCell.Builder("channel");
    wiring.draw(0, masks::add);
    assertSound(masks, top, bottom, new Box(0, 0, 0, wiring.heightNm()), rules);
    return masks.build();
  }

  /**
   * Adds the ports, checks the design rules, and follows the metal from each port to find its net.
   */
  private static void assertSound(
      MaskCell.Builder cell, int[] top, int[] bottom, Box channel, ColumnRules rules) {
    String title = Arrays.toString(top) + " over " + Arrays.toString(bottom);
    Map<Box, Integer> ports = new HashMap<>();
    for (int column = 0; column < top.length; column++) {
      ports.put(rules.upright(column, channel.top(), channel.top() + rules.padNm()), top[column]);
      ports.put(
          rules.upright(column, channel.bottom(), channel.bottom() - rules.padNm()),
          bottom[column]);
    }
    ports.values().removeIf(net -> net == Contour.NONE);
    ports.keySet().forEach(port -> cell.add(rules.portLayer(), port));
    Masks masks = new Masks(rules.technology(), cell.build());
    assertThat(MaskCheck.of(masks, Monitor.NONE).violations())
        .as(title)
        .noneMatch(fault -> Character.isDigit(fault.rule().charAt(0)));
    assertThat(masks.bounds().left()).isNotNegative();
    assertThat(masks.bounds().right()).isLessThanOrEqualTo(top.length * rules.columnNm());

    List<Map.Entry<Layer, Box>> shapes =
        Stream.of(SCMOS.cellMetal(), SCMOS.pinVia(), SCMOS.crossMetal())
            .flatMap(layer -> masks.top().boxes(layer).stream().map(box -> Map.entry(layer, box)))
            .toList();
    UnionFind pieces = new UnionFind(shapes.size());
    for (int i = 0; i < shapes.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (shapes.get(i).getKey().order() - shapes.get(j).getKey().order() <= 1
            && shapes.get(i).getValue().touches(shapes.get(j).getValue())) {
          pieces.union(i, j);
        }
      }
    }
    Set<List<Integer>> pairs = new HashSet<>();
    ports.forEach(
        (port, net) ->
            pairs.add(
                List.of(net, pieces.find(shapes.indexOf(Map.entry(rules.portLayer(), port))))));
    assertThat(pairs.stream().map(pair -> pair.get(0)))
        .as("opens in " + title)
        .doesNotHaveDuplicates();
    assertThat(pairs.stream().map(pair -> pair.get(1)))
        .as("shorts in " + title)
        .doesNotHaveDuplicates();
  }
}
