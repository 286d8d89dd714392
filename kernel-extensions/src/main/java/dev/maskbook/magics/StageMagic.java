package dev.maskbook.magics;

import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.output.Html;
import dev.maskbook.pictures.StatePicture;
import dev.maskbook.processor.Processor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Spelling;
import dev.maskbook.views.ProcessorTables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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
    LISTING
  }

  static final List<String> WORDS = Stream.of(Stage.values()).map(Keys::of).toList();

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
      Consumer<Table> show =
          table -> {
            tables.add(table);
            outcome.show(Html.table(table));
          };
      switch (stage) {
        case PROLOG -> outcome.text(processor.registerProlog());
        case DATAPATH -> outcome.show(Results.dataPath(processor));
        case DIAGRAM ->
            outcome.picture(
                StatePicture.of(processor, context.monitor()), "The states of " + processor.name());
        case REGISTERS -> show.accept(ProcessorTables.registers(processor));
        case TRANSFERS -> show.accept(ProcessorTables.transfers(processor));
        case DEPENDENCES -> show.accept(ProcessorTables.dependences(processor));
        case ASAP -> show.accept(ProcessorTables.asSoonAsPossible(processor));
        case SCHEDULE -> show.accept(ProcessorTables.schedule(processor));
        case UNITS -> show.accept(ProcessorTables.units(processor));
        case BUSES -> show.accept(ProcessorTables.buses(processor));
        case STATES -> show.accept(ProcessorTables.states(processor));
        case CONTROLLER -> show.accept(ProcessorTables.controller(processor));
        case OPCODES -> show.accept(ProcessorTables.opcodes(processor));
        case LISTING ->
            show.accept(
                ProcessorTables.listing(processor, ProcessorRun.program(design, memory, context)));
      }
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
