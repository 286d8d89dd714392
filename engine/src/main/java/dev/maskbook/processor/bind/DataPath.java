package dev.maskbook.processor.bind;

import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.schedule.TransferSchedule.Step;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.Transfer;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The buses, and what each carries in every state. A bus with several sources is a multiplexer, and
 * so is an input that listens to several buses. An input that selects nothing gets 0.
 *
 * @param routes for each state, the words that move in it
 */
public record DataPath(int buses, List<List<Route>> routes) {
  /** The number by which the memory is known among the units. */
  public static final int MEMORY = -2;

  /**
   * What can drive a bus: an operand, the answer of a register file, or else the result of a unit
   * or the memory.
   */
  public record Source(@Nullable Operand operand, Operation.@Nullable Access lookUp, int unit) {
    public boolean isResult() {
      return operand == null && lookUp == null;
    }
  }

  /** What can listen to a bus. The memory's first input is the address, and its second the data. */
  public record Sink(Input input, int number) {}

  /** Which input of which kind of part. */
  public enum Input {
    REGISTER,
    FILE,
    FIRST,
    SECOND
  }

  /** A word on its way. */
  public record Route(Source source, int bus, Set<Sink> sinks) {}

  public DataPath {
    routes = List.copyOf(routes);
  }

  public Stream<Route> all() {
    return routes.stream().flatMap(List::stream);
  }

  /** What can drive a bus, in the order of first use. */
  public List<Source> sources(int bus) {
    return all().filter(route -> route.bus() == bus).map(Route::source).distinct().toList();
  }

  /** What listens to a bus, in the order of first use. */
  public List<Sink> sinks(int bus) {
    return all()
        .filter(route -> route.bus() == bus)
        .flatMap(route -> route.sinks().stream())
        .distinct()
        .toList();
  }

  /** The buses that an input listens to. */
  public List<Integer> busesOf(Sink sink) {
    return all()
        .filter(route -> route.sinks().contains(sink))
        .map(Route::bus)
        .distinct()
        .sorted()
        .toList();
  }

  /** The inputs that a step's operands go to, in their order. */
  static List<Sink> operandSinks(Step step) {
    Transfer transfer = step.transfer();
    if (transfer.operation() instanceof Operation.Copy) {
      return Stream.of(transfer.target(), transfer.operands().get(0).register())
          .limit(transfer.operands().size())
          .map(register -> new Sink(Input.REGISTER, register))
          .toList();
    }
    int unit = transfer.operation() instanceof Operator ? step.unit() : MEMORY;
    return List.of(new Sink(Input.FIRST, unit), new Sink(Input.SECOND, unit));
  }

  /**
   * The words that must move in a cycle. Zeros, the results of comparisons, the indices of register
   * files, and what is wired to a latch need no bus.
   */
  public static Map<Source, Set<Sink>> traffic(List<Step> cycle, Transfers machine) {
    Map<Source, Set<Sink>> traffic = new LinkedHashMap<>();
    for (Step step : cycle) {
      Transfer transfer = step.transfer();
      List<Sink> sinks = operandSinks(step);
      boolean isFile = transfer.file() != Operand.NONE;
      int end = machine.readsLatch(transfer) ? 1 : transfer.operands().size();
      for (int i = isFile ? 1 : 0; i < end; i++) {
        if (machine.possibleOnes(transfer.operands().get(i)) != 0) {
          Source source = new Source(transfer.operands().get(i), null, Operand.NONE);
          traffic
              .computeIfAbsent(source, key -> new LinkedHashSet<>())
              .add(isFile ? new Sink(Input.FILE, transfer.file()) : sinks.get(i));
        }
      }
      if (!(transfer.operation() instanceof Operation.Copy)
          && transfer.target() != Operand.NONE
          && transfer.target() != machine.resultLatch()
          && !machine.registers().get(transfer.target()).isFlag()) {
        traffic.put(
            isFile
                ? new Source(null, (Operation.Access) transfer.operation(), Operand.NONE)
                : new Source(null, null, sinks.get(0).number()),
            Set.of(new Sink(Input.REGISTER, transfer.target())));
      }
    }
    return traffic;
  }
}
