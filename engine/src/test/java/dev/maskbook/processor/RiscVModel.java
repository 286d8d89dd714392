package dev.maskbook.processor;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * RV32I on a memory of bytes, from "The RISC-V Instruction Set Manual, Volume I". It runs
 * instructions by name and never decodes a word, so it has nothing in common with the Prolog.
 */
final class RiscVModel {
  /** Where an instruction's registers and immediate lie. */
  enum Format {
    R,
    I,
    SHIFT,
    S,
    B,
    U,
    J
  }

  /** The instructions, with their opcode, funct3 and funct7. */
  enum Mnemonic {
    LUI(Format.U, 0x37, 0, 0),
    AUIPC(Format.U, 0x17, 0, 0),
    JAL(Format.J, 0x6f, 0, 0),
    JALR(Format.I, 0x67, 0, 0),
    BEQ(Format.B, 0x63, 0, 0),
    BNE(Format.B, 0x63, 1, 0),
    BLT(Format.B, 0x63, 4, 0),
    BGE(Format.B, 0x63, 5, 0),
    BLTU(Format.B, 0x63, 6, 0),
    BGEU(Format.B, 0x63, 7, 0),
    LB(Format.I, 3, 0, 0),
    LH(Format.I, 3, 1, 0),
    LW(Format.I, 3, 2, 0),
    LBU(Format.I, 3, 4, 0),
    LHU(Format.I, 3, 5, 0),
    SB(Format.S, 0x23, 0, 0),
    SH(Format.S, 0x23, 1, 0),
    SW(Format.S, 0x23, 2, 0),
    ADDI(Format.I, 0x13, 0, 0),
    SLTI(Format.I, 0x13, 2, 0),
    SLTIU(Format.I, 0x13, 3, 0),
    XORI(Format.I, 0x13, 4, 0),
    ORI(Format.I, 0x13, 6, 0),
    ANDI(Format.I, 0x13, 7, 0),
    SLLI(Format.SHIFT, 0x13, 1, 0),
    SRLI(Format.SHIFT, 0x13, 5, 0),
    SRAI(Format.SHIFT, 0x13, 5, 32),
    ADD(Format.R, 0x33, 0, 0),
    SUB(Format.R, 0x33, 0, 32),
    SLL(Format.R, 0x33, 1, 0),
    SLT(Format.R, 0x33, 2, 0),
    SLTU(Format.R, 0x33, 3, 0),
    XOR(Format.R, 0x33, 4, 0),
    SRL(Format.R, 0x33, 5, 0),
    SRA(Format.R, 0x33, 5, 32),
    OR(Format.R, 0x33, 6, 0),
    AND(Format.R, 0x33, 7, 0),
    FENCE(Format.I, 0x0f, 0, 0),
    ECALL(Format.I, 0x73, 0, 0),
    EBREAK(Format.I, 0x73, 0, 0);

    final Format format;
    final int opcode;
    final int funct3;
    final int funct7;

    Mnemonic(Format format, int opcode, int funct3, int funct7) {
      this.format = format;
      this.opcode = opcode;
      this.funct3 = funct3;
      this.funct7 = funct7;
    }

    int bytes() {
      return 1 << (funct3 & 3);
    }
  }

  /** The immediate of a U format is the whole word, with twelve zeros at its end. */
  record Instruction(Mnemonic name, int rd, int rs1, int rs2, int immediate) {
    int word() {
      int source = rs1 << 15 | name.funct3 << 12;
      return name.opcode
          | switch (name.format) {
            case R -> name.funct7 << 25 | rs2 << 20 | source | rd << 7;
            case I, SHIFT -> name.funct7 << 25 | immediate << 20 | source | rd << 7;
            case S -> bits(11, 5) << 25 | rs2 << 20 | source | bits(4, 0) << 7;
            case B ->
                bits(12, 12) << 31
                    | bits(10, 5) << 25
                    | rs2 << 20
                    | source
                    | bits(4, 1) << 8
                    | bits(11, 11) << 7;
            case U -> immediate | rd << 7;
            case J ->
                bits(20, 20) << 31
                    | bits(10, 1) << 21
                    | bits(11, 11) << 20
                    | bits(19, 12) << 12
                    | rd << 7;
          };
    }

    private int bits(int high, int low) {
      return immediate >> low & (1 << (high - low + 1)) - 1;
    }
  }

  final Set<Mnemonic> executed = EnumSet.noneOf(Mnemonic.class);
  private final int[] x = new int[32];
  private final Map<Integer, Byte> bytes = new HashMap<>();

  /** Runs instructions, given by address, from address 0 until ecall or ebreak. */
  RiscVModel(Map<Integer, Instruction> program) {
    program.forEach((address, instruction) -> store(address, instruction.word(), 4));
    for (int pc = 0; !executed.contains(Mnemonic.ECALL) && !executed.contains(Mnemonic.EBREAK); ) {
      pc = step(requireNonNull(program.get(pc)), pc);
      x[0] = 0;
    }
  }

  /** Every word of which a byte was written. */
  Map<Long, Long> memory() {
    return bytes.keySet().stream()
        .map(address -> address & -4)
        .distinct()
        .collect(Collectors.toMap(address -> (long) address, address -> (long) load(address, 4)));
  }

  private int step(Instruction instruction, int pc) {
    Mnemonic name = instruction.name();
    executed.add(name);
    int immediate = instruction.immediate();
    int a = x[instruction.rs1()];
    int b =
        name.format == Format.I || name.format == Format.SHIFT ? immediate : x[instruction.rs2()];
    if (name.format == Format.S) {
      store(a + immediate, b, name.bytes());
    } else if (name.format == Format.B) {
      return pc + (isTaken(name, a, b) ? immediate : 4);
    } else {
      x[instruction.rd()] =
          switch (name) {
            case LUI -> immediate;
            case AUIPC -> pc + immediate;
            case JAL, JALR -> pc + 4;
            case LB -> (byte) load(a + b, 1);
            case LH -> (short) load(a + b, 2);
            case LW, LBU, LHU -> load(a + b, name.bytes());
            case ADD, ADDI -> a + b;
            case SUB -> a - b;
            case SLT, SLTI -> a < b ? 1 : 0;
            case SLTU, SLTIU -> Integer.compareUnsigned(a, b) < 0 ? 1 : 0;
            case XOR, XORI -> a ^ b;
            case OR, ORI -> a | b;
            case AND, ANDI -> a & b;
            case SLL, SLLI -> a << b;
            case SRL, SRLI -> a >>> b;
            case SRA, SRAI -> a >> b;
            default -> x[instruction.rd()];
          };
    }
    return name == Mnemonic.JAL ? pc + immediate : name == Mnemonic.JALR ? (a + b) & ~1 : pc + 4;
  }

  private static boolean isTaken(Mnemonic name, int a, int b) {
    return switch (name) {
      case BEQ -> a == b;
      case BNE -> a != b;
      case BLT -> a < b;
      case BGE -> a >= b;
      case BLTU -> Integer.compareUnsigned(a, b) < 0;
      default -> Integer.compareUnsigned(a, b) >= 0;
    };
  }

  private int load(int address, int count) {
    return IntStream.range(0, count)
        .map(i -> (bytes.getOrDefault(address + i, (byte) 0) & 0xff) << (8 * i))
        .sum();
  }

  private void store(int address, int value, int count) {
    IntStream.range(0, count).forEach(i -> bytes.put(address + i, (byte) (value >> (8 * i))));
  }
}
