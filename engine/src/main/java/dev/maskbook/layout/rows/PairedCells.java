package dev.maskbook.layout.rows;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.library.Block;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.LeafCells;
import dev.maskbook.sticks.RowFrame;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The leaf cells of a circuit. Only drawing a pair of stages shows whether it fits the row, so the
 * stages of those that do not are paired once more, with other partners.
 *
 * @param uses the blocks, with each pair that fits in the place of its two stages
 */
record PairedCells(RowFrame frame, Map<Block, LeafCell> cells, List<BlockUse> uses) {
  static PairedCells of(List<BlockUse> single, Circuit circuit, Pitches pitches, Monitor monitor) {
    Technology technology = pitches.technology();
    // Two stages share a pin only where its via may stand on a gate's contact.
    List<BlockUse> pairs =
        technology.flatMargin(technology.pinVia(), Role.POLY) == 0
            ? StagePairing.of(single, circuit, Set.of(), monitor)
            : List.of();
    Labels names = new Labels();
    names.fresh(Labels.cell(circuit.name()));
    LeafCells.Options grid = new LeafCells.Options(pitches.columnNm(), pitches.trackNm());
    List<Block> kinds = BlockUse.kinds(Stream.concat(single.stream(), pairs.stream()).toList());
    LeafCells.Result first = LeafCells.of(kinds, names, technology, grid, monitor);
    Map<Block, LeafCell> cells = new HashMap<>(first.cells());
    List<BlockUse> uses = StagePairing.substitute(single, drawn(pairs, cells));
    Set<Block> refused = new HashSet<>(kinds);
    refused.removeAll(cells.keySet());
    if (!refused.isEmpty()) {
      List<BlockUse> more = StagePairing.of(uses, circuit, refused, monitor);
      List<Block> fresh =
          BlockUse.kinds(more).stream().filter(kind -> !cells.containsKey(kind)).toList();
      cells.putAll(LeafCells.within(first.frame(), fresh, names, grid, monitor));
      uses = StagePairing.substitute(uses, drawn(more, cells));
    }
    return new PairedCells(first.frame(), cells, uses);
  }

  private static List<BlockUse> drawn(List<BlockUse> pairs, Map<Block, LeafCell> cells) {
    return pairs.stream().filter(pair -> cells.containsKey(pair.block())).toList();
  }
}
