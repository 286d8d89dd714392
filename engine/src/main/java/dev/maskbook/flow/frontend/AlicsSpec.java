package dev.maskbook.flow.frontend;

import dev.maskbook.alics.Alics;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.Reading;
import dev.maskbook.library.Library;
import dev.maskbook.run.Monitor;
import java.util.function.Supplier;

/** An ALICS program, with the options of its elaboration. */
public record AlicsSpec(String name, Supplier<Alics> program, Alics.Options options)
    implements LogicReader {
  public static Spec.OfLogic of(String name, Supplier<Alics> program) {
    return (settings, library) -> new AlicsSpec(name, program, options(settings, library));
  }

  public static Alics.Options options(Settings settings, Library library) {
    return new Alics.Options(library, settings.top().orElse(null), settings.style().equals("tree"));
  }

  @Override
  public Reading read(Monitor monitor) {
    Alics.Result result = program.get().compile(name, options, monitor);
    return new Reading(result.logic(), result.warnings(), result.types());
  }
}
