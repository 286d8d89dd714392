package dev.maskbook.flow;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.rows.Rows;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.sticks.DiffusionOrder;
import dev.maskbook.technology.Technology;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The passes from a design's entrance to its checked masks, each run at most once. */
final class Spine {
  /** Masks with the result of checking them. Those that we made have a layout. */
  record Checked(@Nullable Layout layout, MaskCheck.Result check) {}

  final String name;
  final Entrance entrance;
  final Settings settings;
  final Technology technology;
  final Library library;
  final Lazy<Reading> reading = new Lazy<>(this::read);
  final Lazy<Synthesis> synthesis = new Lazy<>(this::synthesise);
  final Lazy<Circuit> circuit = new Lazy<>(this::circuit);
  final Lazy<Masks> masks = new Lazy<>(this::masks);
  final Lazy<Checked> checked = new Lazy<>(this::check);

  Spine(String name, Entrance entrance, Settings settings) {
    this.name = name;
    this.entrance = entrance;
    this.settings = settings;
    technology = TechnologyReader.named(settings.tech());
    library = LibraryReader.named(settings.lib(), technology);
  }

  boolean has(Level level) {
    return entrance instanceof Entrance.AtLogic || level == Level.MASKS || level == Level.CIRCUIT;
  }

  InputException lacks(Level level) {
    return new InputException(
        name + " was read from masks, so it has no " + level.name().toLowerCase(Locale.ROOT) + ".");
  }

  private Reading read(Monitor monitor) {
    if (entrance instanceof Entrance.AtLogic logic) {
      return logic.read().apply(settings, monitor);
    }
    throw lacks(Level.LOGIC);
  }

  private Synthesis synthesise(Monitor monitor) {
    if (!has(Level.GATES)) {
      throw lacks(Level.GATES);
    }
    return Synthesis.of(
        reading.get(monitor).logic(), library, Equivalence.Options.DEFAULT, monitor);
  }

  private Circuit circuit(Monitor monitor) {
    if (entrance instanceof Entrance.AtMasks) {
      return checked.get(monitor).check().extracted();
    }
    return Expansion.of(
        synthesis.get(monitor).gates(),
        technology,
        stage -> DiffusionOrder.of(stage, new DiffusionOrder.Options(false), monitor).stage());
  }

  private Masks masks(Monitor monitor) {
    if (entrance instanceof Entrance.AtMasks file) {
      return file.read().read(settings.top().orElse(null), technology, monitor);
    }
    return requireNonNull(checked.get(monitor).layout()).masks();
  }

  private Checked check(Monitor monitor) {
    if (entrance instanceof Entrance.AtMasks) {
      return new Checked(null, MaskCheck.of(masks.get(monitor), monitor));
    }
    Circuit meant = circuit.get(monitor);
    Layout layout = Rows.of(meant, technology, new Rows.Options(settings.seed()), monitor);
    MaskCheck.Result check =
        MaskCheck.against(layout.masks(), meant, reading.get(monitor).logic(), monitor);
    if (!check.isClean()) {
      throw new CompilerFault(
          "The masks of "
              + name
              + " fail our own checks in "
              + check.violations().size()
              + " places. The first is "
              + check.violations().get(0).describe(technology)
              + ".");
    }
    return new Checked(layout, check);
  }
}
