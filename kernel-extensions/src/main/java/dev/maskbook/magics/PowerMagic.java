package dev.maskbook.magics;

import dev.maskbook.cli.TimingOptions;
import dev.maskbook.display.HeatMap;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Power;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.Workloads;
import dev.maskbook.processor.Program;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import dev.maskbook.views.PowerTables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "%power",
    description = "Shows where a design's energy goes under a workload, also as a heat map.",
    footer = {
      "Examples:",
      "  %%power adder",
      "  %%power adder a=0..255 b=1 --period 10",
      "  %%power counter --vcd counter.vcd"
    })
final class PowerMagic implements Magic {
  @Parameters(
      paramLabel = "[NAME] [INPUT=VALUES ...]",
      hideParamSyntax = true,
      description =
          "The design (default: the latest), and values as in %%simulate. The inputs that are left"
              + " out are random.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--cycles",
      paramLabel = "N",
      description =
          "The number of cycles (default: as many as the values need, or up to 256); for a program,"
              + " the most.")
  private @Nullable Integer cycles;

  @Option(
      names = "--memory",
      paramLabel = "PROGRAM",
      description = "For a processor: the program to run, as in %%simulate.")
  private @Nullable String memory;

  @Option(
      names = "--vcd",
      paramLabel = "FILE",
      description = "Take the inputs from this value change dump.")
  private @Nullable Path vcd;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of random values (default 1).")
  private long seed = Simulation.Options.DEFAULT.seed();

  @Option(names = "--nets", paramLabel = "N", description = "How many nets to list (default 10).")
  private int nets = 10;

  @Option(
      names = "--as",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "Keep the result, a Power, under this name.")
  private @Nullable String variable;

  @Mixin private TimingOptions options = new TimingOptions();

  @Override
  public Outcome run(Context context) {
    if (nets < 1 || (cycles != null && cycles < 1)) {
      throw new InputException("--nets and --cycles take a number from 1 on.");
    }
    NamedValues line = NamedValues.of(words);
    Design given = context.design(line.name());
    Design design = given.with(options.applyTo(given.settings()));
    Outcome outcome = new Outcome();
    Power power = measure(design, line.values(), context, outcome);
    String footnote =
        String.format(
            Locale.ROOT,
            "Means over %s of %.3g ns, with short-circuit current.",
            Plural.of(power.workload().cycles(), "cycle"),
            power.periodNs());
    return outcome
        .table(PowerTables.parts(power), footnote)
        .table(PowerTables.modules(power))
        .table(PowerTables.nets(power).first(nets).setName("The costliest nets"))
        .show(HeatMap.of(design, power, context.monitor()))
        .keep(variable, power);
  }

  private Power measure(Design design, String values, Context context, Outcome outcome) {
    if (Stream.of(!values.isEmpty(), memory != null, vcd != null).filter(is -> is).count() > 1) {
      throw new InputException("Give only one workload: values, --memory or --vcd.");
    }
    if (vcd != null) {
      if (cycles != null) {
        throw new InputException("A dump is run to its end, so it takes no --cycles.");
      }
      return Power.of(design, vcd);
    }
    if (memory != null || (design.isProcessor() && values.isEmpty())) {
      Program program = ProcessorRun.program(design, memory, context);
      if (memory != null || !program.isEmpty()) {
        long limit =
            cycles != null
                ? cycles
                : design.processor().defaultLimit(program, "masks", context.monitor());
        return Power.of(design, Workloads.program(design, program, limit));
      }
      outcome.notes(List.of("There is no program, so the processor runs random instructions."));
    }
    return Power.of(design, Workloads.values(design, values, cycles == null ? 0 : cycles, seed));
  }
}
