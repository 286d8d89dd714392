package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.pla.Pla;
import dev.maskbook.layout.pla.PlaLayout;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.sticks.Sticks;
import java.util.List;

/** One PLA, which goes from the minimised logic to transistors without gates. */
final class PlaStyle extends GeneratedStyle {
  private final Lazy<Pla> pla = new Lazy<>(this::expand);

  PlaStyle(String name, Pipeline pipeline) {
    super(name, pipeline);
  }

  private Pla expand(Monitor monitor) {
    if (!pipeline.has(Level.LOGIC)) {
      throw new InputException(
          "A PLA is built from logic, and %s names its own transistors. Use another style."
              .formatted(pipeline.name));
    }
    return Pla.of(pipeline.logic().minimised.get(monitor), pipeline.library, technology, monitor);
  }

  @Override
  Circuit written(Monitor monitor) {
    return pla.get(monitor).circuit();
  }

  @Override
  boolean isRegular() {
    return true;
  }

  /** The transistors of the planes cannot be folded. */
  @Override
  public Circuit drawable(Circuit sized, Monitor monitor) {
    return pla.get(monitor).drawable(sized);
  }

  @Override
  Layout draw(Circuit circuit, Requests requests, Options options, Monitor monitor) {
    return PlaLayout.of(pla.get(monitor), circuit, technology, monitor);
  }

  @Override
  public List<Sticks> sticks(Circuit circuit, Monitor monitor) {
    return PlaLayout.sticks(pla.get(monitor), circuit, technology).stream().toList();
  }
}
