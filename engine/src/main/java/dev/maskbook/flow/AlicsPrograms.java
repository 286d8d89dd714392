package dev.maskbook.flow;

import dev.maskbook.alics.Alics;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.run.Monitor;
import java.util.Optional;
import java.util.function.Supplier;

/** Designs from ALICS programs. */
public final class AlicsPrograms {
  private AlicsPrograms() {}

  /** The design that a program yields, or that the settings name as the top. */
  public static Design design(String name, Alics program, Settings settings) {
    return Design.enter(name, entrance(name, () -> program), settings);
  }

  /** What a program declares or which constant it yields; empty if it is a design. */
  public static Optional<Alics.Note> note(Alics program, Settings settings, Monitor monitor) {
    return program.note(options(settings), monitor);
  }

  static Entrance entrance(String name, Supplier<Alics> program) {
    return Entrance.atLogic(
        (settings, monitor) -> {
          Alics.Result result = program.get().compile(name, options(settings), monitor);
          return new Reading(result.logic(), result.warnings(), result.types());
        });
  }

  private static Alics.Options options(Settings settings) {
    return new Alics.Options(
        LibraryReader.named(settings.lib(), TechnologyReader.named(settings.tech())),
        settings.top().orElse(null),
        settings.style().equals("tree"));
  }
}
