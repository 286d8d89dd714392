package dev.maskbook.processor.lowering;

import dev.maskbook.processor.lowering.SymbolicValue.Known;
import dev.maskbook.processor.lowering.SymbolicValue.Sort;
import dev.maskbook.processor.spec.Assembler;
import dev.maskbook.processor.spec.DynamicPredicate;
import dev.maskbook.processor.spec.InstructionFormat;
import dev.maskbook.processor.spec.Subgoal;
import dev.maskbook.processor.transfer.BitField;
import dev.maskbook.processor.transfer.Condition;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation.Access;
import dev.maskbook.processor.transfer.Operation.Strobe;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.Transfer;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Writes the transfers and branches of the simple goals: unification, arithmetic and memory. */
final class Emitter {
  final ValueNumbering values;
  final List<String> operandAtoms = new ArrayList<>();

  /** For every change of the memory so far, the truth value under which it happens. */
  final List<Operand> writes = new ArrayList<>();

  final List<FileUses> files = new ArrayList<>();

  /** How many transfers and branches have been written. */
  int operations;

  private final Word word;
  private final InstructionFormat encoding;
  private final List<String> atoms;

  /**
   * The register files that are not among the gapped ones are taken to have every word that is
   * looked up.
   */
  Emitter(InstructionFormat encoding, List<DynamicPredicate> predicates, Set<Integer> gapped) {
    this.encoding = encoding;
    word = encoding.word();
    values = new ValueNumbering(word);
    atoms = new ArrayList<>(encoding.opcodes());
    atoms.add(InstructionFormat.OTHER);
    for (DynamicPredicate predicate : predicates) {
      FileUses file = new FileUses(predicate, !gapped.contains(files.size()), word);
      files.add(file);
      for (Subgoal.Use fact : predicate.facts()) {
        file.facts.put(
            index(fact, constant(fact.address())).constant(),
            stored(fact, constant(fact.fields().get(0))).constant());
      }
    }
  }

  static SymbolicValue constant(Subgoal.Argument argument) {
    return argument instanceof Subgoal.Constant constant
        ? Known.number(Operand.constant(constant.value()))
        : new SymbolicValue.Symbol(((Subgoal.Atom) argument).name());
  }

  /** The word for a bound term. */
  Known known(SymbolicValue meaning, Span span) {
    if (meaning instanceof SymbolicValue.Symbol symbol) {
      if (!atoms.contains(symbol.name())) {
        atoms.add(symbol.name());
      }
      if (atoms.size() > word.unsigned(-1) && word.width() < Integer.SIZE) {
        throw new InputException(span, "There are more atoms than a word can tell apart.");
      }
      return new Known(Operand.constant(word.wrap(atoms.indexOf(symbol.name()))), Sort.ATOM);
    }
    if (meaning instanceof Known known) {
      return known;
    }
    if (meaning instanceof SymbolicValue.Structure) {
      throw new InputException(
          span, "'" + span.text() + "' is a structure or a list here, not one word.");
    }
    String reason =
        meaning instanceof SymbolicValue.Muddled muddled
            ? muddled.reason()
            : "is unbound here: no goal before this one gives it a value.";
    throw new InputException(span, "'" + span.text() + "' " + reason);
  }

  Operand number(SymbolicValue meaning, Span span) {
    Known known = known(meaning, span);
    if (known.sort() == Sort.ATOM) {
      throw new InputException(span, "'" + span.text() + "' is an atom here, not a number.");
    }
    return known.operand();
  }

  /** Leaves in the flow the trails on which two terms unify, and returns the others. */
  List<SymbolicPath> unify(
      PathSet flow, SymbolicValue left, Span leftSpan, SymbolicValue right, Span rightSpan) {
    SymbolicValue a = flow.resolve(left);
    SymbolicValue b = flow.resolve(right);
    if (a instanceof SymbolicValue.Structure || b instanceof SymbolicValue.Structure) {
      return a instanceof SymbolicValue.Structure structure
          ? match(flow, structure, leftSpan, b, rightSpan)
          : unify(flow, b, rightSpan, a, leftSpan);
    }
    if (a.equals(b) && !(a instanceof SymbolicValue.Muddled)) {
      return List.of();
    }
    // The younger variable points to the older, which outlives it.
    if (a instanceof SymbolicValue.Cell cell
        && !(b instanceof SymbolicValue.Cell other && other.number() > cell.number())) {
      flow.bindings.put(cell, b);
      return List.of();
    }
    if (b instanceof SymbolicValue.Cell cell) {
      flow.bindings.put(cell, a);
      return List.of();
    }
    if (a instanceof SymbolicValue.Symbol && b instanceof Known) {
      return unify(flow, b, rightSpan, a, leftSpan);
    }
    Known first = known(a, leftSpan);
    Known second =
        first.sort() == Sort.OPERAND && b instanceof SymbolicValue.Symbol symbol
            ? operandAtom(symbol, rightSpan)
            : known(b, rightSpan);
    checkFits(first, second, rightSpan);
    checkFits(second, first, leftSpan);
    if ((first.sort() == Sort.ATOM) == (second.sort() == Sort.ATOM)) {
      return compare(flow, Operator.EQUAL, first.operand(), second.operand(), true, leftSpan);
    }
    if (first.sort() == Sort.OPERAND || second.sort() == Sort.OPERAND) {
      throw new InputException(
          leftSpan, "An operand can only be compared with an atom that is written out.");
    }
    return test(flow, new Condition(Operand.constant(0), 1), true);
  }

  private List<SymbolicPath> match(
      PathSet flow,
      SymbolicValue.Structure structure,
      Span span,
      SymbolicValue other,
      Span otherSpan) {
    if (other instanceof SymbolicValue.Cell cell) {
      flow.bindings.put(cell, structure);
      flow.bindings.put(cell, flow.filled(cell, otherSpan));
      return List.of();
    }
    if (!structure.isLike(other)) {
      if (other instanceof SymbolicValue.Muddled) {
        known(other, otherSpan);
      }
      return exchange(flow, List.of());
    }
    List<SymbolicValue> parts = ((SymbolicValue.Structure) other).parts();
    List<SymbolicPath> failed = new ArrayList<>();
    for (int i = 0; i < parts.size() && !flow.trails.isEmpty(); i++) {
      failed.addAll(unify(flow, structure.parts().get(i), span, parts.get(i), otherSpan));
    }
    return failed;
  }

  /** A number that is written out to match an operand must be one that an operand can be. */
  private void checkFits(Known field, Known other, Span span) {
    if (field.sort() == Sort.OPERAND
        && Character.isDigit(span.text().charAt(0))
        && other.operand().constant() > encoding.greatestOperand()) {
      List<Integer> widths = encoding.operandWidths();
      throw new InputException(
          span, Assembler.tooWide(span.text(), widths.indexOf(Collections.max(widths)), encoding));
    }
  }

  private Known operandAtom(SymbolicValue.Symbol symbol, Span span) {
    if (Set.copyOf(encoding.operandWidths()).size() > 1) {
      throw new InputException(
          span, "An operand or an index can be an atom only if all operands have the same width.");
    }
    if (!operandAtoms.contains(symbol.name())) {
      operandAtoms.add(symbol.name());
    }
    long code = encoding.greatestOperand() - operandAtoms.indexOf(symbol.name());
    if (Word.length(operandAtoms.size() - 1) > encoding.operandWidths().get(0)) {
      throw new InputException(span, "There are more atoms than an operand can tell apart.");
    }
    return Known.number(Operand.constant(word.wrap(code)));
  }

  /** Leaves in the flow the trails on which a comparison is as expected, and returns the others. */
  List<SymbolicPath> compare(
      PathSet flow, Operator operator, Operand a, Operand b, boolean expected, Span span) {
    if (operator == Operator.EQUAL && (a.isConstant() || b.isConstant())) {
      return test(
          flow,
          b.isConstant() ? new Condition(a, b.constant()) : new Condition(b, a.constant()),
          expected);
    }
    if (operator == Operator.LESS && b.is(0)) {
      return test(flow, isNegative(a), expected);
    }
    if (operator == Operator.LESS && a.is(0)) {
      List<SymbolicPath> others = new ArrayList<>(test(flow, isNegative(b), false));
      others.addAll(test(flow, new Condition(b, 0), false));
      return expected ? others : exchange(flow, others);
    }
    return test(flow, new Condition(compute(flow, operator, a, b, span), 1), expected);
  }

  private Condition isNegative(Operand operand) {
    return new Condition(
        operand.through(BitField.mask(~word.greatest(), word), word), ~word.greatest());
  }

  private static List<SymbolicPath> exchange(PathSet flow, List<SymbolicPath> trails) {
    List<SymbolicPath> former = List.copyOf(flow.trails);
    flow.trails.clear();
    flow.trails.addAll(trails);
    return former;
  }

  private List<SymbolicPath> test(PathSet flow, Condition condition, boolean expected) {
    boolean impossible = (condition.value() & ~values.possibleOnes(condition.operand())) != 0;
    List<SymbolicPath> failed = new ArrayList<>();
    for (SymbolicPath trail : exchange(flow, List.of())) {
      Optional<Boolean> known = impossible ? Optional.of(false) : condition.given(trail.facts);
      if (known.isPresent()) {
        (known.get() == expected ? flow.trails : failed).add(trail);
      } else {
        operations++;
        (expected ? flow.trails : failed).add(trail.branch(condition, true, values));
        (expected ? failed : flow.trails).add(trail.branch(condition, false, values));
      }
    }
    return failed;
  }

  Operand compute(PathSet flow, Operator operator, Operand a, Operand b, Span span) {
    if (operator == Operator.MULTIPLY && a.isConstant() != b.isConstant()) {
      return a.isConstant()
          ? scale(flow, b, a.constant(), span)
          : scale(flow, a, b.constant(), span);
    }
    Operand result = values.apply(operator, a, b);
    ValueNumbering.Formula formula =
        result.isConstant() ? null : values.get(result.register()).formula();
    if (formula != null && !flow.trails.stream().allMatch(t -> t.computed.get(result.register()))) {
      SymbolicPath trail = flow.single(values);
      trail.computed.set(result.register());
      boolean increments = formula.operator() == Operator.ADD && formula.right().is(1);
      List<Operand> operands =
          increments ? List.of(formula.left()) : List.of(formula.left(), formula.right());
      Operator performed = increments ? Operator.INCREMENT : formula.operator();
      emit(trail, new Transfer(performed, result.register(), operands, span));
    }
    return result;
  }

  /** Multiplies by a constant with a shifted term for each of its signed binary digits. */
  private Operand scale(PathSet flow, Operand operand, long factor, Span span) {
    Operand sum = Operand.constant(0);
    long rest = factor;
    for (int bit = 0; bit < word.width() && rest != 0; bit++, rest >>= 1) {
      if ((rest & 1) != 0) {
        boolean subtract = (rest & 3) == 3 && rest != 3;
        Operand term = operand.through(BitField.shift(-bit, word), word);
        sum = compute(flow, subtract ? Operator.SUBTRACT : Operator.ADD, sum, term, span);
        rest += subtract ? 1 : -1;
      }
    }
    return sum;
  }

  /**
   * Leaves in the flow the trails on which a use of the memory succeeds, and returns the others.
   */
  List<SymbolicPath> use(
      PathSet flow, Subgoal.Use use, SymbolicValue where, List<SymbolicValue> fields) {
    Access access = use.access();
    Operand address = access.isFile() ? index(use, where) : number(where, use.address().span());
    if (access.isFile()) {
      FileUses file = files.get(access.space());
      file.note(access.strobe(), values.possibleOnes(address), address, flow.trails);
      if (file.isTakenAsFull && access.strobe() == Strobe.PROBE) {
        file.isProbedAfterErasure |=
            flow.trails.stream().anyMatch(trail -> trail.erased.get(access.space()));
        return List.of();
      }
    }
    if (access.strobe().changesMemory()) {
      change(flow, use, address, fields);
      return List.of();
    }
    SymbolicPath trail = flow.single(values);
    SymbolicPath.Question question = new SymbolicPath.Question(access, address);
    Operand answer = trail.answers.get(question);
    if (answer == null) {
      answer =
          values.opaque(
              access.isFetch() ? ValueNumbering.Origin.FETCH : ValueNumbering.Origin.OTHER,
              access.strobe() == Strobe.PROBE ? 1 : -1);
      emit(trail, new Transfer(access, answer.register(), List.of(address), use.span()));
      trail.answers.put(question, answer);
    }
    if (access.strobe() == Strobe.PROBE) {
      return test(flow, new Condition(answer, 1), true);
    }
    trail.answers.put(question(Strobe.PROBE, access, address), Operand.constant(1));
    List<Known> parts =
        access.code()
            ? unpack(answer)
            : List.of(new Known(answer, holdsAtoms(access) ? Sort.ATOM : Sort.NUMBER));
    List<SymbolicPath> failed = new ArrayList<>();
    for (int i = 0; i < parts.size() && !flow.trails.isEmpty(); i++) {
      Span span = use.fields().get(i).span();
      failed.addAll(unify(flow, fields.get(i), span, parts.get(i), span));
    }
    return failed;
  }

  private List<Known> unpack(Operand instruction) {
    List<Known> parts = new ArrayList<>();
    parts.add(
        new Known(
            instruction.through(encoding.opcodeField(), word),
            encoding.opcodes().isEmpty() ? Sort.NUMBER : Sort.ATOM));
    for (int i = 0; i < encoding.operands(); i++) {
      parts.add(new Known(instruction.through(encoding.operandField(i), word), Sort.OPERAND));
    }
    return parts;
  }

  private boolean holdsAtoms(Access access) {
    return access.isFile() && files.get(access.space()).predicate.holdsAtoms();
  }

  /**
   * An atom as an index has its code as an operand, so that an instruction can name the register.
   */
  private Operand index(Subgoal.Use use, SymbolicValue where) {
    Span span = use.address().span();
    FileUses file = files.get(use.access().space());
    if (where instanceof SymbolicValue.Symbol symbol) {
      Operand code = operandAtom(symbol, span).operand();
      file.noteName(code.constant(), symbol.name(), span);
      return code;
    }
    Operand index = number(where, span);
    if (known(where, span).sort() == Sort.NUMBER) {
      file.noteNumber(span);
    }
    return index;
  }

  private Operand stored(Subgoal.Use use, SymbolicValue value) {
    Span span = use.fields().get(0).span();
    if (!holdsAtoms(use.access())) {
      return number(value, span);
    }
    Known atom = known(value, span);
    if (atom.sort() != Sort.ATOM) {
      throw new InputException(
          span, "This register holds atoms elsewhere, so it cannot hold a number too.");
    }
    return atom.operand();
  }

  private void change(PathSet flow, Subgoal.Use use, Operand address, List<SymbolicValue> fields) {
    Access access = use.access();
    List<Operand> operands = new ArrayList<>(List.of(address));
    if (access.strobe() == Strobe.WRITE) {
      operands.add(access.code() ? pack(flow, use, fields) : stored(use, fields.get(0)));
    }
    SymbolicPath trail = flow.single(values);
    emit(trail, new Transfer(access, Operand.NONE, operands, use.span()));
    writes.add(trail.taken);
    trail.answers.keySet().removeIf(question -> question.access().space() == access.space());
    if (access.isFile()) {
      trail.erased.set(access.space(), access.strobe() == Strobe.ERASE);
    }
    trail.answers.put(
        question(Strobe.PROBE, access, address), Operand.constant(operands.size() - 1));
    if (access.strobe() == Strobe.WRITE) {
      trail.answers.put(question(Strobe.READ, access, address), operands.get(1));
    }
  }

  private Operand pack(PathSet flow, Subgoal.Use use, List<SymbolicValue> fields) {
    Span opcodeSpan = use.fields().get(0).span();

    Known opcode = known(fields.get(0), opcodeSpan);
    if ((opcode.sort() == Sort.ATOM) == encoding.opcodes().isEmpty()) {
      throw new InputException(opcodeSpan, "This machine's other opcodes are atoms.");
    }
    Operand packed = opcode.operand().through(BitField.shift(-encoding.operandBits(), word), word);
    for (int i = 0; i < encoding.operands(); i++) {
      Span span = use.fields().get(i + 1).span();
      Operand operand =
          fields.get(i + 1) instanceof SymbolicValue.Symbol symbol
              ? operandAtom(symbol, span).operand()
              : number(fields.get(i + 1), span);
      long greatest = encoding.greatestOperand(i);
      if (operand.isConstant() && (operand.constant() & ~greatest) != 0) {
        throw new InputException(span, Assembler.tooWide("" + operand.constant(), i, encoding));
      }
      Operand field =
          operand
              .through(BitField.mask(greatest, word), word)
              .through(BitField.shift(-encoding.operandShift(i), word), word);
      packed = compute(flow, Operator.OR, packed, field, use.span());
    }
    return packed;
  }

  private void emit(SymbolicPath trail, Transfer transfer) {
    operations++;
    trail.block.transfers.add(transfer);
  }

  private static SymbolicPath.Question question(Strobe strobe, Access like, Operand address) {
    return new SymbolicPath.Question(like.with(strobe), address);
  }
}
