package dev.maskbook.gates.mapping;

import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A module that bears the name and the function of a library's gate, and is mapped to just that.
 */
public final class GateModule {
  private GateModule() {}

  public static Logic module(GateType type) {
    return alone(
            type,
            Labels.ports(
                type.inputs().stream().map(Name::of).toList(), List.of(Name.of(type.output()))))
        .toLogic();
  }

  /** The one gate that a module stands for, if it does. */
  static Optional<Gates> gates(Logic module, Library library) {
    return library.gates().stream()
        .filter(
            type ->
                type.name().equals(module.name())
                    && type.inputs().size() == module.inputs().size()
                    && module.outputs().size() == 1
                    && !module.isSequential())
        .filter(
            type ->
                module.simulate(TruthTable.variables(type.inputs().size(), 0))[0]
                    == type.function())
        .findFirst()
        .map(type -> alone(type, module.ports()));
  }

  private static Gates alone(GateType type, List<Port> ports) {
    int inputs = type.inputs().size();
    return new Gates(
        type.name(),
        ports,
        ports.stream().map(Port::name).toList(),
        List.of(new Gates.Gate("g1", type, IntStream.range(0, inputs).boxed().toList(), inputs)),
        List.of());
  }
}
