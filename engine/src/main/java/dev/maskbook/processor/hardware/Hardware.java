package dev.maskbook.processor.hardware;

import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.processor.States;
import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.bind.DataPath;
import dev.maskbook.processor.control.Controller;
import dev.maskbook.processor.control.ProcessorPorts;
import dev.maskbook.processor.control.Status;
import dev.maskbook.processor.schedule.TransferSchedule;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The whole processor as {@link Logic}. Its top level has only registers and marked instances: bit
 * i of a register is {@code name[i]}, the logic of that bit is in instances whose names end in
 * {@code [i]}, and the instance {@code controller} has the registers {@code controller/state[k]}.
 */
public record Hardware(Logic logic, Controller controller) {
  public static Hardware of(
      String name,
      Transfers machine,
      TransferSchedule schedule,
      States states,
      DataPath path,
      Status status,
      Monitor monitor) {
    DataPathLogic network = new DataPathLogic(machine, schedule, states, path, status);
    Controller controller =
        Controller.of(states.states().size(), status.names(), status.rows, network.lines, monitor);
    List<Integer> roots = new ArrayList<>(network.statusLiterals);
    network.flipFlops.forEach(flipFlop -> roots.add(flipFlop.next()));
    roots.addAll(network.outputs.values());
    for (int i = 0; i < roots.size(); i++) {
      network.builder.output(Name.of("y" + i), roots.get(i));
    }
    LogicBuilder top = new LogicBuilder(name);
    Slices slices = new Slices(network.builder.build(), network.marks, network.testMarks, top);
    for (int bit = 0; bit < network.dataIn.length; bit++) {
      slices.connect(
          network.dataIn[bit], top.input(Name.of(ProcessorPorts.bit(ProcessorPorts.DATA_IN, bit))));
    }
    network.flipFlops.forEach(f -> slices.connect(f.output(), top.register(Name.of(f.name()))));
    int[] state =
        IntStream.range(0, controller.stateBits())
            .map(bit -> top.register(Name.of(stateRegister(bit))))
            .toArray();
    slices.connect(network.reset, top.reset());
    slices.instantiate(true);
    IntStream.Builder inputs = IntStream.builder();
    Arrays.stream(state).forEach(inputs);
    network.statusLiterals.forEach(line -> inputs.add(slices.literal(line)));
    int[] outputs =
        top.instance(
            "controller", controller.logic(monitor), inputs.add(top.reset()).build().toArray());
    for (int i = 0; i < outputs.length; i++) {
      if (i < state.length) {
        top.next(state[i], outputs[i]);
      } else {
        slices.connect(network.lineLiterals.get(i - state.length), outputs[i]);
      }
    }
    slices.instantiate(false);
    network.flipFlops.forEach(f -> top.next(slices.literal(f.output()), slices.literal(f.next())));
    network.outputs.forEach((port, literal) -> top.output(Name.of(port), slices.literal(literal)));
    return new Hardware(top.build(), controller);
  }

  public static String stateRegister(int bit) {
    return ProcessorPorts.bit("controller/state", bit);
  }
}
