package dev.maskbook.processor.run;

import dev.maskbook.processor.States;
import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.schedule.TransferSchedule;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.RegisterFile;
import dev.maskbook.processor.transfer.Transfer;
import dev.maskbook.processor.transfer.Word;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs the states' transfers. All those of one cycle read before any of them writes. */
public final class TransferRun {
  /** The words of a register file. An erased one keeps its bits, as the flip-flops do. */
  private static final class FileState {
    final List<RegisterFile.Entry> stored;
    final Map<Long, Long> words = new HashMap<>();
    private final Set<Long> existing = new HashSet<>();

    FileState(RegisterFile file) {
      stored = file.stored();
      file.entries().forEach(entry -> words.put(entry.index(), entry.reset()));
      file.entries().stream()
          .filter(RegisterFile.Entry::exists)
          .forEach(entry -> existing.add(entry.index()));
    }

    long access(Operation.Strobe strobe, long index, long written) {
      if (strobe == Operation.Strobe.WRITE && words.replace(index, written) != null) {
        existing.add(index);
      } else if (strobe == Operation.Strobe.ERASE) {
        existing.remove(index);
      }
      return strobe == Operation.Strobe.READ
          ? words.getOrDefault(index, 0L)
          : existing.contains(index) ? 1 : 0;
    }
  }

  private TransferRun() {}

  public static void run(Transfers machine, States states, RunRecorder bench) {
    Word word = machine.word();
    long[] values = machine.registers().stream().mapToLong(Transfers.Register::reset).toArray();
    List<FileState> files = machine.files().stream().map(FileState::new).toList();
    for (int state = 0; state != states.halt(); ) {
      long[] before = values.clone();
      Map<String, Long> shown = new LinkedHashMap<>();
      machine.registers().forEach(register -> shown.put(register.name(), before[shown.size()]));
      files.forEach(
          file ->
              file.stored.forEach(entry -> shown.put(entry.name(), file.words.get(entry.index()))));
      bench.tick(states.name(state), shown);
      for (TransferSchedule.Step step : states.states().get(state).steps()) {
        Transfer transfer = step.transfer();
        long result = transfer.operands().get(0).value(register -> before[register], word);
        long second = transfer.second().value(register -> before[register], word);
        if (transfer.operation() instanceof Operator operator) {
          result = operator.apply(result, second, word);
        } else if (transfer.operation() instanceof Operation.Access access) {
          result =
              access.isFile()
                  ? files.get(access.space()).access(access.strobe(), result, second)
                  : bench.access(access, result, second);
        } else if (transfer.operation() == Operation.Copy.EXCHANGE) {
          values[transfer.operands().get(0).register()] = second;
        }
        if (transfer.target() != Operand.NONE) {
          values[transfer.target()] = result;
        }
      }
      States.Next next = states.states().get(state).next();
      while (next instanceof States.Branch branch) {
        next =
            branch.condition().holds(register -> before[register], word)
                ? branch.then()
                : branch.otherwise();
      }
      state = ((States.Goto) next).state();
    }
  }
}
