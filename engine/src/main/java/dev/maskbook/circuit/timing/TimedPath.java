package dev.maskbook.circuit.timing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A path from an input to an output, with its delay as a function of the widths. */
public final class TimedPath {
  /**
   * A net that changes.
   *
   * @param trigger the transistor that starts the change; empty where an input does
   * @param delayNs since the step before
   * @param arrivalNs when the net crosses half the supply
   */
  public record Step(
      int net, String name, boolean rising, String trigger, double delayNs, double arrivalNs) {}

  private final Analysis analysis;
  private final TimingGraph graph;
  private final int[] arcs;

  /** The arcs are in order of time. */
  TimedPath(Analysis analysis, int[] arcs) {
    this.analysis = analysis;
    this.graph = analysis.graph;
    this.arcs = arcs;
  }

  public double delayNs() {
    return Arrays.stream(arcs).mapToDouble(analysis::delay).sum() / 1000;
  }

  public List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    double effective = 0;
    double crossed = 0;
    for (int arc : arcs) {
      StageDelay stage = stage(arc);
      double arrival =
          (effective + graph.arcOffset[arc] + analysis.delays[graph.arcStage[arc]]) / 1000;
      int net = stage.route().target();
      steps.add(
          new Step(
              net,
              netName(net),
              stage.rising(),
              stage.trigger() == StageDelay.FIXED
                  ? ""
                  : graph.routes.device(stage.trigger()).name(),
              arrival - crossed,
              arrival));
      effective += analysis.delay(arc);
      crossed = arrival;
    }
    return steps;
  }

  /** The net of the input that starts it, and all the nets that change on the way. */
  public List<Integer> nets() {
    return IntStream.concat(
            IntStream.of(stage(arcs[0]).route().source()), steps().stream().mapToInt(Step::net))
        .distinct()
        .boxed()
        .toList();
  }

  /**
   * The derivative of the delay by the width of each transistor that it depends on, in ns per λ.
   */
  public Map<String, Double> derivatives() {
    Sensitivity sensitivity = new Sensitivity(analysis);
    sensitivity.weigh(arcs);
    sensitivity.compute();
    Map<String, Double> derivatives = new LinkedHashMap<>();
    IntStream.range(0, graph.devices())
        .filter(device -> Math.abs(sensitivity.derivative(device)) > 1e-9)
        .forEach(
            device ->
                derivatives.put(
                    graph.routes.device(device).name(), sensitivity.derivative(device) / 1000));
    return derivatives;
  }

  /**
   * The delay in ps, a line for each stage, and then each capacitance in fF. {@code w[x]} is a
   * width in λ.
   */
  public String equation() {
    StringJoiner lines = new StringJoiner("\n      + ", "delay = ", "\n");
    Set<Integer> nets = new LinkedHashSet<>();
    for (int arc : arcs) {
      Map<Integer, Map<Integer, Double>> byNet = new LinkedHashMap<>();
      stage(arc)
          .terms()
          .forEach(
              term ->
                  byNet
                      .computeIfAbsent(term.net(), net -> new LinkedHashMap<>())
                      .merge(
                          term.device(), term.coefficient() * graph.arcFactor[arc], Double::sum));
      StringJoiner sum = new StringJoiner(" + ").setEmptyValue("0");
      if (graph.arcOffset[arc] > 0) {
        sum.add(number(graph.arcOffset[arc]));
      }
      byNet.forEach(
          (net, resistances) -> {
            String resistance =
                resistances.entrySet().stream()
                    .map(
                        one ->
                            number(one.getValue())
                                + (one.getKey() == StageDelay.FIXED
                                    ? ""
                                    : "/" + width(one.getKey())))
                    .collect(Collectors.joining(" + "));
            sum.add(
                (resistances.size() > 1 ? "(" + resistance + ")" : resistance)
                    + " * C["
                    + netName(net)
                    + "]");
          });
      nets.addAll(byNet.keySet());
      lines.add(sum.toString());
    }
    return lines
        + nets.stream()
            .map(
                net ->
                    "C["
                        + netName(net)
                        + "] = "
                        + number(graph.fixedFf[net])
                        + Arrays.stream(graph.pinsOfNet[net])
                            .mapToObj(
                                pin -> " + " + number(graph.pinFf[pin]) + " * " + width(pin / 3))
                            .collect(Collectors.joining()))
            .collect(Collectors.joining("\n"));
  }

  /** The stages, in order of time. */
  List<StageDelay> stages() {
    return Arrays.stream(arcs).mapToObj(this::stage).toList();
  }

  private StageDelay stage(int arc) {
    return graph.stages.get(graph.arcStage[arc]);
  }

  private String netName(int net) {
    return graph.circuit().nets().get(net).text();
  }

  private String width(int device) {
    return "w[" + graph.routes.device(device).name() + "]";
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }

  @Override
  public String toString() {
    String start = stage(arcs[0]).route().links().isEmpty() ? "" : netName(nets().get(0)) + " → ";
    return start
        + steps().stream()
            .map(step -> step.name() + (step.rising() ? "↑" : "↓"))
            .collect(Collectors.joining(" → "));
  }
}
