package dev.maskbook.processor.bind;

import dev.maskbook.processor.States;
import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.bind.DataPath.Input;
import dev.maskbook.processor.bind.DataPath.Route;
import dev.maskbook.processor.bind.DataPath.Sink;
import dev.maskbook.processor.bind.DataPath.Source;
import dev.maskbook.processor.schedule.TransferSchedule.Step;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.run.Cooling;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts every word on a bus, by annealing towards the fewest multiplexer inputs. No unit's result
 * may be wired back to its own inputs, not even through multiplexers that are never open together:
 * that would be a loop to timing analysis and to every logic tool.
 */
public final class BusBinder {
  private static final int MOVES_PER_WORD = 300;
  private static final int MOST_WORK = 5_000_000;
  private static final int LOOP = Integer.MAX_VALUE / 2;

  /** A word that needs a bus in some state, with its source and sinks numbered. */
  private static final class Demand {
    final int state;
    final int source;
    final int[] sinks;
    int bus;

    Demand(int state, int source, int[] sinks) {
      this.state = state;
      this.source = source;
      this.sinks = sinks;
    }
  }

  /** A unit in a state in which its operands may change places. */
  private record Turn(int state, int first, int second) {}

  private final Transfers machine;
  private final int limit;
  private final List<Source> sources = new ArrayList<>();
  private final List<Sink> sinks = new ArrayList<>();
  private final List<List<Demand>> byState = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final List<Turn> turns = new ArrayList<>();
  private int buses;
  private int[] sourceCosts = {};

  private BusBinder(Transfers machine, int limit) {
    this.machine = machine;
    this.limit = limit;
  }

  /** The result has more buses than the limit if no way to keep it was found. */
  public static DataPath of(Transfers machine, States states, int limit, Monitor monitor) {
    BusBinder binder = new BusBinder(machine, limit);
    states.states().forEach(state -> binder.add(state.steps()));
    binder.keepResultsApart();
    return binder.anneal(monitor);
  }

  private void add(List<Step> steps) {
    int state = byState.size();
    List<Demand> own = new ArrayList<>();
    for (Map.Entry<Source, Set<Sink>> word : DataPath.traffic(steps, machine).entrySet()) {
      int[] to = word.getValue().stream().mapToInt(sink -> number(sink, sinks)).toArray();
      own.add(new Demand(state, number(word.getKey(), sources), to));
    }
    byState.add(own);
    demands.addAll(own);
    for (Step step : steps) {
      if (step.transfer().operation() instanceof Operator operator
          && operator.isCommutative()
          && !machine.readsLatch(step.transfer())) {
        List<Sink> inputs = DataPath.operandSinks(step);
        turns.add(new Turn(state, number(inputs.get(0), sinks), number(inputs.get(1), sinks)));
      }
    }
  }

  private static <T> int number(T item, List<T> known) {
    if (!known.contains(item)) {
      known.add(item);
    }
    return known.indexOf(item);
  }

  /** The first binding: some buses carry only results, and the others only operands. */
  private void keepResultsApart() {
    int operandBuses = 0;
    for (List<Demand> state : byState) {
      int next = 0;
      for (Demand demand : state) {
        demand.bus = sources.get(demand.source).isResult() ? -1 : next++;
      }
      operandBuses = Math.max(operandBuses, next);
    }
    buses = operandBuses;
    for (List<Demand> state : byState) {
      int next = operandBuses;
      for (Demand demand : state) {
        demand.bus = demand.bus < 0 ? next++ : demand.bus;
      }
      buses = Math.max(buses, next);
    }
    sourceCosts = sources.stream().mapToInt(this::wires).toArray();
  }

  private int wires(Source source) {
    Operand operand = source.operand();
    if (operand == null) {
      return machine.word().width();
    }
    int ones = Long.bitCount(machine.word().unsigned(machine.possibleOnes(operand)));
    return operand.isConstant() ? (ones + 1) / 2 : ones;
  }

  private DataPath anneal(Monitor monitor) {
    Random random = new Random(1);
    int moves = Math.min(MOVES_PER_WORD * demands.size(), MOST_WORK / (demands.size() + 1));
    int cost = cost();
    int least = cost;
    DataPath best = snapshot();
    for (int i = 0; i < moves; i++) {
      monitor.checkpoint();
      Runnable move = move(random);
      move.run();
      int changed = cost();
      double temperature = machine.word().width() * (1 - (double) i / moves);
      if (changed - cost > Cooling.allowance(temperature, random)) {
        move.run();
      } else {
        cost = changed;
      }
      if (cost < least) {
        least = cost;
        best = snapshot();
      }
    }
    return best;
  }

  /** A change that undoes itself when it is run again. */
  private Runnable move(Random random) {
    int pick = random.nextInt(demands.size() + turns.size());
    if (pick >= demands.size()) {
      Turn turn = turns.get(pick - demands.size());
      return () -> {
        for (Demand demand : byState.get(turn.state())) {
          Arrays.setAll(demand.sinks, i -> other(demand.sinks[i], turn.first(), turn.second()));
        }
      };
    }
    Demand picked = demands.get(pick);
    int from = picked.bus;
    int to = random.nextInt(buses);
    // Moving all the words of one source together gets over ridges that single moves cannot.
    boolean together = random.nextInt(4) == 0;
    List<Integer> states =
        demands.stream()
            .filter(d -> d == picked || (together && d.source == picked.source && d.bus == from))
            .map(demand -> demand.state)
            .toList();
    return () ->
        states.forEach(state -> byState.get(state).forEach(d -> d.bus = other(d.bus, from, to)));
  }

  private static int other(int value, int first, int second) {
    return value == first ? second : value == second ? first : value;
  }

  private int cost() {
    int width = machine.word().width();
    BitSet[] drivers = Stream.generate(BitSet::new).limit(buses).toArray(BitSet[]::new);
    BitSet[] listeners = Stream.generate(BitSet::new).limit(buses).toArray(BitSet[]::new);
    int[] loads = new int[buses];
    for (Demand demand : demands) {
      drivers[demand.bus].set(demand.source);
      loads[demand.bus]++;
      for (int sink : demand.sinks) {
        listeners[demand.bus].set(sink);
      }
    }
    int cost = 0;
    for (int bus = 0; bus < buses; bus++) {
      // A bus with one source is only a wire.
      int inputs = 0;
      for (int i = drivers[bus].nextSetBit(0); i >= 0; i = drivers[bus].nextSetBit(i + 1)) {
        inputs += sourceCosts[i];
      }
      cost +=
          (drivers[bus].cardinality() > 1 ? inputs : inputs / 2)
              + width * listeners[bus].cardinality();
    }
    Arrays.sort(loads);
    for (int bus = 0; bus < buses - limit; bus++) {
      cost += loads[bus] == 0 ? 0 : width * (sources.size() + sinks.size() + 2 * loads[bus]);
    }
    return hasLoop(drivers, listeners) ? LOOP : cost;
  }

  private boolean hasLoop(BitSet[] drivers, BitSet[] listeners) {
    BitSet[] fed = Stream.generate(BitSet::new).limit(buses).toArray(BitSet[]::new);
    BitSet[] results = Stream.generate(BitSet::new).limit(buses).toArray(BitSet[]::new);
    for (int bus = 0; bus < buses; bus++) {
      for (int i = listeners[bus].nextSetBit(0); i >= 0; i = listeners[bus].nextSetBit(i + 1)) {
        if (sinks.get(i).input() == Input.FIRST || sinks.get(i).input() == Input.SECOND) {
          fed[bus].set(sinks.get(i).number() - DataPath.MEMORY);
        }
      }
      for (int i = drivers[bus].nextSetBit(0); i >= 0; i = drivers[bus].nextSetBit(i + 1)) {
        if (sources.get(i).isResult()) {
          results[bus].set(sources.get(i).unit() - DataPath.MEMORY);
        }
      }
    }
    BitSet left = new BitSet();
    left.set(0, buses);
    for (int before = -1; before != left.cardinality(); ) {
      before = left.cardinality();
      BitSet waiting = new BitSet();
      left.stream().forEach(bus -> waiting.or(fed[bus]));
      IntStream.range(0, buses)
          .filter(bus -> !results[bus].intersects(waiting))
          .forEach(left::clear);
    }
    return !left.isEmpty();
  }

  private DataPath snapshot() {
    List<Integer> used = demands.stream().map(demand -> demand.bus).distinct().toList();
    return new DataPath(
        used.size(),
        byState.stream()
            .map(state -> state.stream().map(d -> route(d, used.indexOf(d.bus))).toList())
            .toList());
  }

  private Route route(Demand demand, int bus) {
    Set<Sink> listening = new LinkedHashSet<>();
    Arrays.stream(demand.sinks).forEach(sink -> listening.add(sinks.get(sink)));
    return new Route(sources.get(demand.source), bus, Collections.unmodifiableSet(listening));
  }
}
