package dev.maskbook.flow.frontend;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.catalog.UnitReader;
import dev.maskbook.library.Library;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Program;
import dev.maskbook.processor.Resources;
import dev.maskbook.processor.Run;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** An instruction set. Designs that differ only further down share its processor. */
public final class IsaSpec implements Spec.OfLogic {
  private final Source source;
  private final String name;
  private final Map<Resources, Lazy<Processor>> processors = new ConcurrentHashMap<>();

  IsaSpec(Source source, String name) {
    this.source = source;
    this.name = name;
  }

  SpecData origin() {
    return new SpecData.Text("pl", source, name);
  }

  public Processor processor(Resources resources, Monitor monitor) {
    Lazy<Processor> fresh =
        new Lazy<>(
            watcher ->
                new Processor(
                    name, source, UnitReader.with(resources.library()), resources, watcher));
    return processors.computeIfAbsent(resources, key -> fresh).get(monitor);
  }

  @Override
  public LogicReader reader(Settings settings, Library library) {
    return new Synthesised(this, settings.resources());
  }

  private record Synthesised(IsaSpec spec, Resources resources) implements LogicReader {
    @Override
    public Reading read(Monitor monitor) {
      Processor processor = spec.processor(resources, monitor);
      return new Reading(processor.logic(), processor.ownProgram().warnings());
    }
  }

  /** The program in a file, or else the spec's own. */
  public static Program program(Processor processor, Optional<String> file, Monitor monitor) {
    return file.map(path -> processor.assemble(UserFiles.text(Path.of(path)), monitor))
        .orElse(processor.ownProgram());
  }

  public static Run run(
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
