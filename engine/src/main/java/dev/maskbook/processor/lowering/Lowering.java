package dev.maskbook.processor.lowering;

import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.Transfers.Block;
import dev.maskbook.processor.Transfers.Register;
import dev.maskbook.processor.spec.InstructionFormat;
import dev.maskbook.processor.spec.InstructionSet;
import dev.maskbook.processor.transfer.Condition;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.RegisterFile;
import dev.maskbook.processor.transfer.Transfer;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Takes a spec to {@link Transfers}. */
public final class Lowering {
  private Lowering() {}

  /**
   * A code is kept for opcodes that the spec does not name, unless they would only do what one of
   * its own does, which is to halt. In a program, they are then far more likely to be misspelt.
   */
  public static Transfers of(
      InstructionSet spec, boolean hasMultiplier, int buses, Monitor monitor) {
    RegisterNames names = new RegisterNames();
    Transfers spared = lower(spec, InstructionFormat.of(spec, true), hasMultiplier, names, monitor);
    int named = spared.encoding().opcodes().size();
    boolean needless =
        spared.encoding().hasSpare()
            && halts(spared, named)
            && IntStream.range(0, named).anyMatch(opcode -> halts(spared, opcode));
    if (!needless) {
      return BusLatches.added(spared, buses, names);
    }
    names = new RegisterNames();
    return BusLatches.added(
        lower(spec, InstructionFormat.of(spec, false), hasMultiplier, names, monitor),
        buses,
        names);
  }

  /** Whether the machine is sure to halt, and do nothing else, once it has fetched an opcode. */
  private static boolean halts(Transfers machine, int opcode) {
    InstructionFormat encoding = machine.encoding();
    int holder = Operand.NONE;
    int at = 0;
    for (int steps = 0; at != Transfers.HALT && steps <= machine.blocks().size(); steps++) {
      Block block = machine.blocks().get(at);
      for (Transfer transfer : block.transfers()) {
        if (holder == Operand.NONE && transfer.isFetch()) {
          holder = transfer.target();
        } else if (holder != Operand.NONE && transfer.operation() instanceof Operation.Access) {
          return false;
        }
      }
      Condition condition = block.condition();
      if (condition != null
          && !condition.operand().equals(new Operand(holder, encoding.opcodeField(), 0))) {
        return false;
      }
      at = condition == null || condition.value() == opcode ? block.next() : block.otherwise();
    }
    return at == Transfers.HALT;
  }

  /** A register file with facts is first taken to be full, and translated again if it is not. */
  private static Transfers lower(
      InstructionSet spec,
      InstructionFormat encoding,
      boolean hasMultiplier,
      RegisterNames names,
      Monitor monitor) {
    Set<Integer> gapped = new HashSet<>();
    while (true) {
      Translator translator = new Translator(spec, encoding, gapped, hasMultiplier, monitor);
      OpenBlock entry = translator.translate();
      BlockSimplifier.run(entry, spec.word, monitor);
      List<FileUses> files = translator.emitter.files;
      List<Integer> mistaken =
          IntStream.range(0, files.size())
              .filter(
                  i ->
                      files.get(i).isTakenAsFull
                          && !files.get(i).isFull(does(entry, Operation.Strobe.ERASE, i)))
              .boxed()
              .toList();
      if (!gapped.addAll(mistaken)) {
        return finish(entry, translator.emitter, encoding, names, monitor);
      }
    }
  }

  private static boolean does(OpenBlock entry, Operation.Strobe strobe, int file) {
    return entry.reachable().stream()
        .flatMap(block -> block.transfers.stream())
        .anyMatch(transfer -> transfer.file() == file && transfer.uses(strobe));
  }

  private static Transfers finish(
      OpenBlock entry,
      Emitter emitter,
      InstructionFormat encoding,
      RegisterNames names,
      Monitor monitor) {
    List<RegisterFile> files = new ArrayList<>();
    for (FileUses file : emitter.files) {
      int i = files.size();
      files.add(
          file.build(
              does(entry, Operation.Strobe.PROBE, i),
              does(entry, Operation.Strobe.ERASE, i),
              names::fresh));
    }
    List<Register> registers = RegisterSharing.run(entry, emitter.values, names, monitor);
    BlockSimplifier.straighten(entry, encoding.word());
    long[] resets = takeResets(entry, registers.size());
    List<Block> blocks = number(entry);
    long[] fileOnes = files.stream().mapToLong(RegisterFile::possibleOnes).toArray();
    long[] ones = possibleOnes(blocks, resets, fileOnes, encoding.word());
    IntStream.range(0, files.size())
        .forEach(i -> files.set(i, files.get(i).withPossibleOnes(ones[resets.length + i])));
    List<Register> sized = new ArrayList<>();
    for (Register named : registers) {
      int i = sized.size();
      sized.add(new Register(named.name(), named.variables(), named.isFlag(), resets[i], ones[i]));
    }
    return new Transfers(
        encoding.withOperandAtoms(emitter.operandAtoms),
        sized,
        files,
        Operand.NONE,
        Operand.NONE,
        blocks);
  }

  /** A constant that the first block moves into an untouched register is its reset value. */
  private static long[] takeResets(OpenBlock entry, int registers) {
    long[] resets = new long[registers];
    Set<Integer> touched = new HashSet<>();
    for (Iterator<Transfer> each = entry.transfers.iterator(); each.hasNext(); ) {
      Transfer transfer = each.next();
      if (transfer.operation() == Operation.Copy.MOVE
          && transfer.reads().isEmpty()
          && !touched.contains(transfer.target())) {
        resets[transfer.target()] = transfer.operands().get(0).constant();
        each.remove();
      }
      touched.addAll(transfer.writes());
    }
    return resets;
  }

  private static List<Block> number(OpenBlock entry) {
    for (OpenBlock draft : entry.reachable()) {
      draft.successors.replaceAll(BlockSimplifier::firstWork);
    }
    Map<OpenBlock, Integer> numbers = new LinkedHashMap<>();
    for (OpenBlock draft : BlockSimplifier.firstWork(entry).reachable()) {
      if (numbers.isEmpty() || !draft.isEmpty() || !draft.successors.isEmpty()) {
        numbers.put(draft, numbers.size());
      }
    }
    List<Block> blocks = new ArrayList<>();
    for (OpenBlock draft : numbers.keySet()) {
      List<Integer> next =
          draft.successors.stream().map(to -> numbers.getOrDefault(to, Transfers.HALT)).toList();
      int then = next.isEmpty() ? Transfers.HALT : next.get(0);
      int otherwise = next.size() < 2 ? Transfers.HALT : next.get(1);
      blocks.add(
          new Block(List.copyOf(draft.transfers), draft.condition, then, otherwise, draft.clause));
    }
    return blocks;
  }

  /** Those of the registers, and then those of the register files. */
  private static long[] possibleOnes(List<Block> blocks, long[] resets, long[] facts, Word word) {
    long[] ones = LongStream.concat(Arrays.stream(resets), Arrays.stream(facts)).toArray();
    List<Transfer> transfers = blocks.stream().flatMap(b -> b.transfers().stream()).toList();
    for (long[] before = {}; !Arrays.equals(before, ones); ) {
      before = ones.clone();
      for (Transfer transfer : transfers) {
        long first = transfer.operands().get(0).value(r -> ones[r], word);
        long second = transfer.second().value(r -> ones[r], word);
        long result = first;
        if (transfer.operation() instanceof Operator operator) {
          result = operator.possibleOnes(first, second, word);
        } else if (transfer.file() != Operand.NONE && !transfer.uses(Operation.Strobe.PROBE)) {
          ones[resets.length + transfer.file()] |=
              transfer.uses(Operation.Strobe.WRITE) ? second : 0;
          result = ones[resets.length + transfer.file()];
        } else if (transfer.operation() instanceof Operation.Access) {
          result = transfer.uses(Operation.Strobe.PROBE) ? 1 : -1;
        } else if (transfer.operation() == Operation.Copy.EXCHANGE) {
          result = first | second;
        }
        for (int register : transfer.writes()) {
          ones[register] |= result;
        }
      }
    }
    return ones;
  }
}
