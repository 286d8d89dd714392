package dev.maskbook.processor.run;

import dev.maskbook.processor.Run;
import dev.maskbook.processor.spec.Assembler;
import dev.maskbook.processor.spec.Clause;
import dev.maskbook.processor.spec.InstructionFormat;
import dev.maskbook.processor.spec.InstructionSet;
import dev.maskbook.processor.spec.Subgoal;
import dev.maskbook.processor.spec.Subgoal.Argument;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operation.Strobe;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.source.InputException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs the spec as Prolog, with words that wrap. It relies on the proof that the spec is
 * determinate, and keeps no choice once a call has succeeded or gone round a loop, so it needs
 * constant space.
 */
public final class Interpreter {
  /** A variable, or a number or atom. */
  private static final class Cell {
    final long age;
    @Nullable Cell alias;
    @Nullable String atom;
    @Nullable Long number;

    Cell(long age) {
      this.age = age;
    }

    boolean isFree() {
      return atom == null && number == null;
    }
  }

  private enum Result {
    SUCCESS,
    FAILURE,
    TAIL_CALL
  }

  private final InstructionSet spec;
  private final RunRecorder bench;
  private final InstructionFormat encoding;
  private final List<Cell> trail = new ArrayList<>();
  private long cells;
  private boolean isCut;
  private String pendingPredicate = "";
  private List<Cell> pendingArguments = List.of();

  private Interpreter(InstructionSet spec, RunRecorder bench) {
    this.spec = spec;
    this.bench = bench;
    encoding = bench.encoding;
  }

  public static void run(InstructionSet spec, RunRecorder bench) {
    new Interpreter(spec, bench).call(InstructionSet.MAIN, List.of());
  }

  private Result call(String predicate, List<Cell> arguments) {
    boolean wasCut = isCut;
    long born = cells;
    int mark = trail.size();
    pendingPredicate = predicate;
    pendingArguments = arguments;
    Result result = Result.TAIL_CALL;
    while (result == Result.TAIL_CALL) {
      // Nothing can come back to the variables of the passes that are over.
      trail.subList(mark, trail.size()).removeIf(cell -> cell.age >= born);
      List<Cell> passed = pendingArguments.stream().map(Interpreter::resolve).toList();
      if (spec.calls.isHeader(pendingPredicate)) {
        bench.tick(describe(pendingPredicate, passed), Map.of());
      }
      result = clauses(spec.clauses(pendingPredicate), passed);
    }
    isCut = wasCut;
    return result;
  }

  private static String describe(String predicate, List<Cell> arguments) {
    String name = predicate.substring(0, predicate.lastIndexOf('/'));
    return arguments.isEmpty()
        ? name
        : arguments.stream()
            .map(cell -> cell.isFree() ? "_" : cell.atom != null ? cell.atom : "" + cell.number)
            .collect(Collectors.joining(", ", name + "(", ")"));
  }

  private Result clauses(List<Clause> clauses, List<Cell> arguments) {
    int mark = trail.size();
    isCut = false;
    for (int c = 0; c < clauses.size() && !isCut; c++) {
      Clause clause = clauses.get(c);
      Cell[] frame = new Cell[clause.variables()];
      Arrays.setAll(frame, i -> new Cell(cells++));
      boolean matches = true;
      for (int i = 0; i < arguments.size() && matches; i++) {
        matches = unify(cell(clause.head().get(i), frame), arguments.get(i));
      }
      Result result = matches ? solve(clause.body(), frame) : Result.FAILURE;
      if (result != Result.FAILURE) {
        return result;
      }
      undo(mark);
    }
    return Result.FAILURE;
  }

  private Result solve(Subgoal goal, Cell[] frame) {
    if (goal instanceof Subgoal.Sequence sequence) {
      Result result = Result.SUCCESS;
      for (int i = 0; i < sequence.goals().size() && result == Result.SUCCESS; i++) {
        result = solve(sequence.goals().get(i), frame);
      }
      return result;
    }
    int mark = trail.size();
    boolean wasCut = isCut;
    if (goal instanceof Subgoal.Either either) {
      isCut = false;
      Result result = solve(either.first(), frame);
      if (result == Result.FAILURE && !isCut) {
        undo(mark);
        result = solve(either.second(), frame);
      }
      isCut |= wasCut;
      return result;
    }
    if (goal instanceof Subgoal.Conditional conditional) {
      boolean holds = solve(conditional.condition(), frame) == Result.SUCCESS;
      isCut = wasCut;
      if (!holds) {
        undo(mark);
      }
      return solve(holds ? conditional.then() : conditional.otherwise(), frame);
    }
    if (goal instanceof Subgoal.Call call) {
      List<Cell> arguments = call.arguments().stream().map(a -> cell(a, frame)).toList();
      if (!spec.calls.isRecursive(call)) {
        return call(call.predicate(), arguments);
      }
      pendingPredicate = call.predicate();
      pendingArguments = arguments;
      return Result.TAIL_CALL;
    }
    return simple(goal, frame) ? Result.SUCCESS : Result.FAILURE;
  }

  private boolean simple(Subgoal goal, Cell[] frame) {
    if (goal instanceof Subgoal.Unify unify) {
      return unify(cell(unify.left(), frame), cell(unify.right(), frame));
    }
    if (goal instanceof Subgoal.Compute compute) {
      return unify(cell(compute.result(), frame), number(compute(compute, frame)));
    }
    if (goal instanceof Subgoal.Compare compare) {
      long a = number(compare.left(), frame);
      long b = number(compare.right(), frame);
      return (compare.operator() == Operator.LESS ? a < b : a == b) == compare.expected();
    }
    if (goal instanceof Subgoal.Use use) {
      return use(use, frame);
    }
    if (goal == Subgoal.Control.HALT) {
      throw new RunRecorder.Stop(Run.Ending.HALTED, null);
    }
    isCut |= goal == Subgoal.Control.CUT;
    return goal == Subgoal.Control.CUT;
  }

  private long compute(Subgoal.Compute goal, Cell[] frame) {
    long a = number(goal.left(), frame);
    long b = number(goal.right(), frame);
    BigInteger exact = goal.operator().exact(a, b, spec.word);
    long wrapped = spec.word.wrap(exact.longValue());
    if (!spec.word.holds(exact) || (goal.operator().isShift() && b < 0)) {
      String message =
          "%s %s %s overflows and comes to %s, since %s. From here on, Prolog would differ.";
      String cause = spec.word.holds(exact) ? "a shift's amount is unsigned" : spec.word.range();
      bench.warn(
          goal.span(), () -> message.formatted(a, goal.operator().symbol, b, wrapped, cause));
    }
    return wrapped;
  }

  private boolean use(Subgoal.Use use, Cell[] frame) {
    Operation.Access access = use.access();
    long address = number(use.address(), frame);
    List<Argument> fields = use.fields();
    if (access.strobe() == Strobe.WRITE) {
      long word = access.code() ? pack(fields, frame) : number(fields.get(0), frame);
      if (bench.access(access, address, word) == 1) {
        String advice = ", but Prolog would keep both. Retract the old one first.";
        bench.warn(use.span(), () -> "This replaces the word at address " + address + advice);
      }
      return true;
    }
    long answer = bench.access(access, address, 0);
    if (access.strobe() != Strobe.READ) {
      return access.strobe() == Strobe.ERASE || answer == 1;
    }
    if (!access.code()) {
      return unify(cell(fields.get(0), frame), number(answer));
    }
    long opcode = encoding.opcode(answer);
    Cell first = encoding.opcodes().isEmpty() ? number(opcode) : atom(encoding.opcodeName(opcode));
    String named = encoding.operandAtom(answer).orElse(null);
    Cell second = named != null ? atom(named) : number(answer & encoding.greatestOperand());
    return unify(cell(fields.get(0), frame), first) && unify(cell(fields.get(1), frame), second);
  }

  private long pack(List<Argument> fields, Cell[] frame) {
    String opcode = cell(fields.get(0), frame).atom;
    String atom = cell(fields.get(1), frame).atom;
    long operand =
        atom == null
            ? number(fields.get(1), frame)
            : encoding.greatestOperand() - encoding.operandAtoms().indexOf(atom);
    if ((operand & ~encoding.greatestOperand()) != 0) {
      bench.warn(fields.get(1).span(), () -> Assembler.tooWide("" + operand, encoding));
    }
    List<String> opcodes = encoding.opcodes();
    return encoding.pack(
        opcode == null
            ? number(fields.get(0), frame)
            : opcodes.contains(opcode) ? opcodes.indexOf(opcode) : opcodes.size(),
        operand);
  }

  private static long number(Argument argument, Cell[] frame) {
    Cell cell = cell(argument, frame);
    if (cell.number == null) {
      throw new InputException(
          argument.span(),
          "The program gives the atom '" + cell.atom + "' where a number is needed.");
    }
    return cell.number;
  }

  private static Cell number(long value) {
    Cell cell = new Cell(0);
    cell.number = value;
    return cell;
  }

  private static Cell atom(String name) {
    Cell cell = new Cell(0);
    cell.atom = name;
    return cell;
  }

  private static Cell cell(Argument argument, Cell[] frame) {
    if (argument instanceof Subgoal.Variable variable) {
      return resolve(frame[variable.index()]);
    }
    return argument instanceof Subgoal.Constant constant
        ? number(constant.value())
        : atom(((Subgoal.Atom) argument).name());
  }

  private static Cell resolve(Cell start) {
    Cell cell = start;
    while (cell.alias != null) {
      cell = cell.alias;
    }
    return cell;
  }

  private boolean unify(Cell first, Cell second) {
    Cell a = resolve(first);
    Cell b = resolve(second);
    if (a == b || (!a.isFree() && !b.isFree())) {
      return Objects.equals(a.atom, b.atom) && Objects.equals(a.number, b.number);
    }
    Cell free = a.isFree() && !(b.isFree() && b.age > a.age) ? a : b;
    free.alias = free == a ? b : a;
    trail.add(free);
    return true;
  }

  private void undo(int mark) {
    while (trail.size() > mark) {
      trail.remove(trail.size() - 1).alias = null;
    }
  }
}
