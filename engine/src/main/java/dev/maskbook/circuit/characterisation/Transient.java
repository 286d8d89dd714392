package dev.maskbook.circuit.characterisation;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The voltages of one cell over time, by a linearly implicit trapezoidal rule. The cell's nets are
 * its inputs, the positive supply, the ground, its output and its inner nets, in that order.
 */
final class Transient {
  /** A little more than the trapezoid's half, which damps the ringing of very small nets. */
  private static final double IMPLICIT = 0.55;

  private static final double PROBE_VOLTS = 1e-3;

  /** The cell is at rest when no net moves by this share of the supply in a step. */
  private static final double REST = 1e-3;

  private static final int MOST_STEPS = 5000;
  private static final int JUNCTION_POINTS = 32;

  /** An input going to a level, by a ramp whose middle is at some time. */
  record Ramp(int pin, boolean rises, double atNs, double transitionNs) {
    double halfNs() {
      return transitionNs / 0.6 / 2;
    }
  }

  /**
   * Where the nets came to rest, and what the output did.
   *
   * @param crossingNs when it last crossed half the supply; NaN if it never did
   * @param transitionNs between its last crossings of 20% and 80%
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Result(double[] volts, boolean isHigh, double crossingNs, double transitionNs) {}

  /** About the delay of a transistor that drives its own like. */
  final double stepNs;

  private final List<Transistor> devices;
  private final Mosfet[] models;
  private final double supply;
  private final int output;

  /** For each net, its capacitance to the supplies at voltages from 0 to the supply's. */
  private final double[][] grounded;

  Transient(Circuit cell, Parasitics parasitics, Technology technology) {
    Electrical electrical = technology.requireElectrical();
    devices = cell.transistors();
    supply = electrical.supplyV();
    output = cell.ports().size() - 1;
    stepNs = 2e-3 * electrical.get(Figure.N_KOHM_UM) * electrical.get(Figure.GATE_FF_UM);
    Map<Polarity, Mosfet> kinds = new EnumMap<>(Polarity.class);
    models =
        devices.stream()
            .map(
                device ->
                    kinds.computeIfAbsent(
                        device.polarity(),
                        polarity -> new Mosfet(electrical, polarity, device.lengthNm())))
            .toArray(Mosfet[]::new);
    grounded = new double[cell.nets().size()][JUNCTION_POINTS + 1];
    for (int net = output; net < grounded.length; net++) {
      Parasitics.Net own = parasitics.nets().get(net);
      double[] farads = grounded[net];
      Arrays.fill(farads, (own.wireFf() + 0.01) * 1e-15);
      kinds.forEach(
          (polarity, model) -> {
            Parasitics.Junction junction = own.junctions().get(polarity);
            for (int point = 0; junction != null && point < farads.length; point++) {
              farads[point] +=
                  model.junction(
                      junction.areaUm2() * 1e-12,
                      junction.perimeterUm() * 1e-6,
                      fromBody(polarity, supply * point / JUNCTION_POINTS));
            }
          });
    }
  }

  /** The power has come on, and every other net is still low. */
  double[] cold() {
    double[] volts = new double[grounded.length];
    volts[output - 2] = supply;
    return volts;
  }

  boolean isHigh(double volts) {
    return volts > supply / 2;
  }

  /** Runs from some voltages until the ramps are over and the cell is at rest. */
  Result run(double[] start, List<Ramp> ramps, double loadFf) {
    double[] volts = start.clone();
    double[] crossings = {Double.NaN, Double.NaN, Double.NaN};
    double time = ramps.stream().mapToDouble(ramp -> ramp.atNs() - ramp.halfNs()).min().orElse(0);
    double end = ramps.stream().mapToDouble(ramp -> ramp.atNs() + ramp.halfNs()).max().orElse(0);
    double step = Math.max(stepNs, (end - time) / (MOST_STEPS / 2.0));
    for (int count = 0; count < MOST_STEPS; count++) {
      double[] change = new double[volts.length];
      for (Ramp ramp : ramps) {
        change[ramp.pin()] +=
            (ramp.rises() ? supply : -supply) * (done(ramp, time + step) - done(ramp, time));
      }
      advance(volts, change, step * 1e-9, loadFf * 1e-15);
      for (int i = 0; i < crossings.length; i++) {
        double share = ((0.2 + 0.3 * i) * supply - volts[output]) / change[output];
        crossings[i] = share >= 0 && share < 1 ? time + share * step : crossings[i];
      }
      double most = 0;
      for (int net = 0; net < volts.length; net++) {
        volts[net] += change[net];
        most = Math.max(most, Math.abs(change[net]));
      }
      time += step;
      if (time > end && most < REST * supply && Math.abs(volts[output] / supply - 0.5) > 0.4) {
        break;
      }
    }
    return new Result(
        volts, isHigh(volts[output]), crossings[1], Math.abs(crossings[2] - crossings[0]));
  }

  private static double done(Ramp ramp, double timeNs) {
    return Math.min(1, Math.max(0, 0.5 + (timeNs - ramp.atNs()) / (2 * ramp.halfNs())));
  }

  private double fromBody(Polarity polarity, double volts) {
    return polarity == Polarity.N ? volts : supply - volts;
  }

  /** Given the changes of the inputs over a step, fills in those of the other nets. */
  private void advance(double[] volts, double[] change, double seconds, double loadFarads) {
    int nets = volts.length;
    // Row i says: the charge that leaves net i for each volt of change on each net, and then the
    // charge that the present currents bring.
    double[][] rows = new double[nets][nets + 1];
    for (int net = output; net < nets; net++) {
      int point = (int) Math.round(Math.min(1, Math.max(0, volts[net] / supply)) * JUNCTION_POINTS);
      rows[net][net] = grounded[net][point] + (net == output ? loadFarads : 0);
    }
    for (int i = 0; i < models.length; i++) {
      stamp(devices.get(i), models[i], volts, seconds, rows);
    }
    for (int pivot = output; pivot < nets; pivot++) {
      for (int row = pivot + 1; row < nets; row++) {
        double factor = rows[row][pivot] / rows[pivot][pivot];
        for (int column = 0; factor != 0 && column <= nets; column++) {
          rows[row][column] -= factor * rows[pivot][column];
        }
      }
    }
    for (int net = nets - 1; net >= output; net--) {
      double charge = rows[net][nets];
      for (int other = 0; other < nets; other++) {
        charge -= rows[net][other] * change[other];
      }
      change[net] = Math.min(supply / 4, Math.max(-supply / 4, charge / rows[net][net]));
    }
  }

  private void stamp(
      Transistor device, Mosfet model, double[] volts, double seconds, double[][] rows) {
    double gate = fromBody(device.polarity(), volts[device.gate()]);
    double drain = fromBody(device.polarity(), volts[device.drain()]);
    double source = fromBody(device.polarity(), volts[device.source()]);
    double width = device.widthNm() * 1e-9;
    Mosfet.Gate farads = model.capacitances(gate, drain, source);
    rows[device.gate()][device.gate()] += width * farads.body();
    couple(rows, device.gate(), device.drain(), width * farads.drain());
    couple(rows, device.gate(), device.source(), width * farads.source());
    double current = model.current(gate, drain, source);
    double scale = IMPLICIT * seconds * width / PROBE_VOLTS;
    flow(
        rows,
        device,
        rows.length,
        (device.polarity() == Polarity.N ? -1 : 1) * seconds * width * current);
    flow(
        rows,
        device,
        device.gate(),
        scale * (model.current(gate + PROBE_VOLTS, drain, source) - current));
    flow(
        rows,
        device,
        device.drain(),
        scale * (model.current(gate, drain + PROBE_VOLTS, source) - current));
    flow(
        rows,
        device,
        device.source(),
        scale * (model.current(gate, drain, source + PROBE_VOLTS) - current));
  }

  private static void flow(double[][] rows, Transistor device, int column, double amount) {
    rows[device.drain()][column] += amount;
    rows[device.source()][column] -= amount;
  }

  private static void couple(double[][] rows, int one, int other, double farads) {
    rows[one][one] += farads;
    rows[other][other] += farads;
    rows[one][other] -= farads;
    rows[other][one] -= farads;
  }
}
