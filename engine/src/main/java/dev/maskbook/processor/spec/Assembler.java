package dev.maskbook.processor.spec;

import dev.maskbook.processor.Program;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Turns {@code mem} facts into a {@link Program}. */
public final class Assembler {
  private final InstructionFormat encoding;
  private final Map<String, Diagnostic> unknown = new LinkedHashMap<>();

  private final Map<Long, Span> patterns = new HashMap<>();

  private Assembler(InstructionFormat encoding) {
    this.encoding = encoding;
  }

  public static Program of(String name, List<Term> facts, InstructionFormat encoding) {
    Assembler assembler = new Assembler(encoding);
    SortedMap<Long, Long> code = new TreeMap<>();
    SortedMap<Long, Long> data = new TreeMap<>();
    for (Term fact : facts) {
      if (InstructionSet.isDirective(fact)) {
        continue;
      }
      if (!ClauseReader.isMemory(fact)) {
        throw fact.error(
            "A program has only facts: mem(Address, Opcode"
                + ", Operand".repeat(encoding.operands())
                + ") and mem(Address, Value).");
      }
      long address = ClauseReader.constant(fact.argument(0), encoding.word());
      Long earlier =
          fact.arity() == 2
              ? data.put(address, assembler.data(address, fact.argument(1)))
              : code.put(address, assembler.instruction(fact));
      if (earlier != null) {
        throw fact.error("Address " + address + " already has a word, and can hold only one.");
      }
    }
    return new Program(
        name, code, data, assembler.patterns, List.copyOf(assembler.unknown.values()));
  }

  /** A word in hexadecimal or binary may use the sign bit, as in a listing of machine code. */
  private long data(long address, Term word) {
    if (word.span().text().matches("0[xb].*") && ClauseReader.usesSignBit(word, encoding.word())) {
      patterns.put(address, word.span());
      return encoding.word().wrap(word.integer().longValue());
    }
    return ClauseReader.constant(word, encoding.word());
  }

  private long instruction(Term fact) {
    if (encoding.opcodeBits() == 0) {
      throw fact.error("This machine never reads a " + fact.indicator() + ".");
    }
    if (fact.arity() != encoding.arity()) {
      throw fact.error(
          "An instruction of this machine has "
              + Plural.of(encoding.operands(), "operand")
              + ". Write _ for one that is not used.");
    }
    return encoding.pack(opcode(fact.argument(1)), i -> operand(fact.argument(i + 2), i));
  }

  private long opcode(Term term) {
    List<String> opcodes = encoding.opcodes();
    if (opcodes.isEmpty()) {
      long greatest = Word.ones(encoding.opcodeBits());
      if (term.kind() != Term.Kind.INTEGER || term.number() < 0 || term.number() > greatest) {
        throw term.error("This machine's opcodes are numbers from 0 to " + greatest + ".");
      }
      return term.integer().longValue();
    }
    if (term.kind() == Term.Kind.ATOM && opcodes.contains(term.name())) {
      return opcodes.indexOf(term.name());
    }
    String message =
        "The machine has no opcode '%s'.%s"
            .formatted(term.span().text(), Spelling.hint(term.name(), opcodes));
    if (term.kind() != Term.Kind.ATOM || !encoding.hasSpare()) {
      throw term.error(message);
    }
    unknown.putIfAbsent(
        term.name(),
        new Diagnostic(message + " It gets the code that is kept for all others.", term.span()));
    return opcodes.size();
  }

  private long operand(Term term, int position) {
    List<String> atoms = encoding.operandAtoms();
    if (term.kind() == Term.Kind.VARIABLE && term.name().startsWith("_")) {
      return 0;
    }
    if (term.kind() == Term.Kind.ATOM && atoms.contains(term.name())) {
      return encoding.greatestOperand() - atoms.indexOf(term.name());
    }
    if (term.kind() != Term.Kind.INTEGER) {
      throw term.error(
          "An operand is a whole number, or _"
              + (atoms.isEmpty()
                  ? "."
                  : ", or an atom of the spec." + Spelling.hint(term.name(), atoms)));
    }
    BigInteger greatest = BigInteger.valueOf(encoding.greatestOperand(position) - atoms.size());
    if (term.integer().signum() < 0 || term.integer().compareTo(greatest) > 0) {
      throw term.error(tooWide(term.name(), position, encoding));
    }
    return term.integer().longValue();
  }

  public static String tooWide(String operand, int position, InstructionFormat encoding) {
    long greatest = encoding.greatestOperand(position) - encoding.operandAtoms().size();
    return "%s is too wide for the operand field, whose %s unsigned bits hold 0 to %s."
        .formatted(operand, encoding.operandWidths().get(position), greatest);
  }
}
