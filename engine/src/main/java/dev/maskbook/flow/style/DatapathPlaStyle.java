package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.datapath.ControllerPla;
import dev.maskbook.layout.datapath.Datapath;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import java.util.Optional;

/** Bit slices between channels, on two metals, and under a PLA if the logic has a controller. */
final class DatapathPlaStyle extends GeneratedStyle {
  private final Lazy<Circuit> expanded = new Lazy<>(super::written);
  private final Lazy<Optional<ControllerPla>> controller = new Lazy<>(this::controller);

  DatapathPlaStyle(String name, Pipeline pipeline) {
    super(name, pipeline);
  }

  private Optional<ControllerPla> controller(Monitor monitor) {
    if (!pipeline.has(Level.LOGIC)) {
      return Optional.empty();
    }
    Logic logic = pipeline.logic().reading.get(monitor).logic();
    return ControllerPla.of(logic, expanded.get(monitor), pipeline.library, technology, monitor);
  }

  @Override
  Circuit written(Monitor monitor) {
    return controller.get(monitor).map(ControllerPla::chip).orElseGet(() -> expanded.get(monitor));
  }

  @Override
  boolean isRegular() {
    return true;
  }

  @Override
  public Circuit drawable(Circuit sized, Monitor monitor) {
    return controller.get(monitor).map(pla -> pla.drawable(sized)).orElse(sized);
  }

  @Override
  Layout draw(Circuit circuit, Requests requests, Options options, Monitor monitor) {
    return Datapath.of(
        name(), circuit, controller.get(monitor).orElse(null), technology, options.seed(), monitor);
  }
}
