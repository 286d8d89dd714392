package dev.maskbook.flow.tile;

import dev.maskbook.circuit.FunctionCheck;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.frontend.LogicReader;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.formats.Reading;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.processor.Program;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.technology.TileFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Another design's logic behind the pins of a tile. */
final class TileSpec implements LogicReader {
  /** The tile's logic, and how it came about. */
  record Wrapped(Reading reading, Pinout pinout, Optional<Computer> computer) {}

  final Lazy<Wrapped> wrapped = new Lazy<>(this::wrap);
  private final Design inner;
  private final Optional<Program> program;
  private final String name;
  private final Settings settings;
  private final Library library;
  private final TileFrame frame;

  /** A spec of logic is read under the tile's settings, and any other under its own. */
  TileSpec(
      Design inner,
      Optional<Program> program,
      String name,
      Settings settings,
      Library library,
      TileFrame frame) {
    this.inner = inner;
    this.program = program;
    this.name = name;
    this.settings = settings;
    this.library = library;
    this.frame = frame;
  }

  @Override
  public Reading read(Monitor monitor) {
    return wrapped.get(monitor).reading;
  }

  private Wrapped wrap(Monitor monitor) {
    Optional<Computer> computer = Optional.empty();
    Reading reading;
    if (inner.isProcessor()) {
      Design watched = inner.watchedBy(monitor);
      Computer whole =
          new Computer(watched.processor(), program.orElseGet(watched::program), monitor);
      List<Diagnostic> warnings = new ArrayList<>(whole.run.warnings());
      warnings.addAll(whole.warnings());
      reading = new Reading(whole.logic(), warnings);
      computer = Optional.of(whole);
    } else if (inner.spec() instanceof Spec.OfLogic spec) {
      reading = spec.reader(settings, library).read(monitor);
    } else {
      reading = ofTransistors(inner.watchedBy(monitor));
    }
    Pinout pinout = new Pinout(reading.logic(), frame);
    return new Wrapped(
        new Reading(pinout.tile(name), reading.warnings(), List.of(), reading.included()),
        pinout,
        computer);
  }

  private static Reading ofTransistors(Design drawn) {
    Logic logic =
        FunctionCheck.logic(
            drawn.has(Level.STICKS) ? drawn.circuit() : drawn.circuit().merged().directed(),
            drawn.monitor());
    return new Reading(
        logic,
        List.of(
            new Diagnostic(
                "The tile computes what the transistors of "
                    + drawn.name()
                    + " do, but with the library's cells in their place.")));
  }
}
