package dev.maskbook.layout.channels;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.routing.ChannelRules;
import dev.maskbook.library.Block;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.LeafCells;
import dev.maskbook.sticks.OpenCell;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * A circuit as open cells and the nets between their lines. Cell <i>i</i> is use <i>i</i>, and nets
 * have the circuit's numbers. Widths are in sites: the pitch of the lines.
 */
public final class ChannelNetlist {
  /** A cell's line, so many half sites from its left edge: odd on the cross metal, even on poly. */
  record Pin(int cell, int net, int halfSites) {
    boolean onPoly() {
      return halfSites % 2 == 0;
    }
  }

  final Circuit circuit;
  final Technology technology;
  final Requests requests;
  final ChannelRules rules;
  final int pitchNm;
  final List<OpenCell> cells;
  final List<List<Pin>> pinsOfNet;

  /** For each cell, its nets but the supplies. */
  final int[][] netsOfCell;

  private final List<BlockUse> uses;
  private final int[] sites;

  /** Generates the cells, with names that are not yet taken. */
  public ChannelNetlist(
      Circuit circuit, Technology technology, Requests requests, Labels names, Monitor monitor) {
    this.circuit = circuit;
    this.technology = technology;
    this.requests = requests;
    rules = ChannelRules.of(technology);
    pitchNm = Math.max(OpenCell.pitchNm(technology), 2 * technology.half(rules.columnNm()));
    uses = BlockUse.of(circuit, requests.orders());
    Map<Block, OpenCell> generated =
        LeafCells.open(BlockUse.kinds(uses), names, technology, pitchNm, monitor);
    cells = uses.stream().map(use -> requireNonNull(generated.get(use.block()))).toList();
    sites = cells.stream().mapToInt(cell -> cell.leaf().sites()).toArray();
    pinsOfNet = circuit.nets().stream().<List<Pin>>map(net -> new ArrayList<>()).toList();
    netsOfCell = new int[uses.size()][];
    for (int cell = 0; cell < uses.size(); cell++) {
      BlockUse use = uses.get(cell);
      List<OpenCell.Line> lines = cells.get(cell).lines();
      for (OpenCell.Line line : lines) {
        int net = use.net(line.signal());
        pinsOfNet.get(net).add(new Pin(cell, net, 2 * line.xNm() / pitchNm));
      }
      netsOfCell[cell] =
          lines.stream()
              .mapToInt(line -> use.net(line.signal()))
              .filter(net -> !isSupply(net))
              .distinct()
              .toArray();
    }
  }

  public List<BlockUse> uses() {
    return uses;
  }

  /** The width of a cell. */
  public int sites(int cell) {
    return sites[cell];
  }

  int sites(Collection<Integer> some) {
    return some.stream().mapToInt(this::sites).sum();
  }

  int totalSites() {
    return Arrays.stream(sites).sum();
  }

  boolean isSupply(int net) {
    return circuit.isPort(net, Port.Direction.SUPPLY);
  }
}
