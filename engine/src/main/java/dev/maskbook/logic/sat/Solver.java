package dev.maskbook.logic.sat;

import dev.maskbook.logic.Literal;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.Arrays;

/**
 * A clause-learning SAT solver for very many small questions. Sweeping and resubstitution ask
 * hundreds of thousands, most of them about a few dozen gates. This solver is emptied and filled
 * again in microseconds, where Sat4j takes longer to set up than such a question takes to answer.
 * It also counts its {@link #steps}, by which those passes spend their effort, so that results do
 * not depend on the machine. Literals are {@link Literal}s, and variable 0 is the constant 0.
 */
public final class Solver {
  /** What became of a question. */
  public enum Answer {
    SATISFIABLE,
    UNSATISFIABLE,
    OUT_OF_BUDGET
  }

  /**
   * A clause is its length, the number of levels that it spanned when learned, and its literals.
   */
  private static final int HEADER = 2;

  private static final int NO_CLAUSE = -1;
  private static final int RESTART_UNIT = 64;
  private static final int GLUE_KEPT = 4;

  private final DecisionQueue queue = new DecisionQueue();
  private final IntList levelStarts = new IntList();
  private int[] clauses = new int[1024];
  private int clausesEnd;
  private int[][] watches = new int[0][];
  private int[] watchEnds = new int[0];
  private byte[] values = new byte[0];
  private boolean[] lastTrue = new boolean[0];
  private boolean[] seen = new boolean[0];
  private int[] levels = new int[0];
  private int[] reasons = new int[0];
  private int[] trail = new int[0];
  private int[] met = new int[0];
  private int[] learned = new int[0];
  private final int[] few = new int[3];
  private int variables;
  private int assigned;
  private int propagated;
  private boolean contradicted;
  private long steps;

  public Solver() {
    clear();
  }

  /** Forgets all variables and clauses. */
  public void clear() {
    variables = 0;
    clausesEnd = 0;
    assigned = 0;
    propagated = 0;
    contradicted = false;
    levelStarts.truncate(0);
    queue.clear();
    variable();
    assign(Literal.TRUE, NO_CLAUSE);
  }

  /** The literal of a new variable. */
  public int variable() {
    if (variables == levels.length) {
      grow(2 * variables + 64);
    }
    int literal = Literal.of(variables);
    values[literal] = 0;
    values[literal + 1] = 0;
    watchEnds[literal] = 0;
    watchEnds[literal + 1] = 0;
    lastTrue[variables] = false;
    if (variables > 0) {
      queue.append(variables);
    }
    variables++;
    return literal;
  }

  /** Adds a clause of up to three literals; {@link Literal#FALSE} fills the places left over. */
  public void add(int a, int b, int c) {
    few[0] = a;
    few[1] = b;
    few[2] = c;
    add(few, 3);
  }

  /** Adds the clause of an array's first literals, which it may overwrite. */
  public void add(int[] literals, int count) {
    int kept = 0;
    steps += count;
    for (int i = 0; i < count; i++) {
      int literal = literals[i];
      boolean needless = values[literal] < 0;
      for (int j = 0; j < kept && !needless; j++) {
        needless = literals[j] == literal;
      }
      if (values[literal] > 0) {
        return;
      }
      if (!needless) {
        literals[kept++] = literal;
      }
    }
    if (kept == 0) {
      contradicted = true;
    } else if (kept == 1) {
      assign(literals[0], NO_CLAUSE);
    } else {
      store(literals, kept, 0);
    }
  }

  /** Says that a literal is the AND of two others. */
  public void addAnd(int result, int a, int b) {
    add(Literal.not(result), a, Literal.FALSE);
    add(Literal.not(result), b, Literal.FALSE);
    add(result, Literal.not(a), Literal.not(b));
  }

  /** Answers once; after that, only {@link #isTrue} and {@link #clear} may be called. */
  public Answer solve(int mostConflicts, Monitor monitor) {
    int given = clausesEnd;
    int conflicts = 0;
    int restarts = 0;
    int nextRestart = RESTART_UNIT;
    int nextThinning = 2000;
    while (!contradicted) {
      int conflict = propagate();
      if (conflict != NO_CLAUSE) {
        if (levelStarts.isEmpty()) {
          break;
        }
        if (conflicts++ >= mostConflicts) {
          return Answer.OUT_OF_BUDGET;
        }
        learn(conflict);
      } else if (conflicts >= nextRestart) {
        monitor.checkpoint();
        nextRestart = conflicts + RESTART_UNIT * Math.min(16, Integer.lowestOneBit(++restarts));
        backtrack(0);
        if (conflicts >= nextThinning) {
          nextThinning = conflicts + 2000 + conflicts / 20;
          thin(given);
        }
      } else {
        int variable = queue.next(values);
        if (variable == 0) {
          return Answer.SATISFIABLE;
        }
        levelStarts.add(assigned);
        assign(Literal.notIf(!lastTrue[variable], Literal.of(variable)), NO_CLAUSE);
      }
    }
    return Answer.UNSATISFIABLE;
  }

  /** A literal's value in the solution. */
  boolean isTrue(int literal) {
    return values[literal] > 0;
  }

  /** The work of all questions so far, in literals added and clauses looked at. */
  public long steps() {
    return steps;
  }

  private int propagate() {
    while (propagated < assigned) {
      int falsified = Literal.not(trail[propagated++]);
      int[] list = watches[falsified];
      int end = watchEnds[falsified];
      int kept = 0;
      steps += 1 + end / 2;
      for (int i = 0; i < end; i += 2) {
        int clause = list[i];
        int other = list[i + 1];
        if (values[other] <= 0) {
          int first = clause + HEADER;
          other = clauses[first] ^ clauses[first + 1] ^ falsified;
          if (values[other] <= 0 && rewatch(clause, falsified, other)) {
            continue;
          }
          if (values[other] < 0) {
            System.arraycopy(list, i, list, kept, end - i);
            watchEnds[falsified] = kept + end - i;
            return clause;
          }
          if (values[other] == 0) {
            assign(other, clause);
          }
        }
        list[kept++] = clause;
        list[kept++] = other;
      }
      watchEnds[falsified] = kept;
    }
    return NO_CLAUSE;
  }

  private boolean rewatch(int clause, int falsified, int other) {
    int first = clause + HEADER;
    for (int at = first + 2; at < first + clauses[clause]; at++) {
      int literal = clauses[at];
      if (values[literal] >= 0) {
        clauses[first] = other;
        clauses[first + 1] = literal;
        clauses[at] = falsified;
        watch(literal, clause, other);
        return true;
      }
    }
    return false;
  }

  /** Learns the clause of the first unique implication point, and jumps back to where it bites. */
  private void learn(int conflict) {
    int size = 1;
    int metCount = 0;
    int open = 0;
    int position = assigned;
    int clause = conflict;
    do {
      for (int at = clause + HEADER; at < clause + HEADER + clauses[clause]; at++) {
        int variable = Literal.node(clauses[at]);
        if (!seen[variable] && levels[variable] > 0) {
          seen[variable] = true;
          met[metCount++] = variable;
          if (levels[variable] == levelStarts.size()) {
            open++;
          } else {
            learned[size++] = clauses[at];
          }
        }
      }
      do {
        position--;
      } while (!seen[Literal.node(trail[position])]);
      clause = reasons[Literal.node(trail[position])];
    } while (--open > 0);
    learned[0] = Literal.not(trail[position]);
    int kept = 1;
    long spanned = 0;
    for (int i = 1; i < size; i++) {
      int literal = learned[i];
      if (!isImplied(Literal.node(literal), 2)) {
        spanned |= 1L << levels[Literal.node(literal)];
        learned[kept] = literal;
        if (levels[Literal.node(literal)] > levels[Literal.node(learned[1])]) {
          learned[kept] = learned[1];
          learned[1] = literal;
        }
        kept++;
      }
    }
    for (int i = 0; i < metCount; i++) {
      seen[met[i]] = false;
    }
    steps += 4L * metCount;
    queue.promote(met, metCount);
    backtrack(kept == 1 ? 0 : levels[Literal.node(learned[1])]);
    assign(learned[0], kept == 1 ? NO_CLAUSE : store(learned, kept, 1 + Long.bitCount(spanned)));
  }

  private boolean isImplied(int variable, int depth) {
    int clause = reasons[variable];
    if (clause == NO_CLAUSE) {
      return false;
    }
    for (int at = clause + HEADER; at < clause + HEADER + clauses[clause]; at++) {
      int other = Literal.node(clauses[at]);
      if (other != variable
          && !seen[other]
          && levels[other] > 0
          && (depth == 0 || !isImplied(other, depth - 1))) {
        return false;
      }
    }
    return true;
  }

  /** Forgets the older half of the learned clauses, but for those that spanned few levels. */
  private void thin(int given) {
    int[] old = Arrays.copyOf(clauses, clausesEnd);
    Arrays.fill(watchEnds, 0, 2 * variables, 0);
    clausesEnd = 0;
    for (int clause = 0; clause < old.length; clause += HEADER + old[clause]) {
      if (old[clause + 1] <= GLUE_KEPT || clause > given + (old.length - given) * 2L / 3) {
        int first = clause + HEADER;
        store(Arrays.copyOfRange(old, first, first + old[clause]), old[clause], old[clause + 1]);
      }
    }
  }

  private void backtrack(int level) {
    if (level < levelStarts.size()) {
      while (assigned > levelStarts.get(level)) {
        int literal = trail[--assigned];
        values[literal] = 0;
        values[Literal.not(literal)] = 0;
        lastTrue[Literal.node(literal)] = !Literal.isComplemented(literal);
        queue.unassigned(Literal.node(literal));
      }
      propagated = assigned;
      levelStarts.truncate(level);
    }
  }

  private void assign(int literal, int reason) {
    values[literal] = 1;
    values[Literal.not(literal)] = -1;
    levels[Literal.node(literal)] = levelStarts.size();
    reasons[Literal.node(literal)] = reason;
    trail[assigned++] = literal;
  }

  private int store(int[] literals, int count, int glue) {
    int clause = clausesEnd;
    clausesEnd += HEADER + count;
    if (clausesEnd > clauses.length) {
      clauses = Arrays.copyOf(clauses, 2 * clausesEnd);
    }
    clauses[clause] = count;
    clauses[clause + 1] = glue;
    for (int i = 0; i < count; i++) {
      clauses[clause + HEADER + i] = literals[i];
    }
    watch(literals[0], clause, literals[1]);
    watch(literals[1], clause, literals[0]);
    return clause;
  }

  private void watch(int literal, int clause, int blocker) {
    int end = watchEnds[literal];
    if (end == watches[literal].length) {
      watches[literal] = Arrays.copyOf(watches[literal], 2 * end + 8);
    }
    watches[literal][end] = clause;
    watches[literal][end + 1] = blocker;
    watchEnds[literal] = end + 2;
  }

  private void grow(int capacity) {
    watches = Arrays.copyOf(watches, 2 * capacity);
    Arrays.fill(watches, 2 * variables, watches.length, new int[0]);
    watchEnds = Arrays.copyOf(watchEnds, 2 * capacity);
    values = Arrays.copyOf(values, 2 * capacity);
    lastTrue = Arrays.copyOf(lastTrue, capacity);
    levels = Arrays.copyOf(levels, capacity);
    reasons = Arrays.copyOf(reasons, capacity);
    trail = Arrays.copyOf(trail, capacity);
    seen = new boolean[capacity];
    met = new int[capacity];
    learned = new int[capacity];
  }
}
