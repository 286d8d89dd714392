package dev.maskbook.views;

import dev.maskbook.output.TableBuilder;
import dev.maskbook.pictures.ProcessorLabels;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Program;
import dev.maskbook.processor.Run;
import dev.maskbook.processor.States;
import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.bind.DataPath;
import dev.maskbook.processor.control.Controller;
import dev.maskbook.processor.schedule.Dependence;
import dev.maskbook.processor.schedule.TransferSchedule;
import dev.maskbook.processor.spec.InstructionFormat;
import dev.maskbook.processor.transfer.Condition;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.RegisterFile;
import dev.maskbook.processor.transfer.Transfer;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Tables of a processor's stages, and of its runs. */
public final class ProcessorTables {
  private ProcessorTables() {}

  /** One row of what synthesis chose. */
  public static Table summary(Processor processor) {
    TableBuilder<Processor> row =
        new TableBuilder<>("", List.of(processor)).text("processor", Processor::name);
    processor
        .summary()
        .forEach(
            (key, value) -> {
              if (value instanceof Integer number) {
                row.whole(key.replace('_', ' '), same -> number);
              } else {
                row.text(key, same -> value);
              }
            });
    return row.table();
  }

  /** Each register, with the Prolog variables that it holds. */
  public static Table registers(Processor processor) {
    Transfers machine = processor.transfers();
    List<Transfers.Register> all = new ArrayList<>(machine.registers());
    for (RegisterFile file : machine.files()) {
      for (RegisterFile.Entry word : file.stored()) {
        all.add(
            new Transfers.Register(
                word.name(),
                List.of("a fact of " + file.name()),
                false,
                word.reset(),
                file.possibleOnes()));
      }
    }
    return new TableBuilder<>("Registers", all)
        .text("register", Transfers.Register::name)
        .whole("bits", machine::bits)
        .text("reset value", Transfers.Register::reset)
        .text("holds", r -> r.isFlag() ? "comparisons" : String.join(", ", r.variables()))
        .table();
  }

  /** A row for each transfer, and one for the end of each block. */
  public static Table transfers(Processor processor) {
    record Line(int block, String text, @Nullable Span span) {}
    Transfers machine = processor.transfers();
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < machine.blocks().size(); i++) {
      Transfers.Block block = machine.blocks().get(i);
      for (Transfer transfer : block.transfers()) {
        Span from = transfer.span() == null ? block.clause() : transfer.span();
        lines.add(new Line(i, machine.text(transfer), from));
      }
      Condition condition = block.condition();
      String next = Transfers.blockName(block.next());

      String end =
          condition == null
              ? "go to " + next
              : "if %s then %s else %s"
                  .formatted(
                      machine.text(condition, true), next, Transfers.blockName(block.otherwise()));
      lines.add(new Line(i, end, null));
    }
    return new TableBuilder<>("Transfers", lines)
        .whole("block", Line::block)
        .text("transfer", Line::text)
        .text("from", line -> line.span() == null ? "" : place(line.span()))
        .table();
  }

  private static String place(Span span) {
    return "line " + span.line() + ": " + span.text().replaceAll("\\s+", " ");
  }

  /** Which transfer must wait for which, and why. */
  public static Table dependences(Processor processor) {
    Transfers machine = processor.transfers();
    BiFunction<Integer, Integer, String> text =
        (block, transfer) -> machine.text(machine.blocks().get(block).transfers().get(transfer));
    return new TableBuilder<>("Dependences", processor.dependences())
        .whole("block", Dependence::block)
        .text("transfer", d -> text.apply(d.block(), d.after()))
        .text("waits for", d -> text.apply(d.block(), d.before()))
        .word("cause", Dependence::cause)
        .text("through", Dependence::resource)
        .table();
  }

  /** The schedule that is built. */
  public static Table schedule(Processor processor) {
    return schedule("Schedule", processor.schedule(), processor.transfers());
  }

  /** The schedule that unlimited units and buses would allow. */
  public static Table asSoonAsPossible(Processor processor) {
    return schedule(
        "Schedule, as soon as possible", processor.asSoonAsPossible(), processor.transfers());
  }

  private static Table schedule(String title, TransferSchedule schedule, Transfers machine) {
    record Cycle(int block, int number, List<TransferSchedule.Step> steps) {}
    List<Cycle> cycles = new ArrayList<>();
    for (int block = 0; block < schedule.blocks().size(); block++) {
      List<List<TransferSchedule.Step>> own = schedule.blocks().get(block);
      for (int i = 0; i < own.size() && !machine.blocks().get(block).transfers().isEmpty(); i++) {
        cycles.add(new Cycle(block, i + 1, own.get(i)));
      }
    }
    List<TransferSchedule.Unit> units = schedule.units();
    return new TableBuilder<>(title, cycles)
        .whole("block", Cycle::block)
        .whole("cycle", Cycle::number)
        .text("transfers", c -> c.steps().isEmpty() ? "(branch)" : text(c.steps(), machine))
        .list(
            "units",
            ", ",
            c -> c.steps().stream().filter(s -> s.unit() >= 0).map(s -> units.get(s.unit()).name()))
        .table();
  }

  private static String text(List<TransferSchedule.Step> steps, Transfers machine) {
    return steps.stream()
        .map(step -> machine.text(step.transfer()))
        .collect(Collectors.joining("; "));
  }

  /** Each functional unit, with what it can do and what it is used for. */
  public static Table units(Processor processor) {
    List<TransferSchedule.Unit> units = processor.schedule().units();
    return TableBuilder.numbered("Functional units", units.size())
        .text("unit", unit -> units.get(unit).name())
        .list(
            "can do",
            ", ",
            unit -> units.get(unit).type().functions().keySet().stream().map(Operator::label))
        .list("does", ", ", unit -> processor.functions(unit).stream().map(Operator::label))
        .table();
  }

  /** Each bus, with its sources and its readers. */
  public static Table buses(Processor processor) {
    DataPath path = processor.dataPath();
    return TableBuilder.numbered("Buses", path.buses())
        .text("bus", bus -> "bus" + (bus + 1))
        .list(
            "driven by",
            ", ",
            bus -> path.sources(bus).stream().map(s -> ProcessorLabels.name(s, processor)))
        .list(
            "read by",
            ", ",
            bus -> path.sinks(bus).stream().map(s -> ProcessorLabels.name(s, processor)))
        .table();
  }

  /** A row for each way out of each state. */
  public static Table states(Processor processor) {
    States states = processor.states();
    Controller controller = processor.controller();
    return new TableBuilder<>("States", states.arcs())
        .text("state", arc -> states.name(arc.from()))
        .text("code", arc -> binary(controller.codes().get(arc.from()), controller.stateBits()))
        .text(
            "transfers",
            arc -> text(states.states().get(arc.from()).steps(), processor.transfers()))
        .text("when", arc -> ProcessorLabels.when(arc, processor.transfers()))
        .text("next", arc -> states.name(arc.to()))
        .table();
  }

  /** The products of the controller's PLA. */
  public static Table controller(Processor processor) {
    Controller controller = processor.controller();
    return new TableBuilder<>("Controller", controller.cover().cubes())
        .text(
            "product",
            cube ->
                IntStream.range(0, controller.inputs().size())
                    .filter(i -> cube.input(i) != '-')
                    .mapToObj(i -> (cube.input(i) == '0' ? "!" : "") + controller.inputs().get(i))
                    .collect(Collectors.joining(" ")))
        .list(
            "raises",
            ", ",
            cube -> Arrays.stream(cube.outputs()).mapToObj(controller.outputs()::get))
        .table();
  }

  /** The binary code of each instruction. */
  public static Table opcodes(Processor processor) {
    InstructionFormat encoding = processor.encoding();
    int codes = encoding.opcodes().size() + (encoding.hasSpare() ? 1 : 0);
    return TableBuilder.numbered(
            "Opcodes: the top %s, above %s of %s"
                .formatted(
                    Plural.of(encoding.opcodeBits(), "bit"),
                    encoding.operands() == 1 ? "an operand" : "operands",
                    encoding.operandWidths().stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(", "))),
            codes)
        .text("opcode", code -> encoding.opcodeName(code))
        .text("code", code -> binary(code, encoding.opcodeBits()))
        .table();
  }

  /** The assembler's listing. */
  public static Table listing(Processor processor, Program program) {
    record Line(long address, long word, String meaning) {}
    InstructionFormat encoding = processor.encoding();
    List<Line> lines = new ArrayList<>();
    program.code().forEach((at, word) -> lines.add(new Line(at, word, encoding.disassemble(word))));
    program.data().forEach((at, word) -> lines.add(new Line(at, word, word.toString())));
    return new TableBuilder<>("Assembled", lines)
        .wide("address", Line::address)
        .text(
            "word", line -> binary(encoding.word().unsigned(line.word()), encoding.word().width()))
        .text("means", Line::meaning)
        .table();
  }

  /** The data words that a run left. */
  public static Table memory(Run run) {
    return new TableBuilder<>("Memory", run.memory().entrySet())
        .wide("address", Map.Entry::getKey)
        .wide("word", Map.Entry::getValue)
        .table();
  }

  /** The clock cycles that each opcode took. */
  public static Table timings(Run run) {
    return new TableBuilder<>("Cycles per instruction", run.timings().entrySet())
        .text("opcode", Map.Entry::getKey)
        .whole("runs", entry -> (int) entry.getValue().count())
        .whole("fewest cycles", entry -> (int) entry.getValue().fewest())
        .whole("most cycles", entry -> (int) entry.getValue().most())
        .table();
  }

  /** The last cycles of a run, each with the registers as they were when it began. */
  public static Table trace(Run run) {
    return trace("Trace", run.trace());
  }

  /** The few states before a run was stopped. */
  public static Table lastStates(Run run) {
    return trace("The last states", run.lastStates());
  }

  private static Table trace(String title, List<Run.Moment> moments) {
    TableBuilder<Run.Moment> rows =
        new TableBuilder<>(title, moments)
            .wide("cycle", Run.Moment::cycle)
            .text("state", Run.Moment::state);
    for (String register :
        moments.isEmpty() ? Set.<String>of() : moments.get(0).registers().keySet()) {
      rows.wide(register, moment -> moment.registers().getOrDefault(register, 0L));
    }
    return rows.text("memory", Run.Moment::memory).table();
  }

  private static String binary(long value, int bits) {
    String digits = Long.toBinaryString(value);
    return "0".repeat(Math.max(0, bits - digits.length())) + digits;
  }
}
