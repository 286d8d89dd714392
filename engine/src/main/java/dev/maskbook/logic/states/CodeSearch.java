package dev.maskbook.logic.states;

import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.run.Cooling;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Searches codes of the fewest bits for few product terms. It starts from the best of several
 * embeddings of the {@link Faces}, and then anneals by exchanging codes and inverting bits, judging
 * each move by minimising, which also sees what the next states' codes do.
 */
final class CodeSearch {
  private static final int STARTS = 6;
  private static final int MOVES_PER_CODE = 50;
  private static final long MOST_STEPS = 150_000_000;
  private static final int MOVES_PER_INVERSION = 6;
  private static final int FEWEST_MOVES = 1500;

  /**
   * In terms, over the number of bits: a larger machine has too few moves to afford going uphill.
   */
  private static final double FIRST_TEMPERATURE = 2.5;

  /** A permutation of all codes, whose first entries are the states', and what it costs. */
  @SuppressWarnings("ArrayRecordComponent") // Trials are never compared as values.
  private record Trial(int[] codes, int terms) {}

  private final StateMachine machine;
  private final Random random;
  private final Monitor quiet;
  private long steps;

  private CodeSearch(StateMachine machine, long seed, Monitor monitor) {
    this.machine = machine;
    random = new Random(seed);
    quiet =
        (task, fraction) ->
            monitor.progress("Assigning states", Math.min(1, (double) steps / MOST_STEPS));
  }

  static List<String> of(StateMachine machine, long seed, Monitor monitor) {
    return Encoding.spelled(machine, new CodeSearch(machine, seed, monitor).search(monitor));
  }

  private int[] search(Monitor monitor) {
    int bits = Encoding.bits(machine);
    int states = machine.states().size();
    Faces faces = new Faces(machine, monitor);
    Trial best = trial(IntStream.range(0, 1 << bits).toArray());
    for (int start = 0; start < STARTS && steps < MOST_STEPS; start++) {
      int[] codes = faces.embed(best.codes(), random, monitor);
      // Going to the state whose code is 0 takes no term.
      best = better(best, trial(inverted(codes, codes[commonestTarget()])));
    }
    Trial current = best;
    int moves = Math.max(FEWEST_MOVES, MOVES_PER_CODE << bits);
    for (int move = 0; move < moves && steps < MOST_STEPS; move++) {
      monitor.checkpoint();
      int[] codes = current.codes().clone();
      if (move % MOVES_PER_INVERSION == 0) {
        codes = inverted(codes, 1 + random.nextInt(codes.length - 1));
      } else {
        Faces.swap(codes, random.nextInt(states), random.nextInt(codes.length));
      }
      Trial next = trial(codes);
      double left = 1 - Math.max((double) move / moves, (double) steps / MOST_STEPS);
      double temperature = Math.max(0, left) * FIRST_TEMPERATURE / bits;
      if (next.terms() <= current.terms() + Cooling.allowance(temperature, random)) {
        current = next;
        best = better(best, next);
      }
    }
    return best.codes();
  }

  private static Trial better(Trial old, Trial fresh) {
    return fresh.terms() <= old.terms() ? fresh : old;
  }

  private static int[] inverted(int[] codes, int bits) {
    return Arrays.stream(codes).map(code -> code ^ bits).toArray();
  }

  private int commonestTarget() {
    int[] arrivals = new int[machine.states().size()];
    machine.transitions().stream()
        .filter(row -> row.to() != StateMachine.ANY)
        .forEach(row -> arrivals[row.to()]++);
    return IntStream.range(0, arrivals.length)
        .boxed()
        .max(Comparator.comparingInt(state -> arrivals[state]))
        .orElseThrow();
  }

  private Trial trial(int[] codes) {
    Minimiser.Result result =
        Minimiser.of(
            machine.function(Encoding.spelled(machine, codes)), Minimiser.Options.QUICK, quiet);
    steps += result.steps() + (long) machine.transitions().size() * machine.transitions().size();
    return new Trial(codes, result.cover().terms());
  }
}
