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
 * Simulates a cell by a linearly implicit trapezoidal rule, with longer steps where little changes.
 */
public final class Transient implements CellSimulator {
  /** A little more than the trapezoid's half, which damps the ringing of very small nets. */
  private static final double IMPLICIT = 0.55;

  private static final double PROBE_VOLTS = 1e-3;

  /** The cell is at rest when no net moves by this share of the supply in a step. */
  private static final double REST = 1e-3;

  /** The same for an output that moves towards the other level. */
  private static final double CREEP = 1e-5;

  private static final int MOST_STEPS = 5000;
  private static final int JUNCTION_POINTS = 32;

  /** A step that moves a net by more of the supply than this is taken again, shorter. */
  private static final double LARGEST_MOVE = 0.08;

  /** Beyond this the linear equations no longer hold, so even the usual step is too long. */
  private static final double WILD_MOVE = 0.2;

  private static final int LONGEST_STRIDE = 16;
  private static final double SHORTEST_STRIDE = 1.0 / 64;

  private final double stepNs;
  private final List<Transistor> devices;
  private final Mosfet[] models;
  private final double supply;
  private final int output;

  /** For each net, its capacitance to the supplies at voltages from 0 to the supply's. */
  private final double[][] grounded;

  public Transient(Circuit cell, Parasitics parasitics, Technology technology) {
    Electrical electrical = technology.requireElectrical();
    devices = cell.transistors();
    supply = electrical.supplyV();
    output = cell.ports().size() - 1;
    stepNs = stepNs(electrical);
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
    for (int net = 0; net < grounded.length; net++) {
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

  /** About the delay of a transistor that drives its own like. */
  public static double stepNs(Electrical electrical) {
    return 2e-3 * electrical.get(Figure.N_KOHM_UM) * electrical.get(Figure.GATE_FF_UM);
  }

  @Override
  public double stepNs() {
    return stepNs;
  }

  @Override
  public double[] cold() {
    double[] volts = new double[grounded.length];
    volts[output - 2] = supply;
    // The inner nets charge before any input moves. The two ramps cancel, and only let time pass.
    return run(volts, List.of(new Ramp(0, true, 0, stepNs), new Ramp(0, false, 0, stepNs)), 0)
        .volts();
  }

  @Override
  public boolean isHigh(double volts) {
    return volts > supply / 2;
  }

  @Override
  public Result run(double[] start, List<Ramp> ramps, double loadFf) {
    double[] volts = start.clone();
    double[] crossings = {Double.NaN, Double.NaN, Double.NaN};
    double time = ramps.stream().mapToDouble(Ramp::startNs).min().orElseThrow();
    double end = ramps.stream().mapToDouble(Ramp::endNs).max().orElseThrow();
    double least = Math.max(stepNs, (end - time) / (MOST_STEPS / 2.0));
    double[][] rows = new double[volts.length][volts.length + 1];
    int pin = ramps.get(0).pin();
    double coulombs = 0;
    double stride = 1;
    for (int count = 0; count < MOST_STEPS; count++) {
      double step = stride * least;
      double[] change = new double[volts.length];
      for (Ramp ramp : ramps) {
        change[ramp.pin()] += supply * (ramp.share(time + step) - ramp.share(time));
      }
      double move = advance(volts, change, step * 1e-9, loadFf * 1e-15, rows) / supply;
      if (move > (stride > 1 ? LARGEST_MOVE : WILD_MOVE) && stride > SHORTEST_STRIDE) {
        stride /= 2;
        continue;
      }
      for (int i = 0; i < crossings.length; i++) {
        double share = ((0.2 + 0.3 * i) * supply - volts[output]) / change[output];
        crossings[i] = share >= 0 && share < 1 ? time + share * step : crossings[i];
      }
      for (int net = 0; net < volts.length; net++) {
        volts[net] += change[net];
        coulombs += rows[pin][net] * change[net];
      }
      time += step;
      if (time > end
          && move < REST * stride
          && staysAtLevel(volts[output], change[output] / stride)) {
        break;
      }
      stride =
          move < (stride < 1 ? WILD_MOVE : LARGEST_MOVE) / 2.5
              ? Math.min(LONGEST_STRIDE, 2 * stride)
              : stride;
    }
    double transitionNs = Math.abs(crossings[2] - crossings[0]);
    double pinFf = 1e15 * Math.abs(coulombs) / supply;
    return new Result(volts, isHigh(volts[output]), crossings[1], transitionNs, pinFf, time);
  }

  /**
   * Under a heavy load, an output leaves its level far more slowly than other nets come to rest.
   */
  private boolean staysAtLevel(double volts, double change) {
    double side = volts / supply - 0.5;
    return Math.abs(side) > 0.47 && Math.signum(side) * change > -CREEP * supply;
  }

  private double fromBody(Polarity polarity, double volts) {
    return polarity == Polarity.N ? volts : supply - volts;
  }

  /**
   * Given the changes of the inputs over a step, fills in those of the other nets and returns the
   * largest. That is infinite if a loop turns over faster than the step can follow.
   *
   * @param rows room for the equations. Row i says the charge that leaves net i for each volt of
   *     change on each net, and then the charge that the present currents bring.
   */
  private double advance(
      double[] volts, double[] change, double seconds, double loadFarads, double[][] rows) {
    int nets = volts.length;
    for (int net = 0; net < nets; net++) {
      int point = (int) Math.round(Math.min(1, Math.max(0, volts[net] / supply)) * JUNCTION_POINTS);
      Arrays.fill(rows[net], 0);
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
    double most = 0;
    for (int net = 0; net < nets; net++) {
      most =
          Math.max(
              most,
              rows[net][net] > 0 || net < output
                  ? Math.abs(change[net])
                  : Double.POSITIVE_INFINITY);
    }
    return most;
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
