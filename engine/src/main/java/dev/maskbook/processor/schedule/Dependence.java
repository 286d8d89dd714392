package dev.maskbook.processor.schedule;

import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Transfer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One transfer of a block must wait for an earlier one. Both are given by their positions. */
public record Dependence(int block, int before, int after, Cause cause, String resource) {
  /** Why, and how many cycles at least lie between the two. */
  public enum Cause {
    /** The later one reads what the earlier one writes. */
    FLOW(1),
    /** The later one overwrites what the earlier one reads, which one clock edge may do. */
    ANTI(0),
    /** Both write the same register. */
    OUTPUT(1),
    /**
     * Both use the memory or the same register file, which has one port and sees its uses in the
     * spec's order.
     */
    MEMORY(1);

    final int cycles;

    Cause(int cycles) {
      this.cycles = cycles;
    }
  }

  /** The dependences within a block, each on the nearest transfer that causes it. */
  public static List<Dependence> within(int block, Transfers machine) {
    List<Transfer> transfers = machine.blocks().get(block).transfers();
    Set<Dependence> found = new LinkedHashSet<>();
    Map<Integer, Integer> writers = new HashMap<>();
    Map<Integer, List<Integer>> readers = new HashMap<>();
    Map<Integer, Integer> portUsers = new HashMap<>();
    for (int i = 0; i < transfers.size(); i++) {
      Transfer transfer = transfers.get(i);
      for (int register : transfer.reads()) {
        String name = machine.registers().get(register).name();
        if (writers.containsKey(register)) {
          found.add(new Dependence(block, writers.get(register), i, Cause.FLOW, name));
        }
        readers.computeIfAbsent(register, key -> new ArrayList<>()).add(i);
      }
      for (int register : transfer.writes()) {
        String name = machine.registers().get(register).name();
        for (int reader : readers.getOrDefault(register, List.of())) {
          if (reader != i) {
            found.add(new Dependence(block, reader, i, Cause.ANTI, name));
          }
        }
        readers.remove(register);
        Integer writer = writers.put(register, i);
        if (writer != null && !transfer.reads().contains(register)) {
          found.add(new Dependence(block, writer, i, Cause.OUTPUT, name));
        }
      }
      if (transfer.operation() instanceof Operation.Access) {
        Integer user = portUsers.put(transfer.file(), i);
        if (user != null) {
          String port =
              transfer.usesMemory() ? "memory" : machine.files().get(transfer.file()).name();
          found.add(new Dependence(block, user, i, Cause.MEMORY, port));
        }
      }
    }
    return List.copyOf(found);
  }
}
