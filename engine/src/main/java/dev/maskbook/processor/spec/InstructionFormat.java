package dev.maskbook.processor.spec;

import dev.maskbook.processor.transfer.BitField;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How an instruction is packed: the opcode in the highest bits, and unsigned operands in the
 * lowest, from first to last.
 *
 * @param opcodeBits 0 if the machine has no instruction words
 * @param opcodes the atoms in the order of their codes; empty if opcodes are plain numbers
 * @param hasSpare whether the next code stands for every opcode that the spec does not name
 * @param operandWidths the bits of each operand; all the same if there are operand atoms
 * @param operandAtoms atoms that may be operands, whose codes count down from the greatest operand
 */
public record InstructionFormat(
    Word word,
    int opcodeBits,
    List<String> opcodes,
    boolean hasSpare,
    List<Integer> operandWidths,
    List<String> operandAtoms) {
  /** What the spare code is called. */
  public static final String OTHER = "(other)";

  public InstructionFormat {
    opcodes = List.copyOf(opcodes);
    operandWidths = List.copyOf(operandWidths);
    operandAtoms = List.copyOf(operandAtoms);
  }

  public static InstructionFormat of(InstructionSet spec, boolean spare) {
    Optional<List<Subgoal.Argument>> found = Opcodes.of(spec);
    Set<String> atoms = new LinkedHashSet<>();
    long greatest = 1;
    for (Subgoal.Argument constant : found.orElse(List.of())) {
      if (constant instanceof Subgoal.Atom atom) {
        atoms.add(atom.name());
      } else if (constant instanceof Subgoal.Constant number) {
        greatest = Math.max(greatest, number.value());
      }
    }
    if (!atoms.isEmpty()) {
      greatest = Math.max(1, spare ? atoms.size() : atoms.size() - 1);
    }
    int bits = found.isEmpty() ? 0 : Word.length(greatest);
    int room = spec.word.width() - bits;
    List<Integer> widths =
        spec.operandWidths
            .map(fact -> fact.arguments().stream().map(each -> (int) each.number()).toList())
            .orElse(Collections.nCopies(spec.operands, Math.max(1, room / spec.operands)));
    if (widths.stream().mapToInt(Integer::intValue).sum() > room) {
      if (spare) {
        return of(spec, false);
      }
      Span last =
          found.orElse(List.of()).stream()
              .map(Subgoal.Argument::span)
              .reduce(spec.mainSpan(), (earlier, later) -> later);
      throw new InputException(
          spec.operandWidths.map(Term::span).orElse(last),
          "The opcodes take "
              + Plural.of(bits, "bit")
              + ", which leaves "
              + (room > 0 ? "too few for the operands" : "no operand")
              + " in a word this narrow.");
    }
    return new InstructionFormat(
        spec.word, bits, List.copyOf(atoms), spare && !atoms.isEmpty(), widths, List.of());
  }

  public InstructionFormat withOperandAtoms(List<String> atoms) {
    return new InstructionFormat(word, opcodeBits, opcodes, hasSpare, operandWidths, atoms);
  }

  public int operands() {
    return operandWidths.size();
  }

  /** Of the {@code mem} facts that are instructions. */
  public int arity() {
    return operands() + 2;
  }

  /** The bits below the opcode. */
  public int operandBits() {
    return word.width() - opcodeBits;
  }

  /** That of the widest operand. */
  public long greatestOperand() {
    return Word.ones(Collections.max(operandWidths));
  }

  public long greatestOperand(int operand) {
    return Word.ones(operandWidths.get(operand));
  }

  public int operandShift(int operand) {
    return operandWidths.stream().skip(operand + 1).mapToInt(Integer::intValue).sum();
  }

  public BitField opcodeField() {
    return BitField.shift(operandBits(), word)
        .then(BitField.mask(Word.ones(opcodeBits), word), word);
  }

  public BitField operandField(int operand) {
    return BitField.shift(operandShift(operand), word)
        .then(BitField.mask(greatestOperand(operand), word), word);
  }

  public long pack(long opcode, IntToLongFunction operands) {
    long packed = opcode << operandBits();
    for (int i = 0; i < operands(); i++) {
      packed |= (operands.applyAsLong(i) & greatestOperand(i)) << operandShift(i);
    }
    return word.wrap(packed);
  }

  public long operand(long instruction, int operand) {
    return instruction >>> operandShift(operand) & greatestOperand(operand);
  }

  public long opcode(long instruction) {
    return word.unsigned(instruction) >>> operandBits();
  }

  /** The name or number of an opcode. */
  public String opcodeName(long code) {
    return opcodes.isEmpty()
        ? Long.toString(code)
        : code < opcodes.size() ? opcodes.get((int) code) : OTHER;
  }

  /** The atom that an operand stands for, if any. */
  public Optional<String> operandAtom(long code) {
    long index = greatestOperand() - code;
    return index >= 0 && index < operandAtoms.size()
        ? Optional.of(operandAtoms.get((int) index))
        : Optional.empty();
  }

  /** An instruction word as its opcode and operands. */
  public String disassemble(long instruction) {
    return opcodeName(opcode(instruction))
        + " "
        + IntStream.range(0, operands())
            .mapToLong(i -> operand(instruction, i))
            .mapToObj(code -> operandAtom(code).orElse(Long.toString(code)))
            .collect(Collectors.joining(", "));
  }
}
