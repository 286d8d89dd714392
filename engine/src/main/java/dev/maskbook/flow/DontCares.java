package dev.maskbook.flow;

import dev.maskbook.formats.blif.BlifReader;
import dev.maskbook.formats.pla.PlaReader;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where the outputs of a spec may be anything, as a network with the spec's ports. */
final class DontCares {
  private DontCares() {}

  /**
   * Those of a PLA file or of an {@code .exdc}, if there are any and the spec is flat and has no
   * registers.
   */
  static Optional<Logic> of(Entrance entrance, Logic logic, Settings settings, Monitor monitor) {
    if (!(entrance instanceof Entrance.AtLogic spec)
        || logic.isSequential()
        || !logic.instances().isEmpty()) {
      return Optional.empty();
    }
    Optional<Logic> free = Optional.empty();
    if (spec.read() instanceof Tabulation.PlaFile file) {
      free =
          Optional.of(
              of(
                  PlaReader.table(file.source(), file.name(), monitor).table().function(),
                  logic,
                  monitor));
    } else if (spec.read() instanceof Tabulation.BlifFile file) {
      free =
          BlifReader.dontCares(file.source(), file.name(), settings.top().orElse(null), monitor)
              .map(network -> byName(network, logic));
    }
    return free.filter(
        network -> Arrays.stream(network.roots()).anyMatch(root -> root != Literal.FALSE));
  }

  static Logic of(Specification function, Logic logic, Monitor monitor) {
    return Networks.like(
        logic,
        (builder, inputs) -> {
          int[] free = function.dontCare().addTo(builder, inputs, monitor);
          function
              .off()
              .ifPresent(
                  off -> {
                    int[] decided = function.on().plus(off).addTo(builder, inputs, monitor);
                    Arrays.setAll(free, i -> builder.or(free[i], Literal.not(decided[i])));
                  });
          return free;
        });
  }

  private static Logic byName(Logic network, Logic logic) {
    return Networks.like(
        logic,
        (builder, inputs) -> {
          int[] results =
              builder.apply(
                  network,
                  network.inputs().stream()
                      .mapToInt(port -> inputs[position(port, logic.inputs())])
                      .toArray());
          int[] free = new int[logic.outputs().size()];
          for (int i = 0; i < results.length; i++) {
            free[position(network.outputs().get(i), logic.outputs())] = results[i];
          }
          return free;
        });
  }

  private static int position(Port port, List<Port> ports) {
    return IntStream.range(0, ports.size())
        .filter(i -> ports.get(i).name().text().equals(port.name().text()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    port.name().span(),
                    "The don't-cares speak of '"
                        + port.name()
                        + "', which is not an "
                        + port.direction().name().toLowerCase(Locale.ROOT)
                        + " of the model."));
  }
}
