package dev.maskbook.circuit.timing;

import java.util.Arrays;
import java.util.BitSet;

/**
 * How a weighted sum of arc delays depends on each width. With the other widths held, the sum is
 * exactly {@code load * w + drive / w} plus a constant: a wider transistor loads the stages before
 * it, and drives its own better.
 */
public final class Sensitivity {
  private final TimingGraph graph;
  private final Analysis analysis;
  private final double[] stageWeights;
  private final double[] netPulls;
  private final double[] loads;
  private final double[] drives;

  /**
   * What each term's net has of its own device's width. That part of the delay does not depend on
   * the width.
   */
  private final double[] ownFf;

  private final BitSet stages = new BitSet();
  private double offset;
  private double total;

  public Sensitivity(Analysis analysis) {
    this.analysis = analysis;
    graph = analysis.graph;
    stageWeights = new double[graph.stages.size()];
    netPulls = new double[graph.fixedFf.length];
    loads = new double[graph.devices() + 1];
    drives = new double[graph.devices() + 1];
    ownFf = new double[graph.termNet.length];
    for (int term = 0; term < ownFf.length; term++) {
      for (int pin = 3 * graph.termDevice[term];
          pin < Math.min(graph.pinNet.length, 3 * graph.termDevice[term] + 3);
          pin++) {
        ownFf[term] += graph.pinNet[pin] == graph.termNet[term] ? graph.pinFf[pin] : 0;
      }
    }
  }

  /** Makes the sum that of one path. */
  public void weigh(int[] path) {
    clear();
    Arrays.stream(path).forEach(arc -> add(arc, 1));
  }

  /**
   * Makes the sum the mean delay of a random path, which going back from the end takes each arc
   * into a vertex with a given chance.
   */
  public void weighByChance(double[] chances) {
    clear();
    double[] flows = new double[graph.vertices()];
    flows[flows.length - 1] = 1;
    for (int arc = graph.arcs() - 1; arc >= 0; arc--) {
      double flow = flows[graph.arcTo[arc]] * chances[arc];
      flows[graph.arcFrom[arc]] += flow;
      if (flow > 0) {
        add(arc, flow);
      }
    }
  }

  /** Computes the sum and the coefficients at the analysis's present widths. */
  public void compute() {
    Arrays.fill(netPulls, 0);
    Arrays.fill(loads, 0);
    Arrays.fill(drives, 0);
    total = offset;
    for (int stage = stages.nextSetBit(0); stage >= 0; stage = stages.nextSetBit(stage + 1)) {
      for (int term = graph.firstTerm[stage]; term < graph.firstTerm[stage + 1]; term++) {
        int device = graph.termDevice[term];
        double weighted = stageWeights[stage] * graph.termCoefficient[term];
        double pull = weighted / analysis.widths[device];
        double capacitance = analysis.capacitances[graph.termNet[term]];
        total += pull * capacitance;
        netPulls[graph.termNet[term]] += pull;
        drives[device] += weighted * (capacitance - ownFf[term] * analysis.widths[device]);
        loads[device] -= pull * ownFf[term];
      }
    }
    for (int pin = 0; pin < graph.pinNet.length; pin++) {
      loads[pin / 3] += graph.pinFf[pin] * netPulls[graph.pinNet[pin]];
    }
  }

  public double totalPs() {
    return total;
  }

  public double load(int device) {
    return Math.max(0, loads[device]);
  }

  public double drive(int device) {
    return Math.max(0, drives[device]);
  }

  /** The sum's derivative by one width, in ps per λ. */
  public double derivative(int device) {
    return load(device) - drive(device) / (analysis.widths[device] * analysis.widths[device]);
  }

  /** By how much the sum would fall if one width became another. */
  public double gain(int device, double width) {
    double now = analysis.widths[device];
    return load(device) * (now - width) + drive(device) * (1 / now - 1 / width);
  }

  private void clear() {
    Arrays.fill(stageWeights, 0);
    stages.clear();
    offset = 0;
  }

  private void add(int arc, double weight) {
    stageWeights[graph.arcStage[arc]] += weight * graph.arcFactor[arc];
    stages.set(graph.arcStage[arc]);
    offset += weight * graph.arcOffset[arc];
  }
}
