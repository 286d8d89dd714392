package dev.maskbook.logic.states;

import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.run.Cooling;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The sets of states that could share a product term if their codes spanned a face of the cube with
 * no other state on it. They come from minimising the one-hot machine (De Micheli, Brayton and
 * Sangiovanni-Vincentelli, "Optimal State Assignment for Finite State Machines").
 */
final class Faces {
  private static final int MOVES_PER_CODE = 300;
  private static final long MOST_STEPS = 30_000_000;
  private static final Cooling COOLING = new Cooling(3, 0.2);

  /** The states that a term serves, and those in which it must be off. */
  @SuppressWarnings("ArrayRecordComponent") // Faces are never compared as values.
  private record Face(int[] members, int[] barred) {}

  private final List<Face> faces = new ArrayList<>();
  private final int states;

  Faces(StateMachine machine, Monitor monitor) {
    states = machine.states().size();
    Specification function = machine.function(Encoding.oneHot(machine));
    for (Cube term : Minimiser.of(function, Minimiser.Options.QUICK, monitor).cover().cubes()) {
      monitor.checkpoint();
      Cube everywhere =
          Cube.of(
              term.product().substring(0, machine.inputs().size()) + "-".repeat(states),
              term.toString().substring(function.on().inputs() + 1));
      int[] members = statesMet(machine, function.on(), term);
      if (members.length > 1) {
        faces.add(new Face(members, statesMet(machine, function.off().orElseThrow(), everywhere)));
      }
    }
  }

  private static int[] statesMet(StateMachine machine, Cover rows, Cube term) {
    return IntStream.range(0, rows.terms())
        .filter(row -> rows.cubes().get(row).intersection(term).isPresent())
        .map(row -> machine.transitions().get(row).from())
        .filter(state -> state != StateMachine.ANY)
        .distinct()
        .toArray();
  }

  /** Anneals a permutation of all codes, whose first entries are the states', to keep the faces. */
  int[] embed(int[] start, Random random, Monitor monitor) {
    int[] codes = start.clone();
    long steps =
        1 + faces.stream().mapToLong(face -> face.members().length + face.barred().length).sum();
    long moves = Math.min((long) MOVES_PER_CODE * codes.length, MOST_STEPS / steps);
    int cost = cost(codes);
    for (long move = 0; move < moves && cost > 0; move++) {
      monitor.checkpoint();
      double temperature = COOLING.at((double) move / moves);
      int a = random.nextInt(states);
      int b = random.nextInt(codes.length);
      swap(codes, a, b);
      int next = cost(codes);
      if (random.nextDouble() < StrictMath.exp((cost - next) / temperature)) {
        cost = next;
      } else {
        swap(codes, a, b);
      }
    }
    return codes;
  }

  static void swap(int[] codes, int a, int b) {
    int code = codes[a];
    codes[a] = codes[b];
    codes[b] = code;
  }

  /** A broken face splits its term, and the more so the more states intrude. */
  private int cost(int[] codes) {
    int cost = 0;
    for (Face face : faces) {
      int corner = codes[face.members()[0]];
      int varying = 0;
      for (int member : face.members()) {
        varying |= codes[member] ^ corner;
      }
      int intruders = 0;
      for (int state : face.barred()) {
        intruders += ((codes[state] ^ corner) & ~varying) == 0 ? 1 : 0;
      }
      cost += intruders == 0 ? 0 : 1 + Integer.SIZE - Integer.numberOfLeadingZeros(intruders);
    }
    return cost;
  }
}
