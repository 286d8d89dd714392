package dev.maskbook.processor.run;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.processor.States;
import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.control.Controller;
import dev.maskbook.processor.control.ProcessorPorts;
import dev.maskbook.processor.hardware.Hardware;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operation.Strobe;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.simulation.Simulator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Plays the memory for a processor's gates or transistors. Registers are looked at for the trace
 * alone.
 */
public final class ChipRun {
  private final Simulator chip;
  private final Map<String, Integer> nets = new HashMap<>();
  private boolean settled;
  private final Word word;

  private ChipRun(Simulator chip, Word word) {
    this.chip = chip;
    this.word = word;
    IntStream.range(0, chip.ports().size())
        .forEach(port -> nets.put(chip.ports().get(port).name().text(), port));
    nets.putAll(chip.registers());
  }

  /** Registers start unknown, unless they are to be cleared. */
  public static void run(
      Simulator chip,
      boolean clear,
      Transfers machine,
      States states,
      Controller controller,
      RunRecorder bench) {
    ChipRun run = new ChipRun(chip, machine.word());
    int[] address = run.bus(ProcessorPorts.ADDRESS);
    int[] dataIn = run.bus(ProcessorPorts.DATA_IN);
    int[] dataOut = run.bus(ProcessorPorts.DATA_OUT);
    int[] state = run.bus(Hardware::stateRegister, controller.stateBits());
    Map<String, int[]> registers = new LinkedHashMap<>();
    for (Transfers.Register register : machine.registers()) {
      int[] bits = run.bus(register.name());
      registers.put(register.name(), register.isFlag() ? new int[] {bits[bits.length - 1]} : bits);
    }
    machine.files().stream()
        .flatMap(file -> file.stored().stream())
        .forEach(entry -> registers.put(entry.name(), run.bus(entry.name())));
    run.drive(dataIn, 0);
    run.set(ProcessorPorts.CLOCK, false);
    run.set(ProcessorPorts.RESET, true);
    if (clear) {
      run.settle();
      chip.clear();
    }
    run.clock();
    run.set(ProcessorPorts.RESET, false);
    while (!run.isHigh(ProcessorPorts.HALT)) {
      Map<String, Long> shown = new LinkedHashMap<>();
      registers.forEach((name, bits) -> shown.put(name, run.word.wrap(run.read(bits))));
      bench.tick(states.name(controller.codes().indexOf((int) run.read(state))), shown);
      for (Strobe strobe : Strobe.values()) {
        if (run.isHigh(strobe.port())) {
          long answer =
              bench.access(
                  new Operation.Access(
                      strobe,
                      run.isHigh(ProcessorPorts.CODE)
                          ? Operation.Access.CODE
                          : Operation.Access.DATA),
                  run.word.wrap(run.read(address)),
                  run.word.wrap(run.read(dataOut)));
          if (!strobe.changesMemory()) {
            run.drive(dataIn, answer);
          }
        }
      }
      run.clock();
    }
  }

  private int[] bus(String name) {
    return bus(bit -> ProcessorPorts.bit(name, bit), word.width());
  }

  private int[] bus(IntFunction<String> names, int width) {
    return IntStream.range(0, width).map(bit -> nets.getOrDefault(names.apply(bit), -1)).toArray();
  }

  private boolean isHigh(String port) {
    return read(new int[] {nets.getOrDefault(port, -1)}) == 1;
  }

  private long read(int[] bits) {
    long value = 0;
    for (int bit = 0; bit < bits.length; bit++) {
      value |= bits[bit] >= 0 && get(bits[bit]) ? 1L << bit : 0;
    }
    return value;
  }

  private void drive(int[] bits, long value) {
    for (int bit = 0; bit < bits.length; bit++) {
      chip.set(bits[bit], State.of(Word.bit(value, bit)));
    }
    settled = false;
  }

  private void set(String input, boolean high) {
    drive(new int[] {requireNonNull(nets.get(input))}, high ? 1 : 0);
  }

  private boolean get(int net) {
    settle();
    State state = chip.get(net);
    if (!state.isKnown()) {
      throw new CompilerFault(
          "After the reset, the net " + chip.nets().get(net) + " is " + state.symbol() + ".");
    }
    return state == State.ONE;
  }

  /** Gives the clock a rising and a falling edge. */
  private void clock() {
    for (boolean high : new boolean[] {true, false}) {
      settle();
      set(ProcessorPorts.CLOCK, high);
    }
    settle();
  }

  private void settle() {
    if (!settled) {
      chip.settle();
      String oscillation = chip.troubles(false).get(Simulator.OSCILLATION);
      if (oscillation != null) {
        throw new CompilerFault("In the processor, " + oscillation + ".");
      }
    }
    settled = true;
  }
}
