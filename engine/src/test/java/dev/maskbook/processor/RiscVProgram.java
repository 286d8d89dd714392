package dev.maskbook.processor;

import dev.maskbook.processor.RiscVModel.Format;
import dev.maskbook.processor.RiscVModel.Instruction;
import dev.maskbook.processor.RiscVModel.Mnemonic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A seeded program that runs every instruction on awkward values, and stores each result. */
final class RiscVProgram {
  /** The register that points into the data, and the words there that are loaded and stored. */
  private static final int BASE = 31;

  private static final int WORDS = 2;

  final Map<Integer, Instruction> instructions = new TreeMap<>();
  private final Random random;
  private int pc;
  private int results;

  /** Even seeds end in ecall, and odd ones in ebreak. */
  RiscVProgram(int seed, int rounds) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    add(Mnemonic.LUI, BASE, 0, 0, 0x80000000);
    for (int i = 1; i <= WORDS; i++) {
      add(Mnemonic.SW, 0, BASE, filled(), -4 * i);
    }
    for (int round = 0; round < rounds; round++) {
      List<Mnemonic> names = new ArrayList<>(EnumSet.range(Mnemonic.LUI, Mnemonic.FENCE));
      Collections.shuffle(names, random);
      names.forEach(this::exercise);
    }
    add(seed % 2 == 0 ? Mnemonic.ECALL : Mnemonic.EBREAK, 0, 0, 0, seed % 2);
  }

  String facts() {
    return instructions.entrySet().stream()
        .map(entry -> "mem(" + entry.getKey() + ", " + entry.getValue().word() + ").\n")
        .collect(Collectors.joining());
  }

  private void exercise(Mnemonic name) {
    int rd = random.nextInt(BASE);
    int place = -4 * WORDS + (random.nextInt(4 * WORDS) & -name.bytes());
    if (name.format == Format.B || name == Mnemonic.JAL || name == Mnemonic.JALR) {
      jump(name, rd);
    } else if (name.format == Format.S) {
      add(name, 0, BASE, filled(), place);
      add(name, 0, BASE, register(), 4 * results++ + (place & 3));
      add(Mnemonic.LW, rd, BASE, 0, place & -4);
    } else if (name.opcode == Mnemonic.LW.opcode) {
      add(name, rd, BASE, 0, place);
    } else if (name == Mnemonic.FENCE) {
      add(name, 0, 0, 0, 0xff);
    } else {
      int immediate =
          name.format == Format.U
              ? value() & -0x1000
              : name.format == Format.SHIFT ? value() & 31 : value() << 20 >> 20;
      add(name, rd, filled(), register(), immediate);
    }
    add(Mnemonic.SW, 0, BASE, rd, 4 * results++);
  }

  /** Goes far, forwards or backwards, to code that leaves a mark and comes back. */
  private void jump(Mnemonic name, int rd) {
    int first = filled();
    int second = random.nextInt(3) == 0 ? first : register();
    int reach = name == Mnemonic.JAL ? 1 << 20 : 1 << 12;
    int offset;
    do {
      offset = (random.nextInt(2 * reach - 64) - reach + 32) & -8;
    } while (isTaken(pc + offset));
    int target = pc + offset;
    if (name == Mnemonic.JALR) {
      add(Mnemonic.AUIPC, BASE - 1, 0, 0, 0);
      add(Mnemonic.ADDI, BASE - 1, BASE - 1, 0, offset / 2);
      add(name, rd, BASE - 1, 0, offset / 2 + random.nextInt(2));
    } else {
      add(name, rd, first, second, offset);
    }
    instructions.put(target, new Instruction(Mnemonic.SW, 0, BASE, BASE, 4 * results++));
    instructions.put(target + 4, new Instruction(Mnemonic.JAL, 0, 0, 0, pc - target - 4));
  }

  /** The straight code needs less than 1 KB for each round, and programs have at most three. */
  private boolean isTaken(int address) {
    return (address > -8 && address < 3 << 10)
        || instructions.containsKey(address)
        || instructions.containsKey(address + 4);
  }

  private int register() {
    List<Integer> used = instructions.values().stream().map(Instruction::rd).toList();
    return used.get(random.nextInt(used.size()));
  }

  private int filled() {
    int register = 1 + random.nextInt(BASE - 1);
    int value = value();
    add(Mnemonic.LUI, register, 0, 0, (value + 0x800) & -0x1000);
    add(Mnemonic.ADDI, register, register, 0, value << 20 >> 20);
    return register;
  }

  private int value() {
    int[] awkward = {0, 1, -1, Integer.MIN_VALUE, Integer.MAX_VALUE, 31, 32, 0x8080};
    return random.nextInt(3) == 0 ? awkward[random.nextInt(awkward.length)] : random.nextInt();
  }

  private void add(Mnemonic name, int rd, int rs1, int rs2, int immediate) {
    instructions.put(pc, new Instruction(name, rd, rs1, rs2, immediate));
    pc += 4;
  }
}
