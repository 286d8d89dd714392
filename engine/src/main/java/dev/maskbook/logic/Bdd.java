package dev.maskbook.logic;

import dev.maskbook.run.IntList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;

/**
 * Reduced ordered binary decision diagrams (Bryant) with complemented edges, whose variables can be
 * reordered by sifting (Rudell, "Dynamic Variable Ordering for Ordered Binary Decision Diagrams").
 * A function is a {@link Literal}, and equal functions are equal numbers. Node 0 is the constant 0,
 * and no low edge is complemented. Operations recurse once for each variable that a function asks
 * about, so callers must bound their number.
 */
public final class Bdd {
  /** Thrown when an {@link Allowance} is used up. */
  public static final class TooLarge extends RuntimeException {
    public TooLarge() {
      super(null, null, false, false);
    }
  }

  /** Counts down the steps of work. */
  public static final class Allowance implements IntConsumer {
    private final long steps;
    private long left;

    public Allowance(long steps) {
      this.steps = steps;
      left = steps;
    }

    public void renew() {
      left = steps;
    }

    @Override
    public void accept(int nodes) {
      if (--left < 0) {
        throw new TooLarge();
      }
    }
  }

  /** A function of more variables than this might overflow the stack. */
  public static final int MOST_VARIABLES = 1500;

  private static final int LEAST_CACHE = 1 << 14;
  private static final int NODES_PER_CACHED = 4;
  private static final double MOST_GROWTH = 1.3;

  private final int[] levels;
  private final int[] variableAt;
  private final IntList[] nodesOf;
  private final IntConsumer step;
  private long[] cachedOperands = new long[LEAST_CACHE];
  private int[] cachedResults = new int[LEAST_CACHE];
  private int[] variables = new int[256];
  private int[] lows = new int[256];
  private int[] highs = new int[256];
  private int[] uses = new int[256];
  private int[] chain = new int[256];
  private int[] buckets = new int[256];
  private int size = 1;
  private int live;
  private long siftingSteps;

  /**
   * Any number is a variable, and lower ones are asked about first. Each step of work reports the
   * number of nodes so far, so that the caller can give up.
   */
  public Bdd(IntConsumer step) {
    this(new int[0], step);
  }

  /** Diagrams that can be sifted: the variables count from 0, and start in an order, top first. */
  public Bdd(int[] order, IntConsumer step) {
    this.step = step;
    variableAt = order.clone();
    levels = new int[order.length];
    nodesOf = new IntList[order.length];
    for (int level = 0; level < order.length; level++) {
      levels[order[level]] = level;
      nodesOf[level] = new IntList();
    }
    variables[0] = Integer.MAX_VALUE;
  }

  /** The function that is one variable. */
  public int variable(int variable) {
    return choice(variable, Literal.FALSE, Literal.TRUE);
  }

  /** The outputs of a flat network without registers, given the functions of its inputs. */
  public int[] outputs(Logic logic, int[] inputs) {
    return Networks.outputs(
        logic, Networks.through(logic, Networks.withInputs(logic, inputs), this::and));
  }

  /** The first variable that either function asks about. */
  public int top(int a, int b) {
    int one = variables[Literal.node(a)];
    int other = variables[Literal.node(b)];
    return level(one) <= level(other) ? one : other;
  }

  /** A function with a variable, not below its own first, set to a value. */
  public int given(int function, int variable, boolean value) {
    int node = Literal.node(function);
    return variables[node] != variable
        ? function
        : (value ? highs[node] : lows[node]) ^ (function & 1);
  }

  /** The function that is {@code high} if a variable above both is 1, and else {@code low}. */
  public int choice(int variable, int low, int high) {
    if (low == high) {
      return low;
    }
    if (Literal.isComplemented(low)) {
      return Literal.not(choice(variable, Literal.not(low), Literal.not(high)));
    }
    for (int node = buckets[bucket(variable, low, high)]; node != 0; node = chain[node]) {
      if (variables[node] == variable && lows[node] == low && highs[node] == high) {
        return Literal.of(node);
      }
    }
    if (size == variables.length) {
      grow();
    }
    define(size, variable, low, high);
    return Literal.of(size++);
  }

  public int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (low == Literal.FALSE || low == Literal.not(high)) {
      return Literal.FALSE;
    }
    if (low == Literal.TRUE || low == high) {
      return high;
    }
    long operands = (long) low << 32 | high;
    if (cachedOperands[slot(operands)] == operands) {
      return cachedResults[slot(operands)];
    }
    step.accept(size);
    int top = top(a, b);
    int result =
        choice(
            top,
            and(given(a, top, false), given(b, top, false)),
            and(given(a, top, true), given(b, top, true)));
    cachedOperands[slot(operands)] = operands;
    cachedResults[slot(operands)] = result;
    return result;
  }

  public int or(int a, int b) {
    return Literal.not(and(Literal.not(a), Literal.not(b)));
  }

  public int xor(int a, int b) {
    return or(and(a, Literal.not(b)), and(Literal.not(a), b));
  }

  public boolean implies(int a, int b) {
    return and(a, Literal.not(b)) == Literal.FALSE;
  }

  /**
   * Moves each variable to its best level, until nothing is gained or the steps run out. Only the
   * functions given stay valid.
   */
  public void sift(int[] roots, RandomGenerator random, long steps) {
    Arrays.fill(uses, 0);
    Arrays.fill(cachedOperands, 0);
    live = 0;
    Arrays.stream(roots).forEach(this::take);
    Arrays.fill(buckets, 0);
    Arrays.stream(nodesOf).forEach(nodes -> nodes.truncate(0));
    for (int node = 1; node < size; node++) {
      if (uses[node] > 0) {
        define(node, variables[node], lows[node], highs[node]);
      }
    }
    siftingSteps = steps;
    for (int before = Integer.MAX_VALUE; live < before; ) {
      before = live;
      for (int variable : Shuffle.of(variableAt, random)) {
        if (siftingSteps > 0) {
          sift(variable);
        }
      }
    }
  }

  private int level(int variable) {
    return isSifted(variable) ? levels[variable] : variable;
  }

  private boolean isSifted(int variable) {
    return variable >= 0 && variable < levels.length;
  }

  private int slot(long operands) {
    return (int)
        ((operands * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(cachedOperands.length - 1));
  }

  private void sift(int variable) {
    int least = live;
    int best = level(variable);
    for (int direction : new int[] {1, -1}) {
      int end = direction > 0 ? variableAt.length - 1 : 0;
      while (level(variable) != end
          && (live <= MOST_GROWTH * least || (best - level(variable)) * direction > 0)) {
        swap(level(variable) - (direction > 0 ? 0 : 1));
        if (live <= least) {
          least = live;
          best = level(variable);
        }
      }
    }
    while (level(variable) < best) {
      swap(level(variable));
    }
  }

  /** Exchanges the variable of a level with the one below. Every node keeps its function. */
  private void swap(int level) {
    int upper = variableAt[level];
    int lower = variableAt[level + 1];
    int[] nodes = nodesOf[upper].toArray();
    nodesOf[upper].truncate(0);
    siftingSteps -= nodes.length + 1;
    for (int node : nodes) {
      int low = lows[node];
      int high = highs[node];
      if (uses[node] == 0) {
        continue;
      }
      if (variables[Literal.node(low)] != lower && variables[Literal.node(high)] != lower) {
        nodesOf[upper].add(node);
        continue;
      }
      int newLow = take(choice(upper, given(low, lower, false), given(high, lower, false)));
      int newHigh = take(choice(upper, given(low, lower, true), given(high, lower, true)));
      unlist(node);
      define(node, lower, newLow, newHigh);
      release(low);
      release(high);
    }
    variableAt[level] = lower;
    variableAt[level + 1] = upper;
    levels[lower] = level;
    levels[upper] = level + 1;
  }

  private int take(int function) {
    int node = Literal.node(function);
    if (node != 0 && uses[node]++ == 0) {
      live++;
      take(lows[node]);
      take(highs[node]);
    }
    return function;
  }

  private void release(int function) {
    int node = Literal.node(function);
    if (node != 0 && --uses[node] == 0) {
      live--;
      unlist(node);
      release(lows[node]);
      release(highs[node]);
    }
  }

  private void define(int node, int variable, int low, int high) {
    variables[node] = variable;
    lows[node] = low;
    highs[node] = high;
    if (isSifted(variable)) {
      nodesOf[variable].add(node);
    }
    list(node);
  }

  private void list(int node) {
    int bucket = bucket(variables[node], lows[node], highs[node]);
    chain[node] = buckets[bucket];
    buckets[bucket] = node;
  }

  private void unlist(int node) {
    int bucket = bucket(variables[node], lows[node], highs[node]);
    if (buckets[bucket] == node) {
      buckets[bucket] = chain[node];
      return;
    }
    int before = buckets[bucket];
    while (chain[before] != node) {
      before = chain[before];
    }
    chain[before] = chain[node];
  }

  private int bucket(int variable, int low, int high) {
    long mixed = ((variable * 0x51ED27L + low) * 0x2545F491L + high) * 0x9E3779B97F4A7C15L;
    return (int) (mixed >>> 36) & (buckets.length - 1);
  }

  private void grow() {
    IntList listed = new IntList();
    for (int first : buckets) {
      for (int node = first; node != 0; node = chain[node]) {
        listed.add(node);
      }
    }
    variables = Arrays.copyOf(variables, 2 * size);
    lows = Arrays.copyOf(lows, 2 * size);
    highs = Arrays.copyOf(highs, 2 * size);
    uses = Arrays.copyOf(uses, 2 * size);
    chain = new int[2 * size];
    buckets = new int[2 * size];
    if (buckets.length > NODES_PER_CACHED * cachedOperands.length) {
      cachedOperands = new long[2 * cachedOperands.length];
      cachedResults = new int[cachedOperands.length];
    }
    Arrays.stream(listed.toArray()).forEach(this::list);
  }
}
