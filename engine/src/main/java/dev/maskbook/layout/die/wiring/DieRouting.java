package dev.maskbook.layout.die.wiring;

import dev.maskbook.layout.die.CongestionMap;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.MacroNetlist.End;
import java.util.List;
import java.util.stream.IntStream;

/** A placement whose nets are all routed, with no two too close. */
public final class DieRouting {
  final TrackGrid grid;
  final PinAccess access;

  /** The metal of the cells, the supplies and the pins. */
  final List<LayerBox> fixed;

  private final DiePlacement placement;
  private final List<int[]> elements;
  private final List<NetWire> wires;
  private final List<End> antennas;
  private final CongestionMap congestion;
  private final int passes;

  DieRouting(
      DiePlacement placement,
      TrackGrid grid,
      PinAccess access,
      List<LayerBox> fixed,
      Negotiation negotiation,
      CongestionMap congestion) {
    this.placement = placement;
    this.grid = grid;
    this.access = access;
    this.fixed = fixed;
    this.congestion = congestion;
    passes = negotiation.passes();
    elements = IntStream.range(0, access.nets()).mapToObj(negotiation::elements).toList();
    SameNetRules rules = new SameNetRules(grid);
    wires =
        elements.stream()
            .map(route -> NetWire.of(grid, access, route))
            .map(wire -> wire.with(rules.check(wire.shapes()).patches()))
            .toList();
    antennas =
        IntStream.range(0, access.nets())
            .boxed()
            .flatMap(net -> negotiation.antennas(net).stream())
            .map(antenna -> antenna.gates().get(0).end())
            .distinct()
            .toList();
  }

  public DiePlacement placement() {
    return placement;
  }

  /** One for each net. */
  public List<NetWire> wires() {
    return wires;
  }

  /**
   * The pins beside which a diode is needed, since no hop to another layer protects their gates.
   */
  public List<End> antennas() {
    return antennas;
  }

  /** How full the global router found the tracks. */
  public CongestionMap congestion() {
    return congestion;
  }

  public int passes() {
    return passes;
  }

  public long wireNm() {
    return wires.stream().mapToLong(NetWire::lengthNm).sum();
  }

  public int vias() {
    return wires.stream().mapToInt(wire -> wire.vias().size()).sum();
  }

  int[] elements(int net) {
    return elements.get(net);
  }

  @Override
  public String toString() {
    return placement + ", " + wireNm() / 1000 + " µm of wire and " + vias() + " vias";
  }
}
