package dev.maskbook.circuit.timing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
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

  /** Its delay as a function of the technology's figures. */
  public PathDelay byFigures() {
    return new PathDelay(analysis, stages());
  }

  public List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    double effective = 0;
    double crossed = 0;
    for (int arc : arcs) {
      StageDelay stage = stage(arc);
      double arrival =
          (effective + Math.max(0, graph.arcOffset[arc]) + analysis.delays[graph.arcStage[arc]])
              / 1000;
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
   * The delay in ps, a line for each resistance with what it charges, and then each capacitance in
   * fF. {@code w[x]} is a width in λ.
   */
  public String equation() {
    StringJoiner lines =
        new StringJoiner("\n      + ", "delay = ", "\n").setEmptyValue("delay = 0\n");
    Set<Integer> nets = new LinkedHashSet<>();
    for (int arc : arcs) {
      if (graph.arcOffset[arc] != 0) {
        lines.add(number(graph.arcOffset[arc]));
      }
      Map<Integer, Map<Integer, Double>> byNet = new LinkedHashMap<>();
      int stage = graph.arcStage[arc];
      for (int term = graph.firstTerm[stage]; term < graph.firstTerm[stage + 1]; term++) {
        byNet
            .computeIfAbsent(graph.termNet[term], net -> new LinkedHashMap<>())
            .merge(
                graph.termDevice[term],
                graph.termCoefficient[term] * graph.arcFactor[arc],
                Double::sum);
      }
      // Nets whose resistances differ only by a factor share a line.
      Map<String, List<Integer>> alike =
          byNet.keySet().stream()
              .collect(
                  Collectors.groupingBy(
                      net -> {
                        Map<Integer, Double> parts = requireNonNull(byNet.get(net));
                        return resistance(parts, 1 / Collections.max(parts.values()));
                      },
                      LinkedHashMap::new,
                      Collectors.toList()));
      for (List<Integer> group : alike.values()) {
        ToDoubleFunction<Integer> scale =
            net -> Collections.max(requireNonNull(byNet.get(net)).values());
        lines.add(
            resistance(requireNonNull(byNet.get(group.get(0))), 1)
                + " * "
                + bracketed(
                    group.stream()
                        .map(
                            net ->
                                (number(
                                                scale.applyAsDouble(net)
                                                    / scale.applyAsDouble(group.get(0)))
                                            + "*")
                                        .replaceFirst("^1\\*", "")
                                    + "C["
                                    + netName(net)
                                    + "]")
                        .toList()));
      }
      nets.addAll(byNet.keySet());
    }
    return lines + nets.stream().map(this::capacitance).collect(Collectors.joining("\n"));
  }

  private String resistance(Map<Integer, Double> parts, double scale) {
    return bracketed(
        parts.entrySet().stream()
            .map(
                part ->
                    number(scale * part.getValue())
                        + (part.getKey() == graph.devices() ? "" : "/" + width(part.getKey())))
            .toList());
  }

  private String capacitance(int net) {
    Map<String, List<String>> byCoefficient =
        Arrays.stream(graph.pinsOfNet[net])
            .boxed()
            .collect(
                Collectors.groupingBy(
                    pin -> number(graph.pinFf[pin]),
                    LinkedHashMap::new,
                    Collectors.mapping(pin -> width(pin / 3), Collectors.toList())));
    return "C["
        + netName(net)
        + "] = "
        + number(graph.fixedFf[net])
        + byCoefficient.entrySet().stream()
            .map(like -> " + " + like.getKey() + "*" + bracketed(like.getValue()))
            .collect(Collectors.joining());
  }

  private static String bracketed(List<String> terms) {
    return terms.size() == 1 ? terms.get(0) : "(" + String.join(" + ", terms) + ")";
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
