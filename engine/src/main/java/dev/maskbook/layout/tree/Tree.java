package dev.maskbook.layout.tree;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.routing.ChannelRules;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.sticks.LeafCells;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The {@code tree} style (Kelem, "Synthesis of Custom Integrated Circuits from a High-Level
 * Behavioral Description", chapter 3): nested cells of unequal size, each with power on its left,
 * ground on its right, inputs below and outputs above. It needs two metals.
 */
public final class Tree {
  /** The seed of the search for the order of the leaves in each strip. */
  public record Options(long seed) {}

  private Tree() {}

  public static Layout of(
      Circuit circuit, Technology technology, Options options, Monitor monitor) {
    List<BlockUse> blocks = BlockUse.of(circuit);
    if (blocks.isEmpty()) {
      throw new InputException(
          circuit.name() + " has no transistors, so there is nothing to lay out.");
    }
    ChannelRules.requireTwoMetals("tree", technology);
    ColumnRules rules = ColumnRules.of(technology, technology.crossMetal());
    Labels names = new Labels();
    String name = Labels.cell(circuit.name());
    names.fresh(name);
    LeafCells.Options grid = new LeafCells.Options(rules.columnNm(), technology.gridNm());
    LeafCells.Result leaves =
        LeafCells.of(BlockUse.kinds(blocks), names, technology, grid, monitor);
    Subtrees subtrees = new Subtrees();
    Subtree.Part whole = Clustering.of(circuit, blocks, leaves, subtrees, monitor);
    Supplies supplies = new Supplies(rules, leaves.frame());
    Strips strips = new Strips(leaves, rules, options.seed());
    Tile top = Planner.of(whole.subtree(), subtrees, strips, supplies, monitor);
    Canvas canvas = new Canvas(name, supplies, names, monitor);
    canvas.draw(top);
    drawPorts(circuit, whole, top, canvas);

    return new Layout(
        new Masks(technology, canvas.finish()),
        Layout.CellUse.count(
            blocks.stream().map(use -> requireNonNull(leaves.cells().get(use.block())))),
        List.of(),
        new Layout.Routing(top.rows(), 1, 0, 0, canvas.wireNm(), canvas.vias()));
  }

  /**
   * Labels the ports. Those that nothing uses are squares of metal on a line of their own, under
   * the cell.
   */
  private static void drawPorts(Circuit circuit, Subtree.Part whole, Tile top, Canvas canvas) {
    ColumnRules rules = canvas.supplies().rules();
    Technology technology = rules.technology();
    Map<Integer, Integer> ports = new HashMap<>();
    whole.nets().forEach(net -> ports.put(net, ports.size()));
    int[] nets =
        IntStream.range(0, circuit.ports().size()).map(Clustering.numbering(circuit)).toArray();
    boolean anyUnused =
        Arrays.stream(nets).anyMatch(net -> net >= Subtree.FIRST_SIGNAL && !ports.containsKey(net));
    int bottom = anyUnused ? -rules.padNm() - rules.spacingNm(technology.crossMetal()) : 0;
    int inset = rules.wireNm(technology.crossMetal()) / 2;
    BitSet taken = new BitSet();
    IntStream.range(0, ports.size())
        .filter(port -> !whole.drives(port))
        .map(top::column)
        .forEach(taken::set);
    for (int i = 0; i < nets.length; i++) {
      String label = circuit.ports().get(i).label();
      Integer port = ports.get(nets[i]);
      if (nets[i] < Subtree.FIRST_SIGNAL) {
        Point centre = canvas.supplies().trunk(nets[i], top).centre();
        Point at = new Point(technology.roundUp(centre.x()), technology.roundUp(centre.y()));
        canvas.label(new Label(label, at, technology.cellMetal()));
      } else if (port != null && whole.drives(port)) {
        Point at = new Point(rules.centreNm(top.column(port)), top.heightNm() - inset);
        canvas.label(new Label(label, at, technology.crossMetal()));
      } else {
        int column = port == null ? taken.nextClearBit(0) : top.column(port);
        taken.set(column);
        canvas.wire(
            technology.crossMetal(),
            rules.upright(column, bottom, port == null ? bottom + rules.padNm() : 0));
        Point at = new Point(rules.centreNm(column), bottom + inset);
        canvas.label(new Label(label, at, technology.crossMetal()));
      }
    }
  }
}
