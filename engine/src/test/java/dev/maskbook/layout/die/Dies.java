package dev.maskbook.layout.die;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.geometry.Pieces;
import dev.maskbook.layout.die.MacroNetlist.End;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.UnionFind;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Layer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Random netlists, and a check of their wiring that looks only at the masks. */
final class Dies {
  private Dies() {}

  static Source source(Path file) throws IOException {
    return Source.decode(file.toString(), Files.readAllBytes(file));
  }

  /**
   * One of each given cell. Each input reads one of the last few nets, and the last are outputs.
   */
  static MacroNetlist netlist(List<CellAbstract> cells, int ports, long seed) {
    Random random = new Random(seed);
    int nets = ports;
    List<MacroNetlist.Instance> instances = new ArrayList<>();
    for (CellAbstract cell : cells) {
      Map<String, Integer> pins = new HashMap<>();
      int driven = nets;
      for (CellAbstract.Pin pin : cell.signalPins()) {
        boolean drives = pin.use() == CellAbstract.Use.OUTPUT;
        pins.put(pin.name(), drives ? nets++ : driven - 1 - random.nextInt(Math.min(driven, 16)));
      }
      instances.add(new MacroNetlist.Instance("g" + instances.size(), cell.name(), pins));
    }
    List<String> names = IntStream.range(0, nets).mapToObj(net -> "n" + net).toList();
    List<MacroNetlist.Port> all = new ArrayList<>();
    for (int i = 0; i < ports; i++) {
      all.add(new MacroNetlist.Port(names.get(i), i, true));
      all.add(new MacroNetlist.Port(names.get(nets - 1 - i), nets - 1 - i, false));
    }
    return new MacroNetlist("random", names, instances, all);
  }

  /** Asserts that each net and each supply is one piece of metal, and that no two share one. */
  static void assertWired(DieLayout layout) {
    ToIntFunction<LayerBox> pieceAt = pieces(layout.masks());
    DiePlacement placement = layout.placement();
    Map<String, List<LayerBox>> pins = new HashMap<>();
    List<List<End>> ends = placement.netlist().ends();
    for (int net = 0; net < ends.size(); net++) {
      for (End end : ends.get(net)) {
        pins.computeIfAbsent("net " + net, name -> new ArrayList<>())
            .add(
                end.isPort()
                    ? placement.pin(end.pin())
                    : placement
                        .cell(end.instance())
                        .pin(end.pin())
                        .shapes()
                        .get(0)
                        .moved(placement.transform(end.instance())));
      }
    }
    for (DieLayout.Cell cell : layout.cells()) {
      for (CellAbstract.Pin pin : cell.master().pins()) {
        if (pin.isSupply()) {
          pins.computeIfAbsent(pin.name(), name -> new ArrayList<>())
              .add(pin.shapes().get(0).moved(cell.transform()));
        }
      }
    }
    List<Integer> pieces = new ArrayList<>();
    pins.forEach(
        (name, shapes) -> {
          List<Integer> found = shapes.stream().map(pieceAt::applyAsInt).distinct().toList();
          assertThat(found).as(name).hasSize(1);
          pieces.addAll(found);
        });
    assertThat(pieces).doesNotHaveDuplicates();
  }

  private static ToIntFunction<LayerBox> pieces(Masks masks) {
    List<Layer> metals = masks.technology().metals();
    List<Pieces> pieces = metals.stream().map(metal -> new Pieces(masks.region(metal))).toList();
    int most = pieces.stream().mapToInt(Pieces::count).max().orElseThrow();
    ToIntFunction<LayerBox> own =
        shape -> shape.layer().level() * most + pieces.get(shape.layer().level()).at(shape.box());
    UnionFind joined = new UnionFind(most * metals.size());
    for (Layer metal : metals.subList(0, metals.size() - 1)) {
      Layer cut = masks.technology().cutAbove(metal);
      masks
          .region(cut)
          .forEachBox(
              box ->
                  joined.union(
                      own.applyAsInt(new LayerBox(metal, box)),
                      own.applyAsInt(new LayerBox(cut.above(), box))));
    }
    return shape -> joined.find(own.applyAsInt(shape));
  }
}
