package dev.maskbook.flow;

import dev.maskbook.formats.Reading;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.catalog.UnitReader;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Program;
import dev.maskbook.processor.Resources;
import dev.maskbook.processor.Run;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The entrance of an instruction set. Designs that differ only further down share its processor.
 */
final class Isa implements Entrance.AtLogic {
  private final Source source;
  private final String name;
  private final Map<Resources, Lazy<Processor>> processors = new ConcurrentHashMap<>();

  Isa(Source source, String name) {
    this.source = source;
    this.name = name;
  }

  Processor processor(Resources resources, Monitor monitor) {
    return processors
        .computeIfAbsent(
            resources,
            key ->
                new Lazy<>(
                    watcher ->
                        new Processor(name, source, UnitReader.with(key.library()), key, watcher)))
        .get(monitor);
  }

  @Override
  public Reading read(Settings settings, Monitor monitor) {
    Processor processor = processor(settings.resources(), monitor);
    return new Reading(processor.logic(), processor.ownProgram().warnings());
  }

  /** The program in a file, or else the spec's own. */
  static Program program(Processor processor, Optional<String> file, Monitor monitor) {
    return file.map(path -> processor.assemble(UserFiles.text(Path.of(path)), monitor))
        .orElse(processor.ownProgram());
  }

  static Run run(
      Design design,
      Processor processor,
      Program program,
      String level,
      long limit,
      Monitor monitor) {
    return switch (Run.Level.named(level)) {
      case SPEC -> processor.runSpec(program, limit, monitor);
      case TRANSFERS -> processor.runTransfers(program, limit, monitor);
      case GATES -> processor.runGates(design.gates(), program, limit, monitor);
      case MASKS ->
          processor.runMasks(
              design.check(), design.circuit(), design.technology(), program, limit, monitor);
    };
  }
}
