package dev.maskbook.mux.exact;

import dev.maskbook.mux.Problem;
import dev.maskbook.mux.Scope;
import dev.maskbook.mux.network.Wire;
import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.StepBudget;
import dev.maskbook.run.IntList;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The ways in which trees can have pins in common. A tie is one pin of a shared component that
 * serves cells of several trees. Once the ties are chosen, it no longer matters which input any
 * other cell holds, so most rows can swap places and the {@link CodeSolver} has little to try.
 */
final class SharedPins {
  /** By tree and row: the wire that the cell needs, which is the same only for cells that share. */
  final int[][] wanted;

  /** By tree and row: the trees that need that wire. */
  final long[][] partners;

  /** By tree and row: the components that may have that wire on a pin. */
  final long[][] takers;

  /** By tree and row: the takers, and the components between them and the root. */
  final long[][] ways;

  /** By tree, the inputs that are tied. Their pins are not among the skeleton's spare ones. */
  final long[] tied;

  /** By tree, the inputs that stand once in every column, so that their cells can be told apart. */
  final long[] single;

  private final Skeleton skeleton;
  private final Demand demand;
  private final int inputs;

  /** By tree and input, its first row. */
  private final int[][] rowOf;

  /** By input, the trees that have it, and those that have it in several rows. */
  private final long[] holders;

  private final long[] repeaters;

  /** By tree and component, the components from the root to it. */
  private final long[][] paths;

  /** By row, the components that its tied cells pass. No other cell of the row can pass them. */
  private final long[] busy;

  /** By tree, the inputs that are settled to have no tie. */
  private final long[] loose;

  /** The cells that could be tied, by input and then by tree. */
  private final IntList openInputs = new IntList();

  private final IntList openTrees = new IntList();
  private final Matching matching = new Matching();
  private long trees;
  private long shared;

  private int visits;

  /** The components that could swap places with the one before them, were it not for ties. */
  private long twins;

  private StepBudget effort;
  private BooleanSupplier test = () -> true;

  SharedPins(Skeleton skeleton, StepBudget effort) {
    this.skeleton = skeleton;
    this.effort = effort;
    demand = skeleton.demand;
    inputs = demand.problem.inputs().size();
    int rows = demand.problem.rows();
    wanted = new int[demand.trees][rows];
    partners = new long[demand.trees][rows];
    takers = new long[demand.trees][rows];
    ways = new long[demand.trees][rows];
    tied = new long[demand.trees];
    single = new long[demand.trees];
    loose = new long[demand.trees];
    paths = new long[demand.trees][Skeleton.MOST];
    busy = new long[rows];
    rowOf = new int[demand.trees][inputs];
    holders = new long[inputs];
    repeaters = new long[inputs];
    for (int tree = 0; tree < demand.trees; tree++) {
      for (int row = rows - 1; row >= 0; row--) {
        int input = demand.cells[tree][row];
        if (input != Problem.DONT_CARE) {
          rowOf[tree][input] = row;
          repeaters[input] |= holders[input] & 1L << tree;
          holders[input] |= 1L << tree;
        }
      }
    }
  }

  /** The input that a wanted wire carries. */
  int wireOfInput(int wire) {
    return Wire.isInput(wire) ? Wire.ofInput(Wire.input(wire) % inputs) : wire;
  }

  /**
   * Whether some choice of ties among these trees of the settled skeleton leaves a pin for every
   * cell and passes a test, during which the fields describe it.
   */
  boolean any(long someTrees, StepBudget steps, BooleanSupplier passes) {
    trees = someTrees;
    effort = steps;
    test = passes;
    shared = 0;
    long components = 0;
    for (long rest = trees; rest != 0; rest &= rest - 1) {
      int tree = Skeleton.first(rest);
      shared |= components & skeleton.cones[tree];
      components |= skeleton.cones[tree];
      Arrays.fill(paths[tree], 0, skeleton.size, 0);
      trace(tree, skeleton.roots[tree], 0);
      tied[tree] = 0;
      single[tree] = 0;
      loose[tree] = 0;
    }
    openInputs.truncate(0);
    openTrees.truncate(0);
    int lacking = 0;
    for (int input = 0; input < inputs; input++) {
      lacking += list(input);
    }
    twins = 0;
    for (long rest = shared & shared << 1; rest != 0; rest &= rest - 1) {
      twins |= followsTwin(Skeleton.first(rest)) ? Long.lowestOneBit(rest) : 0;
    }
    for (long rest = components; rest != 0; rest &= rest - 1) {
      lacking -= skeleton.spare[Skeleton.first(rest)];
    }
    effort.spend(inputs / 2 + skeleton.size);
    return choose(0, lacking);
  }

  /**
   * Whether each tree can have two inputs behind each of its shared tops. With fewer it could do
   * without that top, and the search meets that design too.
   */
  private boolean usesEveryTop() {
    for (long left = shared; left != 0; left &= left - 1) {
      int top = Skeleton.first(left);
      int spare = 0;
      for (long rest = skeleton.cone(top); rest != 0; rest &= rest - 1) {
        spare += skeleton.spare[Skeleton.first(rest)];
      }
      for (long rest = trees; rest != 0; rest &= rest - 1) {
        int tree = Skeleton.first(rest);
        if ((skeleton.tops[tree] >> top & 1) != 0) {
          long passing = passing(tree, top);
          long needingPins = passing & single[tree] & ~tied[tree];
          spare -= Math.max(0, 2 - Long.bitCount(passing & ~needingPins));
          if (Long.bitCount(passing) < 2 || spare < 0) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** The inputs of a tree that may pass a component, under the present choice. */
  private long passing(int tree, int component) {
    long passing = 0;
    for (int row = 0; row < busy.length; row++) {
      passing |= (ways[tree][row] >> component & 1) * skeleton.cellBits[tree][row];
    }
    return passing;
  }

  private boolean followsTwin(int component) {
    int twin = component - 1;
    boolean alike =
        (skeleton.feeders[twin] | skeleton.feeders[component]) == 0
            && skeleton.pins[twin] == skeleton.pins[component]
            && skeleton.lines[twin] == skeleton.lines[component];
    for (long rest = trees; rest != 0 && alike; rest &= rest - 1) {
      int tree = Skeleton.first(rest);
      long differing = paths[tree][twin] ^ paths[tree][component];
      alike =
          differing == 0
              || (differing == 3L << twin
                  && skeleton.allowed[tree][twin] == skeleton.allowed[tree][component]);
    }
    return alike;
  }

  /** Sixty-four bits of the present choice, the same for all that only reorder its rows. */
  long pattern() {
    long sum = 0;
    int[] visited = new int[busy.length];
    for (int row = 0; row < busy.length; row++) {
      Arrays.fill(visited, 0);
      visits = 0;
      sum += pattern(row, visited);
    }
    effort.spend(busy.length);
    return sum;
  }

  private long pattern(int row, int[] visited) {
    if (visited[row] > 0) {
      return visited[row];
    }
    visited[row] = ++visits;
    long print = 0;
    for (long left = trees; left != 0; left &= left - 1) {
      int tree = Skeleton.first(left);
      long bit = skeleton.cellBits[tree][row];
      print =
          Fingerprint.mix(print, (bit & single[tree]) != 0 ? takers[tree][row] : wanted[tree][row]);
      long others = (bit & tied[tree]) != 0 ? partners[tree][row] & ~(1L << tree) : 0;
      for (long rest = others; rest != 0; rest &= rest - 1) {
        int other = rowOf[Skeleton.first(rest)][demand.cells[tree][row]];
        print = Fingerprint.mix(print + rest, pattern(other, visited));
      }
    }
    return print;
  }

  private void trace(int tree, int component, long above) {
    paths[tree][component] |= above | 1L << component;
    for (long rest = skeleton.feeders[component]; rest != 0; rest &= rest - 1) {
      trace(tree, Skeleton.first(rest), above | 1L << component);
    }
  }

  /** Lists an input's cells that could be tied, and returns the pins that it takes without ties. */
  private int list(int input) {
    long having = holders[input] & trees;
    boolean apart =
        (repeaters[input] & trees) == 0
            && (skeleton.scope == Scope.TREES || Long.bitCount(having) == 1);
    for (long rest = having; rest != 0; rest &= rest - 1) {
      int tree = Skeleton.first(rest);
      long bit = skeleton.bitOf[tree][input];
      single[tree] |= apart ? bit : 0;
      if (apart && takersAmong(shared, tree, rowOf[tree][input]) != 0) {
        openInputs.add(input);
        openTrees.add(tree);
      } else {
        loose[tree] |= bit;
      }
    }
    return apart ? Long.bitCount(having) : Long.signum(having);
  }

  private long takersAmong(long components, int tree, int row) {
    long bit = skeleton.bitOf[tree][demand.cells[tree][row]];
    long taking = 0;
    for (long rest = components & skeleton.cones[tree]; rest != 0; rest &= rest - 1) {
      int component = Skeleton.first(rest);
      if (skeleton.spare[component] > 0
          && (skeleton.allowed[tree][component] & bit) != 0
          && (paths[tree][component] & busy[row]) == 0) {
        taking |= 1L << component;
      }
    }
    return taking;
  }

  /**
   * Leaves a cell loose, or ties it to later cells of its input, and goes on.
   *
   * @param lacking the pins that further ties must save
   */
  private boolean choose(int cell, int lacking) {
    if (!effort.spend(2) || lacking > mostSaved() || !canSave(cell, lacking)) {
      return false;
    }
    if (cell == openInputs.size()) {
      return describe() && usesEveryTop() && test.getAsBoolean();
    }
    int input = openInputs.get(cell);
    int tree = openTrees.get(cell);
    long bit = skeleton.bitOf[tree][input];
    if ((tied[tree] & bit) != 0) {
      return choose(cell + 1, lacking);
    }
    if (lacking > 0 && tieAnywhere(cell, lacking)) {
      return true;
    }
    loose[tree] |= bit;
    boolean found = skeleton.hasRoom(tree, loose[tree]) && choose(cell + 1, lacking);
    loose[tree] &= ~bit;
    return found || (lacking <= 0 && tieAnywhere(cell, lacking));
  }

  private boolean tieAnywhere(int cell, int lacking) {
    int input = openInputs.get(cell);
    int tree = openTrees.get(cell);
    for (long rest = takersOf(cell); rest != 0; rest &= rest - 1) {
      int component = Skeleton.first(rest);
      if ((twins >> component & 1) != 0
          && skeleton.spare[component - 1] == skeleton.pins[component]) {
        continue;
      }
      long able = 0;
      for (int next = cell + 1; next < openInputs.size() && openInputs.get(next) == input; next++) {
        able |= (takersOf(next) >> component & 1) << openTrees.get(next);
      }
      for (long some = able; some != 0 && effort.spend(4); some = (some - 1) & able) {
        if (tie(input, component, some | 1L << tree, cell + 1, lacking - Long.bitCount(some))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The shared components at which a listed cell could still be tied. */
  private long takersOf(int cell) {
    int input = openInputs.get(cell);
    int tree = openTrees.get(cell);
    return (tied[tree] & skeleton.bitOf[tree][input]) != 0
        ? 0
        : takersAmong(shared, tree, rowOf[tree][input]);
  }

  /** Whether so many of the cells from one on could each join an earlier cell of their input. */
  private boolean canSave(int from, int pins) {
    int saved = 0;
    long earlier = 0;
    for (int cell = from; cell < openInputs.size() && saved < pins; cell++) {
      long taking = takersOf(cell);
      earlier = cell > from && openInputs.get(cell - 1) == openInputs.get(cell) ? earlier : 0;
      saved += (taking & earlier) != 0 ? 1 : 0;
      earlier |= taking;
    }
    return saved >= pins;
  }

  /** What the spare pins of shared components would save if all their users had them in common. */
  private int mostSaved() {
    int saved = 0;
    for (long rest = shared; rest != 0; rest &= rest - 1) {
      int component = Skeleton.first(rest);
      saved += skeleton.spare[component] * (Long.bitCount(skeleton.users[component] & trees) - 1);
    }
    return saved;
  }

  private boolean tie(int input, int component, long tiedTrees, int next, int lacking) {
    long[] before = busy.clone();
    skeleton.spare[component]--;
    for (long rest = tiedTrees; rest != 0; rest &= rest - 1) {
      int tree = Skeleton.first(rest);
      int row = rowOf[tree][input];
      tied[tree] |= skeleton.bitOf[tree][input];
      busy[row] |= paths[tree][component];
      wanted[tree][row] = wire(input, tiedTrees);
      partners[tree][row] = tiedTrees;
      takers[tree][row] = 1L << component;
      ways[tree][row] = paths[tree][component];
    }
    boolean room = true;
    for (long rest = skeleton.users[component] & trees; rest != 0 && room; rest &= rest - 1) {
      int tree = Skeleton.first(rest);
      room = skeleton.hasRoom(tree, skeleton.inputsOf(tree) & ~tied[tree]);
    }
    boolean found = room && choose(next, lacking);
    for (long rest = tiedTrees; rest != 0; rest &= rest - 1) {
      tied[Skeleton.first(rest)] &= ~skeleton.bitOf[Skeleton.first(rest)][input];
    }
    skeleton.spare[component]++;
    System.arraycopy(before, 0, busy, 0, before.length);
    return found;
  }

  /** A wire of its own for an input in these trees. */
  private int wire(int input, long someTrees) {
    return Wire.ofInput(input + inputs * Skeleton.first(someTrees));
  }

  /** Fills in the fields for the cells without ties, and says whether all can have a pin. */
  private boolean describe() {
    matching.start(skeleton.spare, skeleton.size);
    for (long left = trees; left != 0; left &= left - 1) {
      int tree = Skeleton.first(left);
      effort.spend(busy.length);
      for (int row = 0; row < busy.length; row++) {
        int input = demand.cells[tree][row];
        if (input == Problem.DONT_CARE) {
          wanted[tree][row] = Wire.OPEN;
        } else if ((tied[tree] & skeleton.bitOf[tree][input]) == 0 && !describe(tree, row, input)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean describe(int tree, int row, int input) {
    boolean apart = (single[tree] & skeleton.bitOf[tree][input]) != 0;
    partners[tree][row] = apart ? 1L << tree : holders[input] & trees;
    wanted[tree][row] = wire(input, partners[tree][row]);
    long taking = takersAmong(skeleton.cones[tree], tree, row);
    long passed = 0;
    for (long rest = taking; rest != 0; rest &= rest - 1) {
      passed |= paths[tree][Skeleton.first(rest)];
    }
    takers[tree][row] = taking;
    ways[tree][row] = passed;
    boolean first = tree == Skeleton.first(partners[tree][row]) && row == rowOf[tree][input];
    return first ? matching.add(taking) : taking != 0;
  }
}
