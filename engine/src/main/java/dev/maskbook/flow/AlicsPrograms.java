package dev.maskbook.flow;

import dev.maskbook.alics.Alics;
import dev.maskbook.flow.frontend.AlicsSpec;
import dev.maskbook.run.Monitor;
import java.util.Optional;

/** Designs from ALICS programs. */
public final class AlicsPrograms {
  private AlicsPrograms() {}

  /** The design that a program yields, or that the settings name as the top. */
  public static Design design(String name, Alics program, Settings settings) {
    return Design.enter(name, AlicsSpec.of(name, () -> program), settings);
  }

  /** What a program declares or which constant it yields; empty if it is a design. */
  public static Optional<Alics.Note> note(Alics program, Settings settings, Monitor monitor) {
    return program.note(
        AlicsSpec.options(settings, settings.library(settings.technology())), monitor);
  }
}
