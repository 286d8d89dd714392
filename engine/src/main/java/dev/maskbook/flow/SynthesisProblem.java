package dev.maskbook.flow;

import dev.maskbook.formats.Reading;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.gates.Mapper;
import dev.maskbook.gates.Mapping;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import java.util.List;
import java.util.Optional;

/**
 * What there is to synthesise, and from which gates.
 *
 * @param dontCares has the logic's ports, and is 1 where an output may be anything; only for logic
 *     without registers or marked instances
 * @param warnings the reader's doubts about the spec
 */
public record SynthesisProblem(
    Logic logic, Optional<Logic> dontCares, Library library, List<Diagnostic> warnings) {
  public SynthesisProblem {
    warnings = List.copyOf(warnings);
    if (dontCares.isPresent()
        && (logic.isSequential()
            || !logic.instances().isEmpty()
            || dontCares.get().isSequential()
            || dontCares.get().inputs().size() != logic.inputs().size()
            || dontCares.get().outputs().size() != logic.outputs().size())) {
      throw new InputException(
          "Don't-cares need flat logic without registers, and must have its ports.");
    }
    dontCares = dontCares.map(Logic::flatten);
  }

  static SynthesisProblem of(Logic logic, Library library) {
    return new SynthesisProblem(logic, Optional.empty(), library, List.of());
  }

  /** A design's spec with its instances dissolved, and the library of its settings. */
  public static SynthesisProblem of(Design design) {
    if (!(design.entrance() instanceof Entrance.AtLogic spec)) {
      throw new InputException(design.name() + " has no logic to synthesise.");
    }
    Reading reading = spec.read(design.settings(), design.monitor());
    return of(
        new Reading(reading.logic().flatten(), reading.warnings()),
        spec,
        design.settings(),
        LibraryReader.named(design.settings().lib(), design.technology()),
        design.monitor());
  }

  static SynthesisProblem of(
      Reading reading, Entrance.AtLogic spec, Settings settings, Library library, Monitor monitor) {
    return new SynthesisProblem(
        reading.logic(),
        DontCares.of(spec, reading.logic(), settings, monitor),
        library,
        reading.warnings());
  }

  Mapping map(Mapper.Options options, Monitor monitor) {
    return Mapper.mapping(logic, dontCares.orElse(null), library, options, monitor);
  }
}
