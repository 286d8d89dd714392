package dev.maskbook.processor.run;

import static java.util.Objects.requireNonNull;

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
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the spec as Prolog, with words that wrap. It relies on the proof that the spec is
 * determinate, and keeps no choice once a call has succeeded or gone round a loop, so it needs
 * constant space.
 */
public final class Interpreter {
  /** A variable, a number or an atom; with parts, a structure that the atom names. */
  private static final class Cell {
    final long age;
    @Nullable Cell alias;
    @Nullable String atom;
    @Nullable Long number;
    @Nullable List<Cell> parts;
    @Nullable Overflow overflow;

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
    return text(predicate.substring(0, predicate.lastIndexOf('/')), arguments);
  }

  private static String text(String name, List<Cell> arguments) {
    return arguments.isEmpty()
        ? name
        : arguments.stream()
            .map(Interpreter::text)
            .collect(Collectors.joining(", ", name + "(", ")"));
  }

  private static String text(Cell term) {
    Cell cell = resolve(term);
    if (cell.atom == null) {
      return cell.isFree() ? "_" : "" + cell.number;
    }
    List<Cell> parts = cell.parts == null ? List.of() : cell.parts;
    if (!cell.atom.equals("[|]") || parts.size() != 2) {
      return text(cell.atom, parts);
    }
    String tail = text(parts.get(1));
    return "["
        + text(parts.get(0))
        + (tail.equals("[]")
            ? "]"
            : tail.startsWith("[") ? ", " + tail.substring(1) : "|" + tail + "]");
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
      return unify(cell(compute.result(), frame), compute(compute, frame));
    }
    if (goal instanceof Subgoal.Divide divide) {
      return unify(cell(divide.result(), frame), divide(divide, frame));
    }
    if (goal instanceof Subgoal.Compare compare) {
      long a = number(compare.left(), frame);
      long b = number(compare.right(), frame);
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

  private Cell compute(Subgoal.Compute goal, Cell[] frame) {
    Operator operator = goal.operator();
    Cell left = numeric(goal.left(), frame);
    Cell right = numeric(goal.right(), frame);
    long a = requireNonNull(left.number);
    long b = requireNonNull(right.number);
    long wrapped = operator.apply(a, b, spec.word);
    BigInteger x = exact(goal.left(), left);
    BigInteger y = exact(goal.right(), right);
    if (operator.isShift()
        && (y.signum() < 0 || y.compareTo(BigInteger.valueOf(Overflow.MOST_BITS)) > 0)) {
      report(left.overflow);
      report(right.overflow);
      if (b < 0 || (operator == Operator.SHIFT_LEFT && a != 0)) {
        bench.warn(
            goal.span(),
            overflows(
                x,
                operator.symbol,
                y,
                wrapped,
                b < 0 ? "a shift's amount is unsigned" : spec.word.range()));
      }
      return number(wrapped);
    }
    return result(
        wrapped,
        Overflow.apply(operator, x, y),
        left.overflow != null ? left.overflow : right.overflow,
        goal.span(),
        () -> overflows(x, operator.symbol, y, wrapped, spec.word.range()).get());
  }

  private Cell divide(Subgoal.Divide goal, Cell[] frame) {
    long a = number(goal.left(), frame);
    long b = number(goal.right(), frame);
    if (b == 0) {
      bench.warn(
          goal.span(),
          () ->
              "This divides "
                  + a
                  + " by zero, so the machine halts. Prolog would stop with an error.");
      throw new RunRecorder.Stop(Run.Ending.HALTED, null);
    }
    BigInteger exact = goal.exact(a, b);
    long wrapped = spec.word.wrap(exact.longValue());
    return result(
        wrapped,
        exact,
        null,
        goal.span(),
        overflows(a, "divided by", b, wrapped, spec.word.range()));
  }

  private static Supplier<String> overflows(
      Number a, String operator, Number b, long wrapped, String cause) {
    return () ->
        "%s %s %s overflows and comes to %s, since %s. From here on, Prolog would differ."
            .formatted(a, operator, b, wrapped, cause);
  }

  private Cell result(
      long wrapped,
      BigInteger exact,
      @Nullable Overflow earlier,
      Span span,
      Supplier<String> message) {
    Cell result = number(wrapped);
    if (!exact.equals(BigInteger.valueOf(wrapped))) {
      result.overflow =
          earlier == null
              ? new Overflow(exact, span, message)
              : new Overflow(exact, earlier.span(), earlier.message());
      if (exact.bitLength() > Overflow.MOST_BITS) {
        report(result.overflow);
        result.overflow = null;
      }
    }
    return result;
  }

  private BigInteger exact(Argument argument, Cell value) {
    long word = requireNonNull(value.number);
    if (argument instanceof Subgoal.Constant constant && constant.isMask()) {
      return unsigned(word);
    }
    return value.overflow == null ? BigInteger.valueOf(word) : value.overflow.exact();
  }

  private BigInteger unsigned(long negative) {
    return BigInteger.valueOf(negative).add(BigInteger.ONE.shiftLeft(spec.word.width()));
  }

  private void report(@Nullable Overflow overflow) {
    if (overflow != null) {
      bench.warn(overflow.span(), overflow.message());
    }
  }

  private boolean useFile(Subgoal.Use use, Cell[] frame) {
    Map<Object, Cell> facts = files.get(use.access().space());
    String atom = cell(use.address(), frame).atom;
    Object index = atom != null ? atom : (Object) number(use.address(), frame);
    Cell word = facts.get(index);
    return switch (use.access().strobe()) {
      case PROBE -> word != null;
      case READ -> word != null && unify(cell(use.fields().get(0), frame), word);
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
                ? cell(value, frame)
                : numeric(value, frame));
        yield true;
      }
    };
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
      Cell word = number(answer);
      Span pattern = bench.patterns.get(address);
      if (pattern != null) {
        word.overflow =
            new Overflow(
                unsigned(answer),
                pattern,
                () ->
                    "This word is "
                        + answer
                        + ", since "
                        + spec.word.range()
                        + ". Prolog would differ.");
      }
      return unify(cell(fields.get(0), frame), word);
    }
    long opcode = encoding.opcode(answer);
    Cell first = encoding.opcodes().isEmpty() ? number(opcode) : atom(encoding.opcodeName(opcode));
    boolean matches = unify(cell(fields.get(0), frame), first);
    for (int i = 0; i < encoding.operands() && matches; i++) {
      long code = encoding.operand(answer, i);
      matches =
          unify(
              cell(fields.get(i + 1), frame),
              encoding.operandAtom(code).map(Interpreter::atom).orElse(number(code)));
    }
    return matches;
  }

  private long operand(Argument field, int position, Cell[] frame) {
    String atom = cell(field, frame).atom;
    long operand =
        atom == null
            ? number(field, frame)
            : encoding.greatestOperand() - encoding.operandAtoms().indexOf(atom);
    if ((operand & ~encoding.greatestOperand(position)) != 0) {
      bench.warn(field.span(), () -> Assembler.tooWide("" + operand, position, encoding));
    }
    return operand;
  }

  private long pack(List<Argument> fields, Cell[] frame) {
    String opcode = cell(fields.get(0), frame).atom;
    List<String> opcodes = encoding.opcodes();
    return encoding.pack(
        opcode == null
            ? number(fields.get(0), frame)
            : opcodes.contains(opcode) ? opcodes.indexOf(opcode) : opcodes.size(),
        i -> operand(fields.get(i + 1), i, frame));
  }

  /** A number that the machine acts on. */
  private long number(Argument argument, Cell[] frame) {
    Cell cell = numeric(argument, frame);
    report(cell.overflow);
    return requireNonNull(cell.number);
  }

  private static Cell numeric(Argument argument, Cell[] frame) {
    Cell cell = cell(argument, frame);
    if (cell.number == null) {
      throw new InputException(
          argument.span(),
          "The program gives the atom '" + cell.atom + "' where a number is needed.");
    }
    return cell;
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
    if (argument instanceof Subgoal.Structure structure) {
      Cell cell = atom(structure.name());
      cell.parts = structure.parts().stream().map(part -> cell(part, frame)).toList();
      return cell;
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
    if (a == b) {
      return true;
    }
    if (!a.isFree() && !b.isFree()) {
      report(a.overflow);
      report(b.overflow);
      List<Cell> these = a.parts;
      List<Cell> those = b.parts;
      return Objects.equals(a.atom, b.atom)
          && Objects.equals(a.number, b.number)
          && (these == null || those == null
              ? these == null && those == null
              : these.size() == those.size()
                  && IntStream.range(0, these.size())
                      .allMatch(i -> unify(these.get(i), those.get(i))));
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
