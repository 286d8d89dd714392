package dev.maskbook.magics;

import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Program;
import dev.maskbook.processor.Run;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import dev.maskbook.views.ProcessorTables;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code %simulate} does with a processor: it runs a program. */
final class ProcessorRun {
  @Option(
      names = "--memory",
      paramLabel = "PROGRAM",
      description =
          "For a processor: a program's name or a file of mem facts (default: the design's own, or"
              + " the latest program). Its levels are spec (default), transfers, gates and masks,"
              + " and --cycles is a limit.")
  private @Nullable String memory;

  @Option(names = "--trace", description = "For a processor: also show the run cycle by cycle.")
  private boolean trace;

  /** A processor whose inputs are given values is simulated like any other circuit. */
  boolean applies(Design design, String values) {
    if (!values.isEmpty() && (memory != null || trace)) {
      throw new InputException("A program drives the inputs itself, so they take no values here.");
    }
    return values.isEmpty() && (design.isProcessor() || memory != null || trace);
  }

  Outcome run(
      Design design,
      @Nullable String level,
      @Nullable Integer cycles,
      @Nullable String variable,
      Context context) {
    Program program = program(design, memory, context);
    String at = level == null ? Run.Level.SPEC.toString() : level;
    long limit =
        cycles == null ? design.processor().defaultLimit(program, at, context.monitor()) : cycles;
    Run run = design.run(program, at, limit);
    List<Diagnostic> warnings = new ArrayList<>(run.warnings());
    run.message().ifPresent(message -> warnings.add(new Diagnostic(message)));
    Outcome outcome = new Outcome();
    outcome.warnings(warnings);
    if (trace) {
      outcome.table(ProcessorTables.trace(run));
    }
    if (!run.halted()) {
      outcome.table(ProcessorTables.lastStates(run));
    }
    outcome.show(Results.run(run));
    return outcome.keep(variable, run);
  }

  static Program program(Design design, @Nullable String name, Context context) {
    Processor processor = design.processor();
    Map<String, Source> programs = context.kept(Source.class);
    if (name == null) {
      Program own = design.program();
      return programs.values().stream()
          .reduce((earlier, later) -> later)
          .filter(latest -> own.isEmpty())
          .map(latest -> processor.assemble(latest, context.monitor()))
          .orElse(own);
    }
    if (!programs.containsKey(name) && !new File(name).exists()) {
      throw new InputException(
          Spelling.unknown("There is no program or file called", name, programs.keySet()));
    }
    Source facts = programs.get(name);
    return processor.assemble(
        facts != null ? facts : UserFiles.text(Path.of(name)), context.monitor());
  }
}
