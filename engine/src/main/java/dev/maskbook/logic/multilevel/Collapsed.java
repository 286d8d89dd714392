package dev.maskbook.logic.multilevel;

import dev.maskbook.logic.Bdd;
import dev.maskbook.logic.Bdd.TooLarge;
import dev.maskbook.logic.IrredundantSums;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.Shuffle;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function without the structure that it came in: a decision diagram of the least and of the most
 * that each output may be. From it come structures that no local change would reach.
 */
public final class Collapsed {
  /** How a function is split on its first variable x, into f0 at x = 0 and f1 at x = 1. */
  public enum Expansion {
    /** x ? f1 : f0. */
    SHANNON,
    /** f0 ^ x*(f0 ^ f1), which suits arithmetic. */
    DAVIO
  }

  /** Expanding deeper diagrams would overflow the stack. */
  private static final int MOST_INPUTS = 600;

  private final Logic logic;
  private final Bdd diagrams;
  private final long steps;
  private final int[] lowers;
  private final int[] uppers;
  private final RandomGenerator random;
  private final Bdd.Allowance allowance;

  private Collapsed(Logic logic, @Nullable Logic dontCares, long steps, RandomGenerator random) {
    this.logic = logic;
    this.steps = steps;
    this.random = random;
    allowance = new Bdd.Allowance(steps);
    diagrams = new Bdd(order(), allowance);
    int[] inputs = IntStream.range(0, logic.inputs().size()).map(diagrams::variable).toArray();
    int[] values = diagrams.outputs(logic, inputs);
    int[] free = dontCares == null ? new int[values.length] : diagrams.outputs(dontCares, inputs);
    lowers =
        IntStream.range(0, values.length)
            .map(i -> diagrams.and(values[i], Literal.not(free[i])))
            .toArray();
    uppers = IntStream.range(0, values.length).map(i -> diagrams.or(values[i], free[i])).toArray();
    diagrams.sift(
        IntStream.concat(Arrays.stream(lowers), Arrays.stream(uppers)).toArray(),
        random,
        2 * steps);
  }

  /**
   * A new network for a flat one without registers, unless that takes more than so many steps.
   *
   * @param dontCares has the same ports, and is 1 where an output is free
   */
  public static Optional<Logic> rebuilt(
      Logic logic,
      @Nullable Logic dontCares,
      long steps,
      RandomGenerator random,
      Function<Collapsed, Logic> how) {
    try {
      return logic.inputs().size() > MOST_INPUTS
          ? Optional.empty()
          : Optional.of(how.apply(new Collapsed(logic, dontCares, steps, random)));
    } catch (TooLarge tooLarge) {
      return Optional.empty();
    }
  }

  /** A few gates for each node of a diagram, with about so many AND nodes at most. */
  public Logic expanded(Expansion expansion, int mostAnds) {
    allowance.renew();
    Map<Long, Integer> known = new HashMap<>();
    int[] functions =
        IntStream.range(0, lowers.length).map(i -> between(lowers[i], uppers[i], known)).toArray();
    if (!Arrays.equals(lowers, uppers)) {
      diagrams.sift(functions, random, steps);
    }
    allowance.renew();
    return Networks.like(
        logic,
        (builder, inputs) -> {
          Map<Integer, Integer> built = new HashMap<>(Map.of(Literal.FALSE, Literal.FALSE));
          return Arrays.stream(functions)
              .map(function -> expand(function, expansion, builder, built, mostAnds / 2))
              .toArray();
        });
  }

  /**
   * A cover of at most so many cubes for each output, minimised, with its common divisors
   * extracted.
   *
   * @param inverted says from the literals of an output's cover, and of its complement's, whether
   *     to take the complement
   */
  public Logic extracted(
      BiPredicate<Integer, Integer> inverted, int mostCubes, boolean minimise, Monitor monitor) {
    boolean[] phases = new boolean[lowers.length];
    List<List<int[]>> covers = new ArrayList<>();
    IrredundantSums known = new IrredundantSums(diagrams, mostCubes);
    for (int i = 0; i < lowers.length; i++) {
      Optional<List<int[]>> plain = cover(lowers[i], uppers[i], known);
      Optional<List<int[]>> inverse = cover(Literal.not(uppers[i]), Literal.not(lowers[i]), known);
      phases[i] =
          plain.isEmpty()
              || (inverse.isPresent()
                  && inverted.test(literals(plain.get()), literals(inverse.get())));
      covers.add((phases[i] ? inverse : plain).orElseThrow(TooLarge::new));
      if (covers.stream().mapToInt(List::size).sum() > 4 * mostCubes) {
        throw new TooLarge();
      }
    }
    List<List<int[]>> sums = minimise ? minimised(covers, known, monitor) : covers;
    return Networks.like(
        logic,
        (builder, inputs) -> {
          int[] outputs = FastExtract.add(builder, inputs, sums, random, monitor);
          return IntStream.range(0, outputs.length)
              .map(i -> Literal.notIf(phases[i], outputs[i]))
              .toArray();
        });
  }

  private List<List<int[]>> minimised(
      List<List<int[]>> covers, IrredundantSums known, Monitor monitor) {
    List<List<int[]>> free = new ArrayList<>();
    for (int i = 0; i < lowers.length; i++) {
      allowance.renew();
      int open = diagrams.and(uppers[i], Literal.not(lowers[i]));
      free.add(cover(open, open, known).orElse(List.of()));
    }
    int inputs = logic.inputs().size();
    Specification function =
        Specification.of(Cover.ofSums(inputs, covers), Cover.ofSums(inputs, free));
    Minimiser.Options options = Minimiser.Options.QUICK.withSeed(random.nextLong());
    return Minimiser.of(function, options, monitor).cover().sums();
  }

  private static int literals(List<int[]> cubes) {
    return cubes.stream().mapToInt(cube -> cube.length).sum();
  }

  private Optional<List<int[]>> cover(int lower, int upper, IrredundantSums known) {
    allowance.renew();
    try {
      return known.between(lower, upper);
    } catch (TooLarge tooLarge) {
      return Optional.empty();
    }
  }

  /** A function in an interval that asks about a variable only where it must. */
  private int between(int lower, int upper, Map<Long, Integer> known) {
    if (lower == upper || lower == Literal.FALSE || upper == Literal.TRUE) {
      return lower == Literal.FALSE ? lower : upper;
    }
    Integer function = known.get((long) lower << 32 | upper);
    if (function == null) {
      int top = diagrams.top(lower, upper);
      int lower0 = diagrams.given(lower, top, false);
      int lower1 = diagrams.given(lower, top, true);
      int upper0 = diagrams.given(upper, top, false);
      int upper1 = diagrams.given(upper, top, true);
      function =
          diagrams.implies(lower0, upper1) && diagrams.implies(lower1, upper0)
              ? between(diagrams.or(lower0, lower1), diagrams.and(upper0, upper1), known)
              : diagrams.choice(
                  top, between(lower0, upper0, known), between(lower1, upper1, known));
      known.put((long) lower << 32 | upper, function);
    }
    return function;
  }

  private int expand(
      int function,
      Expansion expansion,
      LogicBuilder builder,
      Map<Integer, Integer> built,
      int most) {
    Integer known = built.get(function & ~1);
    if (known != null) {
      return known ^ (function & 1);
    }
    if (built.size() > most) {
      throw new TooLarge();
    }
    IntUnaryOperator part = other -> expand(other, expansion, builder, built, most);
    int top = diagrams.top(function, function);
    int select = Literal.of(top + 1);
    int low = diagrams.given(function, top, false);
    int high = diagrams.given(function, top, true);
    int literal;
    if (low == Literal.not(high)
        || (expansion == Expansion.DAVIO && Math.min(low, high) > Literal.TRUE)) {
      literal =
          builder.xor(
              part.applyAsInt(low), builder.and(select, part.applyAsInt(diagrams.xor(low, high))));
    } else {
      int ifLow =
          builder.and(
              diagrams.implies(low, high) ? Literal.TRUE : Literal.not(select),
              part.applyAsInt(low));
      int ifHigh =
          builder.and(diagrams.implies(high, low) ? Literal.TRUE : select, part.applyAsInt(high));
      literal = builder.or(ifLow, ifHigh);
    }
    built.put(function & ~1, literal ^ (function & 1));
    return literal;
  }

  /** The inputs as a random walk from the outputs meets them, and then those that nothing reads. */
  private int[] order() {
    IntStream inputs =
        IntStream.range(0, logic.inputs().size()).map(logic::inputNode).map(Literal::of);
    int[] roots =
        IntStream.concat(inputs, Arrays.stream(Shuffle.of(logic.roots(), random))).toArray();
    int[] lastFirst =
        IntStream.range(0, roots.length).map(i -> roots[roots.length - 1 - i]).toArray();
    return Networks.inputsMet(logic, lastFirst, () -> random.nextInt(4) > 0);
  }
}
