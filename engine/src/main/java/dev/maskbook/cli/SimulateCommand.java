package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.verilog.TestBenchWriter;
import dev.maskbook.processor.Program;
import dev.maskbook.processor.Run;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "simulate", description = "Runs a program on a processor, and prints its memory.")
final class SimulateCommand extends Job {
  @Parameters(paramLabel = "SPEC", description = "An instruction set in a .pl file.")
  private Path spec;

  @Option(
      names = "--level",
      paramLabel = "L",
      description = "spec (default), transfers, gates or masks.")
  private String level = Run.Level.SPEC.toString();

  @Option(
      names = "--cycles",
      paramLabel = "N",
      description =
          "Stop a machine that has not halted after so many (default "
              + Run.DEFAULT_LIMIT
              + "; for masks "
              + Run.MOST_TRACED
              + ", if the transfers do not halt).")
  private @Nullable Long cycles;

  @Option(names = "--trace", description = "Also print the last " + Run.MOST_TRACED + " cycles.")
  private boolean trace;

  @Option(
      names = "--image",
      paramLabel = "FILE",
      description = "Also write the assembled program to this .hex file, for the test bench.")
  private @Nullable Path image;

  @Mixin private ProcessorOptions processor = new ProcessorOptions();
  @Mixin private DesignOptions options = new DesignOptions();

  @Mixin private OverwriteOptions files = new OverwriteOptions();

  @Override
  Outcome run(Console console) {
    Design design = Design.read(spec, processor.applyTo(options.settings())).watchedBy(console);
    if (image != null && !UserFiles.suffix(image).equals("hex")) {
      throw new InputException("The name of an image must end in .hex, unlike " + image + ".");
    }
    Program program = design.program();
    if (program.isEmpty() && design.settings().memory().isEmpty()) {
      console.warn("The memory is empty. Give a program with --memory FILE.");
    }
    long limit = cycles == null ? design.processor().defaultLimit(program, level, console) : cycles;
    Run run = design.run(program, level, limit);
    run.warnings().forEach(console::warn);
    if (image != null) {
      String words = TestBenchWriter.image(design.processor(), program);
      files.overwrite().write(image, words);
    }
    List<Run.Moment> moments = trace ? run.trace() : run.halted() ? List.of() : run.lastStates();
    Figures result =
        new Figures()
            .with("program", run.program())
            .with("level", run.level().toString())
            .with("memory", run.memory())
            .with("cycles", run.cycles())
            .with("instructions", run.instructions())
            .with("halted", run.halted())
            .with("ending", run.ending().name().toLowerCase(Locale.ROOT))
            .with("message", run.headline())
            .with("cycles_per_instruction", run.timings())
            .with("trace", moments)
            .with("warnings", run.warnings().stream().map(Diagnostic::message).toList());
    if (json) {
      run.message().ifPresent(console::warn);
    }
    StringBuilder text = new StringBuilder();
    run.memory().forEach((address, word) -> text.append("mem(" + address + ", " + word + ").\n"));
    moments.forEach(moment -> text.append("% " + moment + "\n"));
    return new Outcome(
        run.halted() ? DONE : FAULTS,
        result,
        text + "% " + run.headline() + " The program was " + run.program() + ".");
  }
}
