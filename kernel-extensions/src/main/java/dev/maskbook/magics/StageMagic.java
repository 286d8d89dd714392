package dev.maskbook.magics;

import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.pictures.StatePicture;
import dev.maskbook.processor.Processor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import dev.maskbook.views.ProcessorTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.Table;

@Command(
    name = "%stage",
    description = "Shows stages of a processor's synthesis.",
    footer = {"Examples:", "  %%stage cpu datapath diagram", "  %%stage cpu schedule --as cycles"})
final class StageMagic implements Magic {
  private enum Stage {
    REGISTERS,
    PROLOG,
    TRANSFERS,
    DEPENDENCES,
    ASAP,
    SCHEDULE,
    UNITS,
    BUSES,
    DATAPATH,
    STATES,
    DIAGRAM,
    CONTROLLER,
    OPCODES,
    LISTING;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static final List<String> WORDS = Stream.of(Stage.values()).map(Stage::word).toList();

  @Parameters(
      paramLabel = "[NAME] [STAGE ...]",
      hideParamSyntax = true,
      description =
          "The design (default: the latest), and any of registers, prolog, transfers, dependences,"
              + " asap, schedule, units, buses, datapath, states, diagram, controller, opcodes and"
              + " listing (default: datapath and diagram).")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--memory",
      paramLabel = "PROGRAM",
      description = "For the listing: a program's name, or a file of mem facts.")
  private @Nullable String memory;

  @Option(
      names = "--as",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "Keep the last table under this name.")
  private @Nullable String variable;

  @Override
  public Outcome run(Context context) {
    boolean named =
        !words.isEmpty()
            && (context.values().get(words.get(0)) instanceof Design
                || !WORDS.contains(words.get(0)));
    Design design = context.design(named ? words.get(0) : null);
    List<Stage> stages = words.stream().skip(named ? 1 : 0).map(StageMagic::stage).toList();
    Outcome outcome = new Outcome();
    List<Table> tables = new ArrayList<>();
    Processor processor = design.processor();
    for (Stage stage : stages.isEmpty() ? List.of(Stage.DATAPATH, Stage.DIAGRAM) : stages) {
      Function<Table, Shown> keep =
          table -> {
            tables.add(table);
            return Html.table(table);
          };
      outcome.show(
          switch (stage) {
            case REGISTERS -> keep.apply(ProcessorTables.registers(processor));
            case PROLOG -> Shown.text(processor.registerProlog());
            case TRANSFERS -> keep.apply(ProcessorTables.transfers(processor));
            case DEPENDENCES -> keep.apply(ProcessorTables.dependences(processor));
            case ASAP -> keep.apply(ProcessorTables.asSoonAsPossible(processor));
            case SCHEDULE -> keep.apply(ProcessorTables.schedule(processor));
            case UNITS -> keep.apply(ProcessorTables.units(processor));
            case BUSES -> keep.apply(ProcessorTables.buses(processor));
            case DATAPATH -> Results.dataPath(processor);
            case STATES -> keep.apply(ProcessorTables.states(processor));
            case DIAGRAM ->
                Shown.picture(
                    StatePicture.of(processor, context.monitor()),
                    "The states of " + processor.name());
            case CONTROLLER -> keep.apply(ProcessorTables.controller(processor));
            case OPCODES -> keep.apply(ProcessorTables.opcodes(processor));
            case LISTING ->
                keep.apply(
                    ProcessorTables.listing(
                        processor, ProcessorRun.program(design, memory, context)));
          });
    }
    if (variable != null && tables.isEmpty()) {
      throw new InputException("--as keeps a table, and none of these stages is one.");
    }
    return tables.isEmpty() ? outcome : outcome.keep(variable, tables.get(tables.size() - 1));
  }

  private static Stage stage(String word) {
    Spelling.require("There is no stage", word, WORDS);
    return Stage.values()[WORDS.indexOf(word)];
  }
}
