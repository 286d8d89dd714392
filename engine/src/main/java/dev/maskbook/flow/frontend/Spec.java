package dev.maskbook.flow.frontend;

import dev.maskbook.flow.Settings;
import dev.maskbook.library.Library;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Technology;
import org.jspecify.annotations.Nullable;

/** A spec, by the level at which it enters the pipeline. */
public sealed interface Spec {
  /** Boolean logic. */
  non-sealed interface OfLogic extends Spec {
    /** The spec together with the settings that it heeds. */
    LogicReader reader(Settings settings, Library library);
  }

  /** Topolog's equations, which name the transistors. */
  record OfCircuit(Source source) implements Spec {}

  /** Sticks in Prolog, which also say where the transistors lie. */
  record OfSticks(Source source) implements Spec {}

  /** Someone's masks. */
  non-sealed interface OfMasks extends Spec {
    Masks read(@Nullable String top, Technology technology, Monitor monitor);
  }

  /** Logic that no option changes. */
  static OfLogic of(LogicReader reader) {
    return (settings, library) -> reader;
  }
}
