package dev.maskbook.processor.transfer;

import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.Transfers.Block;
import dev.maskbook.processor.spec.InstructionFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Prints {@link Transfers} as a Prolog program whose only state is registers and memory. */
public final class RegisterProlog {
  private static final String SUPPORT =
      """
      get(Register, Value) :- register(Register, Value), !.
      set(Register, Expression) :-
          wrap(Expression, Value),
          retractall(register(Register, _)), assertz(register(Register, Value)).
      wrap(Expression, Value) :-
          width(Width), Sign is 1 << (Width - 1),
          Value is (((Expression) + Sign) /\\ (2 * Sign - 1)) - Sign.
      amount(Count, Amount) :- width(Width), ( Count < 0 -> Amount = Width ; Amount is min(Count, Width) ).
      """;
  private static final String CODING =
      """
      fetch(Address, Word) :-
          instruction(Address, Opcode, Operands, Fact), Fact, !, operand_bits(Bits),
          ( opcode(Opcode, Code) -> true ; integer(Opcode) -> Code = Opcode ; opcode('(other)', Code) ),
          pack(Operands, Fields), Word is (Code << Bits) + Fields.
      pack([], 0).
      pack([Shift-_-Operand|Rest], Word) :-
          ( var(Operand) -> Field = 0 ; operand(Operand, Field) -> true ; Field = Operand ),
          pack(Rest, Low), Word is (Field << Shift) + Low.
      store(Address, Word) :-
          operand_bits(Bits), width(Width), Code is (Word >> Bits) /\\ ((1 << (Width - Bits)) - 1),
          ( opcode(Opcode, Code) -> true ; Opcode = Code ),
          instruction(Address, _, _, Old), retractall(Old),
          instruction(Address, Opcode, Operands, Fact), unpack(Operands, Word), assertz(Fact).
      unpack([], _).
      unpack([Shift-Bits-Operand|Rest], Word) :-
          Field is (Word >> Shift) /\\ ((1 << Bits) - 1),
          ( operand(Operand, Field) -> true ; Operand = Field ), unpack(Rest, Word).
      """;

  private final Transfers machine;
  private final StringBuilder text = new StringBuilder();
  private int variables;

  private RegisterProlog(Transfers machine) {
    this.machine = machine;
  }

  public static String of(Transfers machine) {
    RegisterProlog writer = new RegisterProlog(machine);
    writer
        .text
        .append(
            ":- dynamic mem/2, mem/"
                + machine.encoding().arity()
                + ", register/2, opcode/2, operand/2")
        .append(machine.files().isEmpty() ? ".\n" : ", file/3.\n");
    for (RegisterFile file : machine.files()) {
      file.entries().stream()
          .filter(RegisterFile.Entry::exists)
          .forEach(
              word ->
                  writer.text.append(
                      "file(" + file.name() + ", " + word.index() + ", " + word.reset() + ").\n"));
    }
    writer.text.append("width(" + machine.word().width() + ").\n\nmain :- ");
    machine
        .registers()
        .forEach(r -> writer.text.append("set(" + r.name() + ", " + r.reset() + "), "));
    writer.text.append(Transfers.blockName(0) + ".\n\n");
    IntStream.range(0, machine.blocks().size()).forEach(writer::block);
    writer.text.append('\n').append(SUPPORT);
    if (machine.encoding().opcodeBits() > 0) {
      writer.coding(machine.encoding());
    }
    return writer.text.toString();
  }

  private void coding(InstructionFormat encoding) {
    text.append(CODING).append("\noperand_bits(" + encoding.operandBits() + ").\n");
    List<String> fields = new ArrayList<>();
    List<String> operands = new ArrayList<>();
    for (int i = 0; i < encoding.operands(); i++) {
      operands.add("X" + i);
      fields.add(encoding.operandShift(i) + "-" + encoding.operandWidths().get(i) + "-X" + i);
    }
    text.append("instruction(Address, Opcode, " + fields + ", mem(Address, Opcode, ")
        .append(String.join(", ", operands) + ")).\n");
    for (int i = 0; i < encoding.opcodes().size() + (encoding.hasSpare() ? 1 : 0); i++) {
      text.append("opcode(" + quoted(encoding.opcodeName(i)) + ", " + i + ").\n");
    }
    for (int i = 0; i < encoding.operandAtoms().size(); i++) {
      long code = encoding.greatestOperand() - i;
      text.append("operand(" + quoted(encoding.operandAtoms().get(i)) + ", " + code + ").\n");
    }
  }

  private static String quoted(String atom) {
    return atom.matches("[a-z]\\w*")
        ? atom
        : "'" + atom.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'";
  }

  private void block(int number) {
    Block block = machine.blocks().get(number);
    variables = 0;
    List<String> lines = new ArrayList<>(block.transfers().stream().map(this::transfer).toList());
    Condition condition = block.condition();
    if (condition == null) {
      lines.add(jump(block.next()));
    } else {
      List<String> goals = new ArrayList<>();
      String value = read(condition.operand(), goals);
      goals.add(
          "( %s =:= %s -> %s ; %s )"
              .formatted(value, condition.value(), jump(block.next()), jump(block.otherwise())));
      lines.add(String.join(", ", goals));
    }
    text.append(Transfers.blockName(number) + " :-\n    " + String.join(",\n    ", lines) + ".\n");
  }

  private static String jump(int block) {
    return block == Transfers.HALT ? "true" : Transfers.blockName(block);
  }

  private String transfer(Transfer transfer) {
    List<String> goals = new ArrayList<>();
    List<String> values = transfer.operands().stream().map(o -> read(o, goals)).toList();
    String result = values.get(0);
    if (transfer.operation() instanceof Operation.Access access) {
      result = transfer.target() == Operand.NONE ? "_" : fresh();
      goals.add(use(access, values, result));
    } else if (transfer.operation() instanceof Operator operator) {
      String second = values.size() > 1 ? values.get(1) : "1";
      if (operator.isShift()) {
        String count = second;
        second = fresh();
        goals.add("amount(" + count + ", " + second + ")");
      }
      result += " " + operator.symbol + " " + second;
      if (operator.isComparison()) {
        String test = result;
        result = fresh();
        goals.add(truth(test, result));
      }
    } else if (transfer.operation() == Operation.Copy.EXCHANGE) {
      goals.add(set(transfer.operands().get(0).register(), values.get(1)));
    }
    if (transfer.target() != Operand.NONE) {
      goals.add(set(transfer.target(), result));
    }
    return String.join(", ", goals);
  }

  private String use(Operation.Access access, List<String> values, String result) {
    String place =
        access.isFile()
            ? "file(" + machine.files().get(access.space()).name() + ", " + values.get(0)
            : "mem(" + values.get(0);
    String any = place + ", _".repeat(access.code() ? machine.encoding().arity() - 1 : 1) + ")";
    return switch (access.strobe()) {
      case READ -> (access.code() ? "fetch(" + values.get(0) : place) + ", " + result + ")";
      case WRITE ->
          access.code()
              ? "store(" + String.join(", ", values) + ")"
              : "retractall(" + any + "), assertz(" + place + ", " + values.get(1) + "))";
      case PROBE -> truth(any, result);
      case ERASE -> "retractall(" + any + ")";
    };
  }

  private static String truth(String goal, String result) {
    return "( " + goal + " -> " + result + " = 1 ; " + result + " = 0 )";
  }

  private String set(int register, String value) {
    return "set(" + machine.registers().get(register).name() + ", " + value + ")";
  }

  private String read(Operand operand, List<String> goals) {
    if (operand.isConstant()) {
      return Long.toString(operand.constant());
    }
    String whole = fresh();
    goals.add("get(" + machine.registers().get(operand.register()).name() + ", " + whole + ")");
    if (operand.isWholeRegister(machine.word())) {
      return whole;
    }
    String part = fresh();
    String wired = operand.wiring().text(whole, machine.word());
    goals.add(
        operand.wiring().shift() < 0 ? "wrap(" + wired + ", " + part + ")" : part + " is " + wired);
    return part;
  }

  private String fresh() {
    return "V" + ++variables;
  }
}
