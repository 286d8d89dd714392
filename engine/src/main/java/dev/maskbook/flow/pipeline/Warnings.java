package dev.maskbook.flow.pipeline;

import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.frontend.IsaSpec;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.processor.Resources;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Port;
import dev.maskbook.source.PortDeclaration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Collects what the user should know although a design compiles. */
public final class Warnings {
  private Warnings() {}

  public static List<Diagnostic> of(
      Pipeline pipeline, Level last, Supplier<Optional<Diagnostic>> whyNoEnergy, Monitor monitor) {
    if (!pipeline.has(Level.STICKS)) {
      return List.of();
    }
    List<Diagnostic> warnings = new ArrayList<>();
    if (pipeline.has(Level.LOGIC)) {
      warnings.addAll(pipeline.logic().reading.get(monitor).warnings());
    }
    if (pipeline.spec instanceof Spec.OfCircuit) {
      warnings.addAll(pipeline.topolog.get(monitor).warnings());
    }
    boolean drawn = last.compareTo(Level.STICKS) >= 0;
    if (drawn) {
      warnings.addAll(pipeline.style.get(monitor).warnings(monitor));
    }
    List<Port> ports =
        pipeline.has(Level.LOGIC) && !drawn
            ? pipeline.logic().reading.get(monitor).logic().ports()
            : pipeline.circuit(monitor).ports();
    ports.stream().filter(Port::isRenamed).forEach(port -> warnings.add(renamed(port)));
    if (pipeline.has(Level.GATES) && last != Level.LOGIC) {
      warnings.addAll(pipeline.logic().synthesis.get(monitor).notes());
    }
    unheeded(pipeline).forEach(note -> warnings.add(new Diagnostic(note)));
    if (drawn) {
      pipeline.whyUntimed.get(monitor).ifPresent(warnings::add);
      pipeline.verdict(monitor).ifPresent(verdict -> warnings.addAll(verdict.warnings()));
    }
    if (last == Level.MASKS && pipeline.isTimed(monitor)) {
      whyNoEnergy.get().ifPresent(warnings::add);
    }
    return List.copyOf(warnings);
  }

  private static Diagnostic renamed(Port port) {
    PortDeclaration declared = port.name().declaration();
    String direction = Keys.of(port.direction());
    String files =
        declared != null && declared.isInHeader() ? "masks, SPICE and BLIF" : "masks and netlists";
    return new Diagnostic(
        "The %s '%s' is called %s in the %s, which cannot carry its name or already use it."
            .formatted(direction, port.name(), port.label(), files));
  }

  /** The options that belong to another kind of spec. */
  private static List<String> unheeded(Pipeline pipeline) {
    List<String> notes = new ArrayList<>();
    Settings settings = pipeline.settings;
    if (!(pipeline.spec instanceof IsaSpec)
        && (settings.memory().isPresent() || !settings.resources().equals(Resources.DEFAULT))) {
      notes.add(
          pipeline.name
              + " is not an instruction set, so --memory, --buses, --units, --asap and"
              + " --unit-library have no effect.");
    }
    if (!settings.encoding().equals(Settings.DEFAULT.encoding()) && !pipeline.encodesStates()) {
      notes.add(pipeline.name + " is not a KISS2 state table, so --encoding has no effect.");
    }
    return notes;
  }
}
