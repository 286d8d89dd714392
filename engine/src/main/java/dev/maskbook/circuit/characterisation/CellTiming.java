package dev.maskbook.circuit.characterisation;

import dev.maskbook.circuit.characterisation.CellProbe.Step;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Pin;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Characterises a cell, in ns and fF. A gate's tables are those of the slowest levels of its other
 * inputs, and a pin's load is the charge that its edge takes.
 */
public final class CellTiming {
  private CellTiming() {}

  /** The cell with the figures of its pins. */
  public static GateType of(
      GateType cell, CellSimulator simulator, TableAxes axes, Monitor monitor) {
    CellProbe probe = new CellProbe(cell, simulator, axes, monitor);
    return cell.withPins(
        IntStream.range(0, cell.inputs().size())
            .mapToObj(
                pin -> cell.isStorage() ? Characterisation.pin(probe, pin) : gatePin(probe, pin))
            .toList());
  }

  private static Pin gatePin(CellProbe probe, int pin) {
    List<Pin.Arc> arcs = new ArrayList<>();
    double riseFf = 0;
    double fallFf = 0;
    for (boolean same : new boolean[] {true, false}) {
      List<List<Step>> cases = sensitising(probe.cell, pin, same);
      if (!cases.isEmpty()) {
        List<Step> rise = slowest(probe, cases, new Step(pin, same));
        List<Step> fall = slowest(probe, cases, new Step(pin, !same));
        riseFf = Math.max(riseFf, probe.run(same ? rise : fall, new Step(pin, true)).pinFf());
        fallFf = Math.max(fallFf, probe.run(same ? fall : rise, new Step(pin, false)).pinFf());
        arcs.add(
            arc(
                same ? Pin.Sense.SAME : Pin.Sense.INVERTED,
                probe.tables(rise, new Step(pin, same)),
                probe.tables(fall, new Step(pin, !same))));
      }
    }
    return new Pin(riseFf, fallFf, delayNs(arcs, probe.axes), arcs);
  }

  /** The levels of the other inputs under which the output follows a pin, or its complement. */
  private static List<List<Step>> sensitising(GateType gate, int pin, boolean same) {
    List<List<Step>> cases = new ArrayList<>();
    for (int row = 0; row < 1 << gate.inputs().size(); row++) {
      int levels = row;
      long low = gate.function() >>> row & 1;
      long high = gate.function() >>> (row | 1 << pin) & 1;
      if (low != high && (high == 1) == same) {
        cases.add(
            IntStream.range(0, gate.inputs().size())
                .filter(other -> other != pin)
                .mapToObj(other -> new Step(other, (levels >> other & 1) == 1))
                .toList());
      }
    }
    return cases;
  }

  /** The pin toggles before it is measured, which leaves the inner nets as they are in use. */
  private static List<Step> slowest(CellProbe probe, List<List<Step>> cases, Step edge) {
    Step back = new Step(edge.pin(), !edge.high());
    List<List<Step>> ready =
        cases.stream().map(others -> CellProbe.then(others, back, edge, back)).toList();
    List<Double> delays = ready.stream().map(steps -> probe.run(steps, edge).crossingNs()).toList();
    return ready.get(delays.indexOf(Collections.max(delays)));
  }

  static Pin.Arc arc(Pin.Sense sense, CellProbe.Edge rise, CellProbe.Edge fall) {
    return new Pin.Arc(sense, rise.delay(), fall.delay(), rise.transition(), fall.transition());
  }

  /** The slowest of some arcs, for a fast edge and no load. */
  static double delayNs(List<Pin.Arc> arcs, TableAxes axes) {
    double edgeNs = axes.checkTransitionsNs().get(0);
    return arcs.stream()
        .mapToDouble(arc -> Math.max(arc.rise().at(edgeNs, 0), arc.fall().at(edgeNs, 0)))
        .max()
        .orElse(0);
  }
}
