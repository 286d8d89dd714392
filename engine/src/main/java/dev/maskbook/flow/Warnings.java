package dev.maskbook.flow;

import dev.maskbook.processor.Resources;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Collects what the user should know although a design compiles. */
final class Warnings {
  private Warnings() {}

  static List<Diagnostic> of(Spine spine, Monitor monitor) {
    if (!spine.has(Level.STICKS)) {
      return List.of();
    }
    List<Diagnostic> warnings = new ArrayList<>();
    if (spine.has(Level.LOGIC)) {
      warnings.addAll(spine.logic().reading.get(monitor).warnings());
    }
    if (spine.entrance instanceof Entrance.AtCircuit) {
      warnings.addAll(spine.topolog.get(monitor).warnings());
    }
    warnings.addAll(spine.drafter.get(monitor).warnings(monitor));
    spine.circuit(monitor).ports().stream()
        .filter(Port::isRenamed)
        .forEach(port -> warnings.add(renamed(port)));
    if (spine.has(Level.GATES)) {
      warnings.addAll(spine.logic().synthesis.get(monitor).notes());
    }
    unheeded(spine).forEach(note -> warnings.add(new Diagnostic(note, null)));
    spine.whyUntimed.get(monitor).ifPresent(warnings::add);
    return List.copyOf(warnings);
  }

  private static Diagnostic renamed(Port port) {
    return new Diagnostic(
        "The "
            + port.direction().name().toLowerCase(Locale.ROOT)
            + " '"
            + port.name()
            + "' is called "
            + port.label()
            + " in the masks and netlists, which cannot carry its name or already use it.",
        null);
  }

  /** The options that belong to another kind of spec. */
  private static List<String> unheeded(Spine spine) {
    List<String> notes = new ArrayList<>();
    Settings settings = spine.settings;
    if (!(spine.entrance instanceof Isa)
        && (settings.memory().isPresent() || !settings.resources().equals(Resources.DEFAULT))) {
      notes.add(
          spine.name
              + " is not an instruction set, so --memory, --buses, --units, --asap and"
              + " --unit-library have no effect.");
    }
    if (!settings.encoding().equals(Settings.DEFAULT.encoding())
        && !spine.entrance.isStateTable(settings)) {
      notes.add(spine.name + " is not a KISS2 state table, so --encoding has no effect.");
    }
    return notes;
  }
}
