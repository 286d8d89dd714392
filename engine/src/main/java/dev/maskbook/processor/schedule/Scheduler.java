package dev.maskbook.processor.schedule;

import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.bind.DataPath;
import dev.maskbook.processor.schedule.TransferSchedule.Step;
import dev.maskbook.processor.transfer.Condition;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.Transfer;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * List scheduling: cycle by cycle, the transfers that are ready take the free units and buses,
 * those with the longest chain behind them first. Without limits, that is as soon as possible.
 */
public final class Scheduler {
  private final Transfers machine;
  private final UnitChoice choice;
  private final int buses;
  private final boolean oneResult;
  private final List<UnitType> units;

  private Scheduler(Transfers machine, UnitChoice choice, int buses, boolean oneResult) {
    this.machine = machine;
    this.choice = choice;
    this.buses = buses;
    this.oneResult = oneResult;
    units = new ArrayList<>(choice.cheapestSet(machine));
  }

  /**
   * Schedules every block.
   *
   * @param oneResult whether a cycle may have only one word from a unit or the memory. One bus can
   *     then be kept for results, so that the limit on buses can always be met without a loop.
   */
  public static TransferSchedule of(
      Transfers machine, UnitChoice choice, int buses, boolean oneResult, Monitor monitor) {
    Scheduler scheduler = new Scheduler(machine, choice, buses, oneResult);
    List<List<List<Step>>> blocks = new ArrayList<>();
    for (int block = 0; block < machine.blocks().size(); block++) {
      monitor.checkpoint();
      blocks.add(scheduler.block(block));
    }
    Map<String, Integer> counts = new HashMap<>();
    List<TransferSchedule.Unit> named = new ArrayList<>();
    for (UnitType type : scheduler.units) {
      named.add(
          new TransferSchedule.Unit(
              type.name() + counts.merge(type.name(), 1, Integer::sum), type));
    }
    return new TransferSchedule(named, blocks);
  }

  private List<List<Step>> block(int number) {
    Transfers.Block block = machine.blocks().get(number);
    List<Transfer> transfers = block.transfers();
    List<Dependence> dependences = Dependence.within(number, machine);
    int[] chains = new int[transfers.size()];
    for (int i = 0; i < chains.length; i++) {
      chains[i] = decides(transfers.get(i), block) ? 1 : 0;
    }
    for (int i = dependences.size() - 1; i >= 0; i--) {
      Dependence wait = dependences.get(i);
      chains[wait.before()] =
          Math.max(chains[wait.before()], chains[wait.after()] + wait.cause().cycles);
    }
    List<Integer> waiting = new ArrayList<>(IntStream.range(0, chains.length).boxed().toList());
    waiting.sort(Comparator.comparingInt(i -> -chains[i]));
    Map<Integer, List<Dependence>> waits =
        dependences.stream().collect(Collectors.groupingBy(Dependence::after));
    Map<Integer, Integer> done = new HashMap<>();
    List<List<Step>> cycles = new ArrayList<>();
    while (!waiting.isEmpty()) {
      List<Step> cycle = new ArrayList<>();
      for (int i : waiting) {
        boolean ready =
            waits.getOrDefault(i, List.of()).stream()
                .allMatch(
                    wait ->
                        done.getOrDefault(wait.before(), Integer.MAX_VALUE)
                            <= cycles.size() - wait.cause().cycles);
        if (ready && place(transfers.get(i), cycle)) {
          done.put(i, cycles.size());
        }
      }
      waiting.removeAll(done.keySet());
      cycles.add(List.copyOf(cycle));
    }
    // The controller sees registers, so a branch comes a cycle after what it tests is written.
    if (cycles.isEmpty()
        || cycles.get(cycles.size() - 1).stream()
            .anyMatch(step -> decides(step.transfer(), block))) {
      cycles.add(List.of());
    }
    return List.copyOf(cycles);
  }

  private static boolean decides(Transfer transfer, Transfers.Block block) {
    Condition condition = block.condition();
    return condition != null && transfer.writes().contains(condition.operand().register());
  }

  private boolean place(Transfer transfer, List<Step> cycle) {
    int unit = Operand.NONE;
    Optional<UnitType> added = Optional.empty();
    if (transfer.operation() instanceof Operator operator) {
      unit =
          IntStream.range(0, units.size())
              .filter(u -> units.get(u).performs(operator))
              .filter(u -> cycle.stream().noneMatch(step -> step.unit() == u))
              .boxed()
              .min(Comparator.comparingInt(u -> units.get(u).cost()))
              .orElse(units.size());
      if (unit == units.size()) {
        added = choice.another(operator, units);
        if (added.isEmpty()) {
          return false;
        }
      }
    }
    cycle.add(new Step(transfer, unit));
    if (!fitsBuses(cycle)) {
      cycle.remove(cycle.size() - 1);
      return false;
    }
    added.ifPresent(units::add);
    return true;
  }

  private boolean fitsBuses(List<Step> cycle) {
    Map<DataPath.Source, Set<DataPath.Sink>> traffic = DataPath.traffic(cycle, machine);
    long results = traffic.keySet().stream().filter(DataPath.Source::isResult).count();
    return traffic.size() <= buses
        && (!oneResult || (results <= 1 && traffic.size() - results < buses));
  }
}
