package dev.maskbook.processor.spec;

import dev.maskbook.processor.transfer.BitField;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How an instruction is packed: the opcode in the highest bits, and an unsigned operand in the
 * rest.
 *
 * @param opcodeBits 0 if the machine has no instruction words
 * @param opcodes the atoms in the order of their codes; empty if opcodes are plain numbers
 * @param hasSpare whether the next code stands for every opcode that the spec does not name
 * @param operandAtoms atoms that may be operands, whose codes count down from the greatest operand
 */
public record InstructionFormat(
    Word word, int opcodeBits, List<String> opcodes, boolean hasSpare, List<String> operandAtoms) {
  /** What the spare code is called. */
  public static final String OTHER = "(other)";

  public InstructionFormat {
    opcodes = List.copyOf(opcodes);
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
    if (bits >= spec.word.width()) {
      if (spare) {
        return of(spec, false);
      }
      throw new InputException(
          found.orElseThrow().get(found.orElseThrow().size() - 1).span(),
          "The opcodes take "
              + Plural.of(bits, "bit")
              + ", which leaves no operand in a word this narrow.");
    }
    return new InstructionFormat(
        spec.word, bits, List.copyOf(atoms), spare && !atoms.isEmpty(), List.of());
  }

  public InstructionFormat withOperandAtoms(List<String> atoms) {
    return new InstructionFormat(word, opcodeBits, opcodes, hasSpare, atoms);
  }

  public int operandBits() {
    return word.width() - opcodeBits;
  }

  public long greatestOperand() {
    return Word.ones(operandBits());
  }

  public BitField opcodeField() {
    return BitField.shift(operandBits(), word)
        .then(BitField.mask(Word.ones(opcodeBits), word), word);
  }

  public BitField operandField() {
    return BitField.mask(greatestOperand(), word);
  }

  public long pack(long opcode, long operand) {
    return word.wrap(opcode << operandBits() | (operand & greatestOperand()));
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

  public Optional<String> operandAtom(long instruction) {
    long index = greatestOperand() - (instruction & greatestOperand());
    return index < operandAtoms.size()
        ? Optional.of(operandAtoms.get((int) index))
        : Optional.empty();
  }

  /** An instruction word as its opcode and operand. */
  public String disassemble(long instruction) {
    return opcodeName(opcode(instruction))
        + " "
        + operandAtom(instruction).orElse(Long.toString(instruction & greatestOperand()));
  }
}
