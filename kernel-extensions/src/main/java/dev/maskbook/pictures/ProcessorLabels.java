package dev.maskbook.pictures;

import dev.maskbook.processor.Processor;
import dev.maskbook.processor.States;
import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.bind.DataPath;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation;
import java.util.LinkedHashSet;
import java.util.Set;

/** What a processor's pictures and tables call its parts. */
public final class ProcessorLabels {
  private ProcessorLabels() {}

  public static String name(DataPath.Source source, Processor processor) {
    Operand operand = source.operand();
    Operation.Access lookUp = source.lookUp();
    if (lookUp != null) {
      String file = processor.transfers().files().get(lookUp.space()).name();
      return lookUp.strobe() == Operation.Strobe.PROBE ? file + " exists" : file;
    }
    return operand != null ? processor.transfers().text(operand) : unit(source.unit(), processor);
  }

  public static String name(DataPath.Sink sink, Processor processor) {
    if (sink.input() == DataPath.Input.FILE) {
      return processor.transfers().files().get(sink.number()).name();
    }
    return sink.input() == DataPath.Input.REGISTER
        ? processor.transfers().registers().get(sink.number()).name()
        : unit(sink.number(), processor) + "." + input(sink);
  }

  static String input(DataPath.Sink sink) {
    boolean first = sink.input() == DataPath.Input.FIRST;
    return sink.number() == DataPath.MEMORY ? (first ? "address" : "data") : first ? "a" : "b";
  }

  /** The conditions of an arc; a run of things that a field is not is cut short. */
  public static String when(States.Arc arc, Transfers machine) {
    Set<String> conditions = new LinkedHashSet<>();
    arc.outcomes()
        .forEach(
            (condition, holds) -> {
              Operand tested = condition.operand();
              long tests =
                  arc.outcomes().keySet().stream().filter(c -> c.operand().equals(tested)).count();
              conditions.add(
                  tests > 2 ? "other " + machine.text(tested) : machine.text(condition, holds));
            });
    return String.join(", ", conditions);
  }

  private static String unit(int unit, Processor processor) {
    return unit == DataPath.MEMORY ? "memory" : processor.schedule().units().get(unit).name();
  }
}
