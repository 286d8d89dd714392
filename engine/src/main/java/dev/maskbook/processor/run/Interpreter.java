package dev.maskbook.processor.run;

import dev.maskbook.processor.Run;
import dev.maskbook.processor.spec.Assembler;
import dev.maskbook.processor.spec.Clause;
import dev.maskbook.processor.spec.DynamicPredicate;
import dev.maskbook.processor.spec.InstructionFormat;
import dev.maskbook.processor.spec.InstructionSet;
import dev.maskbook.processor.spec.Subgoal;
import dev.maskbook.processor.spec.Subgoal.Argument;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operation.Strobe;
import dev.maskbook.processor.transfer.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Runs the spec as Prolog, with words that wrap. It relies on the proof that the spec is
 * determinate, and keeps no choice once a call has succeeded or gone round a loop, so it needs
 * constant space.
 */
public final class Interpreter {
  private enum Result {
    SUCCESS,
    FAILURE,
    TAIL_CALL
  }

  private final InstructionSet spec;
  private final RunRecorder bench;
  private final InstructionFormat encoding;
  private final WrappingArithmetic words;
  private final List<Cell> trail = new ArrayList<>();

  /** The facts of each register file, by their index, which is a number or an atom. */
  private final List<Map<Object, Cell>> files = new ArrayList<>();

  private long cells;
  private boolean isCut;
  private String pendingPredicate = "";
  private List<Cell> pendingArguments = List.of();

  private Interpreter(InstructionSet spec, RunRecorder bench) {
    this.spec = spec;
    this.bench = bench;
    encoding = bench.encoding;
    words = new WrappingArithmetic(spec.word, bench);
    for (DynamicPredicate file : spec.files) {
      files.add(new HashMap<>());
      file.facts().forEach(fact -> useFile(fact, new Cell[0]));
    }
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
      List<Cell> passed = pendingArguments.stream().map(Cell::resolve).toList();
      if (spec.calls.isHeader(pendingPredicate)) {
        bench.tick(describe(pendingPredicate, passed), Map.of());
      }
      result = clauses(spec.clauses(pendingPredicate), passed);
    }
    isCut = wasCut;
    return result;
  }

  private static String describe(String predicate, List<Cell> arguments) {
    return Cell.text(predicate.substring(0, predicate.lastIndexOf('/')), arguments);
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
        matches = unify(Cell.of(clause.head().get(i), frame), arguments.get(i));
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
      List<Cell> arguments = call.arguments().stream().map(a -> Cell.of(a, frame)).toList();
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
      return unify(Cell.of(unify.left(), frame), Cell.of(unify.right(), frame));
    }
    if (goal instanceof Subgoal.Compute compute) {
      return unify(Cell.of(compute.result(), frame), words.compute(compute, frame));
    }
    if (goal instanceof Subgoal.Divide divide) {
      return unify(Cell.of(divide.result(), frame), words.divide(divide, frame));
    }
    if (goal instanceof Subgoal.Compare compare) {
      long a = words.number(compare.left(), frame);
      long b = words.number(compare.right(), frame);
      return (compare.operator() == Operator.LESS ? a < b : a == b) == compare.expected();
    }
    if (goal instanceof Subgoal.Use use) {
      return use.access().isFile() ? useFile(use, frame) : use(use, frame);
    }
    if (goal == Subgoal.Control.HALT) {
      throw new RunRecorder.Stop(Run.Ending.HALTED, null);
    }
    isCut |= goal == Subgoal.Control.CUT;
    return goal == Subgoal.Control.CUT;
  }

  private boolean useFile(Subgoal.Use use, Cell[] frame) {
    Map<Object, Cell> facts = files.get(use.access().space());
    String atom = Cell.of(use.address(), frame).atom;
    Object index = atom != null ? atom : (Object) words.number(use.address(), frame);
    Cell word = facts.get(index);
    return switch (use.access().strobe()) {
      case PROBE -> word != null;
      case READ -> word != null && unify(Cell.of(use.fields().get(0), frame), word);
      case ERASE -> {
        facts.remove(index);
        yield true;
      }
      case WRITE -> {
        if (word != null) {
          bench.warn(
              use.span(),
              () ->
                  "This replaces a register's word, but Prolog would keep both. Retract the old one"
                      + " first.");
        }
        Argument value = use.fields().get(0);
        facts.put(
            index,
            spec.files.get(use.access().space()).holdsAtoms()
                ? Cell.of(value, frame)
                : Cell.numeric(value, frame));
        yield true;
      }
    };
  }

  private boolean use(Subgoal.Use use, Cell[] frame) {
    Operation.Access access = use.access();
    long address = words.number(use.address(), frame);
    List<Argument> fields = use.fields();
    if (access.strobe() == Strobe.WRITE) {
      long word = access.code() ? pack(fields, frame) : words.number(fields.get(0), frame);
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
      return unify(Cell.of(fields.get(0), frame), words.loaded(address, answer));
    }
    long opcode = encoding.opcode(answer);
    Cell first =
        encoding.opcodes().isEmpty() ? Cell.number(opcode) : Cell.atom(encoding.opcodeName(opcode));
    boolean matches = unify(Cell.of(fields.get(0), frame), first);
    for (int i = 0; i < encoding.operands() && matches; i++) {
      long code = encoding.operand(answer, i);
      matches =
          unify(
              Cell.of(fields.get(i + 1), frame),
              encoding.operandAtom(code).map(Cell::atom).orElse(Cell.number(code)));
    }
    return matches;
  }

  private long operand(Argument field, int position, Cell[] frame) {
    String atom = Cell.of(field, frame).atom;
    long operand =
        atom == null
            ? words.number(field, frame)
            : encoding.greatestOperand() - encoding.operandAtoms().indexOf(atom);
    if ((operand & ~encoding.greatestOperand(position)) != 0) {
      bench.warn(field.span(), () -> Assembler.tooWide("" + operand, position, encoding));
    }
    return operand;
  }

  private long pack(List<Argument> fields, Cell[] frame) {
    String opcode = Cell.of(fields.get(0), frame).atom;
    List<String> opcodes = encoding.opcodes();
    return encoding.pack(
        opcode == null
            ? words.number(fields.get(0), frame)
            : opcodes.contains(opcode) ? opcodes.indexOf(opcode) : opcodes.size(),
        i -> operand(fields.get(i + 1), i, frame));
  }

  private boolean unify(Cell first, Cell second) {
    Cell a = Cell.resolve(first);
    Cell b = Cell.resolve(second);
    if (a == b) {
      return true;
    }
    if (!a.isFree() && !b.isFree()) {
      words.report(a.overflow);
      words.report(b.overflow);
      List<Cell> these = a.parts;
      List<Cell> those = b.parts;
      if (these == null || those == null) {
        return these == null
            && those == null
            && Objects.equals(a.atom, b.atom)
            && Objects.equals(a.number, b.number);
      }
      return Objects.equals(a.atom, b.atom)
          && these.size() == those.size()
          && IntStream.range(0, these.size()).allMatch(i -> unify(these.get(i), those.get(i)));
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
