package dev.maskbook.circuit.timing;

import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One path's delay in ns under other {@link Figure}s, without timing the rest of its circuit. */
public final class PathDelay implements ToDoubleFunction<Electrical> {
  private final Analysis analysis;
  private final List<StageDelay> stages;
  private final List<StageDelay.Ladder> ladders;

  PathDelay(Analysis analysis, List<StageDelay> stages) {
    this.analysis = analysis;
    this.stages = stages;
    TimingGraph graph = analysis.graph;
    ladders =
        stages.stream()
            .map(stage -> StageDelay.Ladder.of(stage.route(), graph.routes, graph.model))
            .toList();
  }

  /** Arrival times are left out. */
  @Override
  public double applyAsDouble(Electrical figures) {
    TimingGraph graph = analysis.graph;
    DeviceModel model = graph.model.with(figures);
    double[] capacitances = new double[graph.fixedFf.length];
    double[] totalPs = {0};
    for (int i = 0; i < stages.size(); i++) {
      StageDelay stage = stages.get(i);
      double factor = i + 1 < stages.size() ? 1 + stage.slope(model) : 1;
      stage.addTerms(
          ladders.get(i),
          graph.routes,
          model,
          graph.conditions,
          (device, net, coefficient) -> {
            if (capacitances[net] == 0) {
              capacitances[net] = capacitanceFf(net, model);
            }
            double width = device == StageDelay.FIXED ? 1 : analysis.width(device);
            totalPs[0] += factor * coefficient * capacitances[net] / width;
          });
    }
    return totalPs[0] / 1000;
  }

  private double capacitanceFf(int net, DeviceModel model) {
    TimingGraph graph = analysis.graph;
    double ff = graph.outsideFf(net);
    for (int pin : graph.pinsOfNet[net]) {
      ff +=
          graph.pinFixedFf(pin, model) + graph.pinFfPerWidth(pin, model) * analysis.width(pin / 3);
    }
    return ff;
  }
}
