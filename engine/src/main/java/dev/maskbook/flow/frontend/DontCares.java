package dev.maskbook.flow.frontend;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Port;
import java.util.Arrays;
import java.util.List;

/** Where the outputs of a spec may be anything, as a network with the spec's ports. */
final class DontCares {
  private DontCares() {}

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

  static Logic byName(Logic network, Logic logic) {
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
    int position =
        ports.stream().map(own -> own.name().text()).toList().indexOf(port.name().text());
    if (position < 0) {
      throw new InputException(
          port.name().span(),
          "The don't-cares speak of '%s', which is not an %s of the model."
              .formatted(port.name(), Keys.of(port.direction())));
    }
    return position;
  }
}
