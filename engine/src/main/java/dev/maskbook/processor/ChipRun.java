package dev.maskbook.processor;

import dev.maskbook.processor.Operation.Strobe;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Plays the memory for a {@link Chip}. Registers are looked at for the trace alone. */
final class ChipRun {
  private final Chip chip;
  private final Word word;

  private ChipRun(Chip chip, Word word) {
    this.chip = chip;
    this.word = word;
  }

  static void run(Chip chip, Transfers machine, States states, Controller controller, Bench bench) {
    ChipRun run = new ChipRun(chip, machine.word());
    int[] address = run.bus(Pins.ADDRESS);
    int[] dataIn = run.bus(Pins.DATA_IN);
    int[] dataOut = run.bus(Pins.DATA_OUT);
    int[] state = run.bus(Hardware::stateRegister, controller.stateBits());
    Map<String, int[]> registers = new LinkedHashMap<>();
    for (Transfers.Register register : machine.registers()) {
      int[] bits = run.bus(register.name());
      registers.put(register.name(), register.isFlag() ? new int[] {bits[bits.length - 1]} : bits);
    }
    run.drive(dataIn, 0);
    chip.set(chip.find(Pins.RESET), true);
    chip.clock();
    chip.set(chip.find(Pins.RESET), false);
    while (!run.isHigh(Pins.HALT)) {
      Map<String, Long> shown = new LinkedHashMap<>();
      registers.forEach((name, bits) -> shown.put(name, run.word.wrap(run.read(bits))));
      bench.tick(states.name(controller.codes().indexOf((int) run.read(state))), shown);
      for (Strobe strobe : Strobe.values()) {
        if (run.isHigh(strobe.port())) {
          long answer =
              bench.access(
                  new Operation.Access(strobe, run.isHigh(Pins.CODE)),
                  run.word.wrap(run.read(address)),
                  run.word.wrap(run.read(dataOut)));
          if (!strobe.changesMemory()) {
            run.drive(dataIn, answer);
          }
        }
      }
      chip.clock();
    }
  }

  private int[] bus(String name) {
    return bus(bit -> Pins.bit(name, bit), word.width());
  }

  private int[] bus(IntFunction<String> names, int width) {
    return IntStream.range(0, width).map(bit -> chip.find(names.apply(bit))).toArray();
  }

  private boolean isHigh(String port) {
    return read(new int[] {chip.find(port)}) == 1;
  }

  private long read(int[] bits) {
    long value = 0;
    for (int bit = 0; bit < bits.length; bit++) {
      value |= bits[bit] >= 0 && chip.get(bits[bit]) ? 1L << bit : 0;
    }
    return value;
  }

  private void drive(int[] bits, long value) {
    for (int bit = 0; bit < bits.length; bit++) {
      chip.set(bits[bit], Word.bit(value, bit));
    }
  }
}
