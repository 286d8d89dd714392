package dev.maskbook.logic.twolevel;

import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a cover of few terms for a function of several outputs with don't-cares. It follows
 * Espresso (Brayton, Hachtel, McMullen and Sangiovanni-Vincentelli, "Logic Minimization Algorithms
 * for VLSI Synthesis"): expand, drop what is redundant, reduce, and again. Where that stalls, it
 * offers the covering step several other primes around each cube's indispensable part.
 *
 * <p>The result is proved to meet the specification. None of its terms, literals or connections can
 * be left out.
 */
public final class Minimiser {
  static final String AREA = "Two-level minimisation";
  static final Limit TERMS = new Limit(AREA, 100_000, "product terms");

  private static final Limit LITERALS = new Limit(AREA, 10_000, "literals in one product term");

  /** No further round begins after this much work. */
  private static final long ENOUGH_STEPS = 600_000_000L;

  private static final int PRIMES_PER_CUBE = 4;

  /** The OFF-set is listed only while it has at most this many cubes for each one given. */
  private static final int OFF_CUBES_PER_CUBE = 16;

  /**
   * How hard to try.
   *
   * @param patience how many rounds in a row may fail to save a term; with 0, there is one
   *     expansion and no reduction
   */
  public record Options(int patience, long seed) {
    public static final Options DEFAULT = new Options(8, 1);

    /** For many small covers, or for comparing candidates. */
    public static final Options QUICK = new Options(1, 1);

    public Options withSeed(long newSeed) {
      return new Options(patience, newSeed);
    }
  }

  /**
   * The cover, and how it came about.
   *
   * @param steps the work done, in cubes looked at
   */
  public record Result(Cover cover, long steps) {}

  private final CubeSpace space;
  private final CubeBudget work;
  private final Random random;
  private final EssentialRegion duty;
  private final Expand expand;

  private Minimiser(Specification function, long seed, Monitor monitor) {
    space = function.on().space();
    work = new CubeBudget(monitor);
    random = new Random(seed);
    duty = new EssentialRegion(function, space, work);
    expand = new Expand(space, rooms(function), random, work);
  }

  /**
   * Minimises a function.
   *
   * @throws InputException if its ON-set and OFF-set meet, or it is too large
   */
  public static Result of(Specification function, Options options, Monitor monitor) {
    if (function.on().terms() > TERMS.most()) {
      throw TERMS.passed(null, "The cover has " + function.on().terms() + ".");
    }
    if (function.on().cubes().stream().anyMatch(cube -> cube.literals().length > LITERALS.most())) {
      throw LITERALS.passed(null, CubeBudget.ADVICE);
    }
    Optional<Specification.Clash> clash = function.clash(monitor);
    if (clash.isPresent()) {
      throw new InputException("The ON-set and the OFF-set share '" + clash.get().shared() + "'.");
    }
    Result result =
        new Minimiser(function, options.seed(), monitor).run(function.on(), options, monitor);
    Optional<Cube> wrong = function.counterexample(result.cover(), monitor);
    if (wrong.isPresent()) {
      throw new CompilerFault("The minimised cover is wrong at '" + wrong.get() + "'.");
    }
    return result;
  }

  private Supplier<ExpansionBounds> rooms(Specification function) {
    List<long[]> allowed = space.shared(function.on().plus(function.dontCare()).bits());
    int most =
        Math.min(Complement.TERMS.asInt(), OFF_CUBES_PER_CUBE * (allowed.size() + space.inputs));
    Optional<long[][]> off =
        function
            .off()
            .map(given -> space.shared(given.bits()))
            .or(() -> Complement.of(space, allowed, most, work))
            .map(cubes -> cubes.toArray(long[][]::new));
    Tautology tautology = new Tautology(space, work);
    return () ->
        off.isPresent()
            ? new ExpansionBounds.Blocked(space, off.get(), work)
            : new ExpansionBounds.Contained(allowed, tautology);
  }

  private Result run(Cover on, Options options, Monitor monitor) {
    List<long[]> cover = irredundant(expand.all(space.shared(on.bits())), List.of());
    boolean largestFirst = true;
    int failures = 0;
    while (failures < options.patience() && cover.size() > 1 && work.steps() < ENOUGH_STEPS) {
      monitor.progress("Minimising", (double) work.steps() / ENOUGH_STEPS);
      int before = cover.size();
      cover = reshaped(cover, largestFirst);
      if (cover.size() == before) {
        List<long[]> spare = otherPrimes(cover);
        if (spare.isEmpty()) {
          break;
        }
        cover = irredundant(cover, spare);
      }
      failures = cover.size() < before ? 0 : failures + 1;
      largestFirst = !largestFirst;
    }
    List<long[]> rows = sparse(cover);
    rows.sort(
        Comparator.<long[], int[]>comparing(space::fed, Arrays::compare)
            .thenComparing(Arrays::compare));
    return new Result(Cover.of(space, rows), work.steps());
  }

  /** Reduces the cubes, the largest first or in any order, and expands them again. */
  private List<long[]> reshaped(List<long[]> cover, boolean largestFirst) {
    List<long[]> order =
        Ranking.rising(
            cover,
            cube ->
                (largestFirst ? (long) CubeSpace.restrictions(cube) << 16 : 0)
                    | random.nextInt(1 << 16));
    return irredundant(expand.all(duty.reduceAll(order, (cube, least) -> least)), cover);
  }

  /** Espresso's LAST_GASP, with more than one prime around each reduced cube. */
  private List<long[]> otherPrimes(List<long[]> cover) {
    List<long[]> cores =
        IntStream.range(0, cover.size())
            .boxed()
            .flatMap(position -> Stream.ofNullable(duty.reduced(cover, position)))
            .toList();
    return cores.stream()
        .flatMap(core -> expand.alternatives(core, cores, PRIMES_PER_CUBE).stream())
        .toList();
  }

  private List<long[]> irredundant(List<long[]> cover, List<long[]> spare) {
    return new Irredundant(space, duty, work).choose(cover, spare, random);
  }

  /** Espresso's MAKE_SPARSE: takes away connections and then literals, until none can go. */
  private List<long[]> sparse(List<long[]> start) {
    List<long[]> cover = start;
    while (true) {
      List<long[]> lowered =
          duty.reduceAll(
              cover,
              (cube, least) -> {
                System.arraycopy(cube, 0, least, 0, space.inputWords);
                return least;
              });
      cover = lowered.stream().map(expand::inputsOnly).toList();
      if (Arrays.deepEquals(cover.toArray(), lowered.toArray())) {
        return lowered;
      }
      cover = space.shared(cover);
    }
  }
}
