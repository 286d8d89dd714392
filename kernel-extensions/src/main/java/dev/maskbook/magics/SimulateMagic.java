package dev.maskbook.magics;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.cli.OverwriteOptions;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.frontend.Netlists;
import dev.maskbook.formats.values.Notation;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Spelling;
import dev.maskbook.views.Tables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.Table;

@Command(
    name = "%simulate",
    description = "Shows a design's truth table, or runs it in time and shows the waveforms.",
    footer = {
      "Examples:",
      "  %%simulate adder",
      "  %%simulate adder a=0x1f b=0..7 --level masks --as sums",
      "  %%simulate counter enable=1*5,0,1 --cycles 12 --vcd counter.vcd"
    })
final class SimulateMagic implements Magic {
  /** A longer run is easier to read as waveforms alone. */
  private static final int MOST_ROWS_OF_RUN = 16;

  @Parameters(
      paramLabel = "[NAME] [INPUT=VALUES ...]",
      hideParamSyntax = true,
      description =
          "The design (default: the latest) or a SPICE file, and values such as a=3,"
              + " b=0x1f,0..7,1*4, c=random or p=(1,0). A truth table covers the inputs that are"
              + " left out.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--level",
      paramLabel = "L",
      description = "logic, gates, circuit or masks (default: the first that the design has).")
  private @Nullable String level;

  @Option(
      names = "--cycles",
      paramLabel = "N",
      description =
          "The number of clock cycles or steps (default: as many as the values need, or 16).")
  private @Nullable Integer cycles;

  @Option(
      names = "--watch",
      split = ",",
      paramLabel = "NET",
      description = "Inner nets to show; * stands for anything.")
  private List<String> watch = new ArrayList<>();

  @Option(
      names = "--clock",
      paramLabel = "INPUT",
      description = "The input to clock (default: the registers' clock, or clk).")
  private @Nullable String clock;

  @Option(
      names = "--outputs",
      split = ",",
      paramLabel = "PORT",
      description =
          "For masks or a netlist from a file: the ports that are outputs (default: guessed).")
  private List<String> outputs = new ArrayList<>();

  @Option(names = "--clear", description = "Start the registers at 0 instead of X.")
  private boolean clear;

  @Option(
      names = "--radix",
      paramLabel = "R",
      description = "Show rows of bits in this radix (default 10).")
  private int radix = Notation.DECIMAL.radix();

  @Option(names = "--signed", description = "Show rows of bits as two's complement.")
  private boolean signed;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of random values (default 1).")
  private long seed = Simulation.Options.DEFAULT.seed();

  @Option(
      names = "--tech",
      paramLabel = "T",
      description = "For a SPICE file: the process that gives the strengths.")
  private @Nullable String tech;

  @Option(names = "--top", paramLabel = "M", description = "For a SPICE file: the subcircuit.")
  private @Nullable String top;

  @Option(names = "--from", paramLabel = "STEP", description = "Show waveforms from this step on.")
  private @Nullable Integer from;

  @Option(names = "--to", paramLabel = "STEP", description = "Show waveforms up to this step.")
  private @Nullable Integer to;

  @Option(
      names = "--vcd",
      paramLabel = "FILE",
      description = "Also write the waveforms to this .vcd file.")
  private @Nullable Path vcd;

  @Option(
      names = "--as",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "Keep the table under this name.")
  private @Nullable String variable;

  @Mixin private ProcessorRun program = new ProcessorRun();

  @Mixin private OverwriteOptions files = new OverwriteOptions();

  @Override
  public Outcome run(Context context) {
    NamedValues line = NamedValues.of(words);
    String name = line.name();
    if (cycles != null && cycles < 1) {
      throw new InputException("--cycles takes a number from 1 on.");
    }
    String values = line.values();
    if (name != null && Context.isFile(name)) {
      return show(ofNetlist(Path.of(name), values, context.monitor()));
    }
    if (tech != null || top != null) {
      throw new InputException("--tech and --top are for SPICE files; a design has its own.");
    }
    Design design = context.design(name);
    if (!program.applies(design, values)) {
      return show(Simulation.of(design, values, options()));
    }

    if (vcd != null
        || from != null
        || to != null
        || !options(null, 0).equals(Simulation.Options.DEFAULT)) {
      throw new InputException(
          "A program's run takes --memory, --level, --cycles, --trace and --as. To see the"
              + " processor's ports as waveforms instead, give values to its inputs.");
    }
    return program.run(design, level, cycles, variable, context);
  }

  private Simulation.Options options() {
    return options(level == null ? null : level(level), cycles == null ? 0 : cycles);
  }

  private Simulation.Options options(@Nullable Level at, int steps) {
    return new Simulation.Options(
        at, steps, watch, clock, outputs, clear, new Notation(radix, signed), seed);
  }

  private Simulation ofNetlist(Path file, String values, Monitor monitor) {
    if (!Netlists.isNetlist(file)) {
      throw new InputException(
          "Only a SPICE file is simulated as it is. Make a design of " + file + " with %read.");
    }
    Settings settings = tech == null ? Settings.DEFAULT : Settings.DEFAULT.withTech(tech);
    Circuit circuit = Netlists.read(file, top == null ? settings : settings.withTop(top), monitor);
    return Simulation.of(circuit, settings.technology(), values, options(), monitor);
  }

  private Outcome show(Simulation simulation) {
    Table table = Tables.simulation(simulation);
    Outcome outcome = new Outcome();
    outcome.notes(simulation.notes());
    if (!simulation.isTruthTable() || from != null || to != null) {
      outcome.show(
          Results.waveforms(
              simulation, from == null ? 0 : from, to == null ? Integer.MAX_VALUE : to));
    }
    if (!simulation.results().isEmpty()) {
      outcome.text(
          simulation.results().entrySet().stream()
              .map(result -> result.getKey() + " = " + result.getValue())
              .collect(Collectors.joining("\n")));
    } else if (simulation.isTruthTable() || table.rowCount() <= MOST_ROWS_OF_RUN) {
      outcome.table(table, "At the " + Keys.of(simulation.level()) + " level.");
    }
    if (vcd != null) {
      simulation.writeVcd(vcd, files.overwrite());
      outcome.text("Wrote " + vcd + ".");
    }
    return outcome.keep(variable, table);
  }

  private static Level level(String word) {
    List<String> levels = List.of("logic", "gates", "circuit", "masks");
    if (!levels.contains(word.toLowerCase(Locale.ROOT))) {
      throw new InputException(
          "There is no level '" + word + "' to simulate." + Spelling.hint(word, levels));
    }
    return Keys.find(Level.values(), word, "level");
  }
}
